/* kf_solver_properties: Cantera's values, the host's layouts, and bad cells. */
#include "check.h"

#include "gri30.h"

#include <float.h>

enum { MOST_SPECIES = 53, STATES = 5, MECHANISMS = 5 };

/* A line of data/properties.txt, and also an array of structs for a host. */
typedef struct values {
  double T, P, density;
  double W, cp, cv, s, h, u, sound, heat, viscosity, conductivity, time;
  double X[MOST_SPECIES], Y[MOST_SPECIES], C[MOST_SPECIES];
  double hs[MOST_SPECIES], cps[MOST_SPECIES];
  double rates[MOST_SPECIES], D[MOST_SPECIES], gross[MOST_SPECIES];
} values;

enum { STRIDE = sizeof(values) / sizeof(double) };
enum { SCALARS = offsetof(values, X) / sizeof(double) };

static void read_values(FILE *file, int species, values *v) {
  double flat[STRIDE] = {0};
  char word[32];
  for (int i = 0; i < STRIDE; i++)
    if (i < SCALARS || (i - SCALARS) % MOST_SPECIES < species) {
      assert_int_equal(fscanf(file, "%31s", word), 1);
      flat[i] = strtod(word, NULL);
    }
  memcpy(v, flat, sizeof *v);
}

static kf_field in_structs(double *first) {
  return (kf_field){first, STRIDE, 1};
}

static kf_properties all_of(values *v, bool transport) {
  return (kf_properties){sizeof(kf_properties),
                         in_structs(&v->density),
                         in_structs(&v->P),
                         in_structs(&v->W),
                         in_structs(&v->cp),
                         in_structs(&v->cv),
                         in_structs(&v->s),
                         in_structs(&v->h),
                         in_structs(&v->u),
                         in_structs(&v->sound),
                         in_structs(&v->heat),
                         in_structs(transport ? &v->viscosity : NULL),
                         in_structs(transport ? &v->conductivity : NULL),
                         in_structs(&v->time),
                         in_structs(v->X),
                         in_structs(v->Y),
                         in_structs(v->C),
                         in_structs(v->hs),
                         in_structs(v->cps),
                         in_structs(v->rates),
                         in_structs(transport ? v->D : NULL)};
}

static void assert_matches(const kf_model *model, kf_basis basis,
                           const values *v, const values *to) {
  const double tight = 1e-12, fitted = 2e-3, RT = to->P / to->density;
  double gross_heat = 0;
  assert_close(v->T, to->T, tight);
  assert_close(v->P, to->P, tight);
  assert_close(v->density, to->density, tight);
  assert_close(v->W, to->W, tight);
  assert_close(v->cp, to->cp, tight);
  assert_close(v->cv, to->cv, tight);
  assert_close(v->s, to->s, tight);
  assert_within(v->h, to->h, tight * (fabs(to->h) + RT));
  assert_within(v->u, to->u, tight * (fabs(to->u) + RT));
  assert_close(v->sound, to->sound, tight);
  assert_close(v->viscosity, to->viscosity, fitted);
  assert_close(v->conductivity, to->conductivity, fitted);
  assert_close(v->time, to->time, 1e-11);
  for (int i = 0; i < kf_model_species_count(model); i++) {
    const double W = kf_model_molar_masses(model)[i];
    assert_close(v->X[i], to->X[i], tight);
    assert_close(v->Y[i], to->Y[i], tight);
    assert_close(v->C[i], to->C[i], tight);
    assert_within(v->hs[i], to->hs[i], tight * (fabs(to->hs[i]) + RT));
    assert_close(v->cps[i], to->cps[i], tight);
    assert_within(v->rates[i] / (basis == KF_CONCENTRATIONS ? 1 : W),
                  to->rates[i], 1e-11 * to->gross[i]);
    assert_close(v->D[i], to->D[i], fitted);
    gross_heat += fabs(to->hs[i] * W * to->gross[i]);
  }
  assert_within(v->heat, to->heat, 1e-11 * gross_heat);
}

/* How a host gives its state. Without an energy, it gives T. */
typedef struct way {
  kf_basis basis;
  kf_set_by set_by;
  kf_reactor_kind kind;
  bool has_energy;
} way;

/* What does not set the state is left as NaN. */
static void give_state(const kf_model *model, way w, const values *from,
                       values *to) {
  const bool fractions = w.basis == KF_MASS_FRACTIONS;
  const double energy = w.kind == KF_CONSTANT_VOLUME ? from->u : from->h;
  *to = (values){.T = w.has_energy ? 0 : from->T,
                 .P = w.set_by == KF_SET_BY_PRESSURE ? from->P : NAN,
                 .density = fractions && w.set_by == KF_SET_BY_DENSITY
                                ? from->density
                                : NAN,
                 .h = fractions ? energy : energy * from->density};
  for (int i = 0; i < kf_model_species_count(model); i++)
    to->Y[i] = fractions                      ? 1.001 * from->Y[i]
               : w.basis == KF_CONCENTRATIONS ? from->C[i]
                                              : from->Y[i] * from->density;
}

/* The inputs lie where the mass fractions and the enthalpy will be written. */
static void check_every_way(const kf_model *model, const values *expected) {
  static const way ways[] = {
      {KF_CONCENTRATIONS, KF_SET_BY_DENSITY, KF_CONSTANT_VOLUME, false},
      {KF_CONCENTRATIONS, KF_SET_BY_DENSITY, KF_CONSTANT_PRESSURE, true},
      {KF_PARTIAL_DENSITIES, KF_SET_BY_DENSITY, KF_CONSTANT_VOLUME, true},
      {KF_MASS_FRACTIONS, KF_SET_BY_DENSITY, KF_CONSTANT_VOLUME, true},
      {KF_MASS_FRACTIONS, KF_SET_BY_PRESSURE, KF_CONSTANT_PRESSURE, true},
      {KF_MASS_FRACTIONS, KF_SET_BY_PRESSURE, KF_CONSTANT_PRESSURE, false}};
  static values v[STATES];
  for (const way *w = ways; w < ways + COUNT(ways); w++) {
    kf_solver *solver = solver_of(model, w->kind, SETTINGS("threads", "1"));
    const kf_cells cells = {
        sizeof cells,
        .count = STATES,
        .basis = w->basis,
        .set_by = w->set_by,
        .species = v->Y,
        .cell_stride = STRIDE,
        .scalar_stride = STRIDE,
        .temperature = &v->T,
        .energy = w->has_energy ? &v->h : NULL,
        .density = w->basis == KF_MASS_FRACTIONS ? &v->density : NULL,
        .pressure = w->set_by ? &v->P : NULL};
    const kf_properties wanted = all_of(v, expected->viscosity > 0);
    for (int i = 0; i < STATES; i++)
      give_state(model, *w, &expected[i], &v[i]);
    assert_done(kf_solver_properties, solver, &cells, &wanted);
    for (int i = 0; i < STATES; i++)
      assert_matches(model, w->basis, &v[i], &expected[i]);
    kf_solver_free(solver);
  }
}

static void check_every_model(const kf_mechanism *mechanism, FILE *file,
                              bool is_gri30) {
  static const char *const sets[] = {"scalar", "portable", "avx2", "avx512"};
  static values expected[STATES];
  for (int set = 0; set < COUNT(sets); set++) {
    const kf_model *model = NULL;
    if (kf_mechanism_model(mechanism, sets[set], &model, NULL) ==
        KF_UNAVAILABLE)
      continue;
    for (int i = 0; set == 0 && i < STATES; i++)
      read_values(file, kf_model_species_count(model), &expected[i]);
    check_every_way(model, expected);
    kf_model_free(model);
  }
  if (is_gri30)
    check_every_way(gri30_model(), expected);
}

static void every_property_is_canteras(void **state) {
  (void)state;
  FILE *file = fopen("tests/data/properties.txt", "r");
  char path[64], phase[64];
  assert_non_null(file);
  for (int i = 0; i < MECHANISMS; i++) {
    const kf_read_options options = {sizeof options, .phase = phase};
    kf_mechanism *mechanism = NULL;
    assert_int_equal(fscanf(file, "%63s %63s", path, phase), 2);
    assert_done(kf_mechanism_read, path, &options, &mechanism);
    check_every_model(mechanism, file, !strcmp(phase, "gri30"));
    kf_mechanism_free(mechanism);
  }
  fclose(file);
}

enum { CELLS = 301 };

/* Hydrogen cells of random make-up, with an array for each species. */
typedef struct field {
  const kf_model *model;
  kf_solver *solver;
  double Y[SPECIES][CELLS], T[CELLS], h[CELLS], density[CELLS], P[CELLS];
  double cp[CELLS], rates[SPECIES][CELLS], D[CELLS][SPECIES];
  int status[CELLS];
  kf_cells cells;
  kf_properties wanted;
} field;

static int make_field(void **state) {
  field *f = *state = calloc(1, sizeof *f);
  uint64_t seed = 20;
  assert_done(kf_model_load, "h2.yaml", &f->model);
  f->solver = solver_of(f->model, KF_CONSTANT_PRESSURE,
                        SETTINGS("threads", MANY_THREADS));
  for (int c = 0; c < CELLS; c++) {
    f->T[c] = 300 + 2500 * uniform(&seed);
    f->Y[N2][c] = 1;
    for (int i = 0; i < N2; i++) {
      f->Y[i][c] = 0.02 * uniform(&seed);
      f->Y[N2][c] -= f->Y[i][c];
    }
  }
  f->cells = (kf_cells){sizeof f->cells,
                        .count = CELLS,
                        .basis = KF_MASS_FRACTIONS,
                        .species = f->Y[0],
                        .species_stride = CELLS,
                        .temperature = f->T,
                        .density = f->density,
                        .pressure = f->P,
                        .uniform_pressure = 2e5,
                        .status = f->status};
  const kf_properties start = {sizeof start, .enthalpy.values = f->h};
  assert_done(kf_solver_properties, f->solver, &f->cells, &start);
  f->cells.energy = f->h;
  f->wanted = (kf_properties){sizeof f->wanted, .cp.values = f->cp,
                              .production_rates = {f->rates[0], 1, CELLS},
                              .diffusion.values = f->D[0]};
  return 0;
}

static int free_field(void **state) {
  field *f = *state;
  kf_solver_free(f->solver);
  kf_model_free(f->model);
  free(f);
  return 0;
}

static kf_status evaluate_from_cold(field *f, kf_error *error) {
  for (int c = 0; c < CELLS; c++) {
    f->T[c] = f->density[c] = f->P[c] = f->cp[c] = f->rates[OH][c] =
        f->D[c][OH] = -1;
    f->status[c] = -1;
  }
  return kf_solver_properties(f->solver, &f->cells, &f->wanted, error);
}

static void assert_cell(const field *f, const field *whole, int c,
                        bool written) {
  assert_true(f->T[c] == (written ? whole->T[c] : -1));
  assert_true(f->density[c] == (written ? whole->density[c] : -1));
  assert_true(f->P[c] == (written ? 2e5 : -1));
  assert_true(f->cp[c] == (written ? whole->cp[c] : -1));
  assert_true(f->rates[OH][c] == (written ? whole->rates[OH][c] : -1));
  assert_true(f->D[c][OH] == (written ? whole->D[c][OH] : -1));
}

/* A mask gives every cell other neighbours on the lanes. */
static void a_cells_bits_do_not_depend_on_the_others(void **state) {
  field *f = *state;
  static field whole;
  unsigned char mask[CELLS];
  uint64_t seed = 5;
  assert_int_equal(evaluate_from_cold(f, NULL), KF_OK);
  whole = *f;
  for (int c = 0; c < CELLS; c++)
    mask[c] = uniform(&seed) < 0.4;
  f->cells.mask = mask;
  assert_int_equal(evaluate_from_cold(f, NULL), KF_OK);
  for (int c = 0; c < CELLS; c++) {
    assert_cell(f, &whole, c, mask[c]);
    assert_int_equal(f->status[c], mask[c] ? KF_CELL_OK : -1);
  }
}

static void assert_reason(field *f, size_t cell, int status,
                          const char *words) {
  assert_int_equal(f->status[cell], status);
  assert_non_null(
      strstr(kf_solver_cell_reason(f->solver, &f->cells, 0, cell), words));
}

static void a_bad_cell_fails_alone_and_is_named(void **state) {
  field *f = *state;
  static field whole;
  kf_error error;
  assert_int_equal(evaluate_from_cold(f, NULL), KF_OK);
  whole = *f;
  f->Y[OH][3] = NAN;
  f->Y[N2][4] += 0.5;
  f->h[150] = -1e12;
  f->Y[N2][300] += f->Y[H][300] + 0.01;
  f->Y[H][300] = -0.01;
  assert_int_equal(evaluate_from_cold(f, &error), KF_CELLS_FAILED);
  assert_non_null(
      strstr(error.message, "4 of 301 cells failed; the first is cell 3: "));
  assert_reason(f, 3, KF_CELL_BAD_STATE, "the amount of OH is nan");
  assert_reason(f, 4, KF_CELL_BAD_STATE, "sum to 1.5");
  assert_reason(f, 150, KF_CELL_NO_TEMPERATURE, "-1e+12 J/kg");
  assert_reason(f, 300, KF_CELL_BAD_STATE, "the mole fraction of H is -0.");
  for (int c = 0; c < CELLS; c++)
    assert_cell(f, &whole, c, c != 3 && c != 4 && c != 150 && c != 300);
}

/* Each kind of extreme value, in each input, and with or without an energy. */
static void the_statuses_are_those_of_advance(void **state) {
  field *f = *state;
  const double extremes[] = {NAN, INFINITY, -INFINITY, -1,  0,   1e-300,
                             19,  21,       9e3,       2e4, 4e4, 1e300};
  int advanced[CELLS];
  for (int i = 0; i < COUNT(extremes); i++)
    f->T[i] = f->h[20 + i] = f->Y[O2][40 + i] = f->density[60 + i] =
        f->P[80 + i] = extremes[i];
  f->cells.uniform_pressure = 0;
  for (int choice = 0; choice < 8; choice++) {
    static field before;
    f->cells.energy = choice & 1 ? f->h : NULL;
    f->cells.basis = choice < 4   ? KF_MASS_FRACTIONS
                     : choice < 6 ? KF_PARTIAL_DENSITIES
                                  : KF_CONCENTRATIONS;
    f->cells.set_by = choice < 2 ? KF_SET_BY_PRESSURE : KF_SET_BY_DENSITY;
    before = *f;
    assert_int_equal(kf_solver_advance(f->solver, &f->cells, 0, NULL),
                     KF_CELLS_FAILED);
    memcpy(advanced, f->status, sizeof advanced);
    *f = before;
    assert_int_equal(kf_solver_properties(f->solver, &f->cells, NULL, NULL),
                     KF_CELLS_FAILED);
    assert_memory_equal(advanced, f->status, sizeof advanced);
    *f = before;
  }
}

/* The ideal gas law gives the density of argon, whichever call is made. */
static void the_host_chooses_what_sets_the_state(void **state) {
  field *f = *state;
  const double RT = KF_GAS_CONSTANT * 500 / kf_model_molar_masses(f->model)[AR];
  const struct {
    kf_set_by set_by;
    double uniform, P;
  } choices[] = {{KF_SET_BY_DENSITY, 0, 7 * RT},
                 {KF_SET_BY_PRESSURE, 0, 3e5},
                 {KF_SET_BY_DENSITY, 4e5, 4e5}};
  for (int i = 0; i < 2 * COUNT(choices); i++) {
    double Y[SPECIES] = {[AR] = 1}, T = 500, density = 7, P = 3e5;
    const kf_cells cell = {sizeof cell,
                           .count = 1,
                           .basis = KF_MASS_FRACTIONS,
                           .species = Y,
                           .temperature = &T,
                           .density = &density,
                           .pressure = &P,
                           .set_by = choices[i / 2].set_by,
                           .uniform_pressure = choices[i / 2].uniform};
    assert_int_equal(i % 2 ? kf_solver_advance(f->solver, &cell, 1e-3, NULL)
                           : kf_solver_properties(f->solver, &cell, NULL, NULL),
                     KF_OK);
    assert_close(P, choices[i / 2].P, 1e-14);
    assert_close(density, P / RT, 1e-14);
  }
}

static void inert_gas_has_the_longest_time_scale(void **state) {
  field *f = *state;
  double C[SPECIES] = {[AR] = 0.04}, T = 300, time = 0;
  const kf_cells cell = {sizeof cell, .count = 1, .species = C,
                         .temperature = &T};
  const kf_properties wanted = {sizeof wanted, .time_scale.values = &time};
  assert_done(kf_solver_properties, f->solver, &cell, &wanted);
  assert_true(time == DBL_MAX);
}

/* Argon's thermo holds at any T, but the transport fits do not. */
static void extrapolation_is_counted_until_a_fit_breaks_down(void **state) {
  field *f = *state;
  double y[2][SIZE] = {{5000, [1 + AR] = 0.01}, {25, [1 + AR] = 0.01}};
  const long long before = kf_solver_count(f->solver, KF_EXTRAPOLATED_CELLS);
  f->cells = cells_of(y[0], 2);
  f->cells.status = f->status;
  assert_int_equal(kf_solver_properties(f->solver, &f->cells, &f->wanted, NULL),
                   KF_CELLS_FAILED);
  assert_int_equal(kf_solver_count(f->solver, KF_EXTRAPOLATED_CELLS),
                   before + 1);
  assert_reason(f, 1, KF_CELL_BAD_PROPERTY, "T = 25 K");
}

static void assert_refused(field *f, const char *words) {
  kf_error error;
  assert_int_equal(evaluate_from_cold(f, &error), KF_BAD_INPUT);
  assert_non_null(strstr(error.message, words));
  assert_cell(f, f, 0, false);
}

static void a_wrong_description_is_refused(void **state) {
  field *f = *state;
  f->wanted.diffusion.cell_stride = 2;
  assert_refused(f, "diffusion: with cell_stride 2 and species_stride 1");
  f->wanted.struct_size = 0;
  assert_refused(f, "kf_properties");
  f->cells.basis = KF_PARTIAL_DENSITIES;
  assert_refused(f, "only with KF_MASS_FRACTIONS");
  f->cells.basis = KF_MASS_FRACTIONS;
  f->cells.uniform_pressure = NAN;
  assert_refused(f, "uniform_pressure must be");
  f->cells.uniform_pressure = 0;
  f->cells.set_by = KF_SET_BY_PRESSURE;
  f->cells.pressure = NULL;
  assert_refused(f, "KF_SET_BY_PRESSURE needs a pressure");
}

#define ON_A_FIELD(test)                                                       \
  cmocka_unit_test_setup_teardown(test, make_field, free_field)

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_property_is_canteras),
      ON_A_FIELD(a_cells_bits_do_not_depend_on_the_others),
      ON_A_FIELD(a_bad_cell_fails_alone_and_is_named),
      ON_A_FIELD(the_statuses_are_those_of_advance),
      ON_A_FIELD(the_host_chooses_what_sets_the_state),
      ON_A_FIELD(inert_gas_has_the_longest_time_scale),
      ON_A_FIELD(extrapolation_is_counted_until_a_fit_breaks_down),
      ON_A_FIELD(a_wrong_description_is_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
