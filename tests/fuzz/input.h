/* What the fuzzers share. The readers take paths, so each input becomes a file
 * in memory. */
#pragma once

#include <kinforge/kinforge.h>

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct input {
  int descriptor;
  char path[40];
} input;

static inline input open_input(const void *bytes, size_t size) {
  input in = {memfd_create("input", 0), ""};
  if (in.descriptor < 0 || write(in.descriptor, bytes, size) != (ssize_t)size)
    abort();
  snprintf(in.path, sizeof in.path, "/proc/self/fd/%d", in.descriptor);
  return in;
}

static inline void require(int fact, const char *message) {
  if (fact)
    return;
  fprintf(stderr, "%s\n", message);
  abort();
}
