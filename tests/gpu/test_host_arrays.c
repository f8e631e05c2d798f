/* Every field of kf_cells means on the GPU what it does on the CPU. */
#include "tests/gpu/groups.h"
#include "tests/gpu/mesh.h"
#include "tests/library/reduced_cells.h"

static const double dt = 1e-8;

static void every_basis_and_layout_agrees(void **state) {
  for (int basis = KF_CONCENTRATIONS; basis <= KF_MASS_FRACTIONS; basis++)
    for (int order = 0; order < LAYOUTS; order++) {
      mesh m = mesh_as(hydrogen, cell_count(2), basis, order);
      m.cells.density = m.spare.density;
      m.cells.pressure = m.spare.pressure;
      assert_advances_as_cpu(m, order % 2, DEFAULTS, dt);
    }
}

static void a_pressure_sets_the_state_of_mass_fractions(void **state) {
  for (int uniform = 0; uniform < 2; uniform++) {
    mesh m = mesh_as(hydrogen, cell_count(2), KF_MASS_FRACTIONS, WITH_GAPS);
    m.cells.density = m.spare.density;
    m.cells.density[0] = NAN;
    m.cells.pressure = uniform ? NULL : m.spare.pressure;
    m.cells.set_by = uniform ? KF_SET_BY_DENSITY : KF_SET_BY_PRESSURE;
    m.cells.uniform_pressure = uniform ? 2e5 : 0;
    assert_advances_as_cpu(m, KF_CONSTANT_PRESSURE, DEFAULTS, dt);
  }
}

static void add_forcing(mesh *m) {
  for (size_t cell = 0; cell < m->cells.count; cell++) {
    const ptrdiff_t at = species_at(m, cell, O2) - m->cells.species;
    ((double *)m->spare.species_forcing)[at] = 1e3;
    ((double *)m->spare.energy_forcing)[cell] = cell % 2 ? 1e10 : -1e10;
  }
  m->cells.species_forcing = m->spare.species_forcing;
  m->cells.energy_forcing = m->spare.energy_forcing;
}

static void energy_and_forcing_agree_in_every_reactor(void **state) {
  for (int kind = KF_CONSTANT_VOLUME; kind <= KF_ISOTHERMAL; kind++)
    for (int forced = 0; forced < 2; forced++) {
      mesh m = mesh_as(hydrogen, cell_count(2), (kind + forced) % 3, kind % 3);
      m.cells.energy = m.spare.energy;
      m.cells.density = m.spare.density;
      m.cells.temperature[0] = 500; /* only a guess */
      if (forced)
        add_forcing(&m);
      assert_advances_as_cpu(m, kind, DEFAULTS, dt);
    }
}

static void masked_cells_are_left_alone(void **state) {
  mesh m = mesh_of(hydrogen, cell_count(6));
  for (size_t cell = 0; cell < m.cells.count; cell++)
    ((unsigned char *)m.spare.mask)[cell] = cell % 3 == 1;
  m.cells.mask = m.spare.mask;
  mesh input = copy_of(&m);
  assert_int_equal(compare_with_cpu(&m, KF_CONSTANT_VOLUME, DEFAULTS, dt), 0);
  for (size_t cell = 0; cell < m.cells.count; cell++)
    assert_int_equal(is_same_cell(&m, &input, cell), cell % 3 != 1);
  free_mesh(&m);
  free_mesh(&input);
}

static void each_cell_has_its_own_dt_step_and_cost(void **state) {
  mesh m = mesh_of(hydrogen, 3);
  advance_only_every(&m, 2, dt);
  ((double *)m.spare.dt)[2] = 1e-5;
  m.cells.step = m.spare.step;
  m.cells.cost = m.spare.cost;
  m.cells.step[0] = 1e-10;
  assert_int_equal(compare_with_cpu(&m, KF_CONSTANT_VOLUME, DEFAULTS, 1), 0);
  assert_true(m.cells.step[0] > 1e-10);
  assert_true(m.cells.cost[2] > m.cells.cost[0] && m.cells.cost[0] > 0);
  assert_true(m.cells.cost[1] == 0);
  free_mesh(&m);
}

static void an_undershoot_is_retried_clipped_and_restored(void **state) {
  mesh m = mesh_of(hydrogen, 1);
  const double total = 101325 / (KF_GAS_CONSTANT * 1200);
  const double C[SPECIES] = {[H2] = 2 / 6.76 * total,
                             [H] = -1e-8 * total,
                             [O2] = 1 / 6.76 * total,
                             [N2] = 3.76 / 6.76 * total};
  memcpy(m.cells.species, C, sizeof C);
  m.cells.temperature[0] = 1200;
  assert_int_equal(compare_with_cpu(&m, KF_CONSTANT_VOLUME, DEFAULTS, 1e-3), 0);
  assert_int_equal(m.cells.remedies[0],
                   KF_CELL_RETRIED | KF_CELL_CLIPPED | KF_CELL_ATOMS_RESTORED);
  /* From Cantera, without the undershoot. */
  assert_within(m.cells.temperature[0], 2947.652, 0.01);
  free_mesh(&m);
}

static void bad_cells_keep_their_input_beside_good_ones(void **state) {
  const int statuses[] = {KF_CELL_BAD_STATE,      KF_CELL_OK,
                          KF_CELL_BAD_STATE,      KF_CELL_BAD_DT,
                          KF_CELL_BAD_FORCING,    KF_CELL_NO_TEMPERATURE,
                          KF_CELL_TOO_MANY_STEPS, KF_CELL_OK};
  mesh m = mesh_of(hydrogen, COUNT(statuses));
  advance_only_every(&m, 1, 1e-12);
  add_forcing(&m);
  m.cells.energy = m.spare.energy;
  *species_at(&m, 0, OH) = NAN;
  *species_at(&m, 2, N2) = -1;
  ((double *)m.spare.dt)[3] = -1;
  ((double *)m.spare.energy_forcing)[4] = INFINITY;
  m.cells.energy[5] = -1e12;
  ((double *)m.spare.dt)[6] = 1e-5;
  assert_int_equal(
      compare_with_cpu(&m, KF_CONSTANT_VOLUME, SETTINGS("max-steps", "4"), 0),
      6);
  for (int cell = 0; cell < COUNT(statuses); cell++)
    assert_int_equal(m.cells.status[cell], statuses[cell]);
  free_mesh(&m);
}

/* A fixed step makes the counts the same whatever the round-off. */
static void counters_add_up_over_host_and_device_arrays(void **state) {
  const char *const *settings = SETTINGS("type", "rodas4", "step", "1e-11");
  kf_solver *cpu = solver_of(hydrogen, KF_ISOTHERMAL, settings);
  kf_solver *gpu = gpu_solver(hydrogen, KF_ISOTHERMAL, settings);
  mesh m = mesh_of(hydrogen, cell_count(3));
  m.cells.temperature[1] = 150; /* below the thermo's range */
  mesh expected = copy_of(&m);
  void *block = upload(&m);
  const kf_cells resident = cells_on_device(&m, block);
  assert_done(kf_solver_advance, cpu, &expected.cells, 1e-10);
  assert_done(kf_solver_advance, gpu, &m.cells, 1e-10);
  assert_int_equal(kf_solver_count(gpu, KF_STEPS), 10 * m.cells.count);
  assert_int_equal(kf_solver_count(gpu, KF_EXTRAPOLATED_CELLS), 1);
  assert_done(kf_solver_advance, gpu, &resident, 1e-10);
  for (int counter = 0; counter <= KF_OUT_OF_RANGE_CELLS; counter++) {
    const long long once = kf_solver_count(cpu, counter);
    assert_int_equal(kf_solver_count(gpu, counter), once < 0 ? -1 : 2 * once);
  }
  download_and_free(block, &m);
  free_mesh(&m);
  free_mesh(&expected);
  kf_solver_free(cpu);
  kf_solver_free(gpu);
}

static void cells_outside_a_reduced_range_are_counted(void **state) {
  const kf_model *model = load(REDUCED_FILE, NULL);
  kf_solver *gpu = gpu_solver(model, KF_CONSTANT_VOLUME, DEFAULTS);
  mesh m = mesh_of(model, CELLS);
  double y[CELLS][SIZE];
  double delays[CELLS];
  const kf_run run = {sizeof run, .end = SHORT_DT, .rise = 400};
  const kf_sweep sweep = {sizeof sweep, CELLS, y[0], delays};
  fill_reduced_cells(y);
  for (size_t cell = 0; cell < CELLS; cell++) {
    m.cells.temperature[cell] = y[cell][0];
    memcpy(species_at(&m, cell, 0), y[cell] + 1, SPECIES * sizeof **y);
  }
  void *block = upload(&m);
  const kf_cells resident = cells_on_device(&m, block);
  assert_done(kf_solver_advance, gpu, &m.cells, SHORT_DT);
  assert_int_equal(kf_solver_count(gpu, KF_OUT_OF_RANGE_CELLS), OUTSIDE);
  assert_done(kf_solver_advance, gpu, &resident, SHORT_DT);
  assert_int_equal(kf_solver_count(gpu, KF_OUT_OF_RANGE_CELLS), 2 * OUTSIDE);
  assert_done(kf_solver_sweep, gpu, &run, &sweep);
  assert_int_equal(kf_solver_count(gpu, KF_OUT_OF_RANGE_CELLS), 3 * OUTSIDE);
  download_and_free(block, &m);
  free_mesh(&m);
  kf_solver_free(gpu);
  kf_model_free(model);
}

static mesh mesh_of_three_chunks(void) {
  kf_solver *solver = gpu_solver(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
  mesh m = mesh_of(hydrogen, count_for_three_chunks(solver));
  advance_only_every(&m, 997, 1e-9);
  kf_solver_free(solver);
  return m;
}

static void three_chunks_agree_when_threads_move_them(void **state) {
  mesh m = mesh_of_three_chunks();
  m.cells.cost = m.spare.cost;
  for (size_t cell = 0; cell < m.cells.count; cell++) {
    m.cells.cost[cell] = (double)(cell % 13);
    ((unsigned char *)m.spare.mask)[cell] = cell % 100 != 1;
  }
  m.cells.mask = m.spare.mask;
  assert_advances_as_cpu(m, KF_CONSTANT_VOLUME,
                         SETTINGS("threads", MANY_THREADS), 0);
}

static int stop_on_second_call(void *calls) { return ++*(int *)calls >= 2; }

static void an_interruption_leaves_later_chunks_as_they_were(void **state) {
  kf_solver *solver = gpu_solver(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
  mesh m = mesh_of_three_chunks();
  mesh input = copy_of(&m);
  int calls = 0;
  kf_solver_set_interrupt(solver, stop_on_second_call, &calls);
  assert_int_equal(kf_solver_advance(solver, &m.cells, 0, NULL),
                   KF_INTERRUPTED);
  assert_int_equal(m.cells.status[0], KF_CELL_OK);
  assert_int_equal(m.cells.status[m.cells.count - 1], KF_CELL_INTERRUPTED);
  for (size_t cell = 0; cell < m.cells.count; cell += 997) {
    const bool finished = m.cells.status[cell] == KF_CELL_OK;
    assert_true(finished || m.cells.status[cell] == KF_CELL_INTERRUPTED);
    assert_int_equal(is_same_cell(&m, &input, cell), !finished);
  }
  kf_solver_set_interrupt(solver, NULL, NULL);
  input.cells.count = 1;
  assert_done(kf_solver_advance, solver, &input.cells, 0);
  assert_true(is_same_cell(&m, &input, 0));
  free_mesh(&m);
  free_mesh(&input);
  kf_solver_free(solver);
}

static void results_repeat_whatever_the_order_and_threads(void **state) {
  kf_solver *one = gpu_solver(hydrogen, KF_CONSTANT_PRESSURE, DEFAULTS);
  kf_solver *many = gpu_solver(hydrogen, KF_CONSTANT_PRESSURE,
                               SETTINGS("threads", MANY_THREADS));
  mesh forwards = mesh_of(hydrogen, cell_count(6));
  forwards.cells.cost = forwards.spare.cost;
  mesh backwards = copy_of(&forwards);
  mesh alone = copy_of(&forwards);
  for (size_t cell = 0; cell < backwards.cells.count; cell++)
    backwards.cells.cost[cell] = ldexp(1, (int)(cell % 30));
  assert_done(kf_solver_advance, one, &forwards.cells, 1e-7);
  assert_done(kf_solver_advance, many, &backwards.cells, 1e-7);
  assert_same_mesh(&forwards, &backwards);
  ((unsigned char *)alone.spare.mask)[5] = 1;
  alone.cells.mask = alone.spare.mask;
  assert_done(kf_solver_advance, one, &alone.cells, 1e-7);
  assert_true(is_same_cell(&alone, &forwards, 5));
  free_mesh(&forwards);
  free_mesh(&backwards);
  free_mesh(&alone);
  kf_solver_free(one);
  kf_solver_free(many);
}

int test_host_arrays(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_basis_and_layout_agrees),
      cmocka_unit_test(a_pressure_sets_the_state_of_mass_fractions),
      cmocka_unit_test(energy_and_forcing_agree_in_every_reactor),
      cmocka_unit_test(masked_cells_are_left_alone),
      cmocka_unit_test(each_cell_has_its_own_dt_step_and_cost),
      cmocka_unit_test(an_undershoot_is_retried_clipped_and_restored),
      cmocka_unit_test(bad_cells_keep_their_input_beside_good_ones),
      cmocka_unit_test(counters_add_up_over_host_and_device_arrays),
      cmocka_unit_test(cells_outside_a_reduced_range_are_counted),
      cmocka_unit_test(three_chunks_agree_when_threads_move_them),
      cmocka_unit_test(an_interruption_leaves_later_chunks_as_they_were),
      cmocka_unit_test(results_repeat_whatever_the_order_and_threads)};
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
