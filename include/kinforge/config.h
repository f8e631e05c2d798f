/* A config chooses a solver and its settings. docs/solvers.md lists the keys.
 */
#ifndef KINFORGE_CONFIG_H
#define KINFORGE_CONFIG_H

#include <kinforge/status.h>

typedef struct kf_config kf_config;

/* Makes a config with every key at its default. */
KF_API kf_status kf_config_create(kf_config **config, kf_error *error);

/* Reads a YAML file that holds a `solver:` block alone. */
KF_API kf_status kf_config_read(const char *path, kf_config **config,
                                kf_error *error);

/* Sets a key of the solver block, such as "rtol", from text. On failure the
 * config is unchanged. */
KF_API kf_status kf_config_set(kf_config *config, const char *key,
                               const char *value, kf_error *error);

/* As kf_config_set, for a host that reads settings from its own files. Any
 * message about this setting, now or from kf_solver_create, names the file and
 * line. */
KF_API kf_status kf_config_set_at(kf_config *config, const char *key,
                                  const char *value, const char *file, int line,
                                  kf_error *error);

KF_API void kf_config_free(kf_config *config);

#endif
