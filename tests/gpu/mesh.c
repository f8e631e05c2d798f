#include "tests/gpu/mesh.h"

const char *gpu_kernel = "auto";
const kf_model *hydrogen;

/* Ten times the default rtol, since the two may choose different steps. */
static const double tolerance = 1e-5;

size_t cell_count(size_t few) {
#ifdef EMULATED
  return getenv("KINFORGE_LONG") ? 10 * few : few;
#else
  return 50 * few;
#endif
}

double *species_at(const mesh *m, size_t cell, int species) {
  return m->cells.species + (ptrdiff_t)cell * m->cells.cell_stride +
         species * m->cells.species_stride;
}

static void *take(char **next, size_t doubles) {
  *next += doubles * sizeof(double);
  return *next - doubles * sizeof(double);
}

static void lay_out(mesh *m, size_t count, layout order) {
  const size_t spread = order == WITH_GAPS ? 2 : 1;
  const size_t scalars = spread * count;
  const size_t values = scalars * (size_t)m->species;
  kf_cells *c = &m->spare;
  m->bytes = (2 * values + 4 * scalars + 7 * count) * sizeof(double);
  char *next = m->block = calloc(m->bytes, 1);
  assert_non_null(next);
  c->count = count;
  c->scalar_stride = (ptrdiff_t)spread;
  c->cell_stride = order == BY_SPECIES ? 1 : (ptrdiff_t)spread * m->species;
  c->species_stride = (ptrdiff_t)(order == BY_SPECIES ? count : spread);
  c->species = take(&next, values);
  c->species_forcing = take(&next, values);
  c->temperature = take(&next, scalars);
  c->energy = take(&next, scalars);
  c->density = take(&next, scalars);
  c->pressure = take(&next, scalars);
  c->energy_forcing = take(&next, count);
  c->mask = take(&next, count);
  c->dt = take(&next, count);
  c->step = take(&next, count);
  c->cost = take(&next, count);
  c->status = take(&next, count);
  c->remedies = take(&next, count);
}

static void fill_cell(const mesh *m, size_t cell, uint64_t *seed, double *y) {
  const double *masses = kf_model_molar_masses(m->model);
  const kf_cells *c = &m->spare;
  const size_t at = cell * (size_t)c->scalar_stride;
  random_gas(1000 + 1500 * uniform(seed), m->species, seed, y);
  double total = 0;
  double density = 0;
  for (int i = 0; i < m->species; i++) {
    y[1 + i] *= pow(1e-3, uniform(seed));
    total += y[1 + i];
    density += y[1 + i] * masses[i];
  }
  const double unit = c->basis == KF_MASS_FRACTIONS ? density : 1;
  for (int i = 0; i < m->species; i++)
    *species_at(m, cell, i) =
        y[1 + i] * (c->basis == KF_CONCENTRATIONS ? 1 : masses[i]) / unit;
  c->temperature[at] = y[0];
  c->density[at] = density;
  c->pressure[at] = total * KF_GAS_CONSTANT * y[0];
  c->energy[at] = property_of(m->model, y, KF_INTERNAL_ENERGY) * density / unit;
  c->status[cell] = UNTOUCHED;
}

mesh mesh_as(const kf_model *model, size_t count, kf_basis basis,
             layout order) {
  mesh m = {model, kf_model_species_count(model),
            .spare = {sizeof(kf_cells), .basis = basis}};
  lay_out(&m, count, order);
  kf_cells *c = &m.cells;
  *c = m.spare;
  c->energy = c->density = c->pressure = c->step = c->cost = NULL;
  c->species_forcing = c->energy_forcing = c->dt = NULL;
  c->mask = NULL;
  uint64_t seed = 21;
  double *y = calloc((size_t)m.species + 1, sizeof *y);
  for (size_t cell = 0; cell < count; cell++)
    fill_cell(&m, cell, &seed, y);
  free(y);
  return m;
}

mesh mesh_of(const kf_model *model, size_t count) {
  return mesh_as(model, count, KF_CONCENTRATIONS, BY_CELL);
}

static kf_cells moved(kf_cells c, const char *from, char *to) {
  void *const arrays[] = {&c.species,        &c.temperature, &c.energy,
                          &c.density,        &c.pressure,    &c.species_forcing,
                          &c.energy_forcing, &c.mask,        &c.dt,
                          &c.step,           &c.cost,        &c.status,
                          &c.remedies};
  for (int i = 0; i < COUNT(arrays); i++) {
    char *array = NULL;
    memcpy(&array, arrays[i], sizeof array);
    array = array ? to + (array - from) : NULL;
    memcpy(arrays[i], &array, sizeof array);
  }
  return c;
}

mesh copy_of(const mesh *m) {
  mesh copy = *m;
  copy.block = memcpy(malloc(m->bytes), m->block, m->bytes);
  copy.cells = moved(m->cells, m->block, copy.block);
  copy.spare = moved(m->spare, m->block, copy.block);
  return copy;
}

void free_mesh(mesh *m) { free(m->block); }

void advance_only_every(mesh *m, size_t period, double dt) {
  for (size_t cell = 0; cell < m->cells.count; cell += period)
    ((double *)m->spare.dt)[cell] = dt;
  m->cells.dt = m->spare.dt;
}

/* As capacity_for in library/solver/offload.c. */
size_t count_for_three_chunks(const kf_solver *solver) {
  const char *words = "for each of ";
  const char *resident = strstr(kf_solver_device(solver), words);
  assert_non_null(resident);
  const size_t several = 4 * strtoul(resident + strlen(words), NULL, 10);
  return 2 * (several > 16384 ? several : 16384) + 1000;
}

kf_cells cells_on_device(const mesh *m, void *block) {
  kf_cells cells = moved(m->cells, m->block, block);
  cells.memory = KF_DEVICE_MEMORY;
  return cells;
}

void *upload(const mesh *m) {
  void *block = NULL;
  assert_cuda(cudaMalloc(&block, m->bytes));
  assert_cuda(cudaMemcpy(block, m->block, m->bytes, cudaMemcpyHostToDevice));
  assert_cuda(cudaStreamSynchronize(NULL));
  return block;
}

void download_and_free(void *block, mesh *m) {
  assert_cuda(cudaMemcpy(m->block, block, m->bytes, cudaMemcpyDeviceToHost));
  assert_cuda(cudaFree(block));
}

kf_status create_on_gpu(const kf_model *model, kf_reactor_kind kind,
                        const char *const *settings, kf_solver **solver,
                        kf_error *error) {
  kf_config *config = config_of(settings);
  assert_done(kf_config_set, config, "device", "gpu");
  assert_done(kf_config_set, config, "gpu-kernel", gpu_kernel);
  const kf_status status = kf_solver_create(model, kind, config, solver, error);
  kf_config_free(config);
  return status;
}

kf_solver *gpu_solver(const kf_model *model, kf_reactor_kind kind,
                      const char *const *settings) {
  kf_solver *solver = NULL;
  assert_done(create_on_gpu, model, kind, settings, &solver);
  if (strcmp(gpu_kernel, "auto") != 0)
    assert_non_null(strstr(kf_solver_device(solver),
                           !strcmp(gpu_kernel, "block") ? "with a block"
                                                        : "with a thread"));
  return solver;
}

static bool is_same(const double *a, const double *b) {
  return !memcmp((const char *)a, (const char *)b, sizeof *a);
}

bool is_same_cell(const mesh *a, const mesh *b, size_t cell) {
  const size_t at = cell * (size_t)a->cells.scalar_stride;
  for (int i = 0; i < a->species; i++)
    if (!is_same(species_at(a, cell, i), species_at(b, cell, i)))
      return false;
  return is_same(a->spare.temperature + at, b->spare.temperature + at) &&
         is_same(a->spare.energy + at, b->spare.energy + at) &&
         is_same(a->spare.density + at, b->spare.density + at) &&
         is_same(a->spare.pressure + at, b->spare.pressure + at);
}

void assert_same_mesh(const mesh *a, const mesh *b) {
  assert_true(memcmp(a->block, b->block, a->bytes) == 0);
}

static void assert_cell_agrees(const mesh *gpu, const mesh *cpu, size_t cell) {
  const kf_cells *ours = &gpu->spare;
  const kf_cells *theirs = &cpu->spare;
  const size_t at = cell * (size_t)ours->scalar_stride;
  double trace = 0;
  for (int i = 0; i < cpu->species; i++)
    trace += 1e-6 * fabs(*species_at(cpu, cell, i));
  for (int i = 0; i < cpu->species; i++)
    assert_within(*species_at(gpu, cell, i), *species_at(cpu, cell, i),
                  tolerance * (fabs(theirs_) + trace));
  assert_close(ours->temperature[at], theirs->temperature[at], tolerance);
  assert_close(ours->energy[at], theirs->energy[at], tolerance);
  assert_close(ours->density[at], theirs->density[at], tolerance);
  assert_close(ours->pressure[at], theirs->pressure[at], tolerance);
}

/* Round-off may decide whether atoms need restoring, but not the rest. */
static const int sure_remedies = KF_CELL_RETRIED | KF_CELL_CLIPPED;

static size_t count_failures(const mesh *gpu, const mesh *cpu,
                             const mesh *input) {
  size_t failures = 0;
  for (size_t cell = 0; cell < cpu->cells.count; cell++) {
    const int status = cpu->spare.status[cell];
    assert_int_equal(gpu->spare.status[cell], status);
    assert_int_equal(gpu->spare.remedies[cell] & sure_remedies,
                     cpu->spare.remedies[cell] & sure_remedies);
    assert_int_equal(gpu->spare.step[cell] > 0, cpu->spare.step[cell] > 0);
    assert_int_equal(gpu->spare.cost[cell] > 0, cpu->spare.cost[cell] > 0);
    if (status == KF_CELL_OK)
      assert_cell_agrees(gpu, cpu, cell);
    else
      assert_true(is_same_cell(gpu, input, cell));
    failures += status > KF_CELL_OK;
  }
  return failures;
}

/* Concentrations and temperatures cross as they are. Other forms are converted
 * by the host or by the device, whose last bits may differ. */
static bool needs_no_conversion(const kf_cells *c) {
  return c->basis == KF_CONCENTRATIONS && !c->density && !c->pressure;
}

size_t compare_with_cpu(mesh *m, kf_reactor_kind kind,
                        const char *const *settings, double dt) {
  kf_solver *cpu = solver_of(m->model, kind, settings);
  kf_solver *gpu = gpu_solver(m->model, kind, settings);
  mesh input = copy_of(m);
  mesh expected = copy_of(m);
  mesh resident = copy_of(m);
  kf_error error;
  const kf_status status = kf_solver_advance(cpu, &expected.cells, dt, &error);
  if (status != KF_OK && status != KF_CELLS_FAILED)
    fail_msg("%s", error.message);

  assert_int_equal(kf_solver_advance(gpu, &m->cells, dt, NULL), status);
  const size_t failures = count_failures(m, &expected, &input);

  void *block = upload(&resident);
  const kf_cells cells = cells_on_device(&resident, block);
  assert_done(kf_solver_advance, gpu, &cells, dt);
  download_and_free(block, &resident);
  assert_int_equal(count_failures(&resident, &expected, &input), failures);
  if (needs_no_conversion(&cells))
    assert_same_mesh(&resident, m);

  free_mesh(&input);
  free_mesh(&expected);
  free_mesh(&resident);
  kf_solver_free(cpu);
  kf_solver_free(gpu);
  return failures;
}

void assert_advances_as_cpu(mesh m, kf_reactor_kind kind,
                            const char *const *settings, double dt) {
  mesh input = copy_of(&m);
  compare_with_cpu(&m, kind, settings, dt);
  size_t changed = 0;
  for (size_t cell = 0; cell < m.cells.count; cell++) {
    if (m.spare.status[cell] > KF_CELL_OK)
      fail_msg("on the CPU too, cell %zu fails: %s", cell,
               kf_cell_status_text(m.spare.status[cell]));
    changed += !is_same_cell(&m, &input, cell);
  }
  assert_true(changed > 0);
  free_mesh(&input);
  free_mesh(&m);
}

void assert_says(const kf_error *error, kf_status status, const char *words) {
  if (error->status != status || !strstr(error->message, words))
    fail_msg("status %d, \"%s\", is not %d with \"%s\"", error->status,
             error->message, status, words);
}

int load_hydrogen(void **state) {
  return (int)kf_model_load("mechanisms/h2.yaml", &hydrogen, NULL);
}

int free_hydrogen(void **state) {
  kf_model_free(hydrogen);
  return 0;
}
