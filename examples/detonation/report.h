/* Conservation checks, front tracking and VTK output. */
#pragma once

#include "tube.h"

enum { MOST_ELEMENTS = 16 };

/* Sums over the whole tube. energy_scale sums the magnitudes of the cells'
 * energies. */
typedef struct totals {
  PetscReal mass, energy, energy_scale, elements[MOST_ELEMENTS];
} totals;

PetscErrorCode find_totals(const tube *t, totals *sums);
PetscErrorCode print_drift(const tube *t, const totals *start);

/* Updates each cell's peak pressure, and finds the position of the shock. */
PetscErrorCode follow_front(tube *t, PetscReal *front);

/* T, P, the peak P and the density, as a VTK structured grid. */
PetscErrorCode write_vtk(const tube *t, const char *path);
