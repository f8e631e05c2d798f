/* Typed values from a YAML tree. `what` names the value in messages. */
#pragma once

#include "support/names.h"
#include "support/yaml_tree.h"

/* The value of a key, or its last value if it repeats. NULL if the key is
 * absent, or the node is NULL or not a map. */
kf_node *kf_get(const kf_node *map, const char *key);

/* As kf_get, but a missing key is an error. */
bool kf_require(const kf_node *map, const char *key, const kf_node **value,
                kf_error *error);

/* True for a key with nothing after it. */
bool kf_is_blank(const kf_node *node);

bool kf_expect(const kf_node *node, kf_node_kind kind, const char *what,
               kf_error *error);

/* Any scalar but an empty one or a boolean. */
bool kf_as_name(const kf_node *node, const char *what, const char **name,
                kf_error *error);

/* A quoted number is text, and is refused. */
bool kf_as_number(const kf_node *node, const char *what, double *value,
                  kf_error *error);

/* A list of exactly `count` numbers. */
bool kf_as_numbers(const kf_node *node, const char *what, int count,
                   double *values, kf_error *error);

/* These leave *value alone if the key is absent. */
bool kf_optional_number(const kf_node *map, const char *key, double *value,
                        kf_error *error);
bool kf_optional_flag(const kf_node *map, const char *key, bool *value,
                      kf_error *error);

/* For our own files: checks that the node is a map whose keys are known and
 * appear once, and respells each as it is in `known`. */
bool kf_check_keys(kf_node *map, const char *what, kf_names known,
                   kf_error *error);
