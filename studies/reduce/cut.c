#include "studies/reduce/cut.h"

#include "studies/reduce/measure.h"

#include <math.h>
#include <string.h>

static void remove_lowest(const kf_removals *m, const int *ranking, int count,
                          unsigned char *kept) {
  for (int k = 0; k < count; k++)
    kept[ranking[k]] &= m->r->must_stay[ranking[k]];
  kf_complete_removal(m, kept);
}

/* The error does not always grow with the cut, so bisection may stop short of
 * the deepest. The removals that follow make up for that. */
bool kf_cut_by_rank(kf_removals *m, const int *ranking, double limit) {
  kf_reduction *r = m->r;
  const size_t parts = (size_t)r->network.parts;
  unsigned char *kept = KF_NEW(r->arena, unsigned char, parts);
  const kf_trial trial = {kept,
                          .errors = KF_NEW(r->arena, double, m->error_count)};
  for (int within = 0, beyond = r->species.count + 1; within + 1 < beyond;) {
    const int count = (within + beyond) / 2;
    remove_lowest(m, ranking, count, memcpy(kept, m->kept, parts));
    if (!memcmp(kept, m->kept, parts)) {
      within = count;
      continue;
    }
    if (!kf_run_trials(r, &trial, 1, limit))
      return false;
    if (kf_largest_error(trial.errors, m->error_count) > limit) {
      beyond = count;
      continue;
    }
    within = count;
    kf_take_step(m, kept, trial.errors);
  }
  return true;
}

bool kf_survey_cuts(const kf_removals *m, const int *ranking, int fewest,
                    kf_error_curve *curve) {
  enum { CUTS = 24 };
  const double far_beyond = 20; /* times the allowed error */
  kf_reduction *r = m->r;
  const int all = r->species.count;
  const size_t parts = (size_t)r->network.parts;
  kf_trial trials[CUTS];
  for (int k = 0; k < CUTS; k++) {
    unsigned char *kept = KF_NEW(r->arena, unsigned char, parts);
    const double left = all * pow((double)fewest / all, (k + 1.0) / CUTS);
    remove_lowest(m, ranking, all - (int)lround(left), memset(kept, 1, parts));
    trials[k] =
        (kf_trial){kept, .errors = KF_NEW(r->arena, double, m->error_count)};
  }
  if (!kf_run_trials(r, trials, CUTS, far_beyond))
    return false;
  for (int k = 0; k < CUTS; k++) {
    const double error = kf_largest_error(trials[k].errors, m->error_count);
    if (error < KF_NO_ANSWER)
      KF_APPEND(
          r->arena, *curve,
          (kf_size_and_error){kf_count_species(r, trials[k].kept), error});
  }
  return true;
}
