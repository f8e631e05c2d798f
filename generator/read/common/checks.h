/* What must hold of a mechanism's reactions, whatever its format. */
#pragma once

#include "generator/read/common/findings.h"

/* What to do if a reaction is written both with M and with a named collider
 * that M also includes. KF_REMOVE_OVERLAP sets that collider's efficiency in M
 * to 0. */
typedef enum kf_overlap_rule {
  KF_WARN_OF_OVERLAP,
  KF_REFUSE_OVERLAP,
  KF_ACCEPT_OVERLAP,
  KF_REMOVE_OVERLAP
} kf_overlap_rule;

/* Checks element balance, PLOG rates and duplicates. Where a lenient reading
 * accepts a wrong `duplicate` mark, it corrects the mark as Cantera requires.
 * Returns false once the limit on errors is reached. */
bool kf_check_reactions(kf_findings *findings, kf_overlap_rule rule);

/* The part of kf_check_reactions that checks duplicates. */
bool kf_check_duplicates(kf_findings *findings, kf_overlap_rule rule);

/* Reports an error in a reaction, and evaluates to false. */
#define KF_REFUSE_REACTION(findings, reaction, ...)                            \
  (kf_report((findings)->error, KF_BAD_INPUT, (reaction)->place,               \
             (reaction)->label, __VA_ARGS__),                                  \
   false)
