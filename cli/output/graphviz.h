/* Graphviz's program `dot`, which lays a graph out. */
#pragma once

#include "support/arena.h"

#include <stdio.h>

/* Writes a graph in the DOT language as SVG. With an `out` of NULL, it only
 * checks that this can be done. */
bool kf_draw_with_dot(kf_arena *arena, const char *graph, FILE *out,
                      kf_error *error);
