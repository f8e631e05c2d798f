/* A host's vectors as the plain arrays that a reactor takes. */
#pragma once

#include <sundials/sundials_nvector.h>

#include <stdbool.h>

/* The vector's own array or, for a ManyVector, a copy of its values. NULL if
 * its length differs, if some of it lies on another rank, on a device or in no
 * array, or if memory runs out. */
double *kf_borrow_array(N_Vector vector, int length);

/* Each ends a loan, and the second keeps what was written. NULL is harmless. */
void kf_release_array(N_Vector vector, double *array);
void kf_store_array(N_Vector vector, double *array);
