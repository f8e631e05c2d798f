/* Checks on models and on the states that they are given. */
#pragma once

#include "kernels/descriptor.h"
#include "support/error.h"

#include <kinforge/reactor.h>

bool kf_check_model(const kf_model *model, kf_reactor_kind kind,
                    kf_error *error);

bool kf_all_finite(const double *values, size_t count);

double kf_total_concentration(const kf_model *model, const double *y);

/* Why no gas can be in the state y, or NULL if one can. */
const char *kf_state_fault(const kf_model *model, const double *y);
