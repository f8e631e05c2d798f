/* What turns a reactor at constant pressure into a stirred one.
 *
 * The feed is a forcing of rho / tau times its enthalpy and moles per kg. The
 * outflow needs no term: it changes neither the composition nor T, and the
 * expansion already keeps the pressure.
 *
 * Every pressure would then have a steady state, and Newton's matrix would be
 * singular. So more terms draw P, and T if it is held, back to the feed's. They
 * vanish on any true solution.
 *
 * Each of these adds one product u v' to the closed reactor's Jacobian, so the
 * sparse LU still serves, through Woodbury's identity. */
#pragma once

#include "kernels/reactor/descriptor.h"
#include "support/arena.h"

typedef struct kf_inflow kf_inflow;

/* The call is the closed reactor's, and must outlive the inflow. */
kf_inflow *kf_new_inflow(kf_arena *arena, const struct kf_model *model,
                         kf_call *closed);

bool kf_set_inflow(kf_inflow *inflow, const double *feed, double residence_time,
                   kf_error *error);

/* These stand for the model's operations of the same names. */
void kf_inflow_source(kf_inflow *inflow, const double *y, double *dydt);
void kf_inflow_linearise(kf_inflow *inflow, const double *y, double *dydt);
void kf_inflow_factor(kf_inflow *inflow, double shift);
void kf_inflow_project(const kf_inflow *inflow, double *y);

/* These finish what the closed reactor's operations have begun. */
void kf_add_inflow_derivatives(const kf_inflow *inflow, double *J,
                               int row_stride, int column_stride);
void kf_add_inflow_product(const kf_inflow *inflow, const double *v,
                           double *Jv);
void kf_finish_inflow_solve(const kf_inflow *inflow, double *x);
int kf_inflow_determinant_sign(const kf_inflow *inflow);
