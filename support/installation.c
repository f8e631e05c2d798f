#include "support/installation.h"

#include "support/text.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>

const char *kf_beside_library(kf_arena *arena, const char *relative) {
  static const char landmark = 0;
  Dl_info library;
  char resolved[PATH_MAX];
  if (!dladdr(&landmark, &library) || !realpath(library.dli_fname, resolved))
    return relative;
  return kf_formatted(arena, "%.*s%s", (int)(kf_file_name(resolved) - resolved),
                      resolved, relative);
}
