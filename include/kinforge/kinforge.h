/* Kinforge: combustion chemistry for flow solvers.
 *
 * Units are K, Pa, kmol, kg, m, s and J throughout. No function exits, prints
 * or keeps global state. Freeing NULL is harmless, and every `error` argument
 * may be NULL. */
#ifndef KINFORGE_KINFORGE_H
#define KINFORGE_KINFORGE_H

#include <kinforge/block.h>
#include <kinforge/config.h>
#include <kinforge/equilibrium.h>
#include <kinforge/flame.h>
#include <kinforge/mechanism.h>
#include <kinforge/model.h>
#include <kinforge/properties.h>
#include <kinforge/reactor.h>
#include <kinforge/solver.h>
#include <kinforge/status.h>

#endif
