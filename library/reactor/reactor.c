#include "library/reactor/reactor.h"

#include "support/not_a_number.h"

#include <stdlib.h>
#include <string.h>

/* The next Jacobian goes in a workspace that does not hold the factors. */
static void forget_jacobian(kf_reactor *reactor) {
  reactor->linearised = reactor->fresh = false;
  reactor->system_is_stale = true;
  if (reactor->call.work == reactor->factors)
    reactor->call.work =
        reactor->workspaces[reactor->factors == reactor->workspaces[0]];
}

/* Returns false if y is NULL and there is no Jacobian to reuse. */
static bool linearise(kf_reactor *reactor, const double *y) {
  if (!y)
    return reactor->linearised;
  forget_jacobian(reactor);
  if (reactor->inflow)
    kf_inflow_linearise(reactor->inflow, y, reactor->scratch);
  else
    reactor->model->one_lane->linearise(&reactor->call, y, reactor->scratch);
  reactor->linearised = reactor->fresh = true;
  return true;
}

int kf_reactor_size(const kf_reactor *reactor) { return (int)reactor->size; }

const kf_model *kf_reactor_model(const kf_reactor *reactor) {
  return reactor->model;
}

void kf_reactor_set_forcing(kf_reactor *reactor, const double *forcing) {
  reactor->call.forcing = forcing ? reactor->forcing : NULL;
  if (forcing)
    memcpy(reactor->forcing, forcing, reactor->size * sizeof *forcing);
}

void kf_reactor_set_trace(kf_reactor *reactor, double concentration) {
  reactor->trace = concentration > 0 ? concentration : 0;
}

void kf_reactor_set_multipliers(kf_reactor *reactor,
                                const double *multipliers) {
  reactor->call.multipliers = multipliers ? reactor->multipliers : NULL;
  if (multipliers)
    memcpy(reactor->multipliers, multipliers,
           (size_t)reactor->model->reaction_count * sizeof *multipliers);
}

kf_status kf_reactor_set_feed(kf_reactor *reactor, const double *feed,
                              double residence_time, kf_error *error) {
  kf_error failure;
  const bool done =
      (reactor->inflow ||
       kf_fail(&failure, KF_BAD_INPUT, "only a stirred reactor has a feed")) &&
      kf_set_inflow(reactor->inflow, feed, residence_time, &failure);
  if (done) {
    memcpy(reactor->feed, feed, reactor->size * sizeof *feed);
    reactor->residence_time = residence_time;
    forget_jacobian(reactor);
  }
  return kf_conclude(done, &failure, error);
}

kf_status kf_reactor_source(kf_reactor *reactor, const double *y,
                            double *dydt) {
  reactor->fresh = false;
  if (reactor->inflow)
    kf_inflow_source(reactor->inflow, y, dydt);
  else
    reactor->model->one_lane->source(&reactor->call, y, dydt);
  return kf_status_of(dydt, reactor->size);
}

kf_status kf_reactor_rates(kf_reactor *reactor, const double *y,
                           double *production, double *progress,
                           double *heat_release) {
  /* Every rate adds to the heat release, so it shows any that is not finite. */
  double heat = 0;
  reactor->fresh = false;
  reactor->model->cell->rates(&reactor->call, y, production, progress, &heat);
  if (heat_release)
    *heat_release = heat;
  return kf_status_of(&heat, 1);
}

kf_status kf_reactor_jacobian(kf_reactor *reactor, const double *y, double *J) {
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  reactor->model->one_lane->dense_jacobian(&reactor->call, J);
  if (reactor->inflow)
    kf_add_inflow_derivatives(reactor->inflow, J, 1, (int)reactor->size);
  return kf_status_of(J, reactor->size * reactor->size);
}

kf_status kf_reactor_species_jacobian(kf_reactor *reactor, const double *y,
                                      double *J) {
  if (!y)
    return KF_BAD_INPUT;
  forget_jacobian(reactor);
  kf_call closed = {.tables = reactor->call.tables,
                    .kind = KF_AT_CONSTANT_VOLUME,
                    .work = reactor->call.work,
                    .multipliers = reactor->call.multipliers};
  reactor->model->one_lane->linearise(&closed, y, reactor->scratch);
  reactor->model->cell->species_jacobian(&closed, J);
  return kf_status_of(J, (reactor->size - 1) * (reactor->size - 1));
}

int kf_reactor_pattern(const kf_reactor *reactor, int *row_starts,
                       int *columns) {
  return reactor->model->cell->pattern(reactor->call.tables, reactor->call.kind,
                                       row_starts, columns);
}

kf_status kf_reactor_jacobian_csr(kf_reactor *reactor, const double *y,
                                  double *values) {
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  reactor->model->cell->csr_jacobian(&reactor->call, values);
  if (reactor->inflow) /* whose rows are all dense */
    kf_add_inflow_derivatives(reactor->inflow, values, (int)reactor->size, 1);
  return kf_status_of(values, reactor->csr_entries);
}

kf_status kf_reactor_jacobian_times(kf_reactor *reactor, const double *y,
                                    const double *v, double *Jv) {
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  memcpy(reactor->scratch, v, reactor->size * sizeof *v); /* Jv may be v */
  reactor->model->cell->jacobian_times(&reactor->call, reactor->scratch, Jv);
  if (reactor->inflow)
    kf_add_inflow_product(reactor->inflow, reactor->scratch, Jv);
  return kf_status_of(Jv, reactor->size);
}

kf_status kf_reactor_factor(kf_reactor *reactor, const double *y,
                            double shift) {
  reactor->factors = NULL;
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  if (reactor->inflow)
    kf_inflow_factor(reactor->inflow, shift);
  else
    reactor->model->one_lane->factor(&reactor->call, &shift);
  reactor->factors = reactor->call.work;
  /* A lost pivot shows only as NaN in a solution. */
  memset(reactor->scratch, 0, reactor->size * sizeof *reactor->scratch);
  return kf_reactor_solve(reactor, reactor->scratch);
}

static kf_call call_on_factors(const kf_reactor *reactor) {
  kf_call call = reactor->call;
  call.work = reactor->factors;
  return call;
}

kf_status kf_reactor_solve(kf_reactor *reactor, double *x) {
  if (!reactor->factors) {
    kf_fill_with_nan(x, (int)reactor->size);
    return KF_BAD_INPUT;
  }
  kf_call call = call_on_factors(reactor);
  reactor->model->one_lane->solve(&call, x);
  if (reactor->inflow)
    kf_finish_inflow_solve(reactor->inflow, x);
  return kf_status_of(x, reactor->size);
}

static bool linearise_for_rates(kf_reactor *reactor, const double *y) {
  return !reactor->inflow && linearise(reactor, y) && reactor->fresh;
}

kf_status kf_reactor_add_rate_slope(kf_reactor *reactor, const double *y,
                                    int reaction, double *sum) {
  if (reaction < 0 || reaction >= reactor->model->reaction_count ||
      !linearise_for_rates(reactor, y))
    return KF_BAD_INPUT;
  reactor->model->cell->rate_derivative(&reactor->call, reaction,
                                        reactor->scratch);
  for (size_t i = 0; i < reactor->size; i++)
    sum[i] += reactor->scratch[i];
  return kf_status_of(sum, reactor->size);
}

kf_status kf_reactor_adjoint(kf_reactor *reactor, const double *y,
                             const double *v, double *by_state,
                             double *by_rates) {
  const kf_cell_operations *cell = reactor->model->cell;
  if (!linearise_for_rates(reactor, y))
    return KF_BAD_INPUT;
  memcpy(reactor->scratch, v,
         reactor->size * sizeof *v); /* by_state may be v */
  if (by_state)
    cell->jacobian_transposed(&reactor->call, reactor->scratch, by_state);
  if (by_rates)
    cell->rate_derivatives_transposed(&reactor->call, reactor->scratch,
                                      by_rates);
  return kf_status_of(by_state, reactor->size) != KF_OK
             ? KF_SOLVE_FAILED
             : kf_status_of(by_rates, (size_t)reactor->model->reaction_count);
}

static int system_source(void *reactor, const double *y, double *dydt) {
  return kf_reactor_source(reactor, y, dydt) != KF_OK;
}

/* A solver that reuses its Jacobian must not get one that the host has made in
 * the meantime, at another state. */
static void linearise_for_system(kf_reactor *reactor, const double *y) {
  if (y) {
    memcpy(reactor->system_y, y, reactor->size * sizeof *y);
    reactor->system_has_y = true;
  }
  if (y || (reactor->system_has_y && reactor->system_is_stale))
    linearise(reactor, reactor->system_y);
  reactor->system_is_stale = false;
}

static int system_jacobian(void *reactor, const double *y, double *J) {
  linearise_for_system(reactor, y);
  return kf_reactor_jacobian(reactor, NULL, J) != KF_OK;
}

static int system_factor(void *data, const double *y, double shift) {
  kf_reactor *reactor = data;
  /* Dropping the old factors first keeps to one workspace, which is in cache.
   */
  reactor->factors = NULL;
  linearise_for_system(reactor, y);
  return kf_reactor_factor(reactor, NULL, shift) != KF_OK;
}

static int system_solve(void *reactor, double *x) {
  return kf_reactor_solve(reactor, x) != KF_OK;
}

static void system_project(void *data, const double *before, double *y) {
  kf_reactor *reactor = data;
  if (reactor->inflow)
    kf_inflow_project(reactor->inflow, y);
  else
    reactor->model->one_lane->project(&reactor->call, before, y);
}

static int system_determinant_sign(void *data) {
  kf_reactor *reactor = data;
  double sign = 1;
  if (!reactor->factors)
    return 1;
  kf_call call = call_on_factors(reactor);
  reactor->model->one_lane->determinant_sign(&call, &sign);
  return (int)sign *
         (reactor->inflow ? kf_inflow_determinant_sign(reactor->inflow) : 1);
}

const kf_system *kf_reactor_system(kf_reactor *reactor) {
  return &reactor->system;
}

typedef struct creation {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_reactor *reactor;
} creation;

static int closed_kind(kf_reactor_kind kind) {
  return kind == KF_STIRRED ? KF_AT_CONSTANT_PRESSURE
         : kind == KF_STIRRED_ISOTHERMAL
             ? KF_AT_CONSTANT_PRESSURE_AND_TEMPERATURE
             : (int)kind;
}

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  creation *job = data;
  const kf_model *model = job->model;
  if (!kf_check_model(model, job->kind, error))
    return false;
  const int size = model->species_count + 1;
  const size_t work_size = model->one_lane->work_size(model->tables);
  double *work = KF_NEW(arena, double, work_size);
  kf_reactor *reactor = KF_NEW(arena, kf_reactor, 1);
  *reactor =
      (kf_reactor){.arena = arena,
                   .model = model,
                   .kind = job->kind,
                   .call = {model->tables, closed_kind(job->kind), NULL, work,
                            &reactor->trace, NULL},
                   .workspaces = {work, KF_NEW(arena, double, work_size)},
                   .system = {sizeof(kf_system), size, reactor, system_source,
                              system_jacobian, system_factor, system_solve,
                              system_project, system_determinant_sign, true},
                   .size = (size_t)size,
                   .forcing = KF_NEW(arena, double, size),
                   .multipliers = KF_NEW(arena, double, model->reaction_count),
                   .feed = KF_NEW(arena, double, size),
                   .scratch = KF_NEW(arena, double, size),
                   .system_y = KF_NEW(arena, double, size)};
  if (kf_is_stirred(job->kind))
    reactor->inflow = kf_new_inflow(arena, model, &reactor->call);
  reactor->csr_entries = (size_t)kf_reactor_pattern(reactor, NULL, NULL);
  job->reactor = reactor;
  return true;
}

kf_status kf_reactor_create(const kf_model *model, kf_reactor_kind kind,
                            kf_reactor **reactor, kf_error *error) {
  creation job = {model, kind, NULL};
  kf_arena *kept = NULL;
  kf_error failure;
  const bool done = kf_arena_run(create_job, &job, &kept, &failure);
  *reactor = job.reactor;
  return kf_conclude(done, &failure, error);
}

void kf_reactor_free(kf_reactor *reactor) {
  if (!reactor)
    return;
  free(reactor->lanes);
  kf_arena_free(reactor->arena);
}
