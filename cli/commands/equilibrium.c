#include "studies/cases/equilibrium.h"
#include "cli/output/equilibrium_plot.h"
#include "cli/output/results.h"
#include "studies/cases/species_choice.h"
#include "support/clock.h"
#include "support/text.h"

/* `place` is in a point's row of kf_equilibria. */
typedef struct column {
  const char *prefix, *name;
  int place;
} column;

typedef struct study {
  kf_case c;
  kf_results results;
  kf_equilibria found;
  KF_LIST(column) columns;
} study;

static bool show_progress(void *data, size_t done) {
  const study *s = data;
  kf_show_points(&s->results, done, s->found.count);
  return false;
}

static void add_column(kf_arena *arena, study *s, const char *prefix,
                       const char *name, int place) {
  KF_APPEND(arena, s->columns, (column){prefix, name, place});
}

static int place_of_state(const study *s, int state) {
  return (int)(kf_end_of_point(&s->found, 0, state) - s->found.rows);
}

/* `speed` names the state's speed, if it has one. */
static void add_state(kf_arena *arena, study *s, int state, const char *number,
                      const char *speed) {
  const int first = place_of_state(s, state);
  add_column(arena, s, "T", number, first + KF_END_T);
  add_column(arena, s, "P", number, first + KF_END_P);
  add_column(arena, s, "density", number, first + KF_END_DENSITY);
  if (speed)
    add_column(arena, s, "", speed, first + KF_END_SPEED);
}

static void add_species(kf_arena *arena, study *s, int state,
                        const char *prefix) {
  for (int i = 0; i < s->c.species.count; i++)
    add_column(arena, s, prefix, s->c.species.items[i],
               place_of_state(s, state) + KF_END_X + i);
}

static void choose_columns(kf_arena *arena, study *s) {
  add_column(arena, s, "", "T0", KF_START_T);
  add_column(arena, s, "", "P0", KF_START_P);
  if (s->c.grid.by_phi)
    add_column(arena, s, "", "phi", KF_START_PHI);
  if (s->found.wave != KF_SHOCKS) {
    add_state(arena, s, 0, "",
              s->found.wave == KF_DETONATION ? "detonation_speed" : NULL);
    add_species(arena, s, 0, "X_");
    return;
  }
  add_column(arena, s, "", "shock_speed", KF_START_SPEED);
  add_state(arena, s, 0, "2", "gas_speed");
  add_state(arena, s, 1, "5", "reflected_speed");
  for (int state = 0; state < 2; state++)
    if (s->found.behind[state] == KF_EQUILIBRATED)
      add_species(arena, s, state, state ? "X5_" : "X2_");
}

static void write_table(study *s) {
  const column *columns = s->columns.items;
  for (int j = 0; j < s->columns.count; j++)
    kf_write_name(&s->results, columns[j].prefix, columns[j].name);
  kf_write_name(&s->results, "", "status");
  kf_end_row(&s->results);
  for (size_t i = 0; i < s->found.count; i++) {
    const double *row = kf_start_of_point(&s->found, i);
    for (int j = 0; j < s->columns.count; j++)
      kf_write_if_known(&s->results, row[columns[j].place]);
    kf_write_name(&s->results, "", s->found.outcomes[i]);
    kf_end_row(&s->results);
  }
}

static void write_summary(const study *s, double seconds) {
  FILE *out = kf_stream_for(&s->results, KF_OPTION_SUMMARY);
  if (out)
    fprintf(out,
            "{\n  \"seconds\": %.9f,\n  \"points\": %zu,\n"
            "  \"failed_points\": %zu,\n  \"extrapolated_cells\": %lld\n}\n",
            seconds, s->found.count, s->found.failures, s->found.extrapolated);
}

static bool report_failures(const kf_equilibria *found, kf_error *error) {
  for (size_t i = 0; i < found->count; i++)
    if (!kf_same(found->outcomes[i], "ok"))
      return kf_fail(error, KF_CELLS_FAILED,
                     "%zu of %zu points failed, the first because %s",
                     found->failures, found->count, found->outcomes[i]);
  return true;
}

static bool equilibrium(kf_arena *arena, const kf_arguments *arguments,
                        kf_error *error) {
  study s = {.columns.count = 0};
  kf_int_list chosen;
  if (arguments->species.count && !arguments->options[KF_OPTION_PLOT])
    return kf_fail(error, KF_BAD_INPUT, "--species needs --plot");
  if (!kf_read_equilibrium_case(arena, arguments, &s.c, &s.found, error) ||
      !kf_choose_species(arena, arguments, s.c.species, &chosen, error) ||
      !kf_open_results(arena, arguments, &s.results, error))
    return false;
  s.found.progress = show_progress;
  s.found.data = &s;
  const double start = kf_now();
  if (!kf_find_equilibria(arena, &s.c, &s.found, error))
    return false;
  write_summary(&s, kf_now() - start);
  choose_columns(arena, &s);
  write_table(&s);
  FILE *plot = kf_stream_for(&s.results, KF_OPTION_PLOT);
  if (plot)
    kf_plot_equilibria(arena, &s.c, &s.found, chosen, plot);
  if (!kf_commit_results(&s.results, error))
    return false;
  kf_warn_of_extrapolation(arguments, s.c.model, s.found.extrapolated);
  return report_failures(&s.found, error);
}

const kf_command kf_equilibrium_command = {
    .name = "equilibrium",
    .operands = "CASE.yaml",
    .purpose = "Finds equilibria, detonations and shocked states",
    .details = "A case file looks like this:\n\n"
               "  mechanism: gri30.yaml\n"
               "  state:\n"
               "    T: 300\n"
               "    P: [1 atm, 10 atm]\n"
               "    phi: {from: 0.5, to: 2, points: 31}\n"
               "    fuel: {CH4: 1}\n"
               "    oxidizer: {O2: 1, N2: 3.76}\n"
               "  hold: HP   # or UV, TP, or CJ for a Chapman-Jouguet "
               "detonation\n\n"
               "For the states in a shock tube, replace hold by:\n\n"
               "  shock: {speed: 1200 m/s, incident: frozen, reflected: "
               "frozen}   # or equilibrium",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(SPECIES), KF_WITH(THREADS), KF_WITH(SET),
                KF_WITH_READING, KF_WITH(MODEL), KF_WITH(SUMMARY),
                KF_WITH(PLOT), KF_WITH(OUTPUT)},
    .run = equilibrium};
