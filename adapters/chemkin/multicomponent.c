/* Multicomponent transport. The reactor's results are not laid out as CHEMKIN's
 * are, so they pass through an array on the heap. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/handle.h"
#include "adapters/chemkin/query.h"
#include "support/not_a_number.h"

#include <stdlib.h>

static bool find_thermal(const kf_ck_query *q, double *values) {
  if (!(*q->given.P > 0) ||
      kf_reactor_multicomponent(q->work->reactor, 1, kf_ck_reactor_state(q),
                                values, NULL, NULL) != KF_OK)
    return false;
  values[0] *= KF_CGS_CONDUCTIVITY;
  /* DT has the units of a viscosity. */
  kf_ck_scale(KF_CGS_VISCOSITY, values + 1, q->gas->species, values + 1);
  return true;
}

static bool find_matrix(const kf_ck_query *q, double *D) {
  if (!(*q->given.P > 0) ||
      kf_reactor_multicomponent(q->work->reactor, 1, kf_ck_reactor_state(q),
                                NULL, D, NULL) != KF_OK)
    return false;
  kf_ck_scale(KF_CGS_DIFFUSIVITY, D, q->gas->species * q->gas->species, D);
  return true;
}

/* Returns `count` values to be freed, or NULL on any failure. */
static double *answer(const double *rmcwrk,
                      bool (*evaluate)(const kf_ck_query *, double *),
                      kf_ck_state given, size_t count) {
  double *values = count ? malloc(count * sizeof *values) : NULL;
  if (!values)
    return NULL;
  kf_ck_answer(rmcwrk, (kf_ck_formula){evaluate, KF_CK_ONE}, 0, given, values);
  if (!isnan(values[0]))
    return values;
  free(values);
  return NULL;
}

void mcmcdt_(const double *P, const double *T, const double *X,
             const void *imcwrk, const double *rmcwrk, const void *ickwrk,
             const double *rckwrk, double *DT, double *conductivity) {
  const size_t n = (size_t)kf_ck_read_handle(rmcwrk).sizes.species;
  double *values = answer(rmcwrk, find_thermal,
                          (kf_ck_state){.P = P, .T = T, .X = X}, n + 1);
  (void)imcwrk, (void)ickwrk, (void)rckwrk;
  kf_fill_with_nan(DT, 1);
  *conductivity = values ? values[0] : (double)NAN;
  for (size_t k = 0; k < n; k++)
    DT[k] = values ? values[1 + k] : (double)NAN;
  free(values);
}

void mcmdif_(const double *P, const double *T, const double *X,
             const void *kdim, const void *imcwrk, const double *rmcwrk,
             double *D) {
  const kf_ck_sizes sizes = kf_ck_read_handle(rmcwrk).sizes;
  const int64_t n = sizes.species;
  const int64_t rows = kf_ck_get_integer(sizes.integer_bytes, kdim, 0);
  double *values =
      rows < n ? NULL
               : answer(rmcwrk, find_matrix,
                        (kf_ck_state){.P = P, .T = T, .X = X}, (size_t)(n * n));
  (void)imcwrk;
  kf_fill_with_nan(D, 1);
  for (int64_t j = 0; j < n; j++)
    for (int64_t k = 0; k < n && k < rows; k++)
      D[k + j * rows] = values ? values[k + j * n] : (double)NAN;
  free(values);
}
