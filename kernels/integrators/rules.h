/* The heuristics that steer a step or rescue a cell, by name.
 *
 * The code of each is marked by KF_RULE(NAME), which is always true in the
 * product. tests/library/test_rules.c switches each off in turn, and shows a
 * cell that then goes wrong or costs more. A rule without such a cell is
 * deleted. */
#pragma once

enum kf_rule {
  /* ---- Choosing a step: step_control.h ---- */

  /* auto starts with a step at least 2.5 times as long as other methods do. */
  KF_RULE_LONGER_FIRST_STEP,
  /* A step from the host is cut to the time in which the gas changes. */
  KF_RULE_LIMIT_GIVEN_STEP,
  /* A step size that has been falling is expected to fall again. */
  KF_RULE_PREDICT_FALLING_STEP,
  /* A step does not grow straight after a rejection. */
  KF_RULE_HOLD_AFTER_REJECTION,
  /* From the fifth rejection in a row, the step is cut to a tenth. */
  KF_RULE_CUT_AFTER_REJECTIONS,
  /* A step grows by up to 5% if it then reaches the end. */
  KF_RULE_STRETCH_LAST_STEP,
  /* A last step that the end cut short does not shorten the next call's. */
  KF_RULE_KEEP_STEP_PAST_END,

  /* ---- Accepting a step: step_control.h, stepper.h, step.h, gmres.h ---- */

  /* exprb4's tolerance tightens after 50 steps, by up to 16 times. */
  KF_RULE_TIGHTEN_LONG_RUNS,
  /* atol is lowered while the gas has hardly reacted. */
  KF_RULE_INDUCTION_ATOL,
  /* A loose rtol does not loosen atol in a step of many seconds. */
  KF_RULE_TIGHTEN_LONG_STEPS,
  /* A change that forcing may have made does not raise that atol. */
  KF_RULE_DISCOUNT_FORCED_CHANGE,
  /* For YASS, that atol counts at least one collision's worth of reaction. */
  KF_RULE_YASS_COUNTS_A_COLLISION,
  /* For YASS, that atol falls no further than the length of dt calls for. */
  KF_RULE_YASS_LEAST_ATOL,
  /* A step that would damp a growing mode is rejected. */
  KF_RULE_REJECT_DAMPED_GROWTH,
  /* A step that would flip the sign of a growing mode is rejected. */
  KF_RULE_REJECT_SIGN_FLIP,
  /* A solve in which GMRES restarted counts as damping a growing mode. */
  KF_RULE_DISTRUST_GMRES_RESTART,
  /* After 300 rejections for a growing mode, the mode is taken to be absent. */
  KF_RULE_IGNORE_UNSEEDED_GROWTH,

  /* ---- Newton's method: sdirk.h, step.h and radau_newton.h ---- */

  /* In radau7, its atol falls as the step grows. */
  KF_RULE_CONVERGE_SCARCE_RADICALS,
  /* In radau7, it starts from no change in a gas that is at rest. */
  KF_RULE_NO_PREDICTION_AT_REST,
  /* Newton's method gets a new Jacobian when it converges slowly. */
  KF_RULE_REFRESH_SLOW_NEWTON,
  /* The stiff modes are filtered out of the error estimate. */
  KF_RULE_FILTER_SDIRK_ERROR,
  /* That filter uses the Jacobian at the step's start, not Newton's last. */
  KF_RULE_FILTER_AT_START,

  /* ---- What auto adds: auto.h, last_step.h and cell/explicit_step.h ---- */

  /* An rtol above 0.1 is tightened to that, and atol in proportion. */
  KF_RULE_LIMIT_RTOL,
  /* radau7 takes over at a tight rtol. */
  KF_RULE_HIGH_ORDER_IF_TIGHT,
  /* A cell with many steps to go is handed to radau7. */
  KF_RULE_HIGH_ORDER_IF_LONG,
  /* A step is judged by what is left of its error at the end of dt. */
  KF_RULE_JUDGE_ERROR_AT_END,
  /* Four more solves refine the linear part of a step that it limits. */
  KF_RULE_LENGTHEN_CHAIN,
  /* Cold gas in which nothing reacts takes one explicit step. */
  KF_RULE_PASS_INERT_GAS,
  /* The last two steps are made equal. */
  KF_RULE_EQUAL_LAST_STEPS,
  /* A step over the whole dt is of order 3 if that meets the tolerance. */
  KF_RULE_THIRD_ORDER_LAST_STEP,
  /* Order 3 is refused if its shorter chain of solves has not converged. */
  KF_RULE_CHECK_SHORT_CHAIN,
  /* A cell first tries one explicit step over its whole dt. */
  KF_RULE_EXPLICIT_FIRST_STEP,
  /* That step is Euler's if nothing changes by a hundredth of rtol. */
  KF_RULE_EULER_IF_SLOW,
  /* That step must meet a hundredth of the tolerance. */
  KF_RULE_TIGHTEN_EXPLICIT_STEP,
  /* That step is not tried if dt is longer than one collision. */
  KF_RULE_SKIP_EXPLICIT_IF_LONG,
  /* That step is not tried if the cell's last call needed short steps. */
  KF_RULE_SKIP_EXPLICIT_IF_STIFF,

  /* ---- Validating a try: cell/validate.h ---- */

  /* A first try stops once its undershoot has grown by a mole fraction of 1e-4.
   */
  KF_RULE_STOP_GROWING_UNDERSHOOT,
  /* A result whose elements have drifted is corrected. */
  KF_RULE_RESTORE_ELEMENTS,
  /* The elements are tested if dt is longer than 1000 collisions. */
  KF_RULE_TEST_ATOMS_IF_LONG,
  /* The elements are tested if GMRES did the solves. */
  KF_RULE_TEST_ATOMS_IF_GMRES,
  /* If the energy has drifted over many steps, the first law sets T. */
  KF_RULE_RESTORE_ENERGY,
  /* A try fails if the first law would change its T by over a tenth. */
  KF_RULE_REJECT_LOST_ENERGY,

  /* ---- Trying again: auto.h, cell/retry.h and cell/restore.h ---- */

  /* auto tries a failed cell again with rodas4 or rodas5p. */
  KF_RULE_RETRY_WITH_SAFER_METHOD,
  /* That try's rtol is no looser than the default. */
  KF_RULE_RETRY_WITH_TIGHTER_RTOL,
  /* A cell that failed with a step from the host is tried without it. */
  KF_RULE_RETRY_WITHOUT_GIVEN_STEP,
  /* A retry starts with its negative concentrations set to zero. */
  KF_RULE_CLIP_UNDERSHOOTS,
  /* A retry defers each small drain on a species that went negative. */
  KF_RULE_DEFER_DRAINS,
  /* A third try defers every small drain. */
  KF_RULE_DEFER_ALL_DRAINS,
  /* The atoms that clipping added may come out of absent H2O, CO2 and so on. */
  KF_RULE_TAKE_FROM_STABLE_SPECIES,
  /* Taking those atoms out may not make a much larger undershoot. */
  KF_RULE_LIMIT_NEW_UNDERSHOOT,

  KF_RULES
};

#ifndef KF_RULE
#define KF_RULE(name) true
#endif

/* The heuristics of SUNDIALS and PETSc cannot be switched off in that way. Each
 * is listed here with a test that fails without it.
 *
 * kf_outside_atol_at, which lowers atol, and kf_share_of_default_atol:
 *   test_slow_ignition.py, test_a_cell_ignites_on_time
 * round_off in kf_outside_atol_at:
 *   the same test, for ARKODE under tests/run --newest
 * least_weight in kf_outside_atol:
 *   test_slow_ignition.py,
 *   test_the_round_off_of_forcing_is_not_taken_for_radicals
 * kf_needs_fresh_jacobians, for SUNDIALS:
 *   test_global_schemes.py,
 *   test_cvodes_does_not_crawl_once_the_oxygen_has_run_out
 * choose_linear_solver, for PETSc:
 *   test_slow_ignition.py, test_a_little_forcing_does_not_hide_the_radicals
 * kf_petsc_thaw_jacobian, for PETSc:
 *   test_petsc_hosts.c, rosw_ignites_whichever_stage_is_refused
 * KF_LONGEST_SHARE_OF_TIME, for every solver:
 *   test_systems.c, a_pulse_is_not_stepped_over */

/* Two more need what the switched pipeline lacks.
 *
 * kf_hold_vanishing_species gains only on mechanisms larger than the shipped
 * ones. It halves the time of AramcoMech 3.0 at equal error:
 *   tests/bench/run ignitions
 * The try in float needs vector lanes:
 *   test_loose_rtol.c */

/* When radau7 keeps its LU factors, and how soon it gives up on Newton's
 * method, are in radau.h and radau_newton.h. They change its speed and not its
 * error. */
