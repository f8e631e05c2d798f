/* Validates the result of a try against what the cell must conserve. A small
 * drift is corrected, and a large one fails the try. */
#pragma once

#include "kernels/cell/elements.h"
#include "kernels/cell/energy.h"
#include "kernels/cell/undershoot.h"

/* A mole fraction that is far beyond any flow solver's undershoots. */
#define KF_RUNAWAY_UNDERSHOOT 1e-4

/* Whether each step of the present try must be shown to kf_must_stop. */
KF_INLINE bool kf_is_guarded(const kf_cell_task *task) {
  return task->has_undershoot && !task->retries &&
         KF_RULE(STOP_GROWING_UNDERSHOOT);
}

/* Whether a guarded try, which has got as far as y, has run away. A smaller
 * undershoot can grow for a while and then vanish, as in the true solution. */
KF_KERNEL bool kf_must_stop(const kf_cell_context *c, kf_cell_task *task,
                            const kf_datum *y) {
  if (kf_undershoot_grew(c, task, y, KF_RUNAWAY_UNDERSHOOT))
    task->flaw = KF_UNDERSHOOT_GREW;
  return task->flaw != KF_NO_FLAW;
}

/* A step of exprb4 takes three source terms and a Jacobian. */
KF_INLINE bool kf_cost_more_steps_than(const kf_cell_task *task, int steps) {
  return (kf_scalar)(kf_real)(11 * steps) < kf_cost_of(task);
}

/* Most of a flow's cells take a few steps over a few collisions. Their drift is
 * then far inside the limits, and the tests would take a good share of their
 * time. But round-off in the fastest rates adds up over a long dt, and GMRES
 * conserves only to its own tolerance. */
KF_INLINE bool kf_may_lose_atoms(const kf_cell_context *c,
                                 const kf_cell_task *task) {
  return c->tests_every_result ||
         (KF_SCALAR_OF(1000) < KF_COLLISIONS(task->total, task->dt) &&
          KF_RULE(TEST_ATOMS_IF_LONG)) ||
         (c->settings->linear_solver == KF_GMRES &&
          KF_RULE(TEST_ATOMS_IF_GMRES));
}

/* Errors in T add up over many steps, or over a large change in T. A fixed step
 * is left its own error, so that the method shows its order. */
KF_INLINE bool kf_may_lose_energy(const kf_cell_context *c,
                                  const kf_cell_task *task, const kf_datum *y) {
  return (c->tests_every_result || kf_cost_more_steps_than(task, 15) ||
          KF_C(0.1) * y[0] < kf_magnitude(y[0] - task->tried.y[0])) &&
         !task->has_energy && !c->base.isothermal && !c->has_apparatus &&
         c->settings->step == 0;
}

/* However loose rtol is, auto holds the energy to 1e-3, since it can try again.
 */
KF_INLINE kf_real kf_rtol_of_energy(const kf_cell_context *c) {
  const double rtol = c->settings->rtol;
  return (kf_real)(rtol > 1e-3 && kf_is_automatic(c->settings) ? 1e-3 : rtol);
}

/* Returns false if the drift is over 100 rtol, which means a wrong solve. At
 * the tightest tolerances, round-off alone would pass that limit. */
KF_KERNEL bool kf_validate_elements(const kf_cell_context *c,
                                    kf_cell_task *task, kf_datum *y,
                                    bool strict) {
  const kf_cell_input input = task->tried;
  const kf_scalar density_ratio = kf_density_ratio(c, input.y, y);
  KF_SHARED_FOR (i, 1, kf_unknowns(&c->gas)) {
    c->target[i] = density_ratio * input.y[i];
    if (task->forced)
      c->target[i] += task->dt * input.forcing[i];
  };
  const kf_scalar drift = kf_element_drift(c, y);
  if (!kf_above_zero(drift))
    return true;
  const kf_scalar rtol = kf_greater((kf_scalar)(kf_real)c->settings->rtol,
                                    (kf_scalar)KF_NEGLIGIBLE);
  if (!(drift < KF_C(100) * rtol))
    return false;
  /* A gas that has burnt to CO2 and H2O alone has no species left that could
   * change one element by itself. A drift within the tolerance then stays. */
  if (!kf_restore_elements(c, false, y) && (strict || !(drift < rtol)))
    return false;
  kf_restore_pressure(c, input.y, y);
  task->remedies |= KF_ATOMS_RESTORED;
  return true;
}

/* Whether y's T differs from that of `balanced`, which the first law gives, by
 * over 50 rtol of Cv T. The equation for T rightly misses the thermo's jumps at
 * its midpoint temperatures, as Cantera's does, so those are allowed for. */
KF_INLINE bool kf_has_lost_energy(const kf_cell_context *c, const kf_datum *y,
                                  const kf_datum *balanced) {
  const kf_gas_link *gas = &c->gas;
  const bool enthalpy = c->base.in_enthalpy;
  const kf_scalar error = kf_magnitude(balanced[0] - y[0]);
  const kf_scalar tolerance = kf_rtol_of_energy(c) * y[0];
  if (error < tolerance)
    return false;
  const kf_scalar allowed_per_kg = KF_C(50) * tolerance *
                                       kf_heat_capacity_in(gas, enthalpy, y) /
                                       kf_density_in(gas, y) +
                                   (kf_real)gas->mixture->midpoint_jump;
  return allowed_per_kg * kf_density_in(gas, balanced) <
         error * kf_heat_capacity_in(gas, enthalpy, balanced);
}

/* Whether the gas y, if it were hotter, would have no heat capacity. An
 * integrator can step right over that point. It overwrites y[0]. */
KF_INLINE bool kf_energy_has_a_maximum(const kf_gas_link *gas, kf_datum *y) {
  while (kf_is_physical_gas(gas, y) && !kf_lacks_heat_capacity(gas, y))
    y[0] *= KF_SCALAR_OF(1.05);
  return kf_is_physical_gas(gas, y);
}

/* Whether y has the energy of the start to within half of what is allowed, as
 * nearly every result does. This spares them the search for T. */
KF_INLINE bool kf_energy_is_close(const kf_cell_context *c,
                                  const kf_datum *start, const kf_datum *y) {
  const bool enthalpy = c->base.in_enthalpy;
  kf_scalar capacity;
  const kf_scalar energy =
      KF_ASK_THERMO(&c->gas, energy_density, enthalpy, y, &capacity);
  const kf_scalar expected =
      kf_energy_in(&c->gas, enthalpy, start) * kf_density_ratio(c, start, y);
  return kf_magnitude(energy - expected) <
         KF_C(25) * kf_rtol_of_energy(c) * capacity * y[0];
}

KF_KERNEL int kf_validate_energy(const kf_cell_context *c, kf_cell_task *task,
                                 kf_datum *y) {
  const int size = kf_unknowns(&c->gas);
  kf_datum *balanced = c->trial;
  if (!task->forced && kf_energy_is_close(c, task->tried.y, y))
    return KF_DONE;
  kf_copy_values(y, balanced, size);
  if (!kf_restore_energy(c, task, task->tried.y, balanced))
    return kf_energy_has_a_maximum(&c->gas, balanced)
               ? KF_NEGATIVE_HEAT_CAPACITY
               : KF_NO_TEMPERATURE;
  if (!kf_has_lost_energy(c, y, balanced))
    return KF_DONE;
  /* If T is out by a tenth, the species have followed the wrong path too. */
  if (KF_C(0.1) * y[0] < kf_magnitude(balanced[0] - y[0]) &&
      KF_RULE(REJECT_LOST_ENERGY)) {
    task->flaw = KF_ENERGY_LOST;
    return KF_BAD_RESULT;
  }
  kf_copy_values(balanced, y, size);
  return KF_DONE;
}

/* The mole fraction by which an undershoot may grow in a try that no better one
 * can follow. A fixed step promises no accuracy, so has no limit. */
KF_INLINE double kf_undershoot_limit(const kf_settings *s) {
  return s->step > 0 ? (double)INFINITY : s->rtol + 1000 * s->atol;
}

/* Returns an outcome. `allowance` is as in kf_undershoot_grew. */
KF_INLINE int kf_validate_undershoot(const kf_cell_context *c,
                                     kf_cell_task *task, const kf_datum *y,
                                     double allowance) {
  if (kf_undershoot_grew(c, task, y, allowance))
    task->flaw = KF_UNDERSHOOT_GREW;
  return task->flaw == KF_NO_FLAW ? KF_DONE : KF_BAD_RESULT;
}

/* Validates the elements and the energy, and returns an outcome. `strict` is
 * for a result that a better try can replace. */
KF_INLINE int kf_validate_totals(const kf_cell_context *c, kf_cell_task *task,
                                 kf_datum *y, bool strict) {
  if (!kf_totals_are_known(c, task))
    return KF_DONE;
  if (KF_RULE(RESTORE_ELEMENTS) && !task->has_right_atoms &&
      kf_may_lose_atoms(c, task) && !kf_validate_elements(c, task, y, strict)) {
    task->flaw = KF_ELEMENTS_LOST;
    return KF_BAD_RESULT;
  }
  return KF_RULE(RESTORE_ENERGY) && kf_may_lose_energy(c, task, y)
             ? kf_validate_energy(c, task, y)
             : KF_DONE;
}
