#include "support/yaml_text.h"

#include "support/names.h"

#include <string.h>

static bool can_be_plain(const char *text) {
  static const char *const reserved[] = {"true", "false", "yes", "no",  "on",
                                         "off",  "y",     "n",   "null"};
  if (kf_lower(*text) == kf_upper(*text) ||
      kf_find_name(KF_NAMES(reserved), text) >= 0 ||
      text[strlen(text) - 1] == ' ')
    return false;
  while (*text && (kf_is_word_character(*text) || strchr(" ()+-.<=>", *text)))
    text++;
  return !*text;
}

void kf_put_yaml_text(kf_text *out, const char *text) {
  if (can_be_plain(text)) {
    kf_put(out, text);
    return;
  }
  kf_put_char(out, '"');
  for (; *text; text++)
    if ((unsigned char)*text < ' ' || *text == 0x7f)
      kf_print(out, "\\x%02x", *text);
    else
      kf_print(out, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
  kf_put_char(out, '"');
}
