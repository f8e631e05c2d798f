/* Finds the temperature range in which 1/Kc can be computed as a product of
 * per-species exponentials. In cold gas, and far above the range of the thermo
 * fits, that product overflows. */
#include "generator/plan/plan.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/thermo/thermo.h"

/* A double overflows at e^709. The margin covers temperatures between those
 * that are scanned. */
static const double largest_exponent = 620;
static const double scan_ratio = 1.02;

/* No partial product can overflow or underflow if the product of all factors
 * above 1 does not, and neither does that of all factors below 1. */
static bool reaction_is_safe(const kf_tables *m, int row, const double *log_e) {
  const kf_shape shape = m->shapes[row];
  const kf_offset *species = m->term_species + m->reactions[row].term;
  double large = 0;
  double small = 0;
  for (int i = 0; i < shape.reactants + shape.products; i++) {
    const double x =
        (i < shape.reactants ? -1 : 1) * log_e[species[i] / KF_OFFSET_UNIT];
    large += x > 0 ? x : 0;
    small += x < 0 ? x : 0;
  }
  return large < largest_exponent && small > -largest_exponent;
}

static bool is_safe(const kf_tables *m, double T, double *log_e) {
  kf_chebyshev series;
  const kf_powers powers = kf_thermo_at(m, T, &series);
  const double log_volume = kf_log_volume(m, powers.log_T);
  for (int i = 0; i < m->species_count; i++) {
    log_e[i] = kf_log_e(kf_species_thermo(m, i, &powers, &series), log_volume);
    if (!(fabs(log_e[i]) < largest_exponent))
      return false;
  }
  for (int i = 0; i < m->plain_count; i++)
    if (m->shapes[i].reversible && !reaction_is_safe(m, i, log_e))
      return false;
  return true;
}

static double scan(const kf_tables *m, double T, double ratio, double *log_e) {
  while (T > 10 && T < 1e5 && is_safe(m, T * ratio, log_e))
    T *= ratio;
  return T;
}

void kf_plan_safe_temperatures(kf_arena *arena, kf_plan *plan) {
  const double start = 1500;
  kf_tables *m = &plan->tables;
  double *log_e = KF_NEW(arena, double, m->species_count);
  if (plan->folds) {
    m->T_most = 1e30; /* 1/Kc always comes from the sum of Gibbs energies */
    return;
  }
  if (!is_safe(m, start, log_e))
    return; /* the range stays empty, so no temperature uses the product */
  m->T_least = ceil(scan(m, start, 1 / scan_ratio, log_e));
  m->T_most = floor(scan(m, start, scan_ratio, log_e));
}
