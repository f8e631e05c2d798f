/* Mixture-averaged transport, from the fits in kf_transport_fits. Viscosity
 * follows Wilke's rule (1950), conductivity that of Mathur, Tondon and Saxena
 * (1967), and diffusion that of Hirschfelder and Curtiss (1949). */
#pragma once

#include "kernels/rates/dispatch.h"
#include "kernels/tables/call.h"

/* Work arrays of one value per species. X is the mole fraction, and W below is
 * the molar mass. */
typedef struct kf_mixing {
  kf_stored *X;
  kf_stored *viscosity;

  /* a = sqrt(viscosity / sqrt(W)). Wilke's rule uses its ratio between
   * species. */
  kf_stored *a, *inverse_a;

  kf_stored *weighted_X; /* X sqrt(W) */

  /* Sums over the other species: the denominators of Wilke's rule and of the
   * diffusion coefficient. */
  kf_stored *wilke_sum, *diffusion_sum;
} kf_mixing;

/* Reuses arrays that every evaluation of the source term overwrites anyway. */
KF_INLINE kf_mixing kf_mixing_in(const kf_work *w) {
  const kf_mixing x = {w->C,    w->floors, w->wdot,     w->u_RT,
                       w->cv_R, w->log_e,  w->inverse_e};
  return x;
}

KF_INLINE kf_lane kf_quartic_at(const kf_quartic *fit, KF_IN(kf_lane) x) {
  const kf_real *a = fit->a;
  return a[0] + x * (a[1] + x * (a[2] + x * (a[3] + x * a[4])));
}

/* Fills in the pure-species values, and returns the mixture's conductivity over
 * sqrt(T). As in Cantera, mole fractions are raised to at least 1e-20. */
KF_INLINE kf_lane kf_mix_species(const kf_tables *m, const kf_mixing *x,
                                 const kf_stored *C, KF_IN(kf_lane) log_T) {
  const kf_lane inverse_M = KF_C(1) / kf_sum(C, m->species_count);
  kf_lane in_parallel = kf_splat(KF_C(0));
  kf_lane in_series = in_parallel;
  for (int k = 0; k < m->species_count; k++) {
    const kf_molecule *molecule = m->transport.molecules + k;
    const kf_lane X = kf_max(kf_splat(KF_C(1e-20)), C[k] * inverse_M);
    const kf_lane conductivity = kf_quartic_at(&molecule->conductivity, log_T);
    const kf_lane a = kf_quartic_at(&molecule->viscosity, log_T);
    x->X[k] = X;
    x->a[k] = a;
    x->inverse_a[k] = KF_C(1) / a;
    x->viscosity[k] = molecule->root_mass * a * a;
    x->weighted_X[k] = molecule->root_mass * X;
    in_parallel += X * conductivity;
    in_series += X / conductivity;
  }
  return KF_C(0.5) * (in_parallel + KF_C(1) / in_series);
}

/* Each pair is visited once, and adds to the sums of both its species. */
KF_INLINE void kf_mix_pairs(const kf_tables *m, const kf_mixing *x,
                            KF_IN(kf_lane) log_T) {
  const kf_transport_fits fits = m->transport;
  for (int k = 0; k < m->species_count; k++) {
    const kf_lane own_X = x->weighted_X[k];
    const kf_lane a = x->a[k];
    const kf_lane inverse_a = x->inverse_a[k];
    kf_lane wilke_sum = x->X[k];
    kf_lane diffusion_sum = kf_splat(KF_C(0));
    for (int j = 0; j < k; j++) {
      const kf_real mass_factor =
          KF_C(1) /
          KF_MATH(sqrt)(KF_C(8) * (m->molar_masses[j] + m->molar_masses[k]));
      const kf_lane from_j = mass_factor * x->weighted_X[j];
      const kf_lane from_k = mass_factor * own_X;
      const kf_lane for_k = KF_C(1) + a * x->inverse_a[j];
      const kf_lane for_j = KF_C(1) + x->a[j] * inverse_a;
      const kf_lane resistance =
          kf_quartic_at(fits.pairs + kf_pair_index(fits.molecules[j].kind,
                                                   fits.molecules[k].kind),
                        log_T);
      wilke_sum += from_j * for_k * for_k;
      diffusion_sum += from_j * resistance;
      x->wilke_sum[j] += from_k * for_j * for_j;
      x->diffusion_sum[j] += from_k * resistance;
    }
    x->wilke_sum[k] = wilke_sum;
    x->diffusion_sum[k] = diffusion_sum;
  }
}

/* For each species, the mass fraction of all the others. Computing it as 1 - Y
 * would leave only round-off in a gas that is nearly pure. */
KF_INLINE void kf_find_other_mass(const kf_tables *m, const kf_stored *X,
                                  kf_stored *others) {
  kf_lane before = kf_splat(KF_C(0));
  kf_lane after = before;
  for (int k = 0; k < m->species_count; k++) {
    others[k] = before;
    before += m->molar_masses[k] * X[k];
  }
  const kf_lane inverse_total = KF_C(1) / before;
  for (int k = m->species_count - 1; k >= 0; k--) {
    others[k] = (others[k] + after) * inverse_total;
    after += m->molar_masses[k] * X[k];
  }
}

/* Writes the viscosity, the conductivity, then each species' diffusion
 * coefficient. `properties` may be the same array as y. */
KF_KERNEL void kf_mixture_transport(const kf_call *call, const kf_stored *y,
                                    kf_stored *properties) {
  const kf_tables *m = kf_tables_of(call->tables);
  const kf_work w = kf_work_in(m, (kf_stored *)call->work);
  const kf_mixing x = kf_mixing_in(&w);
  const int n = m->species_count;
  const kf_lane root_T = kf_sqrt(y[0]);
  const kf_lane log_T = kf_log(y[0] * (KF_C(1) / KF_TRANSPORT_T));
  const kf_lane root_T_over_M = root_T / kf_sum(y + 1, n);
  const kf_lane conductivity = kf_mix_species(m, &x, y + 1, log_T);
  kf_mix_pairs(m, &x, log_T);

  kf_stored *D = properties + 2;
  kf_lane viscosity = kf_splat(KF_C(0));
  kf_find_other_mass(m, x.X, D);
  for (int k = 0; k < n; k++) {
    viscosity += x.X[k] * x.viscosity[k] / x.wilke_sum[k];
    D[k] *= root_T_over_M /
            (m->transport.molecules[k].root_mass * x.diffusion_sum[k]);
  }
  if (n == 1) /* the self-diffusion coefficient */
    D[0] = KF_C(4) * root_T_over_M /
           (m->transport.molecules[0].root_mass *
            kf_quartic_at(m->transport.pairs, log_T));
  properties[0] = root_T * viscosity;
  properties[1] = root_T * conductivity;
}
