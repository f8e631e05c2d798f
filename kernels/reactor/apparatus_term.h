/* The term by which an apparatus acts on a reactor at constant volume. It
 * imposes the dilution, and supplies the work of compression less the heat that
 * the wall takes. */
#pragma once

#include "kernels/reactor/apparatus.h"
#include "kernels/reactor/terms.h"

/* The term is linear in these two. */
typedef struct kf_drive {
  kf_lane dilution;
  kf_lane cooling; /* in W/K for each m^3 of the present volume */
} kf_drive;

KF_INLINE kf_drive kf_drive_at(const kf_apparatus *a, size_t piece, kf_lane t) {
  kf_drive drive = {t, t};
  for (int lane = 0; lane < KF_WIDTH; lane++) {
    const kf_stroke stroke = kf_stroke_at(a, piece, KF_LANE(t, lane));
    KF_LANE(drive.dilution, lane) = stroke.dilution;
    KF_LANE(drive.cooling, lane) = a->heat_loss * stroke.density_ratio;
  }
  return drive;
}

/* In W/m^3. */
KF_INLINE kf_lane kf_heating_by(const kf_apparatus *a, KF_IN(kf_drive) drive,
                                const kf_stored *y) {
  return -drive.dilution * KF_R * y[0] * kf_sum(y + 1, a->size - 1) -
         drive.cooling * (y[0] - a->wall_temperature);
}

KF_KERNEL void kf_add_apparatus(void *data, const kf_lane *t,
                                const kf_stored *y, kf_exchange *exchange) {
  const kf_apparatus *a = (const kf_apparatus *)data;
  const kf_drive drive = kf_drive_at(a, a->piece, *t);
  exchange->dilution += drive.dilution;
  exchange->supply[0] += kf_heating_by(a, drive, y);
}

/* The response to heat is found by a difference. It takes a large supply, which
 * the round-off in the gas's own heat release cannot hide. */
KF_KERNEL void kf_add_apparatus_jacobian(void *data, const kf_lane *t,
                                         const kf_stored *y, kf_terms *terms) {
  const kf_apparatus *a = (const kf_apparatus *)data;
  const kf_drive drive = kf_drive_at(a, a->piece, *t);
  const kf_product *product = kf_new_product(terms);
  const kf_lane R_M = KF_R * kf_sum(y + 1, a->size - 1);
  const kf_lane supply = KF_C(1e9) * R_M * y[0];
  const kf_lane by_concentration = -drive.dilution * KF_R * y[0] / supply;
  product->u[0] = supply;
  kf_find_response(terms, y, product->u);
  product->v[0] = -(drive.dilution * R_M + drive.cooling) / supply;
  for (int i = 1; i < a->size; i++)
    product->v[i] = by_concentration;
}

KF_INLINE kf_term kf_apparatus_term(kf_apparatus *a) {
  const kf_term term = {a,
                        a->points || a->pressure_rise != 0,
                        kf_add_apparatus,
                        NULL,
                        kf_add_apparatus_jacobian,
                        1,
                        NULL,
                        0};
  return term;
}
