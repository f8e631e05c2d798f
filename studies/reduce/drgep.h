/* Ranks species by the directed relation graph with error propagation (DRGEP),
 * of Pepiot-Desjardins and Pitsch. */
#pragma once

#include "studies/reduce/network.h"

#include <kinforge/reactor.h>

typedef struct kf_drgep kf_drgep;

/* The reactor is the parent's. `wanted` flags the species that must stay. */
kf_drgep *kf_make_drgep(kf_arena *arena, const kf_network *network,
                        kf_reactor *reactor, const bool *wanted);

/* Takes in the rates at one state. */
void kf_add_to_drgep(kf_drgep *drgep, const double *y);

/* Each species' importance, from 0 to 1: its largest at any state so far. */
const double *kf_importances(const kf_drgep *drgep);
