/* A CVODES integrator for one problem. */
#pragma once

#include "library/reactor/system_time.h"
#include "library/solver/outside_atol.h"

#include <cvodes/cvodes.h>

/* Compressed sparse rows, from calloc. */
typedef struct kf_sparsity {
  int size;
  int *row_starts, *columns;
} kf_sparsity;

typedef struct kf_cvodes {
  const kf_problem *problem;
  SUNContext context;
  void *memory;
  N_Vector y, constraints;
  N_Vector scratch; /* holds nothing across a call to CVODES */
  SUNMatrix matrix;
  SUNLinearSolver linear_solver;
  double shift;             /* of the system's last factorisation */
  double *J;                /* dense, for KLU or GMRES on a user's own system */
  double *preconditioner_J; /* dense */
  kf_sparsity sparsity;     /* of the Jacobian, for KLU */
  kf_outside_atol atol;
  double threshold;
  bool records; /* its steps, for an adjoint */
  kf_reactor *
      second; /* for sensitivities, which would overwrite the first's factors */
  char message[400]; /* CVODES's last complaint */
} kf_cvodes;

/* The system of a callback's data, made ready for evaluations at t. */
static inline const kf_system *kf_system_at(const void *cvodes, double t) {
  const kf_system *system = &((const kf_cvodes *)cvodes)->problem->system;
  kf_tell_time(system, t);
  return system;
}

/* Gives CVODES the linear solver that the config names. These return false if
 * memory runs out. */
bool kf_cvodes_attach_linear_solver(kf_cvodes *cvodes);
bool kf_cvodes_attach_klu(kf_cvodes *cvodes);
bool kf_cvodes_attach_gmres(kf_cvodes *cvodes);

/* Makes a direct solver whose factors are kept in `content`. The caller frees
 * the matrix and the solver, even if memory runs out. */
typedef int kf_shell_solve(SUNLinearSolver solver, SUNMatrix unused, N_Vector x,
                           N_Vector b, sunrealtype tolerance);
bool kf_make_shell(SUNContext context, kf_shell_solve *solve_with,
                   void *content, SUNMatrix *matrix, SUNLinearSolver *solver);

/* A NULL reactor's pattern is full. */
bool kf_find_sparsity(const kf_reactor *reactor, int size,
                      kf_sparsity *sparsity);

/* The back end's own operations, which sensitivities use too. */
bool kf_cvodes_create(const kf_problem *problem, void **state, kf_error *error);
void kf_cvodes_destroy(void *state);
kf_cell_status kf_cvodes_integrate(void *state, kf_ivp *ivp);
kf_cell_status kf_cvodes_sensitivity(void *state, kf_ivp *ivp,
                                     kf_sensitivity_request *request);

/* Adds the counts of a forward or a backward problem. */
void kf_cvodes_add_counts(void *memory, long long *counts);

/* Puts CVODES's last complaint into the IVP's detail. */
kf_cell_status kf_cvodes_fail(const kf_cvodes *cvodes, kf_ivp *ivp);

KF_API const kf_backend *kf_cvodes_backend(void);
