#include "cli/results.h"

#include "cases/setup.h"
#include "support/formats/cell_table.h"
#include "support/number.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void close_stream(void *stream) { fclose(stream); }

static FILE *take_standard_output(kf_arena *arena) {
  const int descriptor = dup(STDOUT_FILENO);
  FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
  if (stream)
    kf_arena_defer(arena, close_stream, stream);
  else if (descriptor >= 0)
    close(descriptor);
  return stream;
}

static bool open_extra(kf_arena *arena, const char *path, kf_option option,
                       kf_results *results, kf_error *error) {
  kf_output *output = NULL;
  if (!kf_output_open(arena, path, NULL, &output, error))
    return false;
  for (kf_option other = 0; other < KF_OPTIONS; other++)
    if (results->outputs[other] &&
        kf_same_target(results->outputs[other], output))
      return kf_fail(error, KF_BAD_INPUT, "%s and %s name the same file",
                     kf_flag_of(other), kf_flag_of(option));
  results->outputs[option] = output;
  return true;
}

FILE *kf_stream_for(const kf_results *results, kf_option option) {
  return results->outputs[option] ? kf_output_stream(results->outputs[option])
                                  : NULL;
}

/* A table or a config may be replaced by its successor, but not these. */
static bool spare_sources(const kf_arguments *arguments, kf_option option,
                          kf_error *error) {
  const char *const sources[] = {arguments->operands[0],
                                 arguments->options[KF_OPTION_THERMO],
                                 arguments->options[KF_OPTION_TRANSPORT],
                                 arguments->options[KF_OPTION_MEASURED]};
  struct stat output;
  struct stat source;
  if (!arguments->options[option] ||
      stat(arguments->options[option], &output) != 0 ||
      !S_ISREG(output.st_mode))
    return true;
  for (int i = 0; i < KF_COUNT(sources); i++)
    if (sources[i] && stat(sources[i], &source) == 0 &&
        source.st_dev == output.st_dev && source.st_ino == output.st_ino)
      return kf_fail(error, KF_BAD_INPUT, "%s would overwrite the input %s",
                     kf_flag_of(option), sources[i]);
  return true;
}

bool kf_open_results(kf_arena *arena, const kf_arguments *arguments,
                     kf_results *results, kf_error *error) {
  static const kf_option extras[] = {KF_OPTION_SUMMARY, KF_OPTION_PLOT,
                                     KF_OPTION_REPORT, KF_OPTION_BEST,
                                     KF_OPTION_FAILED};
  const char *path = arguments->options[KF_OPTION_OUTPUT];
  *results = (kf_results){.progress = kf_start_progress(arena)};
  FILE *stream = path ? NULL : take_standard_output(arena);
  if (!path && !stream)
    return kf_fail(error, errno == ENOMEM ? KF_NO_MEMORY : KF_WRITE_FAILED,
                   "standard output: %s", strerror(errno));
  if (!spare_sources(arguments, KF_OPTION_OUTPUT, error) ||
      !kf_output_open(arena, path, stream, &results->outputs[KF_OPTION_OUTPUT],
                      error))
    return false;
  for (int i = 0; i < KF_COUNT(extras); i++) {
    const char *extra = arguments->options[extras[i]];
    if (extra && (!spare_sources(arguments, extras[i], error) ||
                  !open_extra(arena, extra, extras[i], results, error)))
      return false;
  }
  if (!path)
    dup2(STDERR_FILENO, STDOUT_FILENO);
  results->out = kf_stream_for(results, KF_OPTION_OUTPUT);
  return true;
}

bool kf_commit_results(kf_results *results, kf_error *error) {
  kf_clear_progress(results->progress);
  fflush(stdout);
  return kf_output_commit(results->outputs, KF_COUNT(results->outputs), error);
}

static void start_field(kf_results *results) {
  if (results->in_row)
    fputc(',', results->out);
  results->in_row = true;
}

void kf_write_name(kf_results *results, const char *prefix, const char *name) {
  start_field(results);
  kf_write_csv_name(results->out, prefix, name);
}

void kf_write_names(kf_results *results, const char *prefix, kf_names names) {
  for (int i = 0; i < names.count; i++)
    kf_write_name(results, prefix, names.items[i]);
}

void kf_write_numbers(kf_results *results, const double *values, int count) {
  for (int i = 0; i < count; i++) {
    start_field(results);
    fputs(kf_exact(values[i]).text, results->out);
  }
}

void kf_end_row(kf_results *results) {
  fputc('\n', results->out);
  results->in_row = false;
}

void kf_write_summary(kf_results *results, const kf_solver *solver,
                      double seconds, const char *key, double time) {
  static const char *const counters[] = {
      [KF_STEPS] = "steps",
      [KF_REJECTED_STEPS] = "rejected_steps",
      [KF_RHS_EVALUATIONS] = "rhs_evaluations",
      [KF_JACOBIAN_EVALUATIONS] = "jacobian_evaluations",
      [KF_NEWTON_ITERATIONS] = "newton_iterations",
      [KF_NEWTON_FAILURES] = "newton_failures",
      [KF_LINEAR_SETUPS] = "linear_setups",
      [KF_LINEAR_ITERATIONS] = "linear_iterations"};
  FILE *out = kf_stream_for(results, KF_OPTION_SUMMARY);
  if (!out)
    return;
  fprintf(out, "{\n  \"seconds\": %.9f", seconds);
  for (int i = 0;
       i < KF_COUNT(counters) && kf_solver_count(solver, (kf_counter)i) >= 0;
       i++)
    fprintf(out, ",\n  \"%s\": %lld", counters[i],
            kf_solver_count(solver, (kf_counter)i));
  if (key) {
    const kf_digits digits = kf_exact(time);
    fprintf(out, ",\n  \"%s\": %s", key,
            time < 0 || isinf(time) ? "null" : digits.text);
  }
  fputs("\n}\n", out);
}

bool kf_write_report(kf_arena *arena, const kf_arguments *arguments, bool quiet,
                     kf_status (*make)(const kf_mechanism *, char **,
                                       kf_error *),
                     kf_error *error) {
  kf_mechanism *mechanism = NULL;
  kf_results results;
  char *report = NULL;
  if (!kf_mechanism_of_operand(arena, arguments, quiet, &mechanism, error) ||
      !kf_open_results(arena, arguments, &results, error) ||
      make(mechanism, &report, error) != KF_OK)
    return false;
  fputs(report, results.out);
  free(report);
  return kf_commit_results(&results, error);
}

void kf_show_state(const kf_results *results, const kf_run *run, double t,
                   const double *y) {
  kf_show_progress(results->progress, t / run->end, "t = %.4g s, T = %.0f K", t,
                   y[0]);
}

void kf_report_delay(const kf_run *run, double delay) {
  if (delay >= 0)
    fprintf(stderr, "ignition delay: %.6g s\n", delay);
  else if (run->rise > 0)
    fprintf(stderr, "no ignition: T does not rise by %g K within %g s\n",
            run->rise, run->end);
  else
    fprintf(stderr,
            "no ignition: %s has no %s within %g s, or little has reacted\n",
            run->peak ? run->peak : run->steepest,
            run->peak ? "peak" : "steepest rise", run->end);
}
