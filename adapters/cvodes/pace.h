/* The derivative of dy/dt in the pace of an apparatus.
 *
 * To multiply every k, the heat loss and the speed of the volume's history by
 * one factor only scales time. So a delay's sensitivities to each ln k sum to
 * -1 once its sensitivity to ln(pace) is counted among them. */
#pragma once

#include "kernels/reactor/apparatus.h"

#include <kinforge/model.h>

/* Fills `derivative`, on the apparatus's present piece. */
void kf_derivative_in_pace(const kf_model *model, const kf_apparatus *a,
                           double t, const double *y, double *derivative);

/* A quicker pace also brings each corner forward, so dy/d ln(pace) jumps there.
 * This fills the jump from one piece to a later one. */
void kf_jump_in_pace(const kf_model *model, const kf_apparatus *a,
                     size_t before, size_t after, const double *y,
                     double *jump);
