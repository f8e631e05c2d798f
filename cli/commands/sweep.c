#include "cli/commands/outlets.h"
#include "cli/output/results.h"
#include "cli/output/sweep_plot.h"

typedef struct sweeper {
  kf_case c;
  kf_results results;
  kf_delays found;
} sweeper;

static void show_progress(void *data, size_t done) {
  const sweeper *s = data;
  kf_show_points(&s->results, done, s->c.grid.count);
}

static void write_table(sweeper *s) {
  static const char *const columns[] = {"T", "P", "phi"};
  const int given = s->c.grid.by_phi ? 3 : 2;
  kf_write_names(&s->results, "", (kf_names){columns, given});
  kf_write_name(&s->results, "ignition_delay", "");
  kf_write_name(&s->results, "status", "");
  kf_write_name(&s->results, "remedies", "");
  kf_write_name(&s->results, "first_stage_delay", "");
  kf_end_row(&s->results);
  for (size_t i = 0; i < s->c.grid.count; i++) {
    const kf_conditions at = s->found.conditions[i];
    kf_write_numbers(&s->results, (const double[]){at.T, at.P, at.phi}, given);
    kf_write_delay(&s->results, s->found.delays[i]);
    kf_write_name(&s->results, "", s->found.outcomes[i]);
    kf_write_remedies(&s->results, s->found.remedies[i]);
    kf_write_delay(&s->results, s->found.first_stages[i]);
    kf_end_row(&s->results);
  }
}

static bool report_outcomes(const sweeper *s, kf_error *error) {
  const size_t count = s->c.grid.count;
  size_t points[KF_CRITERION_MISSED + 1] = {0};
  for (size_t i = 0; i < count; i++)
    points[s->found.ignitions[i]] += s->found.status[i] == KF_CELL_OK;
  if (points[KF_NO_IGNITION])
    fprintf(stderr, "no ignition within %g s at %zu of %zu points\n",
            s->c.run.end, points[KF_NO_IGNITION], count);
  if (points[KF_CRITERION_MISSED])
    fprintf(stderr, "the gas %s at %zu of %zu points\n",
            kf_ignition_text(&s->c.run, KF_CRITERION_MISSED),
            points[KF_CRITERION_MISSED], count);
  if (points[KF_FIRST_STAGE])
    fprintf(stderr,
            "the delay is a first stage's, and a later stage follows, at %zu "
            "of %zu points\n",
            points[KF_FIRST_STAGE], count);
  return !s->found.failures ||
         kf_fail(error, KF_CELLS_FAILED,
                 "%zu of %zu points failed; the status column says why",
                 s->found.failures, count);
}

static bool sweep(kf_arena *arena, const kf_arguments *arguments,
                  kf_error *error) {
  const char *path = arguments->options[KF_OPTION_MEASURED];
  sweeper s = {.found = {.progress = show_progress, .data = &s}};
  kf_measured measured = {.name = NULL};
  kf_solver *solver = NULL;
  if (path && !arguments->options[KF_OPTION_PLOT])
    return kf_fail(error, KF_BAD_INPUT, "--measured needs --plot");
  if (!kf_read_case(arena, arguments, KF_IN_SWEEP, &s.c, error))
    return false;
  if (s.c.has_outlet && path)
    return kf_fail(
        error, KF_BAD_INPUT,
        "--measured adds ignition delays, and this reactor has none");
  if (s.c.has_outlet)
    return kf_report_outlets(arena, arguments, &s.c, error);
  if (arguments->species.count)
    return kf_fail(error, KF_BAD_INPUT,
                   "--species is for the outlet of a stirred or flow reactor");
  if ((path && !kf_read_measured(arena, path, &measured, error)) ||
      !kf_open_results(arena, arguments, &s.results, error) ||
      !kf_make_solver(arena, arguments, s.c.root, s.c.model, s.c.kind, &solver,
                      error))
    return false;
  const double start = kf_now();
  if (!kf_sweep_case(arena, &s.c, solver, &s.found, error))
    return false;
  kf_write_summary(&s.results, solver, kf_now() - start, NULL, 0);
  write_table(&s);
  FILE *plot = kf_stream_for(&s.results, KF_OPTION_PLOT);
  if (plot)
    kf_plot_sweep(arena, &s.c, &s.found, &measured, plot);
  return kf_commit_solution(&s.results, solver, s.c.model, error) &&
         report_outcomes(&s, error);
}

const kf_command kf_sweep_command = {
    .name = "sweep",
    .operands = "CASE.yaml",
    .purpose = "Finds delays or outlets over ranges of T, P and phi",
    .details =
        "A case file looks like this:\n\n"
        "  mechanism: gri30.yaml\n"
        "  state:\n"
        "    T: {from: 1200, to: 1800, points: 25}\n"
        "    P: [1 atm, 10 atm]\n"
        "    phi: 1\n"
        "    fuel: {CH4: 1}\n"
        "    oxidizer: {O2: 1, N2: 3.76}\n"
        "  time: {end: 0.1}\n"
        "  ignition: {rise: 400}\n\n"
        "`kinforge run --help` has the other criteria, and the keys for a "
        "shock tube or\n"
        "a compression machine.\n"
        "For a stirred reactor, or a flow reactor, it finds the species at the "
        "outlet.\n"
        "A flow reactor's case has these in place of time and ignition:\n\n"
        "  reactor: constant-pressure\n"
        "  energy: off\n"
        "  residence-time: 0.5   # or a range\n\n"
        "A jet-stirred reactor's has reactor: stirred instead, and needs "
        "PETSc.",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(REACTOR), KF_WITH(SPECIES), KF_WITH(THREADS),
                KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY), KF_WITH(PLOT),
                KF_WITH(MEASURED), KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .run = sweep};
