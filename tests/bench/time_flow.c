/* Times the chemistry of a 1-D methane flame, called as a flow solver calls it:
 *
 *   time_flow MODEL DT CALLS without|with|both [KEY=VALUE...] < flame
 *
 * MODEL is a mechanism, or compiled generated code whose name ends in .so. The
 * flame runs without the stored `step` array, with it, or both ways in turns,
 * so that a busy machine slows the two alike. The keys are the solver's.
 *
 * The input is the number of cells, their width, the pressure and the mass
 * flux, then T and the mass fractions of each cell, from the fresh gas on.
 *
 * For each flame, the output has a line of T and the mole fractions for each
 * cell after the last call, and the same just before the next call. It ends
 * with a line of names and values for each flame. */
#define _POSIX_C_SOURCE 200809L
#include "timing.h"

#include <kinforge/kinforge.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct problem {
  const kf_model *model;
  kf_reactor *reactor;
  size_t cells, size, fuel; /* a cell holds T and the species: `size` values */
  double dx, pressure, mass_flux, dt;
  double *start;

  /* Workspace, which the flames share. */
  double *y, *dydt; /* T and the concentrations, and their source term */
  double *properties, *density, *cp;
  double *potential, *conductance, *flux, *before;
} problem;

typedef struct flame {
  kf_solver *solver;
  double *state; /* T and the mass fractions */
  double *pressure, *step;
  double seconds, source_seconds, speed, peak_heat_release;
} flame;

/* Fills x with T and the mole fractions. */
static void to_mole_fractions(const problem *p, const double *cell, double *x) {
  const double *W = kf_model_molar_masses(p->model);
  double moles = 0;
  for (size_t k = 1; k < p->size; k++) {
    x[k] = cell[k] / W[k - 1];
    moles += x[k];
  }
  for (size_t k = 1; k < p->size; k++)
    x[k] /= moles;
  x[0] = cell[0];
}

static double total_concentration(const problem *p, double T) {
  return p->pressure / (KF_GAS_CONSTANT * T);
}

/* Fills y, density and cp. */
static void update_thermo(const problem *p, const double *state) {
  for (size_t c = 0; c < p->cells; c++) {
    double *y = p->y + c * p->size;
    double mixture[KF_MIXTURE_PROPERTIES];
    to_mole_fractions(p, state + c * p->size, y);
    for (size_t k = 1; k < p->size; k++)
      y[k] *= total_concentration(p, y[0]);
    kf_model_mixture_thermo(p->model, y, mixture);
    p->density[c] = mixture[KF_DENSITY];
    p->cp[c] = mixture[KF_CP];
  }
}

/* A conductance is the flux per unit gradient of T or of a mole fraction.
 * Returns the largest diffusivity. */
static double update_conductances(const problem *p) {
  const double *W = kf_model_molar_masses(p->model);
  kf_error error;
  double largest = 0;
  require(
      !kf_reactor_transport(p->reactor, p->cells, p->y, p->properties, &error),
      error.message);
  for (size_t c = 0; c < p->cells; c++) {
    const double *property = p->properties + c * (p->size + 1) + 1;
    const double M = total_concentration(p, p->y[c * p->size]);
    double *conductance = p->conductance + c * p->size;
    conductance[0] = property[0];
    largest = fmax(largest, property[0] / (p->density[c] * p->cp[c]));
    for (size_t k = 1; k < p->size; k++) {
      conductance[k] = M * W[k - 1] * property[k];
      largest = fmax(largest, property[k]);
    }
  }
  return largest;
}

/* The diffusive fluxes from each cell to the next. A correction velocity makes
 * the species' fluxes sum to zero. None leaves the last cell. */
static void update_fluxes(const problem *p, const double *state) {
  const size_t n = p->size;
  for (size_t c = 0; c < p->cells; c++)
    to_mole_fractions(p, state + c * n, p->potential + c * n);
  for (size_t at = 0; at < (p->cells - 1) * n; at += n) {
    double sum = 0;
    for (size_t i = at; i < at + n; i++)
      p->flux[i] = (p->conductance[i] + p->conductance[i + n]) *
                   (p->potential[i] - p->potential[i + n]) / (2 * p->dx);
    for (size_t i = at + 1; i < at + n; i++)
      sum += p->flux[i];
    for (size_t i = at + 1; i < at + n; i++)
      p->flux[i] -= sum * (state[i] + state[i + n]) / 2;
  }
}

/* Convects at a constant mass flux and diffuses, by central differences and as
 * many Euler steps as stability needs. The first cell is the inlet. The heat
 * that diffusing species carry is left out. */
static void transport(const problem *p, double *state) {
  const size_t n = p->size;
  const double *old = p->before;
  update_thermo(p, state);
  const double stable = 0.4 * p->dx * p->dx / update_conductances(p);
  const int steps = (int)ceil(p->dt / stable);
  for (int step = 0; step < steps; step++) {
    memcpy(p->before, state, p->cells * n * sizeof *state);
    update_fluxes(p, old);
    for (size_t c = 1; c < p->cells; c++) {
      const double scale = p->dt / (steps * p->density[c] * p->dx);
      const size_t next = c + 1 < p->cells ? n : 0;
      for (size_t i = c * n; i < (c + 1) * n; i++) {
        const double diffusion = p->flux[i - n] - p->flux[i];
        state[i] += scale * (p->mass_flux * (old[i - n] - old[i + next]) / 2 +
                             (i == c * n ? diffusion / p->cp[c] : diffusion));
      }
    }
  }
}

/* The rates are the means over the call, as a flow solver sees them. */
static void measure_rates(const problem *p, flame *f) {
  const double fresh_fuel = p->density[0] * p->start[p->fuel];
  double burnt = 0;
  f->peak_heat_release = 0;
  for (size_t c = 0; c < p->cells; c++) {
    const double *before = p->before + c * p->size;
    const double *after = f->state + c * p->size;
    const double heat = p->density[c] * p->cp[c] * (after[0] - before[0]);
    burnt += p->density[c] * p->dx * (before[p->fuel] - after[p->fuel]);
    f->peak_heat_release = fmax(f->peak_heat_release, heat / p->dt);
  }
  f->speed = fresh_fuel > 0 ? burnt / (fresh_fuel * p->dt) : 0;
}

/* Also times one batched source term on the same cells, as a unit of cost. */
static void react(const problem *p, flame *f) {
  const ptrdiff_t stride = (ptrdiff_t)p->size;
  const kf_cells cells = {sizeof cells,
                          .count = p->cells,
                          .basis = KF_MASS_FRACTIONS,
                          .species = f->state + 1,
                          .cell_stride = stride,
                          .scalar_stride = stride,
                          .temperature = f->state,
                          .pressure = f->pressure,
                          .step = f->step};
  kf_error error;
  for (size_t c = 0; c < p->cells; c++)
    f->pressure[c * p->size] = p->pressure;
  memcpy(p->before, f->state, p->cells * p->size * sizeof *f->state);
  update_thermo(p, f->state);

  const double start = processor_seconds();
  require(!kf_solver_advance(f->solver, &cells, p->dt, &error), error.message);
  const double advanced = processor_seconds();
  require(!kf_reactor_source_cells(p->reactor, p->cells, p->y, p->dydt),
          "the source term is not finite");
  f->source_seconds += processor_seconds() - advanced;
  f->seconds += advanced - start;
  measure_rates(p, f);
}

static void print_cells(const problem *p, const double *state) {
  for (size_t c = 0; c < p->cells; c++) {
    to_mole_fractions(p, state + c * p->size, p->potential);
    for (size_t k = 0; k < p->size; k++)
      printf("%.17g%c", p->potential[k], k + 1 < p->size ? ' ' : '\n');
  }
}

static void print_summary(const problem *p, const flame *f, int calls) {
  const double count = (double)p->cells * calls;
  printf("stored_step %d  us_per_cell %.4g  us_per_source %.4g  steps %.3f  "
         "rejected %.3f  speed %.12g  peak_heat_release %.12g\n",
         f->step != NULL, 1e6 * f->seconds / count,
         1e6 * f->source_seconds / count,
         (double)kf_solver_count(f->solver, KF_STEPS) / count,
         (double)kf_solver_count(f->solver, KF_REJECTED_STEPS) / count,
         f->speed, f->peak_heat_release);
}

static void read_problem(problem *p, const char *model) {
  const char *extension = strrchr(model, '.');
  const int compiled = extension && !strcmp(extension, ".so");
  kf_error error;
  require(!(compiled ? kf_model_open : kf_model_load)(model, &p->model, &error),
          error.message);
  require(
      !kf_reactor_create(p->model, KF_CONSTANT_PRESSURE, &p->reactor, &error),
      error.message);
  const int fuel = kf_model_species_index(p->model, "CH4");
  require(fuel >= 0, "the model has no CH4");
  p->fuel = 1 + (size_t)fuel;
  p->size = (size_t)kf_reactor_size(p->reactor);

  const double cells = read_number();
  require(cells >= 2 && cells <= 1e6, "a flame has from 2 to a million cells");
  p->cells = (size_t)cells;
  p->dx = read_number();
  p->pressure = read_number();
  p->mass_flux = read_number();
  double **arrays[] = {&p->start,      &p->y,   &p->dydt,      &p->before,
                       &p->properties, &p->cp,  &p->potential, &p->conductance,
                       &p->density,    &p->flux};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
    *arrays[i] = allocate(p->cells * (p->size + 1));
  for (size_t i = 0; i < p->cells * p->size; i++)
    p->start[i] = read_number();
}

static void create_flame(const problem *p, char **keys, int stores_step,
                         flame *f) {
  kf_config *config = NULL;
  kf_error error;
  require(!kf_config_create(&config, &error), error.message);
  for (; *keys; keys++) {
    char key[64];
    const char *equals = strchr(*keys, '=');
    require(equals != NULL, "expected KEY=VALUE");
    snprintf(key, sizeof key, "%.*s", (int)(equals - *keys), *keys);
    require(!kf_config_set(config, key, equals + 1, &error), error.message);
  }
  require(!kf_solver_create(p->model, KF_CONSTANT_PRESSURE, config, &f->solver,
                            &error),
          error.message);
  kf_config_free(config);
  f->state = allocate(p->cells * p->size);
  f->pressure = allocate(p->cells * p->size);
  f->step = stores_step ? allocate(p->cells) : NULL;
  memcpy(f->state, p->start, p->cells * p->size * sizeof *f->state);
}

int main(int argc, char **argv) {
  static const char usage[] = "usage: time_flow MODEL DT CALLS "
                              "without|with|both [KEY=VALUE...] < flame";
  static problem p;
  static flame flames[2];
  require(argc >= 5, usage);
  const int both = !strcmp(argv[4], "both");
  const int first = !strcmp(argv[4], "with");
  const int last = both || first;
  const int calls = (int)number_in(argv[3]);
  p.dt = number_in(argv[2]);
  require(calls > 0 && p.dt > 0 && (last || !strcmp(argv[4], "without")),
          usage);
  read_problem(&p, argv[1]);

  for (int i = first; i <= last; i++)
    create_flame(&p, argv + 5, i, &flames[i]);
  for (int call = 0; call < calls; call++)
    for (int i = first; i <= last; i++) {
      transport(&p, flames[i].state);
      react(&p, &flames[i]);
    }
  for (int i = first; i <= last; i++) {
    print_cells(&p, flames[i].state);
    transport(&p, flames[i].state);
    print_cells(&p, flames[i].state);
  }
  for (int i = first; i <= last; i++)
    print_summary(&p, &flames[i], calls);
  return 0;
}
