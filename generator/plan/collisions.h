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

/* The ratios A*, B* and C*, at the same reduced temperatures. */
typedef struct kf_ratio_table {
  double A[KF_TABULATED_TEMPERATURES], B[KF_TABULATED_TEMPERATURES],
      C[KF_TABULATED_TEMPERATURES];
} kf_ratio_table;

void kf_tabulate_ratios(double reduced_dipole, kf_ratio_table *table);

double kf_tabulated_temperature(int row);
