#include "adapters/python/binding.h"

#include "studies/cases/composition.h"
#include "studies/cases/setup.h"

#include <math.h>

enum { NONE_FAILED = -1 };

/* The share of the total by which an amount may be negative, as in a cell. */
static const double largest_undershoot = 0.01;

static size_t size_of(const kf_model *model) {
  return (size_t)kf_model_species_count(model) + 1;
}

static bool is_positive(double value) { return isfinite(value) && value > 0; }

static double sum_of(const double *values, size_t count) {
  double sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += values[i];
  return sum;
}

/* The checks below are quick. Only a gas that fails one is searched for the
 * value at fault. Returns false. */
static bool refuse_gas(const kf_model *model, const kf_described_gas *gas,
                       kf_error *error) {
  return kf_fail(error, KF_BAD_INPUT, "%s", kf_fault_of_gas(model, gas).text);
}

static bool check_state(const kf_model *model, const double *y,
                        kf_error *error) {
  const kf_described_gas gas = {y[0], .measure = KF_BY_CONCENTRATION,
                                .amounts = (double *)y + 1};
  return (is_positive(y[0]) &&
          is_positive(sum_of(y + 1, size_of(model) - 1))) ||
         refuse_gas(model, &gas, error);
}

static bool check_gas(const kf_model *model, const kf_described_gas *gas,
                      kf_error *error) {
  const size_t count = size_of(model) - 1;
  const double sum = sum_of(gas->amounts, count);
  if (!is_positive(gas->T) || !is_positive(gas->P_or_density) ||
      !is_positive(sum))
    return refuse_gas(model, gas, error);
  for (size_t i = 0; i < count; i++)
    if (gas->amounts[i] < -largest_undershoot * sum)
      return kf_fail(
          error, KF_BAD_INPUT,
          "%s%.80s is %g, which is negative by more than a solver's undershoot",
          kf_measure_prefixes[gas->measure],
          kf_model_species_name(model, (int)i), gas->amounts[i]);
  return true;
}

ptrdiff_t kfpy_states(const kf_model *model, size_t count, int by_mass,
                      int by_density, const double *P_or_density, double *y,
                      kf_error *error) {
  for (size_t i = 0; i < count; i++, y += size_of(model)) {
    const kf_described_gas gas = {y[0], P_or_density[i], by_density,
                                  by_mass ? KF_BY_MASS : KF_BY_MOLES, y + 1};
    if (!check_gas(model, &gas, error))
      return (ptrdiff_t)i;
    kf_state_of_gas(model, &gas, y);
    /* Extreme values can pass that check, and then overflow or underflow. */
    if (!check_state(model, y, error))
      return (ptrdiff_t)i;
  }
  return NONE_FAILED;
}

static bool check_cv(const kf_model *model, const double *y,
                     const double range[2], kf_error *error) {
  double thermo[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(model, y, thermo);
  return thermo[KF_CV] > 0 ||
         kf_fail(error, KF_BAD_INPUT,
                 "the heat capacity cv is %g J/(kg K) at T = %g K; the "
                 "thermo's range is %g to %g K",
                 thermo[KF_CV], y[0], range[0], range[1]);
}

ptrdiff_t kfpy_check_states(const kf_model *model, size_t count,
                            const double *y, int needs_cv, int *extrapolates,
                            kf_error *error) {
  double range[2];
  kf_model_thermo_range(model, range);
  for (size_t i = 0; i < count; i++, y += size_of(model)) {
    if (!check_state(model, y, error))
      return (ptrdiff_t)i;
    const bool outside = y[0] < range[0] || y[0] > range[1];
    if ((outside || needs_cv) && !check_cv(model, y, range, error))
      return (ptrdiff_t)i;
    *extrapolates |= outside && kf_model_extrapolates(model, y[0]);
  }
  return NONE_FAILED;
}

ptrdiff_t kfpy_progress_rates(kf_reactor *reactor, size_t count,
                              const double *y, double *progress) {
  const kf_model *model = kf_reactor_model(reactor);
  const size_t reactions = (size_t)kf_model_reaction_count(model);
  for (size_t i = 0; i < count; i++)
    if (kf_reactor_rates(reactor, y + i * size_of(model), NULL,
                         progress + i * reactions, NULL) != KF_OK)
      return (ptrdiff_t)i;
  return NONE_FAILED;
}

ptrdiff_t kfpy_jacobians(kf_reactor *reactor, size_t count, const double *y,
                         double *J) {
  const size_t size = (size_t)kf_reactor_size(reactor);
  for (size_t i = 0; i < count; i++)
    if (kf_reactor_jacobian(reactor, y + i * size, J + i * size * size) !=
        KF_OK)
      return (ptrdiff_t)i;
  return NONE_FAILED;
}

int kfpy_any_out_of_range(const kf_model *model, size_t count,
                          const double *y) {
  for (size_t i = 0; i < count; i++)
    if (kf_model_is_out_of_range(model, y + i * size_of(model)))
      return 1;
  return 0;
}

kf_status kfpy_reactor_kind(const char *name, kf_reactor_kind *kind,
                            kf_error *error) {
  return kf_choose_reactor(name, (kf_place){NULL, 0}, false, kind, error)
             ? KF_OK
             : error->status;
}
