/* Finding and respelling the kernels' own names, which open with kf_ or KF_. */
#pragma once

#include "support/dictionary.h"
#include "support/text.h"

/* Lists each that is not yet in `seen`, and enters it there. */
kf_text_list kf_new_kernel_names(kf_arena *arena, const char *code,
                                 kf_dictionary *seen);

/* Prints code with other prefixes in place of kf and KF. `kept` is NULL, or has
 * names from kf_new_kernel_names that stay as they are. */
void kf_put_renamed(kf_text *out, const char *code, const char *lower,
                    const char *upper, kf_dictionary *kept);
