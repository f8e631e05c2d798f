/* Hands a model that an earlier version generated to each call that takes one.
 * It prints each refusal, and fails if any call believes the model. */
#include <kinforge/kinforge.h>

#include <math.h>
#include <stdio.h>

const kf_model *stored_model(void);

int main(void) {
  const kf_model *model = stored_model();
  kf_solver *solver = NULL;
  kf_reactor *reactor = NULL;
  kf_error error;
  double y[64] = {1000, 1e-3};
  double properties[KF_MIXTURE_PROPERTIES];
  if (kf_solver_create(model, KF_CONSTANT_VOLUME, NULL, &solver, &error))
    puts(error.message);
  if (kf_reactor_create(model, KF_CONSTANT_VOLUME, &reactor, &error))
    puts(error.message);
  if (kf_model_temperature(model, KF_ENTHALPY, 1e5, y + 1, y, &error))
    puts(error.message);
  kf_model_mixture_thermo(model, y, properties);
  kf_model_species_thermo(model, 300, y, NULL, NULL);
  kf_model_free(model);
  return kf_model_species_count(model) || kf_model_reaction_count(model) ||
         kf_model_species_name(model, 0) || kf_model_molar_masses(model) ||
         kf_model_species_index(model, "H2") >= 0 || !isnan(properties[KF_CP]);
}
