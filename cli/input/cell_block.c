#include "cli/input/cell_block.h"

#include "studies/cases/setup.h"
#include "support/random.h"
#include "support/text.h"
#include "support/units.h"

#include <string.h>

bool kf_reactor_of_table(const kf_states *states, const char *option,
                         kf_reactor_kind *kind, kf_error *error) {
  return states->reactor ? kf_choose_reactor(states->reactor, states->first_row,
                                             false, kind, error)
                         : kf_choose_reactor(option, (kf_place){NULL, 0}, false,
                                             kind, error);
}

bool kf_state_of_row(const kf_model *model, kf_reactor_kind kind,
                     const kf_states *states, double *y, kf_error *error) {
  kf_described_gas gas = states->gas;
  kf_state_of_gas(model, &gas, y);
  if (!states->has_energy || *kf_fault_of_gas(model, &gas).text)
    return true;
  const bool internal =
      kind != KF_CONSTANT_PRESSURE && kind != KF_CONSTANT_ENTHALPY_DENSITY;
  const double energy =
      states->energy * (states->basis ? kf_density_of(model, y) : 1);
  if (kf_model_temperature(model, internal ? KF_INTERNAL_ENERGY : KF_ENTHALPY,
                           energy, y + 1, &gas.T, error) != KF_OK)
    return kf_refuse(error, kf_lines_place(states->csv.lines), "%s",
                     error->message);
  kf_state_of_gas(model, &gas, y);
  return true;
}

/* A table that names its reactor would mean something else in another. */
static bool read_reactor(const char *option, kf_cell_block *b,
                         kf_error *error) {
  const kf_states *states = &b->states;
  kf_reactor_kind asked = KF_CONSTANT_VOLUME;
  return kf_reactor_of_table(states, option, &b->kind, error) &&
         kf_choose_reactor(option, (kf_place){NULL, 0}, false, &asked, error) &&
         (!option || asked == b->kind ||
          kf_refuse(error, states->first_row,
                    "the table's reactor is %s, and --reactor is %s; remove "
                    "the option or the column",
                    states->reactor, option));
}

static bool read_dt(const kf_arguments *arguments, kf_states *states,
                    kf_error *error) {
  const char *text = arguments->options[KF_OPTION_DT];
  if (!text)
    return states->has_dt ||
           kf_fail(error, KF_BAD_INPUT,
                   "a table of cells needs --dt SECONDS, or a dt column");
  /* A dt column overwrites this in each row. */
  if (!kf_parse_measure(text, KF_OF_TIME, 1, "--dt", (kf_place){NULL, 0},
                        &states->dt, error))
    return false;
  if (states->dt < 0)
    return kf_fail(error, KF_BAD_INPUT, "--dt is negative");
  if (states->has_dt)
    kf_print_warning(arguments,
                     "the dt column of %s overrides --dt; remove "
                     "the column to use --dt",
                     arguments->operands[1]);
  return true;
}

bool kf_asks_for_gpu(const kf_node *root) {
  const kf_node *block = kf_get(root, "solver");
  bool asks = false;
  for (int i = 0; block && block->kind == KF_MAP && i < block->children.count;
       i++) {
    const kf_child entry = block->children.items[i];
    if (kf_same_ignoring_case(entry.key->text, "device"))
      asks = entry.value->kind == KF_SCALAR &&
             kf_same_ignoring_case(entry.value->text, "gpu");
  }
  return asks;
}

size_t kf_cells_to_fill_gpu(size_t size) {
  enum { MOST_CELLS = 1 << 18, MOST_VALUES = 1 << 23 };
  const size_t fitting = MOST_VALUES / size + 64;
  return fitting < MOST_CELLS ? fitting : MOST_CELLS;
}

static void make_room(kf_arena *arena, kf_cell_block *b) {
  b->y = KF_NEW(arena, double, b->capacity * b->size);
  b->dt = KF_NEW(arena, double, b->capacity);
  b->lines = KF_NEW(arena, int, b->capacity);
  if (b->states.has_forcing) {
    b->forcing = KF_NEW(arena, double, b->capacity * b->size);
    b->heating = KF_NEW(arena, double, b->capacity);
  }
}

bool kf_open_cells(kf_arena *arena, const kf_arguments *arguments,
                   const kf_model *model, size_t capacity, kf_cell_block *b,
                   kf_error *error) {
  *b = (kf_cell_block){model, .size = (size_t)kf_model_species_count(model) + 1,
                       .capacity = capacity};
  if (!kf_open_states(arena, arguments->operands[1],
                      kf_model_names(arena, model), &b->states, error) ||
      !read_reactor(arguments->options[KF_OPTION_REACTOR], b, error) ||
      !read_dt(arguments, &b->states, error))
    return false;
  make_room(arena, b);
  return true;
}

static void set_inputs(kf_cell_block *b, size_t cell, double dt, int line,
                       const double *forcing) {
  b->dt[cell] = dt;
  b->lines[cell] = line;
  if (b->forcing && forcing) {
    memcpy(b->forcing + cell * b->size, forcing, b->size * sizeof *forcing);
    b->heating[cell] = forcing[0];
  }
}

double *kf_add_cell(kf_cell_block *b) {
  const kf_states *states = &b->states;
  set_inputs(b, b->count, states->dt, kf_lines_place(states->csv.lines).line,
             states->forcing);
  return b->y + b->count++ * b->size;
}

static void copy_cell(const kf_cell_block *a, size_t from, kf_cell_block *b,
                      size_t to) {
  memcpy(b->y + to * b->size, a->y + from * a->size, b->size * sizeof *b->y);
  set_inputs(b, to, a->dt[from], a->lines[from],
             a->forcing ? a->forcing + from * a->size : NULL);
}

static void move_cell(kf_cell_block *b, size_t from, size_t to) {
  if (from != to)
    copy_cell(b, from, b, to);
}

static void keep_one_of_each_pair(kf_cell_block *block, uint64_t *seed) {
  block->count /= 2;
  for (size_t i = 0; i < block->count; i++)
    move_cell(block, 2 * i + kf_random_index(seed, 2), i);
}

bool kf_add_row_as_state(kf_cell_block *block, kf_error *error) {
  const double *W = kf_model_molar_masses(block->model);
  const size_t start = block->count * block->size;
  double *y = kf_add_cell(block);
  for (size_t i = 1; block->forcing && block->states.basis && i < block->size;
       i++)
    block->forcing[start + i] /= W[i - 1];
  return kf_state_of_row(block->model, block->kind, &block->states, y, error);
}

/* Of a long table, keeps one row at random from each run of rows. Evenly spaced
 * ones could all lie on one line of a grid. */
bool kf_sample_table(kf_cell_block *block, size_t *rows, kf_error *error) {
  uint64_t seed = 1;
  bool found = false;
  for (size_t run = 1, chosen = 0; kf_next_state(&block->states, &found, error);
       ++*rows) {
    if (!found)
      return true;
    if (*rows % run == 0 && block->count == block->capacity) {
      keep_one_of_each_pair(block, &seed);
      run *= 2;
    }
    chosen = *rows % run == 0 ? kf_random_index(&seed, run) : chosen;
    if (*rows % run == chosen && !kf_add_row_as_state(block, error))
      return false;
  }
  return false;
}

kf_cell_block kf_repeat_cells(kf_arena *arena, const kf_cell_block *block,
                              size_t copies) {
  kf_cell_block repeated = *block;
  repeated.count = repeated.capacity = copies * block->count;
  make_room(arena, &repeated);
  for (size_t i = 0; i < repeated.count; i++)
    copy_cell(block, i % block->count, &repeated, i);
  return repeated;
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

long long kf_count_out_of_range(const kf_cell_block *b) {
  long long count = 0;
  for (size_t i = 0; i < b->count; i++)
    count += kf_model_is_out_of_range(b->model, b->y + i * b->size);
  return count;
}
