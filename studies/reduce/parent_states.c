#include "studies/reduce/parent_states.h"

#include "studies/reduce/drgep.h"
#include "studies/reduce/measure.h"

#include <math.h>

typedef struct tracing {
  const kf_simulation *simulation;
  const kf_candidate *parent;
  const kf_point *point;
  kf_observer observer;
} tracing;

static bool trace_job(kf_arena *arena, void *data, kf_error *error) {
  const tracing *t = data;
  return t->simulation->kind->trace(
      &(kf_simulation_call){arena, t->simulation, t->parent, error}, t->point,
      t->observer);
}

bool kf_trace_fitted_points(const kf_reduction *r, kf_observer observer) {
  const double rtol = 1e-5; /* which takes steps that resolve each stage */
  const kf_candidate parent = kf_parent_as_candidate(r, rtol);
  KF_FOR_SIMULATIONS (s, r)
    for (int i = 0; i < s->fitted.count; i++) {
      kf_show_stage(r);
      if (!kf_arena_run(trace_job,
                        &(tracing){s, &parent, s->fitted.items[i], observer},
                        NULL, r->error))
        return false;
    }
  return true;
}

static void add_to_drgep(void *drgep, const double *y) {
  kf_add_to_drgep(drgep, y);
}

bool kf_rank_species(kf_reduction *r, const int **ranking) {
  kf_reactor *reactor = NULL;
  r->stage = "ranking the species";
  if (!kf_make_reactor(r->arena, r->model, KF_CONSTANT_VOLUME, &reactor,
                       r->error))
    return false;
  kf_drgep *drgep = kf_make_drgep(r->arena, &r->network, reactor, r->must_stay);
  if (!kf_trace_fitted_points(r, (kf_observer){add_to_drgep, drgep}))
    return false;
  *ranking =
      kf_ascending_order(r->arena, kf_importances(drgep), r->species.count);
  return true;
}

kf_gas_ranges kf_empty_ranges(void) {
  return (kf_gas_ranges){{HUGE_VAL, 0}, {HUGE_VAL, 0}, {HUGE_VAL, 0}, true};
}

void kf_widen_ranges(const kf_model *model, const double *y,
                     kf_gas_ranges *ranges) {
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(model, y, properties);
  kf_widen(ranges->T, y[0]);
  kf_widen(ranges->P, properties[KF_PRESSURE]);
  kf_widen(ranges->phi, kf_model_equivalence_ratio(model, y));
}

typedef struct spanning {
  const kf_model *model;
  kf_gas_ranges *ranges;
} spanning;

static void add_to_ranges(void *data, const double *y) {
  const spanning *s = data;
  kf_widen_ranges(s->model, y, s->ranges);
}

bool kf_find_range_of_states(const kf_reduction *r, kf_gas_ranges *ranges) {
  *ranges = kf_empty_ranges();
  KF_FOR_SIMULATIONS (s, r)
    for (int i = 0; i < s->points.count; i++)
      kf_widen_ranges(r->model, s->points.items[i]->y, ranges);
  return kf_trace_fitted_points(
      r, (kf_observer){add_to_ranges, &(spanning){r->model, ranges}});
}
