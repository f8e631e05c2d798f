/* One cell on its way through the pipeline, and what all cells share. */
#pragma once

#include "kernels/cell/gas_state.h"
#include "kernels/integrators/auto.h"

#if KF_HAS(FLOAT_LANES)
#include "kernels/reactor/float_interface.h"
#endif

/* One thread's settings and scratch arrays. */
typedef struct kf_cell_context {
  kf_gas_link gas;
  kf_base base;
  const kf_settings *settings;

  int goal;           /* KF_FINAL_STATE or the like */
  bool seeks_maximum; /* the delay is that of a peak or a steepest rise */
  bool is_open; /* a term such as a feed changes the atoms and the energy */
  bool has_apparatus; /* which changes the density and the energy */

  /* The integrator may drift in the elements or the energy even over a few
   * steps, so every result is tested. */
  bool tests_every_result;

  kf_datum *trial; /* a y */

  /* See elements.h. A least weight lets a species change even if it is absent.
   */
  kf_datum *target, *weights, *least_weights, *rows;

#if KF_HAS(FLOAT_LANES)
  kf_float_model in_float;
  void *float_block; /* its workspace, or NULL if no try is to be in float */
#endif
} kf_cell_context;

/* In scalars. */
KF_INLINE size_t kf_context_size(const kf_mixture *mixture) {
  return (size_t)(4 + mixture->element_count) *
         (size_t)(mixture->species_count + 1);
}

/* The settings and the block must outlive the context. */
KF_INLINE kf_cell_context kf_context_for(kf_gas_link gas, kf_base base,
                                         const kf_settings *settings,
                                         kf_datum *block) {
  const int n = kf_unknowns(&gas);
  kf_cell_context c;
  c.gas = gas;
  c.base = base;
  c.settings = settings;
  c.goal = KF_FINAL_STATE;
  c.seeks_maximum = c.is_open = c.has_apparatus = c.tests_every_result = false;
  c.trial = block;
  c.target = block + n;
  c.weights = block + 2 * n;
  c.least_weights = block + 3 * n;
  c.rows = block + 4 * n;
#if KF_HAS(FLOAT_LANES)
  const kf_float_model none = {NULL, NULL, 0, false};
  c.in_float = none;
  c.float_block = NULL;
#endif
  return c;
}

#if KF_HAS(FLOAT_LANES)
/* Whether float is accurate enough for these settings: see float_stage.h. Below
 * this rtol, exprb4's long chains of solves would magnify its round-off. */
KF_INLINE bool kf_allows_float(const kf_float_model *model,
                               const kf_settings *s) {
  return model->operations && kf_is_automatic(s) &&
         s->linear_solver == KF_SPARSE && s->rtol >= 2e-4 &&
         s->rtol >= model->rate_error && s->atol >= 1e-16;
}
#endif

/* A start and its forcing, each laid out as y. */
typedef struct kf_cell_input {
  kf_datum *y, *forcing;
} kf_cell_input;

/* A try that is handed from one method to another. */
typedef struct kf_midway {
  kf_datum *y;
  kf_scalar t, step, reacted;
  long long attempts;
} kf_midway;

/* What validation found wrong with a try. */
enum { KF_NO_FLAW, KF_UNDERSHOOT_GREW, KF_ELEMENTS_LOST, KF_ENERGY_LOST };

typedef struct kf_cell_task {
  /* Whoever loads the cell sets these. */
  size_t cell;
  kf_cell_input given;
  bool has_forcing; /* if not, the arrays of forcing are never read */
  kf_scalar dt;
  kf_scalar step; /* in: the first to try, or 0; out: the next */

  /* With an energy, T is only a guess. The energy is per m^3 or else per kg. */
  bool has_energy, energy_per_kg;
  kf_scalar energy;

  kf_scalar pressure; /* if not 0, the given y is scaled to it */
  int load_outcome;   /* a fault in the host's own values, or KF_DONE */

  /* The check sets these. */
  kf_scalar total;     /* the first total concentration, which scales atol */
  bool forced;         /* the forcing is not all zero */
  bool has_first_step; /* from the host */
  bool has_undershoot; /* a species starts negative, or forcing drains one */

  bool has_right_atoms; /* the present try is known to conserve them */

  /* What is being integrated: the given input, or on a retry the clipped one.
   */
  kf_cell_input tried, clipped;
  int retries, flaw;
  kf_midway midway;

  /* Results. */
  kf_scalar final_energy;
  int remedies;

  /* The work of all tries on lanes. */
  long long attempts, steps;
  kf_scalar sources, jacobians;

  int slot; /* its place among the tasks that are in the pipeline at once */
} kf_cell_task;

/* In scalars. */
KF_INLINE size_t kf_task_size(int unknowns) { return 4 * (size_t)unknowns; }

KF_INLINE void kf_lay_out_task(kf_cell_task *task, int slot, int unknowns,
                               kf_datum *block) {
  task->slot = slot;
  task->given.y = block;
  task->given.forcing = block + unknowns;
  task->clipped.y = block + 2 * unknowns;
  task->midway.y = task->clipped.y; /* which only a retry needs */
  task->clipped.forcing = block + 3 * unknowns;
}

/* Precedes the loading of each cell. */
KF_INLINE void kf_reset_task(kf_cell_task *task, size_t cell, kf_scalar dt) {
  task->cell = cell;
  task->dt = dt;
  task->step = task->energy = task->pressure = task->total =
      task->final_energy = task->sources = task->jacobians = KF_SCALAR_OF(0);
  task->has_forcing = task->forced = task->has_energy = task->energy_per_kg =
      false;
  task->has_first_step = task->has_undershoot = task->has_right_atoms = false;
  task->load_outcome = KF_DONE;
  task->tried = task->given;
  task->retries = task->remedies = 0;
  task->flaw = KF_NO_FLAW;
  task->attempts = task->steps = 0;
}

/* In source terms. A Jacobian comes with a factorisation and its solves. */
KF_INLINE kf_scalar kf_cost_of(const kf_cell_task *task) {
  return task->sources + KF_C(8) * task->jacobians;
}

/* Whether the atoms and the energy at the end follow from the input alone.
 * With forcing on a volume that changes, they depend on the path. */
KF_INLINE bool kf_totals_are_known(const kf_cell_context *c,
                                   const kf_cell_task *task) {
  return !c->is_open && !(c->base.expands && task->forced);
}

/* The factor by which expansion has changed every concentration. */
KF_INLINE kf_scalar kf_density_ratio(const kf_cell_context *c,
                                     const kf_datum *start, const kf_datum *y) {
  return c->base.expands || c->has_apparatus
             ? kf_density_in(&c->gas, y) / kf_density_in(&c->gas, start)
             : KF_SCALAR_OF(1);
}

KF_INLINE void kf_restore_pressure(const kf_cell_context *c,
                                   const kf_datum *start, kf_datum *y) {
  if (c->base.expands)
    kf_scale_to_pressure(&c->gas, kf_pressure_in(&c->gas, start), y);
}
