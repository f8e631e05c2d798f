/* exp and log of every lane of floats, by the methods of vector_math.h. Their
 * errors are below those that rounding gives their arguments. */
#pragma once

enum { KF_EXPS_AT_ONCE = 4 };

#if KF_VEC_WIDTH == 1

KF_INLINE kf_vec kf_vec_exp(kf_vec x) { return expf(x); }
KF_INLINE kf_vec kf_vec_log(kf_vec x) { return logf(x); }

#else

typedef unsigned kf_vec_bits __attribute__((vector_size(sizeof(kf_vec))));

/* The result is 0 below -87.7, and infinite above 88.4. */
KF_INLINE kf_vec kf_vec_exp(kf_vec x) {
  const float shifter = 0x1.8p23F + 127;
  x = kf_vec_min(kf_vec_splat(88.7F), kf_vec_max(kf_vec_splat(-88.0F), x));
  const kf_vec shifted = x * 1.44269504F + shifter;
  const kf_vec r = x - (shifted - shifter) * 0.693147181F;
  const kf_vec r2 = r * r;
  const kf_vec high = (0.00831252504F * r + 0.0418901134F) * r2 +
                      (0.166671145F * r + 0.499992318F);
  return (high * r2 + (r + 1.0F)) * (kf_vec)((kf_vec_bits)shifted << 23);
}

/* The result is NaN unless x is positive, normal and finite. */
KF_INLINE kf_vec kf_vec_log(kf_vec x) {
  const unsigned one = 0x3f800000;
  const unsigned root_of_half = 0x3f3504f3;
  const unsigned two_to_23 = 0x4b000000;
  const kf_vec_bits bits = (kf_vec_bits)x + (one - root_of_half);
  const kf_vec n = (kf_vec)(bits >> 23 | two_to_23) - (0x1p23F + 127);
  const kf_vec m = (kf_vec)((bits & 0x7fffff) + root_of_half);
  const kf_vec s = (m - 1.0F) / (m + 1.0F);
  const kf_vec z = s * s;
  const kf_vec series = ((z * (2.0F / 7) + 0.4F) * z + 2.0F / 3) * z + 2.0F;
  const kf_vec_mask valid = kf_vec_less(kf_vec_splat(0x0.fffffep-126F), x) &
                            kf_vec_less(x, kf_vec_splat(HUGE_VALF));
  return kf_vec_select(valid, n * 0.693147181F + s * series, kf_vec_splat(NAN));
}

#endif

KF_INLINE void kf_vec_exps(kf_vec *values, int count) {
  for (int i = 0; i < count; i++)
    values[i] = kf_vec_exp(values[i]);
}
