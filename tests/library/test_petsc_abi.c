/* A program whose PETSc is not the one that Kinforge was built for.
 * Usage: test_petsc_abi [WORDS], with the words for the other PETSc if the
 * program has been linked to one. */
#include "check.h"

#include "adapters/petsc/abi.h"

#include <kinforge/petsc.h>

static const char *other_petsc;

static void assert_refused(kf_petsc_abi abi, const char *words) {
  char message[400] = "";
  assert_false(kf_petsc_runs_with(abi, message, sizeof message));
  assert_non_null(strstr(message, words));
  assert_non_null(strstr(message, "but this program runs PETSc 3."));
}

static void each_difference_is_named(void **state) {
  char message[400] = "";
  const kf_petsc_abi ours = kf_petsc_compiled_abi();
  assert_true(kf_petsc_runs_with(ours, message, sizeof message));

  kf_petsc_abi other = ours;
  other.minor = 17;
  assert_refused(other, "built for PETSc 3.17");
  other = ours;
  other.index_bits = ours.index_bits == 32 ? 64 : 32;
  assert_refused(other, "32-bit indices");
  assert_refused(other, "64-bit indices");
  other = ours;
  other.real_bits = 32;
  assert_refused(other, "32-bit precision");
  other = ours;
  other.is_complex = true;
  assert_refused(other, "complex");
}

static void every_way_in_is_refused(void **state) {
  const kf_model *model = load("h2.yaml", NULL);
  kf_config *config = config_of(SETTINGS("type", "petsc"));
  kf_solver *solver = NULL;
  kf_error error;
  assert_int_equal(
      kf_solver_create(model, KF_CONSTANT_VOLUME, config, &solver, &error),
      KF_UNAVAILABLE);
  assert_non_null(strstr(error.message, other_petsc));
  assert_false(PetscInitializeNoArguments());
  assert_int_equal(kf_petsc_ts_attach(NULL, NULL), PETSC_ERR_LIB);
  assert_int_equal(kf_petsc_snes_attach(NULL, NULL), PETSC_ERR_LIB);
  assert_int_equal(kf_petsc_snes_residual(NULL, NULL, NULL, NULL),
                   PETSC_ERR_LIB);
  assert_false(PetscFinalize());
  kf_config_free(config);
  kf_model_free(model);
}

int main(int count, char **words) {
  const struct CMUnitTest same[] = {cmocka_unit_test(each_difference_is_named)};
  const struct CMUnitTest other[] = {cmocka_unit_test(every_way_in_is_refused)};
  other_petsc = count > 1 ? words[1] : NULL;
  return other_petsc ? cmocka_run_group_tests(other, NULL, NULL)
                     : cmocka_run_group_tests(same, NULL, NULL);
}
