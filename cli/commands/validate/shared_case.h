/* The case that the shots of a CSV file share. */
#pragma once

#include "cli/commands/validate/validation.h"
#include "studies/cases/case.h"

/* Reads the set's case, with the entrant's mechanism and the first shot's
 * state. */
bool kf_read_shared_case(const kf_entrant *entrant, const kf_data_set *set,
                         kf_case *c, kf_error *error);

/* Gives the case another shot's state, in a new c->y. */
bool kf_set_shot_state(const kf_matcher *m, const kf_shot *shot, kf_case *c,
                       kf_error *error);
