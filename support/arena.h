/* Memory that is freed all at once.
 *
 * Allocation never returns NULL. When memory runs out, it jumps back to the
 * enclosing kf_arena_run, which fails. So a job must register with
 * kf_arena_defer any other resource that it holds across an allocation, such as
 * an open file. */
#pragma once

#include "support/error.h"

typedef struct kf_arena kf_arena;
typedef bool kf_job(kf_arena *arena, void *data, kf_error *error);

/* Runs a job in a new arena, and in the default floating-point environment. If
 * the job succeeds and `kept` is not NULL, the caller takes the arena over;
 * otherwise it is freed. */
bool kf_arena_run(kf_job *job, void *data, kf_arena **kept, kf_error *error);

/* The same, for a job that also allocates from an outer arena. If that runs
 * out, it is this call that fails, so the job's own arena is still freed. */
bool kf_arena_run_within(kf_arena *outer, kf_job *job, void *data,
                         kf_error *error);

void kf_arena_free(kf_arena *arena);

/* Ends the job as a failed kf_allocate does. Call it when another library runs
 * out of memory, so that no caller mistakes the failure for bad input. */
_Noreturn void kf_run_out(kf_arena *arena);

/* Has release(resource) called when the arena is freed. Resources are released
 * in reverse order. */
void kf_arena_defer(kf_arena *arena, void (*release)(void *), void *resource);

/* Zeroed, and aligned for any vector. */
void *kf_allocate(kf_arena *arena, size_t count, size_t size)
    __attribute__((returns_nonnull));

#define KF_NEW(arena, type, count)                                             \
  ((type *)kf_allocate(arena, (size_t)(count), sizeof(type)))

char *kf_copy_span(kf_arena *arena, const char *text, size_t length);
char *kf_copy_text(kf_arena *arena, const char *text);

/* A growing array, empty when zeroed. Growing moves its items. */
#define KF_LIST(type)                                                          \
  struct {                                                                     \
    type *items;                                                               \
    int count, capacity;                                                       \
  }

void *kf_make_room(kf_arena *arena, void *items, int count, int *capacity,
                   size_t size) __attribute__((returns_nonnull));

#define KF_APPEND(arena, list, ...)                                            \
  do {                                                                         \
    (list).items = kf_make_room(arena, (list).items, (list).count,             \
                                &(list).capacity, sizeof(*(list).items));      \
    (list).items[(list).count] = __VA_ARGS__;                                  \
    (list).count++;                                                            \
  } while (0)

typedef KF_LIST(int) kf_int_list;
typedef KF_LIST(const char *) kf_text_list;

/* The paths of the files that the arena's job has read, which the job must not
 * overwrite. kf_lines_open records each file that it opens. */
void kf_note_input(kf_arena *arena, const char *path);
const kf_text_list *kf_inputs_of(const kf_arena *arena);
