/* A reduction for the ranges and the targets in a case file. */
#pragma once

#include "studies/reduce/reduction.h"

/* The reduction points into the case, which must outlive it. */
bool kf_read_reduction_case(kf_arena *arena, const kf_arguments *arguments,
                            kf_case *c, kf_reduction *r, kf_error *error);
