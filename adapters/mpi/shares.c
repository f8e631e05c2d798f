#include "adapters/mpi/shares.h"

#include <math.h>

/* Last call's costs foretell this one's no better than this. */
static const double tolerated_excess = 1.05;

/* Lay the surpluses end to end, and the undershoots beside them. A rank lends
 * to those whose undershoots overlap its surplus, so it has few partners. */
void kf_plan_shares(const double *loads, int ranks, int rank, double *shares) {
  double mean = 0;
  double largest = 0;
  for (int r = 0; r < ranks; r++) {
    mean += loads[r] / ranks;
    largest = fmax(largest, loads[r]);
  }
  double start = 0;
  for (int r = 0; r < rank; r++)
    start += fmax(loads[r] - mean, 0);
  const double surplus =
      largest > tolerated_excess * mean ? fmax(loads[rank] - mean, 0) : 0;

  double undershoots = 0;
  for (int r = 0; r < ranks; r++) {
    const double from = fmax(start, undershoots);
    undershoots += fmax(mean - loads[r], 0);
    shares[r] = fmax(fmin(start + surplus, undershoots) - from, 0);
  }
}
