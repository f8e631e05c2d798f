#include "studies/reduce/points.h"

#include "studies/reduce/measure.h"
#include "support/random.h"
#include "support/text.h"

#include <math.h>

/* Of a larger grid, only this many of the case's own points are checked. */
enum { MOST_OWN_POINTS = 2000, FIRST_FITTED_CELLS = 48 };

void kf_ends_of_axis(const kf_grid *grid, int axis, double ends[2]) {
  const kf_range *range = axis == KF_ALONG_T     ? &grid->T
                          : axis == KF_ALONG_PHI ? &grid->phi
                                                 : &grid->P_or_density;
  ends[0] = ends[1] = range->items[0];
  for (int i = 0; i < range->count; i++)
    kf_widen(ends, range->items[i]);
}

bool kf_has_range(const kf_grid *grid, int axis) {
  double ends[2];
  kf_ends_of_axis(grid, axis, ends);
  return ends[0] < ends[1];
}

int kf_count_axes(const kf_simulation *simulation) {
  int count = 0;
  for (int axis = 0; simulation->grid && axis < KF_AXES; axis++)
    count += kf_has_range(simulation->grid, axis);
  return count;
}

/* Every axis is logarithmic. */
static double value_at(const kf_grid *grid, int axis, double place) {
  double ends[2];
  kf_ends_of_axis(grid, axis, ends);
  return place == 1 || ends[0] == ends[1]
             ? ends[1]
             : ends[0] * pow(ends[1] / ends[0], place);
}

static double place_of(const kf_grid *grid, int axis, double value) {
  double ends[2];
  kf_ends_of_axis(grid, axis, ends);
  return ends[0] < ends[1] ? log(value / ends[0]) / log(ends[1] / ends[0]) : 0;
}

static bool is_known(const kf_simulation *s, const double *place) {
  for (int i = 0; i < s->points.count; i++) {
    double distance = 0;
    for (int axis = 0; axis < KF_AXES; axis++)
      distance += fabs(s->points.items[i]->place[axis] - place[axis]);
    if (distance < 1e-9)
      return true;
  }
  return false;
}

static kf_point placed(const kf_simulation *s, const double *place) {
  kf_point point = {.y = NULL};
  for (int axis = 0; axis < KF_AXES; axis++)
    point.place[axis] =
        kf_has_range(s->grid, axis) ? fmin(fmax(place[axis], 0), 1) : 0;
  return point;
}

kf_point kf_point_at(const kf_reduction *r, const kf_simulation *s,
                     const double *place) {
  kf_point point = placed(s, place);
  double values[KF_AXES];
  for (int axis = 0; axis < KF_AXES; axis++)
    values[axis] = value_at(s->grid, axis, point.place[axis]);
  kf_grid one = *s->grid;
  one.T = (kf_range){&values[KF_ALONG_T], 1, 1};
  one.P_or_density = (kf_range){&values[KF_ALONG_P], 1, 1};
  one.phi = (kf_range){&values[KF_ALONG_PHI], 1, 1};
  point.y = KF_NEW(r->arena, double, r->species.count + 1);
  point.conditions = kf_state_in_grid(r->model, &one, 0, point.y);
  return point;
}

static void add_point(kf_reduction *r, kf_simulation *s, const double *place) {
  if (!is_known(s, placed(s, place).place))
    kf_add_point(r->arena, s, kf_point_at(r, s, place));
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

static bool refuse_point(const kf_reduction *r, const kf_simulation *s,
                         const kf_point *point) {
  const kf_conditions at = point->conditions;
  const bool has_end = s->run.end > 0;
  return kf_refuse(
      r->error, s->place,
      "the parent %s%s at %.5g K%s %.4g atm%s, so there is nothing to compare "
      "with; narrow the range%s",
      s->kind->lack,
      has_end ? kf_formatted(r->arena, " within %g s", s->run.end) : "", at.T,
      s->grid->by_phi ? "," : " and", at.P / KF_ATMOSPHERE,
      s->grid->by_phi ? kf_formatted(r->arena, " and phi %.4g", at.phi) : "",
      has_end ? ", or give a later time.end or another criterion of ignition"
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
    double place[KF_AXES];
    for (int axis = 0, rest = k; axis < KF_AXES; rest /= counts[axis++])
      place[axis] = (double)(rest % counts[axis]) / (counts[axis] - 1);
    add_point(r, s, place);
  }
  for (int i = 0; i < s->points.count; i++)
    kf_fit_on(r->arena, s, s->points.items[i]);
}

static void add_own_points(kf_reduction *r, kf_simulation *s) {
  const kf_grid *grid = s->grid;
  const kf_range *ranges[] = {&grid->T, &grid->P_or_density, &grid->phi};
  for (size_t k = 0; k < grid->count && k < MOST_OWN_POINTS; k++) {
    size_t rest = grid->count <= MOST_OWN_POINTS
                      ? k
                      : kf_random_index(&r->seed, grid->count);
    double place[KF_AXES];
    for (int axis = 0; axis < KF_AXES; axis++) {
      const size_t count = (size_t)ranges[axis]->count;
      place[axis] = place_of(grid, axis, ranges[axis]->items[rest % count]);
      rest /= count;
    }
    add_point(r, s, place);
  }
}

/* From -1 to 1. */
static double random_offset(kf_reduction *r) {
  return 2 * kf_random_fraction(&r->seed) - 1;
}

/* Each axis that is fixed leaves a third as many points to be checked. */
static int checks_for(const kf_simulation *s) {
  return (int)ceil(s->kind->checks * pow(3, kf_count_axes(s) - KF_AXES));
}

/* Those that overhang the range land on its faces and edges, where the largest
 * errors mostly are. */
bool kf_add_spread_points(kf_reduction *r, kf_simulation *s) {
  const double overhang = 0.15; /* of the range, on each side */
  const int first = s->points.count;
  for (int k = 0; k < checks_for(s); k++) {
    double place[KF_AXES];
    for (int axis = 0; axis < KF_AXES; axis++)
      place[axis] = 0.5 + (0.5 + overhang) * random_offset(r);
    add_point(r, s, place);
  }
  return require_expected(r, s, first);
}

bool kf_add_points_near(kf_reduction *r, kf_simulation *s, kf_points centres,
                        double radius) {
  const int first = s->points.count;
  for (int k = 0; k < checks_for(s) / 4 + 1; k++) {
    double place[KF_AXES];
    for (int axis = 0; axis < KF_AXES; axis++)
      place[axis] = centres.items[k % centres.count]->place[axis] +
                    radius * random_offset(r);
    add_point(r, s, place);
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
  if (!s->grid) {
    fit_on_some_cells(r, s);
    return true;
  }
  add_lattice(r, s);
  if (!require_expected(r, s, 0))
    return false;
  const int first = s->points.count;
  add_own_points(r, s);
  return require_expected(r, s, first) && kf_add_spread_points(r, s);
}
