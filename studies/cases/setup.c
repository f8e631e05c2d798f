#include "studies/cases/setup.h"

#include "support/formats/cell_table.h"
#include "support/formats/reading.h"
#include "support/formats/refit_settings.h"
#include "support/text.h"

#include <stdarg.h>
#include <string.h>

static void free_mechanism(void *mechanism) { kf_mechanism_free(mechanism); }
static void free_model(void *model) { kf_model_free(model); }
static void free_reactor(void *reactor) { kf_reactor_free(reactor); }
static void free_config(void *config) { kf_config_free(config); }
static void free_solver(void *solver) { kf_solver_free(solver); }

void kf_print_warning(const kf_arguments *arguments, const char *format, ...) {
  FILE *out = arguments->warnings ? arguments->warnings : stderr;
  if (!arguments->warnings)
    fputs("kinforge: warning: ", out);
  va_list values;
  va_start(values, format);
  vfprintf(out, format, values);
  va_end(values);
  fputc('\n', out);
}

static void print_fault(const kf_arguments *arguments, const char *fault) {
  if (arguments->faults)
    fprintf(arguments->faults, "%s\n", fault);
  else
    fprintf(stderr, "kinforge: %s\n", fault);
}

/* One line has the worst warning, and the number of others. */
static void print_warnings(const kf_arguments *arguments,
                           const kf_mechanism *mechanism) {
  const char *first = kf_mechanism_warning(mechanism, 0);
  int others = 0;
  while (kf_mechanism_warning(mechanism, others + 1))
    others++;
  if (others)
    kf_print_warning(arguments, "%s (and %d more, which `kinforge info` lists)",
                     first, others);
  else if (first)
    kf_print_warning(arguments, "%s", first);
}

/* The flag's value if it is given, else the key's, else NULL. */
static const kf_node *flag_or_key(kf_arena *arena, const char *value,
                                  const kf_node *root, const char *key) {
  return value ? kf_new_node(arena, KF_SCALAR, value,
                             (kf_place){kf_formatted(arena, "--%s", key), 0})
               : kf_get(root, key);
}

const char *kf_path_in(kf_arena *arena, const kf_node *node) {
  const char *file = node->place.file;
  if (!node->place.line || *node->text == '/')
    return node->text;
  return kf_path_beside(arena, file, node->text);
}

bool kf_read_choice(const kf_node *map, const char *key, kf_names choices,
                    int *index, kf_error *error) {
  const kf_node *node = kf_get(map, key);
  const char *name = NULL;
  return !node || (kf_as_name(node, key, &name, error) &&
                   kf_choose(choices, name, key, node->place, index, error));
}

static bool choose_file(kf_arena *arena, const char *flag, const kf_node *root,
                        const char *key, const char **path, kf_error *error) {
  const kf_node *node = flag_or_key(arena, flag, root, key);
  if (node && !kf_as_name(node, key, path, error))
    return false;
  *path = node ? kf_path_in(arena, node) : NULL;
  return true;
}

static bool choose_leniency(kf_arena *arena, const char *flag,
                            const kf_node *root, int *lenient,
                            kf_error *error) {
  const kf_node *node = flag_or_key(arena, flag, root, "lenient");
  bool on = false;
  const bool done =
      !node || kf_parse_switch(node->text, "lenient", node->place, &on, error);
  *lenient = on;
  return done;
}

bool kf_choose_reading(kf_arena *arena, const kf_arguments *arguments,
                       const kf_node *root, kf_read_options *options,
                       kf_error *error) {
  const char *const *flags = arguments->options;
  const kf_node *phase =
      flag_or_key(arena, flags[KF_OPTION_PHASE], root, "phase");
  *options = (kf_read_options){.struct_size = sizeof *options};
  return (!phase || kf_as_name(phase, "phase", &options->phase, error)) &&
         choose_file(arena, flags[KF_OPTION_THERMO], root, "thermo",
                     &options->thermo_file, error) &&
         choose_file(arena, flags[KF_OPTION_TRANSPORT], root, "transport",
                     &options->transport_file, error) &&
         choose_leniency(arena, flags[KF_OPTION_LENIENT], root,
                         &options->lenient, error) &&
         kf_read_refit(flag_or_key(arena, flags[KF_OPTION_THERMO_ORDER], root,
                                   "thermo-order"),
                       flag_or_key(arena, flags[KF_OPTION_THERMO_RANGE], root,
                                   "thermo-range"),
                       options, error);
}

typedef struct faults {
  const kf_arguments *arguments;
  int count;
  kf_error first;
} faults;

/* A single fault is not printed, since the returned error holds it. */
static void note_fault(void *data, const char *fault) {
  faults *seen = data;
  if (++seen->count == 1)
    snprintf(seen->first.message, sizeof seen->first.message, "%s", fault);
  if (seen->count == 2)
    print_fault(seen->arguments, seen->first.message);
  if (seen->count >= 2)
    print_fault(seen->arguments, fault);
}

bool kf_open_mechanism(kf_arena *arena, const kf_arguments *arguments,
                       const char *path, const kf_read_options *options,
                       bool quiet, kf_mechanism **mechanism, kf_error *error) {
  faults seen = {.arguments = arguments};
  kf_read_options reporting = *options;
  reporting.report = note_fault;
  reporting.data = &seen;
  if (kf_mechanism_read(path, &reporting, mechanism, error) != KF_OK)
    return seen.count > 1 &&
           kf_refuse(error, ((kf_place){path, 0}), "%d faults%s", seen.count,
                     seen.count < KF_MOST_FAULTS ? ""
                                                 : ", and there may be more");
  kf_arena_defer(arena, free_mechanism, *mechanism);
  for (int i = 0; kf_mechanism_file(*mechanism, i); i++)
    kf_note_input(arena, kf_mechanism_file(*mechanism, i));
  if (!quiet)
    print_warnings(arguments, *mechanism);
  return true;
}

bool kf_make_model(kf_arena *arena, const kf_arguments *arguments,
                   const kf_mechanism *mechanism, const kf_model **model,
                   kf_error *error) {
  const char *library = arguments->options[KF_OPTION_MODEL];
  const char *instructions = arguments->options[KF_OPTION_INSTRUCTIONS];
  if (library && instructions)
    return kf_fail(error, KF_BAD_INPUT,
                   "--instructions cannot change a --model, whose compiler "
                   "chose them");
  if ((library ? kf_mechanism_open_model(mechanism, library, model, error)
               : kf_mechanism_model(mechanism, instructions, model, error)) !=
      KF_OK)
    return false;
  kf_arena_defer(arena, free_model, (void *)*model);
  if (library)
    kf_note_input(arena, library);
  return true;
}

bool kf_mechanism_of_operand(kf_arena *arena, const kf_arguments *arguments,
                             bool quiet, kf_mechanism **mechanism,
                             kf_error *error) {
  kf_read_options options;
  return kf_choose_reading(arena, arguments, NULL, &options, error) &&
         kf_open_mechanism(arena, arguments, arguments->operands[0], &options,
                           quiet, mechanism, error);
}

bool kf_model_of_operand(kf_arena *arena, const kf_arguments *arguments,
                         const kf_model **model, kf_error *error) {
  kf_mechanism *mechanism = NULL;
  return kf_mechanism_of_operand(arena, arguments, false, &mechanism, error) &&
         kf_make_model(arena, arguments, mechanism, model, error);
}

bool kf_choose_reactor(const char *name, kf_place place, bool in_case,
                       kf_reactor_kind *kind, kf_error *error) {
  int index = KF_CONSTANT_VOLUME;
  if (name &&
      !kf_choose(kf_reactor_names(), name, "reactor", place, &index, error))
    return false;
  *kind = (kf_reactor_kind)index;
  return in_case || (*kind != KF_STIRRED && *kind != KF_STIRRED_ISOTHERMAL) ||
         kf_refuse(
             error, place,
             "a stirred reactor needs a feed, so is only for a case file");
}

/* PETSc reads such a file by itself. */
static void note_options_files(kf_arena *arena, const char *options) {
  char *rest = options ? kf_copy_text(arena, options) : NULL;
  const char *before = "";
  for (const char *word = NULL; (word = strsep(&rest, " "));) {
    if (kf_starts_with(before, "-options_file"))
      kf_note_input(arena, word);
    before = *word ? word : before;
  }
}

bool kf_read_solver_settings(kf_arena *arena, const kf_arguments *arguments,
                             const char *path, kf_node **root,
                             kf_error *error) {
  if (!kf_read_settings(arena, path, NULL, root, error) ||
      !kf_apply_overrides(arena, *root, arguments->settings.items,
                          arguments->setting_prefix, error))
    return false;
  const kf_node *own = kf_get(kf_get(*root, "solver"), "petsc-options");
  note_options_files(arena, own ? own->text : NULL);
  note_options_files(arena, arguments->options[KF_OPTION_PETSC]);
  return true;
}

bool kf_set_up_cells(kf_arena *arena, const kf_arguments *arguments,
                     kf_cell_setup *setup, kf_error *error) {
  const char *const *options = arguments->options;
  return kf_read_solver_settings(arena, arguments, options[KF_OPTION_CONFIG],
                                 &setup->config, error) &&
         kf_check_solver_config(setup->config, error) &&
         kf_model_of_operand(arena, arguments, &setup->model, error);
}

bool kf_make_reactor(kf_arena *arena, const kf_model *model,
                     kf_reactor_kind kind, kf_reactor **reactor,
                     kf_error *error) {
  if (kf_reactor_create(model, kind, reactor, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_reactor, *reactor);
  return true;
}

bool kf_set_key(kf_arena *arena, kf_node *root, const char *key,
                const char *value, const char *origin, kf_error *error) {
  return !value || kf_override(arena, root, key,
                               kf_new_node(arena, KF_SCALAR, value,
                                           (kf_place){origin, 0}),
                               error);
}

/* The line's options come after the file's, so they win. */
static bool select_petsc(kf_arena *arena, kf_node *root, const char *options,
                         kf_error *error) {
  const kf_node *own = kf_get(kf_get(root, "solver"), "petsc-options");
  if (own && *own->text)
    options = kf_formatted(arena, "%s %s", own->text, options);
  return kf_set_key(arena, root, "solver.type", "petsc", "after --", error) &&
         kf_set_key(arena, root, "solver.petsc-options", options, "after --",
                    error);
}

bool kf_apply_solver_flags(kf_arena *arena, const kf_arguments *arguments,
                           kf_node *root, kf_error *error) {
  const char *petsc = arguments->options[KF_OPTION_PETSC];
  return kf_set_key(arena, root, "solver.threads",
                    arguments->options[KF_OPTION_THREADS], "--threads",
                    error) &&
         (!petsc || select_petsc(arena, root, petsc, error));
}

bool kf_make_config(kf_arena *arena, const kf_node *root, kf_config **config,
                    kf_error *error) {
  if (kf_config_create(config, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_config, *config);
  return kf_apply_solver_block(root, *config, error);
}

int kf_threads_in(const kf_node *root) {
  const kf_node *given = kf_get(kf_get(root, "solver"), "threads");
  double threads = 1;
  if (given)
    kf_parse_number(given->text, &threads);
  return (int)threads;
}

bool kf_read_threads(kf_arena *arena, const kf_arguments *arguments,
                     kf_node *root, int *threads, kf_error *error) {
  kf_config *config = NULL;
  if (!kf_apply_solver_flags(arena, arguments, root, error) ||
      !kf_make_config(arena, root, &config, error))
    return false;
  *threads = kf_threads_in(root);
  return true;
}

bool kf_make_solver(kf_arena *arena, const kf_arguments *arguments,
                    kf_node *root, const kf_model *model, kf_reactor_kind kind,
                    kf_solver **solver, kf_error *error) {
  kf_config *config = NULL;
  if ((arguments && !kf_apply_solver_flags(arena, arguments, root, error)) ||
      !kf_make_config(arena, root, &config, error) ||
      kf_solver_create(model, kind, config, solver, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_solver, *solver);
  return true;
}

kf_names kf_model_names(kf_arena *arena, const kf_model *model) {
  const int count = kf_model_species_count(model);
  const char **names = KF_NEW(arena, const char *, count);
  for (int i = 0; i < count; i++)
    names[i] = kf_model_species_name(model, i);
  return (kf_names){names, count};
}

kf_names kf_counter_names(void) {
  static const char *const counters[] = {
      [KF_STEPS] = "steps",
      [KF_REJECTED_STEPS] = "rejected_steps",
      [KF_RHS_EVALUATIONS] = "rhs_evaluations",
      [KF_JACOBIAN_EVALUATIONS] = "jacobian_evaluations",
      [KF_NEWTON_ITERATIONS] = "newton_iterations",
      [KF_NEWTON_FAILURES] = "newton_failures",
      [KF_LINEAR_SETUPS] = "linear_setups",
      [KF_LINEAR_ITERATIONS] = "linear_iterations",
      [KF_EXTRAPOLATED_CELLS] = "extrapolated_cells",
      [KF_RETRIED_CELLS] = "retried_cells",
      [KF_CLIPPED_CELLS] = "clipped_cells",
      [KF_RESTORED_CELLS] = "restored_cells",
      [KF_OUT_OF_RANGE_CELLS] = "out_of_range_cells"};
  return KF_NAMES(counters);
}

void kf_warn_of_extrapolation(const kf_arguments *arguments,
                              const kf_model *model, long long count) {
  double range[2];
  kf_model_thermo_range(model, range);
  if (count > 0)
    kf_print_warning(arguments,
                     "the thermo's range is %.0f to %.0f K, and is "
                     "extrapolated far beyond that for %lld state%s",
                     range[0], range[1], count, count > 1 ? "s" : "");
}
