/* A case's `volume`, `pressure-rise` and `heat-loss`. */
#pragma once

#include "studies/cases/case.h"

/* Fills those parts of c->run, which already has its end. */
bool kf_read_apparatus(kf_arena *arena, kf_case *c, kf_error *error);
