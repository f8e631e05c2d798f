#include "cli/results.h"

#include "support/number.h"

#include <errno.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static void close_stream(void *stream) { fclose(stream); }

static FILE *take_standard_output(kf_arena *arena) {
  const int descriptor = dup(STDOUT_FILENO);
  FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
  if (stream)
    kf_arena_defer(arena, close_stream, stream);
  return stream;
}

static bool open_extra(kf_arena *arena, const char *path, int index,
                       kf_results *results, kf_error *error) {
  static const char *const flags[] = {"-o", "--summary", "--plot"};
  if (path &&
      !kf_output_open(arena, path, NULL, &results->outputs[index], error))
    return false;
  for (int i = 0; path && i < index; i++)
    if (results->outputs[i] &&
        kf_same_target(results->outputs[i], results->outputs[index]))
      return kf_fail(error, KF_BAD_INPUT, "%s and %s name the same file",
                     flags[i], flags[index]);
  return true;
}

bool kf_open_results(kf_arena *arena, const kf_arguments *arguments,
                     kf_results *results, kf_error *error) {
  const char *path = arguments->options[KF_OPTION_OUTPUT];

  *results = (kf_results){.in_row = false};
  FILE *stream = path ? NULL : take_standard_output(arena);
  if (!path && !stream)
    return kf_fail(error, KF_WRITE_FAILED, "standard output: %s",
                   strerror(errno));
  if (!kf_output_open(arena, path, stream, &results->outputs[0], error) ||
      !open_extra(arena, arguments->options[KF_OPTION_SUMMARY], 1, results,
                  error) ||
      !open_extra(arena, arguments->options[KF_OPTION_PLOT], 2, results, error))
    return false;
  results->plot =
      results->outputs[2] ? kf_output_stream(results->outputs[2]) : NULL;
  if (!path)
    dup2(STDERR_FILENO, STDOUT_FILENO);
  results->out = kf_output_stream(results->outputs[0]);
  return true;
}

bool kf_commit_results(kf_results *results, kf_error *error) {
  fflush(stdout);
  return kf_output_commit(results->outputs, KF_COUNT(results->outputs), error);
}

static void start_field(kf_results *results) {
  if (results->in_row)
    fputc(',', results->out);
  results->in_row = true;
}

/* A species always follows a prefix, so no field opens as a formula would. The
 * quotes also keep it whole in a spreadsheet that splits on semicolons. */
void kf_write_name(kf_results *results, const char *prefix, const char *name) {
  const char *quote = strpbrk(name, ",\";\t\r\n") ? "\"" : "";
  start_field(results);
  fprintf(results->out, "%s%s", quote, prefix);
  for (; *name; name++) {
    if (*name == '"')
      fputc('"', results->out);
    fputc(*name, results->out);
  }
  fputs(quote, results->out);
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
                      double seconds, const double *delay) {
  static const char *const counters[] = {
      [KF_STEPS] = "steps",
      [KF_REJECTED_STEPS] = "rejected_steps",
      [KF_RHS_EVALUATIONS] = "rhs_evaluations",
      [KF_JACOBIAN_EVALUATIONS] = "jacobian_evaluations",
      [KF_NEWTON_ITERATIONS] = "newton_iterations",
      [KF_NEWTON_FAILURES] = "newton_failures",
      [KF_LINEAR_SETUPS] = "linear_setups",
      [KF_LINEAR_ITERATIONS] = "linear_iterations"};
  if (!results->outputs[1])
    return;
  FILE *out = kf_output_stream(results->outputs[1]);
  fprintf(out, "{\n  \"seconds\": %.9f", seconds);
  for (int i = 0;
       i < KF_COUNT(counters) && kf_solver_count(solver, (kf_counter)i) >= 0;
       i++)
    fprintf(out, ",\n  \"%s\": %lld", counters[i],
            kf_solver_count(solver, (kf_counter)i));
  if (delay) {
    const kf_digits digits = kf_exact(*delay);
    fprintf(out, ",\n  \"ignition_delay\": %s",
            *delay < 0 ? "null" : digits.text);
  }
  fputs("\n}\n", out);
}

double kf_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
