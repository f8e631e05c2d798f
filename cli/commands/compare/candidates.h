/* The solvers that are compared. */
#pragma once

#include "cli/commands/compare/workload.h"

typedef struct kf_candidate {
  const char *name;
  kf_node *root; /* a solver config */
  double rtol;   /* as configured; used only if ignores_rtol */
  double atol_per_rtol;
  /* Its step is fixed, or PETSc's options set its tolerance. */
  bool ignores_rtol;
} kf_candidate;

typedef KF_LIST(kf_candidate) kf_candidates;

/* Takes them from --solvers, else from a case's `solvers`, else takes every
 * solver. */
bool kf_choose_candidates(kf_arena *arena, const kf_arguments *arguments,
                          const kf_workload *workload,
                          kf_candidates *candidates, kf_error *error);

/* From a name such as rodas4, auto-gpu, cvodes-klu or petsc-bdf-dense. */
bool kf_candidate_from_name(kf_arena *arena, const char *name, kf_place place,
                            kf_candidate *candidate, kf_error *error);

double kf_atol_at(const kf_candidate *candidate, double rtol);

/* Writes rtol and atol into its config. */
bool kf_set_tolerance(kf_arena *arena, const kf_candidate *candidate,
                      double rtol, kf_error *error);

/* As a file that --config and kf_config_read take. */
const char *kf_config_text(kf_arena *arena, const kf_candidate *candidate);
