/* What must hold of a mechanism's reactions, whatever its format. */
#pragma once

#include "generator/read/findings.h"

/* What to do where a reaction with M and its twin with a named collider both
 * count that collider. To remove the overlap is to take it out of M. */
typedef enum kf_overlap_rule {
  KF_WARN_OF_OVERLAP,
  KF_REFUSE_OVERLAP,
  KF_ACCEPT_OVERLAP,
  KF_REMOVE_OVERLAP
} kf_overlap_rule;

/* Marks `duplicate` as Cantera would want it, where a lenient reading let it
 * pass. Returns false once there are enough faults. */
bool kf_check_reactions(kf_findings *findings, kf_overlap_rule rule);

/* The second half of that. */
bool kf_check_duplicates(kf_findings *findings, kf_overlap_rule rule);

/* A fault in a reaction. */
#define KF_REFUSE_REACTION(findings, reaction, ...)                            \
  (kf_report((findings)->error, KF_BAD_INPUT, (reaction)->place,               \
             (reaction)->label, __VA_ARGS__),                                  \
   false)
