/* Translates Chemkin's formats to the tree that Cantera's YAML would give, so
 * that one reader interprets both. Each node keeps its Chemkin file and
 * line. */
#pragma once

#include "generator/read/common/findings.h"
#include "support/yaml_tree.h"

bool kf_is_chemkin(const char *text);

/* `thermo` and `transport` may be NULL. It may return true even though it has
 * recorded errors in `findings`. */
bool kf_translate_chemkin(kf_findings *findings, kf_file mechanism,
                          const char *thermo, const char *transport,
                          kf_node **root);
