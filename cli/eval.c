#include "cases/setup.h"
#include "cli/results.h"
#include "cli/states.h"

#include <math.h>

typedef struct evaluation {
  const kf_model *model;
  kf_reactor *reactor;
  kf_names species;
  kf_results results;
  double *y, *values;
  int *row_starts, *columns;
  long long state;
} evaluation;

/* Each write_ function returns false if a result is not finite. */

static void start_rates(kf_arena *arena, evaluation *e) {
  e->values = KF_NEW(arena, double, e->species.count + 1);
  kf_write_name(&e->results, "dTdt", "");
  kf_write_names(&e->results, "wdot_", e->species);
}

static bool write_rates(evaluation *e) {
  if (kf_reactor_source(e->reactor, e->y, e->values) != KF_OK ||
      kf_reactor_rates(e->reactor, e->y, e->values + 1, NULL, NULL) != KF_OK)
    return false;
  kf_write_numbers(&e->results, e->values, e->species.count + 1);
  kf_end_row(&e->results);
  return true;
}

static void start_thermo(kf_arena *arena, evaluation *e) {
  static const char *const columns[] = {"density", "cp", "cv", "h", "u", "s"};
  e->values = KF_NEW(arena, double, KF_MIXTURE_PROPERTIES);
  kf_write_names(&e->results, "", KF_NAMES(columns));
}

static bool write_thermo(evaluation *e) {
  kf_model_mixture_thermo(e->model, e->y, e->values);
  for (int i = 0; i < KF_MIXTURE_PROPERTIES; i++) {
    if (!isfinite(e->values[i]))
      return false;
    kf_write_numbers(&e->results, &e->values[i], i != KF_PRESSURE);
  }
  kf_end_row(&e->results);
  return true;
}

static void start_transport(kf_arena *arena, evaluation *e) {
  static const char *const columns[] = {"viscosity", "conductivity"};
  e->values = KF_NEW(arena, double, e->species.count + 2);
  kf_write_names(&e->results, "", KF_NAMES(columns));
  kf_write_names(&e->results, "D_", e->species);
}

static bool write_transport(evaluation *e) {
  if (kf_reactor_transport(e->reactor, 1, e->y, e->values, NULL) != KF_OK)
    return false;
  kf_write_numbers(&e->results, e->values, e->species.count + 2);
  kf_end_row(&e->results);
  return true;
}

static const char *const entry_columns[] = {"state", "row", "column", "value"};

static void start_jacobian(kf_arena *arena, evaluation *e) {
  const int entries = kf_reactor_pattern(e->reactor, NULL, NULL);
  e->values = KF_NEW(arena, double, entries);
  e->columns = KF_NEW(arena, int, entries);
  e->row_starts = KF_NEW(arena, int, e->species.count + 2);
  kf_reactor_pattern(e->reactor, e->row_starts, e->columns);
  kf_write_names(&e->results, "", KF_NAMES(entry_columns));
}

static void write_unknown(evaluation *e, int index) {
  kf_write_name(&e->results, index ? "C_" : "T",
                index ? e->species.items[index - 1] : "");
}

static void write_entry(evaluation *e, int row, int column, double value) {
  const double state = (double)e->state;
  if (value == 0)
    return;
  kf_write_numbers(&e->results, &state, 1);
  write_unknown(e, row);
  write_unknown(e, column);
  kf_write_numbers(&e->results, &value, 1);
  kf_end_row(&e->results);
}

static bool write_jacobian(evaluation *e) {
  if (kf_reactor_jacobian_csr(e->reactor, e->y, e->values) != KF_OK)
    return false;
  for (int row = 0; row <= e->species.count; row++)
    for (int i = e->row_starts[row]; i < e->row_starts[row + 1]; i++)
      write_entry(e, row, e->columns[i], e->values[i]);
  return true;
}

static void start_species_jacobian(kf_arena *arena, evaluation *e) {
  e->values = KF_NEW(arena, double, e->species.count * e->species.count);
  kf_write_names(&e->results, "", KF_NAMES(entry_columns));
}

static bool write_species_jacobian(evaluation *e) {
  const int n = e->species.count;
  if (kf_reactor_species_jacobian(e->reactor, e->y, e->values) != KF_OK)
    return false;
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++)
      write_entry(e, 1 + row, 1 + column, e->values[row + column * n]);
  return true;
}

static const char *const quantity_names[] = {"rates", "thermo", "jacobian",
                                             "species-jacobian", "transport"};

static const struct {
  void (*start)(kf_arena *, evaluation *);
  bool (*write)(evaluation *);
} quantities[] = {{start_rates, write_rates},
                  {start_thermo, write_thermo},
                  {start_jacobian, write_jacobian},
                  {start_species_jacobian, write_species_jacobian},
                  {start_transport, write_transport}};

/* Kernels are defined for any state with T and the total above zero. */
static bool check_state(const evaluation *e, kf_place place, kf_error *error) {
  double total = 0;
  for (int i = 1; i <= e->species.count; i++)
    total += e->y[i];
  if (!(isfinite(e->y[0]) && e->y[0] > 0))
    return kf_refuse(error, place, "T must be positive, but is %g", e->y[0]);
  return (isfinite(total) && total > 0) ||
         kf_refuse(error, place,
                   "the pressure or density, and the species' sum, must be "
                   "finite and positive");
}

static bool write_rows(evaluation *e, kf_states *states, int what,
                       kf_error *error) {
  for (bool found = true; kf_next_state(states, &found, error); e->state++) {
    if (!found)
      return true;
    const kf_place place = kf_lines_place(states->csv.lines);
    kf_state_of_gas(e->model, &states->gas, e->y);
    if (!check_state(e, place, error))
      return false;
    if (!quantities[what].write(e))
      return kf_refuse(error, place,
                       "the result overflows: the state is far outside what "
                       "the mechanism describes");
  }
  return false;
}

static bool eval(kf_arena *arena, const kf_arguments *arguments,
                 kf_error *error) {
  const char *quantity = arguments->options[KF_OPTION_WHAT];
  const kf_place nowhere = {NULL, 0};
  evaluation e = {.state = 0};
  kf_reactor_kind kind = KF_CONSTANT_VOLUME;
  int what = 0;
  if ((quantity && !kf_choose(KF_NAMES(quantity_names), quantity, "--what",
                              nowhere, &what, error)) ||
      !kf_choose_reactor(arguments->options[KF_OPTION_REACTOR], nowhere, false,
                         &kind, error) ||
      !kf_model_of_operand(arena, arguments, &e.model, error) ||
      !kf_make_reactor(arena, e.model, kind, &e.reactor, error))
    return false;
  if (quantities[what].write == write_species_jacobian &&
      kind != KF_CONSTANT_VOLUME)
    return kf_fail(error, KF_BAD_INPUT,
                   "the species Jacobian holds volume and internal energy "
                   "fixed, so it takes no other --reactor");
  if (quantities[what].write == write_transport &&
      kf_reactor_transport(e.reactor, 0, NULL, NULL, error) != KF_OK)
    return false;
  e.species = kf_model_names(arena, e.model);
  e.y = KF_NEW(arena, double, e.species.count + 1);

  kf_states states;
  if (!kf_open_states(arena, arguments->operands[1], e.species, false, &states,
                      error) ||
      !kf_open_results(arena, arguments, &e.results, error))
    return false;
  quantities[what].start(arena, &e);
  kf_end_row(&e.results);
  return write_rows(&e, &states, what, error) &&
         kf_commit_results(&e.results, error);
}

const kf_command kf_eval_command = {
    .name = "eval",
    .operands = "MECH STATES.csv",
    .purpose = "Evaluates rates, thermo, the Jacobian or transport",
    .details = "The table has the columns T, P (or density) and X_<species> "
               "(or Y_<species>);\nor else T and C_<species>. Units are K, Pa, "
               "kg/m^3 and kmol/m^3.",
    .least_operands = 2,
    .most_operands = 2,
    .options = KF_WITH(WHAT) | KF_WITH(REACTOR) | KF_WITH_READING |
               KF_WITH(MODEL) | KF_WITH(INSTRUCTIONS) | KF_WITH(OUTPUT),
    .run = eval};
