/* What is measured, shown and written. */
#pragma once

#include "tube.h"

enum { MOST_ELEMENTS = 16 };

/* Over the whole tube. The scale is that of the energy's terms. */
typedef struct totals {
  PetscReal mass, energy, energy_scale, elements[MOST_ELEMENTS];
} totals;

PetscErrorCode find_totals(const tube *t, totals *sums);
PetscErrorCode print_drift(const tube *t, const totals *start);

/* Notes each cell's peak pressure, and finds how far the shock has come. */
PetscErrorCode follow_front(tube *t, PetscReal *front);

/* T, P, the peak P and the density, as a VTK structured grid. */
PetscErrorCode write_vtk(const tube *t, const char *path);
