/* Each rule of kernels/integrators/rules.h has a scenario that passes with all
 * the rules, and fails without that one. Run it in the folder tests. */
#include "rule_gases.h"
#include "rule_scenarios.h"

#include "assertions.h"
#include "kernels/integrators/rules.h"

#include <stdbool.h>

typedef struct evidence {
  const char *name;
  scenario *run;
  double limit; /* a scenario passes if its figure is below this */
  int rule;
  bool is_work; /* the limit is a multiple of the work with all the rules */
} evidence;

#define KEEPS_BELOW(rule, run, limit)                                          \
  { #rule ": " #run, run, limit, KF_RULE_##rule, false }
#define SAVES_WORK(rule, run)                                                  \
  { #rule ": " #run, run, 1.03, KF_RULE_##rule, true }
#define SAVES_CELLS(rule, run) KEEPS_BELOW(rule, run, 1)

static evidence table[] = {
    SAVES_WORK(LONGER_FIRST_STEP, cells_of_a_flow),
    KEEPS_BELOW(LIMIT_GIVEN_STEP, recombination_from_a_long_step, 1e-2),
    SAVES_WORK(PREDICT_FALLING_STEP, ignitions),
    SAVES_WORK(HOLD_AFTER_REJECTION, global_ignitions_by_sdirk),
    SAVES_WORK(CUT_AFTER_REJECTIONS, stirred_cells_by_exprb4),
    SAVES_WORK(STRETCH_LAST_STEP, cells_given_their_last_dt),
    SAVES_WORK(KEEP_STEP_PAST_END, cells_at_uneven_dts),

    KEEPS_BELOW(TIGHTEN_LONG_RUNS, induction_at_100_bar, 1),
    SAVES_CELLS(INDUCTION_ATOL, a_slow_ignition),
    SAVES_CELLS(TIGHTEN_LONG_STEPS, a_very_slow_ignition),
    SAVES_CELLS(DISCOUNT_FORCED_CHANGE, a_slow_ignition_with_forcing),
    SAVES_WORK(YASS_COUNTS_A_COLLISION, ignitions_by_yass),
    SAVES_WORK(YASS_LEAST_ATOL, first_radicals_by_yass),
    SAVES_CELLS(REJECT_DAMPED_GROWTH, explosions_at_a_loose_atol),
    SAVES_CELLS(REJECT_SIGN_FLIP, explosions_by_ros3),
    SAVES_CELLS(DISTRUST_GMRES_RESTART, explosions_by_restarted_gmres),
    KEEPS_BELOW(IGNORE_UNSEEDED_GROWTH, an_unseeded_explosion, 1e-12),

    SAVES_CELLS(CONVERGE_SCARCE_RADICALS, a_slow_ignition_by_radau),
    SAVES_WORK(NO_PREDICTION_AT_REST, burnt_gas_for_days),
    SAVES_CELLS(REFRESH_SLOW_NEWTON, explosions_at_a_fixed_step),
    SAVES_WORK(FILTER_SDIRK_ERROR, ignitions_by_sdirk),
    SAVES_CELLS(FILTER_AT_START, reforming_by_sdirk),

    SAVES_CELLS(LIMIT_RTOL, ethylene_at_the_loosest_rtol),
    SAVES_WORK(HIGH_ORDER_IF_TIGHT, cells_at_a_tight_rtol),
    SAVES_WORK(HIGH_ORDER_IF_LONG, ignitions_at_the_default_rtol),
    SAVES_WORK(JUDGE_ERROR_AT_END, stirred_cells_at_the_default_rtol),
    SAVES_WORK(LENGTHEN_CHAIN, stirred_cells_at_the_default_rtol),
    SAVES_WORK(PASS_INERT_GAS, cold_cells),
    SAVES_WORK(EQUAL_LAST_STEPS, stirred_cells_at_a_short_dt),
    SAVES_WORK(THIRD_ORDER_LAST_STEP, cells_of_a_methane_flow),
    KEEPS_BELOW(CHECK_SHORT_CHAIN, a_step_in_the_induction, 1),
    SAVES_WORK(EXPLICIT_FIRST_STEP, cells_at_a_very_short_dt),
    SAVES_WORK(EULER_IF_SLOW, cells_that_hardly_change),
    KEEPS_BELOW(TIGHTEN_EXPLICIT_STEP, many_very_short_calls, 0.01),
    SAVES_WORK(SKIP_EXPLICIT_IF_LONG, cells_of_a_flow),
    SAVES_WORK(SKIP_EXPLICIT_IF_STIFF, stirred_cells_at_a_short_dt),

    SAVES_WORK(STOP_GROWING_UNDERSHOOT, ignitions_with_an_undershoot),
    KEEPS_BELOW(RESTORE_ELEMENTS, atoms_after_gmres, 1e-11),
    KEEPS_BELOW(TEST_ATOMS_IF_LONG, atoms_after_a_long_fixed_step, 1e-11),
    KEEPS_BELOW(TEST_ATOMS_IF_GMRES, atoms_after_gmres_at_a_short_dt, 1e-11),
    SAVES_CELLS(RESTORE_ENERGY, a_burn_that_loses_energy),
    SAVES_CELLS(REJECT_LOST_ENERGY, reforming_that_loses_energy),

    SAVES_CELLS(RETRY_WITH_SAFER_METHOD, explosions_at_a_loose_rtol),
    SAVES_CELLS(RETRY_WITH_TIGHTER_RTOL, explosions_at_a_loose_rtol),
    KEEPS_BELOW(RETRY_WITHOUT_GIVEN_STEP, a_tiny_given_step, 1e-5),
    KEEPS_BELOW(CLIP_UNDERSHOOTS, an_ignition_with_an_undershoot, 1e-5),
    SAVES_WORK(DEFER_DRAINS, ignitions_with_a_drain),
    KEEPS_BELOW(DEFER_ALL_DRAINS, one_drain_after_another, 1e-4),
    KEEPS_BELOW(TAKE_FROM_STABLE_SPECIES, a_delay_with_undershoots, 2),
    KEEPS_BELOW(LIMIT_NEW_UNDERSHOOT, a_cell_with_all_species_negative, 2)};

static void the_scenario_needs_its_rule(void **state) {
  const evidence *e = *state;
  const double with = e->run(NO_RULE);
  const double without = e->run(e->rule);
  const double limit = e->is_work ? e->limit * with : e->limit;
  print_message("%g with the rule, %g without, and the limit is %g\n", with,
                without, limit);
  assert_true(with < limit);
  assert_true(without >= limit);
}

static void every_rule_has_a_scenario(void **state) {
  (void)state;
  bool covered[KF_RULES] = {false};
  for (int i = 0; i < COUNT(table); i++)
    covered[table[i].rule] = true;
  for (int rule = 0; rule < KF_RULES; rule++)
    if (!covered[rule])
      fail_msg("rule %d of enum kf_rule, counted from 0, has no scenario",
               rule);
}

int main(void) {
  struct CMUnitTest tests[1 + COUNT(table)] = {
      cmocka_unit_test(every_rule_has_a_scenario)};
  for (int i = 0; i < COUNT(table); i++)
    tests[1 + i] = (struct CMUnitTest){.name = table[i].name,
                                       .test_func = the_scenario_needs_its_rule,
                                       .initial_state = &table[i]};
  return cmocka_run_group_tests(tests, load_models, free_models);
}
