#include "studies/flame/gas.h"

#include <math.h>

double *kf_new_gas(const kf_flame_task *task) {
  return KF_NEW(task->arena, double, task->problem.species + 1);
}

/* Fills u, and returns the density. */
static double gas_of_state(const kf_model *model, const double *y, double *u) {
  const int n = model->species_count;
  double density = 0;
  for (int k = 0; k < n; k++) {
    u[k] = fmax(y[1 + k], 0) * model->molar_masses[k];
    density += u[k];
  }
  for (int k = 0; k < n; k++)
    u[k] /= density;
  u[n] = y[0];
  return density;
}

void kf_set_inlet(kf_arena *arena, const kf_model *model, const double *y,
                  double velocity, kf_inlet *inlet) {
  inlet->u = KF_NEW(arena, double, model->species_count + 1);
  inlet->T = y[0];
  inlet->density = gas_of_state(model, y, inlet->u);
  inlet->mass_flux = inlet->density * velocity;
}

double kf_concentrations_of(const kf_flame_problem *p, const double *u,
                            double *y) {
  const double *W = p->model->molar_masses;
  double density = 0;
  y[0] = u[p->species];
  for (int k = 0; k < p->species; k++)
    y[1 + k] = fmax(u[k], 0) / W[k];
  const double scale =
      p->P / (KF_GAS_CONSTANT * y[0] * kf_total_concentration(p->model, y));
  for (int k = 0; k < p->species; k++) {
    y[1 + k] *= scale;
    density += y[1 + k] * W[k];
  }
  return density;
}

void kf_blend(const kf_flame_task *task, const double *a, const double *b,
              double share, double *u) {
  for (int i = 0; i <= task->problem.species; i++)
    u[i] = (1 - share) * a[i] + share * b[i];
}

static double *state_of(const kf_flame_task *task, const double *u) {
  double *y = kf_new_gas(task);
  kf_concentrations_of(&task->problem, u, y);
  return y;
}

bool kf_burn_to_equilibrium(kf_flame_task *task, double *u) {
  double *y = state_of(task, u);
  task->stopped |= kf_equilibrate(task->tools->equilibrium, KF_HOLD_HP, y,
                                  task->error) != KF_OK;
  gas_of_state(task->problem.model, y, u);
  return !task->stopped;
}

void kf_multiply_heat(const kf_flame_task *task, double factor) {
  const kf_flame_problem *p = &task->problem;
  kf_model_species_thermo(p->model, p->left.T, NULL, p->extra_enthalpies, NULL);
  for (int k = 0; k < p->species; k++)
    p->extra_enthalpies[k] *= (factor - 1) / p->model->molar_masses[k];
}

double kf_conductance_of(const kf_flame_task *task, const double *u) {
  const double *y = state_of(task, u);
  double *transport = KF_NEW(task->arena, double, task->problem.species + 2);
  double thermo[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(task->problem.model, y, thermo);
  kf_reactor_transport(task->tools->reactor, 1, y, transport, NULL);
  return transport[1] / thermo[KF_CP];
}

double kf_time_to_warm(const kf_flame_task *task, const double *u, double rise,
                       double end) {
  double delay = NAN;
  const kf_run run = {sizeof run, .end = end, .rise = rise};
  const kf_sweep sweep = {sizeof sweep, .count = 1, .states = state_of(task, u),
                          .delays = &delay};
  if (kf_solver_sweep(task->tools->solver, &run, &sweep, NULL) == KF_NO_MEMORY)
    kf_run_out(task->arena);
  return delay < 0 ? HUGE_VAL : delay;
}
