/* Chemkin's formats, translated to the tree that Cantera's YAML would give, so
 * that one reader makes sense of both. Each node keeps its place in the Chemkin
 * files. */
#pragma once

#include "generator/read/findings.h"
#include "support/yaml_tree.h"

bool kf_is_chemkin(const char *text);

/* The other two paths may be NULL. It may succeed and yet have found faults. */
bool kf_translate_chemkin(kf_findings *findings, kf_file mechanism,
                          const char *thermo, const char *transport,
                          kf_node **root);
