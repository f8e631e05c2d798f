/* The kernels that are built into the library, once per instruction set. */
#pragma once

#include "kernels/reactor/descriptor.h"

/* Sets a model's operations. Each is named for its number of lanes. */
void kf_bind_one_lane_2(struct kf_model *model);
void kf_bind_one_lane_4(struct kf_model *model);
void kf_bind_vector_2(struct kf_model *model);
void kf_bind_vector_4(struct kf_model *model);
void kf_bind_vector_8(struct kf_model *model);
void kf_bind_float_4(struct kf_model *model);
void kf_bind_float_8(struct kf_model *model);
void kf_bind_float_16(struct kf_model *model);
