#include "adapters/chemkin/query.h"

#include "adapters/chemkin/handle.h"
#include "support/floating_point.h"
#include "support/not_a_number.h"

static void take_sample(kf_ck_query *q) {
  const double *W = q->gas->molar_masses;
  const double *Y = q->given.Y;
  const double *molar = q->given.X ? q->given.X : q->given.C;
  double moles = 0;
  double mass = 0;
  for (int k = 0; (Y || molar) && k < q->gas->species; k++) {
    const double own = Y ? Y[k] / W[k] : molar[k];
    q->work->moles[k] = own;
    moles += own;
    mass += own * W[k];
  }
  q->moles = q->given.X ? 1 : moles;
  q->mass = Y ? 1 : mass;
}

static bool evaluate(kf_ck_gas *gas, kf_ck_formula formula, int variant,
                     kf_ck_state given, double *result) {
  if (!gas || (given.T && !(*given.T > 0)))
    return false;
  kf_ck_query query = {gas, kf_ck_take_workspace(gas), given, variant, 0, 0};
  if (!query.work)
    return false;
  take_sample(&query);
  const bool done = formula.evaluate(&query, result);
  kf_ck_release_workspace(query.work);
  return done;
}

void kf_ck_answer(const void *work_array, kf_ck_formula formula, int variant,
                  kf_ck_state given, double *result) {
  const kf_ck_handle handle = kf_ck_read_handle(work_array);
  const kf_ck_sizes sizes = handle.sizes;
  const int counts[] = {1, sizes.elements, sizes.species, sizes.reactions};
  const kf_environment host = kf_hold_environment();
  /* Without sizes, only the result's first element is known to exist. */
  if (!evaluate(handle.gas, formula, variant, given, result))
    kf_fill_with_nan(result, sizes.species ? counts[formula.extent] : 1);
  kf_restore_environment(host);
}

double kf_ck_samples_per_cm3(const kf_ck_query *query) {
  const kf_ck_state *given = &query->given;
  if (given->C)
    return 1;
  if (given->rho)
    return *given->rho / query->mass;
  return *given->P / (KF_CGS_GAS_CONSTANT * *given->T * query->moles);
}

const double *kf_ck_reactor_state(const kf_ck_query *query) {
  double *y = query->work->y;
  y[0] = *query->given.T;
  kf_ck_scale(kf_ck_samples_per_cm3(query) / KF_CGS_CONCENTRATION,
              query->work->moles, query->gas->species, y + 1);
  return y;
}

void kf_ck_scale(double factor, const double *values, int count,
                 double *result) {
  for (int i = 0; i < count; i++)
    result[i] = factor * values[i];
}
