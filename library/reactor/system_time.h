#pragma once

#include <kinforge/system.h>

/* Precedes each evaluation of a system by SUNDIALS or PETSc. */
static inline void kf_tell_time(const kf_system *system, double t) {
  if (system->set_time)
    system->set_time(system->data, t);
}
