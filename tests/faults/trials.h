/* Runs a scenario once for each of its allocations, with that one failing.
 *
 * By default only the first from each chain of callers fails. With
 * KINFORGE_LONG in the environment all do, and if its value is
 * "lasting", each is followed by all later ones. That takes minutes. */
#pragma once

#include <kinforge/status.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct scenario {
  const char *name;
  void (*run)(const void *data);
  const void *data;

  /* Optional. These run before and after, and their allocations never fail. */
  void (*prepare)(const void *data);
  void (*inspect)(const void *data);

  bool only_own_chain; /* tell chains apart by the program's own frames */
} scenario;

/* Returns whether every trial ended well. Each has a process of its own, in
 * which it must leak nothing, and either give the results of an undisturbed run
 * or report a failure. */
bool survives(scenario s);

/* The rest are for a scenario to call. */

void note_result(const void *bytes, size_t size);
void note_failure(void);
void require(bool fact, const char *complaint);

/* Returns whether a call succeeded. It may fail only for want of memory. */
bool succeeded(kf_status status, const kf_error *error);
