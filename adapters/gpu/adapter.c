/* The GPU's back end: its streams and memory, and the launches on them. */
#include "library/solver/device.h"

#include "adapters/gpu/kernel_choice.h"

/* Launches on different streams overlap, so each writes its own memory. */
typedef struct channel {
  kf_stream stream;
  unsigned long long *taken;
  double *workspace;
  void *pinned, *staged; /* a chunk of cells, on the host and on the device */
  size_t bytes;          /* in each of those */
} channel;

/* Batches in the device's memory borrow the first channel's workspace. */
typedef struct gpu {
  kf_arena *arena;
  int device;
  kf_gpu_kernel kernel;
  channel channels[KF_CHUNKS];
  kf_gpu_event last_batch; /* marks when that workspace is free again */
  size_t *order;
  size_t order_capacity;
} gpu;

/* A solver keeps the GPU that was current when it was made. Each operation
 * switches to that, and returns the host's own choice for `leave`. */
static int enter(const gpu *g) {
  int own = g->device;
  if (GPU(GetDevice)(&own) == GPU(Success) && own != g->device)
    (void)GPU(SetDevice)(g->device);
  return own;
}

static bool leave(const gpu *g, int own, bool done) {
  if (own != g->device)
    (void)GPU(SetDevice)(own);
  return done;
}

static void free_chunk(channel *c) {
  (void)kf_free_pinned(c->pinned);
  (void)GPU(Free)(c->staged);
  c->pinned = c->staged = NULL;
  c->bytes = 0;
}

static void release(void *state) {
  gpu *g = state;
  if (g->last_batch) {
    (void)GPU(EventSynchronize)(g->last_batch);
    (void)GPU(EventDestroy)(g->last_batch);
  }
  (void)GPU(Free)(g->order);
  for (channel *c = g->channels; c < g->channels + KF_CHUNKS; c++) {
    free_chunk(c);
    if (c->stream)
      (void)GPU(StreamDestroy)(c->stream);
    (void)GPU(Free)(c->workspace);
  }
}

static bool find_gpu(int *device, kf_error *error) {
  int count = 0;
  const kf_gpu_result result = GPU(GetDeviceCount)(&count);
  if (result == GPU(ErrorInsufficientDriver))
    return kf_fail(error, KF_UNAVAILABLE,
                   "\"device: gpu\" needs a GPU's driver, and there is none "
                   "for this version of " KF_RUNTIME_NAME);
  if (result != GPU(Success) || !count)
    return kf_fail(error, KF_UNAVAILABLE,
                   "\"device: gpu\" needs a GPU, and " KF_RUNTIME_NAME
                   " finds none: %s",
                   GPU(GetErrorString)(result));
  return kf_gpu_check(GPU(GetDevice)(device), error);
}

static bool have_workspace(const gpu *g, channel *c, kf_error *error) {
  return c->workspace || kf_gpu_check(GPU(Malloc)((void **)&c->workspace,
                                                  g->kernel.workspace_bytes),
                                      error);
}

typedef struct creation {
  const kf_model *model;
  const kf_config *config;
  gpu *created;
} creation;

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  static const unsigned long long zeros[KF_COUNTERS] = {0};
  creation *job = data;
  gpu *g = job->created = KF_NEW(arena, gpu, 1);
  kf_gpu_memory memory = {arena, error, false};
  kf_launch *launch = &g->kernel.launch;
  g->arena = arena;
  if (!find_gpu(&g->device, error) ||
      !kf_choose_kernel(&memory, job->model, job->config, g->device,
                        &g->kernel))
    return false;
  launch->counts = KF_UPLOAD(&memory, zeros, KF_COUNTERS);
  launch->buckets =
      kf_gpu_allocate(&memory, sizeof *zeros * 2 * KF_COST_BUCKETS);
  for (int i = 0; i < KF_CHUNKS; i++)
    g->channels[i].taken = kf_gpu_allocate(&memory, sizeof *zeros);
  kf_arena_defer(arena, release, g);
  for (int i = 0; i < KF_CHUNKS; i++)
    if (memory.failed ||
        !kf_gpu_check(GPU(StreamCreateWithFlags)(&g->channels[i].stream,
                                                 GPU(StreamNonBlocking)),
                      error))
      return false;
  /* The uploads may still be under way, and other streams would not wait. */
  return have_workspace(g, g->channels, error) &&
         kf_gpu_check(
             GPU(EventCreateWithFlags)(&g->last_batch, GPU(EventDisableTiming)),
             error) &&
         kf_gpu_check(GPU(StreamSynchronize)(NULL), error);
}

static bool create(const kf_model *model, const kf_config *config, void **state,
                   kf_error *error) {
  creation job = {model, config, NULL};
  kf_arena *kept = NULL;
  const bool done = kf_arena_run(create_job, &job, &kept, error);
  *state = done ? job.created : NULL;
  return done;
}

static void destroy(void *state) {
  const gpu g = *(gpu *)state;
  const int own = enter(&g);
  kf_arena_free(g.arena);
  leave(&g, own, true);
}

static const char *describe(const void *state) {
  return ((const gpu *)state)->kernel.description;
}

static size_t resident_cells(const void *state) {
  const kf_gpu_kernel *kernel = &((const gpu *)state)->kernel;
  return (size_t)kernel->blocks * kf_cells_per_block(kernel);
}

static bool reserve(void *state, int chunk, size_t bytes, void **room,
                    kf_error *error) {
  gpu *g = state;
  channel *c = &g->channels[chunk];
  const int own = enter(g);
  if (c->bytes < bytes) {
    free_chunk(c);
    if (kf_gpu_check(kf_allocate_pinned(&c->pinned, bytes), error) &&
        kf_gpu_check(GPU(Malloc)(&c->staged, bytes), error))
      c->bytes = bytes;
  }
  *room = c->pinned;
  return leave(g, own, c->bytes >= bytes && have_workspace(g, c, error));
}

static kf_launch launch_on(const gpu *g, const channel *c,
                           const kf_device_job *job, size_t count) {
  kf_launch launch = g->kernel.launch;
  launch.job = *job;
  launch.count = count;
  launch.taken = c->taken;
  launch.workspace = c->workspace;
  return launch;
}

static bool advance(const gpu *g, kf_launch *launch, kf_stream stream,
                    kf_error *error) {
  const kf_gpu_kernel *k = &g->kernel;
  const size_t useful = 1 + (launch->count - 1) / kf_cells_per_block(k);
  const size_t blocks = useful < (size_t)k->blocks ? useful : (size_t)k->blocks;
  return kf_gpu_check(
             GPU(MemsetAsync)(launch->taken, 0, sizeof *launch->taken, stream),
             error) &&
         kf_launch_kernel(k->function, blocks, k->threads, k->shared_bytes,
                          stream, launch, error);
}

static bool start(void *state, int chunk, const kf_device_job *job,
                  size_t count, kf_error *error) {
  const gpu *g = state;
  const channel *c = &g->channels[chunk];
  const size_t bytes = count * kf_staged_bytes(job);
  const int own = enter(g);
  kf_launch launch = launch_on(g, c, job, count);
  launch.staged = c->staged;
  return leave(
      g, own,
      kf_gpu_check(GPU(StreamWaitEvent)(c->stream, g->last_batch, 0), error) &&
          kf_gpu_check(GPU(MemcpyAsync)(c->staged, c->pinned, bytes,
                                        GPU(MemcpyHostToDevice), c->stream),
                       error) &&
          advance(g, &launch, c->stream, error) &&
          kf_gpu_check(GPU(MemcpyAsync)(c->pinned, c->staged, bytes,
                                        GPU(MemcpyDeviceToHost), c->stream),
                       error));
}

static bool finish(void *state, int chunk, kf_error *error) {
  const gpu *g = state;
  return kf_gpu_check(GPU(StreamSynchronize)(g->channels[chunk].stream), error);
}

/* A kernel that read the host's memory would end every use of the GPU in this
 * process. */
static bool check_arrays(const kf_cells *c, kf_error *error) {
  const struct {
    const char *name;
    const void *values;
  } arrays[] = {{"species", c->species},
                {"temperature", c->temperature},
                {"energy", c->energy},
                {"density", c->density},
                {"pressure", c->pressure},
                {"species_forcing", c->species_forcing},
                {"energy_forcing", c->energy_forcing},
                {"mask", c->mask},
                {"dt", c->dt},
                {"step", c->step},
                {"cost", c->cost},
                {"status", c->status},
                {"remedies", c->remedies}};
  for (int i = 0; i < KF_COUNT(arrays); i++) {
    kf_pointer_attributes found;
    if (!arrays[i].values)
      continue;
    const kf_gpu_result result =
        GPU(PointerGetAttributes)(&found, arrays[i].values);
    /* HIP gives this error for memory that it does not know. */
    const bool is_unknown = result == GPU(ErrorInvalidValue);
    if (!is_unknown && !kf_gpu_check(result, error))
      return false;
    if (is_unknown || !found.devicePointer)
      return kf_fail(error, KF_BAD_INPUT,
                     "the cells are in KF_DEVICE_MEMORY, but the GPU cannot "
                     "reach their %s",
                     arrays[i].name);
  }
  return true;
}

static bool reserve_order(gpu *g, size_t count, kf_stream stream,
                          kf_error *error) {
  if (g->order_capacity >= count)
    return true;
  if (g->order && !kf_gpu_check(GPU(FreeAsync)(g->order, stream), error))
    return false;
  g->order = NULL;
  const bool done = kf_gpu_check(
      GPU(MallocAsync)((void **)&g->order, count * sizeof *g->order, stream),
      error);
  g->order_capacity = done ? count : 0;
  return done;
}

static bool order_by_cost(gpu *g, kf_launch *launch, kf_stream stream,
                          kf_error *error) {
  const kf_order_kernels kernels = kf_ordering_kernels();
  const size_t blocks = 1 + (launch->count - 1) / KF_ORDERED_AT_ONCE;
  if (!reserve_order(g, launch->count, stream, error))
    return false;
  launch->order = g->order;
  return kf_gpu_check(
             GPU(MemsetAsync)(launch->buckets, 0,
                              sizeof *launch->buckets * 2 * KF_COST_BUCKETS,
                              stream),
             error) &&
         kf_launch_kernel(kernels.count, blocks, KF_THREADS_IN_GROUP, 0, stream,
                          launch, error) &&
         kf_launch_kernel(kernels.place, blocks, KF_THREADS_IN_GROUP, 0, stream,
                          launch, error);
}

static bool enqueue(void *state, const kf_device_job *job,
                    const kf_batch *batch, kf_error *error) {
  gpu *g = state;
  kf_stream stream = batch->cells.stream;
  const int own = enter(g);
  kf_launch launch = launch_on(g, g->channels, job, batch->cells.count);
  launch.cells = batch->cells;
  launch.dt = batch->dt;
  return leave(
      g, own,
      check_arrays(&batch->cells, error) &&
          kf_gpu_check(GPU(StreamWaitEvent)(stream, g->last_batch, 0), error) &&
          (!batch->cells.cost || order_by_cost(g, &launch, stream, error)) &&
          advance(g, &launch, stream, error) &&
          kf_gpu_check(GPU(EventRecord)(g->last_batch, stream), error));
}

static long long count(void *state, kf_counter counter) {
  const gpu *g = state;
  const channel *c = g->channels;
  long long total = 0;
  const int own = enter(g);
  if (GPU(EventSynchronize)(g->last_batch) == GPU(Success) &&
      GPU(MemcpyAsync)(&total, g->kernel.launch.counts + counter, sizeof total,
                       GPU(MemcpyDeviceToHost), c->stream) == GPU(Success))
    (void)GPU(StreamSynchronize)(c->stream);
  leave(g, own, true);
  return total;
}

KF_API const kf_device *kf_gpu_backend(void) {
  static const kf_device device = {create,         destroy, describe,
                                   resident_cells, reserve, start,
                                   finish,         enqueue, count};
  return &device;
}
