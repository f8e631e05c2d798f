/* A YAML file as a tree whose nodes know their lines. */
#pragma once

#include "support/lines.h"

typedef enum kf_node_kind { KF_SCALAR, KF_SEQUENCE, KF_MAP } kf_node_kind;

typedef struct kf_node kf_node;

typedef struct kf_child {
  kf_node *key; /* a scalar in a map, and NULL in a sequence */
  kf_node *value;
} kf_child;

/* An alias is the node that it names, so the tree does not grow. Whoever walks
 * it would still see it twice, so the limit on nodes counts it again. */
struct kf_node {
  kf_node_kind kind;
  bool quoted;
  kf_place place;
  const char *text; /* empty unless a scalar */
  KF_LIST(kf_child) children;
};

bool kf_yaml_read(kf_arena *arena, const char *path, kf_node **root,
                  kf_error *error);

/* The same for a file that has been read, whose text is spoilt. */
bool kf_yaml_of_file(kf_arena *arena, kf_file file, kf_node **root,
                     kf_error *error);

/* Parses text that has no lines to speak of, such as a command's argument. */
bool kf_yaml_parse(kf_arena *arena, const char *text, const char *origin,
                   kf_node **root, kf_error *error);

kf_node *kf_new_node(kf_arena *arena, kf_node_kind kind, const char *text,
                     kf_place place);

/* A copy of a small tree of our own making. It would expand any alias. */
kf_node *kf_copy_node(kf_arena *arena, const kf_node *node);
