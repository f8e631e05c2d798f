#include "rule_gases.h"

#include "check.h"

const kf_model *hydrogen, *gri30, *two_step;

int load_models(void **state) {
  (void)state;
  hydrogen = load("h2.yaml", NULL);
  gri30 = load("gri30.yaml", NULL);
  two_step = load("soak/two_step.yaml", NULL);
  return 0;
}

int free_models(void **state) {
  (void)state;
  kf_model_free(hydrogen);
  kf_model_free(gri30);
  kf_model_free(two_step);
  return 0;
}

int place_of(const kf_model *model, const char *species) {
  const int index = kf_model_species_index(model, species);
  assert_true(index >= 0);
  return 1 + index;
}

gas gas_of(const kf_model *model, double T, const amount *amounts) {
  gas g = {{T}};
  for (; amounts->species; amounts++)
    g.y[place_of(model, amounts->species)] = amounts->value;
  return g;
}

double total_of(const kf_model *model, const gas *g) {
  double total = 0;
  for (int i = 1; i <= kf_model_species_count(model); i++)
    total += g->y[i];
  return total;
}

gas fuel_in_air(const kf_model *model, double T, double P) {
  const amount fuel =
      model == hydrogen ? (amount){"H2", 2} : (amount){"CH4", 0.5};
  gas g = gas_of(model, T, AMOUNTS(fuel, {"O2", 1}, {"N2", 3.76}));
  const double scale = P / (KF_GAS_CONSTANT * T * total_of(model, &g));
  for (int i = 1; i < MOST_UNKNOWNS; i++)
    g.y[i] *= scale;
  return g;
}

gas reacted_for(const kf_model *model, gas g, double dt) {
  switched_pipeline p = pipeline_without(NO_RULE, model, 1e-9);
  assert_int_equal(advance_cell(&p, g.y, dt, NULL, NULL), KF_DONE);
  return g;
}
