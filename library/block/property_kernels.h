/* A host's cells' properties, a cell to each vector lane. */
#pragma once

#include "library/block/host_cells.h"
#include "library/reactor/multicomponent_kernels.h"

#include "kernels/reactor/descriptor.h"

#include <kinforge/properties.h>

static inline bool kf_wants_transport(const kf_properties *wanted) {
  return wanted->viscosity.values || wanted->conductivity.values ||
         wanted->diffusion.values;
}

static inline bool kf_wants_thermal(const kf_properties *wanted) {
  return wanted->multicomponent_conductivity.values ||
         wanted->thermal_diffusion.values;
}

static inline bool kf_wants_multicomponent(const kf_properties *wanted) {
  return kf_wants_thermal(wanted) || wanted->multicomponent_diffusion.values;
}

static inline bool kf_wants_rates(const kf_properties *wanted) {
  return wanted->production_rates.values || wanted->heat_release.values ||
         wanted->time_scale.values;
}

/* One thread's part of a call. All strides are filled in. */
typedef struct kf_evaluation {
  const kf_model *model;
  const kf_operations *operations; /* the model's, of the kernels' width */
  const kf_cells *cells;
  const kf_properties *wanted;
  bool in_enthalpy;       /* as the cells' energy is */
  const double *per_kg;   /* 1 over each molar mass */
  double *lanes;          /* see kf_evaluation_size */
  long long extrapolated; /* out: how many cells so far */
} kf_evaluation;

/* In doubles: three arrays a little longer than y, then the workspace. For
 * multicomponent transport, one more array and its own work follow. */
static inline size_t kf_evaluation_size(const kf_model *model,
                                        const kf_operations *operations,
                                        const kf_properties *wanted) {
  const int width = operations->width;
  return 3 * ((size_t)model->species_count + 2) * (size_t)width +
         operations->work_size(model->tables) +
         (kf_wants_multicomponent(wanted)
              ? kf_multicomponent_on(width)->work_size(model->tables)
              : 0);
}

/* Returns a bit for each lane that fails. If any does, nothing is written. */
typedef unsigned kf_group_evaluator(kf_evaluation *evaluation,
                                    const kf_cell_group *group);

/* Each is named for its number of lanes. */
kf_group_evaluator kf_evaluate_group_1, kf_evaluate_group_2,
    kf_evaluate_group_4, kf_evaluate_group_8;
