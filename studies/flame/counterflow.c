#include "studies/flame/counterflow.h"

#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/measures.h"
#include "studies/flame/refine.h"
#include "studies/flame/strain.h"
#include "studies/flame/turning_point.h"

#include <math.h>

/* Gases that do not burn at this strain rate, in 1/s, count as not burning. */
#define LEAST_STRAIN_RATE 0.1

/* Nor is a flame sought above this one. */
#define MOST_STRAIN_RATE 1e9

/* A cooler flame than this, in K, is reached from a hotter one, as in
 * weak_flame.h. Its guess could go out, above all if its fuel diffuses faster
 * than heat. */
#define HOT_FLAME 1700.0

/* The inlets do not cool a mixing layer that is less than this share of the
 * width. */
#define THIN_LAYER 0.1

/* A flame is lit if it has this share of the heating of the equilibrium gas. */
#define LIT_SHARE 0.15

/* A flame that ends with less heating than this, in K, has faded away. With a
 * hot inlet there may be no turning point. */
#define FADED 50.0

typedef struct counterflow {
  kf_flame_task *task;
  kf_flame_answer *answer;
  double fuel_share;  /* by mass, in the mixture that burns hottest */
  double heating;     /* of that mixture by its burning, in K */
  double heat_factor; /* that would make it a hot flame */
} counterflow;

/* Leaves the burnt gas in the task. Returns how much its burning heats it. */
static double burn_mixture(kf_flame_task *task, double fuel_share) {
  const kf_flame_problem *p = &task->problem;
  kf_blend(task, p->right.u, p->left.u, fuel_share, task->burnt);
  const double T = task->burnt[p->species];
  return kf_burn_to_equilibrium(task, task->burnt) ? task->burnt[p->species] - T
                                                   : 0;
}

/* Tries ratios of fuel to oxidizer from 1 outwards, so that gases which burn
 * alike in any ratio get an even one. Returns as burn_mixture does. */
static double find_hottest_mixture(counterflow *c) {
  double best = 0;
  double most = burn_mixture(c->task, 0.5);
  for (int halving = 0; halving < 6; halving++) {
    const double centre = best;
    for (int side = -1; side <= 1; side += 2) {
      const double log_ratio = centre + side * ldexp(3, -halving);
      const double heating = burn_mixture(c->task, 1 / (1 + exp(-log_ratio)));
      if (heating > 1.001 * most)
        most = heating, best = log_ratio;
    }
  }
  c->fuel_share = 1 / (1 + exp(-best));
  return burn_mixture(c->task, c->fuel_share);
}

/* The flow without viscosity or heat release. Each jet's mass flux falls as a
 * parabola to the plane where their momenta balance. */
static void guess_flow(const kf_flame_task *task, double plane,
                       kf_flame_state *s) {
  const kf_flame_problem *p = &task->problem;
  for (int j = 0; j < s->points; j++) {
    const bool is_left = s->x[j] < plane;
    const kf_inlet *jet = is_left ? &p->left : &p->right;
    const double length = is_left ? plane : task->width - plane;
    const double travelled = 1 - fabs(s->x[j] - plane) / length;
    const double mass_flux = s->strain_factor * jet->mass_flux;
    const double V_at_plane = mass_flux / (jet->density * length);
    double *flow = kf_flow_at(task, s, j);
    flow[KF_MASS_FLUX] =
        (is_left ? mass_flux : -mass_flux) * (1 - travelled * travelled);
    flow[KF_SPREAD_RATE] = V_at_plane * travelled;
    flow[KF_CURVATURE] = -jet->density * V_at_plane * V_at_plane;
    flow[KF_STRAIN_FACTOR] = s->strain_factor;
  }
}

static double stagnation_plane(const kf_flame_task *task) {
  const kf_flame_problem *p = &task->problem;
  const double left = p->left.mass_flux / sqrt(p->left.density);
  const double right = p->right.mass_flux / sqrt(p->right.density);
  return task->width * left / (left + right);
}

/* The burnt gas's, for heat. */
static double diffusivity_of(const kf_flame_task *task) {
  return task->conductance /
         kf_concentrations_of(&task->problem, task->burnt, kf_new_gas(task));
}

/* The thickness of the mixing layer. */
static double layer_at(const kf_flame_task *task, double strain_factor) {
  return sqrt(diffusivity_of(task) /
              (strain_factor * kf_given_strain_rate(task)));
}

/* Burke and Schumann's flame sheet, in a mixing layer about that plane. */
static kf_flame_state first_guess(const counterflow *c, double strain_factor) {
  const kf_flame_task *task = c->task;
  const kf_flame_problem *p = &task->problem;
  const double plane = stagnation_plane(task);
  const double layer = layer_at(task, strain_factor);
  const double at_left = erf(-plane / layer);
  const double at_right = erf((task->width - plane) / layer);
  kf_flame_state s = kf_new_state(task, 4 * task->coarse_points);
  s.strain_factor = strain_factor;
  kf_cluster_points(&s, 0, plane, task->width, layer);
  guess_flow(task, plane, &s);
  for (int j = 0; j < s.points; j++) {
    const double Z =
        (at_right - erf((s.x[j] - plane) / layer)) / (at_right - at_left);
    const bool is_rich = Z > c->fuel_share;
    kf_blend(task, is_rich ? p->left.u : p->right.u, task->burnt,
             is_rich ? (1 - Z) / (1 - c->fuel_share) : Z / c->fuel_share,
             kf_unknowns_at(task, &s, j));
  }
  kf_regrid_in_width(c->task, &s, 0);
  return s;
}

static bool is_lit(const counterflow *c) {
  return kf_heating_of(c->task, &c->answer->coarse) > LIT_SHARE * c->heating;
}

static bool is_burning(const counterflow *c) {
  return is_lit(c) && !kf_is_on_middle_branch(c->task, &c->answer->coarse);
}

/* Brings the heat of the reactions back to its true value, in stages. A stage
 * that puts the flame out is tried again in parts. Returns whether the flame is
 * steady. */
static bool cool(const counterflow *c) {
  const double longest = 0.1;
  const double shortest = 0.004;
  kf_flame_state *state = &c->answer->coarse;
  double stage = longest;
  bool is_steady = true;
  for (double left = log(c->heat_factor); left > 0;) {
    const kf_flame_state hotter = kf_copy_state(c->task, state);
    kf_multiply_heat(c->task, exp(fmax(0, left - stage)));
    is_steady =
        kf_relax(c->task, kf_counterflow_relaxation(KF_FAIR_GUESS), state);
    if (is_steady && is_lit(c))
      left -= stage;
    else if ((stage /= 3) > shortest)
      *state = hotter;
    else
      break;
  }
  return is_steady;
}

static bool relax_from_guess(const counterflow *c, double factor) {
  c->answer->coarse = first_guess(c, factor);
  kf_multiply_heat(c->task, c->heat_factor);
  const bool is_steady =
      kf_relax(c->task, kf_counterflow_relaxation(KF_ROUGH_GUESS),
               &c->answer->coarse) &&
      (!is_lit(c) || cool(c));
  kf_multiply_heat(c->task, 1);
  return is_steady;
}

/* Finds a flame at this strain factor, or else at a lower one. Returns its
 * outcome, with the flame in the answer's coarse state. The inlets quench a
 * thick layer, which may leave only a narrow range of strain that burns. */
static kf_flame_outcome light(const counterflow *c, double factor) {
  const kf_flame_task *task = c->task;
  const double given = kf_given_strain_rate(task);
  for (factor = fmin(factor, MOST_STRAIN_RATE / given);;) {
    const bool is_steady = relax_from_guess(c, factor);
    if (is_steady && is_burning(c))
      return KF_FLAME_BURNS;
    if (task->stopped || factor * given < LEAST_STRAIN_RATE ||
        layer_at(task, factor) > task->width)
      return is_steady && !is_lit(c) ? KF_NO_FLAME : KF_FLAME_NOT_CONVERGED;
    factor /= layer_at(task, factor / 8) < THIN_LAYER * task->width ? 8 : 1.7;
  }
}

static bool start_from(const counterflow *c, const kf_flame_state *neighbour) {
  kf_flame_task *task = c->task;
  kf_flame_state *state = &c->answer->coarse;
  *state = kf_copy_state(task, neighbour);
  for (int j = 0; j < state->points; j++)
    state->x[j] *= task->width / neighbour->x[state->points - 1];
  state->anchor = -1;
  state->strain_factor = 1;
  guess_flow(task, stagnation_plane(task), state);
  return kf_relax(task, kf_counterflow_relaxation(KF_GOOD_GUESS), state) &&
         is_burning(c);
}

/* Near the turning point, a finer grid's flame may fall on the middle branch.
 */
static bool solve_on_grid(kf_flame_task *task, kf_flame_state *state,
                          double results[KF_JUDGED_RESULTS]) {
  if (!kf_settle_on_grid(
          task, kf_counterflow_relaxation(KF_GOOD_GUESS).flame_time, state) ||
      kf_heating_of(task, state) < KF_LEAST_HEATING ||
      kf_is_on_middle_branch(task, state))
    return false;
  kf_measure_heating(task, state, results);
  return true;
}

static bool refine_flame(const counterflow *c) {
  double results[KF_JUDGED_RESULTS] = {0};
  kf_flame_answer *answer = c->answer;
  if (!kf_refine(c->task, solve_on_grid, &answer->coarse, results, answer))
    return false;
  answer->result.peak_temperature = results[0];
  answer->result.heat_release = results[1];
  answer->result.strain_rate = kf_given_strain_rate(c->task);
  return true;
}

/* From a coarse flame that is near extinction. */
static bool refine_extinction(const counterflow *c) {
  double results[KF_JUDGED_RESULTS] = {0};
  kf_flame_answer *answer = c->answer;
  kf_flame_state start = kf_copy_state(c->task, &answer->coarse);
  if (!kf_refine(c->task, kf_find_turning_point, &start, results, answer))
    return false;
  answer->result.strain_rate = results[0] * kf_given_strain_rate(c->task);
  return true;
}

/* A coarse grid can misplace extinction, so one near the given strain is
 * refined before it is believed. */
static kf_flame_outcome try_flame(const counterflow *c) {
  kf_flame_state *state = &c->answer->coarse;
  const kf_flame_outcome lit = light(c, 1);
  if (lit != KF_FLAME_BURNS)
    return lit;
  if (kf_raise_strain(c->task, state, 1) && refine_flame(c))
    return KF_FLAME_BURNS;
  kf_raise_strain(c->task, state, HUGE_VAL);
  if (state->strain_factor < 1 && kf_heating_of(c->task, state) < FADED)
    return KF_NO_FLAME;
  const kf_flame_result *found = &c->answer->result;
  return refine_extinction(c) && found->strain_rate * (1 - found->error) <
                                     kf_given_strain_rate(c->task)
             ? KF_NO_FLAME
             : KF_FLAME_NOT_CONVERGED;
}

/* The given velocities set only a ratio, so the search starts from a thin
 * layer. */
static kf_flame_outcome try_extinction(const counterflow *c) {
  const double too_thick = layer_at(c->task, 1) / (THIN_LAYER * c->task->width);
  kf_flame_state *state = &c->answer->coarse;
  const kf_flame_outcome lit = light(c, too_thick * too_thick);
  if (lit != KF_FLAME_BURNS)
    return lit;
  kf_raise_strain(c->task, state, HUGE_VAL);
  if (kf_heating_of(c->task, state) < FADED)
    return KF_FLAME_AUTOIGNITES;
  return refine_extinction(c) ? KF_FLAME_BURNS : KF_FLAME_NOT_CONVERGED;
}

static kf_flame_outcome solve(kf_flame_task *task,
                              const kf_flame_state *neighbour,
                              kf_flame_outcome (*attempt)(const counterflow *),
                              kf_flame_answer *answer) {
  counterflow c = {.task = task, .answer = answer};
  kf_flame_outcome outcome = KF_FLAME_NOT_CONVERGED;
  c.heating = find_hottest_mixture(&c);
  if (c.heating < KF_LEAST_HEATING)
    return KF_NO_FLAME;
  c.heat_factor = 1 + fmax(0, HOT_FLAME - kf_burnt_T(task)) / c.heating;
  task->burnt[task->problem.species] = fmax(kf_burnt_T(task), HOT_FLAME);
  task->conductance = kf_conductance_of(task, task->burnt);
  task->coarse_points = kf_coarse_points(0);
  if (neighbour && start_from(&c, neighbour) && refine_flame(&c))
    return KF_FLAME_BURNS;
  for (int i = 0; i < KF_COARSE_GRIDS && outcome == KF_FLAME_NOT_CONVERGED;
       i++) {
    task->coarse_points = kf_coarse_points(i);
    outcome = attempt(&c);
  }
  return outcome;
}

kf_flame_outcome kf_solve_counterflow(kf_flame_task *task,
                                      const kf_flame_state *neighbour,
                                      kf_flame_answer *answer) {
  return solve(task, neighbour, try_flame, answer);
}

kf_flame_outcome kf_solve_extinction(kf_flame_task *task,
                                     const kf_flame_state *neighbour,
                                     kf_flame_answer *answer) {
  (void)neighbour; /* most of the work is the way up to extinction */
  return solve(task, NULL, try_extinction, answer);
}
