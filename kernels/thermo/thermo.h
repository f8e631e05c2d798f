/* Species' standard states, from the file's own polynomials or their refit. */
#pragma once

#include "kernels/thermo/nasa7.h"

#if KF_HAS(NASA9)
#include "kernels/thermo/nasa9.h"
#endif
#if KF_HAS(REFIT)
#include "kernels/thermo/refit.h"
#else
typedef bool kf_chebyshev; /* a placeholder, since only a refit uses it */
#endif

/* Computes the functions of T that all species share. The Chebyshev terms are
 * returned separately, so that the powers of T can stay in registers. */
KF_INLINE kf_powers kf_thermo_at(const kf_tables *m, KF_IN(kf_lane) T,
                                 kf_chebyshev *series) {
#if KF_HAS(REFIT)
  if (m->refit.order)
    kf_chebyshev_at(&m->refit, T, series);
#else
  (void)m;
  *series = false;
#endif
  return kf_powers_of(T);
}

KF_INLINE kf_thermo kf_species_thermo(const kf_tables *m, int species,
                                      const kf_powers *powers,
                                      const kf_chebyshev *series) {
#if KF_HAS(REFIT)
  if (m->refit.order)
    return kf_refit_thermo(&m->refit, species, series, powers->inverse_T);
#else
  (void)series;
#endif
#if KF_HAS(NASA9)
  if (m->range_count)
    return kf_nasa9_thermo(
        m->ranges + m->range_starts[species],
        m->range_starts[species + 1] - m->range_starts[species], powers);
#endif
  return kf_nasa7_thermo(&m->thermo[species], powers);
}

/* ln e, where e = exp(g / RT) RT / p_ref and g is the species' standard Gibbs
 * energy. A reaction's 1/Kc is the product of e over its products, divided by
 * that over its reactants. log_volume is ln(RT / p_ref). */
KF_INLINE kf_lane kf_log_e(KF_IN(kf_thermo) t, KF_IN(kf_lane) log_volume) {
  return t.h_RT - t.s_R + log_volume;
}

KF_INLINE kf_lane kf_log_volume(const kf_tables *m, KF_IN(kf_lane) log_T) {
  return log_T + (kf_real)m->log_volume_per_kelvin;
}
