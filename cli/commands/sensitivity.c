#include "studies/cases/sensitivity.h"
#include "cli/output/flame_tables.h"
#include "cli/output/ranking_plot.h"
#include "cli/output/reaction_source.h"
#include "cli/output/results.h"
#include "cli/output/titles.h"
#include "studies/cases/sweep.h"
#include "support/text.h"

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
  kf_write_source_names(&s->results);
  kf_end_row(&s->results);
  for (int i = 0; i < s->found.count; i++) {
    const double number = s->found.ranks[i].reaction + 1;
    const char *equation =
        kf_mechanism_equation(s->c.mechanism, s->found.ranks[i].reaction);
    kf_write_numbers(&s->results, &number, 1);
    kf_write_text(&s->results, equation);
    kf_write_numbers(&s->results, &s->found.ranks[i].sensitivity, 1);
    kf_write_source(&s->results, s->c.mechanism, s->found.ranks[i].reaction);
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
  const bool of_delay = !run->sensitive_species;
  s->results.outcome = of_delay ? kf_ignition_text(run, *run->ignition) : NULL;
  s->results.first_stage = of_delay ? run->first_stage : NULL;
  kf_write_summary(&s->results, solver, kf_now() - start,
                   of_delay ? "ignition_delay" : NULL, *run->delay);
  return true;
}

static const char *label_of(kf_arena *arena, const study *s) {
  const char *species = s->c.run.sensitive_species;
  if (species)
    return kf_formatted(arena,
                        s->found.count ? "d ln X(%s) / d ln k"
                                       : "No reaction affects %s",
                        species);
  return s->found.count ? "d ln(delay) / d ln k" : "No ignition delay";
}

static void report(const study *s) {
  const char *species = s->c.run.sensitive_species;
  if (!species)
    kf_report_delay(&s->c.run);
  else if (!s->found.count)
    fprintf(
        stderr,
        "no reaction affects %s: it is absent at the end, or nothing reacts\n",
        species);
  if (s->found.caution)
    fprintf(stderr, "%s\n", s->found.caution);
}

static bool rank_for_flame(kf_arena *arena, study *s, kf_error *error) {
  kf_flames *flames = s->found.flame;
  if (!kf_start_flames(arena, &s->c, flames, error))
    return false;
  const double start = kf_now();
  if (!kf_rank_reactions(arena, &s->c, NULL, &s->found, error))
    return false;
  kf_write_flame_summary(&s->results, flames, kf_now() - start);
  write_table(s);
  FILE *plot = kf_stream_for(&s->results, KF_OPTION_PLOT);
  if (plot)
    kf_plot_ranking(arena, s->c.mechanism, &s->found,
                    kf_title_of_flames(arena, &s->c, flames),
                    s->found.count ? "d ln(speed) / d ln k" : "No flame speed",
                    plot);
  if (!kf_commit_results(&s->results, error))
    return false;
  kf_warn_of_extrapolation(s->results.arguments, s->c.model,
                           flames->extrapolated);
  const kf_found_flame *flame = flames->found[0];
  if (flame->outcome == KF_FLAME_BURNS)
    fprintf(stderr, "flame speed: %.4g m/s, with an error of %.2g%%\n",
            flame->row[KF_FLAME_SPEED], 100 * flame->row[KF_FLAME_ERROR]);
  else
    fprintf(stderr, "%s\n", kf_explain_flame(flames, flame->outcome));
  return true;
}

static bool sensitivity(kf_arena *arena, const kf_arguments *arguments,
                        kf_error *error) {
  double delay = -1;
  double first_stage = -1;
  int ignition = KF_NO_IGNITION;
  study s = {.found.count = 0};
  kf_solver *solver = NULL;
  if (!kf_read_sensitivity_case(arena, arguments, "--method", &s.c, &s.found,
                                error) ||
      !kf_open_results(arena, arguments, &s.results, error))
    return false;
  if (s.found.flame)
    return rank_for_flame(arena, &s, error);
  if (!kf_make_solver(arena, arguments, s.c.root, s.c.model, s.c.kind, &solver,
                      error))
    return false;
  s.c.run.delay = &delay;
  s.c.run.first_stage = &first_stage;
  s.c.run.ignition = &ignition;
  if (!rank_reactions(arena, solver, &s, error))
    return false;
  write_table(&s);
  if (arguments->options[KF_OPTION_PLOT])
    kf_plot_ranking(arena, s.c.mechanism, &s.found,
                    kf_title_of_case(arena, &s.c, NULL), label_of(arena, &s),
                    kf_stream_for(&s.results, KF_OPTION_PLOT));
  if (!kf_commit_solution(&s.results, solver, s.c.model, error))
    return false;
  report(&s);
  return true;
}

const kf_command kf_sensitivity_command = {
    .name = "sensitivity",
    .operands = "CASE.yaml",
    .purpose = "Ranks reactions by a delay, species or flame speed",
    .details = "It takes the same case as `run`, and needs CVODES. A "
               "reaction's sensitivity is\n"
               "d ln(delay) / d ln k, with both its directions scaled. One "
               "that is negative\n"
               "hastens ignition. With --species it is d ln X / d ln k, at the "
               "end of the run\n"
               "or at the outlet. A stirred reactor needs PETSc instead.\n\n"
               "If the case has the key flame, even as flame: {}, it is d "
               "ln(speed) / d ln k of\n"
               "one free flame, and needs PETSc.",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(METHOD), KF_WITH(SPECIES), KF_WITH(REACTOR),
                KF_WITH(SET), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(SUMMARY), KF_WITH(PLOT),
                KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .own_help = {[KF_OPTION_SPECIES] =
                     "ranks them by their effect on this one species"},
    .run = sensitivity};
