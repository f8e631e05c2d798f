#include "library/model/model.h"

#include "kernels/cell/reduced_range.h"

#include "support/floating_point.h"
#include "support/names.h"
#include "support/not_a_number.h"
#include "support/processor.h"

#include <stdint.h>
#include <string.h>

const char *kf_version(void) { return KF_VERSION_TEXT; }

bool kf_check_model(const kf_model *model, kf_error *error) {
  if (!model)
    return kf_fail(error, KF_BAD_INPUT, "the model is NULL");
  return model->abi_version == KF_ABI_VERSION ||
         kf_fail(error, KF_BAD_INPUT, KF_STALE_MODEL);
}

const kf_operations *kf_widest_operations(const kf_model *model) {
  return kf_processor_has_lanes(model->vector->width) ? model->vector
                                                      : model->one_lane;
}

/* For the calls that cannot return an error. Another version's model has other
 * fields, so it is read as one without species, until a call that can refuses
 * it. */
static const kf_model *readable(const kf_model *model) {
  static const kf_mixture no_mixture = {.T_low = (double)NAN,
                                        .T_high = (double)NAN};
  static const kf_model empty = {.mixture = &no_mixture};
  return model->abi_version == KF_ABI_VERSION ? model : &empty;
}

/* Adding 1 to the exponent carries into the sign only from infinity and NaN.
 * Unlike isfinite, that vectorises, which matters for a Jacobian. */
static uint64_t exponent_carry(const double *value) {
  uint64_t bits = 0;
  memcpy(&bits, value, sizeof bits);
  return (bits & 0x7ff0000000000000) + 0x0010000000000000;
}

bool kf_all_finite(const double *values, size_t count) {
  enum { BLOCK = 4 };
  uint64_t carries[BLOCK] = {0};
  size_t i = 0;
  for (; i + BLOCK <= count; i += BLOCK)
    for (int j = 0; j < BLOCK; j++)
      carries[j] |= exponent_carry(values + i + j);
  for (; i < count; i++)
    carries[0] |= exponent_carry(values + i);
  return (carries[0] | carries[1] | carries[2] | carries[3]) >> 63 == 0;
}

/* The first that is not finite, or else the most negative. */
static int worst_species(const kf_model *model, const double *C) {
  int worst = 0;
  for (int i = 0; i < model->species_count && isfinite(C[worst]); i++)
    worst = !isfinite(C[i]) || C[i] < C[worst] ? i : worst;
  return worst;
}

kf_reason kf_state_fault(const kf_model *model, const double *y) {
  const int fault = kf_inspect(y, model->species_count).fault;
  const int worst = worst_species(model, y + 1);
  const char *name = model->species_names[worst];
  if (fault == KF_PHYSICAL)
    return KF_NO_REASON;
  if (fault == KF_UNPHYSICAL_T)
    return kf_because("T = %g K is outside 20 to 30000 K", y[0]);
  if (!isfinite(y[1 + worst]))
    return kf_because("the concentration of %.80s is %g", name, y[1 + worst]);
  if (fault == KF_UNPHYSICAL_P)
    return kf_because("P = %g Pa is outside 1e-10 to 1e11 Pa",
                      kf_total_concentration(model, y) * KF_R * y[0]);
  return kf_because("the mole fraction of %.80s is %g and so below -0.01", name,
                    y[1 + worst] / kf_total_concentration(model, y));
}

int kf_model_species_count(const kf_model *model) {
  return readable(model)->species_count;
}

int kf_model_reaction_count(const kf_model *model) {
  return readable(model)->reaction_count;
}

const char *kf_model_species_name(const kf_model *model, int species) {
  return species >= 0 && species < readable(model)->species_count
             ? model->species_names[species]
             : NULL;
}

int kf_model_species_index(const kf_model *model, const char *name) {
  model = readable(model);
  return kf_find_name(kf_species_names_in(model), name);
}

const double *kf_model_molar_masses(const kf_model *model) {
  return readable(model)->molar_masses;
}

int kf_model_thermo_order(const kf_model *model, double range[2]) {
  model = readable(model);
  for (int i = 0; model->thermo_order && range && i < 2; i++)
    range[i] = model->thermo_range[i];
  return model->thermo_order;
}

void kf_model_thermo_range(const kf_model *model, double range[2]) {
  range[0] = readable(model)->mixture->T_low;
  range[1] = readable(model)->mixture->T_high;
}

int kf_model_extrapolates(const kf_model *model, double T) {
  return kf_is_far_extrapolated(readable(model)->mixture, T);
}

int kf_model_reduced_range(const kf_model *model, double T[2], double P[2],
                           double phi[2]) {
  const kf_mixture *m = readable(model)->mixture;
  const kf_interval ranges[] = {m->reduced_T, m->reduced_P, m->reduced_phi};
  double *const outputs[] = {T, P, phi};
  for (int i = 0; i < KF_COUNT(ranges); i++) {
    outputs[i][0] = ranges[i].low;
    outputs[i][1] = ranges[i].high;
  }
  return kf_is_reduced(m);
}

int kf_model_is_out_of_range(const kf_model *model, const double *y) {
  const kf_gas_link gas = kf_gas_of(readable(model));
  return kf_is_reduced(gas.mixture) && kf_is_out_of_range(&gas, y);
}

double kf_model_equivalence_ratio(const kf_model *model, const double *y) {
  const kf_gas_link gas = kf_gas_of(readable(model));
  return readable(model)->cell ? kf_phi_of_atoms(&gas, y) : (double)NAN;
}

void kf_model_species_thermo(const kf_model *model, double T, double *cp,
                             double *h, double *s) {
  if (readable(model)->cell)
    model->cell->standard_states(model->tables, T, cp, h, s);
}

void kf_model_mixture_thermo(const kf_model *model, const double *y,
                             double properties[KF_MIXTURE_PROPERTIES]) {
  if (readable(model)->cell)
    model->cell->mixture_thermo(model->tables, y, properties);
  else
    kf_fill_with_nan(properties, KF_MIXTURE_PROPERTIES);
}

kf_status kf_model_temperature(const kf_model *model, kf_property property,
                               double energy, const double *C, double *T,
                               kf_error *error) {
  kf_error failure;
  const bool enthalpy = property == KF_ENTHALPY;
  const kf_environment host = kf_hold_environment();
  const bool done =
      kf_check_model(model, &failure) &&
      (enthalpy || property == KF_INTERNAL_ENERGY ||
       kf_fail(&failure, KF_BAD_INPUT,
               "the property must be KF_INTERNAL_ENERGY or KF_ENTHALPY")) &&
      (model->cell->temperature(model->tables, enthalpy, energy, C, T) ||
       kf_fail(&failure, KF_SOLVE_FAILED,
               "no temperature gives this mixture %g J/m^3", energy));
  kf_restore_environment(host);
  return kf_conclude(done, &failure, error);
}
