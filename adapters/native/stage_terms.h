/* A model on four lanes with an apparatus's term, so that radau7's four stages
 * keep their lanes, each at its own time. */
#pragma once

#include "kernels/reactor/apparatus.h"
#include "kernels/reactor/descriptor.h"

/* In doubles. */
size_t kf_stage_terms_size(int unknowns);

/* Returns operations whose call is `block`, which must be aligned for any
 * vector. The base's call and the apparatus must outlive their use. */
const kf_operations *kf_start_stage_terms(void *block,
                                          const kf_operations *model,
                                          const kf_call *base,
                                          kf_apparatus *apparatus);
