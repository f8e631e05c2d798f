#include "support/arena.h"

#include "support/floating_point.h"

#include <limits.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 1 << 16, VECTOR_BYTES = 64, SCALAR_BYTES = 16 };

/* Under AddressSanitizer each allocation is its own block, so overruns show. */
#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
enum { SHARES_BLOCKS = 0 };
#else
enum { SHARES_BLOCKS = 1 };
#endif

typedef struct holding {
  struct holding *next;
  void (*release)(void *);
  void *resource;
} holding;

struct kf_arena {
  holding *holdings;
  char *block;
  size_t used;
  kf_text_list inputs;
  jmp_buf out_of_memory;
  kf_arena *inner; /* of a job that is allocating from this one too */
};

void kf_run_out(kf_arena *arena) {
  while (arena->inner)
    arena = arena->inner;
  longjmp(arena->out_of_memory, 1);
}

void kf_arena_defer(kf_arena *arena, void (*release)(void *), void *resource) {
  holding *held = malloc(sizeof *held);
  if (!held) {
    release(resource);
    kf_run_out(arena);
  }
  *held = (holding){arena->holdings, release, resource};
  arena->holdings = held;
}

static void *new_block(kf_arena *arena, size_t bytes) {
  void *block = NULL;
  if (posix_memalign(&block, VECTOR_BYTES, bytes ? bytes : 1) != 0)
    kf_run_out(arena);
  kf_arena_defer(arena, free, block);
  return block;
}

static void *suballocate(kf_arena *arena, size_t bytes) {
  if (!SHARES_BLOCKS || bytes > BLOCK_BYTES / 8)
    return new_block(arena, bytes);
  const size_t alignment = bytes >= 32 ? VECTOR_BYTES : SCALAR_BYTES;
  size_t start = (arena->used + alignment - 1) / alignment * alignment;
  if (!arena->block || start + bytes > BLOCK_BYTES) {
    arena->block = new_block(arena, BLOCK_BYTES);
    start = 0;
  }
  arena->used = start + bytes;
  return arena->block + start;
}

void *kf_allocate(kf_arena *arena, size_t count, size_t size) {
  if (size && count > PTRDIFF_MAX / size)
    kf_run_out(arena);
  return memset(suballocate(arena, count * size), 0, count * size);
}

void *kf_make_room(kf_arena *arena, void *items, int count, int *capacity,
                   size_t size) {
  if (items && count < *capacity)
    return items;
  if (count > INT_MAX / 2)
    kf_run_out(arena);
  *capacity = count ? 2 * count : 4;
  void *moved = kf_allocate(arena, (size_t)*capacity, size);
  return items ? memcpy(moved, items, (size_t)count * size) : moved;
}

char *kf_copy_span(kf_arena *arena, const char *text, size_t length) {
  return memcpy(kf_allocate(arena, length + 1, 1), text, length);
}

char *kf_copy_text(kf_arena *arena, const char *text) {
  return kf_copy_span(arena, text, strlen(text));
}

void kf_note_input(kf_arena *arena, const char *path) {
  KF_APPEND(arena, arena->inputs, kf_copy_text(arena, path));
}

const kf_text_list *kf_inputs_of(const kf_arena *arena) {
  return &arena->inputs;
}

void kf_arena_free(kf_arena *arena) {
  if (!arena)
    return;
  while (arena->holdings) {
    holding *held = arena->holdings;
    arena->holdings = held->next;
    held->release(held->resource);
    free(held);
  }
  free(arena);
}

/* A separate function, since at -O0 GCC warns about this macro's compound
 * literal in a function that calls setjmp. */
static bool give_up(kf_error *error) { return kf_out_of_memory(error); }

static bool attempt(kf_arena *arena, kf_job *job, void *data, kf_error *error) {
  if (setjmp(arena->out_of_memory))
    return give_up(error);
  return job(arena, data, error);
}

bool kf_arena_run(kf_job *job, void *data, kf_arena **kept, kf_error *error) {
  kf_arena *arena = calloc(1, sizeof *arena);
  if (!arena)
    return kf_out_of_memory(error);
  const kf_environment host = kf_hold_environment();
  const bool done = attempt(arena, job, data, error);
  kf_restore_environment(host);
  if (done && kept)
    *kept = arena;
  else
    kf_arena_free(arena);
  return done;
}

typedef struct nested_job {
  kf_arena *outer;
  kf_job *job;
  void *data;
} nested_job;

static bool run_nested(kf_arena *arena, void *data, kf_error *error) {
  const nested_job *nested = data;
  nested->outer->inner = arena;
  return nested->job(arena, nested->data, error);
}

bool kf_arena_run_within(kf_arena *outer, kf_job *job, void *data,
                         kf_error *error) {
  const bool done =
      kf_arena_run(run_nested, &(nested_job){outer, job, data}, NULL, error);
  outer->inner = NULL;
  return done;
}
