#include "adapters/petsc/stepping.h"

#include "adapters/petsc/attach.h"
#include "adapters/petsc/attach_cells.h"
#include "adapters/petsc/ts_defaults.h"
#include "library/solver/corners.h"

#include <math.h>

/* Not every type can interpolate, so a step ends on each sample, as on each
 * corner. */
static PetscErrorCode before_step(TS ts) {
  kf_petsc *p = NULL;
  PetscReal t = 0;
  PetscReal h = 0;
  PetscCall(TSGetApplicationContext(ts, &p));
  PetscCall(TSGetTime(ts, &t));
  PetscCall(TSGetTimeStep(ts, &h));
  const double left =
      kf_next_stop(p->ivp, kf_sample_time(p->ivp, p->sample)) - t;
  h = p->fixed ? p->chosen_step
               : fmin(h, kf_longest_step_in(p->problem, p->ivp));
  return TSSetTimeStep(ts, left > 0 && left < 1.000001 * h ? left : h);
}

static PetscErrorCode set_atol(const kf_petsc *p, const double *y) {
  PetscReal rtol = 0;
  PetscScalar *each = NULL;
  if (p->atol_chosen)
    return 0;
  if (p->each_atol) {
    PetscCall(VecGetArrayWrite(p->each_atol, &each));
    kf_fill_atols(&p->atols, y, each);
    return VecRestoreArrayWrite(p->each_atol, &each);
  }
  PetscCall(TSGetTolerances(p->ts, NULL, NULL, &rtol, NULL));
  return TSSetTolerances(p->ts, kf_outside_atol_at(p->atols.cells, y), NULL,
                         rtol, NULL);
}

/* Each sample before the last costs a step that the problem did not need. */
static PetscErrorCode allow_steps_from(const kf_petsc *p, PetscInt taken) {
  const double extra_steps = fmax(p->ivp->samples - 1, 0);
  return TSSetMaxSteps(
      p->ts,
      (PetscInt)fmin((double)taken + (double)p->max_steps + extra_steps, 2e9));
}

/* Each piece of a history may take the most steps. */
static PetscErrorCode turn_corner(const kf_petsc *p) {
  PetscInt taken = 0;
  PetscReal h = 0;
  kf_turn_corner(p->ivp);
  PetscCall(TSGetStepNumber(p->ts, &taken));
  PetscCall(allow_steps_from(p, taken));
  PetscCall(TSGetTimeStep(p->ts, &h));
  PetscCall(TSSetTimeStep(p->ts, p->checks_first_step ? h : 1e-3 * h));
  return TSRestartStep(p->ts);
}

static PetscErrorCode after_step(TS ts) {
  kf_petsc *p = NULL;
  PetscReal t = 0;
  const PetscScalar *y = NULL;
  PetscCall(TSGetApplicationContext(ts, &p));
  PetscCall(TSGetTime(ts, &t));
  kf_ivp *ivp = p->ivp;
  const double due = kf_sample_time(ivp, p->sample);
  const bool on_time = fabs(t - due) <= KF_SAME_TIME * due;
  const bool moved = t > ivp->reached;
  ivp->reached = on_time ? due : t;
  if (!moved)
    return 0;
  PetscCall(VecGetArrayRead(p->y, &y));
  /* A step that fails may overwrite the vector, and this state may show why. */
  PetscCall(PetscArraycpy(ivp->y, y, p->counted.size));
  PetscCall(set_atol(p, y));
  if (ivp->observe && (!ivp->samples || on_time)) {
    p->sample++;
    PetscCall(PetscOptionsPop()); /* the host may use PETSc too */
    ivp->observe(ivp->data, ivp->reached, y);
    PetscCall(PetscOptionsPush(p->options));
  }
  if (kf_step_ends_ivp(p->problem, ivp, y))
    PetscCall(TSSetConvergedReason(ts, TS_CONVERGED_USER));
  else if (kf_is_at_corner(ivp))
    PetscCall(turn_corner(p));
  return VecRestoreArrayRead(p->y, &y);
}

static PetscErrorCode excess_over_threshold(TS ts, PetscReal t, Vec state,
                                            PetscReal *excess, void *data) {
  (void)ts, (void)t;
  const kf_ivp *ivp = ((kf_petsc *)data)->ivp;
  const PetscScalar *y = NULL;
  PetscCall(VecGetArrayRead(state, &y));
  *excess = y[0] - ivp->threshold;
  return VecRestoreArrayRead(state, &y);
}

static PetscErrorCode note_crossing(TS ts, PetscInt count, PetscInt *events,
                                    PetscReal t, Vec y, PetscBool forwards,
                                    void *data) {
  (void)ts, (void)events, (void)y, (void)forwards;
  kf_ivp *ivp = ((kf_petsc *)data)->ivp;
  if (count > 0 && ivp->watching) {
    ivp->crossing = t;
    ivp->watching = false;
  }
  return 0;
}

static PetscErrorCode apply_config(kf_petsc *p) {
  const kf_config *config = p->problem->config;
  TSAdapt adapt = NULL;
  PetscCall(TSSetTolerances(p->ts, config->native.atol, NULL,
                            config->native.rtol, NULL));
  PetscCall(TSSetMaxSteps(
      p->ts, (PetscInt)fmin((double)config->native.max_steps, 2e9)));
  PetscCall(TSSetErrorIfStepFails(p->ts, PETSC_FALSE));
  PetscCall(TSGetAdapt(p->ts, &adapt));
  if (config->native.step > 0) {
    PetscCall(TSAdaptSetType(adapt, TSADAPTNONE));
    PetscCall(TSSetMaxSNESFailures(p->ts, 1)); /* or it would cut the step */
  }
  return 0;
}

/* Each IVP sets its own first step and atol, unless the options do. */
static PetscErrorCode note_choices(kf_petsc *p) {
  PetscBool dt = PETSC_FALSE;
  PetscBool time_step = PETSC_FALSE;
  PetscBool atol = PETSC_FALSE;
  PetscCall(PetscOptionsHasName(p->options, NULL, "-ts_dt", &dt));
  PetscCall(PetscOptionsHasName(p->options, NULL, "-ts_time_step", &time_step));
  PetscCall(PetscOptionsHasName(p->options, NULL, "-ts_atol", &atol));
  PetscCall(TSGetMaxSteps(p->ts, &p->max_steps));
  p->atol_chosen = atol;
  p->chosen_step = p->problem->config->native.step;
  return dt || time_step ? TSGetTimeStep(p->ts, &p->chosen_step) : 0;
}

static PetscErrorCode note_step_control(kf_petsc *p) {
  TSAdapt adapt = NULL;
  PetscBool fixed = PETSC_FALSE;
  PetscBool checks = PETSC_FALSE;
  PetscBool pseudo = PETSC_FALSE;
  PetscCall(PetscObjectTypeCompare((PetscObject)p->ts, TSPSEUDO, &pseudo));
  PetscCheck(!pseudo, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "-ts_type pseudo does not follow true time, so is only for a TS "
             "of your own");
  PetscCall(TSGetAdapt(p->ts, &adapt));
  PetscCall(PetscObjectTypeCompare((PetscObject)adapt, TSADAPTNONE, &fixed));
  PetscCall(PetscObjectTypeCompareAny((PetscObject)p->ts, &checks, TSROSW,
                                      TSARKIMEX, TSRK, ""));
  p->fixed = fixed;
  p->checks_first_step = checks;
  PetscCheck(!fixed || p->chosen_step > 0, PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG,
             "these options do not adapt the step, so give -ts_dt or \"step\"");
  return 0;
}

static PetscErrorCode count_and_fill(TS ts, PetscReal t, Vec y, Vec dydt,
                                     PetscReal shift, Mat applied, Mat J,
                                     void *data) {
  const kf_petsc *p = data;
  p->ivp->counts[KF_JACOBIAN_EVALUATIONS]++;
  return p->fill(ts, t, y, dydt, shift, applied, J, p->filling);
}

/* An explicit type needs no more of joined cells than their source. */
static PetscErrorCode attach_equations(kf_petsc *p) {
  kf_ts_type type = {.name = NULL};
  if (p->problem->block) {
    PetscCall(kf_petsc_set_type(p->ts, &type));
    PetscCall(kf_petsc_use_maximum_norm(p->ts));
  }
  return p->problem->block && !type.is_explicit
             ? kf_petsc_attach_block(p->ts, &p->counted, p->problem->block, 0)
             : kf_petsc_attach_system(p->ts, &p->counted, p->problem->reactor,
                                      p->ts_spare, p->settings);
}

static PetscErrorCode give_each_cell_an_atol(kf_petsc *p) {
  PetscReal atol = 0;
  PetscReal rtol = 0;
  if (!p->problem->block || p->atol_chosen)
    return 0;
  PetscCall(VecDuplicate(p->y, &p->each_atol));
  PetscCall(TSGetTolerances(p->ts, &atol, NULL, &rtol, NULL));
  return TSSetTolerances(p->ts, atol, p->each_atol, rtol, NULL);
}

static PetscErrorCode attach(kf_petsc *p) {
  const kf_config *config = p->problem->config;
  const bool chosen = kf_is_set(config, KF_KEY_LINEAR_SOLVER);
  DM dm = NULL;
  PetscCall(attach_equations(p));
  PetscCall(TSGetDM(p->ts, &dm));
  PetscCall(DMTSGetIJacobian(dm, &p->fill, &p->filling));
  PetscCheck(p->fill || !chosen, PETSC_COMM_SELF, PETSC_ERR_ARG_WRONG,
             "an explicit -ts_type has no linear solver");
  return p->fill ? DMTSSetIJacobian(dm, count_and_fill, p) : 0;
}

PetscErrorCode kf_petsc_build(kf_petsc *p) {
  PetscCall(VecCreateSeq(PETSC_COMM_SELF, p->counted.size, &p->y));
  PetscCall(TSCreate(PETSC_COMM_SELF, &p->ts));
  PetscCall(PetscObjectSetOptions((PetscObject)p->ts, p->options));
  PetscCall(TSSetApplicationContext(p->ts, p));
  PetscCall(TSSetSolution(p->ts, p->y));
  PetscCall(attach(p));
  PetscCall(TSSetPreStep(p->ts, before_step));
  PetscCall(TSSetPostStep(p->ts, after_step));
  PetscCall(apply_config(p));
  PetscCall(TSSetFromOptions(p->ts));
  PetscCall(note_choices(p));
  PetscCall(give_each_cell_an_atol(p));
  return note_step_control(p);
}

/* PETSc crashes in destroying what it lacked the memory to finish, so that is
 * lost instead. */
void kf_petsc_demolish(kf_petsc *p) {
  if (!p->caught.out_of_memory) {
    (void)TSDestroy(&p->ts);
    (void)SNESDestroy(&p->snes);
  }
  (void)VecDestroy(&p->y);
  (void)VecDestroy(&p->each_atol);
  p->ts = NULL;
  p->snes = NULL;
  p->y = p->each_atol = NULL;
}

static PetscErrorCode watch_for_crossing(kf_petsc *p) {
  PetscInt rising = 1;
  PetscBool stop = PETSC_FALSE;
  return TSSetEventHandler(p->ts, 1, &rising, &stop, excess_over_threshold,
                           note_crossing, p);
}

PetscErrorCode kf_petsc_load_state(kf_petsc *p) {
  PetscScalar *y = NULL;
  PetscCall(VecGetArrayWrite(p->y, &y));
  PetscCall(PetscArraycpy(y, p->ivp->y, p->counted.size));
  return VecRestoreArrayWrite(p->y, &y);
}

PetscErrorCode kf_petsc_unload_state(kf_petsc *p) {
  const PetscScalar *y = NULL;
  PetscCall(VecGetArrayRead(p->y, &y));
  PetscCall(PetscArraycpy(p->ivp->y, y, p->counted.size));
  return VecRestoreArrayRead(p->y, &y);
}

/* The vector is idle until the state is loaded. */
static PetscErrorCode start_atol(kf_petsc *p) {
  PetscScalar *scratch = NULL;
  PetscCall(VecGetArrayWrite(p->y, &scratch));
  kf_start_atols(&p->atols, p->problem, p->ivp, p->settings.linear_solver,
                 scratch);
  PetscCall(VecRestoreArrayWrite(p->y, &scratch));
  return set_atol(p, p->ivp->start);
}

static PetscErrorCode restart(kf_petsc *p) {
  const kf_ivp *ivp = p->ivp;
  PetscCall(start_atol(p));
  PetscCall(kf_petsc_load_state(p));

  /* PETSc does not choose a first step, and some types never check theirs. */
  double h = p->chosen_step > 0     ? p->chosen_step
             : p->checks_first_step ? ivp->step
                                    : 0;
  h = h > 0 ? fmin(h, ivp->end) : fmin(1e-6 * ivp->end, 1e-10);
  PetscCall(TSSetTime(p->ts, 0));
  PetscCall(TSSetStepNumber(p->ts, 0));
  PetscCall(TSSetTimeStep(p->ts, h));
  PetscCall(TSSetMaxTime(p->ts, ivp->end));
  PetscCall(allow_steps_from(p, 0));
  p->sample = 1;
  return ivp->watching ? watch_for_crossing(p) : 0;
}

static PetscErrorCode collect(kf_petsc *p) {
  kf_ivp *ivp = p->ivp;
  PetscInt steps = 0;
  PetscInt rejections = 0;
  PetscCall(TSGetStepNumber(p->ts, &steps));
  PetscCall(TSGetStepRejections(p->ts, &rejections));
  ivp->counts[KF_STEPS] += steps;
  ivp->counts[KF_REJECTED_STEPS] += rejections;
  return TSGetTimeStep(p->ts, &ivp->step);
}

PetscErrorCode kf_petsc_integrate(kf_petsc *p, kf_cell_status *outcome) {
  const kf_ivp *ivp = p->ivp;
  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  PetscCall(restart(p));
  const PetscErrorCode failure = TSSolve(p->ts, p->y);
  PetscCall(collect(p));
  PetscCall(failure);
  PetscCall(TSGetConvergedReason(p->ts, &reason));
  if (reason > 0)
    PetscCall(kf_petsc_unload_state(p));

  /* The step limit also counts as converged, so the time decides. */
  if (reason == TS_CONVERGED_USER ||
      (reason > 0 && ivp->reached == ivp->end &&
       (!ivp->samples || p->sample > ivp->samples)))
    *outcome = KF_CELL_OK;
  else if (reason == TS_CONVERGED_ITS)
    *outcome = KF_CELL_TOO_MANY_STEPS;
  else
    PetscCall(PetscSNPrintf(p->caught.message, sizeof p->caught.message, "%s",
                            TSConvergedReasons[reason]));
  return 0;
}
