/* What `sweep` and `steady` do with ranges of a stirred or a flow reactor. */
#pragma once

#include "studies/cases/case.h"

bool kf_report_outlets(kf_arena *arena, const kf_arguments *arguments,
                       kf_case *c, kf_error *error);
