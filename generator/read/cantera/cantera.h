/* The reader of Cantera's YAML format. */
#pragma once

#include "generator/read/findings.h"
#include "support/yaml_tree.h"

/* Reads one phase, or the first if `phase` is NULL. It may succeed and yet have
 * found faults. */
bool kf_read_cantera(kf_findings *findings, const kf_node *root,
                     const char *phase);
