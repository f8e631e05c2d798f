#include "cli/commands/validate/misses.h"

#include "cli/commands/validate/tasks.h"

#include <math.h>

enum { MOST_MISSES = 5 };

/* Neighbouring shots have the same causes, so each data set has one miss before
 * any has a second. */
static const kf_prediction *next_worst(const kf_validation *v,
                                       const kf_entrant *entrant,
                                       const kf_miss *taken, int count) {
  const kf_prediction *worst = NULL;
  int fewest = MOST_MISSES;
  for (int i = 0; i < v->shots; i++) {
    const kf_prediction *p = &entrant->predictions[i];
    int of_set = p->verdict == KF_PREDICTED ? 0 : MOST_MISSES;
    for (int t = 0; t < count; t++)
      of_set += taken[t].prediction == p ? MOST_MISSES
                                         : taken[t].prediction->set == p->set;
    if (of_set < fewest ||
        (worst && of_set == fewest &&
         fabs(kf_log_error(p)) > fabs(kf_log_error(worst)))) {
      worst = p;
      fewest = of_set;
    }
  }
  return worst;
}

static void free_config(void *config) { kf_config_free(config); }

/* The library's delay counts from t = 0, and ours from the end of compression.
 */
static bool find_sensitivities(kf_arena *arena, void *data, kf_error *error) {
  const kf_miss *miss = data;
  const kf_prediction *p = miss->prediction;
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  double time = -1;
  kf_run run = kf_run_to_ignition(p);
  run.delay = &time;
  if (kf_config_create(&config, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_config, config);
  if (kf_config_set(config, "type", "cvodes", error) != KF_OK ||
      kf_config_set(config, "atol", "1e-20", error) != KF_OK ||
      !kf_solver_for(arena, p, config, &solver, error))
    return false;
  if (kf_solver_sensitivity(solver, p->y, &run, KF_ADJOINT, miss->sensitivities,
                            error) != KF_OK)
    return false;
  if (time <= p->compression_end)
    return kf_fail(error, KF_SOLVE_FAILED, "CVODES finds no delay");
  for (int i = 0; i < kf_model_reaction_count(p->model); i++)
    miss->sensitivities[i] *= time / (time - p->compression_end);
  return true;
}

static void study_miss(void *data, int task) {
  kf_miss *miss = (kf_miss *)data + task;
  miss->found = kf_arena_run(find_sensitivities, miss, NULL, &miss->reason);
}

kf_misses kf_study_misses(const kf_validation *v, kf_progress *progress) {
  const int most = MOST_MISSES * v->entrants.count;
  kf_misses misses = {KF_NEW(v->arena, kf_miss, most), 0, most};
  for (int e = 0; e < v->entrants.count; e++) {
    const kf_miss *own = misses.items + misses.count;
    const kf_prediction *p = NULL;
    for (int n = 0;
         n < MOST_MISSES && (p = next_worst(v, v->ranked[e], own, n)); n++)
      misses.items[misses.count++] = (kf_miss){
          v->ranked[e], p,
          .sensitivities =
              KF_NEW(v->arena, double, kf_model_reaction_count(p->model) + 1)};
  }
  const kf_tasks tasks = {misses.count, study_miss, misses.items};
  kf_run_tasks(
      &tasks, v->threads,
      (kf_work_part){progress, "sensitivity analyses", 0, misses.count});
  for (int i = 0; i < misses.count; i++)
    if (!misses.items[i].found && misses.items[i].reason.status == KF_NO_MEMORY)
      kf_run_out(v->arena);
  return misses;
}
