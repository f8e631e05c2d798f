#include "cases/setup.h"
#include "cli/cell_block.h"
#include "cli/results.h"
#include "support/formats/cell_table.h"

#include <string.h>

/* Cells are read, advanced and written in blocks of about this many values, so
 * memory does not grow with the table. */
enum { BLOCK_VALUES = 1 << 19 };

typedef struct batch {
  kf_solver *solver;
  kf_cell_block block;
  kf_results results;
  double *rows; /* T, P and the amounts as given, which a failed cell keeps */
  double *steps, *energies;
  int *status;
  kf_cell_table failed; /* with no stream unless they are saved */
  size_t slice; /* how many cells the solver takes between signs of progress */

  double seconds;
  long long cells, failures;
  int first_failed_line, first_reason;
} batch;

static double *row_of(const batch *b, size_t cell) {
  return b->rows + cell * (b->block.size + 1);
}

/* The solver reads it with the temperatures' stride. */
static double *energy_of(const batch *b, size_t cell) {
  return b->energies + cell * b->block.size;
}

static void add_cell(batch *b) {
  kf_cell_block *block = &b->block;
  const kf_described_gas *gas = &block->states.gas;
  const size_t cell = block->count;
  double *row = row_of(b, cell);
  b->steps[cell] = block->states.step;
  if (block->states.has_energy)
    *energy_of(b, cell) = block->states.energy;
  kf_add_cell(block);
  kf_describe_state(block->model, block->y + cell * block->size, gas->measure,
                    row);
  if (gas->measure != KF_BY_CONCENTRATION && !gas->by_density)
    row[1] = gas->P_or_density;
  memcpy(row + 2, gas->amounts, (block->size - 1) * sizeof *row);
}

static void note_failure(batch *b, size_t cell) {
  const kf_cell_block *block = &b->block;
  const kf_cell_row row = {
      .cell = b->cells,
      .status = kf_cell_status_text(b->status[cell]),
      .dt = block->dt[cell],
      .step = b->steps[cell],
      .energy = b->failed.has_energy ? *energy_of(b, cell) : 0,
      .y = block->y + cell * block->size,
      .forcing = block->forcing ? block->forcing + cell * block->size : NULL};
  if (b->failed.out)
    kf_write_cell_row(&b->failed, &row);
  if (!b->failures++) {
    b->first_failed_line = block->lines[cell];
    b->first_reason = b->status[cell];
  }
}

static void write_cell(batch *b, size_t cell) {
  const kf_cell_block *block = &b->block;
  const int status = b->status[cell];
  if (status == KF_CELL_OK)
    kf_describe_state(block->model, block->y + cell * block->size,
                      block->states.gas.measure, row_of(b, cell));
  else
    note_failure(b, cell);
  kf_write_numbers(&b->results, row_of(b, cell), (int)block->size + 1);
  kf_write_name(&b->results, "", kf_cell_status_text(status));
  kf_end_row(&b->results);
}

/* Slices grow until one takes a noticeable time, so that lanes and threads stay
 * full. A cell's result does not depend on its slice. */
static bool advance_block(batch *b, kf_error *error) {
  kf_cell_block *block = &b->block;
  for (size_t first = 0; first < block->count;) {
    const size_t left = block->count - first;
    kf_cells cells = kf_cells_in(
        block, first, left < b->slice ? left : b->slice, block->y, b->status);
    cells.step = b->steps + first;
    cells.energy = block->states.has_energy ? energy_of(b, first) : NULL;
    const double start = kf_now();
    const kf_status status = kf_solver_advance(b->solver, &cells, 0, error);
    const double seconds = kf_now() - start;
    if (status != KF_OK && status != KF_CELLS_FAILED)
      return false;
    b->seconds += seconds;
    b->slice *= seconds < 0.1 && b->slice < block->capacity ? 4 : 1;
    for (size_t i = 0; i < cells.count; i++, b->cells++)
      write_cell(b, first++);
    kf_show_progress(b->results.progress, -1, "%lld cells advanced", b->cells);
  }
  block->count = 0;
  return true;
}

static bool advance_all(batch *b, kf_error *error) {
  static const char *const columns[] = {"T", "P"};
  kf_states *states = &b->block.states;
  kf_write_names(&b->results, "", KF_NAMES(columns));
  kf_write_names(&b->results, kf_measure_prefixes[states->gas.measure],
                 states->species);
  kf_write_name(&b->results, "status", "");
  kf_end_row(&b->results);
  b->failed =
      (kf_cell_table){kf_stream_for(&b->results, KF_OPTION_FAILED),
                      states->species, states->has_energy, states->has_forcing};
  if (b->failed.out)
    kf_write_cell_header(&b->failed);
  for (bool found = true; found;) {
    if (!kf_next_state(states, &found, error))
      return false;
    if (found)
      add_cell(b);
    if ((!found || b->block.count == b->block.capacity) &&
        !advance_block(b, error))
      return false;
  }
  return true;
}

static bool advance(kf_arena *arena, const kf_arguments *arguments,
                    kf_error *error) {
  batch *b = KF_NEW(arena, batch, 1);
  kf_cell_setup setup;
  if (!kf_set_up_cells(arena, arguments, &setup, error))
    return false;
  const size_t size = (size_t)kf_model_species_count(setup.model) + 1;
  const size_t capacity = BLOCK_VALUES / size + 64;
  if (!kf_open_cells(arena, arguments, setup.model, capacity, &b->block,
                     error) ||
      !kf_open_results_renewing(arena, arguments, arguments->operands[1],
                                &b->results, error) ||
      !kf_make_solver(arena, arguments, setup.config, setup.model, setup.kind,
                      &b->solver, error))
    return false;
  b->rows = KF_NEW(arena, double, capacity *(size + 1));
  b->steps = KF_NEW(arena, double, capacity);
  b->energies =
      KF_NEW(arena, double, b->block.states.has_energy ? capacity *size : 0);
  b->status = KF_NEW(arena, int, capacity);
  b->slice = kf_progress_is_wanted(b->results.progress) ? 64 : capacity;
  if (!advance_all(b, error))
    return false;
  kf_write_summary(&b->results, b->solver, b->seconds, NULL, 0);
  return kf_commit_results(&b->results, error) &&
         (!b->failures ||
          kf_fail(error, KF_CELLS_FAILED,
                  "%lld of %lld cells failed and keep their input; the first "
                  "is %s:%d: %s",
                  b->failures, b->cells, arguments->operands[1],
                  b->first_failed_line, kf_cell_status_text(b->first_reason)));
}

const kf_command kf_advance_command = {
    .name = "advance",
    .operands = "MECH STATES.csv",
    .purpose = "Advances many cells, as a flow solver does",
    .details = "The table is as for eval. The optional columns dt, F_e and "
               "F_<species> give a\ncell's own step and forcing. A cell that "
               "fails keeps its input, and its status\nsays why.",
    .least_operands = 2,
    .most_operands = 2,
    .options = KF_WITH(DT) | KF_WITH(REACTOR) | KF_WITH(CONFIG) |
               KF_WITH(THREADS) | KF_WITH(SET) | KF_WITH_READING |
               KF_WITH(MODEL) | KF_WITH(INSTRUCTIONS) | KF_WITH(SUMMARY) |
               KF_WITH(FAILED) | KF_WITH(OUTPUT) | KF_WITH(PETSC),
    .run = advance};
