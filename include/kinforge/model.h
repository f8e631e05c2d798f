/* A model is a mechanism ready to compute with. It comes from generated code,
 * as NAME_model(), or from a mechanism file at run time. Models are immutable,
 * so threads and solvers may share one. */
#ifndef KINFORGE_MODEL_H
#define KINFORGE_MODEL_H

#include <kinforge/status.h>

/* J/(kmol K) */
#define KF_GAS_CONSTANT (1.380649e-23 * 6.02214076e26)

typedef struct kf_model kf_model;

/* Loads the first phase of a mechanism file, or of a shipped mechanism such as
 * "gri30.yaml". kinforge/mechanism.h offers more choices. */
KF_API kf_status kf_model_load(const char *path, const kf_model **model,
                               kf_error *error);

/* Opens a shared library built from generated code, and so runs that code. */
KF_API kf_status kf_model_open(const char *library, const kf_model **model,
                               kf_error *error);

/* Call it after the model's solvers and reactors are freed. It does nothing to
 * the model that NAME_model() returns. */
KF_API void kf_model_free(const kf_model *model);

KF_API int kf_model_species_count(const kf_model *model);
KF_API int kf_model_reaction_count(const kf_model *model);

/* NULL if the index, counted from 0, is out of range. */
KF_API const char *kf_model_species_name(const kf_model *model, int species);

/* The exact match, else the only one that ignores case, else -1. */
KF_API int kf_model_species_index(const kf_model *model, const char *name);

/* One per species, in kg/kmol. */
KF_API const double *kf_model_molar_masses(const kf_model *model);

/* The order of the model's thermo refit, or 0 for none. With one, `range`
 * receives the temperatures that it spans. */
KF_API int kf_model_thermo_order(const kf_model *model, double range[2]);

/* The temperatures that every species' thermo covers, and any refit too. Beyond
 * them it is extrapolated. */
KF_API void kf_model_thermo_range(const kf_model *model, double range[2]);

/* Whether T lies more than a tenth beyond either end of that range. */
KF_API int kf_model_extrapolates(const kf_model *model, double T);

/* For a mechanism from `kinforge reduce`, it returns 1, and gives the least and
 * the greatest T, P and kf_model_equivalence_ratio of the states that it was
 * reduced for. For any other it returns 0, and gives zeros. */
KF_API int kf_model_reduced_range(const kf_model *model, double T[2],
                                  double P[2], double phi[2]);

/* Whether the mechanism has that range, and the state y = (T, C_1 ... C_n) lies
 * outside it. */
KF_API int kf_model_is_out_of_range(const kf_model *model, const double *y);

/* Of the state y, burnt or not: the oxygen atoms that its C, H and S would hold
 * as CO2, H2O and SO2, over those that it has. It is at most 1000. */
KF_API double kf_model_equivalence_ratio(const kf_model *model,
                                         const double *y);

/* Standard-state molar properties, one per species: cp and s in J/(kmol K),
 * h in J/kmol. Any of the three may be NULL. */
KF_API void kf_model_species_thermo(const kf_model *model, double T, double *cp,
                                    double *h, double *s);

/* Fills one value of each kind for each reaction, at the state y = (T, C_1 ...
 * C_n), in kmol, m and s: the forward and reverse rate coefficients, and the
 * equilibrium constant in concentrations. A coefficient includes the effect of
 * (+M), but not the factor [M] of "+ M". An irreversible reaction's reverse
 * coefficient is 0, and its equilibrium constant may be infinite. */
KF_API kf_status kf_model_rate_coefficients(const kf_model *model,
                                            const double *y, double *forward,
                                            double *reverse,
                                            double *equilibrium,
                                            kf_error *error);

/* The order of the values from kf_model_mixture_thermo. */
typedef enum kf_property {
  KF_DENSITY,
  KF_PRESSURE,
  KF_CP,
  KF_CV,
  KF_ENTHALPY,
  KF_INTERNAL_ENERGY,
  KF_ENTROPY,
  KF_MIXTURE_PROPERTIES
} kf_property;

/* Properties of the state y = (T, C_1 ... C_n); from KF_CP on, per kg. */
KF_API void kf_model_mixture_thermo(const kf_model *model, const double *y,
                                    double properties[KF_MIXTURE_PROPERTIES]);

/* Finds the temperature at which the concentrations C hold `energy` J/m^3.
 * `property` says which energy: KF_INTERNAL_ENERGY or KF_ENTHALPY. *T is the
 * guess on entry, and is left alone on failure. */
KF_API kf_status kf_model_temperature(const kf_model *model,
                                      kf_property property, double energy,
                                      const double *C, double *T,
                                      kf_error *error);

#endif
