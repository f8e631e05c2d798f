/* The parts of a flame's linear solver that use vector instructions. */
#pragma once

#include "studies/flame/linear/group_lu.h"

/* The vectors here are tables. */
typedef struct kf_linear_kernels {
  /* Returns the sign of the determinant, or 0 if it fails. */
  int (*factor)(const kf_group_lu *lu);

  /* Reads and writes only the rows of the group's members. */
  void (*solve)(const kf_group_lu *lu, const double *b, double *x);

  /* b -= matrix x. x is 0 beyond the grid's ends. */
  void (*subtract)(const kf_flame_matrix *matrix, const double *x, double *b);

  /* The same for the chemistry alone, in the rows of the group's members. */
  void (*subtract_chemistry)(const kf_group_lu *lu, const double *x, double *b);
} kf_linear_kernels;

/* Each is named for its number of lanes. */
extern const kf_linear_kernels kf_linear_kernels_2, kf_linear_kernels_4,
    kf_linear_kernels_8;
