/* Inside the library a function that can fail returns false, having filled in
 * a kf_error that is never NULL. */
#pragma once

#include "support/number.h"

#include <kinforge/status.h>

#include <stdbool.h>
#include <stddef.h>

/* Line 0 stands for the whole file, and a NULL file for no place at all. */
typedef struct kf_place {
  const char *file;
  int line;
} kf_place;

void kf_report(kf_error *error, kf_status status, kf_place place,
               const char *subject, const char *format, ...) KF_PRINTF(5, 6);

/* These are macros so that compilers and analysers see the false. */
#define kf_fail(error, status, ...)                                            \
  (kf_report(error, status, (kf_place){NULL, 0}, NULL, __VA_ARGS__), false)

#define kf_refuse(error, place, ...)                                           \
  (kf_report(error, KF_BAD_INPUT, place, NULL, __VA_ARGS__), false)

/* `which` is a kf_input. */
#define kf_refuse_input(error, which, ...)                                     \
  (kf_report(error, KF_BAD_INPUT, (kf_place){NULL, 0}, NULL, __VA_ARGS__),     \
   (error)->input = (which), false)

#define kf_out_of_memory(error) kf_fail(error, KF_NO_MEMORY, "out of memory")

/* Inserts what was being read, such as `species "OH"`, after the file and line
 * in the message. A message without a file stays as it is. Returns false. */
bool kf_add_subject(kf_error *error, const char *subject);

/* Ends a public call: hands a failure to the caller's error, which may be
 * NULL, and returns its status. */
kf_status kf_conclude(bool done, const kf_error *failure, kf_error *error);

/* Copies a caller's struct that starts with struct_size, which must be `size`.
 */
bool kf_copy_sized(void *ours, size_t size, const void *theirs,
                   const char *type, kf_error *error);
