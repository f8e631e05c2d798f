/* A case's reactor, and how long the gas stays in it. */
#include "studies/cases/case.h"

#include <math.h>

typedef struct reader {
  kf_arena *arena;
  kf_case_use use;
  kf_case *c;
  kf_error *error;
} reader;

static bool read_kind(const reader *r, const char *name) {
  const kf_node *node = name ? NULL : kf_get(r->c->root, "reactor");
  const kf_place place = node ? node->place : (kf_place){NULL, 0};
  const bool steady = r->use == KF_AT_STEADY_STATE;
  if (node && !kf_as_name(node, "reactor", &name, r->error))
    return false;
  return kf_choose_reactor(name || !steady ? name : "stirred", place, true,
                           &r->c->kind, r->error) &&
         (!steady || kf_is_stirred(r->c->kind) ||
          kf_refuse(r->error, place,
                    "steady needs \"reactor: stirred\", not %s", name));
}

static kf_reactor_kind held_at_its_T(kf_reactor_kind kind) {
  switch (kind) {
  case KF_STIRRED:
    return KF_STIRRED_ISOTHERMAL;
  case KF_CONSTANT_PRESSURE:
    return KF_ISOTHERMAL_CONSTANT_PRESSURE;
  case KF_CONSTANT_VOLUME:
  case KF_CONSTANT_ENTHALPY_DENSITY:
    return KF_ISOTHERMAL;
  default:
    return kind;
  }
}

static bool read_energy(const reader *r) {
  const kf_node *node = kf_get(r->c->root, "energy");
  const kf_reactor_kind held = held_at_its_T(r->c->kind);
  bool on = true;
  if (!node)
    return true;
  if (!kf_parse_switch(node->text, "energy", node->place, &on, r->error))
    return false;
  if (on && held == r->c->kind)
    return kf_refuse(r->error, node->place,
                     "energy is on, but the reactor is isothermal");
  r->c->kind = on ? r->c->kind : held;
  return true;
}

static bool read_residence_times(const reader *r) {
  kf_case *c = r->c;
  const kf_node *times = kf_get(c->root, "residence-time");
  const kf_node *reference = kf_get(c->root, "residence-time-at");
  if (!times && !reference && !kf_is_stirred(c->kind))
    return true;
  if (!kf_require(c->root, "residence-time", &times, r->error))
    return false;
  if (!kf_is_stirred(c->kind) && c->kind != KF_CONSTANT_PRESSURE &&
      c->kind != KF_ISOTHERMAL_CONSTANT_PRESSURE)
    return kf_refuse(r->error, times->place,
                     "residence-time needs \"reactor: stirred\", or for a flow "
                     "reactor \"reactor: constant-pressure\"");
  return kf_read_range(r->arena, kf_get(c->root, "residence-time"), KF_OF_TIME,
                       "residence-time", true, &c->residence_times, r->error) &&
         (!reference ||
          kf_positive_measure(reference, KF_OF_TEMPERATURE, "residence-time-at",
                              &c->reference_T, r->error)) &&
         (r->use == KF_AT_STEADY_STATE || r->use == KF_IN_SWEEP ||
          c->residence_times.count == 1 ||
          kf_refuse(r->error, times->place,
                    "a run has one residence time; `kinforge %s` takes several",
                    kf_is_stirred(c->kind) ? "steady" : "sweep"));
}

static bool read_samples(const reader *r, const kf_node *time) {
  double samples = 1;
  if (!kf_optional_number(time, "samples", &samples, r->error))
    return false;
  if (samples < 1 || samples > 1e7 || samples != floor(samples))
    return kf_refuse(r->error, kf_get(time, "samples")->place,
                     "samples must be a whole number from 1 to 1e7, but is %g",
                     samples);
  r->c->run.samples = kf_get(time, "samples") ? (int)samples : 0;
  return true;
}

/* A steady state needs no end, and a flow reactor's is its residence time. */
static bool read_time(const reader *r) {
  static const char *const keys[] = {"end", "samples"};
  kf_case *c = r->c;
  const bool stirred = kf_is_stirred(c->kind);
  const bool flows = !stirred && c->residence_times.count;
  const kf_node *time = kf_get(c->root, "time");
  const kf_node *end = NULL;
  if (!time && (flows || (stirred && r->use != KF_IN_TIME)))
    return true;
  if (!kf_require(c->root, "time", &time, r->error) ||
      !kf_check_keys(kf_get(c->root, "time"), "time", KF_NAMES(keys),
                     r->error) ||
      !read_samples(r, time))
    return false;
  if (flows)
    return !kf_get(time, "end") ||
           kf_refuse(r->error, kf_get(time, "end")->place,
                     "a flow reactor ends at its residence-time, so give only "
                     "one of the two");
  return kf_require(time, "end", &end, r->error) &&
         kf_positive_measure(end, KF_OF_TIME, "end", &c->run.end, r->error);
}

static bool read_criterion(const reader *r, kf_node *ignition) {
  static const char *const keys[] = {"rise", "peak", "steepest", "half-peak",
                                     "extrapolated"};
  kf_run *run = &r->c->run;
  const char **quantities[] = {NULL, &run->peak, &run->steepest,
                               &run->half_peak, &run->extrapolated};
  if (ignition &&
      !kf_check_keys(ignition, "ignition", KF_NAMES(keys), r->error))
    return false;
  if (!ignition || !ignition->children.count) {
    run->rise = 400;
    return true;
  }
  if (ignition->children.count > 1)
    return kf_refuse(r->error, ignition->place,
                     "ignition takes only one of rise, peak, steepest, "
                     "half-peak and extrapolated; an override must replace it "
                     "whole, as in ignition={peak: OH}");
  const kf_child entry = ignition->children.items[0];
  const char **quantity =
      quantities[kf_find_exact(KF_NAMES(keys), entry.key->text)];
  return quantity ? kf_as_name(entry.value, entry.key->text, quantity, r->error)
                  : kf_positive_measure(entry.value, KF_OF_TEMPERATURE_RISE,
                                        "rise", &run->rise, r->error);
}

/* An isothermal flow or stirred reactor seeks no delay, unless the case gives a
 * criterion. A flow reactor's end may stand for its residence time. */
static bool read_ignition(const reader *r) {
  kf_case *c = r->c;
  kf_node *ignition = kf_get(c->root, "ignition");
  const bool is_heated =
      !ignition && (c->kind == KF_ISOTHERMAL_CONSTANT_PRESSURE ||
                    c->kind == KF_STIRRED_ISOTHERMAL);
  if (is_heated && !c->residence_times.count)
    KF_APPEND(r->arena, c->residence_times, c->run.end);
  c->has_outlet = c->residence_times.count > 0;
  return is_heated || read_criterion(r, ignition);
}

/* A compression machine's trace often has t = 0 at the end of the stroke. */
static void warn_of_early_stroke(const kf_arguments *arguments,
                                 const kf_case *c) {
  const kf_run *run = &c->run;
  for (int i = 1; i < run->volume_points && run->volume_times[i - 1] < 0; i++)
    if (run->volumes[i] != run->volumes[0]) {
      const kf_place place = kf_get(c->root, "volume")->place;
      kf_error warning;
      kf_report(&warning, KF_BAD_INPUT, place, NULL,
                "the run starts at t = 0, so it leaves out how the volume "
                "changes before then; "
                "to start at the first point, add %g s to each t",
                -run->volume_times[0]);
      kf_print_warning(arguments, "%s", warning.message);
      return;
    }
}

bool kf_read_case_reactor(kf_arena *arena, const kf_arguments *arguments,
                          kf_case_use use, kf_case *c, kf_error *error) {
  const reader r = {arena, use, c, error};
  if (!(read_kind(&r, arguments->options[KF_OPTION_REACTOR]) &&
        read_energy(&r) && read_residence_times(&r) && read_time(&r) &&
        read_ignition(&r) && kf_read_apparatus(arena, c, error)))
    return false;
  warn_of_early_stroke(arguments, c);
  return true;
}

/* A heated reactor is run as a jet-stirred reactor's experiment is, except that
 * `steady` on one state is to find its blow-out. */
bool kf_read_stirred_start(kf_case_use use, kf_case *c, kf_error *error) {
  enum { BURNING, FEED };
  static const char *const starts[] = {[BURNING] = "burning", [FEED] = "feed"};
  const kf_node *node = kf_get(c->root, "start");
  const char *name = NULL;
  int start = c->kind == KF_STIRRED_ISOTHERMAL &&
                      (use != KF_AT_STEADY_STATE || c->grid.count > 1)
                  ? FEED
                  : BURNING;
  if (node && !kf_is_stirred(c->kind))
    return kf_refuse(error, node->place, "start needs \"reactor: stirred\"");
  if (node &&
      !(kf_as_name(node, "start", &name, error) &&
        kf_choose(KF_NAMES(starts), name, "start", node->place, &start, error)))
    return false;
  if (node && start == BURNING && use == KF_IN_TIME)
    return kf_refuse(error, node->place,
                     "a run always starts full of feed; `kinforge steady` "
                     "finds the burning state");
  c->from_feed = start == FEED;
  return true;
}
