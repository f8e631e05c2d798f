/* Which species each reaction joins, and the parts that a reduction may remove.
 */
#pragma once

#include "support/arena.h"

#include <kinforge/mechanism.h>

/* A reaction's terms, as kf_mechanism_term gives them. */
typedef struct kf_term {
  int species;
  double coefficient;
} kf_term;

typedef KF_LIST(kf_term) kf_terms;

/* A part is a species, or else a group of reactions. The species come first.
 *
 * A group holds all the reactions among one set of species. So duplicates, of
 * which one may be negative, go together, as do a reaction and its reverse. */
typedef struct kf_network {
  int species, reactions, parts;
  kf_terms *terms; /* of each reaction */
  int *part_of;    /* each reaction's */
} kf_network;

kf_network kf_make_network(kf_arena *arena, const kf_mechanism *mechanism,
                           const kf_model *model);

/* `kept` has a flag for each part. This clears those of the species that cannot
 * form, and of the groups that lack a species. `formed` flags the species that
 * are there from the start, and is overwritten. */
void kf_drop_unreachable(const kf_network *network, bool *formed,
                         unsigned char *kept);
