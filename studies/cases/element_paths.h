/* The net flow of one element's atoms from species to species. */
#pragma once

#include "studies/cases/extents.h"

enum { KF_NO_PARTNER = -1, KF_MOST_PARTNERS = 3 };

typedef struct kf_path {
  int from, to;
  double amount; /* of atoms, in the extents' units */
  double share;  /* of all the paths that leave `from` */

  /* What `from` reacts with, for each that carries a tenth of the path. The
   * first carries the most. */
  int partners[KF_MOST_PARTNERS];
  int partner_count;
} kf_path;

typedef KF_LIST(kf_path) kf_paths;

/* The largest comes first. docs/paths.md gives the rule that pairs reactants
 * with products. */
kf_paths kf_find_paths(kf_arena *arena, const kf_case *c,
                       const kf_extents *extents, const char *element);
