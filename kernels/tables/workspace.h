/* The kernels' work arrays, laid out in one block that the caller provides. */
#pragma once

#include "kernels/lanes/arrays.h"
#include "kernels/tables/tables.h"

/* The element at an offset. x86 addressing scales an index by at most 8 bytes,
 * which is less than a vector. So the innermost loops use offsets that are
 * already multiplied by KF_OFFSET_UNIT. */
KF_INLINE kf_stored *kf_at(kf_stored *values, kf_offset offset) {
  const ptrdiff_t scale = sizeof(kf_stored) / KF_OFFSET_UNIT;
  return sizeof(kf_stored) % KF_OFFSET_UNIT
             ? values + offset / KF_OFFSET_UNIT
             : (kf_stored *)(void *)((char *)values + offset * scale);
}

/* The gas being evaluated. */
typedef struct kf_gas {
  kf_lane T, log_T, inverse_T;
  kf_lane M;       /* the total concentration */
  kf_lane trace;   /* as in kf_call, or 0 */
  kf_mask extreme; /* T is outside T_least to T_most: see kf_tables */
  const kf_real *multipliers; /* as in kf_call */
} kf_gas;

/* A reactor's scalars at the state of the last Jacobian. E and c are the molar
 * energies and heat capacities in the reactor's energy equation, divided by
 * R. */
typedef struct kf_point {
  kf_stored T, M;
  kf_stored f;                  /* dT/dt */
  kf_stored moles;              /* the sum of all production rates */
  kf_stored expansion;          /* the volume's relative growth rate, in 1/s */
  kf_stored inverse_capacity;   /* 1 / sum(c C), or 0 if T is held */
  kf_stored energy;             /* sum(E C) */
  kf_stored heating_derivative; /* sum(c wdot) + f sum(C dc/dT) */
} kf_point;

/* The 3 x 3 system for the unknowns that border the species block: M, T and the
 * expansion rate. */
typedef struct kf_border {
  kf_stored inverse[3][3];
  kf_stored determinant;
} kf_border;

typedef struct kf_work {
  kf_stored *block; /* holds all the arrays below */

  /* Rewritten by every evaluation. */
  kf_stored *C, *wdot, *u_RT, *cv_R;
  kf_stored *floors; /* see kf_plain_product */
  kf_stored *log_e, *e,
      *inverse_e;         /* e = exp(g / RT) RT / p_ref, per species */
  kf_stored *k, *dlnk_dT; /* per slot; k lies directly after e */
  kf_stored *dk_dM, *dk_dcolliders;     /* per dependent slot */
  kf_stored *falloff_logs, *broadening; /* two and one per dependent slot */
  kf_stored *dk_dpartners;
  kf_stored *third_bodies;
  kf_stored
      *imbalance; /* per reaction: its rate of progress over its coefficient */
  kf_stored
      *folded; /* per reaction, in float: the logarithm taken out of its k */
  kf_stored *term_derivatives;

  /* The last Jacobian, which stays valid until the next is computed. */
  kf_point *point;
  kf_stored *dwdot_dC, *dwdot_dT, *dwdot_dM;
  kf_stored *point_C, *point_E, *point_c;

  /* The Jacobian's LU factors. */
  kf_border *border;
  kf_stored *lower, *upper, *inverse_pivots;
  kf_stored *row,
      *tail; /* adjacent, since a row may span both: see kf_factor_species */

  /* These are in the order of elimination. */
  kf_stored *responses; /* of the species to each of the border's unknowns */
  kf_stored *heat_row;  /* the species' coefficients in the border's T row */

  kf_stored *scratch; /* twice the length of y */
  size_t size;        /* of the whole block, in lanes */
} kf_work;

#if KF_HAS(SHARED_CELL)
/* One more species, which pads every plain reaction to three molecules a side.
 */
enum { KF_PADDING_SPECIES = 1 };

/* The block of threads keeps the Jacobian's species block and the factors
 * itself. */
KF_INLINE void kf_lay_out_matrices(const kf_tables *m, kf_work *w,
                                   kf_arrays *arrays, bool measuring) {
  (void)m, (void)w, (void)arrays, (void)measuring;
}
#else
enum { KF_PADDING_SPECIES = 0 };

KF_INLINE void kf_lay_out_matrices(const kf_tables *m, kf_work *w,
                                   kf_arrays *arrays, bool measuring) {
  const int n = m->species_count;
  w->dwdot_dC = kf_take(arrays, measuring, m->jacobian.starts[n]);
  w->border = (kf_border *)kf_take(arrays, measuring,
                                   sizeof(kf_border) / sizeof(kf_stored));
  w->lower = kf_take(arrays, measuring, m->lu.lower.starts[n]);
  w->upper = kf_take(arrays, measuring, m->lu.upper.starts[m->lu.head]);
  w->inverse_pivots = kf_take(arrays, measuring, n);
  w->row = kf_take(arrays, measuring, m->lu.head);
  w->tail = kf_take(arrays, measuring, m->lu.tail * m->lu.tail);
  w->heat_row = kf_take(arrays, measuring, n);
  w->responses = kf_take(arrays, measuring, 3 * n);
}
#endif

KF_INLINE kf_work kf_lay_out(const kf_tables *m, kf_stored *block,
                             bool measuring) {
  const int n = m->species_count;
  const int slots = m->exponent_count + m->dependent_count;
  const int padded = n + KF_PADDING_SPECIES;
  kf_arrays arrays = {block, 0};
  kf_work w;
  w.block = block;
  w.C = kf_take(&arrays, measuring, padded);
  w.floors = kf_take(&arrays, measuring, padded);
  w.wdot = kf_take(&arrays, measuring, n);
  w.u_RT = kf_take(&arrays, measuring, padded);
  w.cv_R = kf_take(&arrays, measuring, n);
  w.log_e = kf_take(&arrays, measuring, n);
  w.inverse_e = kf_take(&arrays, measuring, padded);
  w.e = kf_take(&arrays, measuring, padded);
  w.k = kf_take(&arrays, measuring, slots);
  w.third_bodies = kf_take(&arrays, measuring, m->third_body_count);
  w.falloff_logs = kf_take(&arrays, measuring, 2 * m->dependent_count);
  w.broadening = kf_take(&arrays, measuring, m->dependent_count);
  w.dlnk_dT = kf_take(&arrays, measuring, slots);
  w.dk_dM = kf_take(&arrays, measuring, m->dependent_count);
  w.dk_dcolliders = kf_take(&arrays, measuring, m->dependent_count);
  w.dk_dpartners = kf_take(&arrays, measuring, m->partner_count);
  w.imbalance = kf_take(&arrays, measuring, m->reaction_count);
  w.folded = kf_take(&arrays, measuring, KF_FOLDED ? m->reaction_count : 0);
  w.term_derivatives = kf_take(&arrays, measuring, m->most_terms);
  w.point = (kf_point *)kf_take(&arrays, measuring,
                                sizeof(kf_point) / sizeof(kf_stored));
  w.dwdot_dT = kf_take(&arrays, measuring, n);
  w.dwdot_dM = kf_take(&arrays, measuring, n);
  w.point_C = kf_take(&arrays, measuring, n);
  w.point_E = kf_take(&arrays, measuring, n);
  w.point_c = kf_take(&arrays, measuring, n);
  kf_lay_out_matrices(m, &w, &arrays, measuring);
  w.scratch = kf_take(&arrays, measuring, 2 * (n + 1));
  w.size = arrays.used;
  return w;
}

KF_INLINE kf_work kf_work_in(const kf_tables *m, kf_stored *block) {
  return kf_lay_out(m, block, false);
}
