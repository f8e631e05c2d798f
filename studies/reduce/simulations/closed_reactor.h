/* The ignition of a closed reactor. */
#pragma once

#include "studies/reduce/simulations/simulation.h"

/* Its one value is the delay. */
extern const kf_simulation_kind kf_ignition_simulation;

/* Fills one delay for each point, or NaN. */
bool kf_predict_delays(const kf_simulation_call *s, kf_points points,
                       double *delays);

/* The simulation's run without its criterion, and cut short at `end`. */
kf_run kf_run_until(const kf_simulation *simulation, double end);

bool kf_trace_until(const kf_simulation_call *s, const kf_point *point,
                    double end, kf_observer observer);
