/* Tests a result from single precision by its elements, and restores them.
 *
 * The true solution conserves each element, so a drift measures the round-off
 * of the float solves. As in elements.h, each species is corrected in
 * proportion to its amount. But every cell comes here, so this works on lanes,
 * by the normal equations. A cell that they cannot correct is integrated again
 * in double. */
#pragma once

#include "kernels/cell/elements.h"
#include "kernels/lanes/arrays.h"

/* matrix times the multipliers is `missing`. Its lower half is kept. */
typedef struct kf_element_equations {
  kf_lane matrix[KF_MOST_FLOAT_ELEMENTS][KF_MOST_FLOAT_ELEMENTS];
  kf_lane missing[KF_MOST_FLOAT_ELEMENTS];
} kf_element_equations;

/* The sum is split into parts, to hide the latency of addition. */
KF_INLINE kf_lane kf_count_atoms(const kf_real *atoms, const kf_stored *values,
                                 int n) {
  const kf_lane zero = kf_splat(KF_C(0));
  kf_lane parts[4] = {zero, zero, zero, zero};
  int i = 0;
  for (; i + 4 <= n; i += 4) {
    KF_UNROLL
    for (int j = 0; j < 4; j++)
      parts[j] += atoms[i + j] * values[i + j];
  }
  return (parts[0] + parts[1]) + (parts[2] + parts[3]) +
         kf_density(atoms + i, values + i, n - i);
}

/* A trace element's drift is left alone while it is round-off of the whole. */
KF_INLINE void kf_pose_element_equations(
    const kf_mixture *m, const kf_stored *C, const kf_stored *shortfalls,
    KF_IN(kf_lane) negligible, kf_stored *scratch, kf_element_equations *e) {
  const int n = m->species_count;
  const kf_lane zero = kf_splat(KF_C(0));
  for (int k = 0; k < m->element_count; k++) {
    const kf_real *atoms = m->atoms + k * n;
    const kf_lane missing = kf_count_atoms(atoms, shortfalls, n);
    e->missing[k] =
        kf_select(kf_less(kf_abs(missing), negligible), zero, missing);
    for (int i = 0; i < n; i++)
      scratch[i] = atoms[i] * kf_max(C[i], zero);
    for (int j = 0; j <= k; j++)
      e->matrix[k][j] = kf_count_atoms(m->atoms + j * n, scratch, n);
  }
}

/* Replaces `missing` by the multipliers. An element that is absent, or that the
 * earlier ones determine, gets none. */
KF_INLINE void kf_solve_element_equations(kf_element_equations *e, int count) {
  kf_lane inverse[KF_MOST_FLOAT_ELEMENTS];
  for (int k = 0; k < count; k++)
    inverse[k] = KF_C(1e-12) * e->matrix[k][k] + KF_TINY;
  for (int k = 0; k < count; k++) {
    inverse[k] = kf_select(kf_less(inverse[k], e->matrix[k][k]),
                           KF_C(1) / e->matrix[k][k], kf_splat(KF_C(0)));
    for (int i = k + 1; i < count; i++) {
      const kf_lane multiple = e->matrix[i][k] * inverse[k];
      e->missing[i] -= multiple * e->missing[k];
      for (int j = k + 1; j <= i; j++)
        e->matrix[i][j] -= multiple * e->matrix[j][k];
    }
  }
  for (int k = count - 1; k >= 0; k--) {
    for (int i = k + 1; i < count; i++)
      e->missing[k] -= e->matrix[i][k] * e->missing[i];
    e->missing[k] *= inverse[k];
  }
}

/* Gives C the atoms of `target`, which it overwrites. Returns the lanes where
 * that succeeds, and changes no species by over a quarter of its tolerance. */
KF_KERNEL kf_mask kf_remove_round_off(const kf_mixture *m, kf_real rtol,
                                      const kf_lane *atol, kf_stored *target,
                                      kf_stored *C, kf_stored *scratch) {
  const int n = m->species_count;
  const kf_lane round_off = KF_ELEMENT_ROUND_OFF * kf_sum(C, n);
  kf_stored *shortfalls = target;
  kf_element_equations e;
  for (int i = 0; i < n; i++)
    shortfalls[i] -= C[i];
  kf_pose_element_equations(m, C, shortfalls, KF_C(0.1) * round_off, scratch,
                            &e);
  kf_solve_element_equations(&e, m->element_count);

  kf_mask sound = kf_not(kf_no_lanes());
  for (int i = 0; i < n; i++) {
    kf_lane share = kf_splat(KF_C(0));
    for (int k = 0; k < m->element_count; k++)
      share += m->atoms[k * n + i] * e.missing[k];
    const kf_lane correction = share * kf_max(C[i], kf_splat(KF_C(0)));
    sound &= kf_less(KF_C(4) * kf_abs(correction), *atol + rtol * kf_abs(C[i]));
    C[i] += correction;
    shortfalls[i] -= correction;
  }
  for (int k = 0; k < m->element_count; k++)
    sound &= kf_less(kf_abs(kf_count_atoms(m->atoms + k * n, shortfalls, n)),
                     round_off);
  return sound;
}
