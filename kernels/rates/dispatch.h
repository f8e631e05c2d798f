/* The calls that evaluate any mechanism from its tables. Generated code has its
 * own version of this file, with just the calls that its mechanism needs. */
#pragma once

#include "kernels/rates/blowers_masel.h"
#include "kernels/rates/chebyshev.h"
#include "kernels/rates/falloff.h"
#include "kernels/rates/linear_burke.h"
#include "kernels/rates/mass_action.h"
#include "kernels/rates/plog.h"
#include "kernels/rates/sri.h"
#include "kernels/rates/three_body.h"
#include "kernels/rates/troe.h"
#include "kernels/tables/classes.h"

KF_INLINE const kf_tables *kf_tables_of(const void *tables) {
  return (const kf_tables *)tables;
}

/* The dependents from each law's start up to the next law's. */
KF_INLINE void kf_rates_of_laws(const kf_tables *m, const kf_work *w,
                                const kf_gas *gas, const int *start,
                                bool derivatives) {
  kf_three_body_rates(m, w, gas, start[KF_THREE_BODY], start[KF_LINDEMANN],
                      derivatives);
  kf_lindemann_rates(m, w, gas, start[KF_LINDEMANN], start[KF_TROE],
                     derivatives);
  kf_troe_rates(m, w, gas, start[KF_TROE], start[KF_SRI], derivatives);
  kf_sri_rates(m, w, gas, start[KF_SRI], start[KF_BLOWERS_MASEL], derivatives);
  if (start[KF_PLOG] < start[KF_CHEBYSHEV])
    kf_plog_rates(m, w, gas, start[KF_PLOG], start[KF_CHEBYSHEV], derivatives);

  /* These laws are rare, so their functions are not inlined. */
  if (start[KF_BLOWERS_MASEL] < start[KF_PLOG])
    kf_blowers_masel_rates(m, w->block, gas, start[KF_BLOWERS_MASEL],
                           start[KF_PLOG], derivatives);
  if (start[KF_CHEBYSHEV] < start[KF_LINEAR_BURKE])
    kf_chebyshev_rates(m, w->block, gas, start[KF_CHEBYSHEV],
                       start[KF_LINEAR_BURKE], derivatives);
  if (start[KF_LINEAR_BURKE] < start[KF_DEPENDENT_LAWS])
    kf_linear_burke_rates(m, w->block, gas, start[KF_LINEAR_BURKE],
                          start[KF_DEPENDENT_LAWS], derivatives);
}

KF_INLINE void kf_dependent_rates(const kf_tables *m, const kf_work *w,
                                  const kf_gas *gas, bool derivatives) {
  kf_rates_of_laws(m, w, gas, m->law_starts, derivatives);
}

KF_INLINE void kf_react_both_ways(const kf_tables *m, const kf_work *w,
                                  const kf_gas *gas, int reactants,
                                  int products, bool derivatives) {
  const int *start = m->class_starts + KF_CLASS(reactants, products, true);
  kf_react_families(m, w, gas, start[0], start[1], reactants, products, true,
                    derivatives);
  kf_react_families(m, w, gas, start[1], start[2], reactants, products, false,
                    derivatives);
}

KF_INLINE void kf_react_classes(const kf_tables *m, const kf_work *w,
                                const kf_gas *gas, bool derivatives) {
  kf_react_both_ways(m, w, gas, 1, 1, derivatives);
  kf_react_both_ways(m, w, gas, 1, 2, derivatives);
  kf_react_both_ways(m, w, gas, 1, 3, derivatives);
  kf_react_both_ways(m, w, gas, 2, 1, derivatives);
  kf_react_both_ways(m, w, gas, 2, 2, derivatives);
  kf_react_both_ways(m, w, gas, 2, 3, derivatives);
  kf_react_both_ways(m, w, gas, 3, 1, derivatives);
  kf_react_both_ways(m, w, gas, 3, 2, derivatives);
  kf_react_both_ways(m, w, gas, 3, 3, derivatives);
}
