/* How the pipeline reaches a model's integrator in single precision.
 *
 * A vector holds twice as many floats as doubles, so that integrator is nearly
 * twice as fast. It is the same kernel text, compiled apart with float as its
 * number type. So only plain numbers cross this interface, and its state lies
 * in a block of workspace that the pipeline does not read. */
#pragma once

#include "kernels/tables/call.h"

#include <stddef.h>

enum { KF_MOST_FLOAT_LANES = 16, KF_MOST_FLOAT_ELEMENTS = 8 };

typedef struct kf_float_setup {
  const void *tables;
  kf_base base;
  const struct kf_settings *settings; /* which name exprb4 or rodas4 */
  bool has_forcing;
} kf_float_setup;

typedef struct kf_float_start {
  const double *y, *forcing;
  double end, atol;
} kf_float_start;

/* A lane's try, after one more attempt. */
typedef struct kf_float_report {
  bool accepted, over;
  bool breaks_down; /* the step's result is not finite */
  int outcome;      /* if it is over */
  double t, step, sources, jacobians;
  long long attempts, steps;
} kf_float_report;

typedef struct kf_float_operations {
  int width;
  size_t (*block_size)(const void *tables); /* in doubles, aligned as lanes */
  void (*set_up)(void *block, const kf_float_setup *setup);
  void (*enter)(void *block, int lane, const kf_float_start *start);

  /* Attempts a step in the lanes whose bits are set, and reports on each. */
  void (*attempt)(void *block, unsigned lanes, kf_float_report *reports);
  void (*read)(const void *block, int lane, double *y);
} kf_float_operations;

/* A model in single precision. Without operations, it has no such form. */
typedef struct kf_float_model {
  const kf_float_operations *operations;
  const void *tables;

  /* A bound on the relative error that round-off gives any rate coefficient. */
  double rate_error;

  /* Some rate coefficient is so large in burnt gas that float cannot factor the
   * matrix there. A sweep stops before that, but a flow's cells would pay
   * twice. */
  bool fails_in_burnt_gas;
} kf_float_model;

/* That bound holds between these temperatures. */
enum { KF_COLDEST_IN_FLOAT = 250, KF_HOTTEST_IN_FLOAT = 4000 };
