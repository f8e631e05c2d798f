/* Saves a host's failed cells, or a sample of all its cells, as a table that
 * the commands read. */
#include "library/block/reasons.h"
#include "library/solver/solver.h"
#include "support/even_sample.h"
#include "support/formats/cell_table.h"
#include "support/output.h"

#include "kernels/cell/check.h"

typedef struct saving {
  const kf_solver *solver;
  const kf_cells *cells;
  double dt;
  const char *path;
  bool is_sample;
  size_t count; /* in the sample */
} saving;

/* Mass fractions are saved as they were given: concentrations would hide a
 * wrong sum, and spread one NaN to every species. */
static void copy_host_values(const kf_batch *batch, size_t cell,
                             kf_cell_task *task) {
  const kf_cells *c = &batch->cells;
  for (int i = 0; i < batch->model->species_count; i++) {
    const ptrdiff_t at =
        (ptrdiff_t)cell * c->cell_stride + i * c->species_stride;
    task->given.y[1 + i] = c->species[at];
    task->given.forcing[1 + i] =
        c->species_forcing ? c->species_forcing[at] : 0;
  }
}

/* Beside an energy, T is the host's own guess, so that the replay's search for
 * it ends on the same bits. */
static void write_cell(const kf_cell_table *table, const kf_batch *batch,
                       const kf_cell_context *context, size_t cell,
                       kf_cell_status status, kf_cell_task *task) {
  const kf_cells *c = &batch->cells;
  const ptrdiff_t at = (ptrdiff_t)cell * c->scalar_stride;
  const kf_reason reason =
      kf_reason_for_cell(batch, context, cell, status, task);
  kf_cell_row row = {.cell = (long long)cell,
                     .status = reason.text,
                     .dt = task->dt,
                     .step = task->step,
                     .energy = c->energy ? c->energy[at] : 0,
                     .T = c->temperature[at],
                     .amounts = task->given.y + 1,
                     .forcing = task->given.forcing};
  if (table->in_host_basis) {
    row.level = kf_level_at(kf_level_of(c), cell);
    copy_host_values(batch, cell, task);
  }
  kf_write_cell_row(table, &row);
}

static kf_cell_table table_for(const kf_batch *batch, FILE *out) {
  const kf_cells *c = &batch->cells;
  const bool fractions = c->basis == KF_MASS_FRACTIONS;
  const char *level = kf_level_of(c).is_density ? "density" : "P";
  return (kf_cell_table){.out = out,
                         .species = kf_species_names_in(batch->model),
                         .reactor = kf_reactor_names().items[batch->form.kind],
                         .prefix = fractions ? "Y_" : "C_",
                         .level = fractions ? level : NULL,
                         .in_host_basis = fractions,
                         .has_energy = c->energy != NULL,
                         .has_forcing = kf_batch_has_forcing(batch)};
}

/* Returns a flag for each cell. */
static bool *sample_cells(kf_arena *arena, const kf_batch *batch,
                          const kf_cell_context *context, kf_cell_task *task,
                          size_t count) {
  const kf_cells *c = &batch->cells;
  const double *y = task->given.y;
  kf_cell_bins bins = {.known.arena = arena};
  int *bin_of_cell = KF_NEW(arena, int, c->count);
  for (size_t cell = 0; cell < c->count; cell++) {
    bin_of_cell[cell] = -1;
    if (c->mask && !c->mask[cell])
      continue;
    kf_load_cell(batch, cell, task);
    if (kf_check_cell(context, task) == KF_DONE)
      bin_of_cell[cell] =
          kf_add_to_bin(&bins, y[0], kf_pressure_in(&context->gas, y),
                        kf_phi_of_atoms(&context->gas, y));
  }
  return kf_sample_evenly(&bins, bin_of_cell, c->count, count);
}

static bool has_failed(const kf_cells *c, size_t cell) {
  return (!c->mask || c->mask[cell]) && c->status[cell] != KF_CELL_OK;
}

static bool save_job(kf_arena *arena, void *data, kf_error *error) {
  const saving *job = data;
  kf_batch batch;
  kf_output *output = NULL;
  if (!kf_describe_batch(job->solver, job->cells, job->dt, &batch, error))
    return false;
  const kf_cells *c = &batch.cells;
  if (!job->path)
    return kf_fail(error, KF_BAD_INPUT, "saving cells needs a path");
  if (!job->is_sample && c->count && !c->status)
    return kf_fail(error, KF_BAD_INPUT,
                   "saving failed cells needs their status");
  if (!kf_output_open(arena, job->path, NULL, &output, error))
    return false;
  const int n = batch.model->species_count;
  const kf_cell_table table = table_for(&batch, kf_output_stream(output));
  kf_cell_task task;
  kf_lay_out_task(&task, 0, n + 1, KF_NEW(arena, double, kf_task_size(n + 1)));
  const kf_cell_context *context = &job->solver->workers[0]->context;
  const bool *sampled =
      job->is_sample ? sample_cells(arena, &batch, context, &task, job->count)
                     : NULL;
  kf_write_cell_header(&table);
  for (size_t cell = 0; cell < c->count; cell++)
    if (sampled ? sampled[cell] : has_failed(c, cell))
      write_cell(&table, &batch, context, cell,
                 sampled ? KF_CELL_OK : (kf_cell_status)c->status[cell], &task);
  return kf_output_commit(&output, 1, error);
}

kf_status kf_solver_save_failed(const kf_solver *solver, const kf_cells *cells,
                                double dt, const char *path, kf_error *error) {
  kf_error failure;
  saving job = {solver, cells, dt, path, .is_sample = false};
  return kf_conclude(kf_arena_run(save_job, &job, NULL, &failure), &failure,
                     error);
}

kf_status kf_solver_save_sample(const kf_solver *solver, const kf_cells *cells,
                                double dt, size_t count, const char *path,
                                kf_error *error) {
  kf_error failure;
  saving job = {solver, cells, dt, path, .is_sample = true, count};
  return kf_conclude(kf_arena_run(save_job, &job, NULL, &failure), &failure,
                     error);
}
