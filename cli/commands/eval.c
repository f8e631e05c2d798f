#include "cli/input/cell_block.h"
#include "cli/output/results.h"
#include "studies/cases/reduced_ranges.h"

#include <math.h>

typedef struct evaluation {
  kf_mechanism *mechanism;
  const kf_model *model;
  kf_reactor *reactor;
  kf_names species;
  kf_results results;
  double *y, *values;
  int *row_starts, *columns;
  long long state, extrapolated, out_of_range;

  kf_states states;
  kf_reactor_kind energy_kind; /* whose energy an energy column holds */
  kf_text_list names;          /* of the results' columns */
} evaluation;

static void start_columns(evaluation *e, const char *prefix, kf_names names) {
  kf_arena *arena = e->states.csv.arena;
  kf_write_names(&e->results, prefix, names);
  for (int i = 0; i < names.count; i++)
    KF_APPEND(arena, e->names,
              kf_formatted(arena, "%s%s", prefix, names.items[i]));
}

/* The user's own columns follow the results. A velocity u must not be mistaken
 * for the internal energy. */
static void end_header(evaluation *e) {
  const kf_names taken = {e->names.items, e->names.count};
  for (int i = 0; i < e->states.columns.count; i++) {
    const kf_column column = e->states.columns.items[i];
    if (column.role != KF_USERS_COLUMN)
      continue;
    if (kf_find_exact(taken, column.name) >= 0)
      kf_write_name(&e->results, "input_", column.name);
    else
      kf_write_text(&e->results, column.name);
  }
  kf_end_row(&e->results);
}

static void end_row(evaluation *e) {
  for (int i = 0; i < e->states.columns.count; i++)
    if (e->states.columns.items[i].role == KF_USERS_COLUMN)
      kf_write_name(&e->results, "", kf_carried_field(&e->states, i));
  kf_end_row(&e->results);
}

/* Each write_ function returns false if a result is not finite. */

static void start_rates(kf_arena *arena, evaluation *e) {
  e->values = KF_NEW(arena, double, e->species.count + 1);
  start_columns(e, "", (kf_names){(const char *const[]){"dTdt"}, 1});
  start_columns(e, "wdot_", e->species);
}

static bool write_rates(evaluation *e) {
  if (kf_reactor_source(e->reactor, e->y, e->values) != KF_OK ||
      kf_reactor_rates(e->reactor, e->y, e->values + 1, NULL, NULL) != KF_OK)
    return false;
  kf_write_numbers(&e->results, e->values, e->species.count + 1);
  end_row(e);
  return true;
}

static void start_thermo(kf_arena *arena, evaluation *e) {
  static const char *const columns[] = {"density", "cp", "cv", "h", "u", "s"};
  e->values = KF_NEW(arena, double, KF_MIXTURE_PROPERTIES);
  start_columns(e, "", KF_NAMES(columns));
}

static bool write_thermo(evaluation *e) {
  kf_model_mixture_thermo(e->model, e->y, e->values);
  for (int i = 0; i < KF_MIXTURE_PROPERTIES; i++) {
    if (!isfinite(e->values[i]))
      return false;
    kf_write_numbers(&e->results, &e->values[i], i != KF_PRESSURE);
  }
  end_row(e);
  return true;
}

static void start_transport(kf_arena *arena, evaluation *e) {
  static const char *const columns[] = {"viscosity", "conductivity"};
  e->values = KF_NEW(arena, double, e->species.count + 2);
  start_columns(e, "", KF_NAMES(columns));
  start_columns(e, "D_", e->species);
}

static bool write_transport(evaluation *e) {
  if (kf_reactor_transport(e->reactor, 1, e->y, e->values, NULL) != KF_OK)
    return false;
  kf_write_numbers(&e->results, e->values, e->species.count + 2);
  end_row(e);
  return true;
}

static void start_multicomponent(kf_arena *arena, evaluation *e) {
  e->values = KF_NEW(arena, double, e->species.count + 1);
  start_columns(e, "", (kf_names){(const char *const[]){"conductivity"}, 1});
  start_columns(e, "DT_", e->species);
}

static bool find_multicomponent(evaluation *e, double *thermal, double *D) {
  const kf_status status =
      kf_reactor_multicomponent(e->reactor, 1, e->y, thermal, D, NULL);
  if (status == KF_NO_MEMORY)
    kf_run_out(e->states.csv.arena);
  return status == KF_OK;
}

static bool write_multicomponent(evaluation *e) {
  if (!find_multicomponent(e, e->values, NULL))
    return false;
  kf_write_numbers(&e->results, e->values, e->species.count + 1);
  end_row(e);
  return true;
}

static const char *const entry_columns[] = {"state", "row", "column", "value"};

static void start_jacobian(kf_arena *arena, evaluation *e) {
  const int entries = kf_reactor_pattern(e->reactor, NULL, NULL);
  e->values = KF_NEW(arena, double, entries);
  e->columns = KF_NEW(arena, int, entries);
  e->row_starts = KF_NEW(arena, int, e->species.count + 2);
  kf_reactor_pattern(e->reactor, e->row_starts, e->columns);
  start_columns(e, "", KF_NAMES(entry_columns));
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
  end_row(e);
}

static bool write_jacobian(evaluation *e) {
  if (kf_reactor_jacobian_csr(e->reactor, e->y, e->values) != KF_OK)
    return false;
  for (int row = 0; row <= e->species.count; row++)
    for (int i = e->row_starts[row]; i < e->row_starts[row + 1]; i++)
      write_entry(e, row, e->columns[i], e->values[i]);
  return true;
}

static void start_species_matrix(kf_arena *arena, evaluation *e) {
  e->values = KF_NEW(arena, double, e->species.count * e->species.count);
  start_columns(e, "", KF_NAMES(entry_columns));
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

static bool write_diffusion_matrix(evaluation *e) {
  const int n = e->species.count;
  const double state = (double)e->state;
  if (!find_multicomponent(e, NULL, e->values))
    return false;
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++) {
      kf_write_numbers(&e->results, &state, 1);
      kf_write_text(&e->results, e->species.items[row]);
      kf_write_text(&e->results, e->species.items[column]);
      kf_write_numbers(&e->results, &e->values[row + column * n], 1);
      end_row(e);
    }
  return true;
}

static void start_coefficients(kf_arena *arena, evaluation *e) {
  static const char *const columns[] = {"state",    "T",  "P",  "reaction",
                                        "equation", "kf", "kr", "Kc"};
  e->values = KF_NEW(arena, double, 3 * kf_model_reaction_count(e->model));
  start_columns(e, "", KF_NAMES(columns));
}

/* A P that the table gives is copied, so that it gains no round-off. */
static double pressure_of(const evaluation *e) {
  const kf_described_gas *gas = &e->states.gas;
  double properties[KF_MIXTURE_PROPERTIES];
  if (gas->measure != KF_BY_CONCENTRATION && !gas->by_density)
    return gas->P_or_density;
  kf_model_mixture_thermo(e->model, e->y, properties);
  return properties[KF_PRESSURE];
}

static bool write_coefficients(evaluation *e) {
  const int n = kf_model_reaction_count(e->model);
  const double P = pressure_of(e);
  double *forward = e->values;
  double *reverse = forward + n;
  double *equilibrium = reverse + n;
  const kf_status status = kf_model_rate_coefficients(
      e->model, e->y, forward, reverse, equilibrium, NULL);
  if (status == KF_NO_MEMORY)
    kf_run_out(e->states.csv.arena);
  for (int i = 0; status == KF_OK && i < n; i++) {
    const double labels[] = {(double)e->state, e->y[0], P, i + 1};
    const double values[] = {forward[i], reverse[i], equilibrium[i]};
    kf_write_numbers(&e->results, labels, KF_COUNT(labels));
    kf_write_text(&e->results, kf_mechanism_equation(e->mechanism, i));
    kf_write_numbers(&e->results, values, KF_COUNT(values));
    end_row(e);
  }
  return status == KF_OK;
}

static const char *const quantity_names[] = {
    "rates",          "thermo",
    "jacobian",       "species-jacobian",
    "transport",      "rate-coefficients",
    "multicomponent", "diffusion-matrix"};

static const struct {
  void (*start)(kf_arena *, evaluation *);
  bool (*write)(evaluation *);
  bool needs_transport;
} quantities[] = {{start_rates, write_rates, false},
                  {start_thermo, write_thermo, false},
                  {start_jacobian, write_jacobian, false},
                  {start_species_matrix, write_species_jacobian, false},
                  {start_transport, write_transport, true},
                  {start_coefficients, write_coefficients, false},
                  {start_multicomponent, write_multicomponent, true},
                  {start_species_matrix, write_diffusion_matrix, true}};

static bool check_heat_capacity(const evaluation *e, kf_place place,
                                kf_error *error) {
  double properties[KF_MIXTURE_PROPERTIES];
  double range[2];
  kf_model_mixture_thermo(e->model, e->y, properties);
  kf_model_thermo_range(e->model, range);
  return !(properties[KF_CV] <= 0) ||
         kf_refuse(error, place,
                   KF_NOT_PHYSICAL "its heat capacity cv is %g J/(kg K) at T = "
                                   "%g K; the thermo's range is %g to %g K",
                   properties[KF_CV], e->y[0], range[0], range[1]);
}

/* Kernels are defined for any state whose T and total concentration are
 * positive. */
static bool load_state(evaluation *e, kf_place place, kf_error *error) {
  const kf_reason fault = kf_fault_of_gas(e->model, &e->states.gas);
  if (*fault.text)
    return kf_refuse(error, place, KF_NOT_PHYSICAL "%s", fault.text);
  if (!kf_state_of_row(e->model, e->energy_kind, &e->states, e->y, error))
    return false;
  e->extrapolated += kf_model_extrapolates(e->model, e->y[0]);
  e->out_of_range += kf_model_is_out_of_range(e->model, e->y);
  return check_heat_capacity(e, place, error);
}

static bool write_rows(evaluation *e, int what, kf_error *error) {
  for (bool found = true; kf_next_state(&e->states, &found, error);
       e->state++) {
    if (!found)
      return true;
    const kf_place place = kf_lines_place(e->states.csv.lines);
    if (!load_state(e, place, error))
      return false;
    if (!quantities[what].write(e))
      return kf_refuse(error, place,
                       "the result overflows: the state is far outside what "
                       "the mechanism describes");
  }
  return false;
}

/* --reactor, or else the table's. */
static bool make_reactor(kf_arena *arena, const char *option, int what,
                         evaluation *e, kf_error *error) {
  const bool holds_volume = quantities[what].write == write_species_jacobian;
  if (!kf_reactor_of_table(&e->states, option, &e->energy_kind, error))
    return false;
  kf_reactor_kind kind = e->energy_kind;
  if ((option || holds_volume) &&
      !kf_choose_reactor(option, (kf_place){NULL, 0}, false, &kind, error))
    return false;
  if (holds_volume && kind != KF_CONSTANT_VOLUME)
    return kf_fail(error, KF_BAD_INPUT,
                   "the species Jacobian holds volume and internal energy "
                   "fixed, so it takes no other --reactor");
  return kf_make_reactor(arena, e->model, kind, &e->reactor, error) &&
         (!quantities[what].needs_transport ||
          kf_reactor_transport(e->reactor, 0, NULL, NULL, error) == KF_OK);
}

/* The first of the usual bath gases, or else the first species. */
static int bath_gas(kf_names species) {
  static const char *const usual[] = {"N2", "AR", "HE"};
  for (int i = 0; i < KF_COUNT(usual); i++)
    if (kf_find_name(species, usual[i]) >= 0)
      return kf_find_name(species, usual[i]);
  return 0;
}

/* Rate coefficients need a composition only for the efficiencies in (+M). */
static bool open_table(kf_arena *arena, const char *path, int what,
                       evaluation *e, kf_error *error) {
  if (quantities[what].write != write_coefficients)
    return kf_open_states(arena, path, e->species, &e->states, error);
  if (!kf_open_conditions(arena, path, e->species, &e->states, error))
    return false;
  if (!e->states.has_species)
    e->states.gas.amounts[bath_gas(e->species)] = 1;
  return true;
}

static bool eval(kf_arena *arena, const kf_arguments *arguments,
                 kf_error *error) {
  const char *quantity = arguments->options[KF_OPTION_WHAT];
  evaluation e = {.state = 0};
  int what = 0;
  if ((quantity && !kf_choose(KF_NAMES(quantity_names), quantity, "--what",
                              (kf_place){NULL, 0}, &what, error)) ||
      !kf_mechanism_of_operand(arena, arguments, false, &e.mechanism, error) ||
      !kf_make_model(arena, arguments, e.mechanism, &e.model, error))
    return false;
  e.species = kf_model_names(arena, e.model);
  e.y = KF_NEW(arena, double, e.species.count + 1);
  if (!open_table(arena, arguments->operands[1], what, &e, error) ||
      !make_reactor(arena, arguments->options[KF_OPTION_REACTOR], what, &e,
                    error) ||
      !kf_open_results(arena, arguments, &e.results, error))
    return false;
  quantities[what].start(arena, &e);
  end_header(&e);
  if (!write_rows(&e, what, error) || !kf_commit_results(&e.results, error))
    return false;
  if (!e.states.has_species)
    kf_print_warning(
        arguments,
        "the table has no species, so rates with (+M) are for pure %s",
        e.species.items[bath_gas(e.species)]);
  kf_warn_of_extrapolation(arguments, e.model, e.extrapolated);
  kf_warn_of_cells_outside(arguments, e.model, e.out_of_range);
  return true;
}

const kf_command kf_eval_command = {
    .name = "eval",
    .operands = "MECH STATES.csv",
    .purpose = "Evaluates rates, thermo, the Jacobian or transport",
    .details =
        "The table has the columns T, P (or density) and X_<species> "
        "(or Y_<species>);\nor else T and C_<species>. Units are K, Pa, "
        "kg/m^3 and kmol/m^3.\nFor rate-coefficients, T and P are enough.",
    .least_operands = 2,
    .most_operands = 2,
    .accepts = {KF_WITH(WHAT), KF_WITH(REACTOR), KF_WITH_READING,
                KF_WITH(MODEL), KF_WITH(INSTRUCTIONS), KF_WITH(OUTPUT)},
    .run = eval};
