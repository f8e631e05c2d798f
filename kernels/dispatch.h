/* The calls that evaluate any mechanism from its tables. Generated code has its
 * own version of this file, with just the calls that its mechanism needs. */
#pragma once

#include "blowers_masel.h"
#include "chebyshev.h"
#include "classes.h"
#include "falloff.h"
#include "linear_burke.h"
#include "mass_action.h"
#include "plog.h"
#include "sri.h"
#include "three_body.h"
#include "troe.h"

KF_INLINE const kf_tables *kf_tables_of(const void *tables) {
  return (const kf_tables *)tables;
}

KF_INLINE void kf_dependent_rates(const kf_tables *m, const kf_work *w,
                                  const kf_gas *gas, bool slopes) {
  const int *start = m->law_starts;
  kf_three_body_rates(m, w, gas, start[KF_THREE_BODY], start[KF_LINDEMANN],
                      slopes);
  kf_lindemann_rates(m, w, gas, start[KF_LINDEMANN], start[KF_TROE], slopes);
  kf_troe_rates(m, w, gas, start[KF_TROE], start[KF_SRI], slopes);
  kf_sri_rates(m, w, gas, start[KF_SRI], start[KF_BLOWERS_MASEL], slopes);
  if (start[KF_PLOG] < start[KF_CHEBYSHEV])
    kf_plog_rates(m, w, gas, start[KF_PLOG], start[KF_CHEBYSHEV], slopes);

  /* These are rare, so they stay out of line. */
  if (start[KF_BLOWERS_MASEL] < start[KF_PLOG])
    kf_blowers_masel_rates(m, w->block, gas, start[KF_BLOWERS_MASEL],
                           start[KF_PLOG], slopes);
  if (start[KF_CHEBYSHEV] < start[KF_LINEAR_BURKE])
    kf_chebyshev_rates(m, w->block, gas, start[KF_CHEBYSHEV],
                       start[KF_LINEAR_BURKE], slopes);
  if (start[KF_LINEAR_BURKE] < start[KF_DEPENDENT_LAWS])
    kf_linear_burke_rates(m, w->block, gas, start[KF_LINEAR_BURKE],
                          start[KF_DEPENDENT_LAWS], slopes);
}

KF_INLINE void kf_react_both_ways(const kf_tables *m, const kf_work *w,
                                  const kf_gas *gas, int reactants,
                                  int products, bool slopes) {
  const int *start = m->class_starts + KF_CLASS(reactants, products, true);
  kf_react_class(m, w, gas, start[0], start[1], reactants, products, true,
                 slopes);
  kf_react_class(m, w, gas, start[1], start[2], reactants, products, false,
                 slopes);
}

KF_INLINE void kf_react_classes(const kf_tables *m, const kf_work *w,
                                const kf_gas *gas, bool slopes) {
  kf_react_both_ways(m, w, gas, 1, 1, slopes);
  kf_react_both_ways(m, w, gas, 1, 2, slopes);
  kf_react_both_ways(m, w, gas, 1, 3, slopes);
  kf_react_both_ways(m, w, gas, 2, 1, slopes);
  kf_react_both_ways(m, w, gas, 2, 2, slopes);
  kf_react_both_ways(m, w, gas, 2, 3, slopes);
  kf_react_both_ways(m, w, gas, 3, 1, slopes);
  kf_react_both_ways(m, w, gas, 3, 2, slopes);
  kf_react_both_ways(m, w, gas, 3, 3, slopes);
}
