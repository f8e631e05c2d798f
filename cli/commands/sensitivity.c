#include "cli/output/plot.h"
#include "cli/output/results.h"
#include "studies/cases/case.h"
#include "studies/cases/sweep.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_DRAWN = 20 };

typedef struct rank {
  int reaction;
  double sensitivity;
} rank;

typedef struct ranking {
  kf_case c;
  kf_results results;
  rank *ranks;
  int count; /* 0 without an ignition */
} ranking;

static int by_magnitude(const void *first, const void *second) {
  const rank *a = first;
  const rank *b = second;
  const double gap = fabs(b->sensitivity) - fabs(a->sensitivity);
  return gap != 0 ? (gap > 0) - (gap < 0) : a->reaction - b->reaction;
}

static void show_progress(void *data, double t, const double *y) {
  const ranking *r = data;
  kf_show_state(&r->results, &r->c.run, t, y);
}

static void write_table(ranking *r) {
  static const char *const columns[] = {"reaction", "equation", "sensitivity"};
  kf_write_names(&r->results, "", KF_NAMES(columns));
  kf_end_row(&r->results);
  for (int i = 0; i < r->count; i++) {
    const double number = r->ranks[i].reaction + 1;
    const char *equation =
        kf_mechanism_equation(r->c.mechanism, r->ranks[i].reaction);
    kf_write_numbers(&r->results, &number, 1);
    kf_write_text(&r->results, equation);
    kf_write_numbers(&r->results, &r->ranks[i].sensitivity, 1);
    kf_end_row(&r->results);
  }
}

static void plot(kf_arena *arena, const ranking *r, FILE *out) {
  const int count = r->count < MOST_DRAWN ? r->count : MOST_DRAWN;
  kf_curve bars[MOST_DRAWN];
  for (int i = 0; i < count; i++) {
    const int reaction = r->ranks[i].reaction;
    bars[i] = (kf_curve){
        kf_formatted(arena, "%d: %s", reaction + 1,
                     kf_mechanism_equation(r->c.mechanism, reaction)),
        &r->ranks[i].sensitivity, NULL, 1, KF_BAR};
  }
  const kf_chart chart = {
      {.label = count ? "d ln(delay) / d ln k" : "No ignition delay"},
      {.label = ""},
      bars,
      count,
      true};
  kf_write_svg(out, &chart, 1);
}

static bool rank_reactions(kf_arena *arena, kf_solver *solver, int method,
                           ranking *r, kf_error *error) {
  const int reactions = kf_model_reaction_count(r->c.model);
  double *sensitivities = KF_NEW(arena, double, reactions + 1);
  kf_run run = r->c.run;
  run.samples = 0;
  run.observe = show_progress;
  run.data = r;
  const double start = kf_now();
  if (!kf_check_case_status(&r->c,
                            kf_solver_sensitivity(solver, r->c.y, &run,
                                                  (kf_sensitivity_method)method,
                                                  sensitivities, error),
                            error))
    return false;
  r->results.outcome = kf_ignition_text(&run, *run.ignition);
  kf_write_summary(&r->results, solver, kf_now() - start, "ignition_delay",
                   *run.delay);
  r->count = *run.delay < 0 ? 0 : reactions;
  r->ranks = KF_NEW(arena, rank, r->count);
  for (int i = 0; i < r->count; i++)
    r->ranks[i] = (rank){i, sensitivities[i]};
  qsort(r->ranks, (size_t)r->count, sizeof *r->ranks, by_magnitude);
  return true;
}

static bool sensitivity(kf_arena *arena, const kf_arguments *arguments,
                        kf_error *error) {
  static const char *const methods[] = {
      [KF_ADJOINT] = "adjoint", [KF_FORWARD] = "forward"};
  const char *named = arguments->options[KF_OPTION_METHOD];
  int method = KF_ADJOINT;
  double delay = -1;
  int ignition = KF_NO_IGNITION;
  ranking r = {.count = 0};
  kf_solver *solver = NULL;
  if ((named && !kf_choose(KF_NAMES(methods), named, "--method",
                           (kf_place){NULL, 0}, &method, error)) ||
      !kf_read_case(arena, arguments, KF_IN_TIME, &r.c, error) ||
      !kf_default_solver(arena, &r.c, "cvodes", error) ||
      !kf_open_results(arena, arguments, &r.results, error) ||
      !kf_make_solver(arena, arguments, r.c.root, r.c.model, r.c.kind, &solver,
                      error))
    return false;
  r.c.run.delay = &delay;
  r.c.run.ignition = &ignition;
  if (!rank_reactions(arena, solver, method, &r, error))
    return false;
  write_table(&r);
  if (arguments->options[KF_OPTION_PLOT])
    plot(arena, &r, kf_stream_for(&r.results, KF_OPTION_PLOT));
  if (!kf_commit_solution(&r.results, solver, r.c.model, error))
    return false;
  kf_report_delay(&r.c.run);
  return true;
}

const kf_command kf_sensitivity_command = {
    .name = "sensitivity",
    .operands = "CASE.yaml",
    .purpose = "Ranks the reactions that set the ignition delay",
    .details = "It takes the same case as `run`, and needs CVODES. A "
               "reaction's sensitivity is\n"
               "d ln(delay) / d ln k, with both its directions scaled. One "
               "that is negative\n"
               "hastens ignition.",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(METHOD), KF_WITH(REACTOR), KF_WITH(SET),
                KF_WITH_READING, KF_WITH(MODEL), KF_WITH(INSTRUCTIONS),
                KF_WITH(SUMMARY), KF_WITH(PLOT), KF_WITH(OUTPUT)},
    .run = sensitivity};
