/* Usage: time_gpu MECH CELLS.csv DT COUNT [KEY=VALUE ...]
 *
 * Repeats a table of T, P and every species' mole fraction to COUNT cells, and
 * times them on the GPU beside one core. The keys are a solver config's. */
#include "tests/bench/timing.h"

#include <kinforge/kinforge.h>

#include <cuda_runtime_api.h>
#include <string.h>

typedef struct workload {
  const kf_model *model;
  char **settings;
  double dt;
  size_t distinct, count, size;
  double *start, *expected, *y; /* one y after another */
} workload;

static void check(cudaError_t result) {
  require(result == cudaSuccess, cudaGetErrorString(result));
}

static double wall_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void read_cells(const char *path, workload *w) {
  FILE *file = fopen(path, "r");
  char *line = NULL;
  size_t room = 0;
  require(file && getline(&line, &room, file) > 0, "cannot read the cells");
  for (; w->distinct < w->count && getline(&line, &room, file) > 0;
       w->distinct++) {
    double *y = w->start + w->distinct * w->size;
    char *rest = line;
    y[0] = strtod(rest, &rest);
    const double total = strtod(rest + 1, &rest) / (KF_GAS_CONSTANT * y[0]);
    for (size_t i = 1; i < w->size; i++)
      y[i] = total * strtod(rest + 1, &rest);
  }
  require(w->distinct > 0, "there are no cells");
  for (size_t i = w->distinct * w->size; i < w->count * w->size; i++)
    w->start[i] = w->start[i - w->distinct * w->size];
  free(line);
  fclose(file);
}

static kf_solver *make_solver(const workload *w, const char *device,
                              long threads) {
  kf_error error;
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  char text[64];
  snprintf(text, sizeof text, "%ld", threads);
  require(!kf_config_create(&config, &error) &&
              !kf_config_set(config, "device", device, &error) &&
              !kf_config_set(config, "threads", text, &error),
          error.message);
  for (char **setting = w->settings; *setting; setting++) {
    const size_t length = strcspn(*setting, "=");
    snprintf(text, sizeof text, "%.*s", (int)length, *setting);
    if (strcmp(text, "gpu-kernel") != 0 || !strcmp(device, "gpu"))
      require(!kf_config_set(config, text, *setting + length + 1, &error),
              error.message);
  }
  require(
      !kf_solver_create(w->model, KF_CONSTANT_VOLUME, config, &solver, &error),
      error.message);
  kf_config_free(config);
  return solver;
}

static kf_cells cells_in(const workload *w, double *y, size_t count) {
  return (kf_cells){sizeof(kf_cells),
                    count,
                    .temperature = y,
                    .species = y + 1,
                    .cell_stride = (ptrdiff_t)w->size,
                    .scalar_stride = (ptrdiff_t)w->size};
}

/* Cells a second, at best, over three calls after one that sets things up. */
static double time_calls(const workload *w, kf_solver *solver,
                         const kf_cells *cells) {
  const size_t bytes = cells->count * w->size * sizeof(double);
  double best = HUGE_VAL;
  for (int call = 0; call < 4; call++) {
    kf_error error;
    if (cells->memory == KF_DEVICE_MEMORY)
      check(cudaMemcpy(cells->temperature, w->start, bytes,
                       cudaMemcpyHostToDevice));
    else
      memcpy(cells->temperature, w->start, bytes);
    check(cudaStreamSynchronize(NULL));
    const double start = wall_seconds();
    require(!kf_solver_advance(solver, cells, w->dt, &error), error.message);
    check(cudaStreamSynchronize(NULL));
    best = call ? fmin(best, wall_seconds() - start) : best;
  }
  return (double)cells->count / best;
}

/* Relative in T, and in each concentration plus a millionth of their sum. */
static double worst_difference(const workload *w) {
  double worst = 0;
  for (size_t cell = 0; cell < w->count; cell++) {
    const double *y = w->y + cell * w->size;
    const double *expected = w->expected + cell % w->distinct * w->size;
    double floor = 0;
    for (size_t i = 1; i < w->size; i++)
      floor += 1e-6 * expected[i];
    for (size_t i = 0; i < w->size; i++) {
      const double difference =
          fabs(y[i] - expected[i]) / (fabs(expected[i]) + floor);
      worst = difference <= worst ? worst : difference;
    }
  }
  return worst;
}

static void report(const workload *w, const char *what, double speed,
                   double core) {
  printf("  %-34s %10.4g cells/s %7.1f cores, differs by %.0e\n", what, speed,
         speed / core, worst_difference(w));
}

static double time_one_core(const workload *w) {
  const size_t most = 8 * w->distinct;
  const kf_cells cells =
      cells_in(w, w->expected, w->count < most ? w->count : most);
  kf_solver *solver = make_solver(w, "cpu", 1);
  const double speed = time_calls(w, solver, &cells);
  printf("  %-34s %10.4g cells/s, %.2f steps each\n", "one core", speed,
         (double)kf_solver_count(solver, KF_STEPS) / 4 / (double)cells.count);
  kf_solver_free(solver);
  return speed;
}

static void time_device_arrays(const workload *w, double core) {
  const size_t bytes = w->count * w->size * sizeof(double);
  kf_solver *solver = make_solver(w, "gpu", 1);
  double *y = NULL;
  double *cost = NULL;
  check(cudaMalloc((void **)&y, bytes));
  check(cudaMalloc((void **)&cost, w->count * sizeof *cost));
  check(cudaMemsetAsync(cost, 0, w->count * sizeof *cost, NULL));
  kf_cells cells = cells_in(w, y, w->count);
  cells.memory = KF_DEVICE_MEMORY;
  check(cudaMalloc((void **)&cells.status, w->count * sizeof *cells.status));
  printf("  %s\n", kf_solver_device(solver));
  for (int ordered = 0; ordered < 2; ordered++) {
    cells.cost = ordered ? cost : NULL;
    const double speed = time_calls(w, solver, &cells);
    check(cudaMemcpy(w->y, y, bytes, cudaMemcpyDeviceToHost));
    report(w, ordered ? "device arrays, with costs" : "device arrays", speed,
           core);
  }
  kf_solver_free(solver);
  check(cudaFree(y));
  check(cudaFree(cost));
  check(cudaFree(cells.status));
}

static void time_host_arrays(const workload *w, const char *what, long threads,
                             double core) {
  kf_solver *solver = make_solver(w, "gpu", threads);
  const kf_cells cells = cells_in(w, w->y, w->count);
  report(w, what, time_calls(w, solver, &cells), core);
  kf_solver_free(solver);
}

int main(int argc, char **argv) {
  kf_error error;
  require(argc >= 5, "Usage: time_gpu MECH CELLS.csv DT COUNT [KEY=VALUE ...]");
  workload w = {.settings = argv + 5,
                .dt = number_in(argv[3]),
                .count = (size_t)number_in(argv[4])};
  require(!kf_model_load(argv[1], &w.model, &error), error.message);
  w.size = (size_t)kf_model_species_count(w.model) + 1;
  w.start = allocate(3 * w.count * w.size);
  w.expected = w.start + w.count * w.size;
  w.y = w.expected + w.count * w.size;
  read_cells(argv[2], &w);
  const double core = time_one_core(&w);
  time_device_arrays(&w, core);
  time_host_arrays(&w, "host arrays", 1, core);
  time_host_arrays(&w, "host arrays, moved by 4 threads", 4, core);
  kf_model_free(w.model);
  free(w.start);
  return 0;
}
