/* The equations that are not balances of species or energy: continuity, the
 * sources of radial momentum, and the conditions at the inlets and the anchor.
 * They are few, so need no vector lanes. */
#pragma once

#include "studies/flame/equations/discretisation.h"

/* Fills the table u beyond the grid's ends. */
void kf_set_outside_gas(kf_flame_equations *e);

/* Each completes what the kernels have begun. */
void kf_add_flow_residual(kf_flame_equations *e, bool unsteady);
void kf_add_flow_jacobian(kf_flame_equations *e);
