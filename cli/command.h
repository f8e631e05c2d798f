/* A command line, and the commands that act on one. */
#pragma once

#include "studies/cases/arguments.h"
#include "support/names.h"

/* An entry in the initialiser of a command's `accepts`. */
#define KF_WITH(option) [KF_OPTION_##option] = true

/* The options that say how to read a mechanism. */
#define KF_WITH_SOURCES                                                        \
  KF_WITH(PHASE), KF_WITH(THERMO), KF_WITH(TRANSPORT), KF_WITH(LENIENT)
#define KF_WITH_READING                                                        \
  KF_WITH_SOURCES, KF_WITH(THERMO_ORDER), KF_WITH(THERMO_RANGE)

typedef struct kf_command {
  const char *name, *operands;
  const char *purpose, *details;
  int least_operands, most_operands;
  bool uses_ranks; /* under mpirun, where other commands run once on each */
  bool accepts[KF_OPTIONS];
  const char *own_help[KF_OPTIONS]; /* where an option's usual help is wrong */
  bool (*run)(kf_arena *arena, const kf_arguments *arguments, kf_error *error);

  /* In place of `run`, for a command that takes any number of operands. */
  bool (*run_on_list)(kf_arena *arena, const kf_arguments *arguments,
                      kf_names operands, kf_error *error);
} kf_command;

extern const kf_command kf_generate_command, kf_info_command, kf_eval_command,
    kf_run_command, kf_advance_command, kf_compare_command, kf_sweep_command,
    kf_sensitivity_command, kf_steady_command, kf_check_command,
    kf_check_gpu_command, kf_convert_command, kf_equilibrium_command,
    kf_validate_command, kf_flame_command, kf_reduce_command;

/* Parses the words after the command's name, up to a NULL. `list` receives the
 * operands of a command that has `run_on_list`. */
bool kf_parse_arguments(kf_arena *arena, const kf_command *command,
                        char *const *words, kf_arguments *arguments,
                        kf_text_list *list, kf_error *error);

const char *kf_flag_of(kf_option option);

/* Leaves the value alone if the option was not given. */
bool kf_read_whole_option(const kf_arguments *arguments, kf_option option,
                          double least, double *value, kf_error *error);

void kf_print_help(const kf_command *command, FILE *out);
