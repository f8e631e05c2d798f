/* A closed tube of reacting gas, in one or two dimensions, on a DMDA. */
#pragma once

#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include <petscdmda.h>

#include <stdbool.h>

/* A cell's conserved state: momenta, total energy and partial densities. */
enum { MOMENTUM, ENERGY = 2, SPECIES };

/* The variables that are reconstructed at faces: the velocities, the sensible
 * internal energy, the partial densities, and then the pressure. */
enum { VELOCITY = MOMENTUM, SENSIBLE = ENERGY };

enum {
  GHOSTS = 2,
  MOST_SPECIES = 200,
  MOST_VALUES = SPECIES + MOST_SPECIES + 1
};

typedef struct tube {
  PetscInt dimensions, species;
  PetscInt size; /* of a conserved state; also the index of the pressure */
  PetscReal length, dx, driver, end, cfl;

  DM dm, primitive_dm;
  DMDALocalInfo grid;
  PetscInt cells; /* on this rank */
  Vec state, stage, rate, primitives, ghosted;

  /* One value for each of this rank's cells. */
  PetscReal *T, *P, *internal_energy, *dt, *step, *cost, *peak_P;

  kf_mechanism *mechanism;
  const kf_model *model;
  kf_solver *solver;
  kf_balancer *balancer;             /* NULL if each rank keeps its own cells */
  PetscReal formation[MOST_SPECIES]; /* enthalpies per kg at fresh_T */
  PetscLogDouble chemistry_seconds;
} tube;

static const PetscReal fresh_T = 298, fresh_P = 6670;

#define CallKinforge(call, error)                                              \
  PetscCheck((call) == KF_OK, PETSC_COMM_SELF, PETSC_ERR_LIB, "%s",            \
             (error).message)

/* In tube.c. On bad input, `made` is false and the reason has been printed. */
PetscErrorCode create_tube(tube *t, PetscBool *made);
PetscErrorCode destroy_tube(tube *t);

/* In chemistry.c. Both leave T and P up to date for the state. */
PetscErrorCode find_T_and_P(tube *t, Vec state);
PetscErrorCode react(tube *t, PetscReal dt);

/* In euler.c. Both need T and P to be up to date. */
PetscErrorCode stable_step(const tube *t, PetscReal *dt);
PetscErrorCode flow(tube *t, PetscReal dt);

static inline PetscReal density_of(const tube *t, const PetscScalar *cell) {
  PetscReal density = 0;
  for (PetscInt k = SPECIES; k < t->size; k++)
    density += cell[k];
  return density;
}

/* The coordinate of cell c's centre along an axis. */
static inline PetscReal position_of(const tube *t, PetscInt c, int axis) {
  const DMDALocalInfo *g = &t->grid;
  const PetscInt index = axis ? g->ys + c / g->xm : g->xs + c % g->xm;
  return t->dx * (0.5 + index);
}
