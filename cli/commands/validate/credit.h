/* Who measured a ChemKED file's data, where, and who typed them. */
#pragma once

#include "cli/commands/validate/data_set.h"

void kf_read_credit(kf_arena *arena, const kf_node *root, kf_data_set *set);
