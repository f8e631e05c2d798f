#include "cli/commands/validate/prediction.h"

#include <math.h>
#include <string.h>

static void note_compressed_state(void *data, double t, const double *y) {
  kf_prediction *p = data;
  double properties[KF_MIXTURE_PROPERTIES];
  if (t > p->compression_end)
    return;
  kf_model_mixture_thermo(p->model, y, properties);
  p->compressed_T = y[0];
  p->compressed_P = properties[KF_PRESSURE];
}

typedef struct outcome {
  double time, first_stage; /* from t = 0, or -1 */
  int ignition;
} outcome;

/* A signal's own runs go on to the end. This one, which stops when the gas has
 * burnt, then only tells whether it does. */
static bool integrate(kf_arena *arena, kf_solver *solver, kf_prediction *p,
                      outcome *found, kf_error *error) {
  const int size = kf_solver_size(solver);
  double *y =
      memcpy(KF_NEW(arena, double, size), p->y, (size_t)size * sizeof *y);
  kf_run run = p->run;
  run.steepest = p->signal.count ? "T" : run.steepest;
  run.until_burnt = 1;
  run.delay = &found->time;
  run.ignition = &found->ignition;
  run.first_stage = p->shot->first_stage > 0 ? &found->first_stage : NULL;
  run.observe = p->compression_end > 0 ? note_compressed_state : NULL;
  run.data = p;
  return kf_solver_integrate(solver, y, &run, error) == KF_OK &&
         (!p->signal.count || kf_find_event(solver, p->y, &p->run, &p->signal,
                                            &found->time, error));
}

static void judge(kf_prediction *p, outcome found) {
  const kf_place nowhere = {NULL, 0};
  p->verdict = found.time > p->compression_end ? KF_PREDICTED : KF_NO_DELAY;
  p->delay = fmax(found.time - p->compression_end, 0);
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

static void free_solver(void *solver) { kf_solver_free(solver); }

/* A solver of its own makes a result independent of the threads' order. */
static bool simulate(kf_arena *arena, void *data, kf_error *error) {
  kf_prediction *p = data;
  kf_solver *solver = NULL;
  outcome found = {-1, -1, KF_NO_IGNITION};
  if (kf_solver_create(p->model, p->kind, p->config, &solver, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_solver, solver);
  const bool done = integrate(arena, solver, p, &found, error);
  for (int i = 0; i < KF_COUNT(p->counts); i++)
    p->counts[i] = kf_solver_count(solver, (kf_counter)i);
  if (done)
    judge(p, found);
  return done;
}

void kf_simulate(kf_prediction *p) {
  if (p->verdict == KF_PENDING && !kf_arena_run(simulate, p, NULL, &p->reason))
    p->verdict = KF_NOT_SIMULATED;
}
