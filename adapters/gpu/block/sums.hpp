/* Sums reactions' rates into totals, in a fixed order: see kf_sums. */
#pragma once

#include "adapters/gpu/launch.h"

/* Several sets of rates that the same terms sum. */
template <int count> struct kf_summands {
  const double *rates[count];
  double *totals[count];
};

/* A worker's run. What it has of a total that it does not end goes in
 * `carries`, which has a value for each worker and set. */
template <int count>
KF_INLINE void kf_sum_run(const kf_sums &sums, const kf_summands<count> &sets,
                          int worker, double *carries) {
  const int workers = kf_board.workers;
  const unsigned *next = sums.terms + worker;
  const double *coefficients = sums.coefficients;
  int total = sums.first_total[worker];
  double sum[count] = {};
  KF_ROLLED
  for (int left = sums.length; left > 0; left -= KF_TERMS_AT_ONCE) {
    /* All the loads come first, so that their delays overlap. */
    unsigned terms[KF_TERMS_AT_ONCE];
    double products[KF_TERMS_AT_ONCE][count];
    KF_UNROLL
    for (int i = 0; i < KF_TERMS_AT_ONCE; i++, next += workers)
      terms[i] = *next;
    KF_UNROLL
    for (int i = 0; i < KF_TERMS_AT_ONCE; i++)
      for (int k = 0; k < count; k++)
        products[i][k] = coefficients[terms[i] >> 1 & 0x7fff] *
                         (sets.rates[k] - 1)[terms[i] >> 16];
    KF_UNROLL
    for (int i = 0; i < KF_TERMS_AT_ONCE; i++) {
      const bool is_last = terms[i] & 1;
      for (int k = 0; k < count; k++) {
        sum[k] += products[i][k];
        if (is_last)
          sets.totals[k][total] = sum[k];
        sum[k] = is_last ? 0 : sum[k];
      }
      total += is_last;
    }
  }
  for (int k = 0; k < count; k++)
    carries[k * workers + worker] = sum[k];
}

/* Follows every worker's run, and a barrier. */
template <int count>
KF_INLINE void kf_add_carries(const kf_sums &sums,
                              const kf_summands<count> &sets, int worker,
                              const double *carries) {
  const int runs = sums.carried[worker];
  const int total = sums.first_total[worker];
  double sum[count] = {};
  KF_ROLLED
  for (int i = worker - runs; i < worker; i++)
    for (int k = 0; k < count; k++)
      sum[k] += carries[k * kf_board.workers + i];
  for (int k = 0; k < count && runs; k++)
    sets.totals[k][total] += sum[k];
}
