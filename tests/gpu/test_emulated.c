/* What only an emulated GPU can show: its faults, and its kernels alone. */
#include "tests/gpu/mesh.h"

#include "library/solver/device.h"

#include "adapters/gpu/launch.h"

#include <unistd.h>

static emulated_gpu sound;

/* Each test must free all that it has taken from the GPU. */
static int mend_gpu(void **state) {
  const bool leaked = the_gpu.allocations || the_gpu.used;
  the_gpu = sound;
  gpu_kernel = "auto";
  return leaked;
}

static void assert_not_created(const kf_model *model, kf_status status,
                               const char *words) {
  kf_solver *solver = NULL;
  kf_error error;
  assert_int_equal(
      create_on_gpu(model, KF_CONSTANT_VOLUME, DEFAULTS, &solver, &error),
      status);
  assert_says(&error, status, words);
  assert_null(solver);
  assert_int_equal(the_gpu.allocations, 0);
}

static void a_missing_gpu_or_driver_is_named(void **state) {
  the_gpu.count = 0;
  assert_not_created(hydrogen, KF_UNAVAILABLE, "needs a GPU, and");
  the_gpu.lacks_driver = true;
  assert_not_created(hydrogen, KF_UNAVAILABLE, "needs a GPU's driver");
}

static void too_little_memory_is_named(void **state) {
  gpu_kernel = "thread";
  the_gpu.memory = 100;
  assert_not_created(hydrogen, KF_NO_MEMORY, "too little free memory");
  the_gpu.memory = 1 << 18;
  assert_not_created(hydrogen, KF_NO_MEMORY, "too large for this GPU");
  the_gpu.memory = sound.memory;
  the_gpu.used = sound.memory - (1 << 18);
  assert_not_created(hydrogen, KF_NO_MEMORY, "MB are free");
  the_gpu.used -= sound.memory - (1 << 18);
}

static void cells_keep_their_input_if_no_chunk_fits(void **state) {
  kf_solver *solver = gpu_solver(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
  mesh m = mesh_of(hydrogen, 1);
  mesh input = copy_of(&m);
  kf_error error;
  the_gpu.memory = the_gpu.used;
  assert_int_equal(kf_solver_advance(solver, &m.cells, 1e-8, &error),
                   KF_NO_MEMORY);
  assert_says(&error, KF_NO_MEMORY, "1 of 1 cells keep their input");
  assert_true(is_same_cell(&m, &input, 0));
  the_gpu.memory = sound.memory;
  assert_done(kf_solver_advance, solver, &m.cells, 1e-8);
  assert_false(is_same_cell(&m, &input, 0));
  free_mesh(&m);
  free_mesh(&input);
  kf_solver_free(solver);
}

/* Each species turns into the next. */
static const kf_model *chain_of_isomers(int count) {
  char path[] = "/tmp/kinforge-chain-XXXXXX.yaml";
  FILE *file = fdopen(mkstemps(path, 5), "w");
  assert_non_null(file);
  fputs("phases: [{name: gas, thermo: ideal-gas, kinetics: gas}]\nspecies:\n",
        file);
  for (int i = 0; i < count; i++)
    fprintf(file,
            "- {name: S%d, composition: {C: 1}, "
            "thermo: {model: constant-cp, cp0: 3e4, h0: %de4}}\n",
            i, i);
  fputs("reactions:\n", file);
  for (int i = 1; i < count; i++)
    fprintf(file,
            "- {equation: S%d <=> S%d, rate-constant: {A: 1e6, b: 0, Ea: 0}}\n",
            i, i - 1);
  assert_int_equal(fclose(file), 0);
  const kf_model *model = load(path, NULL);
  unlink(path);
  return model;
}

static void assert_chooses(const kf_model *model, const char *words) {
  gpu_kernel = "auto";
  kf_solver *solver = gpu_solver(model, KF_CONSTANT_VOLUME, DEFAULTS);
  assert_non_null(strstr(kf_solver_device(solver), words));
  kf_solver_free(solver);
}

static void a_mechanism_too_large_for_a_block_gets_a_thread(void **state) {
  const kf_model *model = chain_of_isomers(300);
  gpu_kernel = "block";
  assert_not_created(model, KF_BAD_INPUT, "too large for the block kernel");
  assert_chooses(model, "with a thread");
  assert_advances_as_cpu(mesh_of(model, 1), KF_CONSTANT_VOLUME, DEFAULTS, 1e-7);
  kf_model_free(model);
}

static void a_block_needs_room_in_shared_memory(void **state) {
  const kf_model *model = load("mechanisms/gri30.yaml", NULL);
  assert_chooses(model, "with a block");
  the_gpu.shared_bytes = 4096;
  assert_chooses(model, "with a thread");
  gpu_kernel = "block";
  assert_not_created(model, KF_BAD_INPUT, "in 4 KB of shared memory");
  kf_model_free(model);
}

static void fail_call(long call, bool lasts) {
  the_gpu.calls = 0;
  the_gpu.failing_call = call;
  the_gpu.failure_lasts = lasts;
}

/* Ends the failure, and returns whether any call met it. */
static bool has_failed(void) {
  const bool failed = the_gpu.calls >= the_gpu.failing_call;
  the_gpu.failing_call = 0;
  return failed;
}

static void any_failure_in_creation_is_reported(void **state) {
  gpu_kernel = "block";
  for (int lasts = 0; lasts < 2; lasts++)
    for (long call = 1;; call++) {
      kf_solver *solver = NULL;
      kf_error error;
      fail_call(call, lasts);
      const kf_status status = create_on_gpu(hydrogen, KF_CONSTANT_VOLUME,
                                             DEFAULTS, &solver, &error);
      if (!has_failed()) {
        assert_true(status == KF_OK && call > 20);
        kf_solver_free(solver);
        break;
      }
      assert_true(status != KF_OK && !solver);
      assert_says(&error, status, "an emulated fault");
      assert_int_equal(the_gpu.allocations, 0);
    }
}

static size_t count_unfinished(const mesh *m, const mesh *input,
                               const mesh *expected) {
  size_t unfinished = 0;
  for (size_t cell = 0; cell < m->cells.count; cell++) {
    const int status = m->cells.status[cell];
    assert_true(status == KF_CELL_OK || status == KF_CELL_SOLVER_FAILED);
    if (m->cells.dt[cell] > 0)
      assert_true(is_same_cell(m, status ? input : expected, cell));
    unfinished += status != KF_CELL_OK;
  }
  return unfinished;
}

static void after_any_failure_each_cell_is_finished_or_kept(void **state) {
  gpu_kernel = "thread";
  const kf_model *model = chain_of_isomers(2);
  kf_solver *solver = gpu_solver(model, KF_CONSTANT_VOLUME, DEFAULTS);
  mesh input = mesh_of(model, count_for_three_chunks(solver));
  advance_only_every(&input, 97, 1e-9);
  mesh expected = copy_of(&input);
  fail_call(0, false);
  assert_done(kf_solver_advance, solver, &expected.cells, 0);
  const long calls = the_gpu.calls;
  kf_solver_free(solver);
  int partly_finished = 0;
  for (long trial = 0; trial < 2 * calls; trial++) {
    mesh m = copy_of(&input);
    kf_error error;
    char words[64];
    solver = gpu_solver(model, KF_CONSTANT_VOLUME, DEFAULTS);
    fail_call(1 + trial / 2, trial % 2);
    const kf_status status = kf_solver_advance(solver, &m.cells, 0, &error);
    kf_solver_free(solver);
    assert_true(has_failed());
    assert_int_equal(the_gpu.allocations, 0);
    const size_t unfinished = count_unfinished(&m, &input, &expected);
    assert_int_equal(status, unfinished ? KF_SOLVE_FAILED : KF_OK);
    snprintf(words, sizeof words, "fault; %zu of %zu cells keep", unfinished,
             m.cells.count);
    if (unfinished)
      assert_says(&error, KF_SOLVE_FAILED, words);
    partly_finished += unfinished && unfinished < m.cells.count;
    free_mesh(&m);
  }
  assert_true(partly_finished > 0);
  free_mesh(&input);
  free_mesh(&expected);
  kf_model_free(model);
}

static void a_failure_to_queue_device_arrays_spoils_none(void **state) {
  mesh input = mesh_of(hydrogen, 1);
  input.cells.cost = input.spare.cost;
  mesh expected = copy_of(&input);
  compare_with_cpu(&expected, KF_CONSTANT_VOLUME, DEFAULTS, 1e-9);
  for (long call = 1, failed = true; failed; call++) {
    kf_solver *solver = gpu_solver(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
    mesh m = copy_of(&input);
    void *block = upload(&m);
    const kf_cells cells = cells_on_device(&m, block);
    kf_error error;
    fail_call(call, true);
    const kf_status status = kf_solver_advance(solver, &cells, 1e-9, &error);
    failed = has_failed();
    assert_int_equal(status, failed ? KF_SOLVE_FAILED : KF_OK);
    kf_solver_free(solver);
    download_and_free(block, &m);
    assert_same_mesh(&m, m.cells.status[0] == UNTOUCHED ? &input : &expected);
    assert_int_equal(the_gpu.allocations, 0);
    free_mesh(&m);
  }
  free_mesh(&input);
  free_mesh(&expected);
}

static void device_memory_does_not_grow_with_the_cells(void **state) {
  gpu_kernel = "thread";
  const kf_model *model = chain_of_isomers(2);
  kf_solver *solver = gpu_solver(model, KF_CONSTANT_VOLUME, DEFAULTS);
  size_t used[2];
  for (size_t i = 0; i < 2; i++) {
    mesh m = mesh_of(model, (1 + i) * count_for_three_chunks(solver));
    assert_done(kf_solver_advance, solver, &m.cells, 0);
    used[i] = the_gpu.used;
    free_mesh(&m);
  }
  assert_int_equal(used[1], used[0]);
  kf_solver_free(solver);
  kf_model_free(model);
}

static void the_device_lists_each_cell_once_from_the_costliest(void **state) {
  enum { BLOCKS = 3, CELLS = BLOCKS * KF_ORDERED_AT_ONCE - 5 };
  static double cost[CELLS];
  static size_t order[CELLS];
  static bool listed[CELLS];
  unsigned long long buckets[2 * KF_THREADS_IN_GROUP] = {0};
  for (int cell = 0; cell < CELLS; cell++)
    cost[cell] = cell % 5 ? ldexp(1, cell % 23) : 0;
  kf_launch launch = {
      .count = CELLS, .cells.cost = cost, .order = order, .buckets = buckets};
  void *arguments[] = {&launch};
  const kf_order_kernels kernels = kf_ordering_kernels();
  const dim3 grid = {BLOCKS, 1, 1};
  const dim3 block = {KF_THREADS_IN_GROUP, 1, 1};
  assert_cuda(cudaLaunchKernel(kernels.count, grid, block, arguments, 0, NULL));
  assert_cuda(cudaLaunchKernel(kernels.place, grid, block, arguments, 0, NULL));
  assert_cuda(cudaStreamSynchronize(NULL));
  for (int place = 0; place < CELLS; place++) {
    assert_true(order[place] < CELLS && !listed[order[place]]);
    listed[order[place]] = true;
    assert_true(!place || cost[order[place]] <= cost[order[place - 1]]);
  }
}

#define MENDED(test) cmocka_unit_test_teardown(test, mend_gpu)

int main(void) {
  const struct CMUnitTest tests[] = {
      MENDED(a_missing_gpu_or_driver_is_named),
      MENDED(too_little_memory_is_named),
      MENDED(cells_keep_their_input_if_no_chunk_fits),
      MENDED(a_mechanism_too_large_for_a_block_gets_a_thread),
      MENDED(a_block_needs_room_in_shared_memory),
      MENDED(any_failure_in_creation_is_reported),
      MENDED(after_any_failure_each_cell_is_finished_or_kept),
      MENDED(a_failure_to_queue_device_arrays_spoils_none),
      MENDED(device_memory_does_not_grow_with_the_cells),
      MENDED(the_device_lists_each_cell_once_from_the_costliest)};
  sound = the_gpu;
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
