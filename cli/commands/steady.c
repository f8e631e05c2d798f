#include "studies/cases/steady.h"
#include "cli/commands/outlets.h"
#include "cli/output/outlet_plot.h"
#include "cli/output/results.h"

#include <math.h>

typedef struct study {
  kf_case c;
  kf_results results;
  kf_steady_states found;
} study;

static void show_progress(void *data, const double *row, int done) {
  const study *s = data;
  kf_show_progress(s->results.progress,
                   (double)done / s->c.residence_times.count,
                   "residence time %.4g s, T = %.0f K", row[0], row[1]);
}

static void write_table(study *s) {
  static const char *const columns[] = {"residence_time", "T", "P"};
  kf_write_names(&s->results, "", KF_NAMES(columns));
  kf_write_names(&s->results, "X_", s->c.species);
  kf_end_row(&s->results);
  const double *row = s->found.rows;
  for (int i = 0; i < s->c.residence_times.count; i++) {
    kf_write_numbers(&s->results, row, s->found.columns);
    kf_end_row(&s->results);
    row += s->found.columns;
  }
}

static void report_blow_out(double blow_out) {
  if (isinf(blow_out))
    fputs("no flame: the feed does not burn at any of these residence times\n",
          stderr);
  else if (blow_out < 0)
    fputs("no blow-out down to the shortest residence time\n", stderr);
  else
    fprintf(stderr, "blow-out at a residence time of %.6g s\n", blow_out);
}

static bool steady(kf_arena *arena, const kf_arguments *arguments,
                   kf_error *error) {
  study s = {.found = {.progress = show_progress, .data = &s}};
  kf_solver *solver = NULL;
  kf_int_list chosen;
  if (!kf_read_case(arena, arguments, KF_AT_STEADY_STATE, &s.c, error))
    return false;
  if (s.c.grid.count > 1)
    return kf_report_outlets(arena, arguments, &s.c, error);
  if (!kf_choose_outlet_plot(arena, arguments, &s.c, &chosen, error) ||
      !kf_open_results(arena, arguments, &s.results, error) ||
      !kf_make_solver(arena, arguments, s.c.root, s.c.model, s.c.kind, &solver,
                      error))
    return false;
  const double start = kf_now();
  if (!kf_find_steady_states(arena, &s.c, s.c.y, solver, &s.found, error))
    return false;
  kf_write_summary(&s.results, solver, kf_now() - start, "blow_out",
                   s.found.blow_out);
  write_table(&s);
  FILE *plot = kf_stream_for(&s.results, KF_OPTION_PLOT);
  if (plot)
    kf_plot_outlets(arena, &s.c, s.found.rows, s.found.stable, chosen, plot);
  const char *oscillation = kf_oscillation_text(arena, &s.c, &s.found);
  if (!kf_commit_solution(&s.results, solver, s.c.model, error))
    return false;
  if (oscillation)
    fprintf(stderr, "%s\n", oscillation);
  if (!s.c.from_feed)
    report_blow_out(s.found.blow_out);
  return true;
}

const kf_command kf_steady_command = {
    .name = "steady",
    .operands = "CASE.yaml",
    .purpose = "Solves a stirred reactor, and finds its blow-out",
    .details =
        "It needs PETSc. A case file looks like this:\n\n"
        "  mechanism: gri30.yaml\n"
        "  reactor: stirred\n"
        "  state: {T: 300, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}   # "
        "the feed\n"
        "  residence-time: {from: 0.1, to: 10 us, points: 41}       # "
        "or a list\n"
        "  # energy: off   # holds it at the feed's temperature\n"
        "  # start: feed   # starts it full of feed, and not burning\n\n"
        "With ranges of T, P or phi, it solves each point, as `sweep` does.",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(SPECIES), KF_WITH(SET), KF_WITH(PLOT), KF_WITH_READING,
                KF_WITH(MODEL), KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY),
                KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .run = steady};
