/* A model's operations on these lanes, for the library's steppers. */
#pragma once

#include "bordered_solve.h"
#include "descriptor.h"
#include "jacobian.h"
#include "source_list.h"

static const kf_operations kf_stepper_operations = {
    KF_WIDTH,  kf_work_size, kf_source,  kf_linearise,        kf_dense_jacobian,
    kf_factor, kf_solve,     kf_project, kf_determinant_sign, kf_source_list};
