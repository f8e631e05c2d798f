#include "cli/commands/validate/score.h"

#include <math.h>

/* It also serves where a file gives none. Without a floor, a few points with
 * optimistic error bars would decide the score. */
static const double least_uncertainty = 0.1;

double kf_log_error(const kf_prediction *p) {
  return log(p->delay / p->shot->delay);
}

static double error_in_uncertainties(const kf_prediction *p) {
  const double error = kf_log_error(p);
  return error /
         fmax(error > 0 ? p->shot->above : p->shot->below, least_uncertainty);
}

/* Each data set has the same weight in the error function, however many points
 * it has. */
kf_score kf_score_points(const kf_prediction *predictions, int count,
                         const bool *counted) {
  kf_score score = {.scored = 0};
  double sum = 0;
  double sum_of_sizes = 0;
  double sum_over_sets = 0;
  int sets = 0;
  for (int i = 0; i < count;) {
    const int scored_before = score.scored;
    double squares = 0;
    for (const kf_data_set *set = predictions[i].set;
         i < count && predictions[i].set == set; i++) {
      const kf_prediction *p = &predictions[i];
      score.verdicts[p->verdict]++;
      if (p->verdict != KF_PREDICTED || (counted && !counted[i]))
        continue;
      const double deviation = error_in_uncertainties(p);
      score.scored++;
      score.within += fabs(deviation) <= 2;
      squares += deviation * deviation;
      sum += kf_log_error(p);
      sum_of_sizes += fabs(kf_log_error(p));
    }
    if (score.scored > scored_before) {
      sum_over_sets += squares / (score.scored - scored_before);
      sets++;
    }
  }
  score.error_function = sets ? sum_over_sets / sets : (double)NAN;
  score.typical_factor = sets ? exp(sum_of_sizes / score.scored) : (double)NAN;
  score.bias = sets ? exp(sum / score.scored) : (double)NAN;
  return score;
}
