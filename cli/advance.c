#include "cli/results.h"
#include "cli/setup.h"
#include "cli/states.h"
#include "support/units.h"

#include <string.h>

/* Cells are read, advanced and written in blocks of about this many values, so
 * memory does not grow with the table. */
enum { BLOCK_VALUES = 1 << 19 };

typedef struct block {
  const kf_model *model;
  kf_solver *solver;
  kf_states states;
  kf_results results;
  size_t size; /* of one state */
  size_t count, capacity;
  double *y, *forcing, *heating, *dt;
  double *rows; /* T, P and the amounts as given, which a failed cell keeps */
  int *lines, *status;

  double seconds;
  long long cells, failures;
  int first_failed_line, first_reason;
} block;

static void allocate(kf_arena *arena, block *b) {
  b->size = (size_t)b->states.species.count + 1;
  b->capacity = BLOCK_VALUES / b->size + 64;
  b->y = KF_NEW(arena, double, b->capacity * b->size);
  b->rows = KF_NEW(arena, double, b->capacity *(b->size + 1));
  b->dt = KF_NEW(arena, double, b->capacity);
  b->lines = KF_NEW(arena, int, b->capacity);
  b->status = KF_NEW(arena, int, b->capacity);
  if (b->states.has_forcing) {
    b->forcing = KF_NEW(arena, double, b->capacity * b->size);
    b->heating = KF_NEW(arena, double, b->capacity);
  }
}

static void add_cell(block *b) {
  const kf_states *states = &b->states;
  const kf_described_gas *gas = &states->gas;
  const size_t cell = b->count++;
  double *y = b->y + cell * b->size;
  double *row = b->rows + cell * (b->size + 1);
  kf_state_of_gas(b->model, gas, y);
  kf_describe_state(b->model, y, gas->measure, row);
  if (gas->measure != KF_BY_CONCENTRATION && !gas->by_density)
    row[1] = gas->P_or_density;
  memcpy(row + 2, gas->amounts, (b->size - 1) * sizeof *row);
  b->dt[cell] = states->dt;
  b->lines[cell] = kf_lines_place(states->csv.lines).line;
  if (b->forcing) {
    memcpy(b->forcing + cell * b->size, states->forcing, b->size * sizeof *y);
    b->heating[cell] = states->forcing[0];
  }
}

static void write_cell(block *b, size_t cell) {
  double *row = b->rows + cell * (b->size + 1);
  const int status = b->status[cell];
  if (status == KF_CELL_OK) {
    kf_describe_state(b->model, b->y + cell * b->size, b->states.gas.measure,
                      row);
  } else if (!b->failures++) {
    b->first_failed_line = b->lines[cell];
    b->first_reason = status;
  }
  kf_write_numbers(&b->results, row, (int)b->size + 1);
  kf_write_name(&b->results, "", kf_cell_status_text(status));
  kf_end_row(&b->results);
}

static bool advance_block(block *b, kf_error *error) {
  const kf_cells cells = {sizeof cells,
                          .count = b->count,
                          .species = b->y + 1,
                          .cell_stride = (ptrdiff_t)b->size,
                          .scalar_stride = (ptrdiff_t)b->size,
                          .temperature = b->y,
                          .species_forcing = b->forcing ? b->forcing + 1 : NULL,
                          .energy_forcing = b->heating,
                          .dt = b->dt,
                          .status = b->status};
  const double start = kf_now();
  const kf_status status = kf_solver_advance(b->solver, &cells, 0, error);
  b->seconds += kf_now() - start;
  if (status != KF_OK && status != KF_CELLS_FAILED)
    return false;
  for (size_t cell = 0; cell < b->count; cell++)
    write_cell(b, cell);
  b->cells += (long long)b->count;
  b->count = 0;
  return true;
}

static bool advance_all(block *b, kf_error *error) {
  static const char *const columns[] = {"T", "P"};
  kf_write_names(&b->results, "", KF_NAMES(columns));
  kf_write_names(&b->results, kf_measure_prefixes[b->states.gas.measure],
                 b->states.species);
  kf_write_name(&b->results, "status", "");
  kf_end_row(&b->results);
  for (bool found = true; found;) {
    if (!kf_next_state(&b->states, &found, error))
      return false;
    if (found)
      add_cell(b);
    if ((!found || b->count == b->capacity) && !advance_block(b, error))
      return false;
  }
  return true;
}

/* A dt column overwrites it in each row. */
static bool read_dt(const char *text, kf_states *states, kf_error *error) {
  if (!text)
    return states->has_dt ||
           kf_fail(error, KF_BAD_INPUT,
                   "advance needs --dt SECONDS, or a dt column");
  return kf_parse_measure(text, KF_OF_TIME, 1, "--dt", (kf_place){NULL, 0},
                          &states->dt, error) &&
         (states->dt >= 0 || kf_fail(error, KF_BAD_INPUT, "--dt is negative"));
}

static bool advance(kf_arena *arena, const kf_arguments *arguments,
                    kf_error *error) {
  const char *const *options = arguments->options;
  block *b = KF_NEW(arena, block, 1);
  kf_reactor_kind kind = KF_CONSTANT_VOLUME;
  kf_node *config = NULL;
  if (!kf_choose_reactor(options[KF_OPTION_REACTOR], (kf_place){NULL, 0}, &kind,
                         error) ||
      !kf_read_settings(arena, options[KF_OPTION_CONFIG],
                        arguments->settings.items, &config, error) ||
      !kf_check_solver_config(config, error) ||
      !kf_model_of_operand(arena, arguments, &b->model, error) ||
      !kf_open_states(arena, arguments->operands[1],
                      kf_model_names(arena, b->model), true, &b->states,
                      error) ||
      !read_dt(options[KF_OPTION_DT], &b->states, error) ||
      !kf_open_results(arena, arguments, &b->results, error) ||
      !kf_make_solver(arena, arguments, config, b->model, kind, &b->solver,
                      error))
    return false;
  allocate(arena, b);
  if (!advance_all(b, error))
    return false;
  kf_write_summary(&b->results, b->solver, b->seconds, NULL);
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
               KF_WITH(OUTPUT) | KF_WITH(PETSC),
    .run = advance};
