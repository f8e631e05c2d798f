#include "studies/reduce/header.h"

#include "studies/reduce/parent_states.h"

#include <math.h>
#include <string.h>

/* Widens a range by a share of each end, and then to multiples of `unit`. */
static void add_margin(double ends[2], double share, double unit) {
  ends[0] = unit * floor((1 - share) * ends[0] / unit);
  ends[1] = unit * ceil((1 + share) * ends[1] / unit);
}

/* The skeletal mechanism's own states differ a little from the parent's, and a
 * flow drifts a little from its sample. Neither should bring a warning. */
static void add_margins(kf_gas_ranges *ranges) {
  add_margin(ranges->T, 0.03, 10);
  add_margin(ranges->P, 0.1, pow(10, floor(log10(ranges->P[0])) - 2));
  add_margin(ranges->phi, 0.05, 0.01);
}

/* For cells, each species gets only an upper limit, with a margin. */
static void record_fractions(const kf_reduction *r, const kf_simulation *s,
                             kf_recorded_target *target) {
  const int n = r->species.count;
  double *row = KF_NEW(r->arena, double, n + 2);
  kf_fraction_range *all = KF_NEW(r->arena, kf_fraction_range, n);
  for (int i = 0; i < n; i++)
    all[i] = (kf_fraction_range){r->species.items[i],
                                 {kf_is_of_cells(s) ? 0 : 1, 0}};
  for (int k = 0; k < s->points.count; k++) {
    kf_describe_state(r->model, s->points.items[k]->y, KF_BY_MOLES, row);
    for (int i = 0; i < n; i++)
      kf_widen(all[i].X, fmax(row[2 + i], 0) * (kf_is_of_cells(s) ? 1.1 : 1));
  }
  for (int i = 0; i < n; i++)
    if (all[i].X[1] > KF_TRACE_FRACTION && r->result.index[i] >= 0)
      KF_APPEND(r->arena, target->fractions, all[i]);
}

/* What all of one simulation's targets share. */
static kf_recorded_target record_conditions(const kf_reduction *r,
                                            const kf_simulation *s) {
  kf_recorded_target target = {.measured_in = s->description,
                               .points = s->points.count,
                               .ranges = kf_empty_ranges()};
  for (int i = 0; i < s->points.count; i++)
    kf_widen_ranges(r->model, s->points.items[i]->y, &target.ranges);
  target.ranges.has_phi = !kf_is_of_cells(s) && s->region.grid->by_phi;
  if (kf_is_of_cells(s))
    add_margins(&target.ranges);
  else
    memcpy(target.ranges.phi, s->region.ends[KF_ALONG_PHI],
           sizeof target.ranges.phi);
  record_fractions(r, s, &target);
  return target;
}

bool kf_make_record(kf_reduction *r) {
  kf_reduction_record *record = &r->record;
  *record = (kf_reduction_record){
      kf_file_name(kf_mechanism_file(r->mechanism, 0)), r->species.count,
      .parent_reactions = r->network.reactions};
  if (r->has_multipliers)
    record->parent =
        kf_formatted(r->arena, "%s with rate multipliers", record->parent);
  KF_FOR_SIMULATIONS (s, r) {
    kf_recorded_target target = record_conditions(r, s);
    for (int k = 0; k < s->targets.count; k++) {
      target.name = s->targets.items[k].name;
      target.allowed_error = s->targets.items[k].allowed;
      target.measured_error = s->targets.items[k].measured;
      KF_APPEND(r->arena, record->targets, target);
    }
  }
  if (!kf_find_range_of_states(r, &record->states))
    return false;
  add_margins(&record->states);
  return true;
}
