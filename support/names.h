/* Finds a name in a list, and suggests a correction for one that is missing. */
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

/* The index of the exact match, else of the only match if case is ignored, else
 * -1. */
int kf_find_name(kf_names names, const char *name);

/* The listed name of which `name` is most likely a misspelling, or NULL. */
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
