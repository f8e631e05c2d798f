#include "studies/cases/sensitivity.h"
#include "cli/output/ranking_plot.h"
#include "cli/output/results.h"
#include "cli/output/titles.h"
#include "studies/cases/sweep.h"

typedef struct study {
  kf_case c;
  kf_results results;
  kf_ranking found;
} study;

static void show_progress(void *data, double t, const double *y) {
  const study *s = data;
  kf_show_state(&s->results, &s->c.run, t, y);
}

static void write_table(study *s) {
  static const char *const columns[] = {"reaction", "equation", "sensitivity"};
  kf_write_names(&s->results, "", KF_NAMES(columns));
  kf_end_row(&s->results);
  for (int i = 0; i < s->found.count; i++) {
    const double number = s->found.ranks[i].reaction + 1;
    const char *equation =
        kf_mechanism_equation(s->c.mechanism, s->found.ranks[i].reaction);
    kf_write_numbers(&s->results, &number, 1);
    kf_write_text(&s->results, equation);
    kf_write_numbers(&s->results, &s->found.ranks[i].sensitivity, 1);
    kf_end_row(&s->results);
  }
}

static bool rank_reactions(kf_arena *arena, kf_solver *solver, study *s,
                           kf_error *error) {
  kf_run *run = &s->c.run;
  run->observe = show_progress;
  run->data = s;
  const double start = kf_now();
  if (!kf_rank_reactions(arena, &s->c, solver, &s->found, error))
    return false;
  s->results.outcome = kf_ignition_text(run, *run->ignition);
  kf_write_summary(&s->results, solver, kf_now() - start, "ignition_delay",
                   *run->delay);
  return true;
}

static bool sensitivity(kf_arena *arena, const kf_arguments *arguments,
                        kf_error *error) {
  double delay = -1;
  int ignition = KF_NO_IGNITION;
  study s = {.found.count = 0};
  kf_solver *solver = NULL;
  if (!kf_read_sensitivity_case(arena, arguments, "--method", &s.c, &s.found,
                                error) ||
      !kf_open_results(arena, arguments, &s.results, error) ||
      !kf_make_solver(arena, arguments, s.c.root, s.c.model, s.c.kind, &solver,
                      error))
    return false;
  s.c.run.delay = &delay;
  s.c.run.ignition = &ignition;
  if (!rank_reactions(arena, solver, &s, error))
    return false;
  write_table(&s);
  if (arguments->options[KF_OPTION_PLOT])
    kf_plot_ranking(
        arena, s.c.mechanism, &s.found, kf_title_of_case(arena, &s.c, NULL),
        s.found.count ? "d ln(delay) / d ln k" : "No ignition delay",
        kf_stream_for(&s.results, KF_OPTION_PLOT));
  if (!kf_commit_solution(&s.results, solver, s.c.model, error))
    return false;
  kf_report_delay(&s.c.run);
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
