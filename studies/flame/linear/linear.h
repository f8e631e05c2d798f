/* Solves with a flame's matrix. The solution is exact if the unknowns form one
 * group, and otherwise is one block Gauss-Seidel sweep over the groups. */
#pragma once

#include "studies/flame/linear/groups.h"
#include "studies/flame/linear/linear_kernels.h"

typedef struct kf_flame_lu {
  const kf_linear_kernels *kernels;
  kf_flame_matrix matrix; /* as it was factored */
  bool is_transposed;
  int sign; /* of its determinant */
  kf_groups groups;
  kf_group_lu *of_group;
  int *indices;
  double *b, *x, *x_of_main; /* tables */

  /* The factors and their workspace. It grows with the groups. */
  double *storage;
  ptrdiff_t capacity;
} kf_flame_lu;

/* It lasts as long as the arena, and suits any matrix of this one's shape.
 * `width` is the model's number of lanes. */
kf_flame_lu *kf_create_flame_lu(kf_arena *arena, const kf_flame_matrix *shape,
                                int width);

/* Factors the matrix or its transpose, whose tables must then stay as they are.
 * `importance` is as for kf_find_groups. */
kf_status kf_factor_flame(kf_flame_lu *lu, const kf_flame_matrix *matrix,
                          double *importance, bool transposed);

/* The vectors are arrays of one point's unknowns after another's. */
void kf_solve_flame_lu(kf_flame_lu *lu, const double *b, double *x);

/* product = matrix x. It borrows the LU's tables, and leaves its factors alone.
 */
void kf_multiply_flame(kf_flame_lu *lu, const kf_flame_matrix *matrix,
                       const double *x, double *product);
