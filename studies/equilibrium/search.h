/* Newton's method for a positive unknown, inside a bracket that shrinks. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct kf_search {
  double low, high;
  bool crossed_low, crossed_high; /* the residual's sign is known there */
  double last_step, step_before;  /* 0 at first */
} kf_search;

/* Narrows the bracket to one side of x, for a residual that rises through the
 * root. Where it does not rise, `beyond` says if x is too high. */
static inline void kf_narrow_search(kf_search *s, double x, double residual,
                                    bool rising, bool beyond) {
  if (rising ? residual > 0 : beyond) {
    s->high = x;
    s->crossed_high = residual > 0;
  } else {
    s->low = x;
    s->crossed_low = residual < 0;
  }
}

/* Newton's method may not converge, since thermo can jump at a midpoint
 * temperature. The bracket then closes on the jump. */
static inline bool kf_search_is_closed(const kf_search *s) {
  return s->high - s->low < 1e-13 * s->low;
}

/* Takes Newton's value, unless it leaves the bracket or converges slowly. */
static inline double kf_next_in_search(kf_search *s, double x, double newton) {
  const bool slow = s->crossed_low && s->crossed_high &&
                    fabs(newton - x) > s->step_before / 2 && s->step_before > 0;
  const double next = s->low < newton && newton < s->high && !slow
                          ? newton
                          : sqrt(s->low * s->high);
  s->step_before = s->last_step;
  s->last_step = fabs(next - x);
  return next;
}
