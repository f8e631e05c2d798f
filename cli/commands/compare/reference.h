/* The reference solution, on which two families of solvers agree at a tight
 * tolerance, and errors measured against it. */
#pragma once

#include "cli/commands/compare/workload.h"
#include "cli/output/progress.h"

/* A mole fraction counts as at least this in an error's denominator. */
#define KF_MOLE_FRACTION_FLOOR 1e-6

double kf_total_concentration(const double *y, size_t size);

/* The problem and the limits that all solvers share. */
typedef struct kf_comparison {
  kf_workload workload;
  double target;         /* the error at which times are compared */
  double time_limit;     /* for each solver; 0 until it is known */
  bool gives_up;         /* on a solver that is far slower than the leader */
  double leader_seconds; /* the best at the target so far, or 0 */
  kf_progress *progress;
} kf_comparison;

typedef struct kf_reference {
  const kf_workload *workload;
  const kf_solution
      *solution; /* a state that failed here is left out of all errors */
  const char *names[2];
  double rtol, disagreement;
  double seconds; /* that the slower of the two took */
  size_t left_out;
  double *scales; /* the errors' denominators, laid out as the solution's y */
} kf_reference;

bool kf_find_reference(kf_arena *arena, const kf_comparison *comparison,
                       kf_reference *reference, kf_error *error);

/* The largest error in T or a mole fraction of y, taken for this state. */
double kf_error_in_state(const kf_reference *reference, size_t state,
                         const double *y);

/* The largest over the ignition delay and the states that did not fail.
 * `errors`, unless NULL, receives each state's. */
double kf_error_in_solution(const kf_reference *reference,
                            const kf_solution *solution, double *errors);
