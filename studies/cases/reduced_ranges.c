#include "studies/cases/reduced_ranges.h"

#include "support/reason.h"
#include "support/text.h"
#include "support/units.h"

/* A mechanism that was reduced for a flow's cells has no range of phi for
 * unburnt gas, so that of its states is checked. */
static bool is_inside(const kf_outside *tally, const double *y, kf_error *why) {
  double T[2];
  double P[2];
  double phi[2];
  if (!kf_model_reduced_range(tally->model, T, P, phi))
    return true;
  const double own = kf_model_equivalence_ratio(tally->model, y);
  return kf_mechanism_check_mixture(tally->mechanism, tally->target, y, why) ==
             KF_OK &&
         ((own >= phi[0] && own <= phi[1]) ||
          kf_fail(why, KF_BAD_INPUT, "phi is %.4g, outside %g to %g", own,
                  phi[0], phi[1]));
}

void kf_tally_mixture(kf_outside *tally, const double *y) {
  kf_error why;
  tally->of++;
  if (!is_inside(tally, y, &why) && !tally->count++)
    tally->first = why;
}

void kf_warn_of_mixtures(const kf_arguments *arguments,
                         const kf_outside *tally) {
  const kf_reason where =
      tally->of > 1 ? kf_because(" at %lld of %lld points; at the first,",
                                 tally->count, tally->of)
                    : kf_because(":");
  if (tally->count)
    kf_print_warning(arguments,
                     "%s is run outside what it was reduced for, "
                     "so its error is unknown%s %s",
                     kf_file_name(kf_mechanism_file(tally->mechanism, 0)),
                     where.text, tally->first.message);
}

void kf_warn_of_cells_outside(const kf_arguments *arguments,
                              const kf_model *model, long long count) {
  double T[2];
  double P[2];
  double phi[2];
  kf_model_reduced_range(model, T, P, phi);
  if (count > 0)
    kf_print_warning(
        arguments,
        "the mechanism was reduced for %g to %g K, %.3g to %.4g atm and phi %g "
        "to %g, so its error is unknown for %lld state%s outside those ranges",
        T[0], T[1], P[0] / KF_ATMOSPHERE, P[1] / KF_ATMOSPHERE, phi[0], phi[1],
        count, count > 1 ? "s" : "");
}
