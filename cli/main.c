/* The kinforge program: finds the command, and turns its outcome into an exit
 * status. */
#include "cli/command.h"
#include "cli/launch.h"

#include "support/names.h"
#include "support/output.h"
#include "support/text.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_DONE, EXIT_FAILED, EXIT_BAD_INPUT };

static const kf_command *const commands[] = {
    &kf_generate_command, &kf_info_command,        &kf_eval_command,
    &kf_run_command,      &kf_advance_command,     &kf_compare_command,
    &kf_sweep_command,    &kf_sensitivity_command, &kf_validate_command,
    &kf_steady_command,   &kf_equilibrium_command, &kf_flame_command,
    &kf_reduce_command,   &kf_check_command,       &kf_check_gpu_command,
    &kf_convert_command};

static void print_usage(FILE *out) {
  fputs("Kinforge turns a combustion mechanism into C, and integrates it.\n\n"
        "Usage: kinforge COMMAND ...\n\n",
        out);
  for (int i = 0; i < KF_COUNT(commands); i++)
    fprintf(out, "  %-11s %-15s %s\n", commands[i]->name, commands[i]->operands,
            commands[i]->purpose);
  fputs("\nMECH is a Cantera YAML or Chemkin file, or a shipped "
        "one:\n" KF_SHIPPED_MECHANISMS ".\n\n"
        "`kinforge COMMAND --help` lists a command's options, and `kinforge "
        "--version`\nprints the version. The exit status is 0 when done, 1 if "
        "a solve or check\nfailed, and 2 for bad input.\n",
        out);
}

static bool finish_printing(kf_error *error) {
  return (fflush(stdout) == 0 && !ferror(stdout)) ||
         kf_fail(error, KF_WRITE_FAILED, "standard output: cannot write: %s",
                 strerror(errno));
}

typedef struct invocation {
  const kf_command *command;
  char *const *words; /* after the command's name */
  kf_ranks *ranks;
} invocation;

static void close_stream(void *stream) { fclose(stream); }

/* Rank 0 reads the same files, and gives the same warnings. */
static void discard_messages(kf_arena *arena, kf_arguments *arguments) {
  arguments->warnings = arguments->faults = fopen("/dev/null", "w");
  if (arguments->warnings)
    kf_arena_defer(arena, close_stream, arguments->warnings);
}

static bool invoke(kf_arena *arena, void *data, kf_error *error) {
  const invocation *call = data;
  const kf_command *command = call->command;
  const bool is_silent = call->ranks && call->ranks->rank > 0;
  kf_arguments arguments;
  kf_text_list list = {.count = 0};
  if (!kf_parse_arguments(arena, command, call->words, &arguments, &list,
                          error))
    return false;
  if (arguments.help) {
    if (!is_silent)
      kf_print_help(command, stdout);
    return finish_printing(error);
  }
  arguments.ranks = call->ranks;
  if (is_silent)
    discard_messages(arena, &arguments);
  return command->run
             ? command->run(arena, &arguments, error)
             : command->run_on_list(arena, &arguments,
                                    (kf_names){list.items, list.count}, error);
}

static bool run_command(kf_arena *arena, void *data, kf_error *error) {
  char *const *words = data;
  if (kf_same(words[0], "--help") || kf_same(words[0], "-h") ||
      kf_same(words[0], "help")) {
    print_usage(stdout);
    return finish_printing(error);
  }
  if (kf_same(words[0], "--version")) {
    printf("kinforge %s\n", kf_version());
    return finish_printing(error);
  }
  const char *names[KF_COUNT(commands)];
  for (int i = 0; i < KF_COUNT(commands); i++)
    names[i] = commands[i]->name;
  int index = 0;
  if (!kf_choose(KF_NAMES(names), words[0], "command", (kf_place){NULL, 0},
                 &index, error))
    return false;
  invocation call = {commands[index], words + 1, NULL};
  if (!call.command->uses_ranks || !kf_was_launched())
    return invoke(arena, &call, error);
  call.ranks = KF_NEW(arena, kf_ranks, 1);
  return kf_run_on_ranks(arena, call.ranks, invoke, &call, error);
}

/* PETSc's dense LU may be OpenBLAS's, whose threads wait for each other at
 * every step. On a busy machine that takes many times as long as one alone. */
static void keep_blas_to_one_thread(void) {
  setenv("OPENBLAS_NUM_THREADS", "1", 0);
}

static pthread_t main_thread;

/* Only the main thread holds signals back while it replaces files, so OpenMP's
 * and MPI's threads pass theirs on to it. */
static void end_on_main_thread(int number) {
  if (pthread_equal(pthread_self(), main_thread))
    signal(number, SIG_DFL);
  pthread_kill(main_thread, number);
}

static void route_signals(void) {
  const struct sigaction routed = {.sa_handler = end_on_main_thread,
                                   .sa_flags = SA_RESTART};
  struct sigaction inherited;
  main_thread = pthread_self();
  signal(SIGXFSZ, SIG_IGN); /* so that the write fails, with a message */
  for (int i = 0; i < KF_COUNT(kf_ending_signals); i++)
    if (sigaction(kf_ending_signals[i], NULL, &inherited) == 0 &&
        inherited.sa_handler == SIG_DFL)
      sigaction(kf_ending_signals[i], &routed, NULL);
}

static void mask_closed_pipes(int how) {
  sigset_t closed_pipe;
  sigemptyset(&closed_pipe);
  sigaddset(&closed_pipe, SIGPIPE);
  pthread_sigmask(how, &closed_pipe, NULL);
}

/* A closed pipe ends a failed command in silence, as is usual. But a message
 * that nobody reads must not fail a command that has replaced its files. */
int main(int count, char **words) {
  if (count < 2) {
    print_usage(stderr);
    return EXIT_BAD_INPUT;
  }
  route_signals();
  mask_closed_pipes(SIG_BLOCK);
  kf_hasten_mpi();
  keep_blas_to_one_thread();
  kf_error error;
  if (kf_arena_run(run_command, words + 1, NULL, &error))
    return EXIT_DONE;
  mask_closed_pipes(SIG_UNBLOCK);
  fprintf(stderr, "kinforge: %s\n", error.message);
  return error.status == KF_SOLVE_FAILED || error.status == KF_CELLS_FAILED ||
                 error.status == KF_NO_MEMORY
             ? EXIT_FAILED
             : EXIT_BAD_INPUT;
}
