/* CTest hides any GPU that the machine has. */
#include "tests/library/check.h"

static void without_a_gpu_no_solver_is_made(void **state) {
  const kf_model *model = load("h2.yaml", NULL);
  kf_config *config = config_of(SETTINGS("device", "gpu"));
  kf_solver *solver = NULL;
  kf_error error;
  assert_int_equal(
      kf_solver_create(model, KF_CONSTANT_VOLUME, config, &solver, &error),
      KF_UNAVAILABLE);
  assert_null(solver);
  const char *words = HAS_GPU_MODULE ? "\"device: gpu\" needs a GPU"
                                     : "this build has no gpu solver";
  if (!strstr(error.message, words))
    fail_msg("%s", error.message);
  kf_config_free(config);
  kf_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(without_a_gpu_no_solver_is_made)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
