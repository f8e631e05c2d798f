/* Models made at run time. Each owns the arena that it is made in. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "kernels/reactor/descriptor.h"

/* Binds a plan to the library's own kernels. */
bool kf_bind_model(kf_arena *arena, const kf_chemistry *chemistry,
                   const char *instructions, const struct kf_model **model,
                   kf_error *error);

/* The model's operations on exactly four lanes, or NULL if it has fewer. */
const kf_operations *kf_four_lanes_of(const struct kf_model *model);

/* Opens compiled generated code, which must come from this chemistry unless
 * that is NULL. */
bool kf_open_model(kf_arena *arena, const kf_chemistry *chemistry,
                   const char *library, const struct kf_model **model,
                   kf_error *error);
