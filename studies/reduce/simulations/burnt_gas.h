/* The gas that a closed reactor holds after its ignition. */
#pragma once

#include "studies/reduce/simulations/simulation.h"

/* The first has the one target T, and the second has species. A point's values
 * are the parent's delay, and then each target's samples. */
extern const kf_simulation_kind kf_burnt_T_simulation, kf_species_simulation;

/* The `value_count` of either, once it has its targets. */
int kf_count_burnt_gas_values(const kf_simulation *simulation);

/* The rest is what those two share. The gas is sampled at twice the parent's
 * delay, at ten times, and at the run's end, but never after that. */
enum { KF_SAMPLES = 3 };

kf_run kf_run_to_sample(const kf_simulation *simulation, double delay,
                        int sample);

bool kf_fill_in_delays(const kf_simulation_call *s, kf_points points,
                       double *values);
bool kf_run_has_apparatus(const kf_run *run);

/* One point's reactor, on its way from sample to sample. */
typedef struct kf_sampled_reactor {
  const kf_simulation_call *s;
  kf_solver *solver;
  const kf_point *point;
  double *y;
  double start; /* of the present part of the run */
  kf_status status;
} kf_sampled_reactor;

/* Takes it to the run's end, and sets its status. */
void kf_run_on(kf_sampled_reactor *h, kf_run run);

bool kf_trace_to_the_end(const kf_simulation_call *s, const kf_point *point,
                         kf_observer observer);
