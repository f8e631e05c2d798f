/* A square sparse pattern, from a list of its nonzeros. */
#pragma once

#include "kernels/tables/tables.h"
#include "support/arena.h"

typedef struct kf_nonzero {
  int row, column;
} kf_nonzero;

typedef KF_LIST(kf_nonzero) kf_nonzeros;

/* The nonzeros may come in any order, and may repeat. */
kf_pattern kf_pattern_of(kf_arena *arena, kf_nonzeros nonzeros, int size);
