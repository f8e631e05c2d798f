#include "cli/commands/check_gpu/trial.h"
#include "cli/output/results.h"
#include "support/text.h"

#include <sched.h>
#include <string.h>
#include <unistd.h>

enum { MOST_SAMPLES = 1024, MOST_VALUES = 1 << 25, MOST_THREADS = 1024 };

static const double dt = 1e-6;

/* A hundred times the solvers' rtol. */
static const double largest_difference = 1e-4;

static const char *const usual_mechanisms[] = {
    "shipped:h2.yaml", "shipped:ammonia.yaml", "shipped:gri30.yaml",
    "shipped:n-dodecane.yaml"};

typedef struct subject {
  const char *name;
  kf_mechanism *mechanism;
  const kf_model *model;
} subject;

typedef struct checker {
  kf_results results;
  const char *threads;
  size_t cells; /* in each timing, or 0 to choose */
  int checks, failures;

  /* These are for the mechanism that is being checked. */
  const subject *subject;
  kf_trial reference, trial;
  const char *usual_device; /* as `gpu-kernel: auto` describes it */
  double one_core_speed;
} checker;

/* A NULL kernel stands for the CPU. */
static bool make_solver(kf_arena *arena, const kf_model *model,
                        const char *kernel, const char *threads,
                        kf_solver **solver, kf_error *error) {
  kf_node *root = kf_new_node(arena, KF_MAP, "", (kf_place){NULL, 0});
  return kf_set_key(arena, root, "solver.device", kernel ? "gpu" : NULL, NULL,
                    error) &&
         kf_set_key(arena, root, "solver.gpu-kernel", kernel, NULL, error) &&
         kf_set_key(arena, root, "solver.threads", threads, "--threads",
                    error) &&
         kf_make_solver(arena, NULL, root, model, KF_CONSTANT_VOLUME, solver,
                        error);
}

static long usable_cores(void) {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
}

static bool try_threads(kf_arena *arena, void *data, kf_error *error) {
  const checker *c = data;
  kf_solver *solver = NULL;
  return make_solver(arena, c->subject->model, NULL, c->threads, &solver,
                     error);
}

/* A build without OpenMP refuses more than one. */
static bool choose_threads(kf_arena *arena, checker *c, kf_error *error) {
  const char *given = c->results.arguments->options[KF_OPTION_THREADS];
  const long cores = usable_cores();
  c->threads = given
                   ? given
                   : kf_formatted(arena, "%ld",
                                  cores < MOST_THREADS ? cores : MOST_THREADS);
  if (kf_arena_run(try_threads, c, NULL, error))
    return true;
  c->threads = "1";
  return !given && error->status == KF_BAD_INPUT;
}

static bool is_too_large(const kf_error *error) {
  return strstr(error->message, "too large") != NULL;
}

typedef struct row {
  checker *checker;
  const char *name, *kernel, *threads;
} row;

static void print_agreement(checker *c, const char *device) {
  const kf_agreement found = kf_check_trial(&c->trial, &c->reference);
  const bool passed =
      !found.other_statuses && found.difference <= largest_difference;
  FILE *out = c->results.out;
  c->checks++;
  c->failures += !passed;
  fprintf(out, " %11.1e  %s", found.difference, passed ? "ok" : "FAILED");
  if (found.other_statuses)
    fprintf(out, ": the status differs in %zu of %zu cells",
            found.other_statuses, c->trial.count);
  fprintf(out, "%s\n    %s",
          kf_same(device, c->usual_device) ? ", the default" : "", device);
}

static bool measure_row(kf_arena *arena, void *data, kf_error *error) {
  const row *r = data;
  checker *c = r->checker;
  FILE *out = c->results.out;
  kf_solver *solver = NULL;
  kf_show_progress(c->results.progress, -1, "%s: %s", c->subject->name,
                   r->name);
  if (!make_solver(arena, c->subject->model, r->kernel, r->threads, &solver,
                   error)) {
    fprintf(out, "  %-14s not run: %s\n", r->name, error->message);
    return is_too_large(error);
  }
  if (!kf_time_trial(&c->trial, solver, c->cells ? c->cells : MOST_SAMPLES,
                     error))
    return false;
  const double speed = (double)c->trial.count / c->trial.seconds;
  if (c->one_core_speed == 0)
    c->one_core_speed = speed;
  fprintf(out, "  %-14s %9zu %10.0f %9.1f", r->name, c->trial.count, speed,
          speed / c->one_core_speed);
  if (r->kernel)
    print_agreement(c, kf_solver_device(solver));
  fputc('\n', out);
  return true;
}

/* This comes first, so that a machine without a GPU is told so at once. */
static bool find_usual_device(kf_arena *arena, checker *c, kf_error *error) {
  kf_solver *solver = NULL;
  const bool made =
      make_solver(arena, c->subject->model, "auto", NULL, &solver, error);
  c->usual_device = made ? kf_solver_device(solver) : "";
  return made || is_too_large(error);
}

/* Such a failure must not be taken for a fault in the GPU. */
static bool sample_on_cpu(kf_arena *arena, const subject *s, size_t count,
                          kf_ignition_cells *samples, kf_error *error) {
  kf_error cause;
  return kf_sample_ignition(arena, s->mechanism, s->model, count, samples,
                            &cause) ||
         kf_fail(error, cause.status,
                 "%s: the GPU was not checked, since the CPU cannot integrate "
                 "the ignition that gives the cells: %s",
                 s->name, cause.message);
}

static bool set_up_trials(kf_arena *arena, checker *c, kf_error *error) {
  const subject *s = c->subject;
  const size_t count =
      c->cells && c->cells < MOST_SAMPLES ? c->cells : MOST_SAMPLES;
  kf_ignition_cells *samples = KF_NEW(arena, kf_ignition_cells, 1);
  kf_solver *solver = NULL;
  if (!sample_on_cpu(arena, s, count, samples, error) ||
      !make_solver(arena, s->model, NULL, NULL, &solver, error))
    return false;
  const size_t copies = 1 + MOST_VALUES / (count * samples->size);
  c->reference = kf_new_trial(arena, samples, dt, count);
  c->trial =
      kf_new_trial(arena, samples, dt, c->cells ? c->cells : copies * count);
  return kf_advance_trial(&c->reference, solver, count, error);
}

static bool check_subject(kf_arena *arena, void *data, kf_error *error) {
  checker *c = data;
  row rows[] = {
      {c, "one core", NULL, NULL},
      {c, kf_formatted(arena, "%s cores", c->threads), NULL, c->threads},
      {c, "thread kernel", "thread", c->threads},
      {c, "block kernel", "block", c->threads}};
  if (!find_usual_device(arena, c, error) || !set_up_trials(arena, c, error))
    return false;
  fprintf(c->results.out, "\n%s, %zu species: %s\n  %-14s %9s %10s %9s %11s\n",
          c->subject->name, c->trial.samples->size - 1,
          c->trial.samples->origin, "", "cells", "cells/s", "speed-up",
          "difference");
  c->one_core_speed = 0;
  for (row *r = rows; r < rows + KF_COUNT(rows); r++) {
    const bool is_repeat = !r->kernel && r->threads && kf_same(r->threads, "1");
    if (!is_repeat && !kf_arena_run(measure_row, r, NULL, error))
      return false;
  }
  return true;
}

static bool read_subjects(kf_arena *arena, const kf_arguments *arguments,
                          kf_names paths, subject *subjects, kf_error *error) {
  kf_read_options options;
  if (!kf_choose_reading(arena, arguments, NULL, &options, error))
    return false;
  for (int i = 0; i < paths.count; i++) {
    subject *s = &subjects[i];
    s->name = paths.items[i];
    if (!kf_open_mechanism(arena, arguments, s->name, &options, true,
                           &s->mechanism, error) ||
        !kf_make_model(arena, arguments, s->mechanism, &s->model, error))
      return false;
  }
  return true;
}

static bool check_gpu(kf_arena *arena, const kf_arguments *arguments,
                      kf_names operands, kf_error *error) {
  const kf_names paths = operands.count ? operands : KF_NAMES(usual_mechanisms);
  subject *subjects = KF_NEW(arena, subject, paths.count);
  checker c = {.subject = subjects};
  double cells = 0;
  if (!kf_read_whole_option(arguments, KF_OPTION_STATES, 1, &cells, error) ||
      !read_subjects(arena, arguments, paths, subjects, error) ||
      !kf_open_results(arena, arguments, &c.results, error) ||
      !choose_threads(arena, &c, error))
    return false;
  c.cells = (size_t)cells;
  fprintf(c.results.out,
          "Cells advance by %g s, in the host's arrays. The GPU's results may "
          "differ\nfrom the CPU's by %g.\n",
          dt, largest_difference);
  for (; c.subject < subjects + paths.count; c.subject++)
    if (!kf_arena_run(check_subject, &c, NULL, error))
      return false;
  return kf_commit_results(&c.results, error) &&
         (!c.failures ||
          kf_fail(error, KF_SOLVE_FAILED, "%d of %d checks failed", c.failures,
                  c.checks));
}

const kf_command kf_check_gpu_command = {
    .name = "check-gpu",
    .operands = "[MECH...]",
    .purpose = "Verifies the GPU against the CPU, and times both",
    .details =
        "It advances cells from an ignition on one core, on all cores "
        "and with each of\n"
        "the GPU's two kernels, and exits with 1 if their statuses or "
        "results disagree.\n"
        "Without MECH, it takes the shipped mechanisms that have a fuel.",
    .accepts = {KF_WITH(STATES), KF_WITH(THREADS), KF_WITH_READING,
                KF_WITH(INSTRUCTIONS), KF_WITH(OUTPUT)},
    .own_help = {[KF_OPTION_STATES] =
                     "times N cells (default: enough for full speed)",
                 [KF_OPTION_THREADS] = "uses N threads (default: all cores)"},
    .run_on_list = check_gpu};
