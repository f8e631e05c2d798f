#include "adapters/gpu/kernel_choice.h"

#include "adapters/gpu/tables.h"
#include "support/text.h"

#include "kernels/integrators/methods.h"

/* A thread whose workspace is larger than this spends its time waiting for
 * memory. On an H100, the two kernels are equally fast at about 18 species. */
static const size_t most_bytes_for_thread = 16384;

/* The free memory is divided by this to limit each workspace, so that most of
 * it is left for the flow solver. */
static const size_t memory_shares = 8;

typedef struct chooser {
  kf_gpu_memory *memory;
  kf_error *error;
  const kf_model *model;
  kf_gpu_properties gpu;
} chooser;

bool kf_launch_kernel(const void *function, size_t blocks, int threads,
                      size_t shared_bytes, kf_stream stream, kf_launch *launch,
                      kf_error *error) {
  const dim3 grid = {(unsigned)blocks, 1, 1};
  const dim3 block = {(unsigned)threads, 1, 1};
  void *arguments[] = {launch};
  return kf_gpu_check(
      GPU(LaunchKernel)(function, grid, block, arguments, shared_bytes, stream),
      error);
}

/* The kernels lay out their own arrays, so it is they that know the sizes. */
static bool measure(const chooser *c, kf_kernels kernels,
                    kf_gpu_kernel *kernel) {
  kf_needs needs;
  kernel->function = kernels.advance;
  if (c->memory->failed ||
      !kf_launch_kernel(kernels.measure, 1, 1, 0, NULL, &kernel->launch,
                        c->error) ||
      !kf_gpu_check(GPU(Memcpy)(&needs, kernel->launch.needs, sizeof needs,
                                GPU(MemcpyDeviceToHost)),
                    c->error))
    return false;
  kernel->shared_bytes = needs.shared * sizeof(double);
  kernel->workspace_bytes =
      needs.workspace * sizeof(double) * kf_cells_per_block(kernel);
  return true;
}

/* Sets *fits, and returns false only if the GPU fails. */
static bool try_blocks(const chooser *c, kf_gpu_kernel *kernel, bool *fits) {
  struct GPU(FuncAttributes) attributes;
  *fits = c->model->species_count <= kf_most_shared_species(c->gpu.warpSize) &&
          kf_plan_sharing(c->memory, c->model->tables, c->gpu.warpSize,
                          &kernel->launch);
  if (!*fits)
    return true;
  kernel->shares_cells = true;
  kernel->threads = kernel->launch.sharing.workers + c->gpu.warpSize;
  if (!measure(c, kf_block_kernels(), kernel) ||
      !kf_gpu_check(GPU(FuncGetAttributes)(&attributes, kernel->function),
                    c->error))
    return false;
  /* Every solver in the process shares this limit, so it is set to the most. */
  const size_t most = KF_MOST_SHARED_BYTES(c->gpu) - attributes.sharedSizeBytes;
  *fits = kernel->shared_bytes <= most;
  return kf_gpu_check(
      GPU(FuncSetAttribute)(kernel->function,
                            GPU(FuncAttributeMaxDynamicSharedMemorySize),
                            (int)most),
      c->error);
}

static bool pick_kernel(const chooser *c, const kf_config *config,
                        kf_gpu_kernel *kernel) {
  kf_gpu_kernel shared = *kernel;
  bool fits = false;
  kernel->threads = KF_STEPPING_THREADS;
  if (!measure(c, kf_thread_kernels(), kernel))
    return false;
  const bool is_small =
      kernel->workspace_bytes <= most_bytes_for_thread * KF_STEPPING_THREADS;
  if (config->gpu_kernel == KF_THREAD_KERNEL ||
      (config->gpu_kernel == KF_ANY_KERNEL && is_small))
    return true;
  if (!try_blocks(c, &shared, &fits))
    return false;
  if (fits)
    *kernel = shared;
  return fits || config->gpu_kernel == KF_ANY_KERNEL ||
         kf_refuse(c->error, kf_place_of_key(config, KF_KEY_GPU_KERNEL),
                   "a mechanism of %d species and %d reactions is too large "
                   "for the block kernel, which holds at most %d species, in "
                   "%zu KB of shared memory; use \"gpu-kernel: auto\"",
                   c->model->species_count, c->model->reaction_count,
                   kf_most_shared_species(c->gpu.warpSize),
                   KF_MOST_SHARED_BYTES(c->gpu) / 1024);
}

/* As many blocks as are resident at once, or as there is memory for. */
static bool count_blocks(const chooser *c, kf_gpu_kernel *kernel) {
  int resident = 0;
  size_t free_bytes = 0;
  size_t all_bytes = 0;
  if (!kf_gpu_check(GPU(OccupancyMaxActiveBlocksPerMultiprocessor)(
                        &resident, kernel->function, kernel->threads,
                        kernel->shared_bytes),
                    c->error) ||
      !kf_gpu_check(GPU(MemGetInfo)(&free_bytes, &all_bytes), c->error))
    return false;
  const size_t least = memory_shares * kernel->workspace_bytes;
  if (all_bytes < least)
    return kf_fail(c->error, KF_NO_MEMORY,
                   "a mechanism of %d species is too large for this GPU: it "
                   "needs %zu MB of memory, and there are %zu MB",
                   c->model->species_count, 1 + (least >> 20), all_bytes >> 20);
  if (free_bytes < least)
    return kf_fail(c->error, KF_NO_MEMORY,
                   "the GPU has too little free memory: this mechanism needs "
                   "%zu MB, and %zu MB are free",
                   1 + (least >> 20), free_bytes >> 20);
  const size_t filling = (size_t)resident * (size_t)c->gpu.multiProcessorCount;
  const size_t blocks =
      filling < free_bytes / least ? filling : free_bytes / least;
  kernel->blocks = (int)blocks;
  kernel->workspace_bytes *= blocks;
  return true;
}

static bool describe(const chooser *c, kf_gpu_kernel *kernel) {
  struct GPU(FuncAttributes) used;
  if (!kf_gpu_check(GPU(FuncGetAttributes)(&used, kernel->function), c->error))
    return false;
  kf_arena *arena = c->memory->arena;
  const size_t cells = (size_t)kernel->blocks * kf_cells_per_block(kernel);
  kernel->description = kf_formatted(
      arena,
      "%s, with %s for each of %zu cells at once: %d registers, %zu bytes of "
      "stack, %zu of shared memory and %zu of workspace",
      c->gpu.name,
      kernel->shares_cells
          ? kf_formatted(arena, "a block of %d threads", kernel->threads)
          : "a thread",
      cells, used.numRegs, used.localSizeBytes,
      used.sharedSizeBytes + kernel->shared_bytes,
      kernel->workspace_bytes / cells);
  return true;
}

static const kf_method *upload_methods(kf_gpu_memory *memory) {
  kf_method *methods =
      KF_NEW(memory->arena, kf_method, KF_THIRD_ORDER_PLACE + 1);
  for (int code = 0; code <= KF_NO_METHOD; code++)
    methods[code] = kf_method_of(code);
  methods[KF_THIRD_ORDER_PLACE] = kf_third_order_exprb();
  return KF_UPLOAD(memory, methods, KF_THIRD_ORDER_PLACE + 1);
}

bool kf_choose_kernel(kf_gpu_memory *memory, const kf_model *model,
                      const kf_config *config, int device,
                      kf_gpu_kernel *kernel) {
  chooser c = {memory, memory->error, .model = model};
  kernel->launch.tables = kf_upload_tables(memory, model->tables);
  kernel->launch.methods = upload_methods(memory);
  kernel->launch.needs = kf_gpu_allocate(memory, sizeof(kf_needs));
  kernel->launch.job.settings = config->native;
  return !memory->failed &&
         kf_gpu_check(GPU(GetDeviceProperties)(&c.gpu, device), c.error) &&
         pick_kernel(&c, config, kernel) && count_blocks(&c, kernel) &&
         describe(&c, kernel);
}
