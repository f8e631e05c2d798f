#include "tests/gpu/groups.h"
#include "tests/gpu/mesh.h"

enum { HOT, COLD, BAD, HOTTER, POINTS };

typedef struct answers {
  double delays[POINTS];
  int status[POINTS], ignitions[POINTS], remedies[POINTS];
} answers;

static answers sweep_and_free(kf_solver *solver, const kf_run *run) {
  const double temperatures[POINTS] = {1200, 400, 1200, 1500};
  double states[POINTS][SIZE];
  for (int i = 0; i < POINTS; i++)
    hydrogen_mixture(temperatures[i], states[i]);
  states[BAD][1 + O2] = NAN;
  answers a;
  const kf_sweep sweep = {sizeof sweep,
                          POINTS,
                          states[0],
                          a.delays,
                          a.status,
                          .ignitions = a.ignitions,
                          .remedies = a.remedies};
  assert_int_equal(kf_solver_sweep(solver, run, &sweep, NULL), KF_CELLS_FAILED);
  kf_solver_free(solver);
  return a;
}

static void check_criterion(kf_reactor_kind kind, kf_run run) {
  run.struct_size = sizeof run;
  run.end = 2e-4;
  const answers cpu = sweep_and_free(solver_of(hydrogen, kind, DEFAULTS), &run);
  const answers gpu =
      sweep_and_free(gpu_solver(hydrogen, kind, DEFAULTS), &run);
  assert_memory_equal(gpu.status, cpu.status, sizeof cpu.status);
  assert_memory_equal(gpu.ignitions, cpu.ignitions, sizeof cpu.ignitions);
  assert_memory_equal(gpu.remedies, cpu.remedies, sizeof cpu.remedies);
  assert_int_equal(gpu.ignitions[HOT], KF_IGNITED);
  assert_close(gpu.delays[HOT], cpu.delays[HOT], 1e-5);
  assert_close(gpu.delays[HOTTER], cpu.delays[HOTTER], 1e-5);
  assert_true(gpu.delays[COLD] == -1);
  assert_true(isnan(gpu.delays[BAD]));
}

static void delays_to_a_rise_agree(void **state) {
  check_criterion(KF_CONSTANT_VOLUME, (kf_run){.rise = 400});
}

static void delays_to_a_peak_agree(void **state) {
  check_criterion(KF_CONSTANT_PRESSURE, (kf_run){.peak = "H"});
}

static void delays_to_the_steepest_rise_agree(void **state) {
  check_criterion(KF_CONSTANT_PRESSURE, (kf_run){.steepest = "T"});
  check_criterion(KF_CONSTANT_VOLUME, (kf_run){.steepest = "P"});
  check_criterion(KF_CONSTANT_VOLUME, (kf_run){.steepest = "OH"});
}

int test_sweeps(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(delays_to_a_rise_agree),
      cmocka_unit_test(delays_to_a_peak_agree),
      cmocka_unit_test(delays_to_the_steepest_rise_agree)};
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
