#include "studies/reduce/check.h"

#include "studies/reduce/jump.h"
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
  for (int i = 0; i < others.count; i++)
    if (kf_distance_between(point->position, others.items[i]->position) <
        same_peak)
      return true;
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
    if (kf_is_of_cells(s) || !is_near_any(point, (kf_points){peaks, count}))
      peaks[count++] = point;
  }
  return (kf_points){peaks, count};
}

static double worst_so_far(const checking *c) {
  return kf_largest_error(c->worst.items, c->worst.count);
}

/* Climbs to the top of each high peak, in ever shorter steps. A neighbour with
 * a larger error becomes the peak for the next. */
static bool search_range(checking *c, kf_simulation *s) {
  static const double steps[] = {0.1, 0.1, 0.05, 0.05, 0.025, 0.012};
  const double high = 0.7; /* of the largest error */
  if (!kf_add_spread_points(c->r, s) || !measure_rest(c, s))
    return false;
  for (int i = 0; i < KF_COUNT(steps); i++) {
    const kf_points peaks = find_peaks(c, s, high * worst_so_far(c));
    if (!kf_add_points_beside(c->r, s, peaks, steps[i]) || !measure_rest(c, s))
      return false;
  }
  return true;
}

static bool check_simulation(checking *c, kf_simulation *s) {
  c->worst = (kf_range){.count = 0};
  for (int k = 0; k < s->targets.count; k++)
    s->targets.items[k].measured = 0;
  if (!measure_rest(c, s) || (c->adds_points && worst_so_far(c) <= c->limit &&
                              kf_count_axes(&s->region) && !search_range(c, s)))
    return false;
  const kf_points failures = find_peaks(c, s, c->limit);
  for (int i = 0; i < failures.count; i++)
    kf_fit_on(c->r->arena, s, failures.items[i]);
  c->passes = !failures.count;
  const bool may_be_jump = worst_so_far(c) > 2 && failures.count &&
                           !kf_is_of_cells(s) && s->value_count == 1;
  return !may_be_jump || kf_check_for_jump(c->r, s, failures.items[0]);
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
