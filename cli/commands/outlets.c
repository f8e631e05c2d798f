#include "cli/commands/outlets.h"

#include "cli/output/outlet_plot.h"
#include "cli/output/results.h"
#include "studies/cases/outlets.h"

typedef struct study {
  const kf_case *c;
  kf_results results;
  kf_outlets found;
} study;

static void show_progress(void *data, size_t done) {
  const study *s = data;
  kf_show_points(&s->results, done, s->found.count);
}

static void write_table(study *s) {
  static const char *const outlet[] = {"residence_time", "T", "P"};
  static const char *const inlet[] = {"T0", "phi"};
  const int given = s->c->grid.by_phi ? 2 : 1;
  kf_write_names(&s->results, "", KF_NAMES(outlet));
  kf_write_names(&s->results, "X_", s->c->species);
  kf_write_names(&s->results, "", (kf_names){inlet, given});
  kf_write_name(&s->results, "", "status");
  kf_end_row(&s->results);
  const double *value = s->found.rows;
  for (size_t row = 0; row < s->found.count; row++) {
    const kf_conditions at = s->found.inlets[row];
    for (int i = 0; i < s->found.columns; i++, value++)
      kf_write_if_known(&s->results, *value);
    kf_write_numbers(&s->results, (const double[]){at.T, at.phi}, given);
    kf_write_name(&s->results, "", s->found.outcomes[row]);
    kf_end_row(&s->results);
  }
}

static bool report_outcomes(const kf_outlets *found, kf_error *error) {
  if (found->oscillations)
    fprintf(stderr,
            "the reactor oscillates at %zu of %zu points; those rows hold the "
            "steady state at the cycle's centre\n",
            found->oscillations, found->count);
  return !found->failures ||
         kf_fail(error, KF_CELLS_FAILED,
                 "%zu of %zu points failed; the status column says why",
                 found->failures, found->count);
}

bool kf_report_outlets(kf_arena *arena, const kf_arguments *arguments,
                       kf_case *c, kf_error *error) {
  study s = {c, .found = {.progress = show_progress, .data = &s}};
  kf_solver *solver = NULL;
  kf_int_list chosen;
  if (!kf_choose_outlet_plot(arena, arguments, c, &chosen, error) ||
      !kf_open_results(arena, arguments, &s.results, error) ||
      !kf_make_solver(arena, arguments, c->root, c->model, c->kind, &solver,
                      error))
    return false;
  const double start = kf_now();
  if (!kf_find_outlets(arena, c, solver, &s.found, error))
    return false;
  kf_write_summary(&s.results, solver, kf_now() - start, NULL, 0);
  write_table(&s);
  FILE *plot = kf_stream_for(&s.results, KF_OPTION_PLOT);
  if (plot)
    kf_plot_outlets(arena, c, s.found.rows, s.found.stable, chosen, plot);
  return kf_commit_solution(&s.results, solver, c->model, error) &&
         report_outcomes(&s.found, error);
}
