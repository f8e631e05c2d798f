/* Readies an apparatus for one state's run. */
#pragma once

#include "kernels/reactor/apparatus.h"
#include "support/error.h"

#include <kinforge/model.h>

/* Checks what the user has given, for a run to `end`. */
bool kf_check_apparatus(const kf_apparatus *a, double end, kf_error *error);

/* Finds the isentrope of the gas y. It overwrites `scratch`, which is as long.
 */
void kf_fill_apparatus(kf_apparatus *a, const kf_model *model, const double *y,
                       double end, double *scratch);
