/* Making a block, and its settings. block_evaluate.c has its evaluations. */
#include "library/block/block.h"

#include "library/block/worst_cell.h"
#include "library/model/model.h"
#include "library/reactor/form.h"
#include "support/floating_point.h"
#include "support/processor.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

int kf_model_lanes(const kf_model *model) {
  return model->abi_version == KF_ABI_VERSION
             ? kf_widest_operations(model)->width
             : 1;
}

size_t kf_block_count(const kf_block *block) { return block->count; }

int kf_block_cell_size(const kf_block *block) { return (int)block->cell_size; }

int kf_block_pattern(const kf_block *block, int *row_starts, int *columns) {
  const kf_model *model = block->model;
  return model->cell->pattern(model->tables, block->base, row_starts, columns);
}

void kf_block_set_forcing(kf_block *block, const double *forcing) {
  const size_t n = block->cell_size;
  const kf_environment host = kf_hold_environment();
  block->forced = forcing != NULL;
  for (size_t first = 0; forcing && first < block->count; first += block->width)
    block->kernels->gather(forcing + first * n, block->count - first, n,
                           block->to_moles, block->forcing + first * n);
  kf_restore_environment(host);
}

/* The last cell's spare lanes repeat it. */
void kf_block_set_cell_trace(kf_block *block, size_t cell,
                             double concentration) {
  const size_t end =
      cell + 1 < block->count ? cell + 1 : block->groups * block->width;
  for (size_t lane = cell; lane < end; lane++)
    block->traces[lane] = isgreater(concentration, 0) ? concentration : 0;
}

void kf_block_set_trace(kf_block *block, double concentration) {
  for (size_t cell = 0; cell < block->count; cell++)
    kf_block_set_cell_trace(block, cell, concentration);
}

double kf_block_norm(const kf_block *block, const double *x,
                     const double *weights) {
  return kf_worst_cell_norm(x, weights, block->count, block->cell_size);
}

static int system_source(void *block, const double *y, double *dydt) {
  return (int)kf_block_source(block, y, dydt);
}

static int system_factor(void *block, const double *y, double shift) {
  return (int)kf_block_factor(block, y, shift);
}

static int system_solve(void *block, double *x) {
  return (int)kf_block_solve(block, x);
}

static const kf_block_kernels *kernels_for(size_t width) {
  return KF_OF_WIDTH(&kf_block_kernels_, width);
}

typedef struct creation {
  const kf_model *model;
  kf_reactor_form form;
  kf_basis basis;
  size_t count;
  kf_block *block;
} creation;

static bool check_request(const creation *job, kf_error *error) {
  if (!kf_check_model(job->model, error) || !kf_check_form(job->form, error))
    return false;
  if (job->form.has_feed)
    return kf_fail(error, KF_BAD_INPUT,
                   "cells are closed, so cannot be stirred reactors");
  if (job->basis != KF_CONCENTRATIONS && job->basis != KF_PARTIAL_DENSITIES)
    return kf_fail(error, KF_BAD_INPUT,
                   "a block's basis must be KF_CONCENTRATIONS or "
                   "KF_PARTIAL_DENSITIES, since its state holds no density");
  const size_t most = INT_MAX / ((size_t)job->model->species_count + 1);
  return job->count <= most ||
         kf_fail(error, KF_BAD_INPUT,
                 "a block of this mechanism holds at most %zu cells, not %zu",
                 most, job->count);
}

static void use_partial_densities(kf_arena *arena, kf_block *block) {
  double *to_moles = KF_NEW(arena, double, block->cell_size);
  double *from_moles = KF_NEW(arena, double, block->cell_size);
  for (size_t i = 0; i < block->cell_size; i++) {
    from_moles[i] = i ? block->model->molar_masses[i - 1] : 1;
    to_moles[i] = 1 / from_moles[i];
  }
  block->to_moles = to_moles;
  block->from_moles = from_moles;
}

static void make_room(kf_arena *arena, kf_block *block) {
  const size_t lanes = block->groups * block->width;
  block->entries = (size_t)kf_block_pattern(block, NULL, NULL);
  block->row_starts = KF_NEW(arena, int, block->cell_size + 1);
  block->columns = KF_NEW(arena, int, block->entries);
  kf_block_pattern(block, block->row_starts, block->columns);
  block->forcing = KF_NEW(arena, double, (lanes * block->cell_size));
  block->traces = KF_NEW(arena, double, lanes);
  block->work_size = block->operations->work_size(block->model->tables);
  block->work = KF_NEW(arena, double, block->work_size);
  block->in = KF_NEW(arena, double, block->width * block->cell_size);
  block->out = KF_NEW(arena, double, block->width * block->cell_size);
}

static bool create_job(kf_arena *arena, void *data, kf_error *error) {
  creation *job = data;
  const kf_model *model = job->model;
  if (!check_request(job, error))
    return false;
  /* A lone cell is faster with its lanes across species and reactions. */
  const size_t width = job->count > 1 ? (size_t)kf_model_lanes(model) : 1;
  const int cell_size = model->species_count + 1;
  kf_block *block = KF_NEW(arena, kf_block, 1);
  *block = (kf_block){.arena = arena,
                      .model = model,
                      .base = job->form.base,
                      .operations = width > 1 ? model->vector : model->one_lane,
                      .kernels = kernels_for(width),
                      .count = job->count,
                      .cell_size = (size_t)cell_size,
                      .width = width,
                      .groups = (job->count + width - 1) / width,
                      .system = {sizeof(kf_system), (int)job->count * cell_size,
                                 block, system_source, .factor = system_factor,
                                 .solve = system_solve}};
  if (job->basis == KF_PARTIAL_DENSITIES)
    use_partial_densities(arena, block);
  make_room(arena, block);
  job->block = block;
  return true;
}

kf_status kf_block_create(const kf_model *model, kf_reactor_kind kind,
                          kf_basis basis, size_t count, kf_block **block,
                          kf_error *error) {
  creation job = {model, kf_form_of(kind), basis, count, NULL};
  kf_arena *kept = NULL;
  kf_error failure;
  const bool done = kf_arena_run(create_job, &job, &kept, &failure);
  *block = job.block;
  return kf_conclude(done, &failure, error);
}

void kf_block_free(kf_block *block) {
  if (!block)
    return;
  free(block->matrix);
  free(block->stores[0]);
  free(block->stores[1]);
  kf_arena_free(block->arena);
}
