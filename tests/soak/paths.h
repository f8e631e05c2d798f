/* Holds any way of advancing a cell of mechanisms/h2.yaml to the library's
 * kf_solver_advance, at default settings. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

typedef struct path_cell {
  int reactor;
  double *y; /* advanced in place */
  double dt, step;
  double *energy;        /* per m^3, or NULL */
  const double *forcing; /* or NULL */
  int remedies;          /* out */
} path_cell;

enum { PATH_DOES_NOT_APPLY = -1000 };

/* Returns the cell's status. */
typedef int path(path_cell *cell);

/* Each of these prints the faults that it finds, and returns their number. */

/* Hydrogen and air with a negative pool of H atoms, against Cantera's ignition
 * without one. */
int faults_with_undershoots(path *advance);

/* The soak's cells must get the library's status, agree with its answer, and
 * pass the soak's audit. With KINFORGE_LONG there are 100 times as many. */
int faults_on_soak_cells(path *advance, long long cells);

#ifdef __cplusplus
}
#endif
