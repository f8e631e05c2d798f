/* Finds a skeletal mechanism whose errors are within those allowed. */
#pragma once

#include "studies/reduce/reduction.h"

/* The reduction has been read from a case, or set up for cells. With
 * `surveys`, it goes on to measure its two curves of error against species,
 * which does not change the result. */
bool kf_reduce(kf_reduction *r, bool surveys);

/* The result as Cantera YAML, under its header. */
bool kf_write_skeletal(const kf_reduction *r, const char **yaml);
