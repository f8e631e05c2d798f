/* A flame's unknowns and tables on one grid. docs/flames.md has the equations.
 *
 * Each point owns the cell between the midpoints, or faces, on either side of
 * it. The face j lies between the points j and j + 1. The points -1 and
 * `points` hold the gas outside the domain, infinitely far away, so that the
 * two outer faces carry only what flows through them. */
#pragma once

#include "library/model/model.h"
#include "studies/flame/linear/matrix.h"

#include <kinforge/flame.h>

/* A point's unknowns are its mass fractions, and then these. Only a counterflow
 * has the last three. */
enum {
  KF_TEMPERATURE,
  KF_MASS_FLUX,     /* through the face after the point */
  KF_SPREAD_RATE,   /* the radial velocity over the radius */
  KF_CURVATURE,     /* the radial gradient of pressure over the radius */
  KF_STRAIN_FACTOR, /* multiplies the mass fluxes at both inlets */
  KF_FLOW_UNKNOWNS
};

/* The terms of the matrix's bands. A band has those that it needs, from the
 * first on. The term for the derivatives in a flow unknown, from the mass flux
 * on, is kf_term_for(unknown). */
enum {
  KF_BY_MOLAR_MASS, /* the mean one, whose derivative in Y_k is as 1 / W_k */
  KF_BY_CORRECTION, /* the flux that makes the diffusion fluxes sum to zero */
  KF_BY_T,
  KF_OF_ENERGY, /* that equation's derivatives in the species */
  KF_BY_MASS_FLUX,
  KF_BY_WEST_CORRECTION, /* in the centre, for the face before the point */
  KF_BY_SPREAD_RATE
};

static inline int kf_term_for(int flow_unknown) {
  return flow_unknown == KF_TEMPERATURE ? KF_BY_T
         : flow_unknown == KF_MASS_FLUX
             ? KF_BY_MASS_FLUX
             : KF_BY_SPREAD_RATE + flow_unknown - KF_SPREAD_RATE;
}

/* Energy is in MJ, so that its equation is of the size of the others when the
 * LU chooses pivots. */
#define KF_PER_MEGAJOULE 1e-6

/* A fractional order has an infinite derivative where its species runs out. It
 * is smoothed below ten times this mole fraction. */
#define KF_TRACE_FRACTION 1e-7

/* A gas that flows in. */
typedef struct kf_inlet {
  double *u; /* the mass fractions and T, as at a point */
  double T, density;
  double mass_flux; /* into the domain */
} kf_inlet;

/* What is to be solved, on whatever grid. */
typedef struct kf_flame_problem {
  const kf_model *model;
  kf_flame_type type;
  bool multicomponent, soret;
  int species, size; /* the unknowns at a point */
  double P;
  kf_inlet left, right; /* only a counterflow has the second */

  /* Adds to each species' enthalpy, in J/kg. It is 0 but on the way to a weak
   * flame. */
  double *extra_enthalpies;
} kf_flame_problem;

/* A grid, and the unknowns on it. */
typedef struct kf_flame_state {
  int points;
  double *x, *u;

  /* T is held at this point, unless it is -1. That frees a free flame's mass
   * flux, or a counterflow's strain factor. */
  int anchor;
  double anchor_T;

  /* Without an anchor, a premixed flame has the first of these, and a
   * counterflow the second. */
  double mass_flux, strain_factor;
} kf_flame_state;

typedef struct kf_flame_equations {
  const kf_flame_problem *problem;
  const kf_flame_state *state; /* for its grid and its anchor */
  const kf_operations *operations;
  const struct kf_equation_kernels *kernels;
  kf_flame_matrix matrix;
  double reacting; /* multiplies the production rates: 1, or 0 */

  /* Tables of one row. */
  double *volume, *inverse_spacing;
  double *molar_mass, *density, *enthalpy, *cp, *heat_release;
  double *upwinding; /* of momentum at a face: 0 if central, and 1/2 if all from
                        the left */

  /* Tables of a row for each unknown, or for each species. */
  double *u, *dudt, *residual;
  double *species_enthalpies, *species_cp;
  double *turnover; /* how fast each is made or destroyed, in kmol/(m^3 s) */

  double *per_kg; /* 1 over each molar mass */
  double *lanes;  /* the kernels' workspace */
} kf_flame_equations;
