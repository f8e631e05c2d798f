#include "generator/read/common/locate.h"

#include "support/formats/reading.h"
#include "support/installation.h"
#include "support/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool kf_locate_mechanism(kf_arena *arena, const char **path, kf_error *error) {
  const bool prefixed = kf_starts_with(*path, KF_SHIPPED_PREFIX);
  const char *name = *path + (prefixed ? strlen(KF_SHIPPED_PREFIX) : 0);
  if (strchr(name, '/') || (!prefixed && access(name, F_OK) == 0))
    return true;
  const char *folder = kf_beside_library(arena, KF_MECHANISMS_FROM_LIBRARY);
  char resolved[PATH_MAX];
  *path = kf_formatted(arena, "%s/%s",
                       realpath(folder, resolved) ? resolved : folder, name);
  return (*name && access(*path, F_OK) == 0) ||
         kf_refuse(error, ((kf_place){name, 0}),
                   "no such file, and not one of the shipped mechanisms "
                   "(" KF_SHIPPED_MECHANISMS ")");
}
