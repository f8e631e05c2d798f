#include "studies/reduce/check.h"

#include "studies/reduce/measure.h"
#include "studies/reduce/points.h"

#include <math.h>

/* Points closer than this, as a share of the axes, lie on one peak of the
 * error, so only the worst of them is taken. */
static const double same_peak = 0.12;

enum { MOST_PEAKS = 8 };

typedef struct checking {
  kf_reduction *r;
  const unsigned char *kept;
  double limit;
  bool adds_points, passes;

  kf_arena *arena; /* of this check alone */
  kf_candidate candidate;
  kf_range worst; /* at each of one simulation's points */
} checking;

/* Measures those of the points that have not been yet. */
static bool measure_rest(checking *c, kf_simulation *s) {
  const int first = c->worst.count;
  const kf_points rest = {s->points.items + first, s->points.count - first};
  const int width = kf_errors_per_point(s);
  const int each = s->kind->errors_per_target;
  double *errors = KF_NEW(c->arena, double, (size_t)rest.count *(size_t)width);
  if (!kf_measure_points(c->r, s, &c->candidate, rest, errors))
    return false;
  for (int i = 0; i < rest.count; i++, errors += width) {
    KF_APPEND(c->arena, c->worst, kf_largest_error(errors, width));
    for (int k = 0; k < s->targets.count; k++) {
      kf_target *target = &s->targets.items[k];
      const double error = kf_largest_error(errors + (ptrdiff_t)k * each, each);
      target->measured = fmax(target->measured, target->allowed * error);
    }
  }
  return true;
}

static bool is_near_any(const kf_point *point, kf_points others) {
  for (int i = 0; i < others.count; i++) {
    double distance = 0;
    for (int axis = 0; axis < KF_AXES; axis++)
      distance = fmax(distance,
                      fabs(point->place[axis] - others.items[i]->place[axis]));
    if (distance < same_peak)
      return true;
  }
  return false;
}

/* The points with the largest errors above `least`, from the worst. */
static kf_points find_peaks(const checking *c, const kf_simulation *s,
                            double least) {
  const int *order =
      kf_ascending_order(c->arena, c->worst.items, c->worst.count);
  /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
  kf_point **peaks = KF_NEW(c->arena, kf_point *, MOST_PEAKS);
  int count = 0;
  for (int k = c->worst.count - 1;
       k >= 0 && count < MOST_PEAKS && c->worst.items[order[k]] > least; k--) {
    kf_point *point = s->points.items[order[k]];
    if (!s->grid || !is_near_any(point, (kf_points){peaks, count}))
      peaks[count++] = point;
  }
  return (kf_points){peaks, count};
}

static bool has_passed_so_far(const checking *c) {
  return kf_largest_error(c->worst.items, c->worst.count) <= c->limit;
}

static bool search_range(checking *c, kf_simulation *s) {
  static const double radii[] = {0.16, 0.06, 0.02};
  if (!kf_add_spread_points(c->r, s) || !measure_rest(c, s))
    return false;
  for (int i = 0; i < KF_COUNT(radii); i++)
    if (!kf_add_points_near(c->r, s, find_peaks(c, s, -1), radii[i]) ||
        !measure_rest(c, s))
      return false;
  return true;
}

static bool check_simulation(checking *c, kf_simulation *s) {
  c->worst = (kf_range){.count = 0};
  for (int k = 0; k < s->targets.count; k++)
    s->targets.items[k].measured = 0;
  if (!measure_rest(c, s) || (c->adds_points && has_passed_so_far(c) &&
                              kf_count_axes(s) && !search_range(c, s)))
    return false;
  const kf_points failures = find_peaks(c, s, c->limit);
  for (int i = 0; i < failures.count; i++)
    kf_fit_on(c->r->arena, s, failures.items[i]);
  c->passes = !failures.count;
  return true;
}

static bool check_job(kf_arena *arena, void *data, kf_error *error) {
  checking *c = data;
  kf_reduction *r = c->r;
  c->arena = arena;
  if (!kf_make_candidate(arena, r, c->kept,
                         c->adds_points ? r->check_rtol : r->search_rtol,
                         &c->candidate, error))
    return false;
  KF_FOR_SIMULATIONS (s, r)
    if (c->passes && !check_simulation(c, s))
      return false;
  return true;
}

static bool check(checking c, bool *passes) {
  const bool done = kf_arena_run_within(c.r->arena, check_job, &c, c.r->error);
  *passes = c.passes;
  return done;
}

bool kf_check_known_points(kf_reduction *r, const unsigned char *kept,
                           double limit, bool *passes) {
  return check((checking){r, kept, limit, .passes = true}, passes);
}

bool kf_check_new_points(kf_reduction *r, const unsigned char *kept,
                         double limit, bool *passes) {
  return check((checking){r, kept, limit, .adds_points = true, .passes = true},
               passes);
}
