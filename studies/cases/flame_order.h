/* The order in which a case's flames are solved. */
#pragma once

#include "studies/cases/flame_case.h"

/* Lists every point, so that each differs from the last by one step in one of
 * T, P, phi and the inflow, however the case lists their values. */
size_t *kf_order_flames(kf_arena *arena, const kf_grid *grid,
                        const kf_flame_case *flame);
