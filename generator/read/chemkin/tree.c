/* Builds the YAML nodes that a Chemkin file is translated to. */
#include "generator/read/chemkin/parts.h"

#include "support/number.h"

/* Quoted, so that no name is read as a boolean. */
static kf_node *text_node(kf_arena *arena, const char *text, kf_place place) {
  kf_node *node = kf_new_node(arena, KF_SCALAR, text, place);
  node->quoted = true;
  return node;
}

kf_node *kf_add_node(kf_arena *arena, kf_node *parent, const char *key,
                     kf_node *node) {
  const kf_child child = {key ? text_node(arena, key, node->place) : NULL,
                          node};
  KF_APPEND(arena, parent->children, child);
  return node;
}

kf_node *kf_add_group(kf_arena *arena, kf_node *parent, const char *key,
                      kf_node_kind kind, kf_place place) {
  return kf_add_node(arena, parent, key, kf_new_node(arena, kind, "", place));
}

kf_node *kf_add_text(kf_arena *arena, kf_node *parent, const char *key,
                     const char *text, kf_place place) {
  return kf_add_node(arena, parent, key, text_node(arena, text, place));
}

kf_node *kf_add_number(kf_arena *arena, kf_node *parent, const char *key,
                       double value, kf_place place) {
  const kf_digits digits = kf_exact(value);
  return kf_add_node(
      arena, parent, key,
      kf_new_node(arena, KF_SCALAR, kf_copy_text(arena, digits.text), place));
}

kf_node *kf_add_numbers(kf_arena *arena, kf_node *parent, const char *key,
                        const double *values, int count, kf_place place) {
  kf_node *list = kf_add_group(arena, parent, key, KF_SEQUENCE, place);
  for (int i = 0; i < count; i++)
    kf_add_number(arena, list, NULL, values[i], place);
  return list;
}

kf_node *kf_add_true(kf_arena *arena, kf_node *parent, const char *key) {
  return kf_add_node(arena, parent, key,
                     kf_new_node(arena, KF_SCALAR, "true", parent->place));
}
