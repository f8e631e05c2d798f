/* A case's reactor, and how long the gas stays in it. */
#pragma once

#include "studies/cases/case.h"

/* Reads `reactor`, `energy`, `residence-time`, `time`, `ignition` and the
 * apparatus. The case's state comes later. */
bool kf_read_case_reactor(kf_arena *arena, const kf_arguments *arguments,
                          kf_case_use use, kf_case *c, kf_error *error);
