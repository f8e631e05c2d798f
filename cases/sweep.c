#include "cases/sweep.h"

/* States are made this many at a time, so that memory stays small. */
enum { BLOCK = 4096 };

typedef struct block {
  const kf_delays *found;
  size_t first;
} block;

static void tell_progress(void *data, size_t done) {
  const block *b = data;
  if (b->found->progress)
    b->found->progress(b->found->data, b->first + done);
}

bool kf_sweep_case(kf_arena *arena, const kf_case *c, kf_solver *solver,
                   kf_delays *found, kf_error *error) {
  const size_t count = c->grid.count;
  const size_t size = (size_t)c->species.count + 1;
  double *states = KF_NEW(arena, double, size *(count < BLOCK ? count : BLOCK));
  found->conditions = KF_NEW(arena, kf_conditions, count);
  found->delays = KF_NEW(arena, double, count);
  found->status = KF_NEW(arena, int, count);
  for (block b = {found, 0}; b.first < count; b.first += BLOCK) {
    const size_t left = count - b.first;
    const kf_sweep sweep = {sizeof sweep,
                            left < BLOCK ? left : BLOCK,
                            states,
                            found->delays + b.first,
                            found->status + b.first,
                            tell_progress,
                            &b};
    for (size_t i = 0; i < sweep.count; i++)
      found->conditions[b.first + i] =
          kf_state_at_point(c, b.first + i, states + i * size);
    const kf_status status = kf_solver_sweep(solver, &c->run, &sweep, error);
    if (status != KF_CELLS_FAILED && !kf_blame_case(c, status, error))
      return false;
  }
  for (size_t i = 0; i < count; i++)
    found->failures += found->status[i] != KF_CELL_OK;
  return true;
}

const char *kf_outcome_at(const kf_delays *found, size_t point) {
  return found->delays[point] < 0 ? "no ignition"
                                  : kf_cell_status_text(found->status[point]);
}
