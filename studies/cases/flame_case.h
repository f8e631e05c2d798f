/* A case's `flame`, and the gases that feed it. */
#pragma once

#include "studies/cases/case.h"

/* How fast a gas enters. A free flame's has no values. */
typedef struct kf_inflow {
  kf_range values;
  bool is_mass_flux; /* in kg/(m^2 s); otherwise a velocity */
} kf_inflow;

/* The case's own grid holds the unburnt gas, or a counterflow's fuel. */
typedef struct kf_flame_case {
  kf_flame_settings settings;
  kf_inflow inflows[2]; /* of that gas, and of a counterflow's oxidizer */
  kf_grid oxidizer;
  double width;
  bool seeks_extinction;
  size_t count; /* the points are the grid's, for one inflow after another */
} kf_flame_case;

/* `root` has been read and overridden already. The use is KF_IN_FLAME, or
 * KF_IN_SENSITIVITY for one free flame. */
bool kf_read_flame_case(kf_arena *arena, const kf_arguments *arguments,
                        kf_node *root, kf_case_use use, kf_case *c,
                        kf_flame_case *flame, kf_error *error);

/* The part of that which reads `flame` itself, without the inlets. It checks
 * that the mechanism has transport data. */
bool kf_read_flame_settings(kf_arena *arena, kf_case *c, kf_flame_case *flame,
                            kf_error *error);

/* The inflow that has a range, if either has. */
static inline const kf_inflow *kf_ranging_inflow(const kf_flame_case *flame) {
  return &flame->inflows[flame->inflows[1].values.count >
                         flame->inflows[0].values.count];
}
