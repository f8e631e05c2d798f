/* A YAML file as a tree whose nodes know their lines. */
#pragma once

#include "support/lines.h"

typedef enum kf_node_kind { KF_SCALAR, KF_SEQUENCE, KF_MAP } kf_node_kind;

typedef struct kf_node kf_node;

typedef struct kf_child {
  kf_node *key; /* a scalar in a map, and NULL in a sequence */
  kf_node *value;
} kf_child;

/* An alias shares the node that it names, so it takes no memory. A traversal
 * still visits that node twice, so the limit on nodes counts it again. */
struct kf_node {
  kf_node_kind kind;
  bool quoted;
  kf_place place;
  const char *text; /* empty unless a scalar */
  KF_LIST(kf_child) children;
};

bool kf_yaml_read(kf_arena *arena, const char *path, kf_node **root,
                  kf_error *error);

/* As kf_yaml_read, for a file already in memory. It overwrites the file's
 * text. */
bool kf_yaml_of_file(kf_arena *arena, kf_file file, kf_node **root,
                     kf_error *error);

/* Parses text without line numbers, such as a command-line argument. */
bool kf_yaml_parse(kf_arena *arena, const char *text, const char *origin,
                   kf_node **root, kf_error *error);

kf_node *kf_new_node(kf_arena *arena, kf_node_kind kind, const char *text,
                     kf_place place);

/* A deep copy, meant for small trees that we built. It would expand any
 * alias. */
kf_node *kf_copy_node(kf_arena *arena, const kf_node *node);
