#include "cli/commands/validate/preparation.h"

#include "cli/commands/validate/compression.h"
#include "studies/cases/case.h"

#include <math.h>

typedef struct tolerances {
  const char *rtol, *atol;
} tolerances;

/* A solver that the user names keeps its own rtol. */
static bool has_own_rtol(const kf_node *root) {
  const kf_node *solver = kf_get(root, "solver");
  return kf_get(solver, "rtol") || kf_get(solver, "type");
}

/* A tolerance that is NULL keeps the library's default. */
static bool make_config(kf_arena *arena, const kf_node *given, tolerances usual,
                        int threads, const kf_config **config,
                        kf_error *error) {
  const kf_node *solver = kf_get(given, "solver");
  const char *const settings[][2] = {
      {"solver.rtol", has_own_rtol(given) ? NULL : usual.rtol},
      {"solver.atol", kf_get(solver, "atol") ? NULL : usual.atol},
      {"solver.threads", kf_formatted(arena, "%d", threads)}};
  kf_node *root = kf_copy_node(arena, given);
  kf_config *made = NULL;
  for (int i = 0; i < KF_COUNT(settings); i++)
    if (!kf_set_key(arena, root, settings[i][0], settings[i][1], "the default",
                    error))
      return false;
  const bool done = kf_make_config(arena, root, &made, error);
  *config = made;
  return done;
}

/* A large mechanism's sweep takes the loosest rtol that holds a sharp ignition
 * to 1e-3, and the least atol at which it runs in single precision. The library
 * does not know the species of a recorded signal, so cannot fit atol to them.
 */
static bool make_configs(const kf_validation *v, const kf_node *root,
                         kf_prediction *p) {
  const tolerances loose = {"1e-3", "1e-16"};
  const bool is_large = kf_model_species_count(p->model) > 200;
  /* A small one can afford an rtol that places even the broadest events. */
  const tolerances usual = {is_large ? NULL : "1e-8", NULL};
  const tolerances of_signal = {usual.rtol, "1e-22"};
  kf_configs *c = &p->configs;
  c->sweep_is_loose = is_large && !has_own_rtol(root);
  return make_config(v->arena, root, usual, 1, &c->alone, &p->reason) &&
         make_config(v->arena, root, of_signal, 1, &c->recorded, &p->reason) &&
         make_config(v->arena, root, c->sweep_is_loose ? loose : usual,
                     v->threads, &c->in_sweep, &p->reason);
}

/* A run stops once the gas has burnt, so a late end costs little, and gives a
 * delay even to a mechanism that is far too slow. It is a power of ten, so that
 * many points share it. A falling pressure ends it on reaching a half. */
static double end_for(const kf_shot *shot, double rise) {
  const double end = pow(10, fmax(2, 3 + ceil(log10(shot->delay))));
  return rise < 0 ? fmin(end, -0.5 / rise) : end;
}

/* Real tubes have rises of a few percent in a millisecond. */
static bool check_rise(kf_prediction *p, double rise, kf_place place) {
  const double factor = 1 + rise * p->shot->delay;
  if (factor >= 0.5 && factor <= 2 && fabs(rise) <= 500)
    return true;
  p->verdict = KF_SUSPECT;
  return kf_refuse(&p->reason, place,
                   "suspect pressure rise: %g%% per ms would multiply the "
                   "pressure by %.3g before ignition; was it typed in percent?",
                   rise / 10, factor);
}

static const char **criterion_for(kf_run *run, kf_ignition_type type) {
  return type == KF_AT_MAX_SLOPE                ? &run->steepest
         : type == KF_AT_MAX                    ? &run->peak
         : type == KF_AT_HALF_MAX               ? &run->half_peak
         : type == KF_AT_MAX_SLOPE_EXTRAPOLATED ? &run->extrapolated
                                                : NULL;
}

/* Replaces a target by the name that kf_run takes for it. */
static bool resolve_target(const kf_matcher *m, kf_place place,
                           kf_prediction *p, const char **name, int *target) {
  if (kf_same(*name, "T") || kf_same(*name, "P")) {
    *target = **name == 'T' ? KF_SIGNAL_OF_T : KF_SIGNAL_OF_P;
    return true;
  }
  if (!kf_match_target(m, *name, place, target, &p->notes, &p->reason))
    return false;
  *name = kf_formatted(m->arena, "X_%s", m->species.items[*target]);
  return true;
}

static bool set_criterion(const kf_matcher *m, kf_prediction *p) {
  kf_signal signal = {p->shot->definition, .start = p->compression_end};
  const char **names = signal.definition.targets;
  for (; signal.count < 2 && names[signal.count]; signal.count++)
    if (!resolve_target(m, signal.definition.place, p, &names[signal.count],
                        &signal.targets[signal.count]))
      return false;
  const char **criterion = criterion_for(&p->run, signal.definition.type);
  if (criterion && signal.count == 1)
    *criterion = names[0];
  else
    p->signal = signal;
  return true;
}

/* Unless its history compresses it, an RCM's gas starts from its compressed
 * state. */
static bool prepare_chemked(const kf_matcher *m, kf_prediction *p) {
  const kf_shot *shot = p->shot;
  const kf_volume_history *history = &shot->history;
  const bool compressed = shot->compression_end == 0 && shot->compressed_T > 0;
  p->y = KF_NEW(m->arena, double, m->species.count + 1);
  p->run = (kf_run){sizeof p->run,
                    .end = end_for(shot, shot->pressure_rise),
                    .volume_points = history->times.count,
                    .volume_times = history->times.items,
                    .volumes = history->volumes.items,
                    .pressure_rise = shot->pressure_rise};
  p->compression_end = shot->compression_end;
  if (shot->fault)
    return kf_fail(&p->reason, KF_BAD_INPUT, "%s", shot->fault);
  if (!check_rise(p, shot->pressure_rise, shot->place_of_rise) ||
      !kf_match_mixture(m, shot, p->y + 1, &p->notes, &p->reason))
    return false;
  const kf_described_gas gas = {compressed ? shot->compressed_T : shot->T,
                                compressed ? shot->compressed_P : shot->P,
                                false, shot->by_mass ? KF_BY_MASS : KF_BY_MOLES,
                                p->y + 1};
  kf_state_of_gas(p->model, &gas, p->y);
  return set_criterion(m, p);
}

static kf_node *renamed(const kf_matcher *m, const kf_node *scalar) {
  return kf_new_node(m->arena, KF_SCALAR, kf_with_aliases(m, scalar->text),
                     scalar->place);
}

/* A shot's state, with its species as the mechanism names them. */
static kf_node *state_for(const kf_matcher *m, const kf_shot *shot) {
  kf_node *state = kf_copy_node(m->arena, shot->state);
  for (int i = 0; i < state->children.count; i++) {
    kf_node **mixture = &state->children.items[i].value;
    kf_child *entries = (*mixture)->children.items;
    for (int j = 0;
         (*mixture)->kind == KF_MAP && j < (*mixture)->children.count; j++)
      entries[j].key = renamed(m, entries[j].key);
    if ((*mixture)->kind == KF_SCALAR)
      *mixture = renamed(m, *mixture);
  }
  return state;
}

/* A copy without the keys that this command replaces. */
static kf_node *shared_part(kf_arena *arena, const kf_node *root) {
  static const char *const replaced[] = {"mechanism", "thermo", "transport",
                                         "phase",     "state",  "time"};
  kf_node *copy = kf_copy_node(arena, root);
  int kept = 0;
  for (int i = 0; i < copy->children.count; i++)
    if (kf_find_name(KF_NAMES(replaced), copy->children.items[i].key->text) < 0)
      copy->children.items[kept++] = copy->children.items[i];
  copy->children.count = kept;
  return copy;
}

static void close_stream(void *stream) { fclose(stream); }

/* The case reads the mechanism again, since it may change its rates. The
 * mechanism's warnings have been shown already. */
static bool read_case(const kf_entrant *entrant, const kf_data_set *set,
                      kf_case *c, kf_error *error) {
  kf_arena *arena = entrant->matcher.arena;
  kf_arguments arguments = entrant->arguments;
  kf_node *root = shared_part(arena, set->case_root);
  arguments.warnings = fmemopen(KF_NEW(arena, char, 1), 1, "w");
  if (!arguments.warnings)
    kf_run_out(arena);
  kf_arena_defer(arena, close_stream, arguments.warnings);
  const char *path = kf_mechanism_file(entrant->mechanism, 0);
  return kf_apply_overrides(arena, root, arguments.settings.items,
                            arguments.setting_prefix, error) &&
         kf_set_key(arena, root, "mechanism", path, "MECH", error) &&
         kf_set_key(arena, root, "time.end", "1e-9", "the default", error) &&
         kf_override(arena, root, "state",
                     state_for(&entrant->matcher, set->shots.items), error) &&
         kf_read_case_from(arena, &arguments, root, KF_IN_TIME, c, error) &&
         (!c->has_outlet || kf_refuse(error, kf_get(root, "reactor")->place,
                                      "shots need a closed reactor"));
}

static bool resolve_case_target(const kf_matcher *m, const kf_case *c,
                                kf_prediction *p) {
  const kf_node *ignition = kf_get(c->root, "ignition");
  for (int type = 0; criterion_for(&p->run, (kf_ignition_type)type); type++) {
    const char **name = criterion_for(&p->run, (kf_ignition_type)type);
    int target = 0;
    if (*name && !kf_starts_with(*name, "X_"))
      return resolve_target(m, ignition->place, p, name, &target);
  }
  return true;
}

/* A case does not name its apparatus. A history that halves the volume is an
 * RCM's, and a gentler one a shock tube's. */
static double compression_end_of(const kf_run *run) {
  for (int i = 0; i < run->volume_points; i++)
    if (run->volumes[i] < run->volumes[0] / 2)
      return fmax(0, kf_end_of_compression((size_t)run->volume_points,
                                           run->volume_times, run->volumes, 0));
  return 0;
}

static bool prepare_row(const kf_matcher *m, kf_case c, kf_prediction *p) {
  const kf_shot *shot = p->shot;
  const kf_node *rise = kf_get(c.root, "pressure-rise");
  const bool has_own_rise = shot->place_of_rise.file;
  c.grid = (kf_grid){.count = 0};
  if (!kf_override(m->arena, c.root, "state", state_for(m, shot), &p->reason) ||
      !kf_read_case_state(m->arena, KF_IN_TIME, &c, &p->reason))
    return false;
  p->model = c.model;
  p->kind = c.kind;
  p->y = c.y;
  p->run = c.run;
  p->compression_end = compression_end_of(&c.run);
  if (has_own_rise)
    p->run.pressure_rise = shot->pressure_rise;
  p->run.end = end_for(shot, p->run.pressure_rise);
  return check_rise(p, p->run.pressure_rise,
                    rise && !has_own_rise ? rise->place : shot->place) &&
         resolve_case_target(m, &c, p);
}

/* `blank` is what the sets' predictions start as. A case replaces its configs.
 */
static void prepare_set(const kf_validation *v, const kf_entrant *entrant,
                        kf_prediction blank, kf_prediction *predictions) {
  const kf_matcher *m = &entrant->matcher;
  const kf_data_set *set = blank.set;
  kf_case c;
  const bool readable =
      !set->case_root || (read_case(entrant, set, &c, &blank.reason) &&
                          make_configs(v, c.root, &blank));
  if (blank.reason.status == KF_NO_MEMORY)
    kf_run_out(v->arena);
  for (int i = 0; i < set->shots.count; i++) {
    kf_prediction *p = &predictions[i];
    *p = blank;
    p->shot = &set->shots.items[i];
    p->point = i + 1;
    for (int n = 0; n < p->shot->notes.count; n++)
      KF_APPEND(v->arena, p->notes, p->shot->notes.items[n]);
    if (readable &&
        (set->case_root ? prepare_row(m, c, p) : prepare_chemked(m, p)))
      p->verdict = KF_PENDING;
  }
}

bool kf_prepare_predictions(const kf_validation *v, kf_entrant *entrant,
                            kf_error *error) {
  kf_prediction blank = {.model = entrant->model,
                         .kind = KF_CONSTANT_VOLUME,
                         .verdict = KF_NOT_SIMULATED};
  kf_prediction *next = entrant->predictions =
      KF_NEW(v->arena, kf_prediction, v->shots);
  if (!make_configs(v, v->settings, &blank)) {
    *error = blank.reason;
    return false;
  }
  for (int i = 0; i < v->sets.count; i++) {
    blank.set = &v->sets.items[i];
    prepare_set(v, entrant, blank, next);
    next += blank.set->shots.count;
  }
  return true;
}
