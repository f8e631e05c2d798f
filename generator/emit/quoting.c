/* Keeps users' text from becoming code. */
#include "generator/emit/parts.h"

#include <string.h>

static bool is_printable(char c) { return c >= ' ' && c <= '~'; }

/* Pairs that would end or nest the comment, or open a trigraph. */
static bool needs_a_gap(char before, char c) {
  return (before == '*' && c == '/') || (before == '/' && c == '*') ||
         (before == '?' && c == '?');
}

const char *kf_comment_text(kf_arena *arena, const char *text) {
  kf_text safe = {.arena = arena};
  for (char before = ' '; *text; before = *text++) {
    if (needs_a_gap(before, *text))
      kf_put_char(&safe, ' ');
    kf_put_char(&safe,
                (char)(is_printable(*text) && *text != '\\' ? *text : '_'));
  }
  return kf_string(&safe);
}

const char *kf_string_literal(kf_arena *arena, const char *text) {
  kf_text literal = {.arena = arena};
  kf_put_char(&literal, '"');
  for (; *text; text++)
    if (is_printable(*text) && !strchr("\"\\?", *text))
      kf_put_char(&literal, *text);
    else
      kf_print(&literal, "\\%03o", (unsigned char)*text);
  kf_put_char(&literal, '"');
  return kf_string(&literal);
}
