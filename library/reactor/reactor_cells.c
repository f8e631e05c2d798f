/* A reactor's calls for many states at once, on vector lanes. */
#include "library/reactor/reactor.h"

#include "library/model/model.h"
#include "library/reactor/multicomponent_kernels.h"
#include "support/floating_point.h"

#include <stdlib.h>
#include <string.h>

/* Returns NULL if memory runs out. */
static const kf_operations *widest_lanes(kf_reactor *reactor, kf_call *call) {
  const kf_model *model = reactor->model;
  const kf_operations *lanes = kf_widest_operations(model);
  const size_t width = (size_t)lanes->width;
  const size_t bytes =
      (width + lanes->work_size(model->tables)) * sizeof(double);
  if (!reactor->lanes) {
    reactor->lanes = aligned_alloc(width * sizeof(double), bytes);
    if (!reactor->lanes)
      return NULL;
    memset(reactor->lanes, 0, bytes);
  }
  for (size_t lane = 0; lane < width; lane++)
    reactor->lanes[lane] = reactor->trace;
  *call = reactor->call;
  call->trace = reactor->lanes;
  call->work = reactor->lanes + width;
  return lanes;
}

static kf_status source_one_by_one(kf_reactor *reactor, size_t count,
                                   const double *y, double *dydt) {
  bool finite = true;
  for (size_t at = 0; at < count * reactor->size; at += reactor->size)
    finite &= kf_reactor_source(reactor, y + at, dydt + at) == KF_OK;
  return finite ? KF_OK : KF_SOLVE_FAILED;
}

static kf_status find_sources(kf_reactor *reactor, size_t count,
                              const double *y, double *dydt) {
  if (reactor->terms.count)
    return source_one_by_one(reactor, count, y, dydt);
  kf_call call;
  const kf_operations *lanes = widest_lanes(reactor, &call);
  if (!lanes)
    return KF_NO_MEMORY;
  lanes->source_list(&call, count, y, dydt);
  return kf_status_of(dydt, count * reactor->size);
}

kf_status kf_reactor_source_cells(kf_reactor *reactor, size_t count,
                                  const double *y, double *dydt) {
  const kf_environment host = kf_hold_environment();
  const kf_status status = find_sources(reactor, count, y, dydt);
  kf_restore_environment(host);
  return status;
}

static bool are_positive(const double *values, size_t count) {
  bool positive = kf_all_finite(values, count);
  for (size_t i = 0; i < count; i++)
    positive &= values[i] > 0;
  return positive;
}

static bool has_transport(const kf_model *model, kf_error *error) {
  return !model->transport_fault ||
         kf_fail(error, KF_BAD_INPUT, "%s", model->transport_fault);
}

static bool fail_state(size_t state, double T, kf_error *error) {
  return kf_fail(
      error, KF_SOLVE_FAILED,
      "state %zu, at %g K, is far outside what the transport fits describe",
      state, T);
}

static bool find_transport(kf_reactor *reactor, size_t count, const double *y,
                           double *properties, kf_error *error) {
  if (!has_transport(reactor->model, error))
    return false;
  kf_call call;
  const kf_operations *lanes = widest_lanes(reactor, &call);
  if (!lanes)
    return kf_out_of_memory(error);
  lanes->transport_list(&call, count, y, properties);
  const size_t length = reactor->size + 1;
  for (size_t i = 0; i < count; i++, properties += length)
    if (!are_positive(properties, length))
      return fail_state(i, y[i * reactor->size], error);
  return true;
}

kf_status kf_reactor_transport(kf_reactor *reactor, size_t count,
                               const double *y, double *properties,
                               kf_error *error) {
  kf_error failure;
  const kf_environment host = kf_hold_environment();
  const bool done = find_transport(reactor, count, y, properties, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}

/* Returns NULL on failure. */
static const kf_multicomponent_kernels *
multicomponent_kernels(kf_reactor *reactor, kf_call *call, kf_error *error) {
  if (!has_transport(reactor->model, error))
    return NULL;
  const int width = kf_widest_operations(reactor->model)->width;
  const kf_multicomponent_kernels *kernels = kf_multicomponent_on(width);
  if (!reactor->multicomponent_lanes)
    reactor->multicomponent_lanes = aligned_alloc(
        (size_t)width * sizeof(double),
        kernels->work_size(reactor->call.tables) * sizeof(double));
  *call = reactor->call;
  call->work = reactor->multicomponent_lanes;
  return call->work || kf_out_of_memory(error) ? kernels : NULL;
}

static bool find_multicomponent(kf_reactor *reactor, size_t count,
                                const double *y, double *thermal, double *D,
                                kf_error *error) {
  const size_t size = reactor->size;
  const size_t entries = (size - 1) * (size - 1);
  kf_call call;
  const kf_multicomponent_kernels *kernels =
      multicomponent_kernels(reactor, &call, error);
  if (!kernels)
    return false;
  kernels->coefficients(&call, count, y, thermal, D);
  for (size_t i = 0; i < count; i++)
    if ((thermal &&
         !(kf_all_finite(thermal + i * size, size) && thermal[i * size] > 0)) ||
        (D && !kf_all_finite(D + i * entries, entries)))
      return fail_state(i, y[i * size], error);
  return true;
}

kf_status kf_reactor_multicomponent(kf_reactor *reactor, size_t count,
                                    const double *y, double *thermal, double *D,
                                    kf_error *error) {
  kf_error failure;
  const kf_environment host = kf_hold_environment();
  const bool done =
      find_multicomponent(reactor, count, y, thermal, D, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}

static bool find_fluxes(kf_reactor *reactor, size_t count, const double *y,
                        int directions, const double *grad_X, double *fluxes,
                        kf_error *error) {
  if (directions < 1)
    return kf_fail(error, KF_BAD_INPUT,
                   "directions must be at least 1, but is %d", directions);
  const size_t length = (size_t)directions * (reactor->size - 1);
  for (size_t i = 0; i < count; i++)
    if (!kf_all_finite(grad_X + i * length, length))
      return kf_fail(error, KF_BAD_INPUT,
                     "state %zu has a gradient that is not finite", i);
  kf_call call;
  const kf_multicomponent_kernels *kernels =
      multicomponent_kernels(reactor, &call, error);
  if (!kernels)
    return false;
  kernels->fluxes(&call, count, y, (size_t)directions, grad_X, fluxes);
  for (size_t i = 0; i < count; i++)
    if (!kf_all_finite(fluxes + i * length, length))
      return fail_state(i, y[i * reactor->size], error);
  return true;
}

kf_status kf_reactor_diffusion_fluxes(kf_reactor *reactor, size_t count,
                                      const double *y, int directions,
                                      const double *grad_X, double *fluxes,
                                      kf_error *error) {
  kf_error failure;
  const kf_environment host = kf_hold_environment();
  const bool done =
      find_fluxes(reactor, count, y, directions, grad_X, fluxes, &failure);
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}
