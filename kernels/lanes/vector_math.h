/* exp and log of every lane, to within 2 units in the last place. The
 * polynomials interpolate at Chebyshev points. */
#pragma once

enum { KF_EXPS_AT_ONCE = 4 };

#if KF_VEC_WIDTH == 1

KF_INLINE void kf_vec_exps(kf_vec *values, int count) {
  for (int i = 0; i < count; i++)
    values[i] = exp(values[i]);
}
KF_INLINE kf_vec kf_vec_log(kf_vec x) { return log(x); }

#else

typedef unsigned long long kf_vec_bits
    __attribute__((vector_size(8 * KF_VEC_WIDTH)));

/* ln 2 as a sum of two parts. The first has few significant bits, so its
 * integer multiples are exact. */
#define KF_LN_2_HEAD 0x1.62e42fee00000p-1
#define KF_LN_2_TAIL 0x1.a39ef35793c76p-33

/* exp(x) = 2^n exp(r), with |r| <= ln(2) / 2. The result is 0 below -708.75 and
 * infinite above 709.43, a little before a double's own limits. Up to
 * KF_EXPS_AT_ONCE values are replaced in place. Their series are interleaved to
 * hide the latency of each multiply and add. */
KF_INLINE void kf_vec_exps(kf_vec *values, int count) {
  const double series[] = {2.510038549551032e-08,
                           2.7620088445409746e-07,
                           2.7557268459997064e-06,
                           2.4801521295954376e-05,
                           0.00019841269863053618,
                           0.0013888888917213717,
                           0.008333333333330062,
                           0.04166666666662413,
                           0.16666666666666669,
                           0.5000000000000001,
                           1,
                           1};
  kf_vec r[KF_EXPS_AT_ONCE];
  kf_vec sums[KF_EXPS_AT_ONCE];
  KF_UNROLL
  for (int i = 0; i < count; i++) {
    const kf_vec x = kf_vec_min(kf_vec_splat(710.0),
                                kf_vec_max(kf_vec_splat(-709.09), values[i]));

    /* This sum rounds n into its low bits, with the exponent's bias added. */
    const double shifter = 0x1.8p52 + 1023;
    const kf_vec shifted = x * 1.4426950408889634 + shifter;
    const kf_vec n = shifted - shifter;
    values[i] = (kf_vec)((kf_vec_bits)shifted << 52);
    r[i] = x - n * KF_LN_2_HEAD - n * KF_LN_2_TAIL;
    sums[i] = kf_vec_splat(series[0]);
  }
  KF_UNROLL
  for (int term = 1; term < 12; term++) {
    KF_UNROLL
    for (int i = 0; i < count; i++)
      sums[i] = sums[i] * r[i] + series[term];
  }
  KF_UNROLL
  for (int i = 0; i < count; i++)
    values[i] *= sums[i];
}

/* log(x) = n ln 2 + 2 atanh(s), with x = 2^n m, m within a factor sqrt(2) of 1,
 * and s = (m - 1) / (m + 1). The result is NaN unless x is positive, normal and
 * finite. */
KF_INLINE kf_vec kf_vec_log(kf_vec x) {
  const unsigned long long one = 0x3ff0000000000000;
  const unsigned long long root_of_half = 0x3fe6a09e667f3bcd;
  const unsigned long long two_to_52 = 0x4330000000000000;
  const kf_vec_bits bits = (kf_vec_bits)x + (one - root_of_half);
  const kf_vec n = (kf_vec)(bits >> 52 | two_to_52) - (0x1p52 + 1023);
  const kf_vec f = (kf_vec)((bits & 0xfffffffffffff) + root_of_half) - 1.0;

  const kf_vec s = f / (2.0 + f);
  const kf_vec z = s * s;
  const kf_vec z2 = z * z;
  kf_vec p = z2 * 0.14616585424888623 +
             (0.18182889455674947 + z * 0.15331710618210773);
  p = p * z2 + (0.2857142862600327 + z * 0.22222211130259878);
  p = p * z2 + (0.666666666666667 + z * 0.39999999999899444);
  /* 2s equals f - sf, which keeps the leading term exact. */
  const kf_vec log_m = f - s * (f - z * p);

  const kf_vec_mask valid =
      kf_vec_less(kf_vec_splat(0x0.fffffffffffffp-1022), x) &
      kf_vec_less(x, kf_vec_splat(HUGE_VAL));
  return kf_vec_select(valid, n * KF_LN_2_HEAD + (log_m + n * KF_LN_2_TAIL),
                       kf_vec_splat((double)NAN));
}

#endif

KF_INLINE kf_vec kf_vec_exp(kf_vec x) {
  kf_vec_exps(&x, 1);
  return x;
}
