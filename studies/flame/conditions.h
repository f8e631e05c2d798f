/* Checks what the caller gives for one flame. */
#pragma once

#include "support/error.h"

#include <kinforge/flame.h>

bool kf_check_flame_conditions(const kf_model *model, kf_flame_type type,
                               const kf_flame_conditions *c, kf_error *error);
