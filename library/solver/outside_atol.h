/* The absolute tolerance of the outside solvers, which changes from step to
 * step for the reason in kernels/integrators/induction.h. */
#pragma once

#include "library/reactor/system_time.h"
#include "library/solver/backend.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/cell/physical.h"
#include "kernels/integrators/induction.h"

typedef struct kf_outside_atol {
  const double *start;   /* NULL if atol is constant */
  const double *forcing; /* NULL for none */
  bool is_compressed; /* which changes every concentration, without reaction */
  int size;
  double rtol, most, total, end;
  double first_change; /* what the first step may count on having reacted */

  /* Pivoting spreads the round-off of a forced change to every trace. So with
   * any linear solver but our own, this much of it counts as reaction. */
  double least_weight;
} kf_outside_atol;

/* What counts as reaction, of a change in unknown i. */
static inline double kf_reaction_in(const kf_outside_atol *atol, int i,
                                    double change) {
  if (!atol->forcing)
    return i ? fabs(change) : 0;
  if (!i)
    return atol->least_weight * fabs(change) * atol->total / atol->start[0];
  const double amount =
      fabs(atol->start[i]) + fabs(atol->forcing[i]) * atol->end;
  return fabs(change) * kf_max(kf_forced_weight(amount, atol->total, atol->end),
                               atol->least_weight);
}

/* What the first rates change in the time between a molecule's collisions,
 * which is too short for any radical to multiply. */
static inline double kf_first_change(const kf_outside_atol *atol,
                                     const double *rates) {
  double fastest = 0;
  const double growth = atol->is_compressed
                            ? kf_moles_in(rates, atol->size - 1) / atol->total
                            : 0;
  for (int i = 0; i < atol->size; i++)
    fastest = fmax(fastest,
                   kf_reaction_in(atol, i, rates[i] - growth * atol->start[i]));
  return fastest * atol->end / fmax(1, KF_COLLISIONS(atol->total, atol->end));
}

/* Newton's method leaves a radical below atol unconverged. So the default falls
 * as the time grows, and is always at its least where a delay is sought. */
static inline double kf_share_of_default_atol(const kf_ivp *ivp, double total) {
  const bool seeks_delay = ivp->watching || ivp->listen;
  return kf_radical_share(seeks_delay ? (double)INFINITY
                                      : KF_COLLISIONS(total, ivp->end));
}

/* An atol that has been lowered for a scarce species is not lowered twice. */
static inline double kf_default_outside_atol(const kf_ivp *ivp, double total) {
  const double usual = fmax(ivp->atol, KF_DEFAULT_ATOL * total);
  return fmin(ivp->atol, usual * kf_share_of_default_atol(ivp, total));
}

/* `rates` are those at the start, or NULL if they are not finite. */
static inline kf_outside_atol kf_outside_atol_for(const kf_problem *problem,
                                                  const kf_ivp *ivp,
                                                  int linear_solver,
                                                  const double *rates) {
  const int size = kf_cell_size_in(problem);
  if (!problem->system.is_gas)
    return (kf_outside_atol){.most = ivp->atol};
  const double total = kf_moles_in(ivp->start, size - 1);
  kf_outside_atol atol = {
      .start = ivp->start,
      .forcing = ivp->forcing,
      .is_compressed = ivp->apparatus != NULL,
      .size = size,
      /* Their norm is a mean, which lets one radical's error be far larger. */
      .rtol = 0.01 * problem->config->native.rtol,
      .most = kf_is_set(problem->config, KF_KEY_ATOL)
                  ? ivp->atol
                  : kf_default_outside_atol(ivp, total),
      .total = total,
      .end = ivp->end,
      .least_weight = linear_solver == KF_SPARSE ? 0 : 1e-10};
  atol.first_change = rates ? kf_first_change(&atol, rates) : 0;
  return atol;
}

/* For a step from y. It depends on y alone, so an adjoint's replay of the steps
 * gets the same. */
static inline double kf_outside_atol_at(const kf_outside_atol *atol,
                                        const double *y) {
  if (!atol->start)
    return atol->most;
  double reacted = atol->first_change;
  /* A Runge-Kutta step can change the last bits of a species that has not
   * reacted at all, and those are far more than the first radicals. */
  const double round_off = 1e-13;
  const double ratio =
      atol->is_compressed ? kf_moles_in(y, atol->size - 1) / atol->total : 1;
  for (int i = 0; i < atol->size; i++) {
    const double change = y[i] - ratio * atol->start[i];
    if (fabs(change) > round_off * ratio * fabs(atol->start[i]))
      reacted = kf_max(kf_reaction_in(atol, i, change), reacted);
  }
  return kf_induction_atol(atol->most, atol->rtol, reacted);
}

/* One for each cell of a problem. */
typedef struct kf_outside_atols {
  int count, cell_size;
  kf_outside_atol cells[KF_MOST_JOINED_CELLS];
} kf_outside_atols;

/* It overwrites `scratch`, which is as long as y. */
static inline void kf_start_atols(kf_outside_atols *atols,
                                  const kf_problem *problem, const kf_ivp *ivp,
                                  int linear_solver, double *scratch) {
  const kf_system *system = &problem->system;
  kf_tell_time(system, 0);
  const bool has_rates =
      system->is_gas && !system->source(system->data, ivp->start, scratch);
  atols->count = kf_cells_in(problem);
  atols->cell_size = kf_cell_size_in(problem);
  for (int c = 0; c < atols->count; c++)
    atols->cells[c] = kf_outside_atol_for(
        problem, ivp->cells ? &ivp->cells[c] : ivp, linear_solver,
        has_rates ? scratch + c * atols->cell_size : NULL);
}

/* Gives each unknown its cell's tolerance for a step from y. */
static inline void kf_fill_atols(const kf_outside_atols *atols, const double *y,
                                 double *each) {
  const int n = atols->cell_size;
  for (int c = 0; c < atols->count; c++) {
    const double atol = kf_outside_atol_at(&atols->cells[c], y + c * n);
    for (int i = 0; i < n; i++)
      each[c * n + i] = atol;
  }
}
