#include "cli/commands/check_gpu/ignition_cells.h"

#include "studies/cases/composition.h"
#include "support/names.h"
#include "support/text.h"
#include "support/units.h"

#include <string.h>

static const double first_T = 1400, longest_delay = 0.1, usual_end = 1e-3;

static const char *const elements[] = {"C", "H", "O", "N"};

typedef struct formula {
  double atoms[KF_COUNT(elements)];
} formula;

/* The heavy alkanes come first. Lighter ones than those are also found in the
 * mechanisms for methane. */
static const formula fuels[] = {{{16, 34}},     {{12, 26}}, {{10, 22}},
                                {{8, 18}},      {{7, 16}},  {{1, 4}},
                                {{0, 3, 0, 1}}, {{0, 2}}};
static const formula oxygen = {{0, 0, 2}}, nitrogen = {{0, 0, 0, 2}};

static bool has_formula(const kf_mechanism *mechanism, int species,
                        const formula *f) {
  for (int e = 0; kf_mechanism_element(mechanism, e); e++) {
    const char *element = kf_mechanism_element(mechanism, e);
    if (kf_find_name(KF_NAMES(elements), element) < 0 &&
        kf_mechanism_atoms(mechanism, species, element) != 0)
      return false;
  }
  for (int e = 0; e < KF_COUNT(elements); e++)
    if (kf_mechanism_atoms(mechanism, species, elements[e]) != f->atoms[e])
      return false;
  return true;
}

/* Returns -1 if there is none. */
static int find_species(const kf_mechanism *mechanism, int count,
                        const formula *f) {
  for (int species = 0; species < count; species++)
    if (has_formula(mechanism, species, f))
      return species;
  return -1;
}

/* Fills in the moles of a stoichiometric mixture, and returns its name. */
static const char *mix(kf_arena *arena, const kf_mechanism *mechanism,
                       const kf_model *model, double *moles) {
  const int count = kf_model_species_count(model);
  const int O2 = find_species(mechanism, count, &oxygen);
  const int N2 = find_species(mechanism, count, &nitrogen);
  for (int i = 0; O2 >= 0 && i < KF_COUNT(fuels); i++) {
    const int fuel = find_species(mechanism, count, &fuels[i]);
    if (fuel < 0)
      continue;
    moles[fuel] = 1;
    moles[O2] = fuels[i].atoms[0] + fuels[i].atoms[1] / 4;
    if (N2 >= 0)
      moles[N2] = 3.76 * moles[O2];
    return kf_formatted(arena, "%s and %s", kf_model_species_name(model, fuel),
                        N2 >= 0 ? "air" : "oxygen");
  }
  for (int i = 0; i < count; i++)
    moles[i] = 1;
  return "equal amounts of every species";
}

static void keep_state(void *data, double t, const double *y) {
  kf_ignition_cells *cells = data;
  if (t > 0)
    memcpy(cells->y + cells->count++ * cells->size, y, cells->size * sizeof *y);
}

bool kf_sample_ignition(kf_arena *arena, const kf_mechanism *mechanism,
                        const kf_model *model, size_t count,
                        kf_ignition_cells *cells, kf_error *error) {
  const size_t size = (size_t)kf_model_species_count(model) + 1;
  const kf_described_gas gas = {first_T, KF_ATMOSPHERE,
                                .amounts = KF_NEW(arena, double, size)};
  const char *mixture = mix(arena, mechanism, model, gas.amounts);
  double *y = KF_NEW(arena, double, size);
  double delay = -1;
  kf_solver *solver = NULL;
  kf_state_of_gas(model, &gas, y);
  if (!kf_make_solver(arena, NULL,
                      kf_new_node(arena, KF_MAP, "", (kf_place){NULL, 0}),
                      model, KF_CONSTANT_VOLUME, &solver, error) ||
      kf_solver_integrate(solver, y,
                          &(kf_run){sizeof(kf_run), longest_delay, .rise = 400,
                                    .delay = &delay},
                          error) != KF_OK)
    return false;
  const kf_run run = {sizeof run, delay > 0 ? 2 * delay : usual_end, (int)count,
                      .observe = keep_state, .data = cells};
  *cells = (kf_ignition_cells){
      kf_formatted(arena, "%s, over %.2g s from %g K and 1 atm", mixture,
                   run.end, first_T),
      size, .y = KF_NEW(arena, double, count *size)};
  kf_state_of_gas(model, &gas, y);
  return kf_solver_integrate(solver, y, &run, error) == KF_OK;
}
