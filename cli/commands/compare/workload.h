/* What every solver is given, and one solver's solution of it. */
#pragma once

#include "cli/input/cell_block.h"
#include "studies/cases/case.h"

typedef struct kf_workload {
  const kf_model *model;
  kf_reactor_kind kind;
  kf_node *root; /* of the case or config */
  kf_names species;

  /* One of these is NULL. */
  const kf_case *reactor;
  const kf_cell_block *cells;

  size_t size;  /* of one state */
  size_t count; /* of states in a solution: samples or cells */
  size_t rows;  /* of the table, of which the cells may be a sample */
  const char *description;
} kf_workload;

typedef struct kf_cost {
  double seconds;
  long long steps, sources, jacobians;
} kf_cost;

/* Kept in shared memory, since a child process fills it in. */
typedef struct kf_solution {
  double *y;
  int *status; /* of each state */
  double delay;
  long long extrapolated; /* states far outside the thermo's range */
  kf_cost cost;
  kf_error failure; /* of a reactor's run */
} kf_solution;

/* Reads a case, or a mechanism and a table. */
bool kf_read_workload(kf_arena *arena, const kf_arguments *arguments,
                      kf_workload *workload, kf_error *error);

bool kf_new_solution(kf_arena *arena, const kf_workload *workload,
                     kf_solution **solution, kf_error *error);

/* A failed integration is recorded in the solution, and does not fail the call.
 */
bool kf_solve_workload(const kf_workload *workload, kf_solver *solver,
                       kf_solution *solution, kf_error *error);

double kf_time_of_sample(const kf_workload *workload, size_t sample);

/* Per cell, or per run of a reactor. */
static inline double kf_seconds_each(const kf_workload *w, kf_cost cost) {
  return cost.seconds / (double)(w->cells ? w->count : 1);
}
