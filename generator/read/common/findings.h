/* The faults and warnings that reading a mechanism turns up. */
#pragma once

#include "generator/chemistry/chemistry.h"
#include "support/yaml_values.h"

#include <kinforge/mechanism.h>

typedef struct kf_findings {
  kf_arena *arena;
  kf_error *error; /* where each step leaves its fault */
  kf_chemistry *chemistry;
  bool lenient;
  bool chemkin; /* so advice is in its words */
  kf_text_list faults;
  bool lost_reactions; /* to faults; any of them may be a duplicate's partner */
} kf_findings;

/* The key that marks a translated entry whose fault is known already. */
#define KF_REPORTED "reported"

/* The key that marks the entry that Chemkin's REV adds after a reaction's own.
 * Neither key has a meaning in a YAML file. */
#define KF_FROM_REV "from-REV"

/* Keeps the fault that a step has just left. Returns false once there are
 * enough. */
bool kf_carry_on(kf_findings *findings);

/* Whether an entry bears that mark. It then leaves the last fault in the error.
 */
bool kf_was_reported(kf_findings *findings, const kf_node *entry);

typedef enum kf_severity {
  KF_MINOR,
  KF_SERIOUS /* the rates or thermo are probably not what the author meant */
} kf_severity;

/* The subject, such as a reaction's label, may be NULL. */
void kf_add_warning(kf_findings *findings, kf_severity severity, kf_place place,
                    const char *subject, const char *format, ...)
    KF_PRINTF(5, 6);

#define kf_warn(findings, ...) kf_add_warning(findings, KF_MINOR, __VA_ARGS__)
#define kf_warn_seriously(findings, ...)                                       \
  kf_add_warning(findings, KF_SERIOUS, __VA_ARGS__)
