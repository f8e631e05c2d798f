#include "studies/equilibrium/components.h"

#include <float.h>
#include <math.h>

kf_components kf_make_components(kf_arena *arena, kf_elements elements) {
  const int n = elements.species_count;
  const kf_components c = {.elements = elements,
                           .in_model = KF_NEW(arena, int, n),
                           .initial = KF_NEW(arena, double, n),
                           .seeds = KF_NEW(arena, double, n),
                           .species = KF_NEW(arena, int, elements.count),
                           .nu = KF_NEW(arena, double, n *elements.count),
                           .totals = KF_NEW(arena, double, elements.count),
                           .work = KF_NEW(arena, double, elements.count)};
  /* Irrational ratios keep the seeds from cancelling in a total. */
  for (int i = 0; i < n; i++)
    c.seeds[i] = KF_SEED_AMOUNT * log(3.5 + i);
  return c;
}

/* Makes a species the j-th component, by a step of Gauss-Jordan elimination. A
 * coefficient that cancels must become exactly 0, or an abundant species would
 * swamp the balance of a trace. */
static void exchange(kf_components *c, int j, int species) {
  double *entering = c->work;
  for (int k = 0; k < c->count; k++)
    entering[k] = kf_nu_of(c, species)[k];
  for (int i = 0; i < c->species_count; i++) {
    double *nu = kf_nu_of(c, i);
    if (nu[j] == 0)
      continue;
    const double moles = nu[j] / entering[j];
    for (int k = 0; k < c->count; k++) {
      const double rest = nu[k] - moles * entering[k];
      nu[k] = fabs(rest) > 1e-10 * fabs(nu[k]) ? rest : 0;
    }
    nu[j] = moles;
  }
  c->species[j] = species;
}

/* A total that is only round-off counts as 0, so that phi = 1 leaves neither
 * fuel nor oxygen over. */
static void find_totals(kf_components *c) {
  for (int j = 0; j < c->count; j++) {
    double net = 0;
    double gross = 0;
    double seeded = 0;
    for (int i = 0; i < c->species_count; i++) {
      const double nu = kf_nu_of(c, i)[j];
      net += nu * c->initial[i];
      gross += fabs(nu * c->initial[i]);
      seeded += nu * c->seeds[i];
    }
    c->totals[j] = (fabs(net) > 8 * DBL_EPSILON * gross ? net : 0) + seeded;
  }
}

/* A neutral gas can still form ions, if they come with both signs. */
static bool is_absent(const double *atoms, const double *amounts, int count) {
  bool positive = false;
  bool negative = false;
  for (int i = 0; i < count; i++) {
    if (atoms[i] != 0 && amounts[i] > 0)
      return false;
    positive |= atoms[i] > 0;
    negative |= atoms[i] < 0;
  }
  return !(positive && negative);
}

static void list_species(kf_components *c, const double *amounts) {
  const kf_elements *e = &c->elements;
  const int n = e->species_count;
  double *absent = c->work;
  for (int k = 0; k < e->count; k++)
    absent[k] = is_absent(e->atoms + k * n, amounts, n);
  c->species_count = 0;
  for (int i = 0; i < n; i++) {
    double *nu = kf_nu_of(c, c->species_count);
    double missing_atoms = 0;
    for (int k = 0; k < e->count; k++) {
      nu[k] = e->atoms[k * n + i];
      missing_atoms += absent[k] * fabs(nu[k]);
    }
    c->in_model[c->species_count] = i;
    c->initial[c->species_count] = amounts[i];
    c->species_count += missing_atoms == 0;
  }
}

/* The species that has most, among those that hold component j; or -1. */
static int richest_holder(const kf_components *c, int j,
                          const double *amounts) {
  int best = -1;
  double most = -HUGE_VAL;
  for (int i = 0; i < c->species_count; i++)
    if (amounts[i] > most && kf_nu_of(c, i)[j] != 0) {
      most = amounts[i];
      best = i;
    }
  return best;
}

/* The elements are the first components, and species replace them in turn. An
 * element that is left in no species is absent, or follows from the others. */
void kf_start_components(kf_components *c, const double *amounts) {
  list_species(c, amounts);
  c->count = c->elements.count;
  for (int j = 0; j < c->count;) {
    const int species = richest_holder(c, j, c->initial);
    if (species >= 0) {
      exchange(c, j++, species);
      continue;
    }
    c->count--;
    for (int i = 0; i < c->species_count; i++)
      kf_nu_of(c, i)[j] = kf_nu_of(c, i)[c->count];
  }
  find_totals(c);
}

/* Replaces a component whose total is negative, if there is one. Taking the
 * first candidates, by Bland's rule, cannot lead round a cycle. */
static bool remove_negative_total(kf_components *c) {
  int leaving = -1;
  for (int j = 0; j < c->count; j++)
    if (c->totals[j] < 0 &&
        (leaving < 0 || c->species[j] < c->species[leaving]))
      leaving = j;
  for (int i = 0; leaving >= 0 && i < c->species_count; i++)
    if (kf_nu_of(c, i)[leaving] < 0) {
      exchange(c, leaving, i);
      return true;
    }
  return false;
}

/* A step of the simplex method: the species whose formation releases the most
 * Gibbs energy replaces the component that it uses up first. */
static bool lower_gibbs_energy(kf_components *c, const double *g) {
  double *potentials = c->work;
  for (int j = 0; j < c->count; j++)
    potentials[j] = g[c->species[j]];
  int entering = -1;
  double most_released = 1e-6;
  for (int i = 0; i < c->species_count; i++) {
    const double released = kf_sum_over_components(c, i, potentials) - g[i];
    if (released > most_released) {
      most_released = released;
      entering = i;
    }
  }
  int leaving = -1;
  double least_formed = HUGE_VAL;
  for (int j = 0; entering >= 0 && j < c->count; j++) {
    const double nu = kf_nu_of(c, entering)[j];
    if (nu > 0 && c->totals[j] / nu < least_formed) {
      least_formed = c->totals[j] / nu;
      leaving = j;
    }
  }
  if (leaving >= 0)
    exchange(c, leaving, entering);
  return leaving >= 0;
}

/* The result is only a first guess, so stopping early does no harm. */
void kf_choose_stable_components(kf_components *c, const double *g) {
  for (int left = 30 * c->count;
       left > 0 && (remove_negative_total(c) || lower_gibbs_energy(c, g));
       left--)
    find_totals(c);
}

/* Each exchange raises the product of the components' amounts, so this ends. */
void kf_choose_abundant_components(kf_components *c,
                                   const double *log_amounts) {
  bool changed = false;
  for (int j = 0, kept = 0; kept < c->count; j = (j + 1) % c->count) {
    const int species = richest_holder(c, j, log_amounts);
    kept++;
    if (species >= 0 && log_amounts[species] > log_amounts[c->species[j]] + 1) {
      exchange(c, j, species);
      changed = true;
      kept = 1;
    }
  }
  if (changed)
    find_totals(c);
}
