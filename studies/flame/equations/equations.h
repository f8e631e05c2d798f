/* The residual and the Jacobian of a flame. */
#pragma once

#include "studies/flame/equations/discretisation.h"

/* For any grid of that many points. They last as long as the arena. */
kf_flame_equations *kf_create_equations(kf_arena *arena,
                                        const kf_flame_problem *problem,
                                        int points);

/* Call it again whenever the state's grid changes. */
void kf_use_state(kf_flame_equations *e, const kf_flame_state *state);

/* As in kf_bvp. Both also fill the tables of properties. */
void kf_flame_residual(kf_flame_equations *e, const double *u,
                       const double *dudt, double *residual);
void kf_flame_jacobian(kf_flame_equations *e, const double *u);

/* After kf_flame_jacobian: as for kf_find_groups, and multiplied by
 * `importance_factor`.
 */
void kf_weigh_species(const kf_flame_equations *e, double importance_factor,
                      double *importance);
