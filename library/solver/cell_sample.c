/* Most of a flow is fresh or burnt gas, and its flames are thin. So the cells
 * are sorted into bins by T, P and phi, and the bins take turns to give one. */
#include "library/solver/cell_sample.h"

#include "kernels/cell/check.h"
#include "support/dictionary.h"
#include "support/random.h"

typedef struct bin {
  size_t size;   /* its cells that have yet to be passed */
  size_t wanted; /* how many of those to take */
} bin;

typedef KF_LIST(bin) bins;

/* Bins are 2% wide in T, 20% in P, and about 0.1 in phi where that is 1. */
static int bin_of(kf_dictionary *known, bins *all, const kf_gas_link *gas,
                  const double *y) {
  const double phi = kf_phi_of_atoms(gas, y);
  const long key[] = {lround(50 * log(y[0])),
                      lround(5 * log(kf_pressure_in(gas, y))),
                      lround(40 * phi / (1 + phi))};
  int *index = kf_enter(known, key, sizeof key);
  if (*index < 0 || !all->items) {
    *index = all->count;
    KF_APPEND(known->arena, *all, (bin){0, 0});
  }
  all->items[*index].size++;
  return *index;
}

/* Whether to take the next of `left` things, so that `wanted` are taken in all
 * and each is as likely as any other. */
static bool draws(uint64_t *seed, size_t wanted, size_t left) {
  return kf_random_index(seed, left) < wanted;
}

static void share_out(const bins *all, size_t count, uint64_t *seed) {
  for (size_t open = (size_t)all->count; count && open;) {
    size_t waiting = open;
    for (bin *b = all->items; waiting; b++) {
      if (b->wanted == b->size || !draws(seed, count, waiting--))
        continue;
      count--;
      open -= ++b->wanted == b->size;
    }
  }
}

bool *kf_sample_cells(kf_arena *arena, const kf_batch *batch,
                      const kf_cell_context *context, kf_cell_task *task,
                      size_t count) {
  const kf_cells *c = &batch->cells;
  int *places = KF_NEW(arena, int, c->count);
  bool *chosen = KF_NEW(arena, bool, c->count);
  kf_dictionary known = {.arena = arena};
  bins all = {0};
  uint64_t seed = 1;
  for (size_t cell = 0; cell < c->count; cell++) {
    places[cell] = -1;
    if (c->mask && !c->mask[cell])
      continue;
    kf_load_cell(batch, cell, task);
    if (kf_check_cell(context, task) == KF_DONE)
      places[cell] = bin_of(&known, &all, &context->gas, task->given.y);
  }
  share_out(&all, count, &seed);
  for (size_t cell = 0; all.items && cell < c->count; cell++) {
    if (places[cell] < 0)
      continue;
    bin *b = &all.items[places[cell]];
    chosen[cell] = draws(&seed, b->wanted, b->size--);
    b->wanted -= chosen[cell];
  }
  return chosen;
}
