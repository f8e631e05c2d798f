/* Net production rates and rates of progress. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/query.h"

static bool find_production(const kf_ck_query *q, double *wdot) {
  const kf_status status = kf_reactor_rates(
      q->work->reactor, kf_ck_reactor_state(q), wdot, NULL, NULL);
  kf_ck_scale(KF_CGS_CONCENTRATION, wdot, q->gas->species, wdot);
  return status == KF_OK;
}

static bool find_progress(const kf_ck_query *q, double *rates) {
  if (kf_reactor_rates(q->work->reactor, kf_ck_reactor_state(q), NULL,
                       q->work->progress, NULL) != KF_OK)
    return false;
  for (int i = 0; i < q->gas->reactions; i++) {
    const double *own = q->work->progress + q->gas->model_indices[i];
    const double reverse = kf_ck_has_reverse(q->gas, i) ? own[1] : 0;
    rates[i] = KF_CGS_CONCENTRATION * (own[0] - reverse);
  }
  return true;
}

static const kf_ck_formula production = {find_production, KF_CK_EACH_SPECIES};
KF_CK_OF_STATE(ckwyp_, P, Y, production, 0)
KF_CK_OF_STATE(ckwyr_, rho, Y, production, 0)
KF_CK_OF_STATE(ckwxp_, P, X, production, 0)
KF_CK_OF_STATE(ckwxr_, rho, X, production, 0)
KF_CK_OF_MIXTURE(ckwc_, C, production, 0)

static const kf_ck_formula progress = {find_progress, KF_CK_EACH_REACTION};
KF_CK_OF_STATE(ckqyp_, P, Y, progress, 0)
KF_CK_OF_STATE(ckqyr_, rho, Y, progress, 0)
KF_CK_OF_STATE(ckqxp_, P, X, progress, 0)
KF_CK_OF_STATE(ckqxr_, rho, X, progress, 0)
KF_CK_OF_MIXTURE(ckqc_, C, progress, 0)
