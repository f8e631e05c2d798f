/* Sums reactions' rates into totals, in a fixed order: see kf_sums, in
 * adapters/gpu/launch.h, which comes first. */
#pragma once

#include "adapters/gpu/block/loops.hpp"

#include <string.h>

KF_INLINE double kf_coefficient_of(unsigned term) {
  const unsigned long long bits = (unsigned long long)(term & 0xffff0000) << 32;
  double coefficient = 0;
  memcpy(&coefficient, &bits, sizeof bits);
  return coefficient;
}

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
  const kf_terms *place = kf_in_global(sums.terms) + worker;
  kf_terms next = *place;
  int total = kf_in_global(sums.first_total)[worker];
  double sum[count] = {};
  KF_ROLLED
  for (int left = sums.length; left > 0; left--) {
    /* All the loads come first, so that their delays overlap. */
    const kf_terms terms = next;
    double rates[KF_TERMS_AT_ONCE][count];
    place += left > 1 ? workers : 0;
    next = *place;
    KF_UNROLL
    for (int i = 0; i < KF_TERMS_AT_ONCE; i++)
      for (int k = 0; k < count; k++)
        rates[i][k] = *(const double *)((const char *)(sets.rates[k] - 1) +
                                        4 * (terms.at[i] & 0xfffe));
    KF_UNROLL
    for (int i = 0; i < KF_TERMS_AT_ONCE; i++) {
      for (int k = 0; k < count; k++)
        sum[k] += kf_coefficient_of(terms.at[i]) * rates[i][k];
      for (int k = 0; k < count && terms.at[i] & 1; k++) {
        sets.totals[k][total] = sum[k];
        sum[k] = 0;
      }
      total += (int)(terms.at[i] & 1);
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
