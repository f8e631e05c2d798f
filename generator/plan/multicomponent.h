/* The part of kf_transport_fits that multicomponent transport alone needs. */
#pragma once

#include "generator/plan/kinetic_theory.h"
#include "generator/plan/plan.h"

/* Adds the next pair of kinds. `dipoles` collects the reduced dipole moments
 * that need fits of their own. */
void kf_add_well(kf_arena *arena, const kf_encounter *encounter,
                 kf_numbers *dipoles, kf_plan *plan);

/* Fits the ratios of collision integrals for all the wells, from T_low to
 * T_high. */
void kf_plan_ratios(kf_arena *arena, const kf_numbers *dipoles, double T_low,
                    double T_high, kf_plan *plan);

/* The plan must have its molecules. */
void kf_plan_groups(kf_arena *arena, const kf_chemistry *chemistry,
                    int kind_count, kf_plan *plan);
