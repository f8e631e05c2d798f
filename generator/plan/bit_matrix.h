/* A square pattern of nonzeros, one bit each. */
#pragma once

#include "kernels/tables.h"
#include "support/arena.h"

#include <stdint.h>

typedef struct kf_bit_matrix {
  int size, words; /* words in a row */
  uint64_t *bits;
} kf_bit_matrix;

static inline kf_bit_matrix kf_new_bit_matrix(kf_arena *arena, int size) {
  const int words = (size + 63) / 64;
  return (kf_bit_matrix){size, words, KF_NEW(arena, uint64_t, size * words)};
}

static inline uint64_t *kf_bit_row(kf_bit_matrix m, int row) {
  return m.bits + (size_t)row * (size_t)m.words;
}

static inline void kf_set_bit(kf_bit_matrix m, int row, int column) {
  kf_bit_row(m, row)[column / 64] |= UINT64_C(1) << column % 64;
}

static inline bool kf_has_bit(kf_bit_matrix m, int row, int column) {
  return kf_bit_row(m, row)[column / 64] >> column % 64 & 1;
}

/* The row's first nonzero at or after this column, or the size if none. */
static inline int kf_next_bit(kf_bit_matrix m, int row, int column) {
  while (column < m.size) {
    const uint64_t rest = kf_bit_row(m, row)[column / 64] >> column % 64;
    if (rest)
      return column + __builtin_ctzll(rest);
    column = (column / 64 + 1) * 64;
  }
  return m.size;
}

static inline kf_pattern kf_compress(kf_arena *arena, kf_bit_matrix m) {
  int *starts = KF_NEW(arena, int, m.size + 1);
  kf_int_list columns = {KF_NEW(arena, int, 1), 0, 1};
  for (int i = 0; i < m.size; i++) {
    for (int j = kf_next_bit(m, i, 0); j < m.size; j = kf_next_bit(m, i, j + 1))
      KF_APPEND(arena, columns, j);
    starts[i + 1] = columns.count;
  }
  return (kf_pattern){starts, columns.items};
}
