#include "support/installation.h"

#include "support/text.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *beside(kf_arena *arena, const char *file,
                          const char *relative) {
  char resolved[PATH_MAX];
  if (!realpath(file, resolved))
    return relative;
  return kf_path_beside(arena, resolved, relative);
}

#ifdef KF_STATIC_PREFIX

bool kf_is_static(void) { return true; }

const char *kf_beside_library(kf_arena *arena, const char *relative) {
  /* The prefix of a static program may have no lib/, so the leading ../ is
   * dropped. */
  const char *in_prefix = relative + strspn(relative, "./");
  const char *prefix = getenv("KINFORGE_PREFIX");
  if (prefix && *prefix)
    return kf_formatted(arena, "%s/%s", prefix, in_prefix);
  const char *near =
      beside(arena, "/proc/self/exe", kf_formatted(arena, "../%s", in_prefix));
  return access(near, F_OK) == 0
             ? near
             : kf_formatted(arena, "%s/%s", KF_STATIC_PREFIX, in_prefix);
}

#else

bool kf_is_static(void) { return false; }

const char *kf_beside_library(kf_arena *arena, const char *relative) {
  static const char landmark = 0;
  Dl_info library;
  return dladdr(&landmark, &library)
             ? beside(arena, library.dli_fname, relative)
             : relative;
}

#endif
