#include "generator/chemistry/reduced_ranges.h"

#include "support/reason.h"
#include "support/units.h"

#include <kinforge/model.h>

/* Dry air and plain O2 with N2 differ by 0.01 in a mole fraction, and the
 * ranges are written with few digits. */
static const double fraction_margin = 0.02, relative_margin = 1e-3;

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
    if (X < ends[0] - fraction_margin || X > ends[1] + fraction_margin)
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

/* Of several targets, the message names one whose T suits, since that tells a
 * flame's ranges from an ignition's. */
bool kf_check_mixture(const kf_chemistry *chemistry, const double *y,
                      kf_error *error) {
  const kf_reduction_record *record = chemistry->reduction;
  if (!record)
    return true;
  const kf_recorded_target *nearest = record->targets.items;
  for (int i = 0; i < record->targets.count; i++) {
    const kf_recorded_target *target = &record->targets.items[i];
    if (!*compare(chemistry, target, y).text)
      return true;
    if (!is_within(y[0], nearest->ranges.T) &&
        is_within(y[0], target->ranges.T))
      nearest = target;
  }
  return kf_fail(error, KF_BAD_INPUT, "%s",
                 compare(chemistry, nearest, y).text);
}
