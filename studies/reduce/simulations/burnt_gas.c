#include "studies/reduce/simulations/burnt_gas.h"

#include "studies/reduce/simulations/closed_reactor.h"

#include <math.h>

/* The gas is sampled at these multiples of the parent's delay, or at the run's
 * end if that comes first. T takes only the last two, since the gas may still
 * be burning at the first. */
static const double sample_times[] = {2, 10, HUGE_VAL};

/* A point's values are the parent's delay, and then each target's samples. A
 * species has its peak too. */
enum { SAMPLES = KF_COUNT(sample_times), T_SAMPLES = 2 };
enum { PEAK = SAMPLES, PER_SPECIES };

int kf_count_burnt_gas_values(const kf_simulation *simulation) {
  return 1 + kf_errors_per_point(simulation);
}

static bool fill_in_delays(const kf_simulating *s, kf_points points,
                           double *values) {
  double *delays = KF_NEW(s->arena, double, points.count);
  const bool is_parent = !points.items[0]->expected;
  if (is_parent && !kf_predict_delays(s, points, delays))
    return false;
  for (int i = 0; i < points.count; i++, values += s->simulation->value_count)
    values[0] = is_parent ? delays[i] : points.items[i]->expected[0];
  return true;
}

static bool has_apparatus(const kf_run *run) {
  return run->volume_points || run->pressure_rise != 0 || run->heat_loss != 0;
}

/* One point's reactor, on its way from sample to sample. */
typedef struct history {
  const kf_simulating *s;
  kf_solver *solver;
  const kf_point *point;
  double *y;
  double start; /* of the present part of the run */
  kf_status status;
} history;

/* An apparatus follows the clock, so with one the run starts again. */
static void run_on(history *h, kf_run run) {
  const double end = run.end;
  if (h->start == 0 || has_apparatus(&run)) {
    kf_state_for(h->s, h->point, h->y);
    h->start = 0;
  }
  run.end -= h->start;
  if (run.end > 0)
    h->status = kf_solver_integrate(h->solver, h->y, &run, h->s->error);
  h->start = end;
}

static kf_run run_to_T_sample(const kf_simulation *simulation,
                              const double *values, int sample) {
  return kf_run_until(simulation,
                      values[0] * sample_times[SAMPLES - T_SAMPLES + sample]);
}

static bool sample_T_one_by_one(history *h, kf_points points, double *values) {
  const kf_simulation *simulation = h->s->simulation;
  for (int i = 0; i < points.count; i++, values += simulation->value_count) {
    *h = (history){h->s, h->solver, points.items[i], h->y, 0, KF_OK};
    for (int k = 0; k < T_SAMPLES && h->status == KF_OK; k++) {
      run_on(h, run_to_T_sample(simulation, values, k));
      values[1 + k] = h->status == KF_OK ? h->y[0] : (double)NAN;
    }
    if (!kf_was_tried(h->status))
      return false;
  }
  return true;
}

/* As cells, the points share the vector lanes. */
static bool sample_T_together(const kf_simulating *s, kf_solver *solver,
                              kf_points points, double *values) {
  const size_t width = (size_t)s->simulation->value_count;
  const kf_point_cells b = kf_make_cells(s, points);
  double *reached = KF_NEW(s->arena, double, points.count);
  for (int k = 0; k < T_SAMPLES; k++) {
    for (size_t i = 0; i < b.count; i++) {
      b.dt[i] = run_to_T_sample(s->simulation, values + i * width, k).end -
                reached[i];
      reached[i] += b.dt[i];
    }
    if (!kf_advance_cells(s, solver, &b))
      return false;
    for (size_t i = 0; i < b.count; i++)
      if (b.status[i] == KF_CELL_OK)
        values[i * width + 1 + (size_t)k] = b.y[i * b.size];
  }
  return true;
}

static bool predict_burnt_T(const kf_simulating *s, kf_points points,
                            double *values) {
  history h = {s, .y = KF_NEW(s->arena, double, kf_size_for(s))};
  return fill_in_delays(s, points, values) &&
         kf_solver_of_candidate(s, NULL, &h.solver) &&
         (has_apparatus(&s->simulation->run)
              ? sample_T_one_by_one(&h, points, values)
              : sample_T_together(s, h.solver, points, values));
}

/* The error counts against the whole rise in T. A wall or a piston may cool the
 * gas again, so the rise is at least that which marks an ignition. */
static void compare_burnt_T(const kf_simulation *simulation,
                            const kf_point *point, const double *values,
                            double *errors) {
  const double least = has_apparatus(&simulation->run) ? 400 : 1;
  for (int k = 0; k < T_SAMPLES; k++)
    errors[k] = (values[1 + k] - point->expected[1 + k]) /
                fmax(fabs(point->expected[1 + k] - point->y[0]), least);
}

static bool trace_to_the_end(const kf_simulating *s, const kf_point *point,
                             kf_observer observer) {
  return kf_trace_until(s, point, HUGE_VAL, observer);
}

const kf_simulation_kind kf_burnt_T_simulation = {predict_burnt_T,
                                                  compare_burnt_T,
                                                  trace_to_the_end,
                                                  .errors_per_target =
                                                      T_SAMPLES,
                                                  .lack = "does not ignite",
                                                  .lattice = {2, 2, 2},
                                                  .checks = 60,
                                                  .shown = T_SAMPLES,
                                                  .label = "Final T (K)"};

/* A species' last three steps, which locate its peak between them. */
typedef struct recent {
  double t[3], X[3];
} recent;

typedef struct species_history {
  history run;
  recent *recents; /* for each target */
  double *values;  /* those of the targets */
} species_history;

static double fraction_of_target(const kf_simulating *s, int target,
                                 const double *y) {
  const int species = s->simulation->targets.items[target].species;
  return y[1 + s->candidate->index[species]] / kf_total_of(s, y);
}

/* The top of the parabola through the three, if the middle is the highest. */
static double top_of(const recent *r) {
  if (!(r->X[1] > r->X[0] && r->X[1] > r->X[2] && r->t[1] > r->t[0]))
    return r->X[2];
  const double before = (r->X[1] - r->X[0]) / (r->t[1] - r->t[0]);
  const double after = (r->X[2] - r->X[1]) / (r->t[2] - r->t[1]);
  const double curvature = (after - before) / (r->t[2] - r->t[0]);
  const double slope = before + curvature * (r->t[1] - r->t[0]);
  return r->X[1] - slope * slope / (4 * curvature);
}

static void follow_peaks(void *data, double t, const double *y) {
  const species_history *h = data;
  const kf_simulating *s = h->run.s;
  if (t == 0 && h->run.start > 0)
    return;
  for (int k = 0; k < s->simulation->targets.count; k++) {
    recent *r = &h->recents[k];
    double *peak = &h->values[k * PER_SPECIES + PEAK];
    const double X = fraction_of_target(s, k, y);
    *r = t == 0 ? (recent){{0, 0, 0}, {X, X, X}}
                : (recent){{r->t[1], r->t[2], h->run.start + t},
                           {r->X[1], r->X[2], X}};
    *peak = fmax(*peak, top_of(r));
  }
}

static void sample_species(species_history *h, double delay) {
  const kf_simulating *s = h->run.s;
  for (int i = 0; i < SAMPLES; i++) {
    kf_run run = kf_run_until(s->simulation, sample_times[i] * delay);
    run.observe = follow_peaks;
    run.data = h;
    run_on(&h->run, run);
    if (h->run.status != KF_OK)
      return;
    for (int k = 0; k < s->simulation->targets.count; k++)
      h->values[k * PER_SPECIES + i] = fraction_of_target(s, k, h->run.y);
  }
}

static bool predict_species(const kf_simulating *s, kf_points points,
                            double *values) {
  double *y = KF_NEW(s->arena, double, kf_size_for(s));
  recent *recents = KF_NEW(s->arena, recent, s->simulation->targets.count);
  kf_solver *solver = NULL;
  if (!fill_in_delays(s, points, values) ||
      !kf_solver_of_candidate(s, NULL, &solver))
    return false;
  for (int i = 0; i < points.count; i++, values += s->simulation->value_count) {
    species_history h = {
        {s, solver, points.items[i], y, 0, KF_OK}, recents, values + 1};
    sample_species(&h, values[0]);
    if (!kf_was_tried(h.run.status))
      return false;
  }
  return true;
}

/* The error in a mole fraction below a part per million counts against that. */
static void compare_species(const kf_simulation *simulation,
                            const kf_point *point, const double *values,
                            double *errors) {
  for (int k = 1; k < simulation->value_count; k++)
    errors[k - 1] =
        (values[k] - point->expected[k]) / fmax(point->expected[k], 1e-6);
}

const kf_simulation_kind kf_species_simulation = {predict_species,
                                                  compare_species,
                                                  trace_to_the_end,
                                                  .errors_per_target =
                                                      PER_SPECIES,
                                                  .lack = "does not ignite",
                                                  .lattice = {3, 2, 3},
                                                  .checks = 100,
                                                  .shown = 1 + PEAK,
                                                  .label = "Peak mole fraction",
                                                  .is_logarithmic = true};
