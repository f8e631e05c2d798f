/* Growing strings, and comparisons that ignore the host's locale. */
#pragma once

#include "support/arena.h"

/* Start one as {.arena = arena}. */
typedef struct kf_text {
  kf_arena *arena;
  char *bytes;
  size_t length, capacity;
} kf_text;

/* Makes room for this many more bytes. */
void kf_reserve(kf_text *text, size_t more);

void kf_put_span(kf_text *text, const char *bytes, size_t length);
void kf_put(kf_text *text, const char *string);
void kf_put_char(kf_text *text, char c);
void kf_print(kf_text *text, const char *format, ...) KF_PRINTF(2, 3);

/* The text so far, terminated. It moves when the text grows. */
char *kf_string(kf_text *text);

const char *kf_formatted(kf_arena *arena, const char *format, ...)
    KF_PRINTF(2, 3);

bool kf_same(const char *a, const char *b);
bool kf_same_ignoring_case(const char *a, const char *b);
bool kf_starts_with(const char *text, const char *prefix);
char kf_lower(char c);
char kf_upper(char c);

/* True for what a C identifier may hold. */
bool kf_is_word_character(char c);

/* Cuts blanks from both ends, in place. */
char *kf_trim(char *text);

/* What follows the last slash. */
const char *kf_file_name(const char *path);

/* The path of `name` in the directory that holds `file`. */
const char *kf_path_beside(kf_arena *arena, const char *file, const char *name);
