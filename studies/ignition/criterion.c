#include "studies/ignition/criterion.h"

#include "library/model/model.h"
#include "library/reactor/apparatus.h"
#include "support/names.h"
#include "support/text.h"

#include <math.h>

static bool check_numbers(const kf_run *run, kf_error *error) {
  if (!(isfinite(run->end) && run->end > 0))
    return kf_fail(error, KF_BAD_INPUT,
                   "the run's end must be positive, but is %g", run->end);
  if (run->samples < 0 || run->volume_points < 0 ||
      !(isfinite(run->rise) && run->rise >= 0))
    return kf_fail(
        error, KF_BAD_INPUT,
        "the run's samples, volume_points and rise cannot be negative");
  return (run->rise > 0) + !!run->peak + !!run->steepest + !!run->half_peak +
                 !!run->extrapolated <=
             1 ||
         kf_fail(error, KF_BAD_INPUT,
                 "a run takes only one of rise, peak, steepest, half_peak and "
                 "extrapolated");
}

static bool is_held(kf_base base, int quantity) {
  return quantity == KF_WATCH_T ? base.isothermal : base.expands;
}

/* A species that is called T or P goes by X_T or X_P, as any other may. */
static bool find_quantity(const kf_problem *problem, const char *name,
                          int *quantity, kf_error *error) {
  const kf_model *model = problem->model;
  if (!model)
    return kf_fail(error, KF_BAD_INPUT,
                   "a system of your own takes only a rise");
  if (kf_same(name, "T") || kf_same(name, "P")) {
    *quantity = *name == 'T' ? KF_WATCH_T : KF_WATCH_P;
    return !is_held(problem->form.base, *quantity) ||
           kf_fail(error, KF_BAD_INPUT, "%s is constant in this reactor", name);
  }
  if (kf_starts_with(name, "X_") && kf_model_species_index(model, name) < 0)
    name += 2;
  int species = 0;
  if (!kf_choose(kf_species_names_in(model), name, "species",
                 (kf_place){NULL, 0}, &species, error))
    return false;
  *quantity = 1 + species;
  return true;
}

kf_apparatus kf_apparatus_of(const kf_run *run) {
  return (kf_apparatus){(size_t)run->volume_points,
                        run->volume_times,
                        run->volumes,
                        run->pressure_rise,
                        run->heat_loss,
                        run->wall_temperature,
                        .size = 0};
}

static bool check_apparatus(const kf_problem *problem, const kf_run *run,
                            kf_error *error) {
  const kf_apparatus apparatus = kf_apparatus_of(run);
  if (kf_has_effect(&apparatus) &&
      (!problem->model || problem->form.kind != KF_CONSTANT_VOLUME))
    return kf_fail(error, KF_BAD_INPUT,
                   "a volume history, a pressure rise and a heat loss need the "
                   "constant-volume reactor");
  return kf_check_apparatus(&apparatus, run->end, error);
}

/* Returns the name of the quantity, or NULL for a rise in T. */
static const char *choose_event(const kf_run *run, kf_criterion *criterion) {
  const char *peak = run->peak ? run->peak : run->half_peak;
  const char *steepest = run->steepest ? run->steepest : run->extrapolated;
  criterion->event = peak ? KF_PEAK : steepest ? KF_STEEPEST : KF_RISE;
  criterion->reading = run->half_peak      ? KF_HALF_WAY
                       : run->extrapolated ? KF_BY_TANGENT
                                           : KF_AT_EVENT;
  return peak ? peak : steepest;
}

bool kf_accept_run(const kf_solver *solver, const kf_run *theirs, kf_run *run,
                   kf_criterion *criterion, kf_error *error) {
  if (!solver)
    return kf_fail(error, KF_BAD_INPUT, "the solver is NULL");
  if (!kf_copy_sized(run, sizeof *run, theirs, "kf_run", error) ||
      !check_numbers(run, error))
    return false;
  const kf_problem *problem = &solver->workers[0]->problem;
  if (!check_apparatus(problem, run, error))
    return false;
  *criterion =
      (kf_criterion){.until_burnt = run->until_burnt && problem->model &&
                                    !problem->form.has_feed,
                     .quantity = KF_WATCH_T,
                     .size = problem->system.size,
                     .rise = run->rise,
                     .rtol = solver->config->native.rtol};
  const char *name = choose_event(run, criterion);
  if (name && !find_quantity(problem, name, &criterion->quantity, error))
    return kf_refuse_input(error, KF_INPUT_IGNITION, "ignition: %s",
                           error->message);
  if (criterion->quantity > KF_WATCH_T) {
    criterion->atol = kf_atol_for_maximum(solver->config);
    criterion->lowers_atol = !kf_is_set(solver->config, KF_KEY_ATOL);
  }
  return true;
}

bool kf_require_ignition(const kf_solver *solver, const kf_criterion *criterion,
                         const char *what, kf_error *error) {
  const kf_problem *problem = &solver->workers[0]->problem;
  if (!problem->model || problem->form.has_feed)
    return kf_fail(error, KF_BAD_INPUT, "%s needs a closed reactor", what);
  if (criterion->event == KF_RISE && is_held(problem->form.base, KF_WATCH_T))
    return kf_refuse_input(error, KF_INPUT_IGNITION,
                           "ignition: T is constant in this reactor, so give a "
                           "species' peak or steepest rise");
  return criterion->event != KF_RISE || criterion->rise > 0 ||
         kf_fail(
             error, KF_BAD_INPUT,
             "%s needs one of rise, peak, steepest, half_peak and extrapolated",
             what);
}
