/* What is learnt from the states that the parent's gas passes through. */
#pragma once

#include "studies/reduce/reduction.h"

/* Shows the observer those at every fitted point. */
bool kf_trace_fitted_points(const kf_reduction *r, kf_observer observer);

/* Lists the species from the least important, by DRGEP at the fitted points. */
bool kf_rank_species(kf_reduction *r, const int **ranking);

/* The least and the greatest T, P and phi, at the fitted points and in all of a
 * flow's cells. */
bool kf_find_range_of_states(const kf_reduction *r, kf_gas_ranges *ranges);

/* Starts ranges that hold nothing, and widens them to hold a state. */
kf_gas_ranges kf_empty_ranges(void);
void kf_widen_ranges(const kf_model *model, const double *y,
                     kf_gas_ranges *ranges);
