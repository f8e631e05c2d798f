#include "cli/cell_block.h"

#include "cases/setup.h"
#include "support/units.h"

#include <string.h>

/* A dt column overwrites it in each row. */
static bool read_dt(const char *text, kf_states *states, kf_error *error) {
  if (!text)
    return states->has_dt ||
           kf_fail(error, KF_BAD_INPUT,
                   "a table of cells needs --dt SECONDS, or a dt column");
  return kf_parse_measure(text, KF_OF_TIME, 1, "--dt", (kf_place){NULL, 0},
                          &states->dt, error) &&
         (states->dt >= 0 || kf_fail(error, KF_BAD_INPUT, "--dt is negative"));
}

bool kf_open_cells(kf_arena *arena, const kf_arguments *arguments,
                   const kf_model *model, size_t capacity, kf_cell_block *b,
                   kf_error *error) {
  *b = (kf_cell_block){model, .size = (size_t)kf_model_species_count(model) + 1,
                       .capacity = capacity};
  if (!kf_open_states(arena, arguments->operands[1],
                      kf_model_names(arena, model), true, &b->states, error) ||
      !read_dt(arguments->options[KF_OPTION_DT], &b->states, error))
    return false;
  b->y = KF_NEW(arena, double, capacity * b->size);
  b->dt = KF_NEW(arena, double, capacity);
  b->lines = KF_NEW(arena, int, capacity);
  if (b->states.has_forcing) {
    b->forcing = KF_NEW(arena, double, capacity * b->size);
    b->heating = KF_NEW(arena, double, capacity);
  }
  return true;
}

static void set_inputs(kf_cell_block *b, size_t cell, double dt, int line,
                       const double *forcing) {
  b->dt[cell] = dt;
  b->lines[cell] = line;
  if (b->forcing) {
    memcpy(b->forcing + cell * b->size, forcing, b->size * sizeof *forcing);
    b->heating[cell] = forcing[0];
  }
}

void kf_add_cell(kf_cell_block *b) {
  const kf_states *states = &b->states;
  kf_state_of_gas(b->model, &states->gas, b->y + b->count * b->size);
  set_inputs(b, b->count++, states->dt, kf_lines_place(states->csv.lines).line,
             states->forcing);
}

void kf_move_cell(kf_cell_block *b, size_t from, size_t to) {
  if (from == to)
    return;
  memcpy(b->y + to * b->size, b->y + from * b->size, b->size * sizeof *b->y);
  set_inputs(b, to, b->dt[from], b->lines[from],
             b->forcing ? b->forcing + from * b->size : NULL);
}

kf_cells kf_cells_in(const kf_cell_block *b, size_t first, size_t count,
                     double *y, int *status) {
  const size_t start = first * b->size;
  return (kf_cells){sizeof(kf_cells),
                    .count = count,
                    .species = y + start + 1,
                    .cell_stride = (ptrdiff_t)b->size,
                    .scalar_stride = (ptrdiff_t)b->size,
                    .temperature = y + start,
                    .species_forcing =
                        b->forcing ? b->forcing + start + 1 : NULL,
                    .energy_forcing = b->heating ? b->heating + first : NULL,
                    .dt = b->dt + first,
                    .status = status + first};
}
