/* One solver's cost and error, down a ladder of tolerances. */
#pragma once

#include "cli/commands/compare/contenders.h"
#include "cli/commands/compare/reference.h"

typedef struct kf_rung {
  double rtol, error;
  kf_effort effort;
  size_t failures; /* cells, or 1 for a reactor */
  double *errors;  /* of each state */
} kf_rung;

enum { KF_MOST_RUNGS = 23 };

/* It is in shared memory. */
typedef struct kf_ladder {
  const kf_contender *contender;
  kf_rung rungs[KF_MOST_RUNGS];
  int count;

  /* The loosest rung from which all are within the target, so that a lucky
   * error does not count. Failing that, the tightest; NULL if every one
   * failed. */
  const kf_rung *chosen;
  bool qualifies;
  kf_error obstacle; /* the last rung's failure, or what ended the ladder */
} kf_ladder;

/* `share` is that of the whole comparison, for its progress. */
bool kf_climb_ladder(kf_arena *arena, const kf_contest *contest,
                     const kf_reference *reference,
                     const kf_contender *contender, double share,
                     kf_ladder **ladder, kf_error *error);
