#include "cli/commands/run_paths.h"
#include "cli/output/history_plot.h"
#include "cli/output/titles.h"
#include "studies/cases/species_choice.h"
#include "studies/cases/sweep.h"

typedef struct recorder {
  const kf_case *c;
  kf_results results;
  kf_int_list species; /* from --species */
  kf_path_request paths;
  FILE *plot;
  kf_history history; /* for the plot */
  double *row;
  double seconds; /* spent on writing, which is not the solver's time */
} recorder;

static void record(void *data, double t, const double *y) {
  recorder *r = data;
  const double start = kf_now();
  r->row[0] = t;
  kf_describe_state(r->c->model, y, KF_BY_MOLES, r->row + 1);
  kf_write_numbers(&r->results, r->row, r->c->species.count + 3);
  kf_end_row(&r->results);
  if (r->plot)
    kf_add_to_history(&r->history, r->c->model, t, y);
  kf_show_state(&r->results, &r->c->run, t, y);
  r->seconds += kf_now() - start;
}

/* The solver gets a copy of the first state, which the paths need later. */
static bool integrate(kf_arena *arena, kf_solver *solver, const kf_case *c,
                      recorder *r, kf_error *error) {
  double delay = -1;
  double first_stage = -1;
  int ignition = KF_NO_IGNITION;
  kf_run run = c->run;
  run.observe = record;
  run.data = r;
  run.delay = &delay;
  run.ignition = &ignition;
  run.first_stage = &first_stage;
  double *y = KF_NEW(arena, double, c->species.count + 1);
  kf_state_at_point(c, 0, y);
  const double start = kf_now();
  const kf_status status = kf_solver_integrate(solver, y, &run, error);
  const double seconds = kf_now() - start - r->seconds;
  if (!kf_check_case_status(c, status, error))
    return false;
  r->results.outcome = kf_ignition_text(&run, ignition);
  r->results.first_stage = &first_stage;
  kf_write_summary(&r->results, solver, seconds, "ignition_delay", delay);
  const kf_history_view view = {kf_title_of_case(arena, c, NULL), r->species,
                                .delay = delay};
  if ((r->plot && !kf_plot_run(arena, c, &r->history, view, r->plot, error)) ||
      !kf_write_paths(arena, c, &r->paths, r->species, &r->results, error) ||
      !kf_commit_solution(&r->results, solver, c->model, error))
    return false;
  kf_report_delay(&run);
  return true;
}

static bool run(kf_arena *arena, const kf_arguments *arguments,
                kf_error *error) {
  static const char *const columns[] = {"t", "T", "P"};
  kf_case c;
  kf_solver *solver = NULL;
  recorder r = {.c = &c};
  if (arguments->species.count && !arguments->options[KF_OPTION_PLOT] &&
      !arguments->options[KF_OPTION_PRODUCTION])
    return kf_fail(error, KF_BAD_INPUT,
                   "--species needs --plot or --production");
  if (!kf_read_case(arena, arguments, KF_IN_TIME, &c, error) ||
      !kf_choose_species(arena, arguments, c.species, &r.species, error) ||
      !kf_read_path_request(arena, arguments, &c, &r.paths, error) ||
      !kf_open_results(arena, arguments, &r.results, error) ||
      !kf_make_solver(arena, arguments, c.root, c.model, c.kind, &solver,
                      error))
    return false;
  r.row = KF_NEW(arena, double, c.species.count + 3);
  kf_write_names(&r.results, "", KF_NAMES(columns));
  kf_write_names(&r.results, "X_", c.species);
  kf_end_row(&r.results);
  r.plot = kf_stream_for(&r.results, KF_OPTION_PLOT);
  if (r.plot)
    r.history = kf_start_history(arena, c.species);
  return integrate(arena, solver, &c, &r, error);
}

const kf_command kf_run_command = {
    .name = "run",
    .operands = "CASE.yaml",
    .purpose = "Integrates one reactor and finds its ignition delay",
    .details =
        "A case file looks like this:\n\n"
        "  mechanism: gri30.yaml\n"
        "  reactor: constant-volume\n"
        "  state: {T: 1500, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}\n"
        "  time: {end: 2 ms, samples: 200}\n"
        "  ignition: {rise: 400}   # or {peak: OH}, steepest, half-peak or "
        "extrapolated,\n"
        "    # each of T, P or a species\n"
        "  solver: {type: auto, rtol: 1e-6}   # or cvodes, arkode, petsc "
        "or a method:\n"
        "    # rk4, backward-euler, sdirk2, sdirk4, ros2, yass, ros3, "
        "rodas4, rodas5p,\n    # exprb4, radau7\n\n"
        "For a compression machine, an engine or a shock tube, add:\n\n"
        "  volume: {t: [0, 30 ms], V: [13, 1]}   # or a CSV file of t and V,\n"
        "    # or {rpm: 1200, compression-ratio: 16, rod-ratio: 3.5}\n"
        "  pressure-rise: 3 %/ms   # in place of volume\n"
        "  heat-loss: {coefficient: 1000, wall-temperature: 400}   # W/(m3 K) "
        "and K",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(REACTOR), KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY), KF_WITH(PLOT),
                KF_WITH(SPECIES), KF_WITH(PRODUCTION), KF_WITH(PATHS),
                KF_WITH(ELEMENT), KF_WITH(UNTIL), KF_WITH(OUTPUT),
                KF_WITH(PETSC)},
    .own_help = {[KF_OPTION_SPECIES] =
                     "chooses the species for --plot and --production"},
    .run = run};
