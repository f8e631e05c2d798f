/* Our own YAML files: cases, solver configs and generator configs. */
#pragma once

#include "support/yaml_values.h"

#include <kinforge/config.h>

/* Reads a file that holds a map, or starts an empty map if path is NULL. Then
 * applies overrides such as "solver.rtol=1e-8". Their list ends with NULL, and
 * may itself be NULL. */
bool kf_read_settings(kf_arena *arena, const char *path,
                      const char *const *overrides, kf_node **root,
                      kf_error *error);

#define KF_SET_PREFIX "--set "

/* Applies each "KEY=VALUE", up to a NULL. Messages quote an override after
 * `prefix`, which may be NULL. */
bool kf_apply_overrides(kf_arena *arena, kf_node *root,
                        const char *const *overrides, const char *prefix,
                        kf_error *error);

/* Replaces or adds the value at a dotted path of keys. */
bool kf_override(kf_arena *arena, kf_node *root, const char *path,
                 kf_node *value, kf_error *error);

/* Sets a config from the root's `solver` block, if it has one. */
bool kf_apply_solver_block(const kf_node *root, kf_config *config,
                           kf_error *error);

/* Checks that the root holds nothing but a `solver` block. */
bool kf_check_solver_config(kf_node *root, kf_error *error);

/* Reads true, yes or on, or their opposites. */
bool kf_parse_switch(const char *text, const char *what, kf_place place,
                     bool *on, kf_error *error);
