/* Times kf_solver_properties against the batched source term:
 *
 *   time_properties MODEL.so < states
 *
 * The input is the number of states, then each one's T, P and mass fractions.
 * They are repeated to fill the cells. The output is a line of nanoseconds per
 * cell for each request, with the species by cell and then by species. The
 * first line is the source term's. */
#define _POSIX_C_SOURCE 200809L
#include "timing.h"

#include <kinforge/kinforge.h>

enum { CELLS = 1000, REPEATS = 300 };

typedef struct field {
  kf_solver *solver;
  kf_reactor *reactor;
  size_t n;
  double *y, *dydt, *Y, *per_species;
  double exact_T[CELLS], T[CELLS], P[CELLS], h[CELLS], density[CELLS];
  double scalars[4][CELLS];
  kf_cells cells;
} field;

/* Also sets the energies, and the states y of the source term. */
static void lay_out(field *f, const double *states, size_t count,
                    ptrdiff_t species_stride) {
  const size_t n = f->n;
  kf_error error;
  for (size_t c = 0; c < CELLS; c++) {
    const double *state = states + c * count / CELLS * (n + 2);
    f->exact_T[c] = f->T[c] = f->y[c * (n + 1)] = state[0];
    f->P[c] = state[1];
    for (size_t k = 0; k < n; k++)
      f->Y[species_stride == 1 ? c * n + k : c + k * CELLS] = state[2 + k];
  }
  f->cells = (kf_cells){sizeof f->cells,
                        .count = CELLS,
                        .basis = KF_MASS_FRACTIONS,
                        .species = f->Y,
                        .species_stride = species_stride,
                        .temperature = f->T,
                        .density = f->density,
                        .pressure = f->P,
                        .set_by = KF_SET_BY_PRESSURE};
  const kf_properties start = {
      sizeof start, .enthalpy.values = f->h,
      .concentrations = {f->y + 1, (ptrdiff_t)n + 1, 1}};
  require(!kf_solver_properties(f->solver, &f->cells, &start, &error),
          error.message);
  f->cells.energy = f->h;
}

/* The guess is a multiple of the true T. Without `wanted`, it times the source.
 */
static double nanoseconds(field *f, const kf_properties *wanted, double guess) {
  double best = HUGE_VAL;
  for (int i = 0; i < REPEATS; i++) {
    for (size_t c = 0; c < CELLS; c++)
      f->T[c] = guess * f->exact_T[c];
    const double start = processor_seconds();
    require(wanted ? !kf_solver_properties(f->solver, &f->cells, wanted, NULL)
                   : !kf_reactor_source_cells(f->reactor, CELLS, f->y, f->dydt),
            "a cell failed");
    best = fmin(best, processor_seconds() - start);
  }
  return 1e9 * best / CELLS;
}

enum { REQUESTS = 7 };

static void time_requests(field *f, double *times) {
  const kf_field species = {f->per_species, 0, f->cells.species_stride};
  const kf_properties nothing = KF_INIT(kf_properties);
  const kf_properties thermo = {sizeof thermo,
                                .molar_mass.values = f->scalars[0],
                                .cp.values = f->scalars[1],
                                .cv.values = f->scalars[2],
                                .sound_speed.values = f->scalars[3],
                                .species_enthalpies = species};
  const kf_properties rates = {sizeof rates,
                               .heat_release.values = f->scalars[0],
                               .production_rates = species};
  const kf_properties time_scale = {sizeof time_scale,
                                    .time_scale.values = f->scalars[0]};
  const kf_properties transport = {
      sizeof transport, .viscosity.values = f->scalars[0],
      .conductivity.values = f->scalars[1], .diffusion = species};
  const kf_properties *requests[REQUESTS] = {
      NULL, &nothing, &nothing, &thermo, &rates, &time_scale, &transport};
  for (int i = 0; i < REQUESTS; i++)
    times[i] = nanoseconds(f, requests[i], i == 2 ? 0 : 1.01);
}

int main(int argc, char **argv) {
  static field f;
  const kf_model *model = NULL;
  kf_error error;
  double times[2][REQUESTS];
  require(argc == 2, "usage: time_properties MODEL.so < states");
  require(
      !kf_model_open(argv[1], &model, &error) &&
          !kf_solver_create(model, KF_CONSTANT_PRESSURE, NULL, &f.solver,
                            &error) &&
          !kf_reactor_create(model, KF_CONSTANT_PRESSURE, &f.reactor, &error),
      error.message);
  f.n = (size_t)kf_model_species_count(model);
  double **arrays[] = {&f.y, &f.dydt, &f.Y, &f.per_species};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
    *arrays[i] = allocate(CELLS * (f.n + 1));

  const size_t count = (size_t)read_number();
  double *states = allocate(count * (f.n + 2));
  for (size_t i = 0; i < count * (f.n + 2); i++)
    states[i] = read_number();
  for (int layout = 0; layout < 2; layout++) {
    lay_out(&f, states, count, layout ? CELLS : 1);
    time_requests(&f, times[layout]);
  }
  for (int i = 0; i < REQUESTS; i++)
    printf("%g %g\n", times[0][i], times[1][i]);
  free(states);
  return 0;
}
