/* The parts of a flame's linear solver that use vector instructions. */
#pragma once

#include "studies/flame/linear/matrix.h"

/* The rows and columns of a matrix that belong to one group of unknowns. */
typedef struct kf_group_lu {
  const kf_flame_matrix *matrix;
  const int *members;
  int count;
  bool has_terms; /* among trace species, the bands' terms are negligible */
  double *factors;
  double *work; /* see kf_group_work_size */
  int *indices; /* room for kf_group_index_count */
} kf_group_lu;

/* The dense blocks are padded to whole vectors. */
static inline int kf_padded(int count) {
  return (count + KF_WIDEST_LANES - 1) / KF_WIDEST_LANES * KF_WIDEST_LANES;
}

/* For each point: an inverse, and the group's part of the two outer bands. */
static inline ptrdiff_t kf_factors_per_point(const kf_group_lu *lu) {
  const ptrdiff_t n = kf_padded(lu->count);
  const int terms = lu->matrix->lower.terms + lu->matrix->upper.terms;
  return n * (n + 2 + (lu->has_terms ? 2 * terms : 0));
}

static inline ptrdiff_t kf_group_work_size(const kf_group_lu *lu) {
  const ptrdiff_t n = kf_padded(lu->count);
  return n * (n + lu->matrix->points + 4 * (ptrdiff_t)KF_MOST_TERMS);
}

static inline int kf_group_index_count(const kf_flame_matrix *m) {
  return kf_padded(m->size) + 2 * m->pattern.starts[m->species];
}

/* The vectors here are tables. */
typedef struct kf_linear_kernels {
  bool (*factor)(const kf_group_lu *lu);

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
