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
  kf_linearise_with_terms(&reactor->terms, y, reactor->scratch);
  reactor->linearised = reactor->fresh = true;
  return true;
}

int kf_reactor_size(const kf_reactor *reactor) { return (int)reactor->size; }

const kf_model *kf_reactor_model(const kf_reactor *reactor) {
  return reactor->model;
}

void kf_reactor_set_forcing(kf_reactor *reactor, const double *forcing) {
  kf_remove_term(&reactor->terms, &reactor->forcing);
  if (!forcing)
    return;
  memcpy(reactor->forcing.values, forcing, reactor->size * sizeof *forcing);
  kf_set_term(&reactor->terms, kf_forcing_term(&reactor->forcing));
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

static bool check_feed(const kf_reactor *reactor, const double *feed,
                       double residence_time, kf_error *error) {
  if (!reactor->form.has_feed)
    return kf_fail(error, KF_BAD_INPUT, "only a stirred reactor has a feed");
  if (!(residence_time >= 1e-15 && residence_time <= 1e15))
    return kf_fail(
        error, KF_BAD_INPUT,
        "the residence time must lie between 1e-15 and 1e15 s, but is %g",
        residence_time);
  return (feed && kf_inspect(feed, reactor->model->species_count).fault ==
                      KF_PHYSICAL) ||
         kf_fail(error, KF_BAD_INPUT, "the feed is not physical: %s",
                 feed ? kf_state_fault(reactor->model, feed).text
                      : "it is NULL");
}

kf_status kf_reactor_set_feed(kf_reactor *reactor, const double *feed,
                              double residence_time, kf_error *error) {
  kf_error failure;
  if (!check_feed(reactor, feed, residence_time, &failure))
    return kf_conclude(false, &failure, error);
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(reactor->model, feed, properties);
  memcpy(reactor->feed.state, feed, reactor->size * sizeof *feed);
  reactor->feed.rate = 1 / residence_time;
  reactor->feed.per_kg[0] = properties[KF_ENTHALPY];
  for (size_t i = 1; i < reactor->size; i++)
    reactor->feed.per_kg[i] = feed[i] / properties[KF_DENSITY];
  kf_set_term(&reactor->terms, kf_feed_term(&reactor->feed));
  forget_jacobian(reactor);
  return KF_OK;
}

kf_status kf_reactor_source(kf_reactor *reactor, const double *y,
                            double *dydt) {
  reactor->fresh = false;
  kf_source_with_terms(&reactor->terms, y, dydt);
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
  kf_add_terms_to_jacobian(&reactor->terms, J, 1, (int)reactor->size);
  return kf_status_of(J, reactor->size * reactor->size);
}

kf_status kf_reactor_species_jacobian(kf_reactor *reactor, const double *y,
                                      double *J) {
  if (!y)
    return KF_BAD_INPUT;
  forget_jacobian(reactor);
  kf_call closed = {.tables = reactor->call.tables,
                    .base = kf_base_of(KF_AT_CONSTANT_VOLUME),
                    .work = reactor->call.work,
                    .multipliers = reactor->call.multipliers};
  reactor->model->one_lane->linearise(&closed, y, reactor->scratch);
  reactor->model->cell->species_jacobian(&closed, J);
  return kf_status_of(J, (reactor->size - 1) * (reactor->size - 1));
}

int kf_reactor_pattern(const kf_reactor *reactor, int *row_starts,
                       int *columns) {
  return reactor->model->cell->pattern(reactor->call.tables, reactor->call.base,
                                       row_starts, columns);
}

kf_status kf_reactor_jacobian_csr(kf_reactor *reactor, const double *y,
                                  double *values) {
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  reactor->model->cell->csr_jacobian(&reactor->call, values);
  kf_add_terms_to_jacobian(&reactor->terms, values, (int)reactor->size, 1);
  return kf_status_of(values, reactor->csr_entries);
}

kf_status kf_reactor_jacobian_times(kf_reactor *reactor, const double *y,
                                    const double *v, double *Jv) {
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  memcpy(reactor->scratch, v, reactor->size * sizeof *v); /* Jv may be v */
  reactor->model->cell->jacobian_times(&reactor->call, reactor->scratch, Jv);
  kf_add_terms_to_product(&reactor->terms, reactor->scratch, Jv);
  return kf_status_of(Jv, reactor->size);
}

kf_status kf_reactor_factor(kf_reactor *reactor, const double *y,
                            double shift) {
  reactor->factors = NULL;
  if (!linearise(reactor, y))
    return KF_BAD_INPUT;
  kf_factor_with_terms(&reactor->terms, shift);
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
  kf_solve_with_terms(&reactor->terms, &call, x);
  return kf_status_of(x, reactor->size);
}

/* This and the adjoint read the rate coefficients in the workspace. A term's
 * Jacobian evaluates those again, but at the same state, so they still hold. */
kf_status kf_reactor_add_rate_slope(kf_reactor *reactor, const double *y,
                                    int reaction, double *sum) {
  if (reaction < 0 || reaction >= reactor->model->reaction_count ||
      !linearise(reactor, y) || !reactor->fresh)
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
  if (!linearise(reactor, y) || !reactor->fresh)
    return KF_BAD_INPUT;
  memcpy(reactor->scratch, v,
         reactor->size * sizeof *v); /* by_state may be v */
  if (by_state) {
    cell->jacobian_transposed(&reactor->call, reactor->scratch, by_state);
    kf_add_terms_to_transposed_product(&reactor->terms, reactor->scratch,
                                       by_state);
  }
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
  kf_project_with_terms(&((kf_reactor *)data)->terms, before, y);
}

static int system_determinant_sign(void *data) {
  kf_reactor *reactor = data;
  if (!reactor->factors)
    return 1;
  kf_call call = call_on_factors(reactor);
  return (int)kf_determinant_sign_with_terms(&reactor->terms, &call);
}

static void system_set_time(void *reactor, double t) {
  ((kf_reactor *)reactor)->terms.t = t;
}

const kf_system *kf_reactor_system(kf_reactor *reactor) {
  reactor->system.set_time =
      kf_terms_depend_on_time(&reactor->terms) ? system_set_time : NULL;
  return &reactor->system;
}

typedef struct creation {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_reactor *reactor;
} creation;

static void make_room_for_terms(kf_arena *arena, kf_reactor *reactor) {
  const int size = (int)reactor->size;
  kf_start_terms(&reactor->terms, reactor->model->one_lane, &reactor->call,
                 size, KF_NEW(arena, double, kf_terms_size(size)));
  reactor->forcing = (kf_forcing){KF_NEW(arena, double, size), size};
  reactor->feed = (kf_feed){size, reactor->model->molar_masses,
                            reactor->form.base.isothermal,
                            .state = KF_NEW(arena, double, size),
                            .per_kg = KF_NEW(arena, double, size)};
}

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  creation *job = data;
  const kf_model *model = job->model;
  const kf_reactor_form form = kf_form_of(job->kind);
  if (!kf_check_model(model, error) || !kf_check_form(form, error))
    return false;
  const int size = model->species_count + 1;
  const size_t work_size = model->one_lane->work_size(model->tables);
  double *work = KF_NEW(arena, double, work_size);
  kf_reactor *reactor = KF_NEW(arena, kf_reactor, 1);
  *reactor = (kf_reactor){
      .arena = arena,
      .model = model,
      .form = form,
      .call = {model->tables, form.base, work, .trace = &reactor->trace},
      .workspaces = {work, KF_NEW(arena, double, work_size)},
      .system = {sizeof(kf_system), size, reactor, system_source,
                 system_jacobian, system_factor, system_solve, system_project,
                 system_determinant_sign, true, NULL},
      .size = (size_t)size,
      .multipliers = KF_NEW(arena, double, model->reaction_count),
      .scratch = KF_NEW(arena, double, size),
      .system_y = KF_NEW(arena, double, size)};
  make_room_for_terms(arena, reactor);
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
  free(reactor->multicomponent_lanes);
  kf_arena_free(reactor->arena);
}
