#include "cli/output/results.h"

#include "cli/output/destinations.h"
#include "studies/cases/case.h"
#include "support/formats/cell_table.h"
#include "support/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

FILE *kf_stream_for(const kf_results *results, kf_option option) {
  return results->outputs[option] ? kf_output_stream(results->outputs[option])
                                  : NULL;
}

bool kf_open_results_replacing(kf_arena *arena, const kf_arguments *arguments,
                               const char *table, kf_results *results,
                               kf_error *error) {
  *results = (kf_results){.arguments = arguments,
                          .progress = kf_start_progress(arena)};
  if (!kf_open_destinations(arena, arguments, table, results->outputs, error))
    return false;
  results->out = kf_stream_for(results, KF_OPTION_OUTPUT);
  return true;
}

bool kf_open_results(kf_arena *arena, const kf_arguments *arguments,
                     kf_results *results, kf_error *error) {
  return kf_open_results_replacing(arena, arguments, NULL, results, error);
}

bool kf_commit_results(kf_results *results, kf_error *error) {
  kf_clear_progress(results->progress);
  fflush(stdout);
  return kf_output_commit(results->outputs, KF_COUNT(results->outputs), error);
}

bool kf_commit_solution(kf_results *results, const kf_solver *solver,
                        const kf_model *model, kf_error *error) {
  if (!kf_commit_results(results, error))
    return false;
  kf_warn_of_extrapolation(results->arguments, model,
                           kf_solver_count(solver, KF_EXTRAPOLATED_CELLS));
  return true;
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

void kf_write_text(kf_results *results, const char *text) {
  kf_write_name(results, *text && strchr("=+-@", *text) ? "'" : "", text);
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

void kf_write_if_known(kf_results *results, double value) {
  if (isnan(value))
    start_field(results);
  else
    kf_write_numbers(results, &value, 1);
}

void kf_write_delay(kf_results *results, double delay) {
  kf_write_if_known(results, delay >= 0 ? delay : (double)NAN);
}

void kf_write_remedies(kf_results *results, int remedies) {
  static const struct {
    int bit;
    const char *word;
  } names[] = {{KF_CELL_RETRIED, "retried"},
               {KF_CELL_CLIPPED, "clipped"},
               {KF_CELL_ATOMS_RESTORED, "restored"}};
  const char *separator = "";
  start_field(results);
  for (int i = 0; i < KF_COUNT(names); i++)
    if (remedies & names[i].bit) {
      fprintf(results->out, "%s%s", separator, names[i].word);
      separator = " ";
    }
}

void kf_end_row(kf_results *results) {
  fputc('\n', results->out);
  results->in_row = false;
}

void kf_write_json_text(FILE *out, const char *text) {
  fputc('"', out);
  for (; *text; text++)
    if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
      fprintf(out, "\\u%04x", *text);
    else
      fputc(*text, out);
  fputc('"', out);
}

void kf_write_summary_number(FILE *out, const char *key, double value) {
  const kf_digits digits = kf_exact(value);
  fprintf(out, ",\n  \"%s\": %s", key, isfinite(value) ? digits.text : "null");
}

static void write_time(FILE *out, const char *key, double time) {
  kf_write_summary_number(out, key, time < 0 ? (double)NAN : time);
}

void kf_write_summary(kf_results *results, const kf_solver *solver,
                      double seconds, const char *key, double time) {
  const kf_names counters = kf_counter_names();
  FILE *out = kf_stream_for(results, KF_OPTION_SUMMARY);
  if (!out)
    return;
  fprintf(out, "{\n  \"seconds\": %.9f", seconds);
  for (int i = 0; i < counters.count; i++)
    if (kf_solver_count(solver, (kf_counter)i) >= 0)
      fprintf(out, ",\n  \"%s\": %lld", counters.items[i],
              kf_solver_count(solver, (kf_counter)i));
  if (key)
    write_time(out, key, time);
  if (results->first_stage)
    write_time(out, "first_stage_delay", *results->first_stage);
  if (results->outcome)
    fprintf(out, ",\n  \"outcome\": \"%s\"", results->outcome);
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

void kf_show_points(const kf_results *results, size_t done, size_t count) {
  kf_show_progress(results->progress, (double)done / (double)count,
                   "%zu of %zu points", done, count);
}

void kf_show_state(const kf_results *results, const kf_run *run, double t,
                   const double *y) {
  kf_show_progress(results->progress, t / run->end, "t = %.4g s, T = %.0f K", t,
                   y[0]);
}

void kf_report_delay(const kf_run *run) {
  const bool missed = *run->ignition == KF_CRITERION_MISSED;
  const char *opening = missed ? "the gas ignited, but" : "no ignition:";
  const bool seeks_peak = run->peak || run->half_peak;
  if (run->rise == 0 && !kf_quantity_of(run))
    return;
  if (run->first_stage && *run->first_stage >= 0)
    fprintf(stderr, "first-stage delay: %.6g s\n", *run->first_stage);
  if (*run->ignition == KF_IGNITED)
    fprintf(stderr, "ignition delay: %.6g s\n", *run->delay);
  else if (*run->ignition == KF_FIRST_STAGE)
    fprintf(stderr,
            "ignition delay: %.6g s, but that is a first stage, and a later "
            "stage follows\n",
            *run->delay);
  else if (run->rise > 0)
    fprintf(stderr, "%s T does not rise by %g K within %g s\n", opening,
            run->rise, run->end);
  else
    fprintf(stderr, "%s %s has no %s within %g s%s\n", opening,
            kf_quantity_of(run), seeks_peak ? "peak" : "steepest rise",
            run->end, missed ? "" : ", or little has reacted");
}
