/* Steady laminar flames in one dimension, solved by PETSc's SNES. PETSc is
 * loaded by kf_flame_create, so a program need not link it.
 *
 * The caller gives a tolerance, and neither a grid nor a first guess. */
#ifndef KINFORGE_FLAME_H
#define KINFORGE_FLAME_H

#include <kinforge/mechanism.h>
#include <kinforge/model.h>

#include <stddef.h>

/* A solver, with its last flame. One thread may use it at a time. PETSc is not
 * thread-safe, so several in one process take turns. */
typedef struct kf_flame kf_flame;

typedef enum kf_flame_type {
  KF_FREE_FLAME,       /* premixed, and freely propagating */
  KF_BURNER_FLAME,     /* premixed, and stabilised on a cooled burner */
  KF_COUNTERFLOW_FLAME /* between opposed plug flows of fuel and oxidizer */
} kf_flame_type;

/* Zero gives each default. */
typedef struct kf_flame_settings {
  size_t struct_size; /* sizeof(kf_flame_settings) */
  kf_flame_type type;
  int multicomponent; /* 0 for mixture-averaged transport */
  int soret;          /* whether there is thermal diffusion */
  double tolerance;   /* on the result's `error`, from 1e-5 to 0.1; or 0.01 */

  /* Such as "-snes_monitor". It is copied. An option that nothing uses is
   * refused. */
  const char *petsc_options;

  /* If not NULL, it is asked between iterations, and stops the call with
   * KF_INTERRUPTED by returning other than 0. It must not use PETSc. */
  int (*interrupt)(void *data);
  void *interrupt_data;
} kf_flame_settings;

/* The model must outlive the solver, and have transport data. `mechanism` is as
 * for kf_equilibrium_create, and may be NULL. So may `settings`. It fails with
 * KF_UNAVAILABLE in a build without PETSc. */
KF_API kf_status kf_flame_create(const kf_model *model,
                                 const kf_mechanism *mechanism,
                                 const kf_flame_settings *settings,
                                 kf_flame **flame, kf_error *error);

KF_API void kf_flame_free(kf_flame *flame);

/* Each gas is a state y = (T, C_1 ... C_n), which also sets the pressure. */
typedef struct kf_flame_conditions {
  size_t struct_size; /* sizeof(kf_flame_conditions) */

  /* At x = 0: the unburnt gas, or a counterflow's fuel. A burner has its T. */
  const double *inlet;
  double velocity; /* of that gas, in m/s; 0 for a free flame */

  /* At x = width, for a counterflow only. It has the inlet's pressure, and its
   * velocity is positive. */
  const double *oxidizer;
  double oxidizer_velocity;

  /* In m. A counterflow needs it. For a burner, 0 gives 200 times the thickness
   * of the free flame. A free flame finds its own. */
  double width;

  /* 0 starts from this solver's last flame, if it has one. Otherwise the result
   * does not depend on earlier calls. */
  int from_scratch;
} kf_flame_conditions;

typedef enum kf_flame_outcome {
  KF_FLAME_BURNS,
  KF_NO_FLAME,           /* it does not burn, or is strained past extinction */
  KF_FLAME_AUTOIGNITES,  /* the gas would ignite by itself ahead of the flame */
  KF_FLAME_BLOWS_OFF,    /* the burner's gas is faster than a free flame */
  KF_FLAME_NOT_CONVERGED /* the call has failed */
} kf_flame_outcome;

/* "ok", "no-flame", "autoignition", "blow-off" or "failed". */
KF_API const char *kf_flame_outcome_name(kf_flame_outcome outcome);

/* A number is NaN unless the flame burns and its type has that quantity. */
typedef struct kf_flame_result {
  size_t struct_size; /* sizeof(kf_flame_result), set by the caller */
  kf_flame_outcome outcome;
  int points; /* of the finest grid; 0 without a flame */

  /* The estimated relative error from the grid, and from a free flame's domain.
   * It applies to a free flame's speed, to the strain rate at extinction, and
   * otherwise to the peak temperature and the heat release. */
  double error;

  /* In m/s. A burner has that of the free flame in its gas, even if it blows
   * off. */
  double speed;

  double burnt_temperature; /* at a premixed flame's outlet */
  double thickness;         /* its rise in T over the steepest gradient, in m */
  double peak_temperature;
  double heat_release; /* through the whole flame, in W/m^2 */

  /* A counterflow's, in 1/s: the sum of the two velocities over the width, and
   * the steepest gradient of the axial velocity. */
  double strain_rate, max_strain_rate;
} kf_flame_result;

/* Every outcome but KF_FLAME_NOT_CONVERGED is a result, and returns KF_OK. That
 * one returns KF_SOLVE_FAILED, and the solver can be used again. */
KF_API kf_status kf_flame_solve(kf_flame *flame,
                                const kf_flame_conditions *conditions,
                                kf_flame_result *result, kf_error *error);

/* For a counterflow. It multiplies both velocities by the largest factor at
 * which a steady flame burns, and gives that flame. The factor may be below 1.
 * The outcome is KF_NO_FLAME if the gases burn at no strain rate. */
KF_API kf_status kf_flame_extinction(kf_flame *flame,
                                     const kf_flame_conditions *conditions,
                                     kf_flame_result *result, kf_error *error);

/* One value for each point, or for Y and X one point's species after another's.
 * The solver owns the arrays, until it next solves a flame or is freed. */
typedef struct kf_flame_profile {
  size_t struct_size; /* sizeof(kf_flame_profile), set by the caller */
  int points;
  const double *x, *T;        /* m and K */
  const double *velocity;     /* axial, in m/s */
  const double *spread_rate;  /* radial velocity over radius, in 1/s, or NULL */
  const double *density;      /* kg/m^3 */
  const double *heat_release; /* W/m^3 */
  const double *Y, *X;        /* mass and mole fractions */
} kf_flame_profile;

/* Of the last flame, on its finest grid. It fails unless that flame burns. */
KF_API kf_status kf_flame_get_profile(const kf_flame *flame,
                                      kf_flame_profile *profile,
                                      kf_error *error);

/* For the last flame, which must be a free one that burns: d ln speed / d ln k
 * for each reaction, whose forward and reverse rates are scaled together. */
KF_API kf_status kf_flame_sensitivity(kf_flame *flame, double *sensitivities,
                                      kf_error *error);

#endif
