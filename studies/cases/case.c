#include "studies/cases/case.h"

#include "studies/cases/multipliers.h"
#include "support/formats/reading.h"
#include "support/lines.h"
#include "support/text.h"

#include <sys/stat.h>
#include <unistd.h>

/* A bare name that is no file beside the case is a shipped mechanism's. */
static bool falls_back_on_shipped(kf_arena *arena, const kf_node *node) {
  return !kf_starts_with(node->text, KF_SHIPPED_PREFIX) &&
         kf_file_name(node->text) == node->text &&
         access(kf_path_in(arena, node), F_OK) != 0;
}

static const char *locate_mechanism(kf_arena *arena, const kf_node *node) {
  if (falls_back_on_shipped(arena, node))
    return kf_formatted(arena, KF_SHIPPED_PREFIX "%s", node->text);
  return kf_starts_with(node->text, KF_SHIPPED_PREFIX)
             ? node->text
             : kf_path_in(arena, node);
}

/* On a command line the same name would mean the working directory's file, so
 * nothing tells which of two different files the user means. */
static bool check_name_is_unambiguous(kf_arena *arena, const kf_node *node,
                                      const kf_mechanism *shipped,
                                      kf_error *error) {
  const char *name = node->text;
  struct stat file;
  if (stat(name, &file) != 0 || !S_ISREG(file.st_mode))
    return true;
  kf_file ours;
  kf_file theirs;
  return kf_read_file(arena, kf_mechanism_file(shipped, 0), &ours, error) &&
         kf_read_file(arena, name, &theirs, error) &&
         (kf_same(ours.text, theirs.text) ||
          kf_refuse(error, node->place,
                    "there is no %s beside this case, and the one in the "
                    "working directory differs from the shipped one; write "
                    "its path from the case's folder, or " KF_SHIPPED_PREFIX
                    "%s",
                    name, name));
}

static bool read_mechanism(kf_arena *arena, const kf_arguments *arguments,
                           const kf_node *root, kf_mechanism **mechanism,
                           kf_error *error) {
  const kf_node *node = NULL;
  kf_read_options options;
  const char *name = NULL;
  if (!kf_require(root, "mechanism", &node, error) ||
      !kf_as_name(node, "mechanism", &name, error) ||
      !kf_choose_reading(arena, arguments, root, &options, error))
    return false;
  if (kf_open_mechanism(arena, arguments, locate_mechanism(arena, node),
                        &options, false, mechanism, error))
    return !falls_back_on_shipped(arena, node) ||
           check_name_is_unambiguous(arena, node, *mechanism, error);
  kf_report(error, error->status, node->place, NULL, "%s", error->message);
  return false;
}

/* A residence time may depend on the state's T. */
static void finish_run(kf_case *c) {
  if (!c->residence_times.count)
    return;
  const double time = kf_residence_time(c, 0, c->y[0]);
  if (kf_is_stirred(c->kind)) {
    c->run.feed = c->y;
    c->run.residence_time = time;
  } else {
    c->run.end = time;
  }
}

/* One file may describe both a reactor and a flame in the same gas. */
static bool check_use_of_flame(const kf_node *root, kf_case_use use,
                               kf_error *error) {
  const kf_node *flame = kf_get(root, "flame");
  if (!flame || use == KF_IN_FLAME)
    return true;
  const bool has_gas = kf_get(kf_get(root, "state"), "T");
  const bool has_time = kf_get(root, "time") || kf_get(root, "residence-time");
  return (use == KF_IN_EQUILIBRIUM ? has_gas : has_time) ||
         kf_refuse(
             error, flame->place,
             "this case describes a flame, so it is for `kinforge flame`; "
             "this command would need %s",
             use == KF_IN_EQUILIBRIUM    ? "a whole gas in state"
             : use == KF_AT_STEADY_STATE ? "a residence-time"
                                         : "a time");
}

bool kf_read_case(kf_arena *arena, const kf_arguments *arguments,
                  kf_case_use use, kf_case *c, kf_error *error) {
  kf_node *root = NULL;
  return kf_read_solver_settings(arena, arguments, arguments->operands[0],
                                 &root, error) &&
         kf_read_case_from(arena, arguments, root, use, c, error);
}

bool kf_read_case_from(kf_arena *arena, const kf_arguments *arguments,
                       kf_node *root, kf_case_use use, kf_case *c,
                       kf_error *error) {
  static const char *const keys[] = {
      "mechanism", "thermo",       "transport",      "lenient",
      "phase",     "thermo-order", "thermo-range",   "multipliers",
      "reactor",   "state",        "residence-time", "residence-time-at",
      "energy",    "start",        "volume",         "pressure-rise",
      "heat-loss", "time",         "ignition",       "hold",
      "shock",     "flame",        "solver",         "solvers",
      "targets",   "keep"};
  const bool takes_ranges = use != KF_IN_TIME && use != KF_IN_SENSITIVITY;
  const bool has_reactor = use != KF_IN_EQUILIBRIUM && use != KF_IN_FLAME;
  *c = (kf_case){.root = root, .run.struct_size = sizeof c->run};
  if (!kf_check_keys(c->root, "a case", KF_NAMES(keys), error) ||
      !check_use_of_flame(root, use, error) ||
      (has_reactor && !kf_read_case_reactor(arena, arguments, use, c, error)) ||
      !read_mechanism(arena, arguments, c->root, &c->mechanism, error) ||
      !kf_apply_multipliers(arena, kf_get(c->root, "multipliers"),
                            arguments->options[KF_OPTION_MODEL], c->mechanism,
                            error) ||
      !kf_make_model(arena, arguments, c->mechanism, &c->model, error))
    return false;
  c->species = kf_model_names(arena, c->model);
  if (use == KF_IN_FLAME)
    return true;
  if (!kf_read_case_state(arena, takes_ranges ? KF_IN_SWEEP : KF_IN_TIME, c,
                          error))
    return false;
  if (has_reactor && !kf_read_stirred_start(use, c, error))
    return false;
  finish_run(c);
  kf_warn_if_outside_reduction(arena, arguments, c,
                               !has_reactor             ? NULL
                               : kf_is_stirred(c->kind) ? "blow-out"
                                                        : "ignition-delay");
  /* Only PETSc finds steady states. */
  return !kf_is_stirred(c->kind) || use == KF_IN_TIME ||
         kf_default_solver(arena, c, "petsc", error);
}

const char *kf_quantity_of(const kf_run *run) {
  const char *peak = run->peak ? run->peak : run->half_peak;
  return peak ? peak : run->steepest ? run->steepest : run->extrapolated;
}

bool kf_check_case_status(const kf_case *c, kf_status status, kf_error *error) {
  if (status != KF_BAD_INPUT)
    return status == KF_OK;
  const char *key = error->input == KF_INPUT_STATE      ? "state"
                    : error->input == KF_INPUT_IGNITION ? "ignition"
                                                        : NULL;
  const kf_node *node = key ? kf_get(c->root, key) : NULL;
  return node && kf_refuse(error, node->place, "%s", error->message);
}

bool kf_default_solver(kf_arena *arena, kf_case *c, const char *type,
                       kf_error *error) {
  const kf_node *named = kf_get(kf_get(c->root, "solver"), "type");
  return (named && !kf_same_ignoring_case(named->text, "auto")) ||
         kf_set_key(arena, c->root, "solver.type", type, "the default", error);
}
