/* A description of the host's own arrays, which are advanced in place. */
#ifndef KINFORGE_CELLS_H
#define KINFORGE_CELLS_H

#include <kinforge/status.h>

#include <stddef.h>

typedef enum kf_basis {
  KF_CONCENTRATIONS,    /* kmol/m^3 */
  KF_PARTIAL_DENSITIES, /* kg/m^3 */
  KF_MASS_FRACTIONS     /* with a density or a pressure */
} kf_basis;

/* What sets the state of mass fractions that have a density and a pressure. The
 * other is then only written, so may hold anything on entry. */
typedef enum kf_set_by { KF_SET_BY_DENSITY, KF_SET_BY_PRESSURE } kf_set_by;

typedef enum kf_memory { KF_HOST_MEMORY, KF_DEVICE_MEMORY } kf_memory;

typedef enum kf_cell_status {
  KF_CELL_OK = 0,
  KF_CELL_BAD_STATE,      /* not finite, or far from any gas */
  KF_CELL_BAD_DT,         /* negative or not finite */
  KF_CELL_BAD_FORCING,    /* not finite */
  KF_CELL_NO_TEMPERATURE, /* none has the cell's energy */
  KF_CELL_TOO_MANY_STEPS,
  KF_CELL_STEP_TOO_SMALL,
  KF_CELL_BAD_RESULT, /* the solution left the states that a gas can have */
  KF_CELL_SOLVER_FAILED,
  KF_CELL_NEWTON_FAILED, /* it did not converge, and no smaller step helped */
  KF_CELL_GMRES_FAILED,
  KF_CELL_FIXED_STEP_FAILED, /* its result is not finite */
  KF_CELL_BELOW_MIN_STEP,
  KF_CELL_NEGATIVE_HEAT_CAPACITY, /* far outside the thermo's range */
  KF_CELL_BAD_PROPERTY, /* a rate or transport fit breaks down at this state */
  KF_CELL_INTERRUPTED   /* the host stopped the call before it was finished */
} kf_cell_status;

/* "ok", or the reason in a few words. kf_solver_cell_reason says more. */
KF_API const char *kf_cell_status_text(int status);

/* What was done to a cell beyond integrating it. Each is one bit. */
enum {
  KF_CELL_RETRIED = 1, /* its first try failed */
  KF_CELL_CLIPPED = 2, /* a retry left out its undershoots */
  KF_CELL_ATOMS_RESTORED =
      4 /* its species were adjusted to conserve elements */
};

/* Zero means "not given" in every field, so one cell takes one line:
 *
 *   kf_cells cell = {sizeof cell, .count = 1, .temperature = &T, .species = C};
 *
 * In C++, start from KF_INIT(kf_cells). */
typedef struct kf_cells {
  size_t struct_size; /* sizeof(kf_cells) */
  size_t count;

  /* Species i of cell c is species[c * cell_stride + i * species_stride].
   * Without strides, each cell's species lie together. With species_stride
   * alone, cell_stride is 1. */
  kf_basis basis;
  double *species;
  ptrdiff_t cell_stride;
  ptrdiff_t species_stride;

  /* Cell c's value in each of the next four is at [c * scalar_stride]. The
   * stride is 1 unless given. */
  ptrdiff_t scalar_stride;
  double *temperature;

  /* If given, this sets the state, and temperature is only a guess on entry.
   * It is internal energy for the constant-volume and isothermal reactors and
   * enthalpy for the other two, formation included: per kg with mass fractions
   * and per m^3 otherwise. It changes only by forcing, by expansion, or to
   * keep a cell isothermal, and the new temperature is recovered from it. */
  double *energy;

  /* Mass fractions need one of these or a uniform_pressure. Density wins,
   * unless set_by says otherwise. Whichever are given receive the new values,
   * in any basis. */
  double *density;
  double *pressure;

  /* A constant source laid out as species is, in kmol/(m^3 s) with
   * concentrations and kg/(m^3 s) otherwise. */
  const double *species_forcing;

  /* The rest hold one value per cell, with no gaps. */
  const double *energy_forcing; /* W/m^3 */
  const unsigned char *mask;    /* a cell with 0 is left alone */
  const double *dt;             /* replaces the call's dt */
  double *step;  /* in: a first step to suggest, or 0; out: the next */
  double *cost;  /* in: costly cells start first; out: work, if dt is not 0 */
  int *status;   /* out: a kf_cell_status */
  int *remedies; /* out: KF_CELL_RETRIED and the like, or 0 for none */

  /* These two are for mass fractions only. A uniform pressure, in Pa, sets the
   * state of every cell, so `density` and `pressure` are then only written. */
  double uniform_pressure;
  kf_set_by set_by;

  /* With KF_DEVICE_MEMORY, every array above is on the GPU of a solver with
   * `device: gpu`, and `status` is required. kf_solver_advance then only queues
   * its work on the stream, which is a cudaStream_t or a hipStream_t, or NULL
   * for the default one. Failed cells show in `status` once that has finished.
   * No other call takes such cells. */
  kf_memory memory;
  void *stream;
} kf_cells;

#endif
