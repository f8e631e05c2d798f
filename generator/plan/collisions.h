/* Collision integrals for the Stockmayer potential: the Lennard-Jones potential
 * plus a dipole-dipole term. */
#pragma once

enum { KF_TABULATED_TEMPERATURES = 37 };

/* Omega(2,2), and A = Omega(2,2) / Omega(1,1), for one reduced dipole moment at
 * every tabulated reduced temperature. */
typedef struct kf_collision_table {
  double omega22[KF_TABULATED_TEMPERATURES], A[KF_TABULATED_TEMPERATURES];
} kf_collision_table;

/* Reduced collision integrals: each is divided by its rigid-sphere value. */
typedef struct kf_collision_integrals {
  double omega11, omega22;
} kf_collision_integrals;

void kf_tabulate_collisions(double reduced_dipole, kf_collision_table *table);

kf_collision_integrals kf_collisions_at(const kf_collision_table *table,
                                        double reduced_T);
