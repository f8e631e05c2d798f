#include "studies/reduce/jump.h"

#include "studies/reduce/measure.h"
#include "studies/reduce/points.h"

/* It is sought this far along each axis, and then located by bisection. */
static const double reach = 0.05;
enum { BISECTIONS = 16 };

typedef struct side {
  kf_point point;
  double value;
} side;

static bool solve_at(kf_reduction *r, const kf_simulation *s,
                     kf_position position, side *found) {
  const kf_candidate parent = kf_parent_as_candidate(r, r->check_rtol);
  found->point = kf_point_at(r, s, position);
  return kf_predict_points(r, s, &parent,
                           (kf_points){(kf_point *[]){&found->point}, 1},
                           &found->value);
}

static double change_between(const side *a, const side *b) {
  return fabs(log(a->value / b->value));
}

/* Makes b the neighbour of a that differs most from it. */
static bool find_other_side(kf_reduction *r, const kf_simulation *s,
                            const side *a, side *b) {
  *b = *a;
  for (int axis = 0; axis < KF_AXES; axis++)
    for (int sign = -1; sign <= 1; sign += 2) {
      kf_position position = a->point.position;
      side neighbour;
      position.along[axis] += sign * reach;
      if (!solve_at(r, s, position, &neighbour))
        return false;
      if (change_between(a, &neighbour) > change_between(a, b))
        *b = neighbour;
    }
  return true;
}

static bool bisect(kf_reduction *r, const kf_simulation *s, side *a, side *b) {
  kf_position position;
  side middle;
  for (int axis = 0; axis < KF_AXES; axis++)
    position.along[axis] =
        (a->point.position.along[axis] + b->point.position.along[axis]) / 2;
  if (!solve_at(r, s, position, &middle))
    return false;
  if (change_between(a, &middle) > change_between(&middle, b))
    *b = middle;
  else
    *a = middle;
  return true;
}

bool kf_check_for_jump(kf_reduction *r, const kf_simulation *s,
                       const kf_point *point) {
  const kf_target *target = s->targets.items;
  const double too_large = 2 * target->allowed;
  side a = {*point, point->expected[0]};
  side b;
  if (!find_other_side(r, s, &a, &b))
    return false;
  for (int i = 0; i < BISECTIONS && change_between(&a, &b) > too_large; i++)
    if (!bisect(r, s, &a, &b))
      return false;
  if (change_between(&a, &b) > too_large)
    return kf_fail(
        r->error, KF_SOLVE_FAILED,
        "the error cannot be met, since the parent's %s jumps from "
        "%.3g to %.3g at %s; narrow the range%s",
        target->name, a.value, b.value, kf_conditions_text(r, s, &a.point),
        s->run.end > 0 ? ", or choose another criterion of ignition" : "");
  return true;
}
