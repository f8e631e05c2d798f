/* Times a free flame, from no guess:
 *
 *   time_flames MECH TOLERANCE RUNS PETSC_OPTIONS T P SPECIES X [SPECIES X]...
 *
 * A tolerance of 0 is the default. The last line of output holds the outcome,
 * the speed, its stated error, the points, the seconds of the fastest run and
 * the peak memory in MB. Each run has a new solver. Reading the mechanism and
 * starting PETSc are not timed. */
#define _POSIX_C_SOURCE 200809L
#include "timing.h"

#include <kinforge/kinforge.h>

#include <string.h>

enum { FIRST_OF_GAS = 5 };

/* The words are T, P, and then species and mole fractions in turn. */
static double *gas_in(const kf_model *model, char **words) {
  double *y = allocate((size_t)kf_model_species_count(model) + 1);
  y[0] = number_in(words[0]);
  const double total = number_in(words[1]) / (KF_GAS_CONSTANT * y[0]);
  for (words += 2; *words; words += 2) {
    const int species = kf_model_species_index(model, words[0]);
    require(species >= 0, "unknown species");
    y[1 + species] = total * number_in(words[1]);
  }
  return y;
}

/* A flame that fails is an outcome like the others. */
static double seconds_to_solve(kf_flame *flame, const double *y,
                               kf_flame_result *result) {
  const kf_flame_conditions conditions = {sizeof conditions, .inlet = y};
  kf_error error;
  const double start = processor_seconds();
  const kf_status status = kf_flame_solve(flame, &conditions, result, &error);
  const double seconds = processor_seconds() - start;
  require(status == KF_OK || status == KF_SOLVE_FAILED, error.message);
  if (status != KF_OK)
    puts(error.message);
  return seconds;
}

/* getrusage would count the memory of the program that started this one. */
static double peak_megabytes(void) {
  char word[64] = "";
  FILE *status = fopen("/proc/self/status", "r");
  require(status != NULL, "cannot read the memory used");
  for (int found = 0; !found;) {
    found = !strcmp(word, "VmHWM:");
    require(fscanf(status, "%63s", word) == 1, "cannot read the memory used");
  }
  fclose(status);
  return 1024e-6 * number_in(word);
}

int main(int argc, char **argv) {
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  kf_error error;
  require(argc >= FIRST_OF_GAS + 4 && (argc - FIRST_OF_GAS) % 2 == 0,
          "usage: time_flames MECH TOLERANCE RUNS PETSC_OPTIONS T P "
          "SPECIES X [SPECIES X]...");
  require(!kf_mechanism_read(argv[1], NULL, &mechanism, &error) &&
              !kf_mechanism_model(mechanism, NULL, &model, &error),
          error.message);
  const kf_flame_settings settings = {sizeof settings,
                                      .tolerance = number_in(argv[2]),
                                      .petsc_options = argv[4]};
  double *y = gas_in(model, argv + FIRST_OF_GAS);

  kf_flame_result result = KF_INIT(kf_flame_result);
  double best = HUGE_VAL;
  for (int runs = (int)number_in(argv[3]); runs > 0; runs--) {
    kf_flame *flame = NULL;
    require(!kf_flame_create(model, mechanism, &settings, &flame, &error),
            error.message);
    best = fmin(best, seconds_to_solve(flame, y, &result));
    kf_flame_free(flame);
  }
  printf("%s %.9g %g %d %g %g\n", kf_flame_outcome_name(result.outcome),
         result.speed, result.error, result.points, best, peak_megabytes());
  free(y);
  kf_model_free(model);
  kf_mechanism_free(mechanism);
  return 0;
}
