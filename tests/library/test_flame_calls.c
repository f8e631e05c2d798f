/* The flame solver's refusals, interrupts and options. */
#include "flame_trial.h"

#include <limits.h>

/* Bad input. */

static void assert_not_created(const kf_model *model,
                               kf_flame_settings settings, const char *words) {
  kf_flame *flame = NULL;
  kf_error error;
  assert_int_equal(kf_flame_create(model, NULL, &settings, &flame, &error),
                   KF_BAD_INPUT);
  assert_null(flame);
  if (!strstr(error.message, words))
    fail_msg("\"%s\" lacks \"%s\"", error.message, words);
}

static void species_without_transport_data_are_named(void **state) {
  (void)state;
  const kf_model *model = load("n-dodecane.yaml", NULL);
  assert_not_created(model, DEFAULTS, "no transport data");
  assert_not_created(model, DEFAULTS, kf_model_species_name(model, 0));
  kf_model_free(model);
}

static void bad_settings_are_refused(void **state) {
  (void)state;
  static const double tolerances[] = {-0.01, 1e-6, 0.2, NAN};
  for (int i = 0; i < COUNT(tolerances); i++)
    assert_not_created(hydrogen, WITH(.tolerance = tolerances[i]), "tolerance");
  assert_not_created(hydrogen, WITH(.type = (kf_flame_type)3), "type");
  assert_not_created(hydrogen, (kf_flame_settings){0}, "struct_size");
  assert_not_created(NULL, DEFAULTS, "");
  assert_int_equal(kf_flame_create(hydrogen, NULL, NULL, NULL, NULL),
                   KF_BAD_INPUT);
  kf_flame_free(NULL);
}

static void assert_refused(trial *t) {
  assert_int_equal(kf_flame_solve(t->flame, &t->conditions, &t->result, NULL),
                   KF_BAD_INPUT);
}

/* Each bad value takes the place of `value` in turn. */
static void assert_needs_positive(trial *t, double *value, bool may_be_zero) {
  const double good = *value, bad[] = {0, -1, NAN, INFINITY};
  for (int i = may_be_zero; i < COUNT(bad); i++) {
    *value = bad[i];
    assert_refused(t);
  }
  *value = good;
}

static void bad_premixed_conditions_are_refused(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "burner", WITH(.type = KF_BURNER_FLAME));
  assert_no_profile(&t);
  assert_needs_positive(&t, &t.gases[0][0], false);
  assert_needs_positive(&t, &t.gases[0][1 + H2], true);
  assert_needs_positive(&t, &t.conditions.velocity, false);
  assert_needs_positive(&t, &t.conditions.width, true);
  assert_int_equal(kf_flame_solve(NULL, &t.conditions, &t.result, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_solve(t.flame, NULL, &t.result, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_solve(t.flame, &t.conditions, NULL, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(kf_flame_extinction(t.flame, &t.conditions, &t.result, NULL),
                   KF_BAD_INPUT);

  double sensitivities[REACTIONS];
  burn(&t);
  assert_int_equal(kf_flame_sensitivity(t.flame, sensitivities, NULL),
                   KF_BAD_INPUT);
  memset(t.gases[0] + 1, 0, SPECIES * sizeof(double));
  assert_refused(&t);
  t.conditions.inlet = NULL;
  assert_refused(&t);
  kf_flame_free(t.flame);
}

static void bad_counterflow_conditions_are_refused(void **state) {
  (void)state;
  trial t;
  open_trial(&t, hydrogen, "counterflow", WITH(.type = KF_COUNTERFLOW_FLAME));
  assert_needs_positive(&t, &t.gases[1][0], false);
  assert_needs_positive(&t, &t.conditions.velocity, false);
  assert_needs_positive(&t, &t.conditions.oxidizer_velocity, false);
  assert_needs_positive(&t, &t.conditions.width, false);
  hydrogen_in_air(0, 300, 2 * ATM, t.gases[1]);
  assert_refused(&t);
  t.conditions.oxidizer = NULL;
  assert_refused(&t);
  kf_flame_free(t.flame);
}

/* Interrupts and PETSc's options. */

typedef struct host {
  long polls, patience;
} host;

static int interrupt(void *data) {
  host *h = data;
  return h->polls++ >= h->patience;
}

static void check_interrupts(const char *name, kf_flame_type type,
                             const char *quantity) {
  const bool free_flame = type == KF_FREE_FLAME;
  kf_status (*const call)(kf_flame *, const kf_flame_conditions *,
                          kf_flame_result *, kf_error *) =
      free_flame ? kf_flame_solve : kf_flame_extinction;
  host h = {0, LONG_MAX};
  trial t;
  open_trial(&t, hydrogen, name,
             WITH(.type = type, .interrupt = interrupt, .interrupt_data = &h));
  t.conditions.from_scratch = 1;
  assert_done(call, t.flame, &t.conditions, &t.result);
  const long polls = h.polls;
  assert_true(polls >= 10);

  for (int halves = 0; halves <= 2; halves++) {
    h = (host){0, (polls - 1) * halves / 2};
    assert_int_equal(call(t.flame, &t.conditions, &t.result, NULL),
                     KF_INTERRUPTED);
    assert_no_profile(&t);
  }
  h.patience = LONG_MAX;
  t.conditions.from_scratch = 0;
  assert_done(call, t.flame, &t.conditions, &t.result);
  assert_honest(&t, quantity,
                free_flame ? t.result.speed : t.result.strain_rate);
  kf_flame_free(t.flame);
}

static void an_interrupt_stops_a_call_and_spares_the_solver(void **state) {
  (void)state;
  check_interrupts("stoichiometric", KF_FREE_FLAME, "flame_speed");
  check_interrupts("extinction", KF_COUNTERFLOW_FLAME, "strain_rate");
}

static void options_reach_snes(void **state) {
  (void)state;
  char path[] = "/tmp/kinforge-snes-XXXXXX", options[64], text[256] = "";
  FILE *file = fdopen(mkstemp(path), "r");
  assert_non_null(file);
  snprintf(options, sizeof options, "-snes_monitor ascii:%s", path);
  checked_speed(hydrogen, "rich", WITH(.petsc_options = options));
  const size_t length = fread(text, 1, sizeof text - 1, file);
  fclose(file);
  remove(path);
  assert_true(length > 0);
  assert_non_null(strstr(text, "SNES Function norm"));
}

/* PETSc reads some options only as it solves, so either call may refuse. */
static void a_misspelt_option_is_refused_by_name(void **state) {
  (void)state;
  const kf_flame_settings settings = WITH(.petsc_options = "-snes_monitr");
  double gases[2][MOST_VALUES];
  const kf_flame_conditions conditions = stored_conditions("rich", gases);
  kf_flame_result result = KF_INIT(kf_flame_result);
  kf_flame *flame = NULL;
  kf_error error;
  kf_status status = kf_flame_create(hydrogen, NULL, &settings, &flame, &error);
  if (status == KF_OK)
    status = kf_flame_solve(flame, &conditions, &result, &error);
  assert_int_equal(status, KF_BAD_INPUT);
  assert_non_null(strstr(error.message, "snes_monitr"));
  kf_flame_free(flame);
}

/* An argument chooses tests by a pattern. */
int main(int argc, char **argv) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(species_without_transport_data_are_named),
      cmocka_unit_test(bad_settings_are_refused),
      cmocka_unit_test(bad_premixed_conditions_are_refused),
      cmocka_unit_test(bad_counterflow_conditions_are_refused),
      cmocka_unit_test(an_interrupt_stops_a_call_and_spares_the_solver),
      cmocka_unit_test(options_reach_snes),
      cmocka_unit_test(a_misspelt_option_is_refused_by_name),
  };
  if (argc > 1)
    cmocka_set_test_filter(argv[1]);
  return cmocka_run_group_tests(tests, load_hydrogen, free_hydrogen);
}
