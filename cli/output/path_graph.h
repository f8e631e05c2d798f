/* An element's main paths, in Graphviz's DOT language. */
#pragma once

#include "studies/cases/element_paths.h"

const char *kf_path_graph(kf_arena *arena, kf_names species,
                          const kf_paths *paths, const char *title);
