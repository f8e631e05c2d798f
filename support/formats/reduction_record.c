#include "support/formats/reduction_record.h"

#include "support/yaml_text.h"

#include <math.h>

static bool read_ends(const kf_node *node, const char *what, double ends[2],
                      kf_error *error) {
  return kf_as_numbers(node, what, 2, ends, error) &&
         ((ends[0] >= 0 && ends[0] <= ends[1]) ||
          kf_refuse(error, node->place,
                    "%s must run from its least value, 0 or more, to its "
                    "greatest",
                    what));
}

static bool read_ranges(const kf_node *map, kf_gas_ranges *ranges,
                        kf_error *error) {
  const kf_node *T = NULL;
  const kf_node *P = NULL;
  const kf_node *phi = kf_get(map, "phi");
  ranges->has_phi = phi;
  return kf_require(map, "T", &T, error) && kf_require(map, "P", &P, error) &&
         read_ends(T, "T", ranges->T, error) &&
         read_ends(P, "P", ranges->P, error) &&
         (!phi || read_ends(phi, "phi", ranges->phi, error));
}

static bool read_text(const kf_node *map, const char *key, const char **text,
                      kf_error *error) {
  const kf_node *node = NULL;
  if (!kf_require(map, key, &node, error) ||
      !kf_expect(node, KF_SCALAR, key, error))
    return false;
  *text = node->text;
  return true;
}

static bool read_count(const kf_node *map, const char *key, int *count,
                       kf_error *error) {
  double value = 0;
  if (!kf_optional_number(map, key, &value, error))
    return false;
  *count = (int)fmin(fmax(value, 0), 1e9);
  return true;
}

static bool read_fractions(kf_arena *arena, const kf_node *map,
                           kf_recorded_target *target, kf_error *error) {
  if (map && !kf_expect(map, KF_MAP, "X", error))
    return false;
  for (int i = 0; map && i < map->children.count; i++) {
    const kf_child entry = map->children.items[i];
    kf_fraction_range range = {entry.key->text, {0, 0}};
    if (!read_ends(entry.value, "a mole fraction", range.X, error))
      return false;
    KF_APPEND(arena, target->fractions, range);
  }
  return true;
}

static bool read_target(kf_arena *arena, kf_node *map, kf_recorded_target *t,
                        kf_error *error) {
  static const char *const keys[] = {
      "name",          "measured-in",    "T",     "P", "phi", "X",
      "allowed-error", "measured-error", "points"};
  return kf_check_keys(map, "a target", KF_NAMES(keys), error) &&
         read_text(map, "name", &t->name, error) &&
         read_text(map, "measured-in", &t->measured_in, error) &&
         read_ranges(map, &t->ranges, error) &&
         read_fractions(arena, kf_get(map, "X"), t, error) &&
         kf_optional_number(map, "allowed-error", &t->allowed_error, error) &&
         kf_optional_number(map, "measured-error", &t->measured_error, error) &&
         read_count(map, "points", &t->points, error);
}

bool kf_read_reduction_record(kf_arena *arena, kf_node *block,
                              kf_reduction_record *record, kf_error *error) {
  static const char *const keys[] = {"parent", "targets", "states"};
  const kf_node *parent = NULL;
  const kf_node *targets = NULL;
  const kf_node *states = NULL;
  const kf_node *phi = NULL;
  if (!kf_check_keys(block, KF_REDUCTION_KEY, KF_NAMES(keys), error) ||
      !kf_require(block, "parent", &parent, error) ||
      !read_text(parent, "file", &record->parent, error) ||
      !read_count(parent, "species", &record->parent_species, error) ||
      !read_count(parent, "reactions", &record->parent_reactions, error) ||
      !kf_require(block, "states", &states, error) ||
      !kf_require(states, "phi", &phi, error) ||
      !read_ranges(states, &record->states, error) ||
      !kf_require(block, "targets", &targets, error) ||
      !kf_expect(targets, KF_SEQUENCE, "targets", error))
    return false;
  for (int i = 0; i < targets->children.count; i++) {
    kf_recorded_target target = {.name = NULL};
    if (!read_target(arena, targets->children.items[i].value, &target, error))
      return false;
    KF_APPEND(arena, record->targets, target);
  }
  return record->targets.count ||
         kf_refuse(error, targets->place, "the list of targets is empty");
}

static void put_ends(kf_text *out, const double ends[2], int digits) {
  kf_print(out, "[%.*g, %.*g]", digits, ends[0], digits, ends[1]);
}

static void put_ranges(kf_text *out, const kf_gas_ranges *ranges) {
  kf_put(out, "    T: ");
  put_ends(out, ranges->T, 9);
  kf_put(out, "  # K\n    P: ");
  put_ends(out, ranges->P, 9);
  kf_put(out, "  # Pa\n");
  if (!ranges->has_phi)
    return;
  kf_put(out, "    phi: ");
  put_ends(out, ranges->phi, 9);
  kf_put_char(out, '\n');
}

static void put_target(kf_text *out, const kf_recorded_target *t) {
  kf_put(out, "  - name: ");
  kf_put_yaml_text(out, t->name);
  kf_put(out, "\n    measured-in: ");
  kf_put_yaml_text(out, t->measured_in);
  kf_put_char(out, '\n');
  put_ranges(out, &t->ranges);
  for (int i = 0; i < t->fractions.count; i++) {
    kf_put(out, !i ? "    X: {" : i % 4 ? ", " : ",\n      ");
    kf_put_yaml_text(out, t->fractions.items[i].species);
    kf_put(out, ": ");
    put_ends(out, t->fractions.items[i].X, 3);
  }
  kf_print(out,
           "%s    allowed-error: %g\n    measured-error: %.3g\n"
           "    points: %d\n",
           t->fractions.count ? "}\n" : "", t->allowed_error, t->measured_error,
           t->points);
}

void kf_put_reduction_record(kf_text *out, const kf_reduction_record *record) {
  kf_put(out, KF_REDUCTION_KEY ":\n  parent: {file: ");
  kf_put_yaml_text(out, record->parent);
  kf_print(out, ", species: %d, reactions: %d}\n  targets:\n",
           record->parent_species, record->parent_reactions);
  for (int i = 0; i < record->targets.count; i++)
    put_target(out, &record->targets.items[i]);
  kf_put(out, "  states:  # that the gas passed through, with a margin\n");
  put_ranges(out, &record->states);
  kf_put_char(out, '\n');
}
