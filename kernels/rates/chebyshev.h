/* Chebyshev rates: ln k is a double series in 1 / T and ln P. The series is
 * extrapolated outside its fitted range. */
#pragma once

#include "kernels/lanes/polynomials.h"
#include "kernels/rates/log_rate.h"

KF_KERNEL kf_log_rate kf_chebyshev_log_rate(const kf_tables *m, int row,
                                            const kf_gas *gas,
                                            const kf_lane *log_P) {
  const kf_chebyshev_rate fit = m->chebyshev_rates[row];
  const kf_real *a = m->chebyshev_terms + fit.first;
  const kf_lane x = fit.T_scale * gas->inverse_T + fit.T_offset;
  const kf_lane y = fit.P_scale * *log_P + fit.P_offset;
  const kf_lane zero = kf_splat(KF_C(0));
  kf_lane log_k = zero;
  kf_lane by_x = zero;
  kf_lane by_y = zero;
  kf_polynomials in_x = kf_first_polynomial(x);
  for (int i = 0; i < fit.rows; i++, in_x = kf_next_polynomial(in_x, x)) {
    kf_lane sum = zero;
    kf_lane sum_by_y = zero;
    kf_polynomials in_y = kf_first_polynomial(y);
    for (int j = 0; j < fit.columns;
         j++, a++, in_y = kf_next_polynomial(in_y, y)) {
      sum += *a * in_y.value;
      sum_by_y += *a * in_y.derivative;
    }
    log_k += in_x.value * sum;
    by_x += in_x.derivative * sum;
    by_y += in_x.value * sum_by_y;
  }

  /* The extrapolated series diverges in very cold gas. Capping ln k keeps later
   * products with k from overflowing. */
  const kf_lane ceiling =
      kf_splat(KF_FOLDED ? KF_LN_HUGE : KF_C(0.5) * KF_LN_HUGE);
  const kf_mask capped = kf_less(ceiling, log_k);
  const kf_lane by_T = -fit.T_scale * gas->inverse_T * gas->inverse_T * by_x;
  return kf_through_pressure(kf_min(ceiling, log_k),
                             kf_select(capped, zero, by_T),
                             kf_select(capped, zero, fit.P_scale * by_y), gas);
}

KF_KERNEL void kf_chebyshev_rates(const kf_tables *m, kf_stored *block,
                                  const kf_gas *gas, int first, int end,
                                  bool derivatives) {
  const kf_work w = kf_work_in(m, block);
  const kf_pressure pressure = kf_pressure_at(gas, gas->M);
  for (int d = first; d < end; d++)
    kf_keep_log_rate(
        m, &w, d,
        kf_chebyshev_log_rate(m, m->dependents[d].row, gas, &pressure.log_P),
        pressure.inverse_M, derivatives);
  kf_finish_log_rates(m, &w, first, end, derivatives);
}
