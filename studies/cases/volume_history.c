#include "studies/cases/volume_history.h"

#include "studies/cases/range.h"
#include "studies/cases/setup.h"
#include "support/formats/csv.h"
#include "support/volume_jump.h"

#include <math.h>

typedef struct history {
  kf_arena *arena;
  kf_range t, V;
  kf_error *error;
} history;

static const char *const columns[] = {"t", "V"};

static bool add_time(history *h, double t, kf_place place) {
  if (!isfinite(t))
    return kf_refuse(h->error, place, "t must be finite, but is %g", t);
  if (h->t.count && !(t > h->t.items[h->t.count - 1]))
    return kf_refuse(h->error, place,
                     "t must increase, but %.10g s follows %.10g s", t,
                     h->t.items[h->t.count - 1]);
  KF_APPEND(h->arena, h->t, t);
  return true;
}

static bool add_volume(history *h, double V, kf_place place) {
  const int i = h->V.count;
  if (!(isnormal(V) && V > 0))
    return kf_refuse(h->error, place, "V must be positive, but is %g", V);
  KF_APPEND(h->arena, h->V, V);
  return i == 0 || i >= h->t.count ||
         !kf_volume_jumps(h->t.items, h->V.items, (size_t)i) ||
         kf_refuse(h->error, place,
                   "V changes within %g s at t = %g s, which is too short a "
                   "time to follow",
                   h->t.items[i] - h->t.items[i - 1], h->t.items[i]);
}

static bool read_list(history *h, const kf_node *map, const char *key,
                      kf_dimensions dimensions,
                      bool (*add)(history *, double, kf_place)) {
  const kf_node *list = NULL;
  if (!kf_require(map, key, &list, h->error) ||
      !kf_expect(list, KF_SEQUENCE, key, h->error))
    return false;
  for (int i = 0; i < list->children.count; i++) {
    const kf_node *item = list->children.items[i].value;
    double value = 0;
    if (!kf_expect(item, KF_SCALAR, key, h->error) ||
        !kf_parse_measure(item->text, dimensions, 1, key, item->place, &value,
                          h->error) ||
        !add(h, value, item->place))
      return false;
  }
  return true;
}

/* A bare volume may be in any unit, since only ratios count. So it cannot be
 * compared with one that names its unit. */
static bool check_units_are_alike(const history *h, const kf_node *list) {
  double number = 0;
  const kf_child *items = list->children.items;
  for (int i = 1; i < list->children.count; i++)
    if (kf_parse_number(items[i].value->text, &number) !=
        kf_parse_number(items[0].value->text, &number))
      return kf_refuse(h->error, items[i].value->place,
                       "give a unit to every V or to none");
  return true;
}

static bool read_lists(history *h, kf_node *map) {
  return kf_check_keys(map, "volume", KF_NAMES(columns), h->error) &&
         read_list(h, map, "t", KF_OF_TIME, add_time) &&
         read_list(h, map, "V", KF_OF_VOLUME, add_volume) &&
         check_units_are_alike(h, kf_get(map, "V")) &&
         (h->t.count == h->V.count ||
          kf_refuse(h->error, kf_get(map, "V")->place,
                    "V has %d values, but t has %d", h->V.count, h->t.count));
}

static bool read_row(history *h, kf_csv *csv, const int fields[2], int width) {
  const kf_place place = kf_lines_place(csv->lines);
  double t = 0;
  double V = 0;
  if (csv->fields.count > width)
    return kf_refuse(h->error, place,
                     "the row has more fields than the header");
  return kf_csv_number(csv, fields[0], "t", &t, h->error) &&
         kf_csv_number(csv, fields[1], "V", &V, h->error) &&
         add_time(h, t, place) && add_volume(h, V, place);
}

/* `last` receives the place of the last row. */
static bool read_table(history *h, const kf_node *node, kf_place *last) {
  kf_csv csv;
  int fields[2];
  const char *name = NULL;
  if (!kf_as_name(node, "volume", &name, h->error))
    return false;
  if (!kf_csv_open(h->arena, kf_path_in(h->arena, node), "V", &csv, h->error)) {
    kf_report(h->error, h->error->status, node->place, NULL, "%s",
              h->error->message);
    return false;
  }
  for (int i = 0; i < 2; i++)
    if (!kf_csv_column(&csv, columns[i], "a volume history needs t in s, and V",
                       &fields[i], h->error))
      return false;
  for (const int width = csv.fields.count;;) {
    *last = kf_lines_place(csv.lines);
    if (!kf_csv_next(&csv, h->error))
      return false;
    if (!csv.fields.count)
      return true;
    if (!read_row(h, &csv, fields, width))
      return false;
  }
}

enum { RPM, COMPRESSION_RATIO, ROD_RATIO, FROM, TO, CRANK_KEYS };

static const char *const crank_keys[CRANK_KEYS] = {"rpm", "compression-ratio",
                                                   "rod-ratio", "from", "to"};

/* Each value must lie above its limit. */
static bool read_crank_values(const history *h, kf_node *map, double *values) {
  double limits[CRANK_KEYS] = {0, 1, 1, -720};
  if (!kf_check_keys(map, "volume", KF_NAMES(crank_keys), h->error))
    return false;
  for (int i = 0; i < CRANK_KEYS; i++) {
    const kf_node *node = kf_get(map, crank_keys[i]);
    limits[TO] = values[FROM];
    if ((i < FROM && !kf_require(map, crank_keys[i], &node, h->error)) ||
        !kf_optional_number(map, crank_keys[i], &values[i], h->error))
      return false;
    if (!(values[i] > limits[i]))
      return kf_refuse(h->error, node ? node->place : map->place,
                       "%s must be above %g, but is %g", crank_keys[i],
                       limits[i], values[i]);
  }
  return values[TO] <= 7200 ||
         kf_refuse(h->error, kf_get(map, "to")->place,
                   "to must be at most 7200 degrees, but is %g", values[TO]);
}

/* The slider-crank's volume, over that at top dead centre. Chords a quarter of
 * a degree long are within 3e-5 of it. */
static bool read_crank(history *h, kf_node *map) {
  double given[CRANK_KEYS] = {[FROM] = -180, [TO] = 180};
  if (!read_crank_values(h, map, given))
    return false;
  const double rod = given[ROD_RATIO];
  const int chords = (int)ceil(4 * (given[TO] - given[FROM]));
  for (int i = 0; i <= chords; i++) {
    const double turned = (given[TO] - given[FROM]) * i / chords;
    const double angle = (given[FROM] + turned) * M_PI / 180;
    const double travel =
        rod + 1 - cos(angle) - sqrt(rod * rod - sin(angle) * sin(angle));
    if (!add_time(h, turned / (6 * given[RPM]), map->place) ||
        !add_volume(h, 1 + (given[COMPRESSION_RATIO] - 1) / 2 * travel,
                    map->place))
      return false;
  }
  return true;
}

static bool is_crank(const kf_node *map) {
  for (int i = 0; i < map->children.count; i++)
    if (kf_find_name(KF_NAMES(crank_keys), map->children.items[i].key->text) >=
        0)
      return true;
  return false;
}

bool kf_read_volume_history(kf_arena *arena, kf_node *node, kf_run *run,
                            kf_error *error) {
  history h = {.arena = arena, .error = error};
  kf_place last = node->place;
  double number = 0;
  if (node->kind == KF_SEQUENCE ||
      (node->kind == KF_SCALAR && kf_parse_number(node->text, &number)))
    return kf_refuse(error, node->place,
                     "volume must be a history, such as {t: [0, 0.03], V: [13, "
                     "1]}, or the path of a CSV file");
  if (!(node->kind == KF_SCALAR ? read_table(&h, node, &last)
        : is_crank(node)        ? read_crank(&h, node)
                                : read_lists(&h, node)))
    return false;
  run->volume_points = h.t.count;
  run->volume_times = h.t.items;
  run->volumes = h.V.items;
  return h.t.count > 1 ||
         kf_refuse(error, last,
                   "a volume history needs two or more points, but has %d",
                   h.t.count);
}

size_t kf_point_of_least_volume(size_t points, const double *volumes) {
  size_t least = 0;
  for (size_t i = 1; i < points; i++)
    least = volumes[i] < volumes[least] ? i : least;
  return least;
}
