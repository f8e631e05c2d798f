/* Words and numbers, as Fortran would read them. */
#include "generator/read/chemkin/parts.h"

#include "support/number.h"

#include <string.h>

static const char blanks[] = " \t";

kf_text_list kf_words_of(kf_arena *arena, const char *text) {
  kf_text_list words = {0};
  for (text += strspn(text, blanks); *text; text += strspn(text, blanks)) {
    const size_t length = strcspn(text, blanks);
    KF_APPEND(arena, words, kf_copy_span(arena, text, length));
    text += length;
  }
  return words;
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool kf_fortran_number(const char *text, double *value) {
  char usual[128];
  size_t length = 0;
  text += strspn(text, blanks);
  for (char before = ' '; *text && length + 2 < sizeof usual;
       before = *text++) {
    if ((*text == '+' || *text == '-') && (is_digit(before) || before == '.'))
      usual[length++] = 'e';
    const bool is_exponents_sign =
        *text == ' ' && strchr("eEdD", before) && is_digit(text[1]);
    usual[length++] = (char)(is_exponents_sign ? '+' : *text);
  }
  usual[length] = '\0';
  return !*text && kf_parse_number(kf_trim(usual), value);
}

bool kf_numbers_of(const kf_chemkin *c, kf_line line, const char *what,
                   kf_numbers *numbers) {
  char *text = kf_copy_text(c->arena, line.text);
  for (char *comma = text; (comma = strchr(comma, ',')); comma++)
    if (!is_digit(comma[1]))
      *comma = ' ';
  const kf_text_list words = kf_words_of(c->arena, text);
  for (int i = 0; i < words.count; i++) {
    double value = 0;
    if (!kf_fortran_number(words.items[i], &value))
      return kf_refuse(
          c->error, line.place, "%s needs numbers, but has \"%.60s\"%s", what,
          words.items[i],
          strchr(words.items[i], ',') ? "; write decimals with a point, and a "
                                        "blank after any other comma"
                                      : "");
    KF_APPEND(c->arena, *numbers, value);
  }
  return true;
}

const char *kf_after_closing_slash(const kf_chemkin *c, const char *end,
                                   const char *word, kf_place place) {
  if (*end)
    return end + 1;
  kf_warn(c->findings, place, NULL,
          "%.80s has no closing slash, so it is read to the end of the line",
          word);
  return end;
}

bool kf_looks_like_reaction(const char *text) {
  const char *start = text + strlen(text);
  for (int i = 0; i < 3; i++) {
    while (start > text && strchr(blanks, start[-1]))
      start--;
    const char *end = start;
    while (start > text && !strchr(blanks, start[-1]))
      start--;
    if (start == end ||
        strspn(start, "0123456789.,+-eEdD") < (size_t)(end - start) ||
        strcspn(start, "0123456789") >= (size_t)(end - start))
      return false;
  }
  return memchr(text, '=', (size_t)(start - text)) != NULL;
}
