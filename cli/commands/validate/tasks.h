/* Independent tasks, shared among threads. */
#pragma once

#include "cli/output/progress.h"

typedef struct kf_tasks {
  int count;
  void (*run)(void *data, int task);
  void *data;
  const char *name; /* in the plural, for the progress line */
} kf_tasks;

void kf_run_tasks(const kf_tasks *tasks, int threads, kf_progress *progress);
