/* Why one state or cell failed, in a few words that name the value at fault. */
#pragma once

#include "support/number.h"

/* Empty if nothing is wrong. */
typedef struct kf_reason {
  char text[200];
} kf_reason;

#define KF_NO_REASON ((kf_reason){""})
#define KF_NOT_PHYSICAL "the state is not physical: "

KF_PRINTF(1, 2) static inline kf_reason kf_because(const char *format, ...) {
  kf_reason reason;
  va_list arguments;
  va_start(arguments, format);
  kf_vformat(reason.text, sizeof reason.text, format, arguments);
  va_end(arguments);
  return reason;
}
