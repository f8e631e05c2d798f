/* What a reduction from a case and one from cells both read: the error, the
 * targets, the species to keep and the threads. */
#pragma once

#include "studies/reduce/reduction.h"

/* One entry of `targets`. */
typedef struct kf_wanted {
  const char *name;
  kf_place place;
  double allowed;
  kf_node *keys; /* its own map, or NULL */
} kf_wanted;

typedef KF_LIST(kf_wanted) kf_wanted_list;

/* Reads --error. */
bool kf_read_allowed_error(const kf_arguments *arguments, double *allowed,
                           kf_error *error);

/* Reads a case's `targets`, which may be NULL, as a name, a list or a map. */
bool kf_read_targets(kf_arena *arena, kf_node *targets, double allowed,
                     kf_wanted_list *list, kf_error *error);

/* Starts a reduction of this mechanism. It obeys --keep and --threads, and the
 * same keys of a case's root, which may be NULL. The arguments must outlive it.
 */
bool kf_start_reduction(kf_arena *arena, const kf_arguments *arguments,
                        kf_node *root, const kf_mechanism *mechanism,
                        const kf_model *model, kf_reduction *r,
                        kf_error *error);

/* Adds a species as a target, and so keeps it. */
void kf_add_species_target(kf_reduction *r, kf_simulation *simulation,
                           int species, double allowed);

/* Call it once the targets are known. */
void kf_choose_tolerances(kf_reduction *r);
