#include "cli/commands/compare/workload.h"

#include "cli/commands/compare/isolation.h"
#include "studies/cases/reduced_ranges.h"
#include "support/text.h"

#include <string.h>

/* Enough cells to fill the vector lanes and enough samples to resolve an
 * ignition, yet few enough to solve a few hundred times. */
enum { MOST_CELLS = 4096, USUAL_SAMPLES = 100, MOST_SAMPLES = 1000 };

static bool read_reactor(kf_arena *arena, const kf_arguments *arguments,
                         kf_workload *w, kf_error *error) {
  kf_case *c = KF_NEW(arena, kf_case, 1);
  if (arguments->options[KF_OPTION_DT] || arguments->options[KF_OPTION_CONFIG])
    return kf_fail(error, KF_BAD_INPUT,
                   "--dt and --config are for a table of cells: kinforge "
                   "compare MECH STATES.csv --dt SECONDS");
  if (!kf_read_case(arena, arguments, KF_IN_TIME, c, error))
    return false;
  const int samples = c->run.samples;
  c->run.samples = !samples                 ? USUAL_SAMPLES
                   : samples < MOST_SAMPLES ? samples
                                            : MOST_SAMPLES;
  *w = (kf_workload){c->model,     c->kind,
                     c->root,      c->species,
                     .reactor = c, .count = (size_t)c->run.samples + 1};
  w->description = kf_formatted(
      arena, "%s: one reactor for %g s, with %d samples",
      kf_file_name(arguments->operands[0]), c->run.end, c->run.samples);
  return true;
}

static bool read_cells(kf_arena *arena, const kf_arguments *arguments,
                       kf_workload *w, kf_error *error) {
  const char *path = arguments->operands[1];
  kf_cell_block *block = KF_NEW(arena, kf_cell_block, 1);
  kf_cell_setup setup;
  size_t rows = 0;
  if (!kf_set_up_cells(arena, arguments, &setup, error) ||
      !kf_open_cells(arena, arguments, setup.model, MOST_CELLS, block, error) ||
      !kf_sample_table(block, &rows, error))
    return false;
  kf_warn_of_cells_outside(arguments, setup.model,
                           kf_count_out_of_range(block));
  bool any_dt = false;
  for (size_t i = 0; i < block->count; i++)
    any_dt |= block->dt[i] > 0;
  if (!any_dt)
    return kf_refuse(
        error, ((kf_place){path, 0}),
        "there is no cell with a dt above 0, so nothing to compare");
  *w = (kf_workload){setup.model,    block->kind,
                     setup.config,   block->states.species,
                     .cells = block, .count = block->count,
                     .rows = rows};
  w->description = kf_formatted(
      arena, "%s: %s%zu cell%s, for %s", kf_file_name(path),
      rows > MOST_CELLS
          ? kf_formatted(arena, "a sample of %zu from ", block->count)
          : "",
      rows, rows > 1 ? "s" : "",
      block->states.has_dt ? "their own dt"
                           : kf_formatted(arena, "%g s", block->dt[0]));
  return true;
}

bool kf_read_workload(kf_arena *arena, const kf_arguments *arguments,
                      kf_workload *w, kf_error *error) {
  if (!(arguments->operands[1] ? read_cells : read_reactor)(arena, arguments, w,
                                                            error))
    return false;
  w->size = (size_t)w->species.count + 1;
  return kf_apply_solver_flags(arena, arguments, w->root, error);
}

bool kf_new_solution(kf_arena *arena, const kf_workload *w,
                     kf_solution **solution, kf_error *error) {
  double *y = kf_shared_memory(arena, w->count * w->size, sizeof *y);
  int *status = kf_shared_memory(arena, w->count, sizeof *status);
  *solution = kf_shared_memory(arena, 1, sizeof **solution);
  if (!y || !status || !*solution)
    return kf_out_of_memory(error);
  **solution = (kf_solution){y, status, .delay = -1};
  return true;
}

double kf_time_of_sample(const kf_workload *w, size_t sample) {
  return w->reactor->run.end * (double)sample / w->reactor->run.samples;
}

typedef struct recorder {
  double *next;
  size_t size;
} recorder;

static void record(void *data, double t, const double *y) {
  (void)t;
  recorder *r = data;
  memcpy(r->next, y, r->size * sizeof *y);
  r->next += r->size;
}

static kf_status integrate(const kf_workload *w, kf_solver *solver,
                           kf_solution *solution) {
  recorder r = {solution->y, w->size};
  kf_run run = w->reactor->run;
  run.observe = record;
  run.data = &r;
  run.delay = &solution->delay;
  double *last = solution->y + (w->count - 1) * w->size;
  const kf_status status = kf_solver_integrate(
      solver, memcpy(last, w->reactor->y, w->size * sizeof *last), &run,
      &solution->failure);
  for (size_t i = 0; i < w->count; i++)
    solution->status[i] = status == KF_OK ? KF_CELL_OK : KF_CELL_SOLVER_FAILED;
  return status;
}

static kf_cost cost_so_far(const kf_solver *solver) {
  return (kf_cost){kf_now(), kf_solver_count(solver, KF_STEPS),
                   kf_solver_count(solver, KF_RHS_EVALUATIONS),
                   kf_solver_count(solver, KF_JACOBIAN_EVALUATIONS)};
}

bool kf_solve_workload(const kf_workload *w, kf_solver *solver,
                       kf_solution *solution, kf_error *error) {
  kf_cells cells = {.count = 0};
  if (w->cells) {
    memcpy(solution->y, w->cells->y, w->count * w->size * sizeof *solution->y);
    cells = kf_cells_in(w->cells, 0, w->count, solution->y, solution->status);
  }
  const kf_cost before = cost_so_far(solver);
  const kf_status status =
      w->cells ? kf_solver_advance(solver, &cells, 0, &solution->failure)
               : integrate(w, solver, solution);
  const kf_cost after = cost_so_far(solver);
  solution->extrapolated = kf_solver_count(solver, KF_EXTRAPOLATED_CELLS);
  solution->cost = (kf_cost){
      after.seconds - before.seconds, after.steps - before.steps,
      after.sources - before.sources, after.jacobians - before.jacobians};
  return status == KF_OK || status == KF_CELLS_FAILED ||
         status == KF_SOLVE_FAILED ||
         kf_fail(error, status, "%s", solution->failure.message);
}
