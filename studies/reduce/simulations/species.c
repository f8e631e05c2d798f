/* The targets that are species. */
#include "studies/reduce/simulations/burnt_gas.h"

/* Each has its peak after its samples. */
enum { PEAK = KF_SAMPLES, PER_SPECIES };

/* A species' last three steps, which locate its peak between them. */
typedef struct recent {
  double t[3], X[3];
} recent;

typedef struct species_history {
  kf_sampled_reactor run;
  recent *recents; /* for each target */
  double *values;  /* those of the targets */
} species_history;

static double fraction_of_target(const kf_simulation_call *s, int target,
                                 const double *y) {
  const int species = s->simulation->targets.items[target].species;
  return y[1 + s->candidate->index[species]] /
         kf_total_concentration_of(s->candidate->model, y);
}

/* The top of the parabola through the three, if the middle is the highest. */
static double top_of(const recent *r) {
  if (!(r->X[1] > r->X[0] && r->X[1] > r->X[2] && r->t[1] > r->t[0]))
    return r->X[2];
  const double before = (r->X[1] - r->X[0]) / (r->t[1] - r->t[0]);
  const double after = (r->X[2] - r->X[1]) / (r->t[2] - r->t[1]);
  const double curvature = (after - before) / (r->t[2] - r->t[0]);
  const double dXdt = before + curvature * (r->t[1] - r->t[0]);
  return r->X[1] - dXdt * dXdt / (4 * curvature);
}

static void follow_peaks(void *data, double t, const double *y) {
  const species_history *h = data;
  const kf_simulation_call *s = h->run.s;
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
  const kf_simulation_call *s = h->run.s;
  for (int i = 0; i < KF_SAMPLES; i++) {
    kf_run run = kf_run_to_sample(s->simulation, delay, i);
    run.observe = follow_peaks;
    run.data = h;
    kf_run_on(&h->run, run);
    if (h->run.status != KF_OK)
      return;
    for (int k = 0; k < s->simulation->targets.count; k++)
      h->values[k * PER_SPECIES + i] = fraction_of_target(s, k, h->run.y);
  }
}

static bool predict_species(const kf_simulation_call *s, kf_points points,
                            double *values) {
  double *y = KF_NEW(s->arena, double, kf_candidate_size(s));
  recent *recents = KF_NEW(s->arena, recent, s->simulation->targets.count);
  kf_solver *solver = NULL;
  if (!kf_fill_in_delays(s, points, values) ||
      !kf_solver_of_candidate(s, NULL, &solver))
    return false;
  for (int i = 0; i < points.count; i++, values += s->simulation->value_count) {
    species_history h = {
        {s, solver, points.items[i], y, 0, KF_OK}, recents, values + 1};
    sample_species(&h, values[0]);
    if (!kf_is_outcome_of_solve(h.run.status))
      return false;
  }
  return true;
}

/* An error is relative to the mole fraction plus a part per million. Before the
 * end, an intermediate may be decaying exponentially, and its relative error
 * then grows without meaning. So there a hundredth of its peak is added too. */
static void compare_species(const kf_simulation *simulation,
                            const kf_point *point, const double *values,
                            double *errors) {
  for (int k = 0; k < simulation->targets.count; k++) {
    const ptrdiff_t first = 1 + (ptrdiff_t)k * PER_SPECIES;
    const double *expected = point->expected + first;
    for (int i = 0; i < PER_SPECIES; i++) {
      const double least =
          1e-6 + (i < KF_SAMPLES - 1 ? 0.01 * expected[PEAK] : 0);
      *errors++ =
          (values[first + i] - expected[i]) / (fabs(expected[i]) + least);
    }
  }
}

const kf_simulation_kind kf_species_simulation = {
    predict_species,
    compare_species,
    kf_trace_to_the_end,
    .errors_per_target = PER_SPECIES,
    .no_result = "does not ignite",
    .lattice = {3, 2, 3},
    .checks = 200,
    .edge_points = 17,
    .shown = 1 + PEAK,
    .label = "Peak mole fraction",
    .is_logarithmic = true};
