#include "studies/cases/case.h"

#include "support/formats/reading.h"
#include "support/lines.h"
#include "support/text.h"
#include "support/units.h"

#include <math.h>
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

static bool read_time(kf_node *root, kf_run *run, kf_error *error) {
  static const char *const keys[] = {"end", "samples"};
  const kf_node *time = NULL;
  const kf_node *end = NULL;
  double samples = 1;
  if (!kf_require(root, "time", &time, error) ||
      !kf_check_keys(kf_get(root, "time"), "time", KF_NAMES(keys), error) ||
      !kf_require(time, "end", &end, error) ||
      !kf_positive_measure(end, KF_OF_TIME, "end", &run->end, error) ||
      !kf_optional_number(time, "samples", &samples, error))
    return false;
  if (samples < 1 || samples > 1e7 || samples != floor(samples))
    return kf_refuse(error, kf_get(time, "samples")->place,
                     "samples must be a whole number from 1 to 1e7, but is %g",
                     samples);
  run->samples = kf_get(time, "samples") ? (int)samples : 0;
  return true;
}

static bool read_ignition(kf_case *c, kf_error *error) {
  static const char *const keys[] = {"rise", "peak", "steepest"};
  kf_node *ignition = kf_get(c->root, "ignition");
  kf_run *run = &c->run;
  if (ignition && !kf_check_keys(ignition, "ignition", KF_NAMES(keys), error))
    return false;
  if (!ignition || !ignition->children.count) {
    run->rise = 400;
    return true;
  }
  if (ignition->children.count > 1)
    return kf_refuse(
        error, ignition->place,
        "ignition takes only one of rise, peak and steepest; an override must "
        "replace it whole, as in ignition={peak: OH}");
  const kf_node *value = ignition->children.items[0].value;
  if (kf_get(ignition, "rise"))
    return kf_positive_measure(value, KF_OF_TEMPERATURE, "rise", &run->rise,
                               error);
  const bool peak = kf_get(ignition, "peak");
  return kf_as_name(value, peak ? "peak" : "steepest",
                    peak ? &run->peak : &run->steepest, error);
}

static bool read_reactor(const kf_arguments *arguments, kf_case_use use,
                         kf_case *c, kf_error *error) {
  const char *name = arguments->options[KF_OPTION_REACTOR];
  const kf_node *node = name ? NULL : kf_get(c->root, "reactor");
  const kf_place place = node ? node->place : (kf_place){NULL, 0};
  const bool steady = use == KF_AT_STEADY_STATE;
  if (node && !kf_as_name(node, "reactor", &name, error))
    return false;
  return kf_choose_reactor(name || !steady ? name : "stirred", place, true,
                           &c->kind, error) &&
         (use != KF_IN_SWEEP || c->kind != KF_STIRRED ||
          kf_refuse(error, place, "a sweep needs a closed reactor")) &&
         (!steady || c->kind == KF_STIRRED ||
          kf_refuse(error, place, "steady needs \"reactor: stirred\", not %s",
                    name));
}

static bool refuse_flow(const kf_node *root, kf_error *error) {
  const char *key = kf_get(root, "energy") ? "energy" : "residence-time";
  const kf_node *node = kf_get(root, key);
  return !node ||
         kf_refuse(error, node->place, "%s needs \"reactor: stirred\"", key);
}

static bool read_flow(kf_arena *arena, kf_case_use use, kf_case *c,
                      kf_error *error) {
  const kf_node *energy = kf_get(c->root, "energy");
  const kf_node *times = NULL;
  bool solves_energy = true;
  if (c->kind != KF_STIRRED)
    return refuse_flow(c->root, error);
  if ((energy && !kf_parse_switch(energy->text, "energy", energy->place,
                                  &solves_energy, error)) ||
      !kf_require(c->root, "residence-time", &times, error) ||
      !kf_read_range(arena, kf_get(c->root, "residence-time"), KF_OF_TIME,
                     "residence-time", true, &c->residence_times, error))
    return false;
  c->kind = solves_energy ? KF_STIRRED : KF_STIRRED_ISOTHERMAL;
  c->run.residence_time = c->residence_times.items[0];
  return use == KF_AT_STEADY_STATE || c->residence_times.count == 1 ||
         kf_refuse(
             error, times->place,
             "a run has one residence time; `kinforge steady` takes several");
}

bool kf_read_case(kf_arena *arena, const kf_arguments *arguments,
                  kf_case_use use, kf_case *c, kf_error *error) {
  static const char *const keys[] = {
      "mechanism",    "thermo",       "transport", "lenient", "phase",
      "thermo-order", "thermo-range", "reactor",   "state",   "residence-time",
      "energy",       "time",         "ignition",  "solver",  "solvers",
      "hold",         "shock"};
  *c = (kf_case){.run.struct_size = sizeof c->run};
  if (!kf_read_solver_settings(arena, arguments, arguments->operands[0],
                               &c->root, error) ||
      !kf_check_keys(c->root, "a case", KF_NAMES(keys), error) ||
      (use != KF_IN_EQUILIBRIUM &&
       (!read_reactor(arguments, use, c, error) ||
        !read_flow(arena, use, c, error) ||
        ((use != KF_AT_STEADY_STATE || kf_get(c->root, "time")) &&
         !read_time(c->root, &c->run, error)) ||
        !read_ignition(c, error))) ||
      !read_mechanism(arena, arguments, c->root, &c->mechanism, error) ||
      !kf_make_model(arena, arguments, c->mechanism, &c->model, error))
    return false;
  c->species = kf_model_names(arena, c->model);
  if (!kf_read_case_state(arena, use == KF_IN_EQUILIBRIUM ? KF_IN_SWEEP : use,
                          c, error))
    return false;
  c->run.feed = c->residence_times.count ? c->y : NULL;
  return true;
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
