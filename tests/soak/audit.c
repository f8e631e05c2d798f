/* What must hold of every cell. */
#include "tests/soak/soak.h"

#include <math.h>

static const char *const measure_names[MEASURES] = {
    "mass or an element is not conserved", "the given energy is not conserved",
    "energy is not conserved", "a negative species has grown",
    "another family disagrees"};

static void save_fault(const soak *k, const batch *b, const trial *t) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%lld-%d.csv", k->folder, k->cells,
           (int)b->kind);
  double step = t->step;
  int status = t->status ? t->status : KF_CELL_BAD_RESULT;
  const kf_cells cell = {sizeof cell,
                         .count = 1,
                         .temperature = t->before,
                         .species = t->before + 1,
                         .species_forcing = b->clocked ? t->forcing + 1 : NULL,
                         .energy_forcing = b->clocked ? t->forcing : NULL,
                         .step = &step,
                         .status = &status};
  kf_error error;
  require(
      kf_solver_save_failed(k->solvers[b->kind], &cell, t->dt, path, &error),
      &error);
}

void note_fault(soak *k, const batch *b, const trial *t, const char *fault) {
  const subject *s = &k->subject;
  if (k->faults++ >= 100)
    return;
  if (k->folder)
    save_fault(k, b, t);
  int major = 0;
  double least = 0;
  for (int i = 0; i < s->species; i++) {
    major = t->before[1 + i] > t->before[1 + major] ? i : major;
    least = fmin(least, t->before[1 + i] / total_of(s, t->before));
  }
  printf("cell %lld: %s: reactor %d%s%s, %s %s (least X %.0e), %.0f K to %.0f "
         "K, %.1e Pa, %.1e s\n",
         k->cells, fault, (int)b->kind, b->by_energy ? " by energy" : "",
         b->clocked ? " clocked" : "", t->mixture,
         kf_model_species_name(s->model, major), least, t->before[0],
         t->after[0], total_of(s, t->before) * KF_GAS_CONSTANT * t->before[0],
         t->dt);
}

void note_measure(soak *k, const batch *b, const trial *t, measure what,
                  double share) {
  k->worst[what] = fmax(k->worst[what], share);
  if (share <= 1)
    return;
  char fault[128];
  snprintf(fault, sizeof fault, "%s, by %.2g times the limit",
           measure_names[what], share);
  note_fault(k, b, t, fault);
}

double undershoot_of(const trial *t, int species) {
  return fmax(-t->before[1 + species], 0) +
         t->dt * fmax(-t->forcing[1 + species], 0);
}

static double dot(const subject *s, const double *weights, const double *y) {
  double sum = 0;
  for (int i = 0; i < s->species; i++)
    sum += weights[i] * y[1 + i];
  return sum;
}

/* How far the gas has expanded. */
static double growth_of(const subject *s, const batch *b, const trial *t) {
  return b->kind == KF_CONSTANT_PRESSURE
             ? dot(s, s->masses, t->before) / dot(s, s->masses, t->after)
             : 1;
}

static double drift_of(const subject *s, const batch *b, const trial *t,
                       const double *weights) {
  return fabs(growth_of(s, b, t) * dot(s, weights, t->after) -
              dot(s, weights, t->before) - t->dt * dot(s, weights, t->forcing));
}

/* Each element is measured against all the atoms. */
static double conservation_error(const subject *s, const batch *b,
                                 const trial *t) {
  double atoms = 0;
  double drift = 0;
  for (int k = 0; k < s->elements; k++) {
    const double *weights = s->atoms + (ptrdiff_t)k * s->species;
    atoms += fabs(dot(s, weights, t->before));
    drift = fmax(drift, drift_of(s, b, t, weights));
  }
  const double pressure_ratio = total_of(s, t->after) * t->after[0] /
                                (total_of(s, t->before) * t->before[0]);
  return fmax(drift / atoms, b->kind == KF_CONSTANT_PRESSURE
                                 ? fabs(pressure_ratio - 1)
                                 : drift_of(s, b, t, s->masses) /
                                       dot(s, s->masses, t->before));
}

/* The most energy that the midpoints can add: all the gas crosses them as the
 * species whose jump is largest for its mass. */
static double midpoint_allowance(const subject *s, const trial *t) {
  double per_kg = 0;
  for (int i = 0; i < s->species; i++)
    per_kg = fmax(per_kg, s->jumps[i] / s->masses[i]);
  return per_kg * dot(s, s->masses, t->before);
}

/* An energy inside a midpoint's jump has no exact temperature, so T is the
 * midpoint. */
static bool is_on_a_midpoint(const trial *t) {
  return fabs(t->after[0] - round(t->after[0])) < 1e-9;
}

static void audit_energy(soak *k, const batch *b, const trial *t) {
  const subject *s = &k->subject;
  const double growth = growth_of(s, b, t);
  const double first = energy_of(s, b->kind, t->before) + t->dt * t->forcing[0];
  const double error = fabs(growth * energy_of(s, b->kind, t->after) - first);
  const double scale =
      fmax(heat_capacity_of(s, b->kind, t->before) * t->before[0],
           heat_capacity_of(s, b->kind, t->after) * t->after[0] * growth);
  /* An energy per kg drifts with the mass, which has a limit of its own. */
  const double round_off = 1e-12 + conservation_error(s, b, t);
  if (b->by_energy && !is_on_a_midpoint(t))
    note_measure(k, b, t, GIVEN_ENERGY,
                 error / (round_off * (scale + fabs(first))));
  else
    note_measure(k, b, t, INTEGRATED_ENERGY,
                 error / (100 * k->rtol * scale + midpoint_allowance(s, t)));
}

/* Clipped atoms may be taken from other species, so a molecule may become as
 * many negative ones as it has atoms. Any more has grown. */
static double growth_of_undershoot(const subject *s, const batch *b,
                                   const trial *t) {
  double growth = 0;
  for (int i = 0; i < s->species; i++) {
    double atoms = 0;
    for (int k = 0; k < s->elements; k++)
      atoms += fabs(s->atoms[k * s->species + i]);
    growth += growth_of(s, b, t) * fmax(-t->after[1 + i], 0) -
              atoms * undershoot_of(t, i);
  }
  return growth / total_of(s, t->before);
}

static void audit_result(soak *k, const batch *b, const trial *t) {
  const subject *s = &k->subject;
  if (!isfinite(t->after[0] * total_of(s, t->after))) {
    note_fault(k, b, t, "the result is not finite");
    return;
  }
  note_measure(k, b, t, CONSERVATION, conservation_error(s, b, t) / 1e-10);
  note_measure(k, b, t, NEGATIVES,
               growth_of_undershoot(s, b, t) / (k->rtol + 1e3 * k->atol));
  if (b->kind == KF_ISOTHERMAL)
    return;
  audit_energy(k, b, t);
  if (!(heat_capacity_of(s, KF_CONSTANT_VOLUME, t->after) > 0))
    note_fault(k, b, t, "the heat capacity is negative");
}

void audit_trial(soak *k, const batch *b, const trial *t) {
  if (t->status == KF_CELL_OK)
    audit_result(k, b, t);
  else if (t->status < 0 || !t->kept)
    note_fault(k, b, t, "a failed cell has lost its input");
  else if (t->status == KF_CELL_NEGATIVE_HEAT_CAPACITY
               ? !second_solver_loses_heat_capacity(k, b, t)
               : k->may_fail == 0)
    note_fault(k, b, t, kf_cell_status_text(t->status));
}
