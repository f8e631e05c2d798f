/* Brings a state back to the atoms that it should have. */
#pragma once

#include <kinforge/model.h>

#include <stdbool.h>
#include <stddef.h>

/* The length of the workspace below. */
size_t kf_element_work_size(const kf_model *model);

/* Gives the concentrations C as much of each element as `target` holds, by the
 * least relative changes. Returns false if that would change some species too
 * much, as when an element's total is negative. */
bool kf_restore_elements(const kf_model *model, const double *target, double *C,
                         double *work);
