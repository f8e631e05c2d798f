/* The term that turns a reactor at constant pressure into a stirred one.
 *
 * With a residence time tau, the feed supplies rho / tau times its enthalpy and
 * moles per kg. The outflow needs no term: it changes neither the composition
 * nor T, and the base's expansion already keeps the pressure.
 *
 * Every pressure would then have a steady state, and Newton's matrix would be
 * singular. So the term also relaxes P, and T if it is held, to the feed's.
 * That relaxation is zero on any true solution. */
#pragma once

#include "kernels/reactor/terms.h"

typedef struct kf_feed {
  int size; /* of y */
  const kf_real *molar_masses;
  bool isothermal;
  kf_real rate;      /* 1 / tau */
  kf_stored *state;  /* the feed's y */
  kf_stored *per_kg; /* its enthalpy, then each species' moles */
} kf_feed;

KF_INLINE kf_lane kf_pressure_over_feed(const kf_feed *feed,
                                        const kf_stored *y) {
  const int n = feed->size - 1;
  return kf_sum(y + 1, n) * KF_R * y[0] /
         (kf_sum(feed->state + 1, n) * KF_R * feed->state[0]);
}

KF_KERNEL void kf_add_inflow(void *data, const kf_lane *t, const kf_stored *y,
                             kf_exchange *exchange) {
  const kf_feed *feed = (const kf_feed *)data;
  const kf_lane mass_flow =
      feed->rate * kf_density(feed->molar_masses, y + 1, feed->size - 1);
  (void)t;
  for (int i = 0; i < feed->size; i++)
    exchange->supply[i] += mass_flow * feed->per_kg[i];
}

KF_KERNEL void kf_relax_to_feed(void *data, const kf_lane *t,
                                const kf_stored *y, kf_stored *dydt) {
  const kf_feed *feed = (const kf_feed *)data;
  const kf_lane shortfall = KF_C(1) - kf_pressure_over_feed(feed, y);
  (void)t;
  for (int i = 1; i < feed->size; i++)
    dydt[i] += feed->rate * feed->state[i] * shortfall;
  if (feed->isothermal)
    dydt[0] += feed->rate * (feed->state[0] - y[0]);
}

/* The inflow depends on y through the density, and the relaxation through P and
 * T. */
KF_KERNEL void kf_add_feed_jacobian(void *data, const kf_lane *t,
                                    const kf_stored *y, kf_terms *terms) {
  const kf_feed *feed = (const kf_feed *)data;
  const kf_product *by_density = kf_new_product(terms);
  const kf_product *by_P = kf_new_product(terms);
  const kf_product *by_T = kf_new_product(terms);
  const kf_lane density = kf_density(feed->molar_masses, y + 1, feed->size - 1);
  const kf_lane pressure = kf_pressure_over_feed(feed, y);
  const kf_lane M = kf_sum(y + 1, feed->size - 1);
  kf_exchange inflow = {by_density->u, kf_splat(KF_C(0))};
  kf_add_inflow(data, t, y, &inflow);
  kf_find_response(terms, y, by_density->u);
  by_density->u[0] /= density;
  by_P->v[0] = -pressure / y[0];
  for (int i = 1; i < feed->size; i++) {
    by_density->u[i] /= density;
    by_density->v[i] = kf_splat(feed->molar_masses[i - 1]);
    by_P->u[i] = feed->rate * feed->state[i];
    by_P->v[i] = -pressure / M;
  }
  by_T->u[0] = kf_splat(feed->isothermal ? feed->rate : KF_C(0));
  by_T->v[0] = kf_splat(KF_C(-1));
}

/* Newton's method does not notice a shift as small as this term's least, except
 * within about its square of blow-out. */
KF_INLINE kf_term kf_feed_term(kf_feed *feed) {
  const kf_term term = {feed,
                        false,
                        kf_add_inflow,
                        kf_relax_to_feed,
                        kf_add_feed_jacobian,
                        3,
                        feed->state,
                        KF_C(1e-4) * feed->rate};
  return term;
}
