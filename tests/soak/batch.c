/* Hands a batch to a solver in the host's terms, and reads it back. */
#include "tests/soak/soak.h"

#include <stdlib.h>
#include <string.h>

/* A cell is one struct of the host's. */
enum { TEMPERATURE, DENSITY, ENERGY, SPECIES };

static double density_of(const subject *s, const double *y) {
  double density = 0;
  for (int i = 0; i < s->species; i++)
    density += s->masses[i] * y[1 + i];
  return density;
}

/* The host's amount of a species, for each kmol/m^3. */
static double unit_of(const subject *s, kf_basis basis, int i, double density) {
  return basis == KF_CONCENTRATIONS      ? 1
         : basis == KF_PARTIAL_DENSITIES ? s->masses[i]
                                         : s->masses[i] / density;
}

static void pack(const subject *s, const batch *b, const trial *t, double *cell,
                 double *forcing) {
  const double density = density_of(s, t->before);
  cell[TEMPERATURE] = t->before[0];
  cell[DENSITY] = density;
  cell[ENERGY] = energy_of(s, b->kind, t->before) /
                 (b->basis == KF_MASS_FRACTIONS ? density : 1);
  for (int i = 0; i < s->species; i++) {
    cell[SPECIES + i] = t->before[1 + i] * unit_of(s, b->basis, i, density);
    forcing[i] = t->forcing[1 + i] * unit_of(s, b->basis, i, 1);
  }
}

static void unpack(const subject *s, const batch *b, const double *cell,
                   trial *t) {
  t->after[0] = cell[TEMPERATURE];
  for (int i = 0; i < s->species; i++)
    t->after[1 + i] =
        cell[SPECIES + i] / unit_of(s, b->basis, i, cell[DENSITY]);
}

void advance_batch(const subject *s, kf_solver *solver, batch *b) {
  const ptrdiff_t stride = SPECIES + s->species;
  const size_t values = BATCH_CELLS * (size_t)stride;
  double *host = doubles(3 * values);
  double *input = host + values;
  double *forcing = input + values;
  double dt[BATCH_CELLS];
  double step[BATCH_CELLS];
  double heating[BATCH_CELLS];
  double cost[BATCH_CELLS] = {0};
  int status[BATCH_CELLS];
  for (int c = 0; c < BATCH_CELLS; c++) {
    pack(s, b, &b->trials[c], input + c * stride, forcing + c * stride);
    dt[c] = b->trials[c].dt;
    step[c] = b->trials[c].step;
    heating[c] = b->trials[c].forcing[0];
    status[c] = -1;
  }
  memcpy(host, input, values * sizeof *host);
  const kf_cells cells = {sizeof cells,
                          .count = BATCH_CELLS,
                          .basis = b->basis,
                          .species = host + SPECIES,
                          .cell_stride = stride,
                          .scalar_stride = stride,
                          .temperature = host + TEMPERATURE,
                          .energy = b->by_energy ? host + ENERGY : NULL,
                          .density = host + DENSITY,
                          .species_forcing = b->clocked ? forcing : NULL,
                          .energy_forcing = b->clocked ? heating : NULL,
                          .dt = dt,
                          .step = step,
                          .cost = cost,
                          .status = status};
  kf_error error;
  const kf_status outcome = kf_solver_advance(solver, &cells, 0, &error);
  require(outcome == KF_CELLS_FAILED ? KF_OK : outcome, &error);
  for (int c = 0; c < BATCH_CELLS; c++) {
    trial *t = &b->trials[c];
    unpack(s, b, host + c * stride, t);
    t->status = status[c];
    t->cost = cost[c];
    t->kept = !memcmp(host + c * stride, input + c * stride,
                      (size_t)stride * sizeof *host);
  }
  free(host);
}
