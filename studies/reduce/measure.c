#include "studies/reduce/measure.h"

#include "studies/reduce/jobs.h"
#include "support/not_a_number.h"

#include <math.h>

static bool predict(const kf_simulation_call *s, kf_points points,
                    double *values) {
  kf_fill_with_nan(values, points.count * s->simulation->value_count);
  return !points.count || s->simulation->kind->predict(s, points, values);
}

static bool measure(const kf_simulation_call *s, kf_points points,
                    double *errors) {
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
  bool (*find)(const kf_simulation_call *s, kf_points points, double *results);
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
  return m->find(
      &(kf_simulation_call){arena, m->simulation, m->candidate, error},
      (kf_points){m->points.items + first,
                  left < POINTS_PER_TASK ? left : POINTS_PER_TASK},
      m->results + (ptrdiff_t)first * m->per_point);
}

static bool share_points(const kf_reduction *r, const many_points *m) {
  return kf_share_jobs(r, points_job, m,
                       (m->points.count + POINTS_PER_TASK - 1) /
                           POINTS_PER_TASK);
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
    count += kf_errors_when_fitted(s);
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
  candidate.is_trial = true;
  KF_FOR_SIMULATIONS (s, m->r) {
    const int count = kf_errors_when_fitted(s);
    if (!measure(&(kf_simulation_call){arena, s, &candidate, error},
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
  r->trials += count;
  return kf_share_jobs(r, trial_job, &m, count);
}
