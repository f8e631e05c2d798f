#include "support/formats/settings.h"

#include "support/text.h"

#include <string.h>

/* The third key may be a species, whose name may hold a dot. */
enum { DEEPEST_KEY = 3 };

/* The key after this is an equation, which may hold dots and equals signs. */
#define BEFORE_EQUATION "multipliers."

static kf_child *child_for(kf_arena *arena, kf_node *map, const char *key,
                           kf_place place) {
  for (int i = map->children.count - 1; i >= 0; i--)
    if (kf_same(map->children.items[i].key->text, key))
      return &map->children.items[i];
  const kf_child child = {kf_new_node(arena, KF_SCALAR, key, place),
                          kf_new_node(arena, KF_MAP, "", place)};
  KF_APPEND(arena, map->children, child);
  return &map->children.items[map->children.count - 1];
}

bool kf_override(kf_arena *arena, kf_node *root, const char *path,
                 kf_node *value, kf_error *error) {
  const int deepest = kf_starts_with(path, BEFORE_EQUATION) ? 2 : DEEPEST_KEY;
  kf_node *map = root;
  for (int depth = 1;; depth++) {
    const size_t length = depth < deepest ? strcspn(path, ".") : strlen(path);
    const char *key = kf_copy_span(arena, path, length);
    kf_child *child = child_for(arena, map, key, value->place);
    if (!path[length]) {
      child->key = kf_new_node(arena, KF_SCALAR, key, value->place);
      child->value = value;
      return true;
    }
    if (kf_is_blank(child->value))
      child->value = kf_new_node(arena, KF_MAP, "", value->place);
    if (child->value->kind != KF_MAP)
      return kf_refuse(error, value->place, "\"%s\" has no keys of its own",
                       key);
    map = child->value;
    path += length + 1;
  }
}

/* A value in braces or brackets is YAML, and any other is taken as typed. */
static bool apply_override(kf_arena *arena, kf_node *root, const char *setting,
                           const char *prefix, kf_error *error) {
  const kf_place place = {kf_formatted(arena, "%s%.200s", prefix, setting), 0};
  char *path = kf_copy_text(arena, setting);
  char *equals = kf_starts_with(path, BEFORE_EQUATION) ? strrchr(path, '=')
                                                       : strchr(path, '=');
  if (!equals || equals == path)
    return kf_refuse(error, place, "expected KEY=VALUE");
  *equals = '\0';
  const char *text = kf_trim(equals + 1);
  kf_node *value = kf_new_node(arena, KF_SCALAR, text, place);
  return ((*text != '{' && *text != '[') ||
          kf_yaml_parse(arena, text, place.file, &value, error)) &&
         kf_override(arena, root, kf_trim(path), value, error);
}

bool kf_apply_overrides(kf_arena *arena, kf_node *root,
                        const char *const *overrides, const char *prefix,
                        kf_error *error) {
  for (; overrides && *overrides; overrides++)
    if (!apply_override(arena, root, *overrides, prefix ? prefix : "", error))
      return false;
  return true;
}

bool kf_read_settings(kf_arena *arena, const char *path,
                      const char *const *overrides, kf_node **root,
                      kf_error *error) {
  *root = kf_new_node(arena, KF_MAP, "", (kf_place){NULL, 0});
  if (path && (!kf_yaml_read(arena, path, root, error) ||
               !kf_expect(*root, KF_MAP, "the file", error)))
    return false;
  return kf_apply_overrides(arena, *root, overrides, KF_SET_PREFIX, error);
}

static bool check_said_once(const kf_node *block, int index, kf_error *error) {
  const kf_node *key = block->children.items[index].key;
  for (int i = 0; i < index; i++)
    if (kf_same_ignoring_case(block->children.items[i].key->text, key->text))
      return kf_refuse(error, key->place, "solver has the key \"%s\" twice",
                       key->text);
  return true;
}

bool kf_apply_solver_block(const kf_node *root, kf_config *config,
                           kf_error *error) {
  const kf_node *block = kf_get(root, "solver");
  if (!block || kf_is_blank(block))
    return true;
  if (!kf_expect(block, KF_MAP, "solver", error))
    return false;
  for (int i = 0; i < block->children.count; i++) {
    const kf_child entry = block->children.items[i];
    const kf_place place = entry.key->place;
    if (!check_said_once(block, i, error) ||
        !kf_expect(entry.value, KF_SCALAR, entry.key->text, error) ||
        kf_config_set_at(config, entry.key->text, entry.value->text, place.file,
                         place.line, error) != KF_OK)
      return false;
  }
  return true;
}

bool kf_check_solver_config(kf_node *root, kf_error *error) {
  static const char *const keys[] = {"solver"};
  return kf_check_keys(root, "a solver config", KF_NAMES(keys), error);
}

bool kf_parse_switch(const char *text, const char *what, kf_place place,
                     bool *on, kf_error *error) {
  static const char *const words[] = {"false", "true", "no",
                                      "yes",   "off",  "on"};
  const int index = kf_find_name(KF_NAMES(words), text);
  *on = index % 2 == 1;
  return index >= 0 ||
         kf_refuse(error, place, "%s must be true or false, but is \"%.60s\"",
                   what, text);
}
