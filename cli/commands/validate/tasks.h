/* Independent tasks, shared among threads, with a line of progress. */
#pragma once

#include "cli/output/progress.h"

/* A part of some longer work, for the progress line. */
typedef struct kf_work_part {
  kf_progress *progress;
  const char *items; /* such as "points" */
  int done_before, total;
} kf_work_part;

void kf_show_part(const kf_work_part *part, int done);

typedef struct kf_tasks {
  int count;
  void (*run)(void *data, int task);
  void *data;
} kf_tasks;

void kf_run_tasks(const kf_tasks *tasks, int threads, kf_work_part part);
