/* Every rank gets every flame, and a failure on one is returned on all. */
#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include <math.h>
#include <stdio.h>

enum { H2 = 1, O2 = 4, N2 = 10, SIZE = 11, FLAMES = 3 };

static void check(int holds, const char *fact) {
  if (!holds) {
    printf("FAILED: %s\n", fact);
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
}

static void fill_with_hydrogen_and_air(double phi, double *y) {
  const double moles = 101325 / (KF_GAS_CONSTANT * 300) / (2 * phi + 4.76);
  y[0] = 300;
  y[H2] = 2 * phi * moles;
  y[O2] = moles;
  y[N2] = 3.76 * moles;
}

static void check_flames(kf_flame *flame) {
  const double phi[FLAMES] = {0.01, 1, 2};
  double y[FLAMES][SIZE] = {{0}};
  kf_flame_conditions conditions[FLAMES];
  kf_flame_result results[FLAMES];
  kf_error error;
  for (int i = 0; i < FLAMES; i++) {
    fill_with_hydrogen_and_air(phi[i], y[i]);
    conditions[i] = (kf_flame_conditions){sizeof *conditions, .inlet = y[i]};
  }
  check(kf_flame_solve_on_ranks(flame, MPI_COMM_WORLD, FLAMES, conditions,
                                results, &error) == KF_OK,
        error.message);
  /* Cantera's speeds, on grids of 900 points. */
  check(results[0].outcome == KF_NO_FLAME &&
            fabs(results[1].speed / 2.330 - 1) < 0.012 &&
            fabs(results[2].speed / 3.014 - 1) < 0.012,
        "each rank has all the results, in order");
  y[1][0] = -300;
  check(kf_flame_solve_on_ranks(flame, MPI_COMM_WORLD, FLAMES, conditions,
                                results, NULL) == KF_BAD_INPUT,
        "one rank's bad gas fails the call on both");
}

int main(int argc, char **argv) {
  const kf_model *model = NULL;
  kf_flame *flame = NULL;
  kf_error error;
  MPI_Init(&argc, &argv);
  check(kf_model_load("h2.yaml", &model, &error) == KF_OK &&
            kf_flame_create(model, NULL, NULL, &flame, &error) == KF_OK,
        error.message);
  check_flames(flame);
  kf_flame_free(flame);
  kf_model_free(model);
  MPI_Finalize();
  puts("all passed");
  return 0;
}
