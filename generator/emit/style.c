#include "generator/emit/style.h"

#include "support/text.h"

/* The kernels own the prefix kf_. */
static bool is_reserved(const char *name) {
  return kf_lower(name[0]) == 'k' && kf_lower(name[1]) == 'f' &&
         (!name[2] || name[2] == '_');
}

bool kf_is_free_name(const char *name) {
  bool valid = kf_lower(*name) != kf_upper(*name) && !is_reserved(name);
  for (; *name; name++)
    valid = valid && kf_is_word_character(*name);
  return valid;
}
