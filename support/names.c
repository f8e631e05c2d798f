#include "support/names.h"

#include "support/number.h"
#include "support/text.h"

#include <string.h>

enum { LONGEST_COMPARED = 63, MOST_LISTED = 12 };

int kf_find_exact(kf_names names, const char *name) {
  for (int i = 0; i < names.count; i++)
    if (kf_same(names.items[i], name))
      return i;
  return -1;
}

int kf_find_name(kf_names names, const char *name) {
  int found = kf_find_exact(names, name);
  if (found >= 0)
    return found;
  for (int i = 0; i < names.count; i++) {
    if (!kf_same_ignoring_case(names.items[i], name))
      continue;
    if (found >= 0)
      return -1;
    found = i;
  }
  return found;
}

static int least(int a, int b) { return a < b ? a : b; }

/* Folds together the characters that people mistake for each other. */
static char look_alike(char c) {
  return (char)(c == '0' ? 'o' : c == '_' ? '-' : kf_lower(c));
}

/* Levenshtein's distance, with a swap of neighbours counted as one edit. */
static int edit_distance(const char *a, const char *b) {
  const int rows = (int)strnlen(a, LONGEST_COMPARED);
  const int columns = (int)strnlen(b, LONGEST_COMPARED);
  int d[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
  d[rows][columns] = 0;
  for (int i = 0; i <= rows; i++)
    for (int j = 0; j <= columns; j++) {
      if (i == 0 || j == 0) {
        d[i][j] = i + j;
        continue;
      }
      const int differs = look_alike(a[i - 1]) != look_alike(b[j - 1]);
      d[i][j] =
          least(d[i - 1][j - 1] + differs, least(d[i - 1][j], d[i][j - 1]) + 1);
      if (i > 1 && j > 1 && look_alike(a[i - 1]) == look_alike(b[j - 2]) &&
          look_alike(a[i - 2]) == look_alike(b[j - 1]))
        d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
    }
  return d[rows][columns];
}

const char *kf_nearest(kf_names names, const char *name) {
  const char *best = NULL;
  const int length = (int)strnlen(name, LONGEST_COMPARED);
  int limit = least(length - 1, 1 + length / 4);
  for (int i = 0; i < names.count && limit >= 0; i++) {
    const int distance = edit_distance(name, names.items[i]);
    if (distance <= limit) {
      best = names.items[i];
      limit = distance - 1;
    }
  }
  return best;
}

kf_hint kf_suggest(kf_names names, const char *name) {
  kf_hint hint = {""};
  const char *best = kf_nearest(names, name);
  if (best)
    kf_format(hint.text, sizeof hint.text, "; did you mean \"%s\"?", best);
  if (best || names.count > MOST_LISTED)
    return hint;
  for (int i = 0; i < names.count; i++) {
    const size_t used = strlen(hint.text);
    kf_format(hint.text + used, sizeof hint.text - used, "%s%s",
              i ? ", " : "; the choices are ", names.items[i]);
  }
  return hint;
}

bool kf_choose(kf_names names, const char *name, const char *what,
               kf_place place, int *index, kf_error *error) {
  *index = kf_find_name(names, name);
  return *index >= 0 || kf_refuse(error, place, "unknown %s \"%.200s\"%s", what,
                                  name, kf_suggest(names, name).text);
}
