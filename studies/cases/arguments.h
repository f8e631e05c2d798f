/* What a user asks for, on a command line or in a call from Python. */
#pragma once

#include "support/arena.h"
#include "support/ranks.h"

#include <stdio.h>

typedef enum kf_option {
  KF_OPTION_NAME,
  KF_OPTION_WHAT,
  KF_OPTION_METHOD,
  KF_OPTION_DT,
  KF_OPTION_STATES,
  KF_OPTION_SEED,
  KF_OPTION_REACTOR,
  KF_OPTION_MECHANISM,
  KF_OPTION_SPECIES,
  KF_OPTION_ELEMENT,
  KF_OPTION_UNTIL,
  KF_OPTION_SOLVERS,
  KF_OPTION_ERROR,
  KF_OPTION_KEEP,
  KF_OPTION_TIME_LIMIT,
  KF_OPTION_CONFIG,
  KF_OPTION_THREADS,
  KF_OPTION_SET,
  KF_OPTION_PHASE,
  KF_OPTION_THERMO,
  KF_OPTION_TRANSPORT,
  KF_OPTION_LENIENT,
  KF_OPTION_THERMO_ORDER,
  KF_OPTION_THERMO_RANGE,
  KF_OPTION_MODEL,
  KF_OPTION_INSTRUCTIONS,
  KF_OPTION_SUMMARY,
  KF_OPTION_FAILED,
  KF_OPTION_CELLS,
  KF_OPTION_PROFILE,
  KF_OPTION_PLOT,
  KF_OPTION_MEASURED,
  KF_OPTION_PRODUCTION,
  KF_OPTION_PATHS,
  KF_OPTION_REPORT,
  KF_OPTION_BEST,
  KF_OPTION_OUTPUT,
  KF_OPTION_PETSC, /* everything after -- */
  KF_OPTIONS
} kf_option;

typedef struct kf_arguments {
  const char *operands[2];
  const char *options[KF_OPTIONS]; /* NULL where not given */
  kf_text_list settings;           /* each --set, then NULL */
  kf_text_list species;            /* each --species */
  kf_text_list mechanisms;         /* each --mechanism */
  bool help;
  const char *setting_prefix; /* goes before a setting in messages, or NULL */

  /* Each takes one bare message per line. Where one is NULL, its messages go to
   * standard error, after the program's name. */
  FILE *warnings, *faults;

  kf_ranks *ranks; /* NULL unless MPI's launcher started the command */
} kf_arguments;
