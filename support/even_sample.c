/* Most of a flow is fresh or burnt gas, and its flames are thin. So the cells
 * are sorted into bins by T, P and phi, and the bins take turns to give one. */
#include "support/even_sample.h"

#include "support/random.h"

#include <math.h>

/* Bins are 2% wide in T, 20% in P, and about 0.1 in phi where that is 1. Adding
 * 0 turns -0, which has other bytes, into 0. */
int kf_add_to_bin(kf_cell_bins *bins, double T, double P, double phi) {
  const double key[] = {round(50 * log(T)) + 0, round(5 * log(P)) + 0,
                        round(40 * phi / (1 + phi)) + 0};
  int *index = kf_enter(&bins->known, key, sizeof key);
  if (*index < 0) {
    *index = bins->sizes.count;
    KF_APPEND(bins->known.arena, bins->sizes, 0);
  }
  bins->sizes.items[*index]++;
  return *index;
}

/* Whether to take the next of `left` things, so that `wanted` are taken in all
 * and each is as likely as any other. */
static bool draws(uint64_t *seed, size_t wanted, size_t left) {
  return kf_random_index(seed, left) < wanted;
}

/* How many cells each bin gives. */
static size_t *share_out(const kf_cell_bins *bins, size_t wanted,
                         uint64_t *seed) {
  size_t *shares = KF_NEW(bins->known.arena, size_t, bins->sizes.count);
  size_t *unspent = KF_NEW(bins->known.arena, size_t, bins->sizes.count);
  size_t count = (size_t)bins->sizes.count;
  for (size_t k = 0; k < count; k++)
    unspent[k] = k;
  while (wanted && count) {
    const size_t in_turn = count;
    count = 0;
    for (size_t k = 0; k < in_turn; k++) {
      const size_t bin = unspent[k];
      const bool gives = draws(seed, wanted, in_turn - k);
      shares[bin] += gives;
      wanted -= gives;
      if (shares[bin] < bins->sizes.items[bin])
        unspent[count++] = bin;
    }
  }
  return shares;
}

bool *kf_sample_evenly(const kf_cell_bins *bins, const int *bin_of_cell,
                       size_t cells, size_t wanted) {
  bool *chosen = KF_NEW(bins->known.arena, bool, cells);
  uint64_t seed = 1;
  size_t *shares = share_out(bins, wanted, &seed);
  for (size_t cell = 0; cell < cells; cell++) {
    const int bin = bin_of_cell[cell];
    if (bin < 0)
      continue;
    chosen[cell] = draws(&seed, shares[bin], bins->sizes.items[bin]--);
    shares[bin] -= chosen[cell];
  }
  return chosen;
}
