/* The heuristics that steer a step or rescue a cell, by name.
 *
 * The code of each is marked by KF_RULE(NAME), which is always true in the
 * product. tests/library/test_rules.c switches each off in turn, and shows a
 * cell that then goes wrong or costs more. A rule without such a cell is
 * deleted. */
#pragma once

enum kf_rule {
  /* Choosing a step: step_control.h */
  KF_RULE_LONGER_FIRST_STEP,
  KF_RULE_LIMIT_GIVEN_STEP,
  KF_RULE_PREDICT_FALLING_STEP,
  KF_RULE_HOLD_AFTER_REJECTION,
  KF_RULE_CUT_AFTER_REJECTIONS,
  KF_RULE_STRETCH_LAST_STEP,
  KF_RULE_KEEP_STEP_PAST_END,

  /* Accepting a step: step_control.h, stepper.h and rosenbrock.h */
  KF_RULE_TIGHTEN_LONG_RUNS,
  KF_RULE_INDUCTION_ATOL,
  KF_RULE_DISCOUNT_FORCED_CHANGE,
  KF_RULE_REJECT_DAMPED_GROWTH,
  KF_RULE_REJECT_SIGN_FLIP,
  KF_RULE_IGNORE_UNSEEDED_GROWTH,

  /* What auto adds for a cell: last_step.h and cell/explicit_step.h */
  KF_RULE_EQUAL_LAST_STEPS,
  KF_RULE_THIRD_ORDER_LAST_STEP,
  KF_RULE_EXPLICIT_FIRST_STEP,
  KF_RULE_SKIP_EXPLICIT_IF_STIFF,

  /* Validating a try: cell/validate.h */
  KF_RULE_STOP_GROWING_UNDERSHOOT,
  KF_RULE_RESTORE_ELEMENTS,
  KF_RULE_RESTORE_ENERGY,

  /* Trying again: cell/retry.h and cell/restore.h */
  KF_RULE_RETRY_WITH_SAFER_METHOD,
  KF_RULE_RETRY_WITHOUT_GIVEN_STEP,
  KF_RULE_CLIP_UNDERSHOOTS,
  KF_RULE_DEFER_DRAINS,
  KF_RULE_DEFER_ALL_DRAINS,
  KF_RULE_TAKE_FROM_STABLE_SPECIES,
  KF_RULE_LIMIT_NEW_UNDERSHOOT,

  KF_RULES
};

#ifndef KF_RULE
#define KF_RULE(name) (sizeof(KF_RULE_##name) > 0)
#endif
