/* Advances cells as a flow solver would, with the integrator that a config file
 * names:  any_solver solvers/cvodes.yaml */
#include "gri30.h"
#include "methane_air.h"

#include <stdio.h>

enum { CELLS = 5 };

int main(int argc, char **argv) {
  if (argc != 2) {
    fprintf(stderr, "usage: any_solver SOLVER.yaml\n");
    return 2;
  }
  double T[CELLS] = {1500, 1400, 1300, 1200, 1100};
  double C[CELLS][GRI30_SPECIES] = {{0}};
  for (int i = 0; i < CELLS; i++)
    methane_air(gri30_model(), T[i], C[i]);
  const kf_cells cells = {sizeof cells, .count = CELLS, .temperature = T,
                          .species = &C[0][0]};

  kf_config *config = NULL;
  kf_solver *solver = NULL;
  kf_error error;
  const int failed = kf_config_read(argv[1], &config, &error) ||
                     kf_solver_create(gri30_model(), KF_CONSTANT_VOLUME, config,
                                      &solver, &error) ||
                     kf_solver_advance(solver, &cells, 2e-3, &error);
  if (failed)
    fprintf(stderr, "%s\n", error.message);
  for (int i = 0; !failed && i < CELLS; i++)
    printf("T after 2 ms: %.2f K\n", T[i]);

  kf_solver_free(solver);
  kf_config_free(config);
  return failed;
}
