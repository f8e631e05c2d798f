#include "adapters/native/system_operations.h"

#include "support/not_a_number.h"

static void source(void *call, const void *y, void *dydt) {
  const kf_system *system = ((kf_system_call *)call)->system;
  if (system->source(system->data, y, dydt))
    kf_fill_with_nan(dydt, system->size);
}

static void linearise(void *call, const void *y, void *dydt) {
  ((kf_system_call *)call)->unlinearised = y;
  source(call, y, dydt);
}

static void dense_jacobian(void *call, void *J) {
  const kf_system_call *b = call;
  if (b->system->jacobian(b->system->data, b->unlinearised, J))
    kf_fill_with_nan(J, b->system->size * b->system->size);
}

static void factor(void *call, const void *shift) {
  kf_system_call *b = call;
  b->factored = !b->system->factor(b->system->data, b->unlinearised,
                                   *(const double *)shift);
  b->unlinearised = NULL;
}

static void solve(void *call, void *x) {
  const kf_system_call *b = call;
  if (!b->factored || b->system->solve(b->system->data, x))
    kf_fill_with_nan(x, b->system->size);
}

static void project(void *call, const void *before, void *y) {
  const kf_system_call *b = call;
  b->system->project(b->system->data, before, y);
}

static void determinant_sign(void *call, void *sign) {
  const kf_system_call *b = call;
  *(double *)sign =
      b->factored ? b->system->determinant_sign(b->system->data) : 1;
}

static void set_time(void *call, const void *t) {
  const kf_system *system = ((kf_system_call *)call)->system;
  system->set_time(system->data, *(const double *)t);
}

const kf_operations *kf_system_operations(void) {
  static const kf_operations operations = {.width = 1,
                                           .set_time = set_time,
                                           .source = source,
                                           .linearise = linearise,
                                           .dense_jacobian = dense_jacobian,
                                           .factor = factor,
                                           .solve = solve,
                                           .project = project,
                                           .determinant_sign =
                                               determinant_sign};
  return &operations;
}
