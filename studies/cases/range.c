#include "studies/cases/range.h"

#include <math.h>
#include <stdlib.h>

bool kf_positive_measure(const kf_node *node, kf_dimensions dimensions,
                         const char *what, double *value, kf_error *error) {
  return kf_expect(node, KF_SCALAR, what, error) &&
         kf_parse_measure(node->text, dimensions, 1, what, node->place, value,
                          error) &&
         (*value > 0 ||
          kf_refuse(error, node->place, "%s must be positive, but is %g", what,
                    *value));
}

static bool read_points(const kf_node *map, int *count, kf_error *error) {
  const kf_node *node = NULL;
  double points = 0;
  if (!kf_require(map, "points", &node, error) ||
      !kf_as_number(node, "points", &points, error))
    return false;
  if (points < 2 || points > 1e6 || points != floor(points))
    return kf_refuse(error, node->place,
                     "points must be a whole number from 2 to 1e6, but is %g",
                     points);
  *count = (int)points;
  return true;
}

static bool read_span(kf_arena *arena, kf_node *map, kf_dimensions dimensions,
                      const char *what, int logarithmic, kf_range *range,
                      kf_error *error) {
  static const char *const keys[] = {"from", "to", "points", "spacing"};
  static const char *const spacings[] = {"linear", "log"};
  double ends[2];
  int count = 0;
  if (!kf_check_keys(map, what, KF_NAMES(keys), error))
    return false;
  for (int i = 0; i < 2; i++) {
    const kf_node *end = NULL;
    if (!kf_require(map, keys[i], &end, error) ||
        !kf_positive_measure(end, dimensions, what, &ends[i], error))
      return false;
  }
  const kf_node *spacing = kf_get(map, "spacing");
  if (!read_points(map, &count, error) ||
      (spacing && !kf_choose(KF_NAMES(spacings), spacing->text, "spacing",
                             spacing->place, &logarithmic, error)))
    return false;
  for (int i = 0; i < count - 1; i++) {
    const double share = (double)i / (count - 1);
    KF_APPEND(arena, *range,
              logarithmic ? ends[0] * pow(ends[1] / ends[0], share)
                          : ends[0] + share * (ends[1] - ends[0]));
  }
  KF_APPEND(arena, *range, ends[1]);
  return true;
}

bool kf_read_range(kf_arena *arena, kf_node *node, kf_dimensions dimensions,
                   const char *what, bool logarithmic, kf_range *range,
                   kf_error *error) {
  const bool list = node->kind == KF_SEQUENCE;
  *range = (kf_range){.count = 0};
  if (node->kind == KF_MAP)
    return read_span(arena, node, dimensions, what, logarithmic, range, error);
  for (int i = 0; i < (list ? node->children.count : 1); i++) {
    double value = 0;
    if (!kf_positive_measure(list ? node->children.items[i].value : node,
                             dimensions, what, &value, error))
      return false;
    KF_APPEND(arena, *range, value);
  }
  return range->count > 0 ||
         kf_refuse(error, node->place, "%s is an empty list", what);
}

typedef struct indexed {
  double value;
  int index;
} indexed;

static int by_value(const void *first, const void *second) {
  const indexed *a = first;
  const indexed *b = second;
  const int order = (a->value > b->value) - (a->value < b->value);
  return order ? order : a->index - b->index;
}

int *kf_ascending_order(kf_arena *arena, const double *values, int count) {
  indexed *sorted = KF_NEW(arena, indexed, count);
  int *order = KF_NEW(arena, int, count);
  for (int i = 0; i < count; i++)
    sorted[i] = (indexed){values[i], i};
  qsort(sorted, (size_t)count, sizeof *sorted, by_value);
  for (int i = 0; i < count; i++)
    order[i] = sorted[i].index;
  return order;
}
