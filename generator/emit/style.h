/* What a generator config asks for. */
#pragma once

#include "support/arena.h"

#include <kinforge/mechanism.h>

typedef enum kf_language { KF_IN_C, KF_IN_CPP, KF_IN_CUDA } kf_language;

typedef struct kf_style {
  kf_language language;
  unsigned methods, linear_solvers; /* as bits, by their codes */
  bool has_auto;                    /* whose methods are among those */
  int interleave;                   /* how many cells' workspaces alternate */
  bool transport;                   /* is wanted, if there are data for it */
  bool multicomponent;              /* is wanted too */
  kf_read_options thermo;           /* for its refit */

  /* The decorators, as code. The last five may be empty. */
  const char *scalar, *parameter, *constant;
  const char *device, *const_option, *name_space, *structure, *container;
  kf_text_list includes; /* each with its quotes or angle brackets */
} kf_style;

/* True for a letter followed by letters, digits or _, unless the kernels own
 * it. */
bool kf_is_free_name(const char *name);
