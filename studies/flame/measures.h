/* Numbers that describe a solved flame. */
#pragma once

#include "studies/flame/task.h"

int kf_hottest_point(const kf_flame_task *task, const kf_flame_state *state);

/* The top of the parabola through three points, or NaN if it has none. *place
 * receives where that is. */
double kf_top_of_parabola(const double x[3], const double y[3], double *place);

double kf_peak_temperature(const kf_flame_task *task,
                           const kf_flame_state *state);

/* From the inlet's T to the outlet's, over the steepest gradient. */
double kf_thickness_of(const kf_flame_task *task, const kf_flame_state *state);

/* In W/m^2. */
double kf_total_heat_release(kf_flame_task *task, const kf_flame_state *state);

/* Gives the peak temperature and the heat release, as a kf_grid_solver's
 * results. */
void kf_measure_heating(kf_flame_task *task, const kf_flame_state *state,
                        double *results);

/* Fills all of the profile but its struct_size, from the task's arena. */
void kf_find_profile(kf_flame_task *task, const kf_flame_state *state,
                     kf_flame_profile *profile);

/* The steepest gradient of the velocity. */
double kf_max_strain_rate(const kf_flame_task *task,
                          const kf_flame_profile *profile);
