/* Finding a name in a list, and helping with one that is not there. */
#pragma once

#include "support/error.h"

#define KF_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct kf_names {
  const char *const *items;
  int count;
} kf_names;

#define KF_NAMES(array) ((kf_names){array, KF_COUNT(array)})

/* The exact match's index, or -1. */
int kf_find_exact(kf_names names, const char *name);

/* The exact match, else the only one that ignores case, else -1. */
int kf_find_name(kf_names names, const char *name);

/* The name that a slip of the hand would most likely turn into this one, or
 * NULL. */
const char *kf_nearest(kf_names names, const char *name);

typedef struct kf_hint {
  char text[320];
} kf_hint;

/* The end of a message: `; did you mean "OH"?`, else the choices if they are
 * few, else nothing. */
kf_hint kf_suggest(kf_names names, const char *name);

/* kf_find_name, or a refusal such as `unknown reactor "x"; did you mean ...`.
 */
bool kf_choose(kf_names names, const char *name, const char *what,
               kf_place place, int *index, kf_error *error);
