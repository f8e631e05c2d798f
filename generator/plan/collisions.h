/* Collision integrals for the Stockmayer potential, which is Lennard-Jones's
 * with two dipoles added. */
#pragma once

enum { KF_TABULATED_TEMPERATURES = 37 };

/* Those of one reduced dipole moment, at every tabulated temperature. */
typedef struct kf_collision_table {
  double omega22[KF_TABULATED_TEMPERATURES], A[KF_TABULATED_TEMPERATURES];
} kf_collision_table;

/* Over their values for rigid spheres. */
typedef struct kf_collision_integrals {
  double omega11, omega22;
} kf_collision_integrals;

void kf_tabulate_collisions(double reduced_dipole, kf_collision_table *table);

kf_collision_integrals kf_collisions_at(const kf_collision_table *table,
                                        double reduced_T);
