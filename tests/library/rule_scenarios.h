/* The scenarios of test_rules.c. Each runs the pipeline without one rule, or
 * without NO_RULE, and returns a figure that is better the lower it is. */
#pragma once

typedef double scenario(int without);

/* rule_work.c: the work over a set of cells, or infinity if any fails. */
scenario cells_that_hardly_change, stirred_cells_by_exprb4, cells_of_a_flow,
    cells_of_a_methane_flow, cells_at_a_very_short_dt, cells_at_uneven_dts,
    cells_given_their_last_dt, stirred_cells, stirred_cells_at_a_short_dt,
    ignitions, cells_at_a_tight_rtol, ignitions_at_the_default_rtol,
    stirred_cells_at_the_default_rtol, cold_cells, burnt_gas_for_days,
    ignitions_by_sdirk, global_ignitions_by_sdirk, ignitions_by_yass,
    first_radicals_by_yass, ignitions_with_an_undershoot,
    ignitions_with_a_drain;

/* rule_answers.c: an error, which is infinite if the cell fails. */
scenario recombination_from_a_long_step, induction_at_100_bar,
    a_step_in_the_induction, many_very_short_calls, a_delay_with_undershoots,
    a_cell_with_all_species_negative, an_ignition_with_an_undershoot,
    one_drain_after_another, an_unseeded_explosion, a_tiny_given_step,
    atoms_after_gmres, atoms_after_gmres_at_a_short_dt,
    atoms_after_a_long_fixed_step;

/* rule_answers.c: the number of cells that fail or go wrong. */
scenario a_slow_ignition, ethylene_at_the_loosest_rtol, a_very_slow_ignition,
    a_slow_ignition_by_radau, a_slow_ignition_with_forcing,
    explosions_at_a_loose_atol, explosions_at_a_loose_rtol, explosions_by_ros3,
    explosions_by_restarted_gmres, explosions_at_a_fixed_step,
    reforming_by_sdirk, a_burn_that_loses_energy, reforming_that_loses_energy;
