/* The flame at every point of a case. */
#pragma once

#include "studies/cases/flame_case.h"

/* A flame's row. A quantity is NaN where there is none. The first velocity and
 * mass flux are a burner's, or a counterflow's fuel's. */
enum {
  KF_FLAME_T,
  KF_FLAME_P,
  KF_FLAME_PHI,
  KF_FLAME_VELOCITY,
  KF_FLAME_MASS_FLUX,
  KF_FLAME_OXIDIZER_VELOCITY,
  KF_FLAME_OXIDIZER_MASS_FLUX,
  KF_FLAME_SPEED,
  KF_FLAME_ERROR,
  KF_FLAME_BURNT_T,
  KF_FLAME_THICKNESS,
  KF_FLAME_PEAK_T,
  KF_FLAME_HEAT_RELEASE,
  KF_FLAME_STRAIN_RATE,
  KF_FLAME_MAX_STRAIN_RATE,
  KF_FLAME_POINTS,
  KF_FLAME_COLUMNS
};

/* A row of a profile has these, the mole fractions and the mass fractions. */
enum {
  KF_PROFILE_X,
  KF_PROFILE_T,
  KF_PROFILE_VELOCITY,
  KF_PROFILE_SPREAD_RATE,
  KF_PROFILE_DENSITY,
  KF_PROFILE_HEAT_RELEASE,
  KF_PROFILE_FRACTIONS
};

static inline size_t kf_profile_columns(const kf_case *c) {
  return KF_PROFILE_FRACTIONS + 2 * (size_t)c->species.count;
}

/* It holds no pointers, so that it can be sent to another rank. */
typedef struct kf_found_flame {
  kf_flame_outcome outcome;
  char reason[256]; /* why it failed */
  double row[KF_FLAME_COLUMNS];
  int profile_rows; /* 0 unless it burns and profiles are kept */
  double profile[];
} kf_found_flame;

typedef struct kf_flames {
  kf_flame_case given;
  bool keeps_profiles;
  void (*progress)(void *data, size_t done); /* the caller's, or NULL */
  void *data;

  kf_flame *solver;
  kf_ranks *ranks; /* that share the flames, or NULL */
  uint64_t fingerprint;

  /* For each point. Only rank 0 gets these. */
  const kf_found_flame **found;
  size_t outcomes[KF_FLAME_NOT_CONVERGED + 1]; /* how many have each */
  long long extrapolated;
} kf_flames;

bool kf_read_flames(kf_arena *arena, const kf_arguments *arguments, kf_case *c,
                    kf_flames *flames, kf_error *error);

/* Makes the solver, and so starts PETSc. */
bool kf_start_flames(kf_arena *arena, const kf_case *c, kf_flames *flames,
                     kf_error *error);

/* A flame that does not converge does not fail the call. */
bool kf_find_flames(kf_arena *arena, const kf_case *c, kf_flames *flames,
                    kf_error *error);

/* Finds the case's one flame, and fails unless that converges. It leaves the
 * sensitivities alone unless the flame burns. */
bool kf_differentiate_flame(kf_arena *arena, const kf_case *c,
                            kf_flames *flames, double *sensitivities,
                            kf_error *error);

/* An outcome as a clause, such as "the gas does not burn". */
const char *kf_explain_flame(const kf_flames *flames, kf_flame_outcome outcome);
