/* One step of any Rosenbrock method, on any system. With g = 1 / (gamma h),
 * stage s solves (g I - J) K_s = f(y + sum a_sj K_j) + sum c_sj K_j / h. */
#pragma once

#include "descriptor.h"
#include "rosenbrock_tableau.h"

/* A system of equations, and the arrays that a step works in. */
typedef struct kf_stepper {
  const kf_rosenbrock *method;
  const kf_operations *system;
  void *call;
  int size;
  kf_lane *y, *slope; /* where the step starts, and f there */
  kf_lane *result;
  kf_lane *stages;
} kf_stepper;

/* It needs three arrays of y's length, and one more for each stage. */
KF_INLINE kf_stepper kf_stepper_on(const kf_rosenbrock *method,
                                   const kf_operations *system, void *call,
                                   int size, kf_lane *arrays) {
  const size_t n = (size_t)size;
  const kf_stepper stepper = {method,         system,        call,
                              size,           arrays,        arrays + n,
                              arrays + 2 * n, arrays + 3 * n};
  return stepper;
}

/* Precedes the steps from each new y. */
KF_INLINE void kf_begin_step(const kf_stepper *s) {
  s->system->linearise(s->call, (const double *)s->y, (double *)s->slope);
}

/* The weighted sum of component i of the first `count` stages. */
KF_INLINE kf_lane kf_combine(const kf_stepper *s, const kf_real *weights,
                             int count, int i) {
  kf_lane sum = weights[0] * s->stages[i];
  for (int j = 1; j < count; j++)
    sum += weights[j] * s->stages[j * s->size + i];
  return sum;
}

/* Leaves the state after a step h in `result`. */
KF_KERNEL void kf_rosenbrock_step(const kf_stepper *s, KF_IN(kf_lane) h) {
  const kf_rosenbrock *method = s->method;
  const int n = s->size;
  const kf_lane inverse_h = KF_C(1) / h;
  const kf_lane shift = inverse_h * (KF_C(1) / method->gamma);
  s->system->factor(s->call, (const double *)&shift);

  kf_lane *K = s->stages;
  for (int i = 0; i < n; i++)
    K[i] = s->slope[i];
  s->system->solve(s->call, (double *)K);
  for (int stage = 1; stage < method->stages; stage++) {
    K += n;
    for (int i = 0; i < n; i++)
      s->result[i] = s->y[i] + kf_combine(s, method->a[stage], stage, i);
    s->system->source(s->call, (const double *)s->result, (double *)K);
    for (int i = 0; i < n; i++)
      K[i] += inverse_h * kf_combine(s, method->c[stage], stage, i);
    s->system->solve(s->call, (double *)K);
  }
  for (int i = 0; i < n; i++)
    s->result[i] = s->y[i] + kf_combine(s, method->m, method->stages, i);
  s->system->project(s->call, (const double *)s->y, (double *)s->result);
}

/* The last step's largest error over its tolerance. It is infinite if anything
 * is not finite. */
KF_KERNEL kf_lane kf_rosenbrock_error(const kf_stepper *s, kf_real rtol,
                                      KF_IN(kf_lane) atol) {
  kf_lane largest = kf_splat(KF_C(0));
  kf_lane witness = largest; /* a maximum forgets NaN, but a sum does not */
  for (int i = 0; i < s->size; i++) {
    const kf_lane size = kf_max(kf_abs(s->y[i]), kf_abs(s->result[i]));
    const kf_lane error =
        kf_abs(kf_combine(s, s->method->e, s->method->stages, i)) /
        (atol + rtol * size);
    largest = kf_max(largest, error);
    witness += error + size;
  }
  const kf_lane infinity = kf_splat((kf_real)HUGE_VAL);
  return kf_select(kf_less(witness, infinity), largest, infinity);
}

/* The lanes whose last step outran a mode that grows faster than the shift, as
 * a pool of radicals does before ignition. The method damps such a mode, and
 * while the mode is below atol the error estimate cannot tell. It shows as a
 * negative determinant of g I - J. */
KF_INLINE kf_mask kf_outran_growth(const kf_stepper *s) {
  kf_lane sign;
  s->system->determinant_sign(s->call, (double *)&sign);
  return kf_less(sign, kf_splat(KF_C(0)));
}
