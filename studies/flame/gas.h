/* The gas at one point of a flame, without any transport: its equilibrium, and
 * how soon it reacts by itself. A gas u is laid out as an inlet's. */
#pragma once

#include "studies/flame/task.h"

/* From a state y = (T, C). */
void kf_set_inlet(kf_arena *arena, const kf_model *model, const double *y,
                  double velocity, kf_inlet *inlet);

/* Fills y, and returns the density. A negative mass fraction counts as 0. */
double kf_concentrations_of(const kf_flame_problem *problem, const double *u,
                            double *y);

/* u = (1 - share) a + share b */
void kf_blend(const kf_flame_task *task, const double *a, const double *b,
              double share, double *u);

double *kf_new_gas(const kf_flame_task *task);

/* At constant enthalpy and pressure, in place. A failure stops the task. */
bool kf_burn_to_equilibrium(kf_flame_task *task, double *u);

/* Multiplies the heat of every reaction in the flame's equations. */
void kf_multiply_heat(const kf_flame_task *task, double factor);

/* lambda / cp, in kg/(m s). */
double kf_conductance_of(const kf_flame_task *task, const double *u);

/* When the gas has warmed itself by `rise` at constant pressure. It is infinite
 * if that is after `end`, and NaN if the integration fails. */
double kf_time_to_warm(const kf_flame_task *task, const double *u, double rise,
                       double end);
