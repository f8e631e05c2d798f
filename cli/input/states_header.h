/* Gives each column of a table of states its meaning. */
#pragma once

#include "cli/input/states_table.h"

/* The table's last row must be its header. */
bool kf_read_states_header(kf_states *states, kf_error *error);
