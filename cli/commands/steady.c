#include "cli/output/results.h"
#include "studies/cases/case.h"
#include "studies/cases/composition.h"

#include <math.h>

typedef struct table {
  const kf_case *c;
  kf_results results;
  int columns, filled;
  double oscillating[2]; /* range of unstable residence times, or 0 */
  double *rows; /* in the case's order, which need not be the solver's */
} table;

static void record(void *data, size_t index, const double *y, int stable) {
  table *t = data;
  const kf_range *times = &t->c->residence_times;
  double *row = t->rows + index * (size_t)t->columns;
  row[0] = times->items[index];
  if (!stable) {
    t->oscillating[0] = row[0];
    t->oscillating[1] = fmax(t->oscillating[1], row[0]);
  }
  kf_describe_state(t->c->model, y, KF_BY_MOLES, row + 1);
  kf_show_progress(t->results.progress, (double)++t->filled / times->count,
                   "residence time %.4g s, T = %.0f K", row[0], y[0]);
}

static void write_table(table *t) {
  static const char *const columns[] = {"residence_time", "T", "P"};
  kf_write_names(&t->results, "", KF_NAMES(columns));
  kf_write_names(&t->results, "X_", t->c->species);
  kf_end_row(&t->results);
  for (int i = 0; i < t->filled; i++) {
    kf_write_numbers(&t->results, t->rows + (size_t)i * (size_t)t->columns,
                     t->columns);
    kf_end_row(&t->results);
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

static bool solve(kf_solver *solver, table *t, kf_error *error) {
  double blow_out = -1;
  const kf_steady steady = {sizeof steady,
                            t->c->y,
                            t->c->residence_times.items,
                            (size_t)t->c->residence_times.count,
                            record,
                            t,
                            &blow_out};
  const double start = kf_now();
  if (kf_solver_steady(solver, &steady, error) != KF_OK)
    return false;
  kf_write_summary(&t->results, solver, kf_now() - start, "blow_out", blow_out);
  write_table(t);
  if (!kf_commit_solution(&t->results, solver, t->c->model, error))
    return false;
  if (t->oscillating[0] > 0)
    fprintf(stderr,
            "the reactor oscillates at residence times from %.6g to %.6g s; "
            "those rows hold its unstable steady state\n",
            t->oscillating[0], t->oscillating[1]);
  report_blow_out(blow_out);
  return true;
}

static bool steady(kf_arena *arena, const kf_arguments *arguments,
                   kf_error *error) {
  kf_case c;
  kf_solver *solver = NULL;
  table t = {.c = &c};
  if (!kf_read_case(arena, arguments, KF_AT_STEADY_STATE, &c, error) ||
      !kf_default_solver(arena, &c, "petsc", error) ||
      !kf_open_results(arena, arguments, &t.results, error) ||
      !kf_make_solver(arena, arguments, c.root, c.model, c.kind, &solver,
                      error))
    return false;
  t.columns = c.species.count + 3;
  t.rows =
      KF_NEW(arena, double, (size_t)t.columns *(size_t)c.residence_times.count);
  return solve(solver, &t, error);
}

const kf_command kf_steady_command = {
    .name = "steady",
    .operands = "CASE.yaml",
    .purpose = "Solves a stirred reactor, and finds its blow-out",
    .details = "It needs PETSc. A case file looks like this:\n\n"
               "  mechanism: gri30.yaml\n"
               "  reactor: stirred\n"
               "  state: {T: 300, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}   # "
               "the feed\n"
               "  residence-time: {from: 0.1, to: 10 us, points: 41}       # "
               "or a list\n"
               "  # energy: off   # holds it at the feed's temperature",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY), KF_WITH(OUTPUT),
                KF_WITH(PETSC)},
    .run = steady};
