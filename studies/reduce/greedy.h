/* Removes parts one by one, each time one that promises to leave little error.
 */
#pragma once

#include "studies/reduce/removals.h"

typedef struct kf_greedy kf_greedy;

kf_greedy *kf_start_greedy(kf_removals *removals);

/* Removes one part, or a few of almost no effect, if that leaves the error
 * within the limit. It does not give up before it has tried every part. */
bool kf_remove_next(kf_greedy *greedy, bool only_species, double limit,
                    bool *removed);

/* Call it after kf_undo_until_within. */
void kf_resume_greedy(kf_greedy *greedy);
