/* Fits the results of kinetic theory with the polynomials of kf_transport_fits.
 * Pure-species properties use Cantera's form, temperatures and weights, so that
 * even the fitting errors agree with Cantera's. */
#include "generator/plan/plan.h"

#include "generator/plan/kinetic_theory.h"
#include "generator/plan/least_squares.h"
#include "generator/plan/multicomponent.h"
#include "kernels/lanes/lanes_one.h"

#include "kernels/lanes/arrays.h"

enum {
  TERMS = 5,
  POINTS = 50,
  PAIR_POINTS = 8,
  MOST_KINDS = 1000,
  MOST_NAMED = 12
};

typedef struct grid {
  int count;
  double T[POINTS], log_T[POINTS];
} grid;

/* The temperatures for the fits. They span the range that every species' thermo
 * covers, or 300 to 3000 K if that range is too narrow. */
static grid grid_of(const kf_chemistry *chemistry) {
  double low = 100;
  double high = 20000;
  kf_narrow_to_thermo(chemistry, &low, &high);
  const bool usable = high > 1.5 * low;
  grid g = {.count = POINTS};
  for (int i = 0; i < POINTS; i++) {
    const double share = (double)i / (POINTS - 1);
    g.T[i] = usable ? low + share * (high - low) : 300 + share * 2700;
    g.log_T[i] = log(g.T[i] / KF_TRANSPORT_T);
  }
  return g;
}

/* There are many species pairs, so each is fitted at few temperatures.
 * Chebyshev points in ln T keep the error even over the whole range. */
static grid thinned(const grid *whole) {
  const double low = whole->log_T[0];
  const double high = whole->log_T[whole->count - 1];
  grid g = {.count = PAIR_POINTS};
  for (int i = 0; i < g.count; i++) {
    g.log_T[i] = low + (high - low) * (1 - cos(M_PI * (i + 0.5) / g.count)) / 2;
    g.T[i] = KF_TRANSPORT_T * exp(g.log_T[i]);
  }
  return g;
}

/* Fits by least squares in the relative error. */
static kf_quartic fit(const grid *g, const double *values) {
  kf_quartic quartic;
  kf_fit_polynomial(g->count, g->log_T, values, true, TERMS, quartic.a);
  return quartic;
}

static kf_molecule fit_molecule(const grid *g, const kf_species *species,
                                int kind) {
  const double root_mass = sqrt(species->molar_mass);
  double viscosity[POINTS];
  double conductivity[POINTS];
  kf_encounter itself;
  kf_meet(&species->transport, &species->transport, &itself);
  for (int i = 0; i < g->count; i++) {
    const kf_pure_gas gas = kf_pure_gas_at(species, &itself, g->T[i]);
    viscosity[i] = sqrt(gas.viscosity / (root_mass * sqrt(g->T[i])));
    conductivity[i] = gas.conductivity / sqrt(g->T[i]);
  }
  return (kf_molecule){fit(g, viscosity), fit(g, conductivity), root_mass,
                       kind};
}

static kf_quartic fit_pair(const grid *g, const kf_encounter *encounter) {
  double resistance[POINTS];
  for (int i = 0; i < g->count; i++)
    resistance[i] = sqrt(8 * g->T[i]) / kf_pair_diffusivity(encounter, g->T[i]);
  return fit(g, resistance);
}

typedef KF_LIST(kf_transport) kind_list;

/* Returns the index of this set of Lennard-Jones data, and adds the set if it
 * is new. */
static int kind_of(kf_arena *arena, kind_list *kinds, const kf_transport *t) {
  for (int i = 0; i < kinds->count; i++) {
    const kf_transport *known = &kinds->items[i];
    if (known->diameter == t->diameter && known->well_depth == t->well_depth &&
        known->dipole == t->dipole &&
        known->polarizability == t->polarizability)
      return i;
  }
  KF_APPEND(arena, *kinds, *t);
  return kinds->count - 1;
}

/* A message that names the species without transport data, or NULL if there are
 * none. */
static const char *name_those_lacking(kf_arena *arena,
                                      const kf_chemistry *chemistry) {
  kf_text names = {.arena = arena};
  int count = 0;
  for (int i = 0; i < chemistry->species.count; i++)
    if (!kf_has_transport_data(&chemistry->species.items[i].transport) &&
        count++ < MOST_NAMED)
      kf_print(&names, "%s%.60s", count > 1 ? ", " : "",
               chemistry->species_names.items[i]);
  if (count > MOST_NAMED)
    kf_print(&names, " and %d more", count - MOST_NAMED);
  return count ? kf_formatted(
                     arena,
                     "%.80s has no transport data for %d of its %d species: %s",
                     kf_file_name(chemistry->path), count,
                     chemistry->species.count, kf_string(&names))
               : NULL;
}

static bool is_finite(kf_quartic quartic) {
  return isfinite(kf_sum(quartic.a, TERMS));
}

/* Returns an error message, or NULL on success. */
static const char *fit_all(kf_arena *arena, const kf_chemistry *chemistry,
                           kf_plan *plan) {
  const grid g = grid_of(chemistry);
  const grid few = thinned(&g);
  kind_list kinds = {0};
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_species *species = &chemistry->species.items[i];
    const kf_molecule molecule =
        fit_molecule(&g, species, kind_of(arena, &kinds, &species->transport));
    KF_APPEND(arena, plan->molecules, molecule);
    if (kinds.count > MOST_KINDS)
      return kf_formatted(
          arena,
          "transport takes at most %d different sets of Lennard-Jones data",
          MOST_KINDS);
    if (!is_finite(molecule.viscosity) || !is_finite(molecule.conductivity))
      return kf_formatted(
          arena, "the transport data of %.60s give no finite properties",
          chemistry->species_names.items[i]);
  }
  kf_numbers dipoles = {0};
  for (int a = 0; a < kinds.count; a++)
    for (int b = 0; b <= a; b++) {
      kf_encounter encounter;
      kf_meet(&kinds.items[a], &kinds.items[b], &encounter);
      KF_APPEND(arena, plan->pairs, fit_pair(&few, &encounter));
      kf_add_well(arena, &encounter, &dipoles, plan);
      if (!is_finite(plan->pairs.items[kf_pair_index(a, b)]))
        return "the transport data give no finite diffusion coefficients";
    }
  kf_plan_groups(arena, chemistry, kinds.count, plan);
  kf_plan_ratios(arena, &dipoles, g.T[0], g.T[POINTS - 1], plan);
  return NULL;
}

/* An error message if the phase's transport model is unsupported, or else
 * NULL. */
static const char *name_unsupported_model(kf_arena *arena,
                                          const kf_chemistry *chemistry) {
  const kf_transport_model model = chemistry->transport_model;
  kf_error fault;
  if (!model.unsupported)
    return NULL;
  kf_report(
      &fault, KF_BAD_INPUT,
      (kf_place){kf_file_name(model.place.file), model.place.line}, NULL,
      "the transport model \"%.60s\" is not supported; Kinforge has only "
      "mixture-averaged and multicomponent transport of a neutral, dilute gas",
      model.name);
  return kf_copy_text(arena, fault.message);
}

void kf_plan_transport(kf_arena *arena, const kf_chemistry *chemistry,
                       kf_plan *plan) {
  const char *fault = name_unsupported_model(arena, chemistry);
  fault = fault ? fault : name_those_lacking(arena, chemistry);
  plan->transport_fault = fault ? fault : fit_all(arena, chemistry, plan);
  plan->tables.transport.molecules = plan->molecules.items;
  plan->tables.transport.pairs = plan->pairs.items;
}
