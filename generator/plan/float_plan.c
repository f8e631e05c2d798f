#include "generator/plan/float_plan.h"

#include <float.h>

/* In float, a rate coefficient is the exponential of a sum. Rounding each term
 * bounds the sum's error, and so the rate's relative error, by half of
 * FLT_EPSILON times the terms' magnitudes. These functions add those up. */

static double terms_of_exponent(kf_exponent x, double T) {
  return fabs(x.a) + fabs(x.b) * log(T) + fabs(x.Ta) / T + fabs(x.c) * T;
}

/* Of g / RT. */
static double terms_of_species(const kf_nasa7 *fit, double T) {
  const double *a = T > fit->T_mid ? fit->high : fit->low;
  double sum = fabs(a[0]) * (1 + log(T)) + fabs(a[5]) / T + fabs(a[6]);
  for (int i = 1; i < 5; i++)
    sum += fabs(a[i]) * pow(T, i) * (1.0 / i + 1.0 / (i + 1));
  return sum;
}

static double exponent_at(kf_exponent x, double T) {
  return x.a + x.b * log(T) - x.Ta / T;
}

static kf_exponent exponent_of(kf_plog_term term) {
  return (kf_exponent){term.log_A, term.b, term.Ta, 0};
}

/* A rate coefficient below exp(-100) cannot matter, however wrong it is. */
static double terms_if_it_matters(kf_exponent x, double T) {
  return exponent_at(x, T) < -100 ? 0 : terms_of_exponent(x, T);
}

static double terms_of_laws(const kf_plan *plan, double T) {
  double most = 0;
  for (int i = 0; i < plan->exponents.count; i++)
    if (plan->exponents.items[i].c == 0) /* not Troe's, which fade */
      most = fmax(most, terms_if_it_matters(plan->exponents.items[i], T));
  for (int i = 0; i < plan->folded.count; i++)
    most = fmax(most, terms_if_it_matters(plan->folded.items[i], T));
  for (int i = 0; i < plan->plog_terms.count; i++)
    most = fmax(most,
                terms_if_it_matters(exponent_of(plan->plog_terms.items[i]), T));
  return most;
}

static double terms_of_equilibria(const kf_tables *m, double T,
                                  double *species) {
  double most = 0;
  for (int i = 0; i < m->species_count; i++)
    species[i] = terms_of_species(&m->thermo[i], T);
  for (int row = 0; row < m->reaction_count; row++) {
    const kf_shape shape = m->shapes[row];
    const int first = m->reactions[row].term;
    double sum = 0;
    for (int i = 0; shape.reversible && i < shape.reactants + shape.products;
         i++)
      sum += m->term_coefficients[first + i] *
             species[m->term_species[first + i] / KF_OFFSET_UNIT];
    most = fmax(most, sum);
  }
  return most;
}

/* The terms are largest at one end of the range or the other. */
static double bound_rate_error(kf_arena *arena, const kf_plan *plan) {
  const double ends[] = {KF_COLDEST_IN_FLOAT, KF_HOTTEST_IN_FLOAT};
  double *species = KF_NEW(arena, double, plan->tables.species_count);
  double most = 0;
  for (int i = 0; i < 2; i++)
    most = fmax(most, terms_of_laws(plan, ends[i]) +
                          terms_of_equilibria(&plan->tables, ends[i], species));
  return 0.5 * (double)FLT_EPSILON * most;
}

/* No real rate coefficient comes near 1e18, but a fit that is extrapolated to
 * burnt gas can. */
static bool has_huge_rate(const kf_plan *plan) {
  const double T = 3000;
  double most = 0;
  for (int i = 0; i < plan->folded.count; i++)
    most = fmax(most, exponent_at(plan->folded.items[i], T));
  for (int i = 0; i < plan->plog_terms.count; i++)
    most = fmax(most, exponent_at(exponent_of(plan->plog_terms.items[i]), T));
  return most > log(1e18);
}

/* The bound above knows NASA's seven coefficients and the common rate laws. */
static bool has_bound(const kf_plan *plan) {
  const kf_mixture *mixture = &plan->tables.mixture;
  return !plan->folds && plan->reactions.count && !plan->ranges.count &&
         !plan->series.count && !plan->chebyshev_rates.count &&
         !plan->barriers.count && !plan->partners.count &&
         !mixture->has_order_below_one && mixture->element_count > 0 &&
         mixture->element_count <= KF_MOST_FLOAT_ELEMENTS;
}

kf_plan *kf_make_float_plan(kf_arena *arena, const kf_chemistry *chemistry,
                            const kf_plan *plan, kf_float_model *model) {
  if (!has_bound(plan))
    return NULL;
  kf_plan *folded = kf_fold_plan(arena, chemistry, plan);
  model->fails_in_burnt_gas = has_huge_rate(folded);
  model->rate_error = bound_rate_error(arena, folded);
  return model->rate_error < 1 ? folded : NULL;
}
