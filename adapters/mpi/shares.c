#include "adapters/mpi/shares.h"

#include <math.h>

/* The last call's costs predict this call's only to about 5%, so a smaller
 * imbalance is left alone. */
static const double tolerated_excess = 1.05;

/* The loads above the mean are accumulated in rank order, and so is the spare
 * capacity of the ranks below the mean. A rank lends to the ranks whose
 * interval of spare capacity overlaps its own interval of surplus, so it sends
 * to few ranks. */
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

  double spare = 0;
  for (int r = 0; r < ranks; r++) {
    const double from = fmax(start, spare);
    spare += fmax(mean - loads[r], 0);
    shares[r] = fmax(fmin(start + surplus, spare) - from, 0);
  }
}
