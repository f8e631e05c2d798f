/* What CVODES's back end shares with its sensitivities. */
#pragma once

#include "adapters/sundials/integrator.h"

#include <cvodes/cvodes.h>

bool kf_cvodes_create(const kf_problem *problem, void **state, kf_error *error);
kf_cell_status kf_cvodes_sensitivity(void *state, kf_ivp *ivp,
                                     kf_sensitivity_request *request);

/* A memory block for BDF whose complaints go to s->message, or NULL. */
void *kf_cvodes_start(kf_sundials *s, CVRhsFn rhs, N_Vector y);

/* Adds the counts of a forward or a backward problem. */
void kf_cvodes_add_counts(void *memory, long long *counts);

KF_API const kf_backend *kf_cvodes_backend(void);
