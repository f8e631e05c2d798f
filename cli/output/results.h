/* What a command writes: a CSV table or a report, and a summary. */
#pragma once

#include "cli/command.h"
#include "cli/output/progress.h"
#include "support/names.h"
#include "support/output.h"

#include <kinforge/kinforge.h>

typedef struct kf_results {
  kf_output *outputs[KF_OPTIONS]; /* by the option that names each */
  const kf_arguments *arguments;
  FILE *out;
  kf_progress *progress; /* which is cleared before they are written */
  const char *outcome;   /* of a search for a delay, for the summary; or NULL */
  const double *first_stage; /* its first stage's delay, likewise */
  bool in_row;
} kf_results;

/* Obeys -o and the other options that name outputs, by the rules in
 * destinations.h. */
bool kf_open_results(kf_arena *arena, const kf_arguments *arguments,
                     kf_results *results, kf_error *error);

/* The same, but -o may replace this input. */
bool kf_open_results_replacing(kf_arena *arena, const kf_arguments *arguments,
                               const char *table, kf_results *results,
                               kf_error *error);

/* NULL if the option was not given. */
FILE *kf_stream_for(const kf_results *results, kf_option option);

/* Nothing is written before this. */
bool kf_commit_results(kf_results *results, kf_error *error);

/* The same, and then says if the solver went far outside the thermo's range. */
bool kf_commit_solution(kf_results *results, const kf_solver *solver,
                        const kf_model *model, kf_error *error);

/* Adds a field of the user's own text, which no spreadsheet then takes for a
 * formula. */
void kf_write_text(kf_results *results, const char *text);

/* Adds a field that holds the prefix and then the name. */
void kf_write_name(kf_results *results, const char *prefix, const char *name);
void kf_write_names(kf_results *results, const char *prefix, kf_names names);
void kf_write_numbers(kf_results *results, const double *values, int count);

/* Adds a field that is empty if the value is NaN. */
void kf_write_if_known(kf_results *results, double value);

/* Adds a field that is empty unless there is a delay. */
void kf_write_delay(kf_results *results, double delay);

/* Adds a field with a word for each of a cell's remedies. */
void kf_write_remedies(kf_results *results, int remedies);

void kf_end_row(kf_results *results);

/* Writes the text as a string, in quotes. */
void kf_write_json_text(FILE *out, const char *text);

/* Adds a key after a summary's first. It is null unless the value is finite. */
void kf_write_summary_number(FILE *out, const char *key, double value);

/* Does nothing without --summary. A command may add one time of its own under
 * `key`, which is null if it is negative or infinite. */
void kf_write_summary(kf_results *results, const kf_solver *solver,
                      double seconds, const char *key, double time);

/* Runs a command that only reads MECH and writes the text that one library call
 * returns. */
bool kf_write_report(kf_arena *arena, const kf_arguments *arguments, bool quiet,
                     kf_status (*make)(const kf_mechanism *, char **,
                                       kf_error *),
                     kf_error *error);

/* Shows how many of a range's points are done. */
void kf_show_points(const kf_results *results, size_t done, size_t count);

/* Shows a run's progress, at time t and state y. */
void kf_show_state(const kf_results *results, const kf_run *run, double t,
                   const double *y);

/* Tells the user the finished run's delay, or why it has none. */
void kf_report_delay(const kf_run *run);
