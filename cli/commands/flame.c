#include "cli/output/flame_plot.h"
#include "cli/output/flame_tables.h"
#include "studies/cases/species_choice.h"

typedef struct study {
  kf_case c;
  kf_results results;
  kf_flames flames;
  kf_int_list chosen;
  size_t done;
} study;

static void show_progress(void *data, size_t done) {
  study *s = data;
  const size_t count = s->flames.given.count;
  s->done = done;
  kf_show_progress(s->results.progress, (double)done / (double)count,
                   "%zu of %zu flames", done, count);
}

/* One flame in a large mechanism is slow enough to need progress too. */
static int show_progress_in_flame(void *data) {
  show_progress(data, ((const study *)data)->done);
  return 0;
}

static bool check_options(kf_arena *arena, const kf_arguments *arguments,
                          study *s, kf_error *error) {
  const bool plots_profile =
      arguments->options[KF_OPTION_PLOT] && s->flames.given.count == 1;
  double threads = 1;
  if (!kf_read_whole_option(arguments, KF_OPTION_THREADS, 1, &threads, error))
    return false;
  if (threads > 1)
    return kf_fail(error, KF_BAD_INPUT,
                   "PETSc is not thread-safe, so share the flames among ranks: "
                   "mpirun -n %.0f kinforge flame ...",
                   threads);
  if (arguments->species.count && !plots_profile)
    return kf_fail(error, KF_BAD_INPUT,
                   "--species needs --plot, and a case with one flame");
  s->flames.keeps_profiles =
      plots_profile || arguments->options[KF_OPTION_PROFILE];
  return kf_choose_species(arena, arguments, s->c.species, &s->chosen, error);
}

static bool report_outcomes(const kf_flames *flames, kf_error *error) {
  const size_t count = flames->given.count;
  for (kf_flame_outcome outcome = KF_NO_FLAME; outcome < KF_FLAME_NOT_CONVERGED;
       outcome++)
    if (flames->outcomes[outcome] && count == 1)
      fprintf(stderr, "%s\n", kf_explain_flame(flames, outcome));
    else if (flames->outcomes[outcome])
      fprintf(stderr, "at %zu of %zu points, %s\n", flames->outcomes[outcome],
              count, kf_explain_flame(flames, outcome));
  if (count == 1 && flames->outcomes[KF_FLAME_NOT_CONVERGED])
    return kf_fail(error, KF_SOLVE_FAILED, "%s", flames->found[0]->reason);
  for (size_t i = 0; i < count; i++)
    if (flames->found[i]->outcome == KF_FLAME_NOT_CONVERGED)
      return kf_fail(error, KF_CELLS_FAILED,
                     "%zu of %zu flames failed, the first in row %zu: %s",
                     flames->outcomes[KF_FLAME_NOT_CONVERGED], count, i + 1,
                     flames->found[i]->reason);
  return true;
}

static bool solve_and_report(kf_arena *arena, const kf_arguments *arguments,
                             study *s, kf_error *error) {
  kf_flames *flames = &s->flames;
  if (!kf_open_results(arena, arguments, &s->results, error))
    return false;
  if (flames->ranks)
    kf_log_progress(s->results.progress);
  flames->progress = show_progress;
  flames->given.settings.interrupt = show_progress_in_flame;
  flames->data = flames->given.settings.interrupt_data = s;
  if (!kf_start_flames(arena, &s->c, flames, error))
    return false;
  const double start = kf_now();
  if (!kf_find_flames(arena, &s->c, flames, error))
    return false;
  kf_write_flame_summary(&s->results, flames, kf_now() - start);
  kf_write_flames(&s->results, &s->c, flames);
  kf_write_profiles(&s->results, &s->c, flames);
  FILE *plot = kf_stream_for(&s->results, KF_OPTION_PLOT);
  if (plot)
    kf_plot_flames(arena, &s->c, flames, s->chosen, plot);
  if (!kf_commit_results(&s->results, error))
    return false;
  kf_warn_of_extrapolation(arguments, s->c.model, flames->extrapolated);
  return report_outcomes(flames, error);
}

static bool flame(kf_arena *arena, const kf_arguments *arguments,
                  kf_error *error) {
  study s = {.done = 0};
  if (!kf_read_flames(arena, arguments, &s.c, &s.flames, error) ||
      !check_options(arena, arguments, &s, error))
    return false;
  if (arguments->ranks && arguments->ranks->rank > 0)
    return kf_start_flames(arena, &s.c, &s.flames, error) &&
           kf_find_flames(arena, &s.c, &s.flames, error);
  return solve_and_report(arena, arguments, &s, error);
}

const kf_command kf_flame_command = {
    .name = "flame",
    .operands = "CASE.yaml",
    .purpose = "Finds laminar flames and their speeds",
    .details =
        "It needs PETSc, and transport data. A case file "
        "looks like this:\n\n"
        "  mechanism: gri30.yaml\n"
        "  state:\n"
        "    T: 300\n"
        "    P: 1 atm\n"
        "    phi: {from: 0.6, to: 1.5, points: 10}\n"
        "    fuel: CH4\n"
        "    oxidizer: air\n"
        "  flame:                          # optional, as is each of its keys\n"
        "    type: free\n"
        "    transport: mixture-averaged   # or multicomponent\n"
        "    soret: false\n"
        "    tolerance: 0.01               # on the speed's relative error\n\n"
        "A flame on a burner at the state's T has:\n\n"
        "  flame: {type: burner, velocity: 0.2}   # or mass-flux, or a "
        "range\n\n"
        "A counterflow's state has only P:\n\n"
        "  flame:\n"
        "    type: counterflow\n"
        "    width: 2 cm\n"
        "    fuel: {T: 300, X: CH4, velocity: 0.5}\n"
        "    oxidizer: {T: 300, X: air, velocity: 0.5}\n"
        "    extinction: true   # scales both velocities until it is about to "
        "go out\n\n"
        "`mpirun -n N kinforge flame CASE.yaml` shares a range among N ranks.",
    .least_operands = 1,
    .most_operands = 1,
    .uses_ranks = true,
    .accepts = {KF_WITH(SPECIES), KF_WITH(THREADS), KF_WITH(SET),
                KF_WITH_READING, KF_WITH(MODEL), KF_WITH(INSTRUCTIONS),
                KF_WITH(SUMMARY), KF_WITH(PROFILE), KF_WITH(PLOT),
                KF_WITH(OUTPUT), KF_WITH(PETSC)},
    .own_help = {[KF_OPTION_THREADS] = "must be 1; use mpirun for more cores",
                 [KF_OPTION_PLOT] =
                     "draws one flame's profile, or a range's results",
                 [KF_OPTION_PETSC] =
                     "hands PETSc the rest of the line, as in -snes_monitor"},
    .run = flame};
