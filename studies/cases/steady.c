#include "studies/cases/steady.h"

#include "support/text.h"

#include <math.h>

typedef struct recorder {
  const kf_case *c;
  kf_steady_states *found;
  int done;
} recorder;

static void record(void *data, size_t index, const double *y, int stable) {
  recorder *r = data;
  kf_steady_states *found = r->found;
  double *row = found->rows + index * (size_t)found->columns;
  row[0] = found->times[index];
  kf_describe_state(r->c->model, y, KF_BY_MOLES, row + 1);
  found->stable[index] = stable;
  if (found->progress)
    found->progress(found->data, row, ++r->done);
}

bool kf_find_steady_states(kf_arena *arena, const kf_case *c, const double *y,
                           kf_solver *solver, kf_steady_states *found,
                           kf_error *error) {
  const size_t count = (size_t)c->residence_times.count;
  if (!found->rows) {
    found->columns = c->species.count + 3;
    found->rows = KF_NEW(arena, double, (count * (size_t)found->columns));
    found->times = KF_NEW(arena, double, count);
    found->stable = KF_NEW(arena, bool, count);
  }
  for (int i = 0; i < c->residence_times.count; i++) {
    found->times[i] = kf_residence_time(c, i, y[0]);
    found->rows[(size_t)i * (size_t)found->columns + 1] = (double)NAN;
  }
  recorder r = {c, found, 0};
  const kf_steady steady = {sizeof steady,
                            .feed = y,
                            .residence_times = found->times,
                            .count = count,
                            .observe = record,
                            .data = &r,
                            .blow_out = &found->blow_out,
                            .sensitive_species = c->run.sensitive_species,
                            .sensitivities = found->sensitivities,
                            .from_feed = c->from_feed};
  return kf_solver_steady(solver, &steady, error) == KF_OK;
}

const char *kf_oscillation_text(kf_arena *arena, const kf_case *c,
                                const kf_steady_states *found) {
  double shortest = HUGE_VAL;
  double longest = 0;
  for (int i = 0; i < c->residence_times.count; i++)
    if (!found->stable[i]) {
      shortest = fmin(shortest, found->times[i]);
      longest = fmax(longest, found->times[i]);
    }
  if (longest == 0)
    return NULL;
  return kf_formatted(
      arena,
      "the reactor oscillates at residence times from %.6g to "
      "%.6g s; those rows hold the steady state at the cycle's centre",
      shortest, longest);
}
