/* Chooses a few of a flow's cells, to stand for all the gas in it. */
#pragma once

#include "support/arena.h"
#include "support/dictionary.h"

/* Start one as {.known.arena = arena}. */
typedef struct kf_cell_bins {
  kf_dictionary known;
  KF_LIST(size_t) sizes;
} kf_cell_bins;

/* Counts a cell, and returns its bin. Its phi is that of its atoms. */
int kf_add_to_bin(kf_cell_bins *bins, double T, double P, double phi);

/* Returns a flag for each cell, of which at most `wanted` are set. A cell whose
 * bin is -1 is not chosen. It uses up the bins. */
bool *kf_sample_evenly(const kf_cell_bins *bins, const int *bin_of_cell,
                       size_t cells, size_t wanted);
