/* Loops over species or rates that, for one cell, are vectorised along the
 * array. Where the lanes hold several cells, they are ordinary loops. */
#pragma once

#include "kernels/lanes/arrays.h"

/* How many turns of such a loop are taken at once. */
#if KF_HAS(VECTORS)
#define KF_TURNS (KF_WIDTH == 1 ? KF_VEC_WIDTH : 1)
#else
#define KF_TURNS 1
#endif

#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__)
#define KF_INDEPENDENT _Pragma("GCC ivdep")
#else
#define KF_INDEPENDENT
#endif

/* Runs a statement for each i below count. No turn may read what another
 * writes. At -O2, gcc vectorises only a loop that leaves no remainder, so that
 * has its own. */
#if KF_HAS(SHARED_CELL)
#define KF_FOR_EACH(i, count, statement)                                       \
  KF_SHARED_FOR (i, 0, count) {                                                \
    statement;                                                                 \
  }
#else
/* NOLINTBEGIN(bugprone-macro-parentheses): they are a name and a statement */
#define KF_FOR_EACH(i, count, statement)                                       \
  do {                                                                         \
    const int whole = (count) & -KF_TURNS;                                     \
    KF_INDEPENDENT                                                             \
    for (int i = 0; i < whole; i++)                                            \
      statement;                                                               \
    for (int i = whole; KF_TURNS > 1 && i < (count); i++)                      \
      statement;                                                               \
  } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */
#endif

#if KF_HAS(VECTORS)
#if KF_TURNS > 1
/* kf_select in bitwise operations. gcc would turn several selections by one
 * mask into a branch, and then not vectorise their loop. */
KF_INLINE kf_lane kf_select_bits(kf_mask mask, kf_lane yes, kf_lane no) {
  union {
    kf_lane value;
    long long bits;
  } a = {yes}, b = {no};
  b.bits ^= (a.bits ^ b.bits) & -(long long)mask;
  return b.value;
}
#endif
#endif

/* The compiler may not reorder a sum, so a loop that sums takes KF_TURNS values
 * at once itself, as a kf_turns. kf_turns_at reads those from i on, with zeros
 * from `count` on, and kf_total adds them up. */
#if KF_HAS(VECTORS)
#if KF_TURNS > 1
typedef kf_vec kf_turns;

KF_INLINE kf_turns kf_zero_turns(void) { return kf_vec_splat(0); }

KF_INLINE kf_turns kf_turns_at(const kf_stored *values, int i, int count) {
  kf_turns run = kf_zero_turns();
  if (i + KF_TURNS <= count) {
    memcpy(&run, values + i, sizeof run);
    return run;
  }
  KF_UNROLL
  for (int j = 0; j < KF_TURNS - 1; j++)
    run[j] = i + j < count ? values[i + j] : 0;
  return run;
}

KF_INLINE kf_lane kf_total(kf_turns run) {
  kf_lane total = run[0] + run[1];
  KF_UNROLL
  for (int j = 2; j < KF_TURNS; j += 2)
    total += run[j] + run[j + 1];
  return total;
}
#endif
#endif

#if KF_TURNS == 1
typedef kf_lane kf_turns;

KF_INLINE kf_turns kf_zero_turns(void) { return kf_splat(KF_C(0)); }

KF_INLINE kf_turns kf_turns_at(const kf_stored *values, int i, int count) {
  (void)count;
  return values[i];
}

KF_INLINE kf_lane kf_total(KF_IN(kf_turns) run) { return run; }
#endif

KF_INLINE kf_lane kf_sum_along(const kf_stored *values, int count) {
  kf_turns sum = kf_zero_turns();
  int i = 0;
  for (; i + KF_TURNS <= count; i += KF_TURNS)
    sum += kf_turns_at(values, i, count);
  return kf_total(sum) + kf_sum(values + i, count - i);
}
