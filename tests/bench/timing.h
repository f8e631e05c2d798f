/* What the timing programs share. Each stops at its first fault. */
#pragma once

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline void require(int condition, const char *message) {
  if (!condition) {
    fprintf(stderr, "%s\n", message);
    exit(1);
  }
}

static inline double *allocate(size_t count) {
  double *values = calloc(count, sizeof *values);
  require(values != NULL, "out of memory");
  return values;
}

static inline double number_in(const char *text) {
  char *end = NULL;
  const double value = strtod(text, &end);
  require(end != text && !*end && isfinite(value), "expected a number");
  return value;
}

static inline double read_number(void) {
  char word[64];
  require(scanf("%63s", word) == 1, "the input ends too soon");
  return number_in(word);
}

/* This leaves out the time for which other programs have the core. */
static inline double processor_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
