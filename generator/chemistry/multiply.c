/* Multiplies a reaction's rate coefficient, by changing its parameters. */
#include "generator/chemistry/chemistry.h"

/* Both limits of a falloff are scaled, so its reduced pressure is unchanged. A
 * law ignores the fields of other laws. */
static void multiply_law(kf_rate_law *rate, double factor) {
  rate->fit.A *= factor;
  rate->low.A *= factor;
  for (int i = 0; i < rate->plog.count; i++)
    rate->plog.items[i].fit.A *= factor;
  if (rate->law == KF_CHEBYSHEV)
    rate->chebyshev.terms.items[0] += log10(factor);
}

void kf_multiply_rate(kf_reaction *reaction, double factor) {
  /* A law that is written in ln k cannot give 0, but Arrhenius's can. */
  if (factor == 0 && kf_is_table(reaction->rate.law)) {
    reaction->rate = (kf_rate_law){
        .law = reaction->has_third_body ? KF_THREE_BODY : KF_ARRHENIUS};
    reaction->colliders.count = 0;
  }
  multiply_law(&reaction->rate, factor);
  for (int i = 0; i < reaction->colliders.count; i++)
    multiply_law(&reaction->colliders.items[i].rate, factor);
}
