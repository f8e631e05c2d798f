/* Chooses a few of a host's cells, to stand for all the gas in its flow. */
#pragma once

#include "library/block/batch.h"
#include "support/arena.h"

/* Returns a flag for each cell, of which at most `count` are set. `task` is
 * overwritten. */
bool *kf_sample_cells(kf_arena *arena, const kf_batch *batch,
                      const kf_cell_context *context, kf_cell_task *task,
                      size_t count);
