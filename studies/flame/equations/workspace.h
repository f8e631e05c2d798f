/* The arrays of lanes for one group of points or faces. */
#pragma once

#include "studies/flame/equations/discretisation.h"
#include "studies/flame/linear/lanes.h"

#include "kernels/reactor/properties.h"
#include "kernels/transport/multicomponent.h"
#include "kernels/transport/transport.h"

typedef struct workspace {
  kf_lane trace; /* as in kf_call */
  const kf_flame_equations *e;
  const kf_tables *m;
  int n;
  ptrdiff_t pitch;
  ptrdiff_t T_at; /* where T's row starts in a table */
  kf_call call;
  kf_stored *y, *scratch, *Y;

  /* For each species at a face. A drift is a velocity times the density. */
  kf_stored *conductance, *drift, *flux;
  kf_stored *soret; /* the drift for each kelvin of rise across the face */
  kf_stored *fitted_conductance;
  kf_stored *by_carrier, *by_log_conductance; /* the flux's derivatives */

  kf_stored *multicomponent; /* the workspace of those kernels */
  size_t size;               /* in doubles */
} workspace;

KF_INLINE workspace lay_out(const kf_flame_equations *e, bool measuring) {
  const kf_tables *m = e->problem->model->tables;
  const int n = m->species_count;
  workspace w = {.e = e, .m = m, .n = n, .pitch = e->matrix.pitch};
  kf_arrays arrays = {(kf_stored *)(void *)e->lanes, 0};
  kf_stored **each[] = {&w.y,          &w.scratch,
                        &w.Y,          &w.conductance,
                        &w.drift,      &w.flux,
                        &w.soret,      &w.fitted_conductance,
                        &w.by_carrier, &w.by_log_conductance};
  w.T_at = n * w.pitch;
  for (size_t i = 0; i < sizeof each / sizeof *each; i++)
    *each[i] = kf_take(&arrays, measuring, n + 2);
  w.multicomponent = kf_take(&arrays, measuring,
                             e->problem->multicomponent || e->problem->soret
                                 ? (int)kf_multicomponent_work_size(m)
                                 : 0);
  w.call = kf_call_on(m, kf_base_of(KF_AT_CONSTANT_TEMPERATURE),
                      kf_take(&arrays, measuring, 0));
  w.size = arrays.used * KF_WIDTH + e->operations->work_size(m);
  return w;
}

/* Fills y from T and the mass fractions in Y. Returns the mean molar mass. */
KF_INLINE kf_lane find_state(const workspace *w, kf_lane T) {
  kf_lane moles = kf_splat(0);
  for (int k = 0; k < w->n; k++) {
    w->y[1 + k] = w->Y[k] * w->e->per_kg[k];
    moles += w->y[1 + k];
  }
  const kf_lane W = 1 / moles;
  w->y[0] = T;
  kf_scale(w->e->problem->P * W / (KF_R * T), w->y + 1, w->y + 1, w->n);
  return W;
}
