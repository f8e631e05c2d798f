/* A host's vectors as the plain arrays that a reactor takes. */
#pragma once

#include <sundials/sundials_nvector.h>

#include <stdbool.h>

/* Returns the vector's own array or, for a ManyVector, a copy of its values.
 * Returns NULL if the vector's length differs, if any of its values is on
 * another rank, on a GPU or in no array, or if memory runs out. */
double *kf_borrow_array(N_Vector vector, int length);

/* Both release an array from kf_borrow_array, but kf_store_array first writes
 * any copy back to the vector. NULL is harmless. */
void kf_release_array(N_Vector vector, double *array);
void kf_store_array(N_Vector vector, double *array);
