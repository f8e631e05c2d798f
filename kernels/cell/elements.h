/* Gives a state the same atoms as the context's `target`.
 *
 * Elements are restored one at a time. Each moves C along its own row of atoms,
 * made orthogonal to the earlier rows so that those elements stay as they are.
 * All products are weighted by |C|, so each species changes in proportion to
 * its amount, and an absent species stays absent. Negative species take part,
 * since they may hold all of an element. */
#pragma once

#include "kernels/cell/task.h"

/* A shortfall below this share of the total concentration is round-off. */
#define KF_ELEMENT_ROUND_OFF (KF_C(450) * KF_EPSILON)

/* The atoms of element k that y lacks. */
KF_INLINE kf_scalar kf_shortfall(const kf_cell_context *c, int k,
                                 const kf_datum *y) {
  const int n = c->gas.mixture->species_count;
  const kf_real *atoms = c->gas.mixture->atoms + k * n;
  kf_scalar sum = KF_SCALAR_OF(0);
  KF_SHARED_FOLD (i, 0, n, KF_SUM, sum) {
    sum += atoms[i] * (c->target[1 + i] - y[1 + i]);
  };
  return sum;
}

/* The largest error in an element, as a share of the total concentration, or 0
 * if that is round-off. */
KF_KERNEL kf_scalar kf_element_drift(const kf_cell_context *c,
                                     const kf_datum *y) {
  kf_scalar drift = KF_SCALAR_OF(0);
  for (int k = 0; k < c->gas.mixture->element_count; k++)
    drift = kf_greater(kf_magnitude(kf_shortfall(c, k, y)), drift);
  drift /= kf_total_in(&c->gas, y);
  return (kf_scalar)(KF_C(10) * KF_ELEMENT_ROUND_OFF) < drift ? drift
                                                              : KF_SCALAR_OF(0);
}

KF_INLINE kf_scalar kf_weighted_product(const kf_cell_context *c,
                                        const kf_datum *a, const kf_datum *b) {
  kf_scalar sum = KF_SCALAR_OF(0);
  KF_SHARED_FOLD (i, 0, c->gas.mixture->species_count, KF_SUM, sum) {
    sum += c->weights[i] * a[i] * b[i];
  };
  return sum;
}

/* Makes element k's row orthonormal to the earlier ones, or zero if they span
 * it, as H's row spans O's in pure steam. Returns its length before scaling. */
KF_KERNEL kf_scalar kf_orthonormalise_row(const kf_cell_context *c, int k) {
  const int n = c->gas.mixture->species_count;
  kf_datum *row = c->rows + k * n;
  KF_SHARED_FOR (i, 0, n) {
    row[i] = (kf_scalar)c->gas.mixture->atoms[k * n + i];
  };
  const kf_scalar whole = kf_weighted_product(c, row, row);
  for (const kf_datum *earlier = c->rows; earlier < row; earlier += n) {
    const kf_scalar overlap = kf_weighted_product(c, row, earlier);
    KF_SHARED_FOR (i, 0, n) {
      row[i] -= overlap * earlier[i];
    };
  }
  const kf_scalar left = kf_weighted_product(c, row, row);
  const bool independent = KF_NEGLIGIBLE * KF_NEGLIGIBLE * whole < left;
  const kf_scalar length = independent ? KF_MATH(sqrt)(left) : KF_SCALAR_OF(0);
  KF_SHARED_FOR (i, 0, n) {
    row[i] = independent ? row[i] / length : length;
  };
  return length;
}

/* Does nothing if some species without a least weight would change by over
 * half. */
KF_KERNEL void kf_move_along_row(const kf_cell_context *c, int k,
                                 kf_scalar distance, kf_datum *C) {
  const int n = c->gas.mixture->species_count;
  const kf_datum *row = c->rows + k * n;
  for (int i = 0; i < n; i++)
    if (!kf_above_zero(c->least_weights[i]) &&
        KF_C(0.5) * kf_magnitude(C[i]) <
            kf_magnitude(distance * row[i]) * c->weights[i])
      return;
  KF_SHARED_FOR (i, 0, n) {
    C[i] += distance * row[i] * c->weights[i];
  };
}

/* Lets each element's most stable compound give or take any amount, even if it
 * is absent. That is the species with the lowest enthalpy of formation per
 * atom, such as H2O or CO2. Its weight is far above a radical's, so that it
 * makes up what the main species cannot, and the radicals are left alone. */
KF_KERNEL void kf_weigh_stable_species(const kf_cell_context *c,
                                       kf_scalar total) {
  const kf_mixture *m = c->gas.mixture;
  const int n = m->species_count;
  kf_datum *h = c->weights;
  KF_ASK_THERMO(&c->gas, standard_states, KF_SCALAR_OF(298.15), NULL, h, NULL);
  for (int i = 0; i < n; i++) {
    kf_real atoms = 0;
    for (int k = 0; k < m->element_count; k++)
      atoms +=
          m->atoms[k * n + i] < 0 ? -m->atoms[k * n + i] : m->atoms[k * n + i];
    h[i] /= (kf_scalar)(atoms < 1 ? 1 : atoms);
  }
  for (int k = 0; k < m->element_count; k++) {
    int best = -1;
    for (int i = 0; i < n; i++)
      if (m->atoms[k * n + i] > 0 && (best < 0 || h[i] < h[best]))
        best = i;
    if (best >= 0)
      c->least_weights[best] = KF_C(1e-3) * total;
  }
}

/* Returns false if y could not be given the target's atoms. */
KF_KERNEL bool kf_restore_elements(const kf_cell_context *c,
                                   bool with_stable_species, kf_datum *y) {
  const int n = c->gas.mixture->species_count;
  const kf_scalar total = kf_total_in(&c->gas, y);
  KF_SHARED_FOR (i, 0, n) {
    c->least_weights[i] = KF_SCALAR_OF(0);
  };
  if (with_stable_species)
    kf_weigh_stable_species(c, total);
  KF_SHARED_FOR (i, 0, n) {
    c->weights[i] = kf_greater(kf_magnitude(y[1 + i]), c->least_weights[i]);
  };
  for (int k = 0; k < c->gas.mixture->element_count; k++) {
    const kf_scalar missing = kf_shortfall(c, k, y);
    const kf_scalar length = kf_orthonormalise_row(c, k);
    if (kf_above_zero(length) &&
        KF_ELEMENT_ROUND_OFF * total < kf_magnitude(missing))
      kf_move_along_row(c, k, missing / length, y + 1);
  }
  return !kf_above_zero(kf_element_drift(c, y));
}
