#include "cli/commands/validate/prediction.h"

#include <math.h>
#include <string.h>

static void free_solver(void *solver) { kf_solver_free(solver); }

bool kf_solver_for(kf_arena *arena, const kf_prediction *p,
                   const kf_config *config, kf_solver **solver,
                   kf_error *error) {
  if (kf_solver_create(p->model, p->kind, config, solver, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_solver, *solver);
  return true;
}

void kf_add_counts(kf_prediction *p, const kf_solver *solver) {
  for (int i = 0; i < KF_COUNT(p->counts); i++)
    p->counts[i] += kf_solver_count(solver, (kf_counter)i);
}

void kf_judge(kf_prediction *p, kf_event_times found) {
  const kf_place nowhere = {NULL, 0};
  p->verdict = found.time > p->compression_end ? KF_PREDICTED : KF_NO_DELAY;
  p->delay = fmax(found.time - p->compression_end, 0);
  p->is_cool_flame = !p->signal.count && found.ignition == KF_FIRST_STAGE;
  /* Gas that burnt during the stroke does not show the compressed state. */
  if (found.time >= 0 && found.time <= p->compression_end)
    p->compressed_T = p->compressed_P = 0;
  if (p->shot->first_stage > 0)
    p->first_stage = fmax(found.first_stage - p->compression_end, 0);
  if (found.time < 0 && found.ignition == KF_NO_IGNITION)
    kf_report(&p->reason, KF_OK, nowhere, NULL, "no ignition within %g s",
              p->run.end);
  else if (p->verdict == KF_NO_DELAY)
    kf_report(&p->reason, KF_OK, nowhere, NULL, "%s",
              found.time >= 0 && p->compression_end > 0
                  ? "ignited before the end of compression"
                  : "ignited but did not meet the criterion");
}

kf_run kf_run_to_ignition(const kf_prediction *p) {
  kf_run run = p->run;
  run.steepest = p->signal.count ? "T" : run.steepest;
  run.until_burnt = 1;
  return run;
}

static void note_compressed_state(void *data, double t, const double *y) {
  kf_prediction *p = data;
  double properties[KF_MIXTURE_PROPERTIES];
  if (t > p->compression_end)
    return;
  kf_model_mixture_thermo(p->model, y, properties);
  p->compressed_T = y[0];
  p->compressed_P = properties[KF_PRESSURE];
}

static bool run_from_start(kf_arena *arena, kf_solver *solver,
                           const kf_prediction *p, const kf_run *run,
                           kf_error *error) {
  const int size = kf_solver_size(solver);
  double *y =
      memcpy(KF_NEW(arena, double, size), p->y, (size_t)size * sizeof *y);
  return kf_solver_integrate(solver, y, run, error) == KF_OK;
}

/* A pressure rise goes on heating the burnt gas, and would in the end take any
 * signal past the peak that the experiment saw. So the run ends at three times
 * the time of the steepest rise of T. */
static bool end_soon_after_ignition(kf_arena *arena, kf_solver *solver,
                                    kf_prediction *p, kf_error *error) {
  double time = -1;
  kf_run run = kf_run_to_ignition(p);
  if (run.pressure_rise == 0 || !(p->signal.count || run.peak || run.half_peak))
    return true;
  run.peak = run.half_peak = NULL;
  run.steepest = "T";
  run.delay = &time;
  if (!run_from_start(arena, solver, p, &run, error))
    return false;
  if (time > 0)
    p->run.end = fmin(p->run.end, 3 * time);
  return true;
}

static bool integrate(kf_arena *arena, kf_solver *solver, kf_prediction *p,
                      kf_event_times *found, kf_error *error) {
  if (!end_soon_after_ignition(arena, solver, p, error))
    return false;
  kf_run run = kf_run_to_ignition(p);
  run.delay = &found->time;
  run.ignition = &found->ignition;
  run.first_stage = &found->first_stage;
  run.observe = p->compression_end > 0 ? note_compressed_state : NULL;
  run.data = p;
  return run_from_start(arena, solver, p, &run, error) &&
         (!p->signal.count || kf_find_event(solver, p->y, &p->run, &p->signal,
                                            &found->time, error));
}

/* A solver of its own makes a result independent of the threads' order. */
static bool simulate(kf_arena *arena, void *data, kf_error *error) {
  kf_prediction *p = data;
  kf_solver *solver = NULL;
  kf_event_times found = {-1, -1, KF_NO_IGNITION};
  const kf_config *config =
      p->signal.count ? p->configs.recorded : p->configs.alone;
  if (!kf_solver_for(arena, p, config, &solver, error))
    return false;
  const bool done = integrate(arena, solver, p, &found, error);
  kf_add_counts(p, solver);
  if (done)
    kf_judge(p, found);
  return done;
}

void kf_simulate(kf_prediction *p) {
  if (kf_arena_run(simulate, p, NULL, &p->reason))
    return;
  p->verdict = KF_NOT_SIMULATED;
  kf_report(&p->reason, p->reason.status, p->shot->place, NULL, "%s",
            p->reason.message);
}
