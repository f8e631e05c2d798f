/* The reader of Cantera's YAML format. */
#pragma once

#include "generator/read/common/findings.h"
#include "support/yaml_tree.h"

/* Reads one phase, or the first if `phase` is NULL. It may return true even
 * though it has recorded errors in `findings`. */
bool kf_read_cantera(kf_findings *findings, const kf_node *root,
                     const char *phase);
