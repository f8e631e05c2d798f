/* One line on standard error that shows how far long work has come. It appears
 * only on a terminal, and only once the work has proved slow. */
#pragma once

#include "support/arena.h"
#include "support/clock.h"

typedef struct kf_progress kf_progress;

/* The line is cleared when the arena is freed, if not before. */
kf_progress *kf_start_progress(kf_arena *arena);

/* From now on it writes a plain line every ten seconds, terminal or not. That
 * suits a rank, which cannot see where its launcher sends standard error. */
void kf_log_progress(kf_progress *progress);

bool kf_progress_is_wanted(const kf_progress *progress);

/* Cheap enough to call at every step. `fraction_done` runs from 0 to 1, or is
 * negative if the whole is not known. */
void kf_show_progress(kf_progress *progress, double fraction_done,
                      const char *format, ...) KF_PRINTF(3, 4);

/* Call it before printing anything else. */
void kf_clear_progress(kf_progress *progress);
