#include "studies/flame/burner.h"

#include "studies/flame/domain.h"
#include "studies/flame/free_flame.h"
#include "studies/flame/grid.h"
#include "studies/flame/measures.h"
#include "studies/flame/refine.h"
#include "studies/flame/relax.h"

#include <math.h>

/* Below this share of the adiabatic rise in T, the flame has gone out or has
 * left the domain. */
#define LEAST_BURNT 0.1

/* In thicknesses of the free flame. The burnt gas may go on reacting, so the
 * width is a part of the problem, and must not depend on the tolerance. */
#define USUAL_WIDTH 200.0

static bool is_burning(const kf_flame_task *task, const kf_flame_state *state) {
  const double T0 = task->problem.left.T;
  return kf_T_at(task, state, kf_hottest_point(task, state)) - T0 >
         LEAST_BURNT * (kf_burnt_T(task) - T0);
}

static double flame_time(const kf_flame_task *task,
                         const kf_flame_state *state) {
  return is_burning(task, state) ? kf_premixed_flame_time(task, state) : 0;
}

/* The free flame, with the burner where it would take the heat by which a
 * typical flame must be cooled to be this slow. */
static kf_flame_state first_guess(kf_flame_task *task,
                                  const kf_flame_state *free_flame,
                                  double mass_flux) {
  const kf_inlet *inlet = &task->problem.left;
  const double zeldovich_number = 8;
  const double lost =
      fmax(0.01, 2 / zeldovich_number *
                     log(kf_mass_flux_of(task, free_flame) / mass_flux));
  const double cooling = lost * (kf_burnt_T(task) - inlet->T);
  kf_flame_state s = kf_copy_state(task, free_flame);
  int burner = 0;
  while (burner < s.anchor &&
         kf_T_at(task, &s, burner + 1) < inlet->T + cooling)
    burner++;
  const double excess = kf_T_at(task, &s, burner) - inlet->T;
  for (int j = 0; j < s.points; j++) {
    double *flow = kf_flow_at(task, &s, j);
    s.x[j] -= free_flame->x[burner];
    flow[KF_TEMPERATURE] = fmax(inlet->T, flow[KF_TEMPERATURE] - excess);
  }
  kf_regrid_in_width(task, &s, 0);
  return s;
}

static void set_mass_flux(const kf_flame_task *task, kf_flame_state *state,
                          double mass_flux) {
  state->mass_flux = mass_flux;
  for (int j = 0; j < state->points; j++)
    kf_flow_at(task, state, j)[KF_MASS_FLUX] = mass_flux;
}

/* A slow flame is reached from a faster one, in stages. */
static bool find_coarse_flame(kf_flame_task *task,
                              const kf_flame_state *free_flame,
                              kf_flame_state *state) {
  const double wanted = task->problem.left.mass_flux;
  double mass_flux = fmax(wanted, kf_mass_flux_of(task, free_flame) / 2);
  *state = first_guess(task, free_flame, mass_flux);
  for (;;) {
    set_mass_flux(task, state, mass_flux);
    const bool burns = kf_relax(
        task, (kf_relaxation){flame_time, kf_regrid_in_width, KF_FAIR_GUESS},
        state);
    if (!burns || mass_flux == wanted)
      return burns;
    mass_flux = fmax(wanted, mass_flux / 2);
  }
}

static bool solve_on_grid(kf_flame_task *task, kf_flame_state *state,
                          double results[KF_JUDGED_RESULTS]) {
  const bool solved = kf_settle_on_grid(task, flame_time, state);
  kf_measure_heating(task, state, results);
  return solved;
}

/* Near blow-off, a coarse grid may be unable to hold the flame. */
static kf_flame_outcome stabilise(kf_flame_task *task,
                                  kf_flame_answer *answer) {
  const kf_flame_state free_flame = answer->fine;
  const kf_inlet *inlet = &task->problem.left;
  const double share =
      inlet->mass_flux / (inlet->density * answer->result.speed);
  const double speed_error = answer->result.error;
  double results[KF_JUDGED_RESULTS] = {0};
  kf_flame_state state = free_flame;
  if (share >= 1)
    return KF_FLAME_BLOWS_OFF;
  task->domain_error = 0;
  if (task->width == 0)
    task->width = USUAL_WIDTH * kf_thickness_of(task, &free_flame);
  for (int i = 0; i < KF_COARSE_GRIDS && !task->stopped; i++) {
    task->coarse_points = kf_coarse_points(i);
    if (find_coarse_flame(task, &free_flame, &state) &&
        kf_refine(task, solve_on_grid, &state, results, answer)) {
      answer->result.peak_temperature = results[0];
      answer->result.heat_release = results[1];
      return KF_FLAME_BURNS;
    }
  }
  if (share > 1 - speed_error)
    return KF_FLAME_BLOWS_OFF;
  return is_burning(task, &state) ? KF_FLAME_NOT_CONVERGED : KF_NO_FLAME;
}

kf_flame_outcome kf_solve_burner_flame(kf_flame_task *task,
                                       const kf_flame_state *neighbour,
                                       kf_flame_answer *answer) {
  task->problem.type = KF_FREE_FLAME;
  const kf_flame_outcome outcome = kf_solve_free_flame(task, neighbour, answer);
  task->problem.type = KF_BURNER_FLAME;
  return outcome == KF_FLAME_BURNS ? stabilise(task, answer) : outcome;
}
