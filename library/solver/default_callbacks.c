#include "library/solver/default_callbacks.h"

#include <math.h>
#include <string.h>

typedef struct wrapper {
  kf_system given;
  size_t n;
  double least_scale;   /* of an unknown: where atol takes over from rtol */
  double *moved, *base; /* for differences */

} wrapper;

static int source(void *data, const double *y, double *dydt) {
  const wrapper *w = data;
  return w->given.source(w->given.data, y, dydt);
}

/* One-sided, and upwards, since many unknowns cannot go below zero. */
static int differences(wrapper *w, const double *y, double *J) {
  const double root_of_epsilon = 1.5e-8;
  if (source(w, y, w->base))
    return 1;
  memcpy(w->moved, y, w->n * sizeof *y);
  for (size_t j = 0; j < w->n; j++) {
    double *column = J + j * w->n;
    w->moved[j] += root_of_epsilon * fmax(fabs(y[j]), w->least_scale);
    if (source(w, w->moved, column))
      return 1;
    for (size_t i = 0; i < w->n; i++)
      column[i] = (column[i] - w->base[i]) / (w->moved[j] - y[j]);
    w->moved[j] = y[j];
  }
  return 0;
}

static int jacobian(void *data, const double *y, double *J) {
  wrapper *w = data;
  return w->given.jacobian ? w->given.jacobian(w->given.data, y, J)
                           : differences(w, y, J);
}

static int factor(void *data, const double *y, double shift) {
  const wrapper *w = data;
  return w->given.factor(w->given.data, y, shift);
}

static int solve(void *data, double *x) {
  const wrapper *w = data;
  return w->given.solve(w->given.data, x);
}

static void project(void *data, const double *before, double *y) {
  const wrapper *w = data;
  if (w->given.project)
    w->given.project(w->given.data, before, y);
}

static int determinant_sign(void *data) {
  const wrapper *w = data;

  return w->given.determinant_sign ? w->given.determinant_sign(w->given.data)
                                   : 1;
}

static void set_time(void *data, double t) {
  const wrapper *w = data;
  w->given.set_time(w->given.data, t);
}

void kf_complete_system(kf_arena *arena, const kf_system *given,
                        kf_problem *problem) {
  const kf_config *config = problem->config;
  const size_t n = (size_t)given->size;
  wrapper *w = KF_NEW(arena, wrapper, 1);
  *w = (wrapper){.given = *given,
                 .n = n,
                 .least_scale = config->native.atol / config->native.rtol,
                 .moved = KF_NEW(arena, double, n),
                 .base = KF_NEW(arena, double, n)};
  const int asked = config->native.linear_solver;
  problem->dense = asked == KF_DENSE || (asked == KF_SPARSE && !given->factor);
  problem->system = (kf_system){sizeof(kf_system),
                                given->size,
                                w,
                                source,
                                jacobian,
                                factor,
                                solve,
                                project,
                                determinant_sign,
                                given->is_gas,
                                given->set_time ? set_time : NULL};
}
