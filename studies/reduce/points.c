#include "studies/reduce/points.h"

#include "studies/reduce/measure.h"
#include "support/random.h"
#include "support/text.h"

#include <math.h>

/* Of a larger grid, only this many of the case's own points are checked. */
enum { MOST_OWN_POINTS = 2000, FIRST_FITTED_CELLS = 48 };

kf_point kf_point_at(const kf_reduction *r, const kf_simulation *s,
                     kf_position position) {
  kf_point point = {KF_NEW(r->arena, double, r->species.count + 1),
                    .position = kf_clamp_to_region(&s->region, position)};
  point.conditions =
      kf_state_in_region(r->model, &s->region, point.position, point.y);
  return point;
}

static void add_point(kf_reduction *r, kf_simulation *s, kf_position position) {
  position = kf_clamp_to_region(&s->region, position);
  for (int i = 0; i < s->points.count; i++)
    if (kf_distance_between(s->points.items[i]->position, position) < 1e-9)
      return;
  kf_add_point(r->arena, s, kf_point_at(r, s, position));
}

bool kf_find_expected(kf_reduction *r, kf_simulation *s, int first) {
  const kf_points added = {s->points.items + first, s->points.count - first};
  const size_t width = (size_t)s->value_count;
  const kf_candidate parent = kf_parent_as_candidate(r, r->check_rtol);
  double *values = KF_NEW(r->arena, double, (size_t)added.count *width);
  if (!kf_predict_points(r, s, &parent, added, values))
    return false;
  for (int i = 0; i < added.count; i++)
    added.items[i]->expected = values + (size_t)i * width;
  return true;
}

const char *kf_conditions_text(const kf_reduction *r, const kf_simulation *s,
                               const kf_point *point) {
  const kf_conditions at = point->conditions;
  return s->region.grid->by_phi
             ? kf_formatted(r->arena, "%.5g K, %.4g atm and phi %.4g", at.T,
                            at.P / KF_ATMOSPHERE, at.phi)
             : kf_formatted(r->arena, "%.5g K and %.4g atm", at.T,
                            at.P / KF_ATMOSPHERE);
}

/* A gas may ignite without meeting a criterion such as a peak. */
static bool refuse_point(const kf_reduction *r, const kf_simulation *s,
                         const kf_point *point) {
  const bool has_end = s->run.end > 0;
  return kf_refuse(
      r->error, s->place,
      "the parent %s%s at %s, so there is nothing to compare with; narrow the "
      "range%s",
      s->kind->no_result,
      has_end
          ? kf_formatted(r->arena, " by the criterion within %g s", s->run.end)
          : "",
      kf_conditions_text(r, s, point),
      has_end ? ", or change time.end or ignition. `kinforge run` at that "
                "point says more"
              : "");
}

static bool require_expected(kf_reduction *r, kf_simulation *s, int first) {
  if (!kf_find_expected(r, s, first))
    return false;
  for (int i = first; i < s->points.count; i++)
    for (int k = 0; k < s->value_count; k++)
      if (isnan(s->points.items[i]->expected[k]))
        return refuse_point(r, s, s->points.items[i]);
  return true;
}

void kf_fit_on(kf_arena *arena, kf_simulation *s, kf_point *point) {
  if (point->is_fitted)
    return;
  point->is_fitted = true;
  /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
  KF_APPEND(arena, s->fitted, point);
}

static void add_lattice(kf_reduction *r, kf_simulation *s) {
  const int *counts = s->kind->lattice;
  for (int k = 0; k < counts[0] * counts[1] * counts[2]; k++) {
    kf_position position;
    for (int axis = 0, rest = k; axis < KF_AXES; rest /= counts[axis++])
      position.along[axis] = (double)(rest % counts[axis]) / (counts[axis] - 1);
    add_point(r, s, position);
  }
  for (int i = 0; i < s->points.count; i++)
    kf_fit_on(r->arena, s, s->points.items[i]);
}

static void add_own_points(kf_reduction *r, kf_simulation *s) {
  const size_t count = s->region.grid->count;
  for (size_t k = 0; k < count && k < MOST_OWN_POINTS; k++) {
    const size_t point =
        count <= MOST_OWN_POINTS ? k : kf_random_index(&r->seed, count);
    add_point(r, s, kf_position_in_grid(&s->region, point));
  }
}

/* The largest errors are mostly on the edges, where two axes are at an end. */
static void add_edges(kf_reduction *r, kf_simulation *s) {
  const int count = s->kind->edge_points;
  for (int axis = 0; axis < KF_AXES; axis++)
    for (int edge = 0; edge < 4; edge++)
      for (int k = 0; k < count; k++) {
        kf_position position;
        position.along[axis] = (double)k / (count - 1);
        position.along[(axis + 1) % KF_AXES] = edge % 2;
        position.along[(axis + 2) % KF_AXES] = edge >= 2;
        add_point(r, s, position);
      }
}

/* Those that overhang the region land on its faces. Each axis that is fixed
 * halves their number. */
bool kf_add_spread_points(kf_reduction *r, kf_simulation *s) {
  const double overhang = 0.15; /* of the range, on each side */
  const int first = s->points.count;
  const int count = s->kind->checks >> (KF_AXES - kf_count_axes(&s->region));
  for (int k = 0; k < count; k++) {
    kf_position position;
    for (int axis = 0; axis < KF_AXES; axis++)
      position.along[axis] =
          (1 + 2 * overhang) * kf_random_fraction(&r->seed) - overhang;
    add_point(r, s, position);
  }
  return require_expected(r, s, first);
}

bool kf_add_points_beside(kf_reduction *r, kf_simulation *s, kf_points centres,
                          double distance) {
  const int first = s->points.count;
  for (int k = 0; k < centres.count; k++)
    for (int axis = 0; axis < KF_AXES; axis++)
      for (int sign = -1; sign <= 1; sign += 2) {
        kf_position position = centres.items[k]->position;
        position.along[axis] += sign * distance;
        add_point(r, s, position);
      }
  return require_expected(r, s, first);
}

/* They are evenly spaced in the order of their temperatures. */
static void fit_on_some_cells(kf_reduction *r, kf_simulation *s) {
  const int count = s->points.count;
  double *T = KF_NEW(r->arena, double, count);
  for (int i = 0; i < count; i++)
    T[i] = s->points.items[i]->y[0];
  const int *order = kf_ascending_order(r->arena, T, count);
  for (int k = 0; k < FIRST_FITTED_CELLS; k++)
    kf_fit_on(r->arena, s,
              s->points.items[order[(long long)k * (count - 1) /
                                    (FIRST_FITTED_CELLS - 1)]]);
}

bool kf_start_points(kf_reduction *r, kf_simulation *s) {
  if (kf_is_of_cells(s)) {
    fit_on_some_cells(r, s);
    return true;
  }
  add_lattice(r, s);
  if (!require_expected(r, s, 0))
    return false;
  const int first = s->points.count;
  add_own_points(r, s);
  add_edges(r, s);
  return require_expected(r, s, first) && kf_add_spread_points(r, s);
}
