/* A host whose locale has a decimal comma. CTest builds one, and sets LOCPATH.
 */
#include "check.h"

#include <locale.h>

static char *converted(const char *path, const char *thermo) {
  const kf_read_options options = {sizeof options, .thermo_file = thermo};
  kf_mechanism *mechanism = NULL;
  char *yaml = NULL;
  assert_done(kf_mechanism_read, path, &options, &mechanism);
  assert_done(kf_mechanism_convert, mechanism, &yaml);
  kf_mechanism_free(mechanism);
  return yaml;
}

static void use_commas(void) {
  char text[8];
  assert_non_null(setlocale(LC_NUMERIC, "comma"));
  snprintf(text, sizeof text, "%g", 0.5);
  assert_string_equal(text, "0,5");
}

static void mechanisms_are_read_and_written_with_points(void **state) {
  const char *const paths[][2] = {{RATE_LAWS_FILE, NULL},
                                  {"chemkin/chem.inp", "chemkin/therm.dat"}};
  for (int i = 0; i < COUNT(paths); i++) {
    setlocale(LC_NUMERIC, "C");
    char *expected = converted(paths[i][0], paths[i][1]);
    use_commas();
    char *ours = converted(paths[i][0], paths[i][1]);
    assert_string_equal(ours, expected);
    free(expected);
    free(ours);
  }
}

static void so_are_configs_and_messages(void **state) {
  kf_error error;
  use_commas();
  kf_config *config = config_of(SETTINGS("step", "0.5 ms"));
  assert_int_equal(kf_config_set(config, "rtol", "0.75", &error), KF_BAD_INPUT);
  assert_non_null(strstr(error.message, "0.5, but is 0.75"));
  kf_config_free(config);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mechanisms_are_read_and_written_with_points),
      cmocka_unit_test(so_are_configs_and_messages)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
