#include "adapters/python/binding.h"

#include "studies/cases/composition.h"
#include "studies/cases/setup.h"

static size_t size_of(const kf_model *model) {
  return (size_t)kf_model_species_count(model) + 1;
}

void kfpy_states(const kf_model *model, size_t count, int by_mass,
                 const double *P, double *y) {
  for (size_t i = 0; i < count; i++, y += size_of(model)) {
    const kf_described_gas gas = {y[0], P[i], false,
                                  by_mass ? KF_BY_MASS : KF_BY_MOLES, y + 1};
    kf_state_of_gas(model, &gas, y);
  }
}

void kfpy_thermo(const kf_model *model, size_t count, const double *y,
                 double *properties) {
  for (size_t i = 0; i < count; i++)
    kf_model_mixture_thermo(model, y + i * size_of(model),
                            properties + i * KF_MIXTURE_PROPERTIES);
}

static double *row_of(double *rows, size_t row, size_t length) {
  return rows ? rows + row * length : NULL;
}

kf_status kfpy_rates(kf_reactor *reactor, size_t count, const double *y,
                     double *production, double *progress,
                     double *heat_release) {
  const kf_model *model = kf_reactor_model(reactor);
  const size_t size = size_of(model);
  const size_t reactions = (size_t)kf_model_reaction_count(model);
  kf_status status = KF_OK;
  for (size_t i = 0; i < count && status == KF_OK; i++)
    status = kf_reactor_rates(
        reactor, y + i * size, row_of(production, i, size - 1),
        row_of(progress, i, reactions), row_of(heat_release, i, 1));
  return status;
}

kf_status kfpy_jacobians(kf_reactor *reactor, size_t count, const double *y,
                         double *J) {
  const size_t size = (size_t)kf_reactor_size(reactor);
  kf_status status = KF_OK;
  for (size_t i = 0; i < count && status == KF_OK; i++)
    status = kf_reactor_jacobian(reactor, y + i * size, J + i * size * size);
  return status;
}

kf_status kfpy_reactor_kind(const char *name, kf_reactor_kind *kind,
                            kf_error *error) {
  return kf_choose_reactor(name, (kf_place){NULL, 0}, false, kind, error)
             ? KF_OK
             : error->status;
}
