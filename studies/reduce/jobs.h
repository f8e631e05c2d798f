/* Jobs on the reduction's threads, each with an arena of its own. */
#pragma once

#include "studies/reduce/reduction.h"

typedef bool kf_numbered_job(kf_arena *arena, const void *data, int task,
                             kf_error *error);

/* If any fail, the reduction gets the error of the lowest in number. */
bool kf_share_jobs(const kf_reduction *r, kf_numbered_job *job,
                   const void *data, int count);
