#include "studies/flame/lighting.h"

#include "studies/flame/gas.h"
#include "studies/flame/grid.h"
#include "studies/flame/strain.h"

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
static double find_hottest_mixture(kf_counterflow *c) {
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

bool kf_prepare_counterflow(kf_counterflow *c) {
  kf_flame_task *task = c->task;
  c->heating = find_hottest_mixture(c);
  if (c->heating < KF_LEAST_HEATING)
    return false;
  c->heat_factor = 1 + fmax(0, HOT_FLAME - kf_burnt_T(task)) / c->heating;
  task->burnt[task->problem.species] = fmax(kf_burnt_T(task), HOT_FLAME);
  task->conductance = kf_conductance_of(task, task->burnt);
  return true;
}

static double stagnation_plane(const kf_flame_task *task) {
  const kf_flame_problem *p = &task->problem;
  const double left = p->left.mass_flux / sqrt(p->left.density);
  const double right = p->right.mass_flux / sqrt(p->right.density);
  return task->width * left / (left + right);
}

/* Each jet's mass flux falls as a parabola to the plane where their momenta
 * balance. */
void kf_guess_flow(const kf_flame_task *task, kf_flame_state *s) {
  const double plane = stagnation_plane(task);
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

double kf_thin_layer_factor(const kf_flame_task *task) {
  const double too_thick = layer_at(task, 1) / (THIN_LAYER * task->width);
  return too_thick * too_thick;
}

/* Burke and Schumann's flame sheet, in a mixing layer about that plane. */
static kf_flame_state first_guess(const kf_counterflow *c,
                                  double strain_factor) {
  const kf_flame_task *task = c->task;
  const kf_flame_problem *p = &task->problem;
  const double plane = stagnation_plane(task);
  const double layer = layer_at(task, strain_factor);
  const double at_left = erf(-plane / layer);
  const double at_right = erf((task->width - plane) / layer);
  kf_flame_state s = kf_new_state(task, 4 * task->coarse_points);
  s.strain_factor = strain_factor;
  kf_cluster_points(&s, 0, plane, task->width, layer);
  kf_guess_flow(task, &s);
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

static bool is_lit(const kf_counterflow *c) {
  return kf_heating_of(c->task, &c->answer->coarse) > LIT_SHARE * c->heating;
}

bool kf_counterflow_burns(const kf_counterflow *c) {
  return is_lit(c) && !kf_is_on_middle_branch(c->task, &c->answer->coarse);
}

/* A flame is easier to light with more heat, and with its weaker jet strong
 * enough to keep it off that inlet. These are the logarithms of the two
 * factors. */
typedef struct help {
  double heat, jet;
  kf_inlet *weaker;
  double mass_flux; /* that jet's true one */
} help;

static help help_for(const kf_counterflow *c, double strain_factor) {
  kf_flame_task *task = c->task;
  const double plane = stagnation_plane(task);
  const double near = fmin(plane, task->width - plane);
  const double wanted =
      fmin(3 * layer_at(task, strain_factor), task->width / 2);
  const double odds =
      wanted / (task->width - wanted) * (task->width - near) / near;
  kf_inlet *weaker = plane == near ? &task->problem.left : &task->problem.right;
  return (help){log(c->heat_factor), fmax(0, log(odds)), weaker,
                weaker->mass_flux};
}

static void give_help(const kf_counterflow *c, const help *h) {
  kf_multiply_heat(c->task, exp(h->heat));
  h->weaker->mass_flux = h->mass_flux * exp(h->jet);
}

/* Brings one of the logarithms back to 0, in stages. A stage that puts the
 * flame out is tried again in parts. Returns whether the last state is steady.
 */
static bool withdraw(const kf_counterflow *c, help *h, double *amount,
                     double stage) {
  const double shortest = stage / 25;
  kf_flame_state *state = &c->answer->coarse;
  while (*amount > 0) {
    const kf_flame_state lit = kf_copy_state(c->task, state);
    const double before = *amount;
    *amount = fmax(0, before - stage);
    give_help(c, h);
    const bool is_steady =
        kf_relax(c->task, kf_counterflow_relaxation(KF_FAIR_GUESS), state);
    if (is_steady && is_lit(c))
      continue;
    stage /= 3;
    if (stage < shortest)
      return is_steady;
    *state = lit;
    *amount = before;
  }
  return true;
}

static bool relax_from_guess(const kf_counterflow *c, double factor) {
  help h = help_for(c, factor);
  give_help(c, &h);
  c->answer->coarse = first_guess(c, factor);
  const bool is_steady =
      kf_relax(c->task, kf_counterflow_relaxation(KF_ROUGH_GUESS),
               &c->answer->coarse) &&
      (!is_lit(c) || withdraw(c, &h, &h.jet, 0.4)) &&
      (!is_lit(c) || withdraw(c, &h, &h.heat, 0.1));
  const bool is_true_flame = h.heat == 0 && h.jet == 0;
  h.heat = h.jet = 0;
  give_help(c, &h);
  /* A flame that went out with help may still count as lit by the true strain.
   */
  return is_steady && (is_true_flame || !is_lit(c));
}

/* The inlets quench a thick layer, which may leave only a narrow range of
 * strain that burns. */
kf_flame_outcome kf_light_counterflow(const kf_counterflow *c, double factor) {
  const kf_flame_task *task = c->task;
  const double given = kf_given_strain_rate(task);
  int tries = 0;
  int gone_out = 0; /* the rest did not converge */
  for (factor = fmin(factor, MOST_STRAIN_RATE / given);;) {
    const bool is_steady = relax_from_guess(c, factor);
    if (is_steady && kf_counterflow_burns(c))
      return KF_FLAME_BURNS;
    tries++;
    gone_out += is_steady && !is_lit(c);
    if (task->stopped || factor * given < LEAST_STRAIN_RATE ||
        layer_at(task, factor) > task->width)
      return 2 * gone_out >= tries ? KF_NO_FLAME : KF_FLAME_NOT_CONVERGED;
    factor /= layer_at(task, factor / 8) < THIN_LAYER * task->width ? 8 : 1.7;
  }
}
