/* Cells that fail or go wrong without a rule. Values that are said to be
 * Cantera's are from its version 3.2, with tolerances far below those here. */
#include "rule_gases.h"
#include "rule_scenarios.h"

#include "check.h"
#include "kernels/integrators/tableau.h"

static bool advanced(switched_pipeline *p, gas *g, double dt) {
  return advance_cell(p, g->y, dt, NULL, NULL) == KF_DONE;
}

static double error_of(double value, double expected) {
  return fabs(value / expected - 1);
}

/* ---- Accuracy ---- */

/* The largest error in a state of h2.yaml, as a multiple of the tolerance. */
static double error_in_tolerances(const switched_pipeline *p, const gas *g,
                                  const double *expected) {
  const double atol = p->settings.atol * total_of(hydrogen, g);
  double worst = 0;
  for (int i = 0; i < SIZE; i++)
    worst = fmax(worst, fabs(g->y[i] - expected[i]) /
                            (atol + p->settings.rtol * expected[i]));
  return worst;
}

/* It takes hundreds of steps. */
double induction_at_100_bar(int without) {
  static const double cantera[SIZE] = {1003.33084119,     0.355342312557,
                                       1.26015737914e-09, 1.47361412872e-10,
                                       0.177559896699,    2.17259427216e-09,
                                       0.000290005666715, 1.94685473018e-05,
                                       0.000193315735144, 0,
                                       0.668970495504};
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-8);
  p.settings.method = KF_EXPRB4;
  gas g = fuel_in_air(hydrogen, 1000, 1e7);
  return advanced(&p, &g, 1e-3) ? error_in_tolerances(&p, &g, cantera)
                                : HUGE_VAL;
}

double a_step_in_the_induction(int without) {
  static const double cantera[SIZE] = {1200.00010632,     0.00300458195107,
                                       1.61639935711e-09, 2.07025795046e-10,
                                       0.00150229083588,  1.09815228405e-10,
                                       1.81344927504e-09, 5.48201550076e-10,
                                       3.27396964842e-12, 0,
                                       0.00564861962141};
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-6);
  gas g = reacted_for(hydrogen, fuel_in_air(hydrogen, 1200, 101325), 8e-6);
  return advanced(&p, &g, 1e-6) ? error_in_tolerances(&p, &g, cantera)
                                : HUGE_VAL;
}

/* Over so short a dt, an implicit method stays far inside the tolerance. The
 * explicit step must not give that up. */
double many_very_short_calls(int without) {
  static const double cantera[SIZE] = {2478.76960327,     0.000574476586957,
                                       0.000438115478417, 0.00015984491594,
                                       0.000237707665591, 0.000316204514336,
                                       0.00205288813299,  1.11633190872e-07,
                                       4.37208914697e-09, 0,
                                       0.00564861962141};
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-4);
  gas g = reacted_for(hydrogen, fuel_in_air(hydrogen, 1200, 101325), 5e-5);
  double step = 0;
  for (int call = 0; call < 1000; call++)
    if (advance_cell(&p, g.y, 8e-9, &step, NULL) != KF_DONE)
      return HUGE_VAL;
  return error_in_tolerances(&p, &g, cantera);
}

/* ---- A first step from the host ---- */

/* One linearised step can land on the end of the decay, with none of its heat.
 * Cantera ends at 528.54 K. */
double recombination_from_a_long_step(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-3);
  p.settings.method = KF_EXPRB4;
  gas g = gas_of(hydrogen, 368,
                 AMOUNTS({"O", 0.0085}, {"O2", 0.124}, {"N2", 0.486}));
  double step = 1;
  return advance_cell(&p, g.y, 0.3, &step, NULL) == KF_DONE
             ? error_of(g.y[0], 528.54)
             : HUGE_VAL;
}

/* Cantera's T for hydrogen in air, 1 ms after 1100 K and 1 bar. */
static const double burnt_T = 2927.111;

/* As from an array that the host has not initialised. */
double a_tiny_given_step(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-6);
  p.settings.method = KF_RODAS4;
  gas g = fuel_in_air(hydrogen, 1100, 1e5);
  double step = 3e-308;
  return advance_cell(&p, g.y, 1e-3, &step, NULL) == KF_DONE
             ? error_of(g.y[0], burnt_T)
             : HUGE_VAL;
}

/* ---- Radicals below atol ---- */

/* Cantera's delay is 19065.8 s. Over that time, forcing adds the share `feed`
 * of nitrogen. One cell ends 1% before the delay, and one 1% after. */
static double mistimed_cells(int without, int goal, double feed) {
  const double delay = 19065.8;
  const double total = 1e6 / (KF_GAS_CONSTANT * 700);
  const gas forcing = gas_of(gri30, 0, AMOUNTS({"N2", feed * total / delay}));
  int wrong = 0;
  for (int late = 0; late < 2; late++) {
    switched_pipeline p = pipeline_without(without, gri30, 1e-6);
    p.goal = goal;
    gas g = gas_of(gri30, 700,
                   AMOUNTS({"C2H4", total / 15}, {"O2", 3 * total / 15},
                           {"N2", 11 * total / 15}));
    const double dt = (late ? 1.01 : 0.99) * delay;
    wrong += advance_cell(&p, g.y, dt, NULL, forcing.y) != KF_DONE ||
             (g.y[0] > 1100) != late;
  }
  return wrong;
}

double a_slow_ignition_by_radau(int without) {
  return mistimed_cells(without, KF_HISTORY, 0);
}

static bool ethylene_burns(switched_pipeline p, double T, double P, double phi,
                           double dt) {
  const double unit = P / (KF_GAS_CONSTANT * T) / (phi + 14.28);
  gas g = gas_of(
      gri30, T,
      AMOUNTS({"C2H4", phi * unit}, {"O2", 3 * unit}, {"N2", 11.28 * unit}));
  return advanced(&p, &g, dt) && g.y[0] > T + 400;
}

/* Cantera's delay is 3.8e5 s. */
double a_very_slow_ignition(int without) {
  return !ethylene_burns(pipeline_without(without, gri30, 1e-3), 650, 1e6, 0.5,
                         5.7e5);
}

/* Cantera's delays are under 4e5 s. */
double ethylene_at_the_loosest_rtol(int without) {
  int unburnt = 0;
  for (int c = 0; c < 8; c++)
    unburnt += !ethylene_burns(pipeline_without(without, gri30, 0.5), 650, 1e6,
                               0.5 + c / 14.0, 6e5);
  return unburnt;
}

double a_slow_ignition(int without) {
  return mistimed_cells(without, KF_FINAL_STATE, 0);
}

double a_slow_ignition_with_forcing(int without) {
  return mistimed_cells(without, KF_FINAL_STATE, 1e-5);
}

/* Hydrogen in air, from 850 to 1175 K and 0.1 to 100 bar. After 100 s, Cantera
 * has them all above 2676 K. */
static double unburnt_cells(int without, int method, double rtol, double atol) {
  switched_pipeline p = pipeline_without(without, hydrogen, rtol);
  p.settings.method = method;
  p.settings.atol = atol;
  int unburnt = 0;
  for (int T = 850; T < 1200; T += 25)
    for (int decade = 4; decade <= 7; decade++) {
      gas g = fuel_in_air(hydrogen, T, pow(10, decade));
      unburnt += !advanced(&p, &g, 100) || g.y[0] < 2000;
    }
  return unburnt;
}

double explosions_at_a_loose_atol(int without) {
  return unburnt_cells(without, KF_AUTO, 1e-2, 1e-6);
}

double explosions_at_a_loose_rtol(int without) {
  return unburnt_cells(without, KF_AUTO, 0.1, 1e-3);
}

double explosions_by_ros3(int without) {
  return unburnt_cells(without, KF_ROS3, 0.1, 1e-7);
}

/* Eight cells at 1 bar, 25 K apart. Cantera has those from 1100 K above 2471 K
 * after 0.1 ms, and those from 1000 K above 2907 K after 1 ms. */
static double unburnt_from(switched_pipeline p, double T, double dt) {
  int unburnt = 0;
  for (int c = 0; c < 8; c++) {
    gas g = fuel_in_air(hydrogen, T + 25 * c, 1e5);
    unburnt += !advanced(&p, &g, dt) || g.y[0] < 2000;
  }
  return unburnt;
}

double explosions_by_restarted_gmres(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-3);
  p.settings.atol = 1e-6;
  p.settings.linear_solver = KF_GMRES;
  p.settings.gmres_restart = 3;
  return unburnt_from(p, 1025, 1e-3);
}

/* A fixed step cannot be shortened when Newton's method fails. */
double explosions_at_a_fixed_step(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-6);
  p.settings.method = KF_SDIRK4;
  p.settings.step = 1e-6;
  return unburnt_from(p, 1100, 1e-4);
}

/* CH + H and CH + H2 form a branching chain, which nothing here initiates. */
double an_unseeded_explosion(int without) {
  switched_pipeline p = pipeline_without(without, gri30, 1e-6);
  p.kind = KF_ISOTHERMAL;
  p.settings.max_steps = 2000;
  gas g = gas_of(gri30, 3000, AMOUNTS({"CH", 0.001}));
  return advanced(&p, &g, 0.1) ? error_of(g.y[place_of(gri30, "CH")], 0.001)
                               : HUGE_VAL;
}

/* ---- A global scheme, whose oxygen runs out ---- */

/* Methane takes its oxygen from CO2. The count is of failed cells. */
double reforming_by_sdirk(int without) {
  switched_pipeline p = pipeline_without(without, two_step, 1e-2);
  p.settings.method = KF_SDIRK4;
  uint64_t seed = 1;
  int failed = 0;
  for (int c = 0; c < 500; c++) {
    const double T = 2000 + 1000 * uniform(&seed);
    const double CO2 = 5e-5 * pow(100, uniform(&seed));
    const double CH4 = CO2 * pow(0.1, uniform(&seed));
    gas g = gas_of(two_step, T, AMOUNTS({"CH4", CH4}, {"CO2", CO2}));
    failed += !advanced(&p, &g, pow(1e4, uniform(&seed)));
  }
  return failed;
}

/* YASS has no estimate of its error, and loses energy in these cells. It may
 * report a failure, but not a success with T out by over 8%. */
static bool passes_a_wrong_T(int without, gas g, double dt, double cantera) {
  switched_pipeline p = pipeline_without(without, two_step, 1e-2);
  p.settings.method = KF_YASS;
  return advanced(&p, &g, dt) && error_of(g.y[0], cantera) > 0.08;
}

double a_burn_that_loses_energy(int without) {
  const gas g =
      gas_of(two_step, 1900,
             AMOUNTS({"CH4", 0.01069}, {"O2", 0.004819}, {"CO", 0.01425}));
  return passes_a_wrong_T(without, g, 0.37, 3185.38);
}

double reforming_that_loses_energy(int without) {
  const gas g =
      gas_of(two_step, 2300, AMOUNTS({"CH4", 0.00951}, {"CO2", 0.0386}));
  return passes_a_wrong_T(without, g, 84, 1733.46);
}

/* ---- Elements ---- */

static double hydrogen_in(const gas *g) {
  const double *C = g->y + 1;
  return 2 * (C[H2] + C[H2O] + C[H2O2]) + C[H] + C[OH] + C[HO2];
}

static double drift_of_hydrogen(switched_pipeline p, gas g, double dt) {
  const double before = hydrogen_in(&g);
  return advanced(&p, &g, dt) ? error_of(hydrogen_in(&g), before) : HUGE_VAL;
}

static double drift_under_gmres(int without, double dt) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-3);
  p.settings.linear_solver = KF_GMRES;
  double worst = 0;
  gas g = fuel_in_air(hydrogen, 1200, 101325);
  for (int c = 0; c < 10; c++) {
    g = reacted_for(hydrogen, g, 1e-5);
    worst = fmax(worst, drift_of_hydrogen(p, g, dt));
  }
  return worst;
}

double atoms_after_gmres(int without) {
  return drift_under_gmres(without, 1e-4);
}

double atoms_after_gmres_at_a_short_dt(int without) {
  return drift_under_gmres(without, 1e-6);
}

/* Burnt gas that has been cooled a little returns to equilibrium. The drift is
 * round-off, so any one cell may happen to have none. */
double atoms_after_a_long_fixed_step(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-6);
  p.settings.step = 100;
  gas g = reacted_for(hydrogen, fuel_in_air(hydrogen, 1500, 1e6), 1e-2);
  double worst = 0;
  for (int c = 0; c < 10; c++) {
    g.y[0] -= 4;
    worst = fmax(worst, drift_of_hydrogen(p, g, p.settings.step));
  }
  return worst;
}

/* ---- Undershoots and drains ---- */

/* Left to the equations, this pool of radicals grows below zero. */
double an_ignition_with_an_undershoot(int without) {
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-6);
  gas g = fuel_in_air(hydrogen, 1100, 1e5);
  g.y[1 + H] = -1e-9;
  return advanced(&p, &g, 1e-3) ? error_of(g.y[0], burnt_T) : HUGE_VAL;
}

/* No species here can make up for the argon. If H stayed negative too, it would
 * absorb each call's new radicals. Without the undershoots, Cantera's gas
 * passes 1500 K in the twelfth call. The error is in calls. */
double a_delay_with_undershoots(int without) {
  switched_pipeline p = pipeline_without(without, gri30, 1e-4);
  p.settings.atol = 1e-12;
  gas g = gas_of(
      gri30, 1100,
      AMOUNTS({"H2", 0.002}, {"O2", 0.008}, {"H", -1e-7}, {"AR", -1e-13}));
  int calls = 0;
  for (; g.y[0] < 1500 && calls < 100; calls++)
    if (!advanced(&p, &g, 3e-6))
      return HUGE_VAL;
  return abs(calls - 12);
}

/* The hydrogen that clipping adds could come out of steam only with carbon and
 * nitrogen to match. Returns the factor by which the undershoot grows. */
double a_cell_with_all_species_negative(int without) {
  switched_pipeline p = pipeline_without(without, gri30, 1e-6);
  gas g = {{700}};
  for (int i = 1; i < MOST_UNKNOWNS; i++)
    g.y[i] = -1e-7;
  g.y[place_of(gri30, "NH2")] = 0.25;
  if (!advanced(&p, &g, 1e-11))
    return HUGE_VAL;
  double undershoot = 0;
  for (int i = 1; i < MOST_UNKNOWNS; i++)
    undershoot += fmax(-g.y[i], 0);
  return undershoot / 52e-7;
}

/* Once the first drains are deferred, another takes its species below zero. In
 * this rich gas, all the oxygen atoms that are not drained must end as steam.
 */
double one_drain_after_another(int without) {
  const double dt = 0.13;
  const gas forcing = gas_of(hydrogen, 0,
                             AMOUNTS({"H", -7.9e-4}, {"O", -6.3e-4},
                                     {"O2", -5.4e-4}, {"H2O2", -3.8e-4}));
  switched_pipeline p = pipeline_without(without, hydrogen, 1e-6);
  p.kind = KF_ISOTHERMAL;
  gas g = gas_of(hydrogen, 1162,
                 AMOUNTS({"H2", 0.29}, {"O2", 0.13}, {"N2", 0.053}));
  return advance_cell(&p, g.y, dt, NULL, forcing.y) == KF_DONE
             ? error_of(g.y[1 + H2O],
                        2 * 0.13 - dt * (6.3e-4 + 2 * 5.4e-4 + 2 * 3.8e-4))
             : HUGE_VAL;
}
