#include "studies/reduce/measure.h"

#include "studies/cases/tasks.h"
#include "support/not_a_number.h"

#include <math.h>
#include <pthread.h>

static void free_mechanism(void *mechanism) { kf_mechanism_free(mechanism); }
static void free_model(void *model) { kf_model_free(model); }

bool kf_make_skeletal(kf_arena *arena, const kf_reduction *r,
                      const unsigned char *kept, bool with_transport,
                      kf_mechanism **mechanism, kf_error *error) {
  const kf_network *n = &r->network;
  unsigned char *reactions = KF_NEW(arena, unsigned char, n->reactions);
  const kf_selection selection = {sizeof selection, kept, reactions,
                                  .without_transport = !with_transport};
  for (int i = 0; i < n->reactions; i++)
    reactions[i] = kept[n->part_of[i]];
  if (kf_mechanism_extract(r->mechanism, &selection, mechanism, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_mechanism, *mechanism);
  return true;
}

bool kf_make_candidate(kf_arena *arena, const kf_reduction *r,
                       const unsigned char *kept, double rtol,
                       kf_candidate *candidate, kf_error *error) {
  int *index = KF_NEW(arena, int, r->species.count);
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  bool with_transport = false;
  KF_FOR_SIMULATIONS (s, r)
    with_transport |= s->kind->needs_transport;
  for (int i = 0, count = 0; i < r->species.count; i++)
    index[i] = kept[i] ? count++ : -1;
  if (!kf_make_skeletal(arena, r, kept, with_transport, &mechanism, error) ||
      kf_mechanism_model(mechanism, r->instructions, &model, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_model, (void *)model);
  *candidate = (kf_candidate){mechanism, model, index, rtol};
  return true;
}

kf_candidate kf_parent_as_candidate(const kf_reduction *r, double rtol) {
  int *index = KF_NEW(r->arena, int, r->species.count);
  for (int i = 0; i < r->species.count; i++)
    index[i] = i;
  return (kf_candidate){r->mechanism, r->model, index, rtol};
}

/* Tasks that each get an arena of their own. */
typedef struct shared_jobs {
  const kf_reduction *r;
  bool (*job)(kf_arena *arena, const void *data, int task, kf_error *error);
  const void *data;
  pthread_mutex_t lock;
  size_t first_failure;
} shared_jobs;

typedef struct one_job {
  const shared_jobs *jobs;
  int task;
} one_job;

static bool run_job(kf_arena *arena, void *data, kf_error *error) {
  const one_job *one = data;
  return one->jobs->job(arena, one->jobs->data, one->task, error);
}

static void take_job(void *data, int thread, size_t task) {
  shared_jobs *jobs = data;
  kf_error error;
  if (thread == 0)
    kf_show_stage(jobs->r);
  if (kf_arena_run(run_job, &(one_job){jobs, (int)task}, NULL, &error))
    return;
  pthread_mutex_lock(&jobs->lock);
  if (task < jobs->first_failure) {
    jobs->first_failure = task;
    *jobs->r->error = error;
  }
  pthread_mutex_unlock(&jobs->lock);
}

static bool share_jobs(shared_jobs *jobs, int count) {
  jobs->first_failure = (size_t)count;
  kf_share_tasks((size_t)count, jobs->r->threads, take_job, jobs);
  return jobs->first_failure == (size_t)count;
}

static bool predict(const kf_simulating *s, kf_points points, double *values) {
  kf_fill_with_nan(values, points.count * s->simulation->value_count);
  return !points.count || s->simulation->kind->predict(s, points, values);
}

static bool measure(const kf_simulating *s, kf_points points, double *errors) {
  const kf_simulation *simulation = s->simulation;
  const size_t width = (size_t)simulation->value_count;
  double *values = KF_NEW(s->arena, double, (size_t)points.count *width);
  if (!predict(s, points, values))
    return false;
  for (int i = 0; i < points.count; i++, values += width) {
    simulation->kind->compare(simulation, points.items[i], values, errors);
    for (int k = 0; k < kf_errors_per_point(simulation); k++, errors++) {
      const int target = k / simulation->kind->errors_per_target;
      *errors /= simulation->targets.items[target].allowed;
      *errors = fabs(*errors) < KF_NO_ANSWER ? *errors : KF_NO_ANSWER;
    }
  }
  return true;
}

/* Enough points to keep a solver's vector lanes full. */
enum { POINTS_PER_TASK = 64 };

typedef struct many_points {
  bool (*find)(const kf_simulating *s, kf_points points, double *results);
  const kf_simulation *simulation;
  const kf_candidate *candidate;
  kf_points points;
  double *results;
  int per_point;
} many_points;

static bool points_job(kf_arena *arena, const void *data, int task,
                       kf_error *error) {
  const many_points *m = data;
  const int first = task * POINTS_PER_TASK;
  const int left = m->points.count - first;
  return m->find(&(kf_simulating){arena, m->simulation, m->candidate, error},
                 (kf_points){m->points.items + first,
                             left < POINTS_PER_TASK ? left : POINTS_PER_TASK},
                 m->results + (ptrdiff_t)first * m->per_point);
}

static bool share_points(const kf_reduction *r, const many_points *m) {
  shared_jobs jobs = {r, points_job, m, .lock = PTHREAD_MUTEX_INITIALIZER};
  return share_jobs(&jobs,
                    (m->points.count + POINTS_PER_TASK - 1) / POINTS_PER_TASK);
}

bool kf_predict_points(const kf_reduction *r, const kf_simulation *simulation,
                       const kf_candidate *candidate, kf_points points,
                       double *values) {
  return share_points(r, &(many_points){predict, simulation, candidate, points,
                                        values, simulation->value_count});
}

bool kf_measure_points(const kf_reduction *r, const kf_simulation *simulation,
                       const kf_candidate *candidate, kf_points points,
                       double *errors) {
  return share_points(r,
                      &(many_points){measure, simulation, candidate, points,
                                     errors, kf_errors_per_point(simulation)});
}

double kf_largest_error(const double *errors, int count) {
  double largest = 0;
  for (int i = 0; i < count; i++)
    largest = fabs(errors[i]) > largest ? fabs(errors[i]) : largest;
  return largest;
}

int kf_fitted_error_count(const kf_reduction *r) {
  int count = 0;
  KF_FOR_SIMULATIONS (s, r)
    count += s->fitted.count * kf_errors_per_point(s);
  return count;
}

typedef struct many_trials {
  const kf_reduction *r;
  const kf_trial *trials;
  double limit;
} many_trials;

static bool trial_job(kf_arena *arena, const void *data, int task,
                      kf_error *error) {
  const many_trials *m = data;
  double *errors = m->trials[task].errors;
  kf_candidate candidate;
  if (!kf_make_candidate(arena, m->r, m->trials[task].kept, m->r->search_rtol,
                         &candidate, error))
    return false;
  KF_FOR_SIMULATIONS (s, m->r) {
    const int count = s->fitted.count * kf_errors_per_point(s);
    if (!measure(&(kf_simulating){arena, s, &candidate, error},
                 KF_POINTS_IN(s->fitted), errors))
      return false;
    if (m->trials[task].is_partial ||
        kf_largest_error(errors, count) > m->limit)
      break;
    errors += count;
  }
  return true;
}

bool kf_run_trials(kf_reduction *r, const kf_trial *trials, int count,
                   double limit) {
  const many_trials m = {r, trials, limit};
  shared_jobs jobs = {r, trial_job, &m, .lock = PTHREAD_MUTEX_INITIALIZER};
  r->trials += count;
  return share_jobs(&jobs, count);
}
