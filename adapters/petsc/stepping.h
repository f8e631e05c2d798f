/* PETSc's objects for one problem. */
#pragma once

#include "adapters/petsc/convergence.h"
#include "adapters/petsc/errors.h"
#include "library/solver/outside_atol.h"

#include <petscts.h>

typedef struct kf_petsc {
  const kf_problem *problem;
  kf_system counted; /* the problem's system, adding to the IVP's counts */

  /* The callback that fills the Jacobian, in whichever form, and its context.
   */
  PetscErrorCode (*fill)(TS, PetscReal, Vec, Vec, PetscReal, Mat, Mat, void *);
  void *filling;

  PetscOptions options;
  kf_settings settings; /* the config's, with the linear solver chosen */
  TS ts;                /* NULL until it is next needed */
  SNES snes;            /* for steady states; NULL likewise */
  /* Reactors that hold their factors. They are kept here, since a TS or SNES
   * that has run out of memory is never destroyed. */
  kf_reactor *ts_spare, *snes_spare;
  kf_tolerances newton_tolerances;
  Vec y;
  Vec each_atol;      /* for joined cells, whose atols differ; else NULL */
  PetscInt max_steps; /* from -ts_max_steps or `max-steps` */
  double chosen_step; /* from -ts_dt or `step`; else 0 */
  bool atol_chosen;   /* by -ts_atol */
  bool fixed, checks_first_step;
  kf_outside_atols atols;
  kf_ivp *ivp;
  int sample; /* the next one */
  kf_petsc_error caught;
} kf_petsc;

/* Makes the TS, and lets the config's options change it. */
PetscErrorCode kf_petsc_build(kf_petsc *petsc);
void kf_petsc_demolish(kf_petsc *petsc);

/* Integrates petsc->ivp on a TS that has been built. */
PetscErrorCode kf_petsc_integrate(kf_petsc *petsc, kf_cell_status *outcome);

/* Runs Newton's method on petsc->ivp. The TS must have been built. */
PetscErrorCode kf_petsc_settle(kf_petsc *petsc, bool *converged);

PetscErrorCode kf_petsc_build_newton(kf_petsc *petsc);

/* For the state that Newton's method has found: see kf_backend's settle. */
PetscErrorCode kf_petsc_find_growth(kf_petsc *petsc, double shift,
                                    double *growth);

/* From the IVP's y to the Vec, and back. */
PetscErrorCode kf_petsc_load_state(kf_petsc *petsc);
PetscErrorCode kf_petsc_unload_state(kf_petsc *petsc);

KF_API const kf_backend *kf_petsc_backend(void);
