/* A dense block costs the cube of its order. So a large mechanism's unknowns
 * are split into groups, each with a block-tridiagonal LU of its own.
 *
 * The main group has the flow and every species that affects it. The other
 * groups hold trace species, which are solved for afterwards. Their effect on
 * earlier groups is left to Newton's next iteration. */
#pragma once

#include "studies/flame/linear/matrix.h"

typedef struct kf_coupling {
  double strength;
  int a, b;
} kf_coupling;

typedef struct kf_ranked {
  double importance;
  int species;
} kf_ranked;

typedef struct kf_groups {
  int count;
  int *starts, *members; /* by group, the main one first */

  /* Workspace. */
  kf_coupling *links;
  kf_ranked *ranking;
  int *parents, *sizes, *next, *places;
  double *diagonals;
} kf_groups;

void kf_create_groups(kf_arena *arena, const kf_flame_matrix *matrix,
                      kf_groups *groups);

/* A species whose importance is 1 or more joins the main group. That of any
 * other which has to join is raised to 1. */
void kf_find_groups(const kf_flame_matrix *matrix, double *importance,
                    kf_groups *groups);
