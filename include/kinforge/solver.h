/* One interface to the native integrators, CVODES, ARKODE and PETSc.
 *
 * One thread may use a solver at a time; solvers may share a model. PETSc has
 * global state, so its solvers on different threads take turns. */
#ifndef KINFORGE_SOLVER_H
#define KINFORGE_SOLVER_H

#include <kinforge/cells.h>
#include <kinforge/config.h>
#include <kinforge/reactor.h>
#include <kinforge/system.h>

typedef struct kf_solver kf_solver;

/* The model must outlive the solver. The config need not, and may be NULL. */
KF_API kf_status kf_solver_create(const kf_model *model, kf_reactor_kind kind,
                                  const kf_config *config, kf_solver **solver,
                                  kf_error *error);

/* A solver for any system, which is copied. It has no cells. It takes an atol
 * from the config as it is, where a model's solver scales it by the total
 * concentration. */
KF_API kf_status kf_solver_create_for_system(const kf_system *system,
                                             const kf_config *config,
                                             kf_solver **solver,
                                             kf_error *error);

KF_API void kf_solver_free(kf_solver *solver);

/* NULL if the solver is NULL, or was made from a kf_system. */
KF_API const kf_model *kf_solver_model(const kf_solver *solver);

/* The length of one state y, or 0 if the solver is NULL. */
KF_API int kf_solver_size(const kf_solver *solver);

/* Lets the host stop a long call to advance, integrate, sweep, sensitivity or
 * steady. These call `interrupt` at every step, on the caller's own thread, so
 * it must be quick, and must not use the solver. NULL removes it.
 *
 * Once it returns anything but 0, the call returns KF_INTERRUPTED, and the
 * solver can be used again. Each cell or point that was not finished keeps its
 * input, and has the status KF_CELL_INTERRUPTED. */
KF_API void kf_solver_set_interrupt(kf_solver *solver,
                                    int (*interrupt)(void *data), void *data);

/* Advances every cell by dt seconds, in place.
 *
 * A cell that fails keeps its input state and gets the reason in its status.
 * The others still advance, and the call returns KF_CELLS_FAILED. A cell's
 * result does not depend on its neighbours, its place or the thread count, bit
 * for bit, unless the config has `join-cells`. No pointer is kept after the
 * call. */
KF_API kf_status kf_solver_advance(kf_solver *solver, const kf_cells *cells,
                                   double dt, kf_error *error);

/* After that call, and with its arguments: a cell's status in words, with the
 * quantity at fault and its value. The text lasts until the solver's next call.
 * It is NULL if the cells have no status, or no such cell. */
KF_API const char *kf_solver_cell_reason(kf_solver *solver,
                                         const kf_cells *cells, double dt,
                                         size_t cell);

/* After that call, and with its arguments, writes the cells whose status is not
 * KF_CELL_OK as a table that `kinforge advance` replays. The file is replaced
 * whole or not at all. */
KF_API kf_status kf_solver_save_failed(const kf_solver *solver,
                                       const kf_cells *cells, double dt,
                                       const char *path, kf_error *error);

/* Before a call to kf_solver_advance, and with its arguments, writes up to
 * `count` of the cells as a table for `kinforge reduce`, `compare` or
 * `advance`. They are spread evenly over T, P and the equivalence ratio, so a
 * thin flame gets its share. Cells that are masked or not physical are left
 * out. The file is replaced whole or not at all. */
KF_API kf_status kf_solver_save_sample(const kf_solver *solver,
                                       const kf_cells *cells, double dt,
                                       size_t count, const char *path,
                                       kf_error *error);

/* What a delay, or the lack of one, stands for. */
typedef enum kf_ignition {
  KF_NO_IGNITION,
  KF_IGNITED,
  KF_FIRST_STAGE, /* the delay is a cool flame's, and a later stage follows */
  KF_CRITERION_MISSED /* the gas ignited, but there is no delay by the criterion
                       */
} kf_ignition;

/* One state's history from t = 0. Zero means "not given". */
typedef struct kf_run {
  size_t struct_size; /* sizeof(kf_run) */
  double end;

  /* observe sees samples + 1 evenly spaced times, or else the start and every
   * step. */
  int samples;
  void (*observe)(void *data, double t, const double *y);
  void *data;

  /* At most one criterion of ignition. A rise is met when y[0], a reactor's
   * temperature, first stands that far above its start. The other two name a
   * species, whose mole fraction is meant, or "T" or "P", and are met where it
   * is largest or rises fastest, up to the end. Where the volume changes, T
   * and P leave out what that alone would do to the unreacted gas. */
  double rise;
  const char *peak, *steepest;

  /* Receives the time of ignition, whatever the samples, or -1 for none. */
  double *delay;

  /* For a stirred reactor, as in kf_reactor_set_feed. */
  const double *feed;
  double residence_time;

  /* With `delay`, receives a kf_ignition. To tell, the solver may integrate on
   * past the end, unobserved and uncounted. */
  int *ignition;

  int *remedies; /* out: as for a cell of kf_cells */

  /* Two more criteria, which name a quantity as `peak` does. The first is met
   * where it has risen half-way from its start to its peak. The second is met
   * where the tangent at its steepest rise crosses its starting value. */
  const char *half_peak, *extrapolated;

  /* Receives the time at which a cool flame heats the gas fastest, or -1 if the
   * ignition has no such first stage. */
  double *first_stage;

  /* For kf_solver_sensitivity: a species whose mole fraction at the end takes
   * the place of the delay. */
  const char *sensitive_species;

  /* If not 0, the run ends early, once the criterion has been met and the gas
   * has burnt out. */
  int until_burnt;

  /* The rest act on a KF_CONSTANT_VOLUME reactor.
   *
   * Its volume at two or more increasing times. It is linear between them, and
   * constant before and after. Only ratios of volumes count. */
  int volume_points;
  const double *volume_times, *volumes;

  /* In place of that, a shock tube's rise in 1/s: the volume in which unreacted
   * gas would have the pressure P0 (1 + pressure_rise t), isentropically. */
  double pressure_rise;

  /* The gas loses heat_loss (T - wall_temperature), in W per m^3 of its initial
   * volume. */
  double heat_loss, wall_temperature;
} kf_run;

/* Replaces y by the state at the run's end. A failure leaves y as it was. */
KF_API kf_status kf_solver_integrate(kf_solver *solver, double *y,
                                     const kf_run *run, kf_error *error);

/* Many closed reactors' ignition delays. Zero means "not given". */
typedef struct kf_sweep {
  size_t struct_size; /* sizeof(kf_sweep) */
  size_t count;
  const double *states; /* one y after another */
  double *delays;       /* out: -1 for none, and NaN if the state fails */
  int *status;          /* out: a kf_cell_status for each */

  /* Is told how many are done, now and then, on the caller's own thread. */
  void (*progress)(void *data, size_t done);
  void *data;

  int *ignitions; /* out: a kf_ignition for each, as in kf_run */
  int *remedies;  /* out: as in kf_cells */

  double *first_stages; /* out: for each, as in kf_run */

  /* Receives a rough estimate of the relative error in locating each event, or
   * NaN if there is none. It is large for an event too broad for rtol. */
  double *uncertainties;
} kf_sweep;

/* Takes only the end, the criterion and what acts on the reactor from the run.
 * States share vector lanes and threads, and fail alone, as cells do. Each
 * stops once it has met a rise.
 */
KF_API kf_status kf_solver_sweep(kf_solver *solver, const kf_run *run,
                                 const kf_sweep *sweep, kf_error *error);

typedef enum kf_sensitivity_method {
  KF_ADJOINT, /* costs a few runs, however many reactions there are */
  KF_FORWARD
} kf_sensitivity_method;

/* Runs a closed reactor from y, and finds d ln(delay) / d ln k for each
 * reaction, where k multiplies both its rates. They are all 0 if it does not
 * ignite. The solver's type must be cvodes. */
KF_API kf_status kf_solver_sensitivity(kf_solver *solver, const double *y,
                                       const kf_run *run,
                                       kf_sensitivity_method method,
                                       double *sensitivities, kf_error *error);

/* A stirred reactor's steady states. Zero means "not given". */
typedef struct kf_steady {
  size_t struct_size;            /* sizeof(kf_steady) */
  const double *feed;            /* laid out as y */
  const double *residence_times; /* in any order */
  size_t count;

  /* Sees the state for each residence time, from the longest down. One that is
   * not stable is a state about which the reactor oscillates. */
  void (*observe)(void *data, size_t index, const double *y, int stable);
  void *data;

  /* Receives the residence time below which the reactor goes out, infinity if
   * it cannot be lit, or -1 if it has not gone out by the shortest one given.
   */
  double *blow_out;

  /* With a species' name, receives d ln X / d ln k for each reaction, at one
   * residence time after another. They are all 0 where X is not positive. */
  const char *sensitive_species;
  double *sensitivities;

  /* If not 0, each state is the one that a reactor full of feed settles in, as
   * in a jet-stirred reactor's experiment. There is then no blow-out. */
  int from_feed;
} kf_steady;

/* Follows the burning states down to blow-out, and the extinguished ones from
 * there. The solver's type must be petsc, whose SNES does Newton's method. */
KF_API kf_status kf_solver_steady(kf_solver *solver, const kf_steady *steady,
                                  kf_error *error);

/* Where the solver advances cells, in words: "CPU", or a GPU's name and how it
 * is used. The text lives as long as the solver. */
KF_API const char *kf_solver_device(const kf_solver *solver);

typedef enum kf_counter {
  KF_STEPS, /* accepted ones */
  KF_REJECTED_STEPS,
  KF_RHS_EVALUATIONS,
  KF_JACOBIAN_EVALUATIONS,

  /* Only CVODES and ARKODE keep these. */
  KF_NEWTON_ITERATIONS,
  KF_NEWTON_FAILURES,
  KF_LINEAR_SETUPS, /* factorisations, or updates of the preconditioner */
  KF_LINEAR_ITERATIONS,

  /* Cells, runs and points that succeed, but start or end at a temperature at
   * which kf_model_extrapolates. */
  KF_EXTRAPOLATED_CELLS,

  /* Cells, runs and points that had each of the remedies in cells.h. */
  KF_RETRIED_CELLS,
  KF_CLIPPED_CELLS,
  KF_RESTORED_CELLS,

  /* Cells, runs and points that succeed, but for whose last state, or first T,
   * kf_model_is_out_of_range. */
  KF_OUT_OF_RANGE_CELLS
} kf_counter;

/* The total over all calls and cells since the solver was made, or -1 if the
 * solver does not keep this count. */
KF_API long long kf_solver_count(const kf_solver *solver, kf_counter counter);

#endif
