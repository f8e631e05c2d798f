/* Polynomial fits by least squares. */
#pragma once

#include <stdbool.h>

enum { KF_MOST_FIT_TERMS = 9 };

/* Writes `terms` coefficients, the constant first. They minimise either the
 * relative or the absolute error in y. */
void kf_fit_polynomial(int points, const double *x, const double *y,
                       bool relative, int terms, double *coefficients);
