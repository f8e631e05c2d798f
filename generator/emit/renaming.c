#include "generator/emit/renaming.h"

#include <string.h>

static size_t literal_length(const char *text) {
  size_t length = 1;
  while (text[length] && text[length] != '"')
    length += text[length] == '\\' ? 2 : 1;
  return length + (text[length] != '\0');
}

/* The length of the comment, string or identifier that starts here, or else 1.
 */
static size_t token_length(const char *text) {
  const char *end = kf_starts_with(text, "/*") ? strstr(text + 2, "*/") : NULL;
  if (end)
    return (size_t)(end + 2 - text);
  if (*text == '"')
    return literal_length(text);
  size_t length = 0;
  while (kf_is_word_character(text[length]))
    length++;
  return length ? length : 1;
}

static bool is_kernel_name(const char *token) {
  return kf_starts_with(token, "kf_") || kf_starts_with(token, "KF_");
}

kf_text_list kf_new_kernel_names(kf_arena *arena, const char *code,
                                 kf_dictionary *seen) {
  kf_text_list names = {0};
  for (; *code; code += token_length(code)) {
    int *index =
        is_kernel_name(code) ? kf_enter(seen, code, token_length(code)) : NULL;
    if (index && *index < 0) {
      *index = 0;
      KF_APPEND(arena, names, kf_copy_span(arena, code, token_length(code)));
    }
  }
  return names;
}

void kf_put_renamed(kf_text *out, const char *code, const char *lower,
                    const char *upper, kf_dictionary *kept) {
  while (*code) {
    const size_t length = token_length(code);
    const size_t prefix =
        is_kernel_name(code) && !(kept && *kf_enter(kept, code, length) >= 0)
            ? 2
            : 0;
    if (prefix)
      kf_put(out, *code == 'k' ? lower : upper);
    kf_put_span(out, code + prefix, length - prefix);
    code += length;
  }
}
