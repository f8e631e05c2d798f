#include "adapters/native/bridge.h"

#include "adapters/core/spoil.h"

static void source(void *call, const void *y, void *dydt) {
  const kf_system *system = ((kf_bridge *)call)->system;
  if (system->source(system->data, y, dydt))
    kf_spoil(dydt, system->size);
}

static void linearise(void *call, const void *y, void *dydt) {
  ((kf_bridge *)call)->unlinearised = y;
  source(call, y, dydt);
}

static void dense_jacobian(void *call, void *J) {
  const kf_bridge *b = call;
  if (b->system->jacobian(b->system->data, b->unlinearised, J))
    kf_spoil(J, b->system->size * b->system->size);
}

static void factor(void *call, const void *shift) {
  kf_bridge *b = call;
  b->factored = !b->system->factor(b->system->data, b->unlinearised,
                                   *(const double *)shift);
  b->unlinearised = NULL;
}

static void solve(void *call, void *x) {
  const kf_bridge *b = call;
  if (!b->factored || b->system->solve(b->system->data, x))
    kf_spoil(x, b->system->size);
}

static void project(void *call, const void *before, void *y) {
  const kf_bridge *b = call;
  b->system->project(b->system->data, before, y);
}

static void determinant_sign(void *call, void *sign) {
  const kf_bridge *b = call;
  *(double *)sign =
      b->factored ? b->system->determinant_sign(b->system->data) : 1;
}

const kf_operations *kf_bridge_operations(void) {
  static const kf_operations operations = {.width = 1,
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
