/* `join-cells`: an outside solver integrates as many cells as there are lanes,
 * as one system. Any cell for which that does not succeed is integrated again
 * alone, so it fails, or is remedied, just as it would be without the key. */
#pragma once

#include "library/solver/worker.h"

/* Threads claim this many cells at a time, and only cells of one claim are
 * joined. A cell's neighbours, and so its bits, then repeat on any threads. */
enum { KF_JOINED_CLAIM = 2 * KF_MOST_JOINED_CELLS };

/* Sets worker->joined, if the config asks for it. The arena frees it. */
bool kf_start_joining(kf_arena *arena, kf_worker *worker, kf_error *error);

/* Empties the worker's queue, which has no criterion. */
void kf_advance_joined_cells(kf_worker *worker);
