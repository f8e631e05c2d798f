/* States inside a step of exprb4, from the stages that it already has. */
#pragma once

#include "kernels/integrators/tableau.h"

/* The stages' weights for the state at the share theta of the step. */
void kf_interpolating_weights(const kf_method *exprb4, double theta,
                              double weights[KF_MOST_STAGES]);
