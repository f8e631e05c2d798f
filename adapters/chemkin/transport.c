/* Mixture-averaged transport. It is evaluated at 1 atm, so that the three calls
 * for one T and X can share the work. Only diffusion depends on P, as 1 / P. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/query.h"

#include <string.h>

enum { VISCOSITY, CONDUCTIVITY, DIFFUSION }; /* as kf_reactor_transport */

static bool evaluate_at_one_atmosphere(const kf_ck_query *q) {
  const double atmosphere = KF_CGS_ATMOSPHERE;
  const size_t bytes = (size_t)(q->gas->species + 1) * sizeof(double);
  kf_ck_workspace *work = q->work;
  kf_ck_query standard = *q;
  standard.given.P = &atmosphere;
  const void *y = kf_ck_reactor_state(&standard);
  if (!memcmp(y, work->transport_y, bytes))
    return true;
  work->transport_y[0] = 0; /* which no state has, in case this fails */
  if (kf_reactor_transport(work->reactor, 1, y, work->transport, NULL) != KF_OK)
    return false;
  memcpy(work->transport_y, y, bytes);
  return true;
}

static bool find_coefficient(const kf_ck_query *q, double *result) {
  const bool done = evaluate_at_one_atmosphere(q);
  *result = q->work->transport[q->variant] *
            (q->variant == VISCOSITY ? KF_CGS_VISCOSITY : KF_CGS_CONDUCTIVITY);
  return done;
}

static bool find_diffusion(const kf_ck_query *q, double *D) {
  const double P = *q->given.P;
  const bool done = P > 0 && evaluate_at_one_atmosphere(q);
  kf_ck_scale(KF_CGS_DIFFUSIVITY * KF_CGS_ATMOSPHERE / P,
              q->work->transport + DIFFUSION, q->gas->species, D);
  return done;
}

static const kf_ck_formula coefficient = {find_coefficient, KF_CK_ONE};
static const kf_ck_formula diffusion = {find_diffusion, KF_CK_EACH_SPECIES};

void mcavis_(const double *T, const double *X, const double *rmcwrk,
             double *viscosity) {
  kf_ck_answer(rmcwrk, coefficient, VISCOSITY, (kf_ck_state){.T = T, .X = X},
               viscosity);
}

void mcacon_(const double *T, const double *X, const double *rmcwrk,
             double *conductivity) {
  kf_ck_answer(rmcwrk, coefficient, CONDUCTIVITY, (kf_ck_state){.T = T, .X = X},
               conductivity);
}

void mcadif_(const double *P, const double *T, const double *X,
             const double *rmcwrk, double *D) {
  kf_ck_answer(rmcwrk, diffusion, 0, (kf_ck_state){.P = P, .T = T, .X = X}, D);
}
