/* A command line, and the commands that act on one. */
#pragma once

#include "support/arena.h"

#include <stdio.h>

typedef enum kf_option {
  KF_OPTION_NAME,
  KF_OPTION_WHAT,
  KF_OPTION_DT,
  KF_OPTION_STATES,
  KF_OPTION_SEED,
  KF_OPTION_REACTOR,
  KF_OPTION_SOLVERS,
  KF_OPTION_ERROR,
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
  KF_OPTION_PLOT,
  KF_OPTION_REPORT,
  KF_OPTION_BEST,
  KF_OPTION_OUTPUT,
  KF_OPTION_PETSC, /* everything after -- */
  KF_OPTIONS
} kf_option;

#define KF_WITH(option) (1U << KF_OPTION_##option)

/* The options that say how to read a mechanism. */
#define KF_WITH_SOURCES                                                        \
  (KF_WITH(PHASE) | KF_WITH(THERMO) | KF_WITH(TRANSPORT) | KF_WITH(LENIENT))
#define KF_WITH_READING                                                        \
  (KF_WITH_SOURCES | KF_WITH(THERMO_ORDER) | KF_WITH(THERMO_RANGE))

typedef struct kf_arguments {
  const char *operands[2];
  const char *options[KF_OPTIONS]; /* NULL where not given */
  kf_text_list settings;           /* each --set, then NULL */
  bool help;
} kf_arguments;

typedef struct kf_command {
  const char *name, *operands;
  const char *purpose, *details;
  int least_operands, most_operands;
  unsigned options;
  bool (*run)(kf_arena *arena, const kf_arguments *arguments, kf_error *error);
} kf_command;

extern const kf_command kf_generate_command, kf_info_command, kf_eval_command,
    kf_run_command, kf_advance_command, kf_compare_command, kf_steady_command,
    kf_check_command, kf_convert_command;

/* Parses the words after the command's name, up to a NULL. */
bool kf_parse_arguments(kf_arena *arena, const kf_command *command,
                        char *const *words, kf_arguments *arguments,
                        kf_error *error);

const char *kf_flag_of(kf_option option);

void kf_print_help(const kf_command *command, FILE *out);
