/* Plans how much work each rank sends to each other rank. */
#pragma once

/* Fills in the work that `rank` is to lend to each rank. Every rank comes to
 * the same plan from the same loads. */
void kf_plan_shares(const double *loads, int ranks, int rank, double *shares);
