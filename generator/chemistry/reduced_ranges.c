#include "generator/chemistry/reduced_ranges.h"

#include "support/reason.h"
#include "support/units.h"

#include <kinforge/model.h>

/* The ranges are written with few digits. */
static const double relative_margin = 1e-3;

static bool is_within(double value, const double ends[2]) {
  return value >= (1 - relative_margin) * ends[0] &&
         value <= (1 + relative_margin) * ends[1];
}

static kf_reason outside(const char *name, double value, const double ends[2],
                         double unit, const char *suffix) {
  if (ends[0] == ends[1])
    return kf_because("%.80s is %.4g%s, not %.4g%s", name, value / unit, suffix,
                      ends[0] / unit, suffix);
  return kf_because("%.80s is %.4g%s, outside %.4g to %.4g%s", name,
                    value / unit, suffix, ends[0] / unit, ends[1] / unit,
                    suffix);
}

/* As a case means it: the oxygen that the fuels need, over that which the
 * oxidizers have to spare. */
static double unburnt_phi(const kf_chemistry *chemistry, const double *C) {
  double demand = 0;
  double supply = 0;
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_oxygen oxygen = kf_oxygen_of(chemistry, i);
    demand += C[i] * fmax(oxygen.needed - oxygen.held, 0);
    supply += C[i] * fmax(oxygen.held - oxygen.needed, 0);
  }
  return demand > 0 ? demand / supply : 0;
}

/* Dry air, and plain O2 with N2, differ by 0.01 in their inert species and by
 * 0.3% in their O2. But a little of another fuel or oxidizer can change much.
 */
static bool is_near(const kf_chemistry *chemistry, int species, double X,
                    const double ends[2]) {
  const kf_oxygen oxygen = kf_oxygen_of(chemistry, species);
  const double margin =
      oxygen.needed == oxygen.held ? 0.02 : 0.02 * X + KF_TRACE_FRACTION;
  return X >= ends[0] - margin && X <= ends[1] + margin;
}

static kf_reason compare_fractions(const kf_chemistry *chemistry,
                                   const kf_recorded_target *target,
                                   const double *C, double total) {
  for (int i = 0; i < chemistry->species.count; i++) {
    const char *name = chemistry->species_names.items[i];
    const double *ends = (const double[]){0, 0};
    for (int k = 0; k < target->fractions.count; k++)
      if (kf_same(target->fractions.items[k].species, name))
        ends = target->fractions.items[k].X;
    const double X = C[i] / total;
    if (!is_near(chemistry, i, X, ends))
      return outside(kf_because("X_%.70s", name).text, X, ends, 1, "");
  }
  return KF_NO_REASON;
}

/* Says what lies outside the target's ranges, if anything does. */
static kf_reason compare(const kf_chemistry *chemistry,
                         const kf_recorded_target *target, const double *y) {
  const kf_gas_ranges *ranges = &target->ranges;
  const double phi = unburnt_phi(chemistry, y + 1);
  double total = 0;
  for (int i = 0; i < chemistry->species.count; i++)
    total += y[1 + i];
  const double P = total * KF_GAS_CONSTANT * y[0];
  if (!is_within(y[0], ranges->T))
    return outside("T", y[0], ranges->T, 1, " K");
  if (!is_within(P, ranges->P))
    return outside("P", P, ranges->P, KF_ATMOSPHERE, " atm");
  if (ranges->has_phi && !is_within(phi, ranges->phi))
    return outside("phi", phi, ranges->phi, 1, "");
  return target->fractions.count
             ? compare_fractions(chemistry, target, y + 1, total)
             : KF_NO_REASON;
}

/* A flow's cells may hold any kind of burning. */
static bool serves(const kf_recorded_target *target, const char *name) {
  return !name || kf_same(target->name, name) ||
         kf_same(target->name, KF_CELLS_TARGET);
}

bool kf_check_mixture(const kf_chemistry *chemistry, const char *name,
                      const double *y, kf_error *error) {
  const kf_reduction_record *record = chemistry->reduction;
  kf_reason first = KF_NO_REASON;
  if (!record)
    return true;
  for (int i = 0; i < record->targets.count; i++) {
    if (!serves(&record->targets.items[i], name))
      continue;
    const kf_reason reason = compare(chemistry, &record->targets.items[i], y);
    if (!*reason.text)
      return true;
    first = *first.text ? first : reason;
  }
  if (!*first.text)
    first = kf_because("%.80s was not among its targets", name);
  return kf_fail(error, KF_BAD_INPUT, "%s", first.text);
}
