/* Lent cells must come back with the bits that they would have got at home. */
#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { H2 = 0, O2 = 3, AR = 8, SPECIES = 10, MOST = 48, CALLS = 3 };

static int rank, ranks;

#define CHECK(fact)                                                            \
  do {                                                                         \
    if (!(fact)) {                                                             \
      printf("FAILED on rank %d, line %d: %s\n", rank, __LINE__, #fact);       \
      MPI_Abort(MPI_COMM_WORLD, 1);                                            \
    }                                                                          \
  } while (0)

typedef struct field {
  double species[SPECIES * MOST], forcing[SPECIES * MOST];
  double T[MOST], energy[MOST], density[MOST], P[MOST];
  double heating[MOST], dt[MOST], step[MOST], cost[MOST];
  int status[MOST];
  unsigned char mask[MOST];
} field;

/* Every third rank from the second is empty, and every fourth burns. */
static size_t own_count(void) {
  return rank % 3 == 1 ? 0 : MOST - (size_t)rank;
}

/* Even ranks hold arrays of structs, and odd ones structs of arrays. */
static int place(int cell, int species) {
  return rank % 2 ? species * MOST + cell : cell * SPECIES + species;
}

static void fill(field *f, const kf_model *model) {
  memset(f, 0, sizeof *f);
  for (int c = 0; c < MOST; c++) {
    double y[1 + SPECIES] = {rank % 4 ? 300 + c : 1100 + 15 * c + rank};
    double properties[KF_MIXTURE_PROPERTIES];
    y[1 + H2] = 0.002, y[1 + O2] = 0.001, y[1 + AR] = 0.007;
    kf_model_mixture_thermo(model, y, properties);
    for (int k = 0; k < SPECIES; k++)
      f->species[place(c, k)] =
          y[1 + k] * kf_model_molar_masses(model)[k] / properties[KF_DENSITY];
    f->forcing[place(c, H2)] = 0.1 * c;
    f->T[c] = y[0];
    f->energy[c] = properties[KF_INTERNAL_ENERGY];
    f->density[c] = properties[KF_DENSITY];
    f->heating[c] = 1e5 * c;
    f->dt[c] = c % 7 ? 1e-5 : 0;
    f->mask[c] = c % 5 != 4;
    f->status[c] = -1;
  }
}

/* With `all`, every field is in use, though only some ranks have forcing. */
static kf_cells cells_in(field *f, bool all) {
  kf_cells c = {sizeof c, .count = own_count()};
  if (!c.count)
    return c;
  c.basis = KF_MASS_FRACTIONS;
  c.species = f->species;
  c.species_stride = place(0, 1);
  c.temperature = f->T;
  c.density = f->density;
  if (!all)
    return c;
  c.energy = f->energy, c.pressure = f->P;
  c.species_forcing = rank % 8 ? NULL : f->forcing;
  c.energy_forcing = rank % 2 ? NULL : f->heating;
  c.mask = f->mask, c.dt = f->dt;
  c.step = f->step, c.cost = f->cost, c.status = f->status;
  return c;
}

static long long over_all_ranks(long long value, MPI_Op operation) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_LONG_LONG, operation,
                MPI_COMM_WORLD);
  return value;
}

static bool same_bits(const void *a, const void *b) {
  return !memcmp(a, b, sizeof(field));
}

/* Rank 0's first cells are spoilt, and claim to be costly so that they are
 * lent. */
static void check_bits(const kf_model *model, kf_solver *solver,
                       kf_balancer *balancer, bool all) {
  field alone;
  field shared;
  fill(&alone, model);
  for (int c = 1; rank == 0 && c < 3; c++)
    alone.density[c] = NAN, alone.cost[c] = 4;
  alone.cost[5] = NAN;
  shared = alone;
  const kf_cells own = cells_in(&alone, all);
  const kf_cells lent = cells_in(&shared, all);
  const long long before = kf_balancer_bytes(balancer);
  for (int call = 0; call < CALLS; call++) {
    kf_error expected = {KF_OK, ""};
    kf_error found = expected;
    const kf_status status = kf_solver_advance(solver, &own, 1e-5, &expected);
    CHECK(status == (rank == 0 ? KF_CELLS_FAILED : KF_OK));
    CHECK(kf_balancer_advance(balancer, &lent, 1e-5, &found) == status);
    CHECK(!strcmp(found.message, expected.message));
    CHECK(same_bits(&alone, &shared));
  }
  CHECK(rank > 0 || alone.T[MOST - 2] > 2000);
  CHECK((over_all_ranks(kf_balancer_bytes(balancer) - before, MPI_SUM) > 0) ==
        (ranks > 1));
}

/* The state is the same in each call, so the last costs are exact. */
static void check_even_work(const kf_model *model, kf_solver *solver,
                            kf_balancer *balancer) {
  field start;
  field f;
  fill(&start, model);
  long long work = 0;
  for (int call = 0; call < 2; call++) {
    f = start;
    const kf_cells cells = cells_in(&f, true);
    work = -kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS);
    CHECK(kf_balancer_advance(balancer, &cells, 0, NULL) == KF_OK);
    work += kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS);
    memcpy(start.cost, f.cost, sizeof f.cost);
  }
  /* Cells are lent whole, and one with n Jacobians costs over 8 n. */
  double costliest = 0;
  for (int c = 0; c < MOST; c++)
    costliest = fmax(costliest, f.cost[c]);
  const long long slack = over_all_ranks((long long)costliest / 8, MPI_MAX);
  const long long mean = over_all_ranks(work, MPI_SUM) / ranks;
  CHECK(slack < mean && work <= mean + slack);
}

static void check_refusals(const kf_model *model, kf_solver *solver,
                           kf_balancer *balancer) {
  field f;
  field before;
  kf_error error;
  kf_balancer *none = balancer;
  fill(&f, model);
  before = f;
  kf_cells cells = cells_in(&f, true);
  cells.temperature = rank == 0 ? NULL : cells.temperature;
  CHECK(kf_balancer_advance(balancer, &cells, 0, &error) == KF_BAD_INPUT);
  CHECK(strstr(error.message, "rank 0: the cells need"));

  cells = cells_in(&f, rank == 0);
  CHECK(ranks < 3 ||
        kf_balancer_advance(balancer, &cells, 0, &error) == KF_BAD_INPUT);
  CHECK(ranks < 3 || strstr(error.message, "rank 2: its cells differ"));
  CHECK(same_bits(&f, &before));

  CHECK(kf_balancer_create(rank == ranks - 1 ? NULL : solver, MPI_COMM_WORLD,
                           &none, &error) == KF_BAD_INPUT);
  CHECK(!none);
  const kf_cells empty = {sizeof empty};
  CHECK(kf_balancer_advance(balancer, &empty, 1, NULL) == KF_OK);
}

/* The last rank differs in its thermo, or in its tolerance. */
static void check_strangers(const kf_model *model) {
  const bool last = rank == ranks - 1;
  const kf_read_options refit = {sizeof refit, .thermo_order = 5};
  kf_mechanism *mechanism = NULL;
  const kf_model *other = NULL;
  kf_config *config = NULL;
  CHECK(!kf_mechanism_read("h2.yaml", &refit, &mechanism, NULL) &&
        !kf_mechanism_model(mechanism, NULL, &other, NULL) &&
        !kf_config_create(&config, NULL) &&
        !kf_config_set(config, "rtol", "1e-3", NULL));
  for (int by_model = 0; ranks > 1 && by_model < 2; by_model++) {
    kf_solver *solver = NULL;
    kf_balancer *none = NULL;
    kf_error error;
    CHECK(!kf_solver_create(last && by_model ? other : model,
                            KF_CONSTANT_VOLUME,
                            last && !by_model ? config : NULL, &solver, NULL));
    CHECK(kf_balancer_create(solver, MPI_COMM_WORLD, &none, &error) ==
          KF_BAD_INPUT);
    CHECK(strstr(error.message, "not rank 0's"));
    kf_solver_free(solver);
  }
  kf_config_free(config);
  kf_model_free(other);
  kf_mechanism_free(mechanism);
}

int main(int argc, char **argv) {
  const kf_model *model = NULL;
  kf_solver *solver = NULL;
  kf_balancer *balancer = NULL;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  CHECK(kf_model_load("h2.yaml", &model, NULL) == KF_OK);
  CHECK(kf_solver_create(model, KF_CONSTANT_VOLUME, NULL, &solver, NULL) ==
        KF_OK);
  CHECK(kf_balancer_create(solver, MPI_COMM_WORLD, &balancer, NULL) == KF_OK);
  check_bits(model, solver, balancer, false);
  check_refusals(model, solver, balancer);
  check_strangers(model);
  check_bits(model, solver, balancer, true);
  check_even_work(model, solver, balancer);
  kf_balancer_free(balancer);
  kf_solver_free(solver);
  kf_model_free(model);
  MPI_Barrier(MPI_COMM_WORLD);
  if (rank == 0)
    puts("all passed");
  return MPI_Finalize();
}
