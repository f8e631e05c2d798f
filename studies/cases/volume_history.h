/* A case's `volume`: lists of t and V, the path of a table with those columns,
 * or an engine's crank. */
#pragma once

#include "support/yaml_tree.h"

#include <kinforge/solver.h>

bool kf_read_volume_history(kf_arena *arena, kf_node *node, kf_run *run,
                            kf_error *error);

/* The first, if several are equally small. */
size_t kf_point_of_least_volume(size_t points, const double *volumes);
