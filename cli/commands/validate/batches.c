#include "cli/commands/validate/batches.h"

#include "cli/commands/validate/tasks.h"

#include <string.h>

typedef struct batch {
  kf_prediction *all;
  kf_int_list members; /* their places in `all` */
  kf_work_part part;
} batch;

/* The point alone decides this, so its digits do not depend on what other data
 * are given. */
static bool can_share_lanes(const kf_prediction *p) {
  return p->verdict == KF_PENDING && !p->signal.count &&
         !p->run.volume_points && p->run.pressure_rise == 0;
}

static bool same_name(const char *a, const char *b) {
  return a == b || (a && b && kf_same(a, b));
}

/* Each case has configs of its own, so they stand for its reactor and model. */
static bool same_run(const kf_prediction *p, const kf_prediction *q) {
  const kf_run *a = &p->run;
  const kf_run *b = &q->run;
  return p->configs.in_sweep == q->configs.in_sweep && a->end == b->end &&
         same_name(a->peak, b->peak) && same_name(a->steepest, b->steepest) &&
         same_name(a->half_peak, b->half_peak) &&
         same_name(a->extrapolated, b->extrapolated);
}

static void show_progress(void *data, size_t done) {
  kf_show_part(data, (int)done);
}

/* A loose rtol can miss a broad event, or misplace it. It also blurs a first
 * stage, and its errors add up over a very slow induction. */
static bool is_sure(const kf_prediction *p, double delay, double uncertainty) {
  const double most_uncertainty = 1e-3;
  const double longest_delay = 1; /* s */
  return !p->configs.sweep_is_loose ||
         (uncertainty < most_uncertainty && delay < longest_delay &&
          !(p->shot->first_stage > 0));
}

/* A point that fails, or whose delay is not sure, stays pending. It is then run
 * alone. */
static bool sweep_batch(kf_arena *arena, void *data, kf_error *error) {
  batch *b = data;
  kf_prediction *first = &b->all[b->members.items[0]];
  const int count = b->members.count;
  const size_t size = (size_t)kf_model_species_count(first->model) + 1;
  double *states = KF_NEW(arena, double, size *(size_t)count);
  kf_solver *solver = NULL;
  const kf_run run = kf_run_to_ignition(first);
  const kf_sweep sweep = {sizeof sweep,
                          .count = (size_t)count,
                          .states = states,
                          .delays = KF_NEW(arena, double, count),
                          .status = KF_NEW(arena, int, count),
                          .progress = show_progress,
                          .data = &b->part,
                          .ignitions = KF_NEW(arena, int, count),
                          .first_stages = KF_NEW(arena, double, count),
                          .uncertainties = KF_NEW(arena, double, count)};
  for (int i = 0; i < count; i++)
    memcpy(states + (size_t)i * size, b->all[b->members.items[i]].y,
           size * sizeof *states);
  if (!kf_solver_for(arena, first, first->configs.in_sweep, &solver, error))
    return false;
  const kf_status status = kf_solver_sweep(solver, &run, &sweep, error);
  if (status != KF_OK && status != KF_CELLS_FAILED)
    return false;
  kf_add_counts(first, solver);
  for (int i = 0; i < count; i++)
    if (sweep.status[i] == KF_CELL_OK &&
        is_sure(&b->all[b->members.items[i]], sweep.delays[i],
                sweep.uncertainties[i]))
      kf_judge(&b->all[b->members.items[i]],
               (kf_event_times){sweep.delays[i], sweep.first_stages[i],
                                sweep.ignitions[i]});
  return true;
}

static int count_finished(const kf_validation *v, const kf_entrant *entrant) {
  int finished = 0;
  for (int i = 0; i < v->shots; i++)
    finished += entrant->predictions[i].verdict != KF_PENDING;
  return finished;
}

static kf_work_part part_for(const kf_validation *v, const kf_entrant *entrant,
                             kf_progress *progress) {
  const int earlier = (int)(entrant - v->entrants.items) * v->shots;
  return (kf_work_part){progress, "points",
                        earlier + count_finished(v, entrant),
                        v->entrants.count * v->shots};
}

static void sweep_batches(const kf_validation *v, const kf_entrant *entrant,
                          kf_progress *progress) {
  kf_prediction *all = entrant->predictions;
  bool *taken = KF_NEW(v->arena, bool, v->shots);
  for (int first = 0; first < v->shots; first++) {
    if (taken[first] || !can_share_lanes(&all[first]))
      continue;
    batch b = {all, .part = part_for(v, entrant, progress)};
    kf_error error;
    for (int i = first; i < v->shots; i++)
      if (can_share_lanes(&all[i]) && same_run(&all[first], &all[i])) {
        KF_APPEND(v->arena, b.members, i);
        taken[i] = true;
      }
    if (!kf_arena_run(sweep_batch, &b, NULL, &error) &&
        error.status == KF_NO_MEMORY)
      kf_run_out(v->arena);
  }
}

static void simulate_one(void *data, int task) {
  const batch *b = data;
  kf_simulate(&b->all[b->members.items[task]]);
}

void kf_predict(const kf_validation *v, const kf_entrant *entrant,
                kf_progress *progress) {
  sweep_batches(v, entrant, progress);
  batch rest = {entrant->predictions, .part = part_for(v, entrant, progress)};
  for (int i = 0; i < v->shots; i++)
    if (rest.all[i].verdict == KF_PENDING)
      KF_APPEND(v->arena, rest.members, i);
  const kf_tasks tasks = {rest.members.count, simulate_one, &rest};
  kf_run_tasks(&tasks, v->threads, rest.part);
  for (int i = 0; i < v->shots; i++)
    if (rest.all[i].reason.status == KF_NO_MEMORY)
      kf_run_out(v->arena);
}
