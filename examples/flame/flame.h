/* A flame of hydrogen and air at 1 atm, in one dimension.
 *
 * Each cell holds a fixed mass of gas and moves with it, so there is no
 * convection. A cell's state is T and the concentrations. Its chemistry is a
 * constant-pressure reactor, which is stiff and is treated implicitly.
 * Conduction and diffusion between the cells are treated explicitly. */
#pragma once

#include <kinforge/kinforge.h>

enum { FLAME_CELLS = 160, FLAME_OUTPUTS = 4 };
#define FLAME_OUTPUT_INTERVAL 1e-4 /* s */
#define FLAME_RTOL 1e-4
#define FLAME_ATOL 1e-10 /* kmol/m^3 */

typedef struct flame {
  const kf_model *model;
  kf_solver *solver; /* for the gas's properties */
  int size;          /* of a cell's state */
  double cell_mass;  /* kg/m^2 */

  /* Each of these holds a value for every cell, or for every cell's species. */
  double *density, *molar_mass, *cp, *conductivity;
  double *X, *species_cp, *D;
  double *flux;
} flame;

/* Prints the reason and returns 1 if it fails. */
int flame_create(flame *f);
void flame_free(flame *f);

/* A cell's first state: burnt gas on the left, and fresh gas on the right. */
void flame_first_state(const flame *f, int cell, double *y);

/* dy/dt from conduction and diffusion, for cells between two closed ends.
 * Returns 1 for a state that has no transport properties. */
int flame_transport(const flame *f, int count, const double *y, double *dydt);

/* How much of these cells has burnt, as a length of fresh gas in m. It grows at
 * the flame's speed. */
double flame_burnt_length(const flame *f, int count, const double *y);
