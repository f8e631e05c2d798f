#include "cli/commands/check_gpu/trial.h"

#include "cli/commands/check_model.h"
#include "cli/commands/compare/reference.h"
#include "support/clock.h"

#include <math.h>
#include <string.h>

static const double brief_seconds = 0.15, long_seconds = 4;

kf_trial kf_new_trial(kf_arena *arena, const kf_ignition_cells *samples,
                      double dt, size_t capacity) {
  return (kf_trial){samples, dt, capacity,
                    .y = KF_NEW(arena, double, capacity * samples->size),
                    .status = KF_NEW(arena, int, capacity)};
}

bool kf_advance_trial(kf_trial *trial, kf_solver *solver, size_t count,
                      kf_error *error) {
  const kf_ignition_cells *samples = trial->samples;
  const size_t size = samples->size;
  const kf_cells cells = {sizeof cells,
                          .count = count,
                          .species = trial->y + 1,
                          .cell_stride = (ptrdiff_t)size,
                          .scalar_stride = (ptrdiff_t)size,
                          .temperature = trial->y,
                          .status = trial->status};
  for (size_t i = 0; i < count; i++)
    memcpy(trial->y + i * size, samples->y + i % samples->count * size,
           size * sizeof *trial->y);
  const double start = kf_now();
  const kf_status status = kf_solver_advance(solver, &cells, trial->dt, error);
  trial->seconds = kf_now() - start;
  trial->count = count;
  return status == KF_OK || status == KF_CELLS_FAILED;
}

/* A GPU that is not yet full takes no longer for more cells, so a time that is
 * not brief is trusted only once the speed has stopped rising. */
static bool needs_more_cells(const kf_trial *trial, double last_speed) {
  const bool is_rising =
      (double)trial->count > 1.5 * last_speed * trial->seconds;
  return trial->count < trial->capacity &&
         trial->seconds < (is_rising ? long_seconds : brief_seconds);
}

/* A solver's first call with more cells also allocates its buffers, so a size
 * that may be the last is run again. */
bool kf_time_trial(kf_trial *trial, kf_solver *solver, size_t count,
                   kf_error *error) {
  for (double last_speed = 0;;) {
    if (!kf_advance_trial(trial, solver, count, error) ||
        (!needs_more_cells(trial, last_speed) &&
         !kf_advance_trial(trial, solver, count, error)))
      return false;
    if (!needs_more_cells(trial, last_speed))
      return true;
    last_speed = (double)count / trial->seconds;
    count *= trial->seconds < brief_seconds / 2 ? 4 : 2;
    count = count < trial->capacity ? count : trial->capacity;
  }
}

static void note_difference(kf_agreement *found, double difference) {
  if (kf_is_worse(difference, found->difference))
    found->difference = difference;
}

static void compare_states(const double *y, const double *expected, size_t size,
                           kf_agreement *found) {
  const double M = kf_total_concentration(y, size);
  const double expected_M = kf_total_concentration(expected, size);
  note_difference(found, fabs(y[0] / expected[0] - 1));
  note_difference(found, fabs(M / expected_M - 1));
  for (size_t i = 1; i < size; i++) {
    const double X = expected[i] / expected_M;
    note_difference(found,
                    fabs(y[i] / M - X) / (fabs(X) + KF_MOLE_FRACTION_FLOOR));
  }
}

kf_agreement kf_check_trial(const kf_trial *trial, const kf_trial *reference) {
  const size_t size = trial->samples->size;
  kf_agreement found = {0, 0};
  for (size_t i = 0; i < trial->count; i++) {
    const size_t sample = i % reference->count;
    if (trial->status[i] != reference->status[sample])
      found.other_statuses++;
    else
      compare_states(trial->y + i * size, reference->y + sample * size, size,
                     &found);
  }
  return found;
}
