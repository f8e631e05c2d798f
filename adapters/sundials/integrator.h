/* CVODES or ARKODE, for one problem. The two have nearly the same calls, so one
 * driver serves both, for SUNDIALS 6 and 7. */
#pragma once

#include "adapters/sundials/conventions.h"
#include "library/reactor/system_time.h"
#include "library/solver/outside_atol.h"

#include <sundials/sundials_linearsolver.h>

typedef struct kf_sundials kf_sundials;

/* The callbacks' types are the same in both packages. */
typedef int kf_weights_fn(N_Vector y, N_Vector weights, void *data);
typedef int kf_root_fn(sunrealtype t, N_Vector y, sunrealtype *g, void *data);
typedef int kf_jacobian_fn(sunrealtype t, N_Vector y, N_Vector dydt,
                           SUNMatrix J, void *data, N_Vector work1,
                           N_Vector work2, N_Vector work3);
typedef int kf_linearise_fn(sunrealtype t, N_Vector y, N_Vector dydt,
                            void *data);
typedef int kf_multiply_fn(N_Vector v, N_Vector Jv, sunrealtype t, N_Vector y,
                           N_Vector dydt, void *data, N_Vector work);
typedef int kf_update_fn(sunrealtype t, N_Vector y, N_Vector dydt,
                         sunbooleantype reuse, sunbooleantype *fresh,
                         sunrealtype gamma, void *data);
typedef int kf_precondition_fn(sunrealtype t, N_Vector y, N_Vector dydt,
                               N_Vector residual, N_Vector z, sunrealtype gamma,
                               sunrealtype tolerance, int side, void *data);

/* A callback returns this to end the call to SUNDIALS at once. */
enum { KF_UNRECOVERABLE = -1 };

typedef enum kf_step_result {
  KF_STEPPED,
  KF_AT_ROOT,
  KF_STOPPED
} kf_step_result;

typedef struct kf_package {
  const char *name;

  /* Of the last step, for the first after a corner. BDF starts again at order
   * 1, which is accurate only over a short step. */
  double share_after_corner;

  /* Makes the memory, for kf_sundials_source, with the package's own settings.
   */
  bool (*start)(kf_sundials *s);
  bool (*restart)(kf_sundials *s, double t); /* from y, with counts of zero */
  kf_step_result (*step)(kf_sundials *s, double end, double *t);
  void (*add_counts)(void *memory, long long *counts);

  /* The package's own functions. */
  void (*free)(void **memory);
  int (*set_user_data)(void *memory, void *data);
  int (*set_tiny_step_warnings)(void *memory, int most);
  int (*set_min_step)(void *memory, sunrealtype h);
  int (*set_max_step)(void *memory, sunrealtype h);
  int (*set_first_step)(void *memory, sunrealtype h);
  int (*set_stop_time)(void *memory, sunrealtype t);
  int (*set_constraints)(void *memory, N_Vector constraints);
  int (*set_weights)(void *memory, kf_weights_fn *weigh);
  int (*set_roots)(void *memory, int count, kf_root_fn *find);
  int (*set_linear_solver)(void *memory, SUNLinearSolver solver, SUNMatrix A);
  int (*set_jacobian)(void *memory, kf_jacobian_fn *fill);
  int (*set_products)(void *memory, kf_linearise_fn *linearise,
                      kf_multiply_fn *multiply);
  int (*set_preconditioner)(void *memory, kf_update_fn *update,
                            kf_precondition_fn *precondition);
  int (*set_steps_per_jacobian)(void *memory, long steps);
  int (*get_next_step)(void *memory, sunrealtype *h);

  /* NULL if a step is to end on each sample. */
  int (*interpolate)(void *memory, sunrealtype t, int derivative, N_Vector y);
} kf_package;

struct kf_sundials {
  const kf_package *package;
  const kf_problem *problem;
  SUNContext context;
  void *memory;
  N_Vector y, constraints;
  N_Vector scratch; /* holds nothing across a call to the package */
  SUNMatrix matrix;
  SUNLinearSolver linear_solver;
  double *J;                /* dense, for KLU or GMRES on a user's own system */
  double *preconditioner_J; /* dense */
  kf_sparsity sparsity;     /* of the Jacobian, for KLU; from calloc */
  kf_outside_atols atols;
  double threshold;
  char message[400]; /* the package's last complaint */

  /* NULL, or what CVODES's sensitivities do in place of kf_turn_corner. It
   * gets the IVP's listener, and follows the restart. */
  bool (*turn_corner)(void *listener);

  /* Their reactor, since they would overwrite the problem's factors. */
  kf_reactor *second;
  const kf_apparatus *apparatus; /* which acts on it, or NULL */
};

/* The system of a callback's data, made ready for evaluations at t. */
static inline const kf_system *kf_system_at(const void *data, double t) {
  const kf_system *system = &((const kf_sundials *)data)->problem->system;
  kf_tell_time(system, t);
  return system;
}

int kf_sundials_source(sunrealtype t, N_Vector y, N_Vector dydt, void *data);

/* SUNDIALS 6's error handler, which each package sets on its memory. */
void kf_keep_message(int code, const char *module, const char *function,
                     char *message, void *data);

/* With a Jacobian that is far too stiff, as one from just before a reactant of
 * order below 1 runs out, Newton's method seems to converge at once. And a
 * fixed step cannot be shortened if it converges slowly. */
static inline bool kf_needs_fresh_jacobians(const kf_problem *problem) {
  return (problem->model && problem->model->mixture->has_order_below_one) ||
         problem->config->native.step > 0;
}

/* 0 if the package cannot tell. */
static inline long kf_count_of(int (*get)(void *, long *), void *memory) {
  long value = 0;
  return get(memory, &value) ? 0 : value;
}

/* Give the package the linear solver that the config names. These return false
 * if memory runs out. */
bool kf_attach_linear_solver(kf_sundials *s);
bool kf_attach_klu(kf_sundials *s);
bool kf_attach_gmres(kf_sundials *s);

/* A back end's operations. */
bool kf_create_integrator(const kf_package *package, const kf_problem *problem,
                          void **state, kf_error *error);
void kf_destroy_integrator(void *state);
kf_cell_status kf_run_integrator(void *state, kf_ivp *ivp);

/* Puts the package's last complaint into the IVP's detail. */
kf_cell_status kf_fail_integrator(const kf_sundials *s, kf_ivp *ivp);
