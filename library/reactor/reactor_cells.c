/* A reactor's calls for many states at once, on vector lanes. */
#include "library/reactor/reactor.h"

#include "library/model/model.h"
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

static bool find_transport(kf_reactor *reactor, size_t count, const double *y,
                           double *properties, kf_error *error) {
  if (reactor->model->transport_fault)
    return kf_fail(error, KF_BAD_INPUT, "%s", reactor->model->transport_fault);
  kf_call call;
  const kf_operations *lanes = widest_lanes(reactor, &call);
  if (!lanes)
    return kf_out_of_memory(error);
  lanes->transport_list(&call, count, y, properties);
  const size_t length = reactor->size + 1;
  for (size_t i = 0; i < count; i++, properties += length)
    if (!are_positive(properties, length))
      return kf_fail(
          error, KF_SOLVE_FAILED,
          "state %zu, at %g K, is far outside what the transport fits describe",
          i, y[i * reactor->size]);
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
