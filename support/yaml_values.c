#include "support/yaml_values.h"

#include "support/number.h"
#include "support/text.h"

kf_node *kf_get(const kf_node *map, const char *key) {
  if (!map || map->kind != KF_MAP)
    return NULL;
  for (int i = map->children.count - 1; i >= 0; i--)
    if (kf_same(map->children.items[i].key->text, key))
      return map->children.items[i].value;
  return NULL;
}

bool kf_require(const kf_node *map, const char *key, const kf_node **value,
                kf_error *error) {
  *value = kf_get(map, key);
  if (*value)
    return true;
  if (map->kind != KF_MAP)
    return kf_refuse(error, map->place, "expected a map with the key \"%s\"",
                     key);
  for (int i = 0; i < map->children.count; i++) {
    const kf_node *other = map->children.items[i].key;
    if (kf_same_ignoring_case(other->text, key))
      return kf_refuse(error, other->place, "spell the key \"%s\" as \"%s\"",
                       other->text, key);
  }
  return kf_refuse(error, map->place, "the key \"%s\" is missing", key);
}

bool kf_is_blank(const kf_node *node) {
  return node->kind == KF_SCALAR && !node->quoted && !*node->text;
}

bool kf_expect(const kf_node *node, kf_node_kind kind, const char *what,
               kf_error *error) {
  static const char *const kinds[] = {"a single value", "a list", "a map"};
  if (node->kind == kind)
    return true;
  if (node->kind == KF_SCALAR)
    return kf_refuse(error, node->place, "%s must be %s, but is \"%.60s\"",
                     what, kinds[kind], node->text);
  return kf_refuse(error, node->place, "%s must be %s, but is %s", what,
                   kinds[kind], kinds[node->kind]);
}

/* 1 for true, 0 for false, or -1 if the node is not a boolean. NO and ON are
 * species, not booleans. */
static int truth_of(const kf_node *node) {
  static const char *const words[] = {"false", "true", "False", "True"};
  const int index = kf_find_exact(KF_NAMES(words), node->text);
  return node->quoted || index < 0 ? -1 : index % 2;
}

bool kf_as_name(const kf_node *node, const char *what, const char **name,
                kf_error *error) {
  if (!kf_expect(node, KF_SCALAR, what, error))
    return false;
  if (!*node->text)
    return kf_refuse(error, node->place, "%s is empty", what);
  if (truth_of(node) >= 0)
    return kf_refuse(error, node->place,
                     "%s is the boolean %s; if a YAML tool rewrote a name "
                     "such as NO, put the name back, in quotes",
                     what, node->text);
  *name = node->text;
  return true;
}

bool kf_as_number(const kf_node *node, const char *what, double *value,
                  kf_error *error) {
  if (!kf_expect(node, KF_SCALAR, what, error))
    return false;
  if (!kf_parse_number(node->text, value))
    return kf_refuse(error, node->place,
                     "%s must be a number, but is \"%.60s\"", what, node->text);
  return !node->quoted ||
         kf_refuse(error, node->place,
                   "%s must be a number; remove the quotes round %s", what,
                   node->text);
}

bool kf_as_numbers(const kf_node *node, const char *what, int count,
                   double *values, kf_error *error) {
  if (!kf_expect(node, KF_SEQUENCE, what, error))
    return false;
  if (node->children.count != count)
    return kf_refuse(error, node->place, "%s needs %d numbers, but has %d",
                     what, count, node->children.count);
  for (int i = 0; i < count; i++)
    if (!kf_as_number(node->children.items[i].value, what, &values[i], error))
      return false;
  return true;
}

bool kf_optional_number(const kf_node *map, const char *key, double *value,
                        kf_error *error) {
  const kf_node *node = kf_get(map, key);
  return !node || kf_as_number(node, key, value, error);
}

bool kf_optional_flag(const kf_node *map, const char *key, bool *value,
                      kf_error *error) {
  const kf_node *node = kf_get(map, key);
  if (!node)
    return true;
  /* A flag cannot be confused with a name, so any letter case is accepted. */
  *value = kf_same_ignoring_case(node->text, "true");
  return (!node->quoted &&
          (*value || kf_same_ignoring_case(node->text, "false"))) ||
         kf_refuse(error, node->place,
                   "%s must be true or false, but is \"%.60s\"", key,
                   node->text);
}

bool kf_check_keys(kf_node *map, const char *what, kf_names known,
                   kf_error *error) {
  if (kf_is_blank(map))
    return true;
  if (!kf_expect(map, KF_MAP, what, error))
    return false;
  for (int i = 0; i < map->children.count; i++) {
    kf_node *key = map->children.items[i].key;
    const int index = kf_find_name(known, key->text);
    double number = 0;
    if (index < 0 && kf_scan_number(key->text, &number))
      return kf_refuse(error, key->place,
                       "stray \"%.60s\" in %s; write decimals with a point",
                       key->text, what);
    if (index < 0)
      return kf_refuse(error, key->place, "unknown key \"%.60s\" in %s%s",
                       key->text, what, kf_suggest(known, key->text).text);
    key->text = known.items[index];
    for (int j = 0; j < i; j++)
      if (kf_same(map->children.items[j].key->text, key->text))
        return kf_refuse(error, key->place, "%s has the key \"%s\" twice", what,
                         key->text);
  }
  return true;
}
