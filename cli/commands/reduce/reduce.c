#include "studies/reduce/reduce.h"
#include "cli/commands/reduce/cells.h"
#include "cli/commands/reduce/report.h"
#include "cli/output/results.h"
#include "studies/reduce/from_case.h"
#include "studies/reduce/from_cells.h"

typedef struct study {
  kf_case c; /* without a root, if the reduction is for cells */
  kf_simulation cell_steps;
  kf_reduction r;
  kf_results results;
} study;

static void show_progress(void *data, const char *stage, int species) {
  const study *s = data;
  kf_show_progress(s->results.progress, -1, "%d of %d species: %s", species,
                   s->r.species.count, stage);
}

static bool check_options(const kf_arguments *arguments, bool has_cells,
                          kf_error *error) {
  static const kf_option for_cells[] = {KF_OPTION_DT, KF_OPTION_CELLS,
                                        KF_OPTION_SPECIES};
  if (has_cells && arguments->options[KF_OPTION_SET])
    return kf_fail(error, KF_BAD_INPUT,
                   "--set is for a case: kinforge reduce CASE.yaml");
  for (int i = 0; !has_cells && i < KF_COUNT(for_cells); i++)
    if (arguments->options[for_cells[i]])
      return kf_fail(error, KF_BAD_INPUT,
                     "%s is for a table of cells: kinforge reduce MECH "
                     "STATES.csv --dt SECONDS%s",
                     kf_flag_of(for_cells[i]),
                     for_cells[i] == KF_OPTION_SPECIES
                         ? "; a case lists its species in targets"
                         : "");
  return true;
}

static bool read_request(kf_arena *arena, kf_arguments *arguments,
                         kf_names operands, study *s, kf_error *error) {
  const kf_names tables = {operands.items + 1, operands.count - 1};
  arguments->operands[0] = operands.items[0];
  return check_options(arguments, tables.count, error) &&
         (tables.count
              ? kf_read_cells_to_reduce_for(arena, arguments, tables, &s->r,
                                            &s->cell_steps, error)
              : kf_read_reduction_case(arena, arguments, &s->c, &s->r, error));
}

static void print_outcome(const kf_reduction *r, kf_gain gain) {
  const kf_model *model = r->result.model;
  fprintf(stderr, "kept %d of %d species, and %d of %d reactions\n",
          kf_model_species_count(model), r->species.count,
          kf_model_reaction_count(model), r->network.reactions);
  for (int i = 0; i < r->record.targets.count; i++) {
    const kf_recorded_target *target = &r->record.targets.items[i];
    fprintf(stderr, "%s: the largest error is %.3g%%, at %d point%s\n",
            target->name, 100 * target->measured_error, target->points,
            target->points > 1 ? "s" : "");
  }
  fprintf(stderr,
          "advance takes %.4g us a cell, not %.4g us: %.1f times as fast\n",
          1e6 * gain.skeletal_seconds, 1e6 * gain.parent_seconds,
          gain.parent_seconds / gain.skeletal_seconds);
}

static bool reduce_and_report(study *s) {
  kf_reduction *r = &s->r;
  FILE *page = kf_stream_for(&s->results, KF_OPTION_REPORT);
  FILE *summary = kf_stream_for(&s->results, KF_OPTION_SUMMARY);
  FILE *cells = kf_stream_for(&s->results, KF_OPTION_CELLS);
  const char *yaml = NULL;
  kf_gain gain;
  const double start = kf_now();
  if ((!s->c.root && !kf_finish_cell_steps(r, &s->cell_steps)) ||
      !kf_reduce(r, page) || !kf_write_skeletal(r, &yaml) ||
      !kf_measure_gain(r, &gain) || (page && !kf_write_reduction_page(r, page)))
    return false;
  fputs(yaml, s->results.out);
  if (cells)
    kf_write_reduced_cells(r, &s->cell_steps, cells);
  if (summary)
    kf_write_reduction_summary(r, gain, kf_now() - start, summary);
  if (!kf_commit_results(&s->results, r->error))
    return false;
  print_outcome(r, gain);
  return true;
}

static bool reduce(kf_arena *arena, const kf_arguments *given,
                   kf_names operands, kf_error *error) {
  kf_arguments arguments = *given;
  study s = {.c = {.root = NULL}};
  if (!operands.count)
    return kf_fail(error, KF_BAD_INPUT,
                   "usage: kinforge reduce CASE.yaml [options], or kinforge "
                   "reduce MECH STATES.csv... --dt SECONDS [options]");
  if (!read_request(arena, &arguments, operands, &s, error) ||
      !kf_open_results(arena, &arguments, &s.results, error))
    return false;
  /* It may take minutes, so a batch job's log shows progress too. */
  if (!kf_progress_is_wanted(s.results.progress))
    kf_log_progress(s.results.progress);
  s.r.progress = show_progress;
  s.r.data = &s;
  return reduce_and_report(&s);
}

const kf_command kf_reduce_command = {
    .name = "reduce",
    .operands = "CASE.yaml",
    .purpose = "Finds a small mechanism for your conditions, with its error",
    .details =
        "It writes a skeletal mechanism as Cantera YAML. A case file looks "
        "like this:\n\n"
        "  mechanism: gri30.yaml\n"
        "  state:\n"
        "    T: [1000, 1800]        # the error is held all through each "
        "range\n"
        "    P: [1 atm, 40 atm]\n"
        "    phi: [0.5, 2]\n"
        "    fuel: CH4\n"
        "    oxidizer: air\n"
        "  targets: [ignition-delay, burnt-temperature]   # the default\n"
        "  keep: [CH2O]                                   # optional\n\n"
        "The other targets are flame-speed, blow-out and any species. Each may "
        "have its\nown error, and the first two their own T, P and phi:\n\n"
        "  targets:\n"
        "    ignition-delay:\n"
        "    flame-speed: {T: 300, P: [1 atm, 10 atm]}\n"
        "    CO: {error: 0.1}\n\n"
        "To hold the error in a flow's own cells instead:\n\n"
        "  kinforge reduce MECH STATES.csv... --dt SECONDS",
    .accepts = {KF_WITH(ERROR), KF_WITH(KEEP), KF_WITH(DT), KF_WITH(REACTOR),
                KF_WITH(SPECIES), KF_WITH(THREADS), KF_WITH(SET),
                KF_WITH_SOURCES, KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY),
                KF_WITH(CELLS), KF_WITH(REPORT), KF_WITH(OUTPUT)},
    .own_help = {[KF_OPTION_ERROR] =
                     "the relative error to allow (default: 0.05)",
                 [KF_OPTION_SPECIES] =
                     "with cells, holds the error in these species too",
                 [KF_OPTION_SUMMARY] =
                     "saves the sizes, the errors and the gain as JSON"},
    .run_on_list = reduce};
