/* The form in which a method is given to the steppers. */
#pragma once

#include "kernels/lanes/dialect.h"

#if KF_HAS(EXPRB4)
enum { KF_MOST_STAGES = 15 };
#else
enum { KF_MOST_STAGES = 8 };
#endif

enum { KF_MOST_ROWS = 8 };

/* What is wanted of an integration: the state after a flow's time step, the
 * states along a whole ignition, or only the delay of an ignition. */
enum { KF_FINAL_STATE, KF_HISTORY, KF_DELAY };

enum kf_family {
  KF_ABSENT,
  KF_EXPLICIT,
  KF_SDIRK,
  KF_ROSENBROCK,
  KF_COLLOCATION
};

/* How a step is judged. */
enum kf_estimate { KF_EMBEDDED, KF_BY_DOUBLING, KF_BY_CHANGE };

/* Stage s starts from y + sum a_sj K_j. The new state is y + sum m_j K_j, and
 * its embedded error sum e_j K_j. Only Rosenbrock methods have c. */
typedef struct kf_method {
  int family, stages;
  int estimate;
  int error_order;     /* the estimate shrinks as this power of the step */
  int repeating_stage; /* one that starts where the last did, or 0 */
  unsigned chained; /* a bit for each stage that only solves the last again */
  bool flips_sign;  /* it can flip a mode that grows at over half its shift */
  double gamma;
  double a[KF_MOST_ROWS][KF_MOST_STAGES]; /* by kf_row_of_stage */
  double c[KF_MOST_ROWS][KF_MOST_STAGES];
  double m[KF_MOST_STAGES], e[KF_MOST_STAGES];
} kf_method;

KF_INLINE bool kf_is_chained(const kf_method *method, int stage) {
  return (method->chained >> stage & 1) != 0;
}

/* Chained stages have no rows in a and c. That halves the size of a method, of
 * which each GPU thread holds a copy. */
KF_INLINE int kf_row_of_stage(const kf_method *method, int stage) {
  int row = stage;
  for (unsigned before = method->chained & ((1U << stage) - 1); before;
       before &= before - 1)
    row--;
  return row;
}
