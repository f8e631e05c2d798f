/* Lent cells must come back with the bits that they would have got at home. */
#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  H2 = 0,
  H = 1,
  O2 = 3,
  AR = 8,
  N2 = 9,
  SPECIES = 10,
  MOST = 48,
  CALLS = 3
};

static int rank, ranks;
static const char *const no_keys[] = {NULL};

static bool is_last(void) { return rank == ranks - 1; }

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
  int status[MOST], remedies[MOST];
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
    f->status[c] = f->remedies[c] = -1;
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
  c.remedies = rank == 2 ? NULL : f->remedies;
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

/* Rank 0's first cells are invalid, and claim to be costly so that they are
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
    kf_error expected = {.status = KF_OK};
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

/* Each rank has its own uniform pressure, and every density is stale. Rank 0's
 * second cell fails, and is lent. */
static void check_uniform_pressure(const kf_model *model, kf_solver *solver,
                                   kf_balancer *balancer) {
  field f[2];
  fill(&f[0], model);
  f[0].species[place(1, H2)] = rank ? f[0].species[place(1, H2)] : 5;
  for (int c = 0; c < MOST; c++)
    f[0].density[c] = -1, f[0].cost[c] = rank ? 1 : c == 1 ? 900 : 100;
  f[1] = f[0];
  kf_cells cells[] = {cells_in(&f[0], true), cells_in(&f[1], true)};
  cells[0].uniform_pressure = cells[1].uniform_pressure = 1e5 + rank;
  const kf_status status = kf_solver_advance(solver, &cells[0], 0, NULL);
  CHECK(kf_balancer_advance(balancer, &cells[1], 0, NULL) == status);
  CHECK(same_bits(&f[0], &f[1]));
  CHECK(rank > 0 || (fabs(f[1].P[0] - 1e5) < 1e-6 && f[1].P[1] == 0));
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

/* Stoichiometric hydrogen and air at 1000 K and 1 atm. */
static void fill_with_air(double *T, double *C, double X_H) {
  const double total = 101325 / (KF_GAS_CONSTANT * 1000);
  *T = 1000;
  C[H2] = total * 2 / 6.76, C[O2] = total / 6.76, C[N2] = total * 3.76 / 6.76;
  C[H] = total * X_H;
}

/* Rank 0 owns every cell, and only it asks for remedies. Every other cell has
 * an undershoot of H, which grows until the first try fails. */
static void check_remedies(kf_solver *solver, kf_balancer *balancer) {
  enum { ALL = KF_CELL_RETRIED | KF_CELL_CLIPPED | KF_CELL_ATOMS_RESTORED };
  field f = {.T = {0}};
  for (int c = 0; c < MOST; c++) {
    fill_with_air(&f.T[c], &f.species[c * SPECIES], c % 2 ? -1e-9 : 0);
    f.remedies[c] = -1;
  }
  const kf_cells cells = {sizeof cells, .count = rank ? 0 : MOST,
                          .species = f.species, .temperature = f.T,
                          .remedies = rank ? NULL : f.remedies};
  long long clipped = -kf_solver_count(solver, KF_CLIPPED_CELLS);
  CHECK(kf_balancer_advance(balancer, &cells, 5e-4, NULL) == KF_OK);
  clipped += kf_solver_count(solver, KF_CLIPPED_CELLS);
  for (size_t c = 0; c < cells.count; c++)
    CHECK(f.remedies[c] == (c % 2 ? ALL : 0));
  CHECK(clipped > 0); /* so every rank has solved some of them */
  CHECK(over_all_ranks(clipped, MPI_SUM) == MOST / 2);
}

static int stop_at_once(void *unused) {
  (void)unused;
  return 1;
}

/* The last rank stops. A cell's status must tell whether it has burnt. */
static void check_interruption(kf_solver *solver, kf_balancer *balancer) {
  field f = {.T = {0}};
  for (int c = 0; c < MOST; c++)
    fill_with_air(&f.T[c], &f.species[c * SPECIES], 0);
  const kf_cells cells = {sizeof cells, .count = rank ? 2 : MOST,
                          .species = f.species, .temperature = f.T,
                          .status = f.status};
  kf_solver_set_interrupt(solver, is_last() ? stop_at_once : NULL, NULL);
  CHECK(kf_balancer_advance(balancer, &cells, 5e-4, NULL) == KF_INTERRUPTED);
  kf_solver_set_interrupt(solver, NULL, NULL);
  for (size_t c = 0; c < cells.count; c++)
    CHECK(f.status[c] == (f.T[c] > 2000 ? KF_CELL_OK : KF_CELL_INTERRUPTED));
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

static kf_solver *solver_with(const kf_model *model, kf_reactor_kind kind,
                              const char *const *settings) {
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  CHECK(!kf_config_create(&config, NULL));
  for (; *settings; settings += 2)
    CHECK(!kf_config_set(config, settings[0], settings[1], NULL));
  const kf_status status = kf_solver_create(model, kind, config, &solver, NULL);
  CHECK(status == KF_OK || status == KF_UNAVAILABLE);
  kf_config_free(config);
  return solver;
}

/* Frees the solver. With no words, the ranks must be accepted. */
static void check_verdict(kf_solver *solver, const char *words) {
  kf_balancer *balancer = NULL;
  kf_error error;
  const kf_status status =
      kf_balancer_create(solver, MPI_COMM_WORLD, &balancer, &error);
  CHECK(status == (words ? KF_BAD_INPUT : KF_OK));
  CHECK(!words || (strstr(error.message, words) &&
                   strstr(error.message, "not rank 0's")));
  kf_balancer_free(balancer);
  kf_solver_free(solver);
}

/* The last rank alone sets the first key of each row. */
static void check_other_settings(const kf_model *model) {
  const char *const differences[][7] = {
      {"type", "ros2"},
      {"type", "rodas4"},
      {"rtol", "1e-3"},
      {"atol", "1e-9"},
      {"step", "1e-7"},
      {"max-steps", "10"},
      {"linear-solver", "dense", "type", "ros3"},
      {"preconditioner", "none", "type", "ros3", "linear-solver", "gmres"},
      {"gmres-restart", "5", "type", "ros3", "linear-solver", "gmres"},
      {"gmres-iterations", "5", "type", "ros3", "linear-solver", "gmres"},
      {"newton-tolerance", "0.1", "type", "sdirk2"},
      {"newton-iterations", "3", "type", "sdirk2"},
      {"max-change", "0.1", "type", "yass"},
      {"min-step", "1e-9", "type", "yass"},
      {"fallback", "ros2", "type", "yass"},
      {"longest-step", "1e-6", "type", "cvodes"},
      {"max-order", "2", "type", "cvodes"},
      {"non-negative", "true", "type", "cvodes"},
      {"petsc-options", "-ts_type bdf", "type", "petsc"},
      {"linear-solver", "sparse", "type", "petsc"}};
  for (size_t i = 0; i < sizeof differences / sizeof *differences; i++) {
    const char *const *row = differences[i];
    kf_solver *solver =
        solver_with(model, KF_CONSTANT_VOLUME, row + (is_last() ? 0 : 2));
    if (solver) /* or this build lacks it */
      check_verdict(solver, row[0]);
  }
  const char *const methods[] = {"type", is_last() ? "ros2" : "ros3", NULL};
  check_verdict(solver_with(model, KF_CONSTANT_VOLUME, methods),
                "\"type\" is ros2, not rank 0's, which is ros3");
  const char *const spelt_out[] = {"type", "auto", "rtol", "0.000001", NULL};
  check_verdict(
      solver_with(model, KF_CONSTANT_VOLUME, is_last() ? spelt_out : no_keys),
      NULL);
}

static void check_other_refit(kf_read_options options) {
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  CHECK(!kf_mechanism_read("h2.yaml", &options, &mechanism, NULL) &&
        !kf_mechanism_model(mechanism, NULL, &model, NULL));
  check_verdict(solver_with(model, KF_CONSTANT_VOLUME, no_keys), "thermo");
  kf_model_free(model);
  kf_mechanism_free(mechanism);
}

static void check_strangers(const kf_model *model) {
  const size_t size = sizeof(kf_read_options);
  check_other_refit((kf_read_options){size, .thermo_order = is_last() ? 5 : 0});
  check_other_refit((kf_read_options){
      size, .thermo_order = 5, .thermo_range = {300, is_last() ? 3000 : 3400}});
  check_verdict(solver_with(model,
                            is_last() ? KF_ISOTHERMAL : KF_CONSTANT_VOLUME,
                            no_keys),
                "reactor");
  check_other_settings(model);
}

static int refuse_to_copy(MPI_Comm comm, int key, void *data, void *value,
                          void *copy, int *copied) {
  (void)comm, (void)key, (void)data, (void)value, (void)copy, (void)copied;
  return MPI_ERR_OTHER;
}

static void check_refused(kf_solver *solver, MPI_Comm comm, kf_status status,
                          const char *words) {
  kf_balancer *balancer = NULL;
  kf_error error;
  CHECK(kf_balancer_create(solver, comm, &balancer, &error) == status);
  CHECK(!balancer && strstr(error.message, words));
}

/* An attribute that cannot be copied makes MPI_Comm_dup fail. */
static void check_failure_of_mpi(kf_solver *solver) {
  MPI_Comm comm = MPI_COMM_NULL;
  int key = MPI_KEYVAL_INVALID;
  MPI_Comm_dup(MPI_COMM_WORLD, &comm);
  MPI_Comm_set_errhandler(comm, MPI_ERRORS_RETURN);
  MPI_Comm_create_keyval(refuse_to_copy, MPI_COMM_NULL_DELETE_FN, &key, NULL);
  MPI_Comm_set_attr(comm, key, NULL);
  check_refused(solver, comm, KF_UNAVAILABLE, "MPI_Comm_dup failed");
  MPI_Comm_free(&comm);
  MPI_Comm_free_keyval(&key);
}

static void check_two_groups(kf_solver *solver) {
  MPI_Comm half = MPI_COMM_NULL;
  MPI_Comm both = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, rank % 2, rank, &half);
  MPI_Intercomm_create(half, 0, MPI_COMM_WORLD, 1 - rank % 2, 0, &both);
  check_refused(solver, both, KF_BAD_INPUT, "intercommunicator");
  MPI_Comm_free(&both);
  MPI_Comm_free(&half);
}

/* A C++ host's destructor may well run after MPI has ended. */
static void check_after_mpi(kf_solver *solver, kf_balancer *balancer) {
  const kf_cells empty = {sizeof empty};
  check_refused(solver, MPI_COMM_WORLD, KF_UNAVAILABLE, "MPI_Finalize");
  CHECK(kf_balancer_advance(balancer, &empty, 1, NULL) == KF_UNAVAILABLE);
  kf_balancer_free(balancer);
}

int main(int argc, char **argv) {
  const kf_model *model = NULL;
  kf_solver *solver = NULL;
  kf_balancer *balancer = NULL;
  CHECK(kf_model_load("h2.yaml", &model, NULL) == KF_OK);
  solver = solver_with(model, KF_CONSTANT_VOLUME, no_keys);
  check_refused(solver, MPI_COMM_WORLD, KF_UNAVAILABLE, "MPI_Init");
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  CHECK(kf_balancer_create(solver, MPI_COMM_WORLD, &balancer, NULL) == KF_OK);
  check_bits(model, solver, balancer, false);
  check_refusals(model, solver, balancer);
  check_refused(solver, MPI_COMM_NULL, KF_BAD_INPUT, "MPI_COMM_NULL");
  if (ranks == 2 || ranks == 3) { /* more would only take longer */
    check_strangers(model);
    check_two_groups(solver);
    check_failure_of_mpi(solver);
  }
  check_bits(model, solver, balancer, true);
  check_uniform_pressure(model, solver, balancer);
  check_even_work(model, solver, balancer);
  check_remedies(solver, balancer);
  check_interruption(solver, balancer);
  CHECK(MPI_Finalize() == MPI_SUCCESS);
  check_after_mpi(solver, balancer);
  kf_solver_free(solver);
  kf_model_free(model);
  if (rank == 0)
    puts("all passed");
  return 0;
}
