/* Transport properties of dilute gases, as chapter 11 of Kee, Coltrin, Glarborg
 * and Zhu, Chemically Reacting Flow (2nd edition), gives them. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "generator/plan/collisions.h"

/* The potential between two molecules. */
typedef struct kf_encounter {
  double diameter, well_depth, reduced_dipole;
  kf_collision_table table;
} kf_encounter;

void kf_meet(const kf_transport *a, const kf_transport *b, kf_encounter *e);

/* M D sqrt(W), where M is the total concentration, D the binary diffusion
 * coefficient and W the reduced molar mass. It depends on T alone. */
double kf_pair_diffusivity(const kf_encounter *e, double T);

/* The heat capacity of rotation, over R. */
double kf_rotational_capacity(const kf_transport *t);

/* The rotational collision number at T is that at 298 K, times this at 298 K,
 * over this at T. */
double kf_relaxation_at(const kf_transport *t, double T);

typedef struct kf_pure_gas {
  double viscosity, conductivity;
} kf_pure_gas;

/* `e` is the potential between two molecules of this species. */
kf_pure_gas kf_pure_gas_at(const kf_species *species, const kf_encounter *e,
                           double T);
