#include "cli/output/output_rows.h"
#include "studies/cases/reduced_ranges.h"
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
  double *steps;
  int *status, *remedies;

  /* The solver reads these with the temperatures' stride. */
  double *energies, *densities, *pressures;

  kf_text carried;
  const char *next_carried;
  kf_cell_table failed; /* with no stream unless they are saved */
  size_t slice; /* cells per call, between updates of the progress line */

  double seconds;
  long long cells, failures;
  int first_failed_line;
  kf_reason first_reason;
} batch;

static double *row_of(const batch *b, size_t cell) {
  return b->rows + cell * (b->block.size + 1);
}

/* Mass fractions saved from a flow solver go to the solver unchanged. Any other
 * amounts are converted to concentrations.
 */
static void add_cell(batch *b) {
  kf_cell_block *block = &b->block;
  const kf_described_gas *gas = &block->states.gas;
  const size_t bytes = (block->size - 1) * sizeof(double);
  const size_t cell = block->count;
  double *row = row_of(b, cell);
  double *y = kf_add_cell(block);
  kf_state_of_gas(block->model, gas, y);
  kf_describe_state(block->model, y, gas->measure, row);
  if (gas->measure != KF_BY_CONCENTRATION && !gas->by_density)
    row[1] = gas->P_or_density;
  memcpy(row + 2, gas->amounts, bytes);
  if (block->states.basis)
    memcpy(y + 1, gas->amounts, bytes);
  b->steps[cell] = block->states.step;
  b->energies[cell * block->size] = block->states.energy;
  b->densities[cell * block->size] = gas->P_or_density;
  b->pressures[cell * block->size] = row[1];
  kf_keep_carried(&block->states, &b->carried);
}

static kf_cells cells_of(const batch *b, size_t first, size_t count) {
  const kf_states *states = &b->block.states;
  const size_t start = first * b->block.size;
  kf_cells cells = kf_cells_in(&b->block, first, count, b->block.y, b->status);
  cells.step = b->steps + first;
  cells.remedies = b->remedies + first;
  cells.energy = states->has_energy ? b->energies + start : NULL;
  if (states->basis) {
    cells.basis = KF_MASS_FRACTIONS;
    cells.density = states->gas.by_density ? b->densities + start : NULL;
    cells.pressure = b->pressures + start;
  }
  return cells;
}

static kf_described_gas gas_as_given(const batch *b, size_t cell) {
  kf_described_gas gas = b->block.states.gas;
  double *row = row_of(b, cell);
  gas.T = row[0];
  gas.P_or_density =
      gas.by_density ? b->densities[cell * b->block.size] : row[1];
  gas.amounts = row + 2;
  return gas;
}

/* The solver sees only concentrations, so a bad input is described here, in the
 * fractions that the table gave. */
static kf_reason reason_for(const batch *b, size_t cell) {
  const kf_states *states = &b->block.states;
  const kf_described_gas gas = gas_as_given(b, cell);
  const kf_reason fault = kf_fault_of_gas(b->block.model, &gas);
  if (*fault.text && b->status[cell] == KF_CELL_BAD_STATE &&
      !states->has_energy)
    return kf_because(KF_NOT_PHYSICAL "%s", fault.text);
  const kf_cells cells = cells_of(b, cell, 1);
  return kf_because("%s", kf_solver_cell_reason(b->solver, &cells, 0, 0));
}

static void note_failure(batch *b, size_t cell, const kf_reason *reason) {
  const kf_cell_block *block = &b->block;
  const kf_described_gas gas = gas_as_given(b, cell);
  const kf_cell_row row = {
      .cell = b->cells,
      .status = reason->text,
      .dt = block->dt[cell],
      .step = b->steps[cell],
      .energy = b->energies[cell * block->size],
      .level = gas.P_or_density,
      .T = gas.T,
      .amounts = gas.amounts,
      .forcing = block->forcing ? block->forcing + cell * block->size : NULL};
  if (b->failed.out)
    kf_write_cell_row(&b->failed, &row);
  if (!b->failures++) {
    b->first_failed_line = block->lines[cell];
    b->first_reason = *reason;
  }
}

static void describe_result(const batch *b, size_t cell) {
  const kf_cell_block *block = &b->block;
  const double *y = block->y + cell * block->size;
  double *row = row_of(b, cell);
  if (!block->states.basis) {
    kf_describe_state(block->model, y, block->states.gas.measure, row);
    return;
  }
  row[0] = y[0];
  row[1] = b->pressures[cell * block->size];
  memcpy(row + 2, y + 1, (block->size - 1) * sizeof *y);
}

/* The output has P in place of density. A bad state's density cannot be
 * recovered from P, so it is added to the reason. */
static void keep_density(const batch *b, size_t cell, kf_reason *reason) {
  const kf_described_gas gas = gas_as_given(b, cell);
  if (gas.by_density && b->status[cell] == KF_CELL_BAD_STATE)
    *reason = kf_because("%.150s; its density is %s", reason->text,
                         kf_exact(gas.P_or_density).text);
}

static void write_cell(batch *b, size_t cell) {
  const kf_cell_values values = {row_of(b, cell), b->steps[cell],
                                 b->energies[cell * b->block.size],
                                 b->remedies[cell]};
  kf_reason reason = {"ok"};
  if (b->status[cell] == KF_CELL_OK) {
    describe_result(b, cell);
  } else {
    reason = reason_for(b, cell);
    note_failure(b, cell, &reason);
    keep_density(b, cell, &reason);
  }
  kf_write_output_row(&b->results, &b->block, cell, values, reason.text,
                      &b->next_carried);
}

/* Slices grow until one takes a noticeable time, so that lanes and threads stay
 * full. A cell's result does not depend on its slice. */
static bool advance_block(batch *b, kf_error *error) {
  kf_cell_block *block = &b->block;
  b->next_carried = kf_string(&b->carried);
  for (size_t first = 0; first < block->count;) {
    const size_t left = block->count - first;
    const kf_cells cells =
        cells_of(b, first, left < b->slice ? left : b->slice);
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
  block->count = b->carried.length = 0;
  return true;
}

static kf_cell_table table_of_failures(const batch *b) {
  const kf_states *states = &b->block.states;
  const char *level = states->gas.by_density ? "density" : "P";
  return (kf_cell_table){
      .out = kf_stream_for(&b->results, KF_OPTION_FAILED),
      .species = states->species,
      .reactor = kf_reactor_names().items[b->block.kind],
      .prefix = kf_measure_prefixes[states->gas.measure],
      .level = states->gas.measure == KF_BY_CONCENTRATION ? NULL : level,
      .in_host_basis = states->basis != NULL,
      .has_energy = states->has_energy,
      .has_forcing = states->has_forcing};
}

static bool advance_all(batch *b, kf_error *error) {
  kf_write_output_header(&b->results, &b->block);
  b->failed = table_of_failures(b);
  if (b->failed.out)
    kf_write_cell_header(&b->failed);
  for (bool found = true; found;) {
    if (!kf_next_state(&b->block.states, &found, error))
      return false;
    if (found)
      add_cell(b);
    if ((!found || b->block.count == b->block.capacity) &&
        !advance_block(b, error))
      return false;
  }
  return true;
}

static void make_room(kf_arena *arena, batch *b) {
  const size_t capacity = b->block.capacity;
  const size_t values = capacity * b->block.size;
  b->rows = KF_NEW(arena, double, values + capacity);
  b->steps = KF_NEW(arena, double, capacity);
  b->status = KF_NEW(arena, int, capacity);
  b->remedies = KF_NEW(arena, int, capacity);
  b->energies = KF_NEW(arena, double, values);
  b->densities = KF_NEW(arena, double, values);
  b->pressures = KF_NEW(arena, double, values);
  b->carried.arena = arena;
}

static bool report_failures(kf_arena *arena, const batch *b, const char *path,
                            kf_error *error) {
  const long long clipped = kf_solver_count(b->solver, KF_CLIPPED_CELLS);
  const char *clipping =
      clipped > 0
          ? kf_formatted(arena, "; %lld of %lld cells had undershoots clipped",
                         clipped, b->cells)
          : "";
  return kf_fail(error, KF_CELLS_FAILED,
                 "%lld of %lld cells failed and keep their input; the first "
                 "is %s:%d: %s%s",
                 b->failures, b->cells, path, b->first_failed_line,
                 b->first_reason.text, clipping);
}

static bool advance(kf_arena *arena, const kf_arguments *arguments,
                    kf_error *error) {
  batch *b = KF_NEW(arena, batch, 1);
  kf_cell_setup setup;
  if (!kf_set_up_cells(arena, arguments, &setup, error))
    return false;
  const size_t size = (size_t)kf_model_species_count(setup.model) + 1;
  const bool on_gpu = kf_asks_for_gpu(setup.config);
  const size_t capacity =
      on_gpu ? kf_cells_to_fill_gpu(size) : BLOCK_VALUES / size + 64;
  if (!kf_open_cells(arena, arguments, setup.model, capacity, &b->block,
                     error) ||
      !kf_open_results_replacing(arena, arguments, arguments->operands[1],
                                 &b->results, error) ||
      !kf_make_solver(arena, arguments, setup.config, setup.model,
                      b->block.kind, &b->solver, error))
    return false;
  make_room(arena, b);
  /* A GPU takes as long for a few cells as for thousands. */
  b->slice =
      kf_progress_is_wanted(b->results.progress) && !on_gpu ? 64 : capacity;
  if (!advance_all(b, error))
    return false;
  kf_write_summary(&b->results, b->solver, b->seconds, NULL, 0);
  if (!kf_commit_solution(&b->results, b->solver, setup.model, error))
    return false;
  kf_warn_of_cells_outside(arguments, setup.model,
                           kf_solver_count(b->solver, KF_OUT_OF_RANGE_CELLS));
  return !b->failures ||
         report_failures(arena, b, arguments->operands[1], error);
}

const kf_command kf_advance_command = {
    .name = "advance",
    .operands = "MECH STATES.csv",
    .purpose = "Advances many cells, as a flow solver does",
    .details =
        "The table is as for eval. The optional columns dt, F_e and "
        "F_<species> give a\ncell's own step and forcing. They are carried "
        "through, so the output can be fed\nback. A cell that fails keeps its "
        "input, and its status says why. The column\nremedies says whether a "
        "cell was retried, clipped or had its atoms restored.",
    .least_operands = 2,
    .most_operands = 2,
    .accepts = {KF_WITH(DT), KF_WITH(REACTOR), KF_WITH(CONFIG),
                KF_WITH(THREADS), KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY), KF_WITH(FAILED),
                KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .run = advance};
