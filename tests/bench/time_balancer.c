/* What sharing gains when rank 0 holds all the burning cells, and what it
 * costs:
 *
 *   mpirun -n 2 time_balancer MECHANISM FUEL
 *
 * Every rank has as many cells. The others' are cold, and masked. */
#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 4096, ROUNDS = 20 };

typedef struct bench {
  kf_solver *solver;
  kf_balancer *balancer;
  size_t size, filled;
  double *start, *y;
  double cost[CELLS];
  unsigned char mask[CELLS];
} bench;

static void keep_state(void *data, double t, const double *y) {
  bench *b = data;
  memcpy(b->start + b->filled++ * b->size, y, b->size * sizeof *y);
}

/* The cells follow an ignition in air, over twice its delay. */
static kf_status draw_cells(bench *b, const kf_model *model, int fuel,
                            kf_error *error) {
  double delay = 0;
  kf_run run = {sizeof run, .end = 1, .rise = 400, .delay = &delay};
  for (int pass = 0; pass < 2; pass++) {
    memset(b->y, 0, b->size * sizeof *b->y);
    b->y[0] = 1400;
    b->y[1 + fuel] = 0.001;
    b->y[1 + kf_model_species_index(model, "O2")] = 0.002;
    b->y[1 + kf_model_species_index(model, "N2")] = 0.0075;
    if (kf_solver_integrate(b->solver, b->y, &run, error))
      return error->status;
    run = (kf_run){sizeof run, 2 * delay, CELLS - 1, keep_state, b};
  }
  return KF_OK;
}

static double seconds_for(bench *b, double dt, int shared) {
  const ptrdiff_t size = (ptrdiff_t)b->size;
  const kf_cells cells = {sizeof cells,          .count = CELLS,
                          .species = b->y + 1,   .cell_stride = size,
                          .scalar_stride = size, .temperature = b->y,
                          .mask = b->mask,       .cost = b->cost};
  memcpy(b->y, b->start, CELLS * b->size * sizeof *b->y);
  MPI_Barrier(MPI_COMM_WORLD);
  const double start = MPI_Wtime();
  if (shared ? kf_balancer_advance(b->balancer, &cells, dt, NULL)
             : kf_solver_advance(b->solver, &cells, dt, NULL))
    MPI_Abort(MPI_COMM_WORLD, 1);
  MPI_Barrier(MPI_COMM_WORLD);
  return MPI_Wtime() - start;
}

/* With a dt of 0, little is left but the cost of lending. */
static void report(bench *b, int rank, int ranks) {
  double best[2][2] = {{1e9, 1e9}, {1e9, 1e9}};
  for (int idle = 0; idle < 2; idle++)
    for (int round = 0; round < 2 * ROUNDS; round++) {
      const double seconds = seconds_for(b, idle ? 0 : 1e-6, round % 2);
      best[idle][round % 2] =
          seconds < best[idle][round % 2] ? seconds : best[idle][round % 2];
    }
  const long long before = kf_balancer_bytes(b->balancer);
  seconds_for(b, 0, 1);
  const double lent = CELLS * (1 - 1.0 / ranks);
  if (rank == 0)
    printf("%.2f us per cell; sharing gains %.2f times; a lent cell takes %.0f "
           "bytes each way, and %.2f us\n",
           1e6 * best[0][0] / CELLS, best[0][0] / best[0][1],
           (double)(kf_balancer_bytes(b->balancer) - before) / lent,
           1e6 * (best[1][1] - best[1][0] / ranks) / lent);
}

int main(int argc, char **argv) {
  static bench b;
  const kf_model *model = NULL;
  kf_error error = {KF_BAD_INPUT,
                    "usage: mpirun -n 2 time_balancer MECHANISM FUEL"};
  int rank = 0;
  int ranks = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int failed =
      argc != 3 || ranks < 2 || kf_model_load(argv[1], &model, &error) ||
      kf_model_species_index(model, argv[2]) < 0 ||
      kf_solver_create(model, KF_CONSTANT_VOLUME, NULL, &b.solver, &error) ||
      kf_balancer_create(b.solver, MPI_COMM_WORLD, &b.balancer, &error);
  if (!failed) {
    b.size = (size_t)kf_model_species_count(model) + 1;
    b.start = calloc(2 * b.size * CELLS, sizeof *b.start);
    b.y = b.start + CELLS * b.size;
    memset(b.mask, rank == 0, sizeof b.mask);
    failed =
        !b.start ||
        draw_cells(&b, model, kf_model_species_index(model, argv[2]), &error);
  }
  if (!failed)
    report(&b, rank, ranks);
  else if (rank == 0)
    fprintf(stderr, "%s\n", error.message);
  MPI_Finalize();
  return failed;
}
