#include "studies/cases/sweep.h"

/* States are made this many at a time, so that memory stays small. */
enum { BLOCK = 4096 };

typedef struct block {
  kf_delays *found;
  double *states;
  size_t first;
} block;

static void report_progress(void *data, size_t done) {
  const block *b = data;
  if (b->found->progress)
    b->found->progress(b->found->data, b->first + done);
}

static const char *missed_criterion(const kf_run *run) {
  return run->peak || run->half_peak ? "ignited but has no peak"
         : kf_quantity_of(run)       ? "ignited but has no steepest rise"
                                     : "ignited but falls short of the rise";
}

const char *kf_ignition_text(const kf_run *run, int ignition) {
  static const char *const texts[] = {[KF_NO_IGNITION] = "no ignition",
                                      [KF_IGNITED] = "ok",
                                      [KF_FIRST_STAGE] =
                                          "a later stage follows"};
  if (run->rise == 0 && !kf_quantity_of(run))
    return texts[KF_IGNITED]; /* a flow reactor's run seeks no delay */
  return ignition == KF_CRITERION_MISSED ? missed_criterion(run)
                                         : texts[ignition];
}

const char *kf_reason_for_point(kf_arena *arena, kf_solver *solver, double *y,
                                double end, int status) {
  const kf_cells cell = {sizeof cell, .count = 1, .temperature = y,
                         .species = y + 1, .status = &status};
  return kf_copy_text(arena, kf_solver_cell_reason(solver, &cell, end, 0));
}

static bool sweep_block(kf_arena *arena, const kf_case *c, kf_solver *solver,
                        block *b, kf_error *error) {
  kf_delays *found = b->found;
  const size_t size = (size_t)c->species.count + 1;
  const size_t left = c->grid.count - b->first;
  const kf_sweep sweep = {sizeof sweep,
                          .count = left < BLOCK ? left : BLOCK,
                          .states = b->states,
                          .delays = found->delays + b->first,
                          .status = found->status + b->first,
                          .progress = report_progress,
                          .data = b,
                          .ignitions = found->ignitions + b->first,
                          .remedies = found->remedies + b->first,
                          .first_stages = found->first_stages + b->first};
  for (size_t i = 0; i < sweep.count; i++)
    found->conditions[b->first + i] =
        kf_state_at_point(c, b->first + i, b->states + i * size);
  const kf_status status = kf_solver_sweep(solver, &c->run, &sweep, error);
  if (status != KF_CELLS_FAILED && !kf_check_case_status(c, status, error))
    return false;
  for (size_t i = 0; i < sweep.count; i++) {
    const bool failed = sweep.status[i] != KF_CELL_OK;
    found->failures += failed;
    found->outcomes[b->first + i] =
        failed ? kf_reason_for_point(arena, solver, b->states + i * size,
                                     c->run.end, sweep.status[i])
               : kf_ignition_text(&c->run, sweep.ignitions[i]);
  }
  return true;
}

bool kf_sweep_case(kf_arena *arena, const kf_case *c, kf_solver *solver,
                   kf_delays *found, kf_error *error) {
  const size_t count = c->grid.count;
  const size_t size = (size_t)c->species.count + 1;
  double *states = KF_NEW(arena, double, size *(count < BLOCK ? count : BLOCK));
  found->conditions = KF_NEW(arena, kf_conditions, count);
  found->delays = KF_NEW(arena, double, count);
  found->first_stages = KF_NEW(arena, double, count);
  found->status = KF_NEW(arena, int, count);
  found->ignitions = KF_NEW(arena, int, count);
  found->remedies = KF_NEW(arena, int, count);
  found->outcomes = KF_NEW(arena, const char *, count);
  for (block b = {found, states, 0}; b.first < count; b.first += BLOCK)
    if (!sweep_block(arena, c, solver, &b, error))
      return false;
  return true;
}
