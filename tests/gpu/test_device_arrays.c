/* Streams and refusals. compare_with_cpu checks these cells' results. */
#include "tests/gpu/groups.h"
#include "tests/gpu/mesh.h"

#include <stdatomic.h>
#include <unistd.h>

static const double dt = 1e-8;

typedef struct fixture {
  kf_solver *solver;
  mesh host;
  void *block;
  kf_cells cells; /* in that block */
} fixture;

static int set_up(void **state) {
  static fixture f;
  f.solver = gpu_solver(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
  f.host = mesh_of(hydrogen, cell_count(3));
  f.host.cells.cost = f.host.spare.cost;
  f.block = upload(&f.host);
  f.cells = cells_on_device(&f.host, f.block);
  *state = &f;
  return 0;
}

static int tear_down(void **state) {
  fixture *f = *state;
  kf_solver_free(f->solver);
  free_mesh(&f->host);
  return cudaFree(f->block) != cudaSuccess;
}

static void assert_device_holds(const fixture *f, const mesh *expected) {
  mesh found = copy_of(expected);
  assert_cuda(
      cudaMemcpy(found.block, f->block, found.bytes, cudaMemcpyDeviceToHost));
  assert_same_mesh(&found, expected);
  free_mesh(&found);
}

/* Holds up a stream until it is opened, or for five seconds. */
typedef struct gate {
  atomic_bool is_open, timed_out;
} gate;

static void wait_at_gate(void *data) {
  gate *g = data;
  for (int i = 0; i < 5000 && !g->is_open; i++)
    usleep(1000);
  g->timed_out = !g->is_open;
}

static void the_call_only_queues_work_on_its_stream(void **state) {
  fixture *f = *state;
  static gate g;
  cudaStream_t stream = NULL;
  g.is_open = false;
  assert_cuda(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking));
  f->cells.stream = stream;
  /* A driver may wait while it loads a kernel for its first launch. */
  assert_done(kf_solver_advance, f->solver, &f->cells, dt);
  assert_done(kf_solver_advance, f->solver, &f->host.cells, dt);
  assert_cuda(cudaStreamSynchronize(stream));

  assert_cuda(cudaLaunchHostFunc(stream, wait_at_gate, &g));
  assert_done(kf_solver_advance, f->solver, &f->cells, dt);
  assert_device_holds(f, &f->host);
  g.is_open = true;
  assert_cuda(cudaStreamSynchronize(stream));

  assert_false(g.timed_out);
  assert_done(kf_solver_advance, f->solver, &f->host.cells, dt);
  assert_device_holds(f, &f->host);
  assert_cuda(cudaStreamDestroy(stream));
}

/* They share a workspace, so the second must wait for the first. */
static void calls_on_two_streams_run_in_turn(void **state) {
  fixture *f = *state;
  cudaStream_t streams[2];
  for (int i = 0; i < 2; i++) {
    assert_cuda(cudaStreamCreateWithFlags(&streams[i], cudaStreamNonBlocking));
    assert_done(kf_solver_advance, f->solver, &f->host.cells, (1 + i) * dt);
  }
  for (int i = 0; i < 2; i++) {
    f->cells.stream = streams[i];
    assert_done(kf_solver_advance, f->solver, &f->cells, (1 + i) * dt);
  }
  assert_cuda(cudaStreamSynchronize(streams[1]));
  assert_device_holds(f, &f->host);
  for (int i = 0; i < 2; i++)
    assert_cuda(cudaStreamDestroy(streams[i]));
}

static void a_batch_may_be_empty_or_outgrow_the_last(void **state) {
  fixture *f = *state;
  const size_t counts[] = {0, 1, f->cells.count};
  for (int i = 0; i < COUNT(counts); i++) {
    f->cells.count = f->host.cells.count = counts[i];
    assert_done(kf_solver_advance, f->solver, &f->cells, dt);
    assert_done(kf_solver_advance, f->solver, &f->host.cells, dt);
    assert_device_holds(f, &f->host);
  }
}

static void assert_refused(const fixture *f, kf_solver *solver, kf_cells cells,
                           const char *words) {
  kf_error error;
  assert_int_equal(kf_solver_advance(solver, &cells, dt, &error), KF_BAD_INPUT);
  assert_says(&error, KF_BAD_INPUT, words);
  assert_device_holds(f, &f->host);
}

static void cells_without_a_status_are_refused(void **state) {
  fixture *f = *state;
  f->cells.status = NULL;
  assert_refused(f, f->solver, f->cells, "need a status");
}

static void an_array_on_the_host_is_refused_by_name(void **state) {
  const fixture *f = *state;
  /* On some systems, a GPU reaches all of the host's memory. */
  struct cudaPointerAttributes found;
  assert_cuda(cudaPointerGetAttributes(&found, f->host.block));
  if (found.devicePointer)
    skip();
#define ASSERT_REFUSES(array)                                                  \
  do {                                                                         \
    kf_cells cells = f->cells;                                                 \
    cells.array = f->host.spare.array;                                         \
    assert_refused(f, f->solver, cells, "cannot reach their " #array);         \
  } while (0)
  ASSERT_REFUSES(species);
  ASSERT_REFUSES(temperature);
  ASSERT_REFUSES(energy);
  ASSERT_REFUSES(density);
  ASSERT_REFUSES(pressure);
  ASSERT_REFUSES(species_forcing);
  ASSERT_REFUSES(energy_forcing);
  ASSERT_REFUSES(mask);
  ASSERT_REFUSES(dt);
  ASSERT_REFUSES(step);
  ASSERT_REFUSES(cost);
  ASSERT_REFUSES(status);
  ASSERT_REFUSES(remedies);
}

static void other_calls_and_cpu_solvers_refuse_them(void **state) {
  const fixture *f = *state;
  const char *words = "only kf_solver_advance takes";
  kf_solver *cpu = solver_of(hydrogen, KF_CONSTANT_VOLUME, DEFAULTS);
  assert_refused(f, cpu, f->cells, words);
  kf_solver_free(cpu);

  kf_error error;
  const kf_properties wanted = {sizeof wanted, .cp.values = f->host.spare.step};
  assert_int_equal(kf_solver_properties(f->solver, &f->cells, &wanted, &error),
                   KF_BAD_INPUT);
  assert_says(&error, KF_BAD_INPUT, words);
  assert_int_equal(
      kf_solver_save_failed(f->solver, &f->cells, dt, "unwritten.csv", &error),
      KF_BAD_INPUT);
  assert_says(&error, KF_BAD_INPUT, words);
  assert_null(kf_solver_cell_reason(f->solver, &f->cells, dt, 0));
}

#define WITH_CELLS(test)                                                       \
  cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int test_device_arrays(void) {
  const struct CMUnitTest tests[] = {
      WITH_CELLS(the_call_only_queues_work_on_its_stream),
      WITH_CELLS(calls_on_two_streams_run_in_turn),
      WITH_CELLS(a_batch_may_be_empty_or_outgrow_the_last),
      WITH_CELLS(cells_without_a_status_are_refused),
      WITH_CELLS(an_array_on_the_host_is_refused_by_name),
      WITH_CELLS(other_calls_and_cpu_solvers_refuse_them)};
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
