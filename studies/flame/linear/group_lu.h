/* The storage for the LU of one group of unknowns. */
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
