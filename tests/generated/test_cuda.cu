/* The CUDA kernels give what C does. `test_cuda host` runs their threads' work
 * on the host. `test_cuda device` launches them, or is skipped without a GPU.
 */
#include <on_cuda.hpp>

#include "queued_cells.hpp"
#include "reference.hpp"
#include "tests/soak/paths.h"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <functional>
#include <thread>

enum { CELLS = 45, SIZE = H2_SIZE, SKIPPED = 77 };

struct batch {
  doubles y = doubles(CELLS * SIZE);
  doubles block = doubles(on_cuda::work_size(CELLS));
  std::vector<int> outcomes = std::vector<int>(CELLS, -99);
  on_cuda::settings settings = on_cuda::default_settings();

  explicit batch(int method = on_cuda::RODAS4) {
    settings.method = method;
    settings.linear_solver = method % 3;
    for (int e = 0; e < CELLS * SIZE; e++)
      y[e] = fresh_cell(e % CELLS)[e / CELLS];
  }

  void advance_on_host(int cell) {
    on_cuda::advance_cell(cell, settings, on_cuda::CONSTANT_VOLUME, CELLS,
                          y.data(), reference_dt, nullptr, outcomes.data(),
                          block.data(), &on_cuda::host_tables());
  }

  void check(int first = 0, int stride = 1) const {
    const bool first_order = settings.method == on_cuda::BACKWARD_EULER ||
                             settings.method == on_cuda::YASS;
    for (int cell = first; cell < CELLS; cell += stride) {
      doubles ours(SIZE);
      for (int i = 0; i < SIZE; i++)
        ours[i] = y[i * CELLS + cell];
      assert_int_equal(outcomes[cell], on_cuda::DONE);
      assert_same_state(ours, advanced_in_c(fresh_cell(cell)),
                        first_order ? 5e-3 : 2e-5);
    }
  }
};

/* The methods share the cells out, since those of order 1 are slow. */
static void each_threads_work_is_right_on_the_host(void **) {
  for (int method = 0; method < on_cuda::NO_METHOD; method++) {
    batch b(method);
    for (int cell = method; cell < CELLS; cell += on_cuda::NO_METHOD)
      b.advance_on_host(cell);
    b.check(method, on_cuda::NO_METHOD);
  }
}

/* The cell is the second of three, so that the strides count. */
static int by_one_thread(path_cell *c) {
  enum { COUNT = 3, OWN = 1 };
  static doubles block(on_cuda::work_size(COUNT));
  doubles y(COUNT * SIZE), forcing(COUNT * SIZE), steps(COUNT, c->step);
  doubles energies(COUNT, c->energy ? *c->energy : 0);
  int outcomes[COUNT], remedies[COUNT];
  for (int i = 0; i < SIZE; i++) {
    y[i * COUNT + OWN] = c->y[i];
    forcing[i * COUNT + OWN] = c->forcing ? c->forcing[i] : 0;
  }
  on_cuda::advance_cell(
      OWN, on_cuda::default_settings(), c->reactor, COUNT, y.data(), c->dt,
      steps.data(), outcomes, block.data(), &on_cuda::host_tables(),
      {c->energy ? energies.data() : nullptr, forcing.data(), remedies});
  for (int i = 0; i < SIZE; i++)
    c->y[i] = y[i * COUNT + OWN];
  c->remedies = remedies[OWN];
  return outcomes[OWN];
}

static void hard_cells_get_the_librarys_answers(void **) {
  assert_int_equal(faults_with_undershoots(by_one_thread), 0);
  assert_int_equal(faults_on_soak_cells(by_one_thread, 500), 0);
}

/* So the 32 threads of a warp touch 32 consecutive scalars. */
static void a_cell_touches_every_32nd_scalar(void **) {
  batch b;
  int touched = 0;
  b.advance_on_host(37);
  for (size_t i = 0; i < b.block.size(); i++)
    if (b.block[i] != 0) {
      assert_int_equal(i % 32, 37 % 32);
      assert_true(i >= b.block.size() / 2);
      touched++;
    }
  assert_true(touched > 300);
}

/* nvcc refuses a host function where device code could call it, so this has a
 * body for both. */
struct shared_counter {
  unsigned long long taken = 0;

  __host__ __device__ unsigned long long operator()() {
#if defined(__CUDA_ARCH__)
    return atomicAdd(&taken, 1ULL);
#else
    return __atomic_fetch_add(&taken, 1ULL, __ATOMIC_RELAXED);
#endif
  }
};

/* The block starts as NaN, since cudaMalloc does not clear it either. */
static void three_host_threads_share_a_queue(void **) {
  enum { WORKERS = 3, MANY = 300 };
  for (const bool with_options : {false, true}) {
    queued_cells cells(MANY, queued_cells::BY_VALUE, with_options);
    const auto queue = cells.queue_on_host<on_cuda::cell_queue>();
    doubles block(on_cuda::work_size(WORKERS), NAN);
    shared_counter counter;
    std::vector<std::thread> threads;
    for (size_t worker = 0; worker < WORKERS; worker++)
      threads.emplace_back([&, worker] {
        on_cuda::advance_as_worker(
            on_cuda::default_settings(), on_cuda::CONSTANT_VOLUME, queue,
            reference_dt, counter, {block.data(), worker});
      });
    for (std::thread &thread : threads)
      thread.join();
    assert_int_equal(counter.taken, MANY + WORKERS);
    cells.check();
  }
}

template <class Value>
static Value *on_device(const Value *values, size_t count) {
  Value *copy = nullptr;
  assert_int_equal(cudaMalloc(&copy, count * sizeof *copy), cudaSuccess);
  assert_int_equal(
      cudaMemcpy(copy, values, count * sizeof *copy, cudaMemcpyHostToDevice),
      cudaSuccess);
  return copy;
}

template <class Value>
static void fetch(Value *copy, std::vector<Value> &values) {
  assert_int_equal(cudaMemcpy(values.data(), copy, values.size() * sizeof *copy,
                              cudaMemcpyDeviceToHost),
                   cudaSuccess);
  cudaFree(copy);
}

static void the_kernel_is_right_on_the_device(void **) {
  on_cuda::tables *tables = on_device(&on_cuda::host_tables(), 1);
  for (int method = 0; method <= on_cuda::NO_METHOD; method++) {
    batch b(method < on_cuda::NO_METHOD ? method : on_cuda::AUTO);
    double *y = on_device(b.y.data(), b.y.size());
    double *block = on_device(b.block.data(), b.block.size());
    int *outcomes = on_device(b.outcomes.data(), CELLS);
    namespace h2 = on_cuda;
    const h2::settings settings = b.settings;
    const int cells = CELLS;
    const double dt = reference_dt;
#include "generated-cuda.inc"
    assert_int_equal(cudaGetLastError(), cudaSuccess);
    fetch(y, b.y);
    fetch(outcomes, b.outcomes);
    cudaFree(block);
    b.check();
  }
  cudaFree(tables);
}

/* Copies arrays to the device, and later back. */
struct device_copies {
  std::vector<std::function<void()>> fetches;

  template <class Value> Value *operator()(std::vector<Value> &values) {
    Value *copy = on_device(values.data(), values.size());
    fetches.push_back([copy, &values] { fetch(copy, values); });
    return copy;
  }

  void fetch_all() const {
    assert_int_equal(cudaGetLastError(), cudaSuccess);
    for (const auto &fetch_one : fetches)
      fetch_one();
  }
};

/* The launch has threads to spare, whose workspaces would lie past the end of
 * the workers'. The counter starts as an earlier launch would leave it. */
static void few_device_threads_share_a_queue(void **) {
  enum { WORKERS = 70, THREADS = 128, MANY = 3000 };
  on_cuda::tables *tables = on_device(&on_cuda::host_tables(), 1);
  for (const auto layout : {queued_cells::BY_VALUE, queued_cells::BY_CELL}) {
    queued_cells cells(MANY, layout, true);
    doubles block(on_cuda::work_size(2 * THREADS), NAN);
    std::vector<unsigned long long> taken = {MANY + WORKERS};
    device_copies copies;
    const auto queue = cells.queue<on_cuda::cell_queue>(std::ref(copies));
    unsigned long long *counter = copies(taken);
    double *block_on_device = copies(block);
    on_cuda::reset_counter<<<1, 1>>>(counter);
    on_cuda::advance_queue<<<2, THREADS>>>(
        on_cuda::default_settings(), on_cuda::CONSTANT_VOLUME, queue,
        reference_dt, counter, WORKERS, block_on_device, tables);
    copies.fetch_all();
    cells.check();
    assert_int_equal(taken[0], MANY + WORKERS);
    assert_true(std::all_of(block.begin() + on_cuda::work_size(WORKERS),
                            block.end(),
                            [](double x) { return std::isnan(x); }));
  }
  cudaFree(tables);
}

static void the_manuals_queue_fills_the_device(void **) {
  namespace h2 = on_cuda;
  const size_t cells = 4 * h2::resident_threads(32);
  assert_true(cells >= queued_cells::KINDS);
  queued_cells many(cells, queued_cells::BY_VALUE, false);
  device_copies copies;
  double *y = copies(many.y);
  int *outcomes = copies(many.outcomes);
  h2::tables *tables = on_device(&h2::host_tables(), 1);
  const h2::settings settings = h2::default_settings();
  const double dt = reference_dt;
#include "generated-cuda-queue.inc"
  copies.fetch_all();
  cudaFree(block);
  cudaFree(counter);
  cudaFree(tables);
  many.check();
}

int main(int count, char **words) {
  const CMUnitTest on_host[] = {
      cmocka_unit_test(each_threads_work_is_right_on_the_host),
      cmocka_unit_test(hard_cells_get_the_librarys_answers),
      cmocka_unit_test(a_cell_touches_every_32nd_scalar),
      cmocka_unit_test(three_host_threads_share_a_queue)};
  const CMUnitTest launched[] = {
      cmocka_unit_test(the_kernel_is_right_on_the_device),
      cmocka_unit_test(few_device_threads_share_a_queue),
      cmocka_unit_test(the_manuals_queue_fills_the_device)};
  if (count < 2 || std::strcmp(words[1], "device") != 0)
    return cmocka_run_group_tests(on_host, nullptr, nullptr);
  int devices = 0;
  if (cudaGetDeviceCount(&devices) != cudaSuccess || devices == 0) {
    std::puts("Skipped: there is no GPU.");
    return SKIPPED;
  }
  return cmocka_run_group_tests(launched, nullptr, nullptr);
}
