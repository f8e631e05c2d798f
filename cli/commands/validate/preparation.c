#include "cli/commands/validate/preparation.h"

#include "cli/commands/validate/compression.h"
#include "cli/commands/validate/configs.h"
#include "cli/commands/validate/shared_case.h"

#include <math.h>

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
  if (!kf_set_shot_state(m, shot, &c, &p->reason))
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
  const bool readable = !set->case_root ||
                        (kf_read_shared_case(entrant, set, &c, &blank.reason) &&
                         kf_make_configs(v, c.root, &blank));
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
  if (!kf_make_configs(v, v->settings, &blank)) {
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
