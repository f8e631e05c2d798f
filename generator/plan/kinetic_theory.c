#include "generator/plan/kinetic_theory.h"

#include "generator/plan/own_thermo.h"
#include "support/units.h"

#include "kernels/transport/relaxation.h"

/* The energy of two dipoles at this distance, in kelvin. */
static double dipole_energy(double a, double b, double distance) {
  const double permittivity = 8.8541878128e-12;
  return a * b * KF_AVOGADRO /
         (4 * M_PI * permittivity * KF_R * pow(distance, 3));
}

/* A polar molecule induces a dipole in a nonpolar one, which deepens the
 * potential well and reduces the collision diameter. */
static void induce(const kf_transport *polar, const kf_transport *other,
                   kf_encounter *e) {
  const double xi =
      1 + other->polarizability / pow(other->diameter, 3) *
              dipole_energy(polar->dipole, polar->dipole, polar->diameter) /
              (4 * e->well_depth);
  e->diameter *= pow(xi, -1.0 / 6);
  e->well_depth *= xi * xi;
}

void kf_meet(const kf_transport *a, const kf_transport *b, kf_encounter *e) {
  e->diameter = (a->diameter + b->diameter) / 2;
  e->well_depth = sqrt(a->well_depth * b->well_depth);
  e->reduced_dipole =
      dipole_energy(a->dipole, b->dipole, e->diameter) / (2 * e->well_depth);
  kf_tabulate_collisions(e->reduced_dipole, &e->table);
  if ((a->dipole > 0) != (b->dipole > 0))
    induce(a->dipole > 0 ? a : b, a->dipole > 0 ? b : a, e);
}

/* The rigid-sphere factor that viscosity and diffusion share. */
static double speed_over_area(const kf_encounter *e, double T) {
  return sqrt(M_PI * KF_R * T) /
         (16 * KF_AVOGADRO * M_PI * e->diameter * e->diameter);
}

double kf_pair_diffusivity(const kf_encounter *e, double T) {
  return 3 * M_SQRT2 * speed_over_area(e, T) /
         kf_collisions_at(&e->table, T / e->well_depth).omega11;
}

double kf_rotational_capacity(const kf_transport *t) {
  static const double capacities[] = {
      [KF_ATOM] = 0, [KF_LINEAR] = 1, [KF_NONLINEAR] = 1.5};
  return capacities[t->geometry];
}

double kf_relaxation_at(const kf_transport *t, double T) {
  return kf_parker(sqrt(t->well_depth / T));
}

/* The conductivity follows Mason and Monchick (1962), with separate
 * contributions from translation, rotation and vibration. Heat capacities are
 * divided by R. */
kf_pure_gas kf_pure_gas_at(const kf_species *species, const kf_encounter *e,
                           double T) {
  const kf_transport *t = &species->transport;
  const kf_collision_integrals omega =
      kf_collisions_at(&e->table, T / e->well_depth);
  const double viscosity =
      5 * sqrt(species->molar_mass) * speed_over_area(e, T) / omega.omega22;
  const double rotation = kf_rotational_capacity(t);
  const double vibration =
      kf_own_thermo(&species->thermo, T).cp_R - 2.5 - rotation;
  const double diffusion = 1.2 * omega.omega22 / omega.omega11; /* rho D / mu */
  const double collisions = t->rotational_relaxation *
                            kf_relaxation_at(t, 298) / kf_relaxation_at(t, T);
  const double exchange = (2.5 - diffusion) / (M_PI / 2 * collisions +
                                               5 * rotation / 3 + diffusion);
  const double carried = 2.5 * (1.5 - exchange * rotation) +
                         diffusion * ((1 + exchange) * rotation + vibration);
  return (kf_pure_gas){viscosity,
                       viscosity * KF_R / species->molar_mass * carried};
}
