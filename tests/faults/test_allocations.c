/* The library's calls, with each allocation failing in turn. */
#include "folder.h"

#include "tests/library/check.h"

static kf_error error;
static const kf_model *hydrogen;
static char unset; /* what an out-pointer holds before its call */

/* For a call whose last two arguments are what it makes and the error. */
#define MAKES(made, function, ...)                                             \
  ((made) = (void *)&unset,                                                    \
   has_made(function(__VA_ARGS__ & (made), &error), &(made)))

static bool has_made(kf_status status, const void *pointer) {
  const void *made = NULL;
  memcpy(&made, pointer, sizeof made);
  require(made != &unset && (made != NULL) == (status == KF_OK),
          "the out-pointer");
  return succeeded(status, &error);
}

typedef struct source {
  const char *path;
  kf_read_options options;
  const char *const *settings, *const *files; /* of the generator */
  kf_mechanism *mechanism;
} source;

static void read_mechanism(const void *data) {
  const source *s = data;
  kf_mechanism *mechanism = NULL;
  if (MAKES(mechanism, kf_mechanism_read, s->path, &s->options, ))
    for (int i = 0; kf_mechanism_equation(mechanism, i); i++)
      note_text(kf_mechanism_equation(mechanism, i));
  kf_mechanism_free(mechanism);
}

static void refuse_mechanism(const void *path) {
  kf_mechanism *mechanism = (void *)&unset;
  const kf_status status = kf_mechanism_read(path, NULL, &mechanism, &error);
  require(!mechanism, "the out-pointer");
  if (status == KF_BAD_INPUT)
    note_text(error.message);
  else
    succeeded(status, &error);
}

static void use_mechanism(const void *data) {
  kf_status (*const reports[])(const kf_mechanism *, char **, kf_error *) = {
      kf_mechanism_describe, kf_mechanism_lint, kf_mechanism_convert};
  const source *s = data;
  for (int i = 0; i < COUNT(reports); i++) {
    char *report = NULL;
    if (!MAKES(report, reports[i], s->mechanism, ))
      return;
    note_text(report);
    free(report);
  }
  const kf_model *model = NULL;
  if (MAKES(model, kf_mechanism_model, s->mechanism, NULL, ))
    note_result(kf_model_molar_masses(model), SPECIES * sizeof(double));
  kf_model_free(model);
}

static bool generated;

static void prepare_files(const void *data) {
  make_old_files(((const source *)data)->files);
}

static void generate(const void *data) {
  const source *s = data;
  const kf_generate_options options = {sizeof options, .settings = s->settings};
  generated = succeeded(
      kf_mechanism_generate(s->mechanism, ".", &options, &error), &error);
}

static void inspect_files(const void *data) {
  const source *s = data;
  check_files(s->files, generated);
  for (const char *const *file = s->files; *file; file++)
    note_text(read_text(*file));
}

static void check_source(source s) {
  s.options.struct_size = sizeof s.options;
  assert_done(kf_mechanism_read, s.path, &s.options, &s.mechanism);
  const bool survived =
      survives((scenario){"reading", read_mechanism, &s}) &
      survives((scenario){"reports and a model", use_mechanism, &s}) &
      survives(
          (scenario){"generating", generate, &s, prepare_files, inspect_files});
  kf_mechanism_free(s.mechanism);
  assert_true(survived);
}

static void cantera_yaml_survives(void **state) {
  (void)state;
  check_source((source){
      RATE_LAWS_FILE, .settings = SETTINGS("integrators=all"),
      .files = SETTINGS("rate_laws.h", "rate_laws.c", "rate_laws.runtime.h")});
}

static void chemkin_survives(void **state) {
  (void)state;
  check_source((source){
      DATA_FOLDER "/chemkin/chem.inp",
      {.thermo_file = DATA_FOLDER "/chemkin/therm.dat",
       .transport_file = DATA_FOLDER "/chemkin/tran.dat",
       .thermo_order = 4},
      SETTINGS("language=cuda", "decorators.scalar_function=float",
               "decorators.const_option=const", "decorators.namespace=a::b",
               "decorators.container=std::array<scalar, size>",
               "decorators.includes=[cmath]"),
      SETTINGS("chem.hpp")});
}

static void refusals_survive(void **state) {
  (void)state;
  static const char *const texts[] = {
      "phases: [{name: a, thermo: ideal-gas, species: [{air.yaml/lost: all}]}]",
      "phases: [{name: a, thermo: ideal-gas, species: [{air.yaml/species: "
      "[U]}]}]",
      "phases: [{name: a, thermo: plasma}, {name: b, thermo: ideal-gas}]",
      "phases: [{name: a"};
  setenv("CANTERA_DATA", "nowhere", 1);
  for (int i = 0; i < COUNT(texts); i++) {
    write_text("refused.yaml", texts[i]);
    assert_true(
        survives((scenario){texts[i], refuse_mechanism, "refused.yaml"}));
  }
  assert_true(survives((scenario){"refusing YAML", refuse_mechanism,
                                  INPUT_FOLDER "/flawed.yaml"}));
  assert_true(survives((scenario){"refusing Chemkin", refuse_mechanism,
                                  INPUT_FOLDER "/flawed.inp"}));
}

static void use_reactor(const kf_model *model, kf_reactor_kind kind) {
  kf_reactor *reactor = NULL;
  double y[SIZE], out[SIZE + 1] = {0};
  hydrogen_mixture(1200, y);
  if (MAKES(reactor, kf_reactor_create, model, kind, ) &&
      succeeded(kind == KF_STIRRED
                    ? kf_reactor_transport(reactor, 1, y, out, &error)
                    : kf_reactor_source_cells(reactor, 1, y, out),
                NULL))
    note_result(out, sizeof out);
  kf_reactor_free(reactor);
}

static void load_model(const void *path) {
  const kf_model *model = NULL;
  if (MAKES(model, kf_model_load, path, ))
    use_reactor(model, KF_STIRRED);
  kf_model_free(model);
}

static void open_model(const void *mechanism) {
  const kf_model *model = NULL;
  if (mechanism
          ? MAKES(model, kf_mechanism_open_model, mechanism, MODEL_LIBRARY, )
          : MAKES(model, kf_model_open, MODEL_LIBRARY, ))
    use_reactor(model, KF_CONSTANT_PRESSURE);
  kf_model_free(model);
}

/* Each of these calls allocates when it is first made. */
static void use_block(const void *unused) {
  (void)unused;
  kf_block *block = NULL;
  double y[2][SIZE], J[2 * SIZE * SIZE];
  hydrogen_mixture(1400, y[0]);
  hydrogen_mixture(1500, y[1]);
  if (MAKES(block, kf_block_create, hydrogen, KF_CONSTANT_VOLUME,
            KF_PARTIAL_DENSITIES, 2, ) &&
      succeeded(kf_block_jacobian(block, y[0], J), NULL) &&
      succeeded(kf_block_factor(block, y[0], 1e6), NULL) &&
      succeeded(kf_block_jacobian_times(block, y[0], y[0], J), NULL))
    note_result(J, sizeof J);
  kf_block_free(block);
}

static void models_and_reactors_survive(void **state) {
  (void)state;
  kf_mechanism *mechanism = NULL;
  assert_true(survives((scenario){"loading", load_model, "h2.yaml"}));
  assert_true(survives((scenario){"a block", use_block}));
  assert_true(survives((scenario){"opening", open_model}));
  assert_done(kf_mechanism_read, RATE_LAWS_FILE, NULL, &mechanism);
  assert_true(
      survives((scenario){"opening and checking", open_model, mechanism}));
  kf_mechanism_free(mechanism);
}

static void make_configs(const void *path) {
  kf_config *config = NULL;
  if (MAKES(config, kf_config_create, ))
    succeeded(kf_config_set_at(config, "rtol", "1e-3", "host", 1, &error),
              &error);
  kf_config_free(config);
  (void)MAKES(config, kf_config_read, path, );
  kf_config_free(config);
}

static void configs_survive(void **state) {
  (void)state;
  write_text(
      "config.yaml",
      "solver: {type: sdirk4, rtol: &tight 1e-9, atol: *tight, step: 1 us}");
  assert_true(survives((scenario){"configs", make_configs, "config.yaml"}));
}

/* An outside solver allocates as it runs, and then one cell fails alone. */
static bool solved(kf_status status) {
  if (status != KF_CELLS_FAILED)
    return succeeded(status, &error);
  note_failure();
  return false;
}

typedef struct job {
  void (*use)(kf_solver *solver);
  kf_reactor_kind kind;
  kf_config *config;
} job;

static const kf_run ignition = {sizeof ignition, .end = 1e-4, .rise = 100};

static void advance_two(kf_solver *solver, double y[2][SIZE]) {
  double before[2][SIZE], costs[] = {1, 2};
  int status[] = {-1, -1};
  kf_cells cells = cells_of(y[0], 2);
  cells.cost = costs;
  cells.status = status;
  hydrogen_mixture(1400, y[0]);
  hydrogen_mixture(1500, y[1]);
  memcpy(before, y, sizeof before);
  solved(kf_solver_advance(solver, &cells, 1e-6, &error));
  for (int cell = 0; cell < 2; cell++)
    require((y[cell][1 + H2] == before[cell][1 + H2]) ==
                (status[cell] != KF_CELL_OK),
            "a cell must advance or keep its input");
}

static void advance(kf_solver *solver) {
  double y[2][SIZE];
  advance_two(solver, y);
  note_result(y, sizeof y);
}

/* If their system fails, the cells succeed alone, with other last digits. */
static void advance_joined(kf_solver *solver) {
  double y[2][SIZE];
  advance_two(solver, y);
  const long rounded[] = {lround(y[0][0]), lround(y[1][0])};
  note_result(rounded, sizeof rounded);
}

static void integrate(kf_solver *solver) {
  double y[SIZE], delay = 0;
  kf_run run = ignition;
  run.delay = &delay;
  hydrogen_mixture(1500, y);
  require(solved(kf_solver_integrate(solver, y, &run, &error)) ? delay > 0
                                                               : y[0] == 1500,
          "a run must ignite or keep its input");
  note_result(y, sizeof y);
}

static void sweep(kf_solver *solver) {
  double y[SIZE], delay = 0;
  const kf_sweep one = {sizeof one, 1, y, &delay};
  hydrogen_mixture(1500, y);
  solved(kf_solver_sweep(solver, &ignition, &one, &error));
  note_result(&delay, sizeof delay);
}

static void find_properties(kf_solver *solver) {
  double y[SIZE], cp = 0;
  const kf_cells cell = cells_of(y, 1);
  const kf_properties wanted = {sizeof wanted, .cp.values = &cp};
  hydrogen_mixture(1500, y);
  solved(kf_solver_properties(solver, &cell, &wanted, &error));
  note_result(&cp, sizeof cp);
}

static void do_all_three(kf_solver *solver) {
  advance(solver);
  integrate(solver);
  sweep(solver);
}

static void find_sensitivities(kf_solver *solver,
                               kf_sensitivity_method method) {
  double y[SIZE], derivatives[64] = {0};
  hydrogen_mixture(1500, y);
  solved(
      kf_solver_sensitivity(solver, y, &ignition, method, derivatives, &error));
  note_result(derivatives, sizeof derivatives);
}

static void forward(kf_solver *solver) {
  find_sensitivities(solver, KF_FORWARD);
}

static void adjoint(kf_solver *solver) {
  find_sensitivities(solver, KF_ADJOINT);
}

static void note_state(void *data, size_t index, const double *y, int stable) {
  (void)data, (void)index, (void)stable;
  note_result(y, SIZE * sizeof *y);
}

static void settle(kf_solver *solver) {
  double feed[SIZE];
  const double residence_time = 1;
  const kf_steady steady = {sizeof steady, feed, &residence_time, 1,
                            note_state};
  hydrogen_mixture(1500, feed);
  solved(kf_solver_steady(solver, &steady, &error));
}

static int decay(void *data, const double *y, double *dydt) {
  (void)data;
  *dydt = -*y;
  return 0;
}

static void follow_decay(kf_solver *solver) {
  const kf_run run = {sizeof run, .end = 1};
  double y = 1;
  solved(kf_solver_integrate(solver, &y, &run, &error));
  note_result(&y, sizeof y);
}

static void use_solver(const void *data) {
  const job *j = data;
  const kf_system system = {sizeof system, 1, .source = decay};
  kf_solver *solver = NULL;
  if (j->use == follow_decay
          ? MAKES(solver, kf_solver_create_for_system, &system, j->config, )
          : MAKES(solver, kf_solver_create, hydrogen, j->kind, j->config, ))
    j->use(solver);
  kf_solver_free(solver);
}

/* A first use makes what the outside libraries keep for good. While the first
 * solver lives, PETSc needs no memory of MPI, which would abort. */
static void check_solver(const char *name, void (*use)(kf_solver *),
                         const char *const *settings) {
  const job j = {use, use == settle ? KF_STIRRED : KF_CONSTANT_PRESSURE,
                 config_of(settings)};
  kf_solver *first = NULL;
  assert_done(kf_config_set, j.config, "rtol", "1e-3");
  assert_done(kf_solver_create, hydrogen, j.kind, j.config, &first);
  use_solver(&j);
  const bool survived = survives((scenario){name, use_solver, &j});
  kf_solver_free(first);
  kf_config_free(j.config);
  assert_true(survived);
}

static void native_solvers_survive(void **state) {
  (void)state;
  check_solver("auto", do_all_three, SETTINGS("type", "auto"));
  check_solver("properties", find_properties, SETTINGS("type", "auto"));
  check_solver("a system", follow_decay, SETTINGS("type", "rodas4"));
}

static void cvodes_survives(void **state) {
  (void)state;
  static const char *const linear[] = {"dense", "sparse", "gmres", "klu"};
  const job first = {advance, KF_CONSTANT_VOLUME,
                     config_of(SETTINGS("type", "cvodes"))};
  assert_true(survives((scenario){"loading", use_solver, &first}));
  kf_config_free(first.config);
  for (int i = 0; i < COUNT(linear) - !HAS_KLU; i++)
    check_solver(linear[i], do_all_three,
                 SETTINGS("type", "cvodes", "linear-solver", linear[i]));
  check_solver("joined", advance_joined,
               SETTINGS("type", "cvodes", "join-cells", "true"));
  check_solver("forward", forward, SETTINGS("type", "cvodes"));
  check_solver("adjoint", adjoint, SETTINGS("type", "cvodes"));
  check_solver("dense adjoint", adjoint,
               SETTINGS("type", "cvodes", "linear-solver", "dense"));
}

static void arkode_survives(void **state) {
  (void)state;
  check_solver("sparse", do_all_three, SETTINGS("type", "arkode"));
  check_solver("joined", advance_joined,
               SETTINGS("type", "arkode", "join-cells", "true"));
}

static void petsc_survives(void **state) {
  (void)state;
  check_solver("dense", do_all_three,
               SETTINGS("type", "petsc", "linear-solver", "dense"));
  check_solver("klu", advance,
               SETTINGS("type", "petsc", "linear-solver", "klu"));
  check_solver("steady", settle, SETTINGS("type", "petsc"));
}

static void burn_flame(const void *data) {
  (void)data;
  double y[SIZE];
  double sensitivities[29]; /* one for each of h2.yaml's reactions */
  const kf_flame_conditions conditions = {sizeof conditions, .inlet = y};
  kf_flame_result result = KF_INIT(kf_flame_result);
  kf_flame *flame = NULL;
  hydrogen_mixture(300, y);
  if (MAKES(flame, kf_flame_create, hydrogen, NULL, NULL, ) &&
      succeeded(kf_flame_solve(flame, &conditions, &result, &error), &error) &&
      succeeded(kf_flame_sensitivity(flame, sensitivities, &error), &error)) {
    note_result(&result.speed, sizeof result.speed);
    note_result(sensitivities, sizeof sensitivities);
  }
  kf_flame_free(flame);
}

static void flames_survive(void **state) {
  (void)state;
  kf_flame *first = NULL;
  assert_done(kf_flame_create, hydrogen, NULL, NULL, &first);
  burn_flame(NULL);
  const bool survived = survives((scenario){"flame", burn_flame, .data = NULL});
  kf_flame_free(first);
  assert_true(survived);
}

static int set_up(void **state) {
  (void)state;
  return kf_model_load("h2.yaml", &hydrogen, NULL);
}

static int tear_down(void **state) {
  (void)state;
  kf_model_free(hydrogen);
  return 0;
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cantera_yaml_survives),
      cmocka_unit_test(chemkin_survives),
      cmocka_unit_test(refusals_survive),
      cmocka_unit_test(models_and_reactors_survive),
      cmocka_unit_test(configs_survive),
      cmocka_unit_test(native_solvers_survive)};
  const struct CMUnitTest cvodes[] = {cmocka_unit_test(cvodes_survives)};
  const struct CMUnitTest arkode[] = {cmocka_unit_test(arkode_survives)};
  const struct CMUnitTest petsc[] = {cmocka_unit_test(petsc_survives),
                                     cmocka_unit_test(flames_survive)};
  if (count != 2 || !enter_folder(words[1]))
    return 2;
  if (!strcmp(words[1], "cvodes"))
    return cmocka_run_group_tests(cvodes, set_up, tear_down);
  if (!strcmp(words[1], "arkode"))
    return cmocka_run_group_tests(arkode, set_up, tear_down);
  if (!strcmp(words[1], "petsc"))
    return cmocka_run_group_tests(petsc, set_up, tear_down);
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
