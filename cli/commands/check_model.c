#include "cli/commands/check_model.h"

#include "support/number.h"

#include <math.h>
#include <string.h>

static const kf_discrepancy no_discrepancy = {0, -1, -1};

static void keep_worst(kf_discrepancy *worst, double difference, double scale,
                       int row, int column) {
  const double error = difference == 0 ? 0 : fabs(difference) / scale;
  if (kf_is_worse(error, worst->error))
    *worst = (kf_discrepancy){error, row, column};
}

/* A species on both sides of a reaction picks up round-off from it, although
 * its Jacobian entries cancel. So every species' gross rate includes a small
 * fraction of the largest. */
static void find_gross_rates(kf_model_check *p) {
  double largest = 0;
  for (int i = 0; i < p->size; i++) {
    p->gross[i] = 0;
    for (int j = 0; j < p->size; j++)
      p->gross[i] += fabs(p->J[i + j * p->size] * p->y[j]);
    largest = i ? fmax(largest, p->gross[i]) : 0;
  }
  for (int i = 1; i < p->size; i++)
    p->gross[i] += 1e-5 * largest;

  /* Reactions that release no heat leave their round-off in the row of T. */
  double *cp = p->scratch[0];
  double *h = p->scratch[1];
  double heat = 0;
  double capacity = 0;
  kf_model_species_thermo(p->model, p->y[0], cp, h, NULL);
  for (int i = 1; i < p->size; i++) {
    heat += (fabs(h[i - 1]) + KF_GAS_CONSTANT * p->y[0]) * p->gross[i];
    capacity += cp[i - 1] * p->y[i];
  }
  p->gross[0] += 1e-2 * heat / capacity;
}

/* A result that is not finite shows as a NaN discrepancy. */
void kf_start_checks(kf_model_check *p) {
  kf_reactor_source(p->reactor, p->y, p->dydt);
  kf_reactor_rates(p->reactor, p->y, p->production + 1, NULL, NULL);
  kf_reactor_jacobian(p->reactor, p->y, p->J);
  find_gross_rates(p);
}

kf_discrepancy kf_check_model_rates(kf_model_check *p) {
  double *expected = p->scratch[0];
  kf_discrepancy worst = no_discrepancy;
  kf_reactor_source(p->reference, p->y, expected);
  for (int i = 0; i < p->size; i++)
    keep_worst(&worst, p->dydt[i] - expected[i], p->gross[i], i, -1);
  return worst;
}

/* Compares a value per species. `least` is added to each one's size. */
static void compare_species(const kf_model_check *p, const double *ours,
                            const double *expected, double least,
                            kf_discrepancy *worst) {
  for (int i = 0; i + 1 < p->size; i++)
    keep_worst(worst, ours[i] - expected[i], fabs(expected[i]) + least, 1 + i,
               -1);
}

kf_discrepancy kf_check_model_thermo(kf_model_check *p) {
  const double T = p->y[0];
  double *const *ours = p->scratch;
  double *const *expected = p->scratch + 3;
  kf_discrepancy worst = no_discrepancy;
  kf_model_species_thermo(p->model, T, ours[0], ours[1], ours[2]);
  kf_model_species_thermo(p->reference_model, T, expected[0], expected[1],
                          expected[2]);
  compare_species(p, ours[0], expected[0], KF_GAS_CONSTANT, &worst);
  compare_species(p, ours[1], expected[1], KF_GAS_CONSTANT * T, &worst);
  compare_species(p, ours[2], expected[2], KF_GAS_CONSTANT, &worst);
  compare_species(p, kf_model_molar_masses(p->model),
                  kf_model_molar_masses(p->reference_model), 0, &worst);
  return worst;
}

/* One linear solve, as a fixed step of YASS: for a cell on vector lanes, or
 * else a run on one lane. A failure gives NaN. */
static void take_step(kf_model_check *p, const kf_model *model, double dt,
                      bool as_cell, double *y) {
  const kf_cells cell = {sizeof cell, .count = 1, .temperature = y,
                         .species = y + 1};
  const kf_run run = {sizeof run, .end = dt};
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  kf_error error = {.status = KF_OK};
  memcpy(y, p->y, (size_t)p->size * sizeof *y);
  if (kf_config_create(&config, &error) ||
      kf_config_set(config, "type", "yass", &error) ||
      kf_config_set(config, "step", kf_exact(dt).text, &error) ||
      kf_solver_create(model, p->kind, config, &solver, &error) ||
      (as_cell ? kf_solver_advance(solver, &cell, dt, &error)
               : kf_solver_integrate(solver, y, &run, &error)))
    y[0] = (double)NAN;
  p->out_of_memory |= error.status == KF_NO_MEMORY;
  kf_solver_free(solver);
  kf_config_free(config);
}

/* The step is short enough that nothing changes by over a tenth. */
kf_discrepancy kf_check_model_step(kf_model_check *p) {
  double *ours = p->scratch[0];
  double *expected = p->scratch[1];
  double dt = 1;
  kf_discrepancy worst = no_discrepancy;
  for (int i = 0; i < p->size; i++)
    dt = fmin(dt, 0.1 * p->y[i] / p->gross[i]);
  take_step(p, p->reference_model, dt, false, expected);
  for (int as_cell = 0; as_cell < 2; as_cell++) {
    take_step(p, p->model, dt, as_cell, ours);
    for (int i = 0; i < p->size; i++)
      keep_worst(&worst, ours[i] - expected[i],
                 dt * p->gross[i] + 1e-4 * p->y[i], i, -1);
  }
  return worst;
}

/* Lowers each row's mismatch to that of a central difference in y_j. */
static void try_difference(kf_model_check *p, int j, double relative_step,
                           double *mismatch) {
  double *above = p->scratch[0];
  double *below = p->scratch[1];
  const double centre = p->y[j];
  p->y[j] = centre * (1 + relative_step);
  kf_reactor_source(p->reactor, p->y, above);
  p->y[j] = centre * (1 - relative_step);
  kf_reactor_source(p->reactor, p->y, below);
  p->y[j] = centre;
  for (int i = 0; i < p->size; i++)
    mismatch[i] =
        fmin(mismatch[i], fabs((above[i] - below[i]) / (2 * relative_step) -
                               p->J[i + j * p->size] * centre));
}

/* A difference that straddles a midpoint temperature or a PLOG node is wrong,
 * so each entry may take the better of two. */
kf_discrepancy kf_check_model_jacobian(kf_model_check *p) {
  double *mismatch = p->scratch[2];
  kf_discrepancy worst = no_discrepancy;
  for (int j = 0; j < p->size; j++) {
    for (int i = 0; i < p->size; i++)
      mismatch[i] = (double)NAN;
    try_difference(p, j, j ? 1e-4 : 1e-6, mismatch);
    try_difference(p, j, j ? 1e-6 : 1e-8, mismatch);
    for (int i = 0; i < p->size; i++)
      keep_worst(&worst, mismatch[i], p->gross[i], i, j);
  }
  return worst;
}

/* Checks that a quantity is conserved, given its amount per kmol of each
 * species. Its net production plus `rest` should be zero, and is measured
 * against its gross production. */
static void check_balance(const kf_model_check *p, const double *amounts,
                          double rest, int row, kf_discrepancy *worst) {
  double scale = fabs(rest);
  for (int i = 1; i < p->size; i++) {
    rest += amounts[i - 1] * p->production[i];
    scale += fabs(amounts[i - 1]) * p->gross[i];
  }
  keep_worst(worst, rest, scale, row, -1);
}

kf_discrepancy kf_check_model_mass(kf_model_check *p) {
  kf_discrepancy worst = no_discrepancy;
  check_balance(p, kf_model_molar_masses(p->model), 0, -1, &worst);
  return worst;
}

kf_discrepancy kf_check_model_elements(kf_model_check *p) {
  double *atoms = p->scratch[0];
  kf_discrepancy worst = no_discrepancy;
  for (int e = 0; kf_mechanism_element(p->mechanism, e); e++) {
    for (int i = 0; i + 1 < p->size; i++)
      atoms[i] = kf_mechanism_atoms(p->mechanism, i,
                                    kf_mechanism_element(p->mechanism, e));
    check_balance(p, atoms, 0, e, &worst);
  }
  return worst;
}

/* The gas warms by just the energy that its species give up. */
kf_discrepancy kf_check_model_energy(kf_model_check *p) {
  const double flow_work = p->kind == KF_CONSTANT_VOLUME ? KF_GAS_CONSTANT : 0;
  double *capacities = p->scratch[0];
  double *energies = p->scratch[1];
  double heating = 0;
  kf_discrepancy worst = no_discrepancy;
  if (p->kind == KF_ISOTHERMAL)
    return worst;
  kf_model_species_thermo(p->model, p->y[0], capacities, energies, NULL);
  for (int i = 0; i + 1 < p->size; i++) {
    energies[i] -= flow_work * p->y[0];
    heating += (capacities[i] - flow_work) * p->y[1 + i] * p->dydt[0];
  }
  check_balance(p, energies, heating, -1, &worst);
  return worst;
}
