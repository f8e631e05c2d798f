#include "support/text.h"

#include "support/number.h"

#include <string.h>

void kf_reserve(kf_text *text, size_t more) {
  if (text->bytes && text->length + more < text->capacity)
    return;
  text->capacity = 2 * text->length + more + 1;
  char *moved = kf_allocate(text->arena, text->capacity, 1);
  if (text->bytes)
    memcpy(moved, text->bytes, text->length);
  text->bytes = moved;
}

void kf_put_span(kf_text *text, const char *bytes, size_t length) {
  kf_reserve(text, length);
  memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
}

void kf_put(kf_text *text, const char *string) {
  kf_put_span(text, string, strlen(string));
}

void kf_put_char(kf_text *text, char c) {
  kf_reserve(text, 1);
  text->bytes[text->length++] = c;
}

static void KF_PRINTF(2, 0)
    print(kf_text *text, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  const size_t length = (size_t)kf_vformat(NULL, 0, format, again);
  va_end(again);
  kf_reserve(text, length);
  kf_vformat(text->bytes + text->length, length + 1, format, arguments);
  text->length += length;
}

void kf_print(kf_text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print(text, format, arguments);
  va_end(arguments);
}

char *kf_string(kf_text *text) {
  kf_reserve(text, 0);
  text->bytes[text->length] = '\0';
  return text->bytes;
}

const char *kf_formatted(kf_arena *arena, const char *format, ...) {
  kf_text text = {.arena = arena};
  va_list arguments;
  va_start(arguments, format);
  print(&text, format, arguments);
  va_end(arguments);
  return kf_string(&text);
}

bool kf_same(const char *a, const char *b) { return strcmp(a, b) == 0; }

char kf_lower(char c) { return (char)(c >= 'A' && c <= 'Z' ? c + 32 : c); }

char kf_upper(char c) { return (char)(c >= 'a' && c <= 'z' ? c - 32 : c); }

bool kf_same_ignoring_case(const char *a, const char *b) {
  while (*a && kf_lower(*a) == kf_lower(*b)) {
    a++;
    b++;
  }
  return *a == *b;
}

bool kf_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool kf_is_word_character(char c) {
  return c == '_' || (c >= '0' && c <= '9') || kf_lower(c) != kf_upper(c);
}

char *kf_trim(char *text) {
  text += strspn(text, " \t");
  size_t length = strlen(text);
  while (length && strchr(" \t", text[length - 1]))
    text[--length] = '\0';
  return text;
}

const char *kf_file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

const char *kf_path_beside(kf_arena *arena, const char *file,
                           const char *name) {
  return kf_formatted(arena, "%.*s%s", (int)(kf_file_name(file) - file), file,
                      name);
}
