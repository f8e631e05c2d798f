/* The solvers that are compared. */
#pragma once

#include "cli/commands/compare/workload.h"

typedef struct kf_contender {
  const char *name;
  kf_node *root; /* a solver config */
  double rtol;   /* its own, which only one rung keeps */
  double atol_per_rtol;
  bool has_one_rung; /* its step is fixed, or PETSc's options set its tolerance
                      */
} kf_contender;

typedef KF_LIST(kf_contender) kf_contenders;

/* Takes them from --solvers, else from a case's `solvers`, else takes all. */
bool kf_choose_contenders(kf_arena *arena, const kf_arguments *arguments,
                          const kf_workload *workload,
                          kf_contenders *contenders, kf_error *error);

/* From a name such as rodas4, cvodes-klu or petsc-bdf-sparse. */
bool kf_named_contender(kf_arena *arena, const char *name, kf_place place,
                        kf_contender *contender, kf_error *error);

double kf_atol_at(const kf_contender *contender, double rtol);

/* Writes rtol and atol into its config. */
bool kf_set_tolerance(kf_arena *arena, const kf_contender *contender,
                      double rtol, kf_error *error);

/* As a file that --config and kf_config_read take. */
const char *kf_config_text(kf_arena *arena, const kf_contender *contender);
