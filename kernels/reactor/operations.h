/* A model's operations on these lanes, for the library's steppers. */
#pragma once

#include "kernels/reactor/bordered_solve.h"
#include "kernels/reactor/descriptor.h"
#include "kernels/reactor/jacobian.h"
#include "kernels/reactor/state_list.h"

static const kf_operations kf_stepper_operations = {
    .width = KF_WIDTH,
    .work_size = kf_work_size,
    .source = kf_source,
    .linearise = kf_linearise,
    .dense_jacobian = kf_dense_jacobian,
    .factor = kf_factor,
    .solve = kf_solve,
    .project = kf_project,
    .determinant_sign = kf_determinant_sign,
#if KF_HAS(TRANSPORT)
    .transport_list = kf_transport_list,
#endif
    .source_list = kf_source_list};
