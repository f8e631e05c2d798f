#include "cli/commands/validate/arrhenius.h"
#include "cli/commands/validate/batches.h"
#include "cli/commands/validate/data_files.h"
#include "cli/commands/validate/entrants.h"
#include "cli/commands/validate/preparation.h"
#include "cli/commands/validate/ranking.h"
#include "cli/commands/validate/report.h"
#include "cli/commands/validate/table.h"
#include "studies/cases/composition.h"
#include "studies/cases/reduced_ranges.h"

/* Making one solver shows at once whether its settings are possible. */
static bool read_settings(kf_validation *v, const kf_arguments *arguments,
                          kf_error *error) {
  kf_node *root = NULL;
  kf_solver *solver = NULL;
  if (!kf_read_solver_settings(v->arena, arguments,
                               arguments->options[KF_OPTION_CONFIG], &root,
                               error) ||
      !kf_check_solver_config(root, error) ||
      !kf_make_solver(v->arena, arguments, root, v->entrants.items[0].model,
                      KF_CONSTANT_VOLUME, &solver, error))
    return false;
  v->threads = kf_threads_in(root);
  v->settings = root;
  return true;
}

/* If no file could be read, the last message is the command's error. */
static bool report_refusals(const kf_validation *v, kf_error *error) {
  const int shown = v->refusals.count - !v->sets.count;
  for (int i = 0; i < shown; i++)
    fprintf(stderr, "kinforge: %s\n", v->refusals.items[i]);
  return v->sets.count ||
         kf_fail(error, KF_BAD_INPUT, "%s", v->refusals.items[shown]);
}

static void warn(const kf_validation *v, const kf_entrant *entrant,
                 const char *text) {
  const bool several = v->entrants.count > 1;
  kf_print_warning(&entrant->arguments, "%s%s%s", several ? entrant->name : "",
                   several ? ": " : "", text);
}

/* These come before the long work, so that the user can stop it. Each cause is
 * shown once, and only the first suspect point of each data set. */
static void warn_of_left_out(const kf_validation *v,
                             const kf_entrant *entrant) {
  enum { MOST_SHOWN = 10 };
  const char *causes[MOST_SHOWN];
  int shown = 0;
  for (int i = 0; i < entrant->by_formula.count; i++)
    warn(v, entrant, entrant->by_formula.items[i]);
  for (int i = 0; i < v->shots && shown < MOST_SHOWN; i++) {
    const kf_prediction *p = &entrant->predictions[i];
    const char *cause = p->verdict == KF_SUSPECT
                            ? p->set->path
                            : p->reason.message + p->reason.place_length;
    if (p->verdict != KF_PENDING &&
        kf_find_exact((kf_names){causes, shown}, cause) < 0) {
      warn(v, entrant, p->reason.message);
      causes[shown++] = cause;
    }
  }
}

static void write_outputs(const kf_validation *v, double seconds,
                          kf_results *results) {
  FILE *summary = kf_stream_for(results, KF_OPTION_SUMMARY);
  FILE *plot = kf_stream_for(results, KF_OPTION_PLOT);
  FILE *report = kf_stream_for(results, KF_OPTION_REPORT);
  kf_write_points(v, results);
  if (summary)
    kf_write_scores(v, seconds, summary);
  if (plot)
    kf_plot_data_sets(v, plot);
  if (report)
    kf_write_validation_report(v, results->progress, report);
}

/* A compression machine's gas is judged as it is after the stroke. */
static void warn_of_ranges(const kf_validation *v, const kf_entrant *entrant) {
  const int size = kf_model_species_count(entrant->model) + 1;
  double *y = KF_NEW(v->arena, double, size);
  kf_outside tally = {entrant->mechanism, entrant->model, "ignition-delay",
                      .count = 0};
  for (int i = 0; i < v->shots; i++) {
    const kf_prediction *p = &entrant->predictions[i];
    if (p->verdict != KF_PREDICTED && p->verdict != KF_NO_DELAY)
      continue;
    const kf_described_gas compressed = {p->compressed_T, p->compressed_P,
                                         false, KF_BY_MOLES, p->y + 1};
    if (compressed.T > 0)
      kf_state_of_gas(entrant->model, &compressed, y);
    kf_tally_mixture(&tally, compressed.T > 0 ? y : p->y);
  }
  kf_warn_of_mixtures(&entrant->arguments, &tally);
}

static bool conclude(const kf_validation *v, kf_error *error) {
  int failed = 0;
  for (int e = 0; e < v->entrants.count; e++) {
    const kf_entrant *entrant = &v->entrants.items[e];
    long long extrapolated = 0;
    for (int i = 0; i < v->shots; i++)
      extrapolated += entrant->predictions[i].counts[KF_EXTRAPOLATED_CELLS];
    kf_warn_of_extrapolation(&entrant->arguments, entrant->model, extrapolated);
    warn_of_ranges(v, entrant);
    failed += entrant->score.verdicts[KF_NOT_SIMULATED];
  }
  kf_print_scores(v, stderr);
  if (failed)
    return kf_fail(error, KF_CELLS_FAILED,
                   "%d of %d points could not be simulated; the status column "
                   "says why",
                   failed, v->entrants.count * v->shots);
  return !v->refusals.count ||
         kf_fail(error, KF_CELLS_FAILED, "%d of %d files could not be read",
                 v->refusals.count, v->refusals.count + v->sets.count);
}

static bool validate(kf_arena *arena, const kf_arguments *arguments,
                     kf_names operands, kf_error *error) {
  kf_validation v = {.arena = arena};
  kf_results results;
  if (operands.count < 2)
    return kf_fail(error, KF_BAD_INPUT,
                   "usage: kinforge validate MECH DATA... [options]");
  if (!kf_read_data(&v, arguments,
                    (kf_names){operands.items + 1, operands.count - 1},
                    error) ||
      !report_refusals(&v, error) ||
      !kf_load_entrants(&v, arguments, operands.items[0], error) ||
      !read_settings(&v, arguments, error))
    return false;
  for (int e = 0; e < v.entrants.count; e++) {
    if (!kf_prepare_predictions(&v, &v.entrants.items[e], error))
      return false;
    warn_of_left_out(&v, &v.entrants.items[e]);
  }
  if (!kf_open_results(arena, arguments, &results, error))
    return false;
  const double start = kf_now();
  for (int e = 0; e < v.entrants.count; e++)
    kf_predict(&v, &v.entrants.items[e], results.progress);
  kf_rank_entrants(&v);
  write_outputs(&v, kf_now() - start, &results);
  return kf_commit_results(&results, error) && conclude(&v, error);
}

const kf_command kf_validate_command = {
    .name = "validate",
    .operands = "MECH DATA...",
    .purpose = "Scores a mechanism against measured ignition delays",
    .details =
        "DATA is a ChemKED file, a folder of them, or a CSV file of shots. The "
        "CSV file\nhas the columns T, P and ignition_delay. Its mixture and "
        "criterion come from the\ncase that is named before it, or else from "
        "the .yaml file of the same name.",
    .accepts = {KF_WITH(MECHANISM), KF_WITH(SPECIES), KF_WITH(CONFIG),
                KF_WITH(THREADS), KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY), KF_WITH(PLOT),
                KF_WITH(REPORT), KF_WITH(OUTPUT)},
    .own_help =
        {[KF_OPTION_SPECIES] =
             "as THEIRS=OURS, matches a data species to the mechanism's",
         [KF_OPTION_SET] = "sets a key of the solver, such as solver.rtol=1e-7",
         [KF_OPTION_SUMMARY] = "saves the scores, time and counters as JSON",
         [KF_OPTION_PLOT] = "draws each data set's Arrhenius plot",
         [KF_OPTION_REPORT] =
             "writes a page with the scores, plots and worst misses"},
    .run_on_list = validate};
