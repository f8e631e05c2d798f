/* Which method `auto` stands for. */
#pragma once

#include "kernels/integrators/defaults.h"
#include "kernels/integrators/rules.h"
#include "kernels/integrators/tableau.h"

/* With a fixed step, auto is only another name for rodas4. */
KF_INLINE bool kf_is_automatic(const kf_settings *settings) {
  return settings->method == KF_AUTO && settings->step == 0;
}

/* The stages of a cell's integration. It passes through some of them, in this
 * order, and all but the first try belong to auto or to a retry. */
enum {
  KF_EXPLICIT_STEP,
  KF_IN_FLOAT,
  KF_AFTER_FLOAT,
  KF_FIRST_TRY,
  KF_REST_OF_LONG_TRY,
  KF_LATER_TRY,
  KF_PIPELINE_STAGES
};

/* exprb4 takes the fewest steps in a flow's cells, and rodas4 a quarter fewer
 * for a delay. A step of radau7 costs two to three times as much, and is far
 * longer at a tight tolerance. A history has no other cells to fill the lanes,
 * so there radau7's four stages do, and it is always the fastest.
 *
 * A model that is wholly in float may have an rtol at which exprb4's long
 * chains of solves would magnify round-off beyond it. If the rates are not
 * `smooth`, as kf_mixture's has_order_below_one describes, radau7's Newton
 * iteration stalls. */
KF_INLINE int kf_fastest_method(double rtol, int goal, bool smooth) {
  const int rosenbrock = goal == KF_DELAY ? KF_RODAS4 : KF_EXPRB4;
  const bool tight = rtol < (goal == KF_FINAL_STATE ? 5e-10 : 1.5e-4) &&
                     KF_RULE(HIGH_ORDER_IF_TIGHT);
  if (KF_FOLDED)
    return KF_RODAS4;
  if (!smooth)
    return tight && rtol <= 1e-7 ? KF_RODAS5P : rosenbrock;
  return goal == KF_HISTORY || tight ? KF_RADAU7 : rosenbrock;
}

/* A retry takes a method without Newton iterations or long chains of solves. */
KF_INLINE int kf_method_of_stage(const kf_settings *s, int goal, int stage,
                                 bool smooth) {
  if (s->step > 0)
    return KF_RODAS4;
  if (stage == KF_LATER_TRY && KF_RULE(RETRY_WITH_SAFER_METHOD))
    return s->rtol <= 1e-7 ? KF_RODAS5P : KF_RODAS4;
  if (stage == KF_EXPLICIT_STEP || stage == KF_AFTER_FLOAT)
    return KF_NO_METHOD;
  if (stage == KF_REST_OF_LONG_TRY)
    return KF_RADAU7;
  return kf_fastest_method(s->rtol, goal, smooth);
}

/* The settings of one stage, which name a method. */
KF_KERNEL kf_settings kf_settings_of_stage(const kf_settings *given, int goal,
                                           int stage, bool smooth) {
  kf_settings s = *given;
  if (s.method != KF_AUTO)
    return s;
  const bool safer = stage == KF_LATER_TRY && KF_RULE(RETRY_WITH_SAFER_METHOD);
  s.method = kf_method_of_stage(&s, goal, stage, smooth);
  /* A looser rtol saves no time, and can step over an ignition. */
  if (s.rtol > 0.1 && s.step == 0 && KF_RULE(LIMIT_RTOL)) {
    s.atol *= 0.1 / s.rtol;
    s.rtol = 0.1;
  }
  if (safer && s.step == 0 && s.rtol > KF_DEFAULT_RTOL &&
      KF_RULE(RETRY_WITH_TIGHTER_RTOL))
    s.rtol = KF_DEFAULT_RTOL;
  return s;
}
