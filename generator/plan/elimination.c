/* The order and fill of the LU factors, by Markowitz's rule on the diagonal. */
#include "generator/plan/plan.h"

#include "generator/plan/bit_matrix.h"

/* What a sparse update costs, in updates of the dense tail's register tiles. */
static const double sparse_cost = 3;

typedef struct elimination {
  kf_bit_matrix filled;    /* by species, growing as pivots are taken */
  int *in_row, *in_column; /* nonzeros among the species that are left */
  bool *done;
} elimination;

static void add_nonzero(elimination *e, int row, int column) {
  if (kf_has_bit(e->filled, row, column))
    return;
  kf_set_bit(e->filled, row, column);
  e->in_row[row]++;
  e->in_column[column]++;
}

static double updates_for(const elimination *e, int pivot) {
  return (double)(e->in_row[pivot] - 1) * (e->in_column[pivot] - 1);
}

static int cheapest_pivot(const elimination *e) {
  int best = -1;
  for (int i = 0; i < e->filled.size; i++)
    if (!e->done[i] && (best < 0 || updates_for(e, i) < updates_for(e, best)))
      best = i;
  return best;
}

static void eliminate(elimination *e, int pivot, int *columns) {
  const int n = e->filled.size;
  int count = 0;
  e->done[pivot] = true;
  for (int j = kf_next_bit(e->filled, pivot, 0); j < n;
       j = kf_next_bit(e->filled, pivot, j + 1))
    if (!e->done[j]) {
      columns[count++] = j;
      e->in_column[j]--;
    }
  for (int i = 0; i < n; i++) {
    if (e->done[i] || !kf_has_bit(e->filled, i, pivot))
      continue;
    e->in_row[i]--;
    for (int j = 0; j < count; j++)
      add_nonzero(e, i, columns[j]);
  }
}

/* The cheapest place to turn dense, given each pivot's sparse updates. */
static int choose_tail(const double *updates, int n) {
  int best = 0;
  double saving = 0;
  double best_saving = 0;
  for (int tail = 1; tail <= n; tail++) {
    saving += sparse_cost * updates[n - tail] - (double)(tail - 1) * (tail - 1);
    if (tail % 3 == 0 && saving > best_saving) {
      best = tail;
      best_saving = saving;
    }
  }
  return best;
}

static void split_factors(kf_arena *arena, kf_bit_matrix filled,
                          kf_elimination *lu) {
  const int n = filled.size;
  const kf_bit_matrix lower = kf_new_bit_matrix(arena, n);
  const kf_bit_matrix upper = kf_new_bit_matrix(arena, n);
  for (int i = 0; i < n; i++)
    for (int j = kf_next_bit(filled, i, 0); j < n;
         j = kf_next_bit(filled, i, j + 1)) {
      const int row = lu->place[i];
      const int column = lu->place[j];
      if (column < row && column < lu->head)
        kf_set_bit(lower, row, column);
      if (column > row && row < lu->head)
        kf_set_bit(upper, row, column);
    }
  lu->lower = kf_compress(arena, lower);
  lu->upper = kf_compress(arena, upper);
}

void kf_plan_elimination(kf_arena *arena, kf_plan *plan) {
  const int n = plan->tables.species_count;
  const kf_pattern jacobian = plan->tables.jacobian;
  elimination e = {kf_new_bit_matrix(arena, n), KF_NEW(arena, int, n),
                   KF_NEW(arena, int, n), KF_NEW(arena, bool, n)};
  for (int i = 0; i < n; i++)
    for (int entry = jacobian.starts[i]; entry < jacobian.starts[i + 1];
         entry++)
      add_nonzero(&e, i, jacobian.columns[entry]);

  int *order = KF_NEW(arena, int, n);
  int *place = KF_NEW(arena, int, n);
  int *scratch = KF_NEW(arena, int, n);
  double *updates = KF_NEW(arena, double, n);
  for (int p = 0; p < n; p++) {
    order[p] = cheapest_pivot(&e);
    place[order[p]] = p;
    updates[p] = updates_for(&e, order[p]);
    eliminate(&e, order[p], scratch);
  }

  int *spread = KF_NEW(arena, int, jacobian.starts[n]);
  for (int entry = 0; entry < jacobian.starts[n]; entry++)
    spread[entry] = place[jacobian.columns[entry]];

  const int tail = choose_tail(updates, n);
  plan->tables.lu = (kf_elimination){.head = n - tail,
                                     .tail = tail,
                                     .order = order,
                                     .place = place,
                                     .spread = spread};
  split_factors(arena, e.filled, &plan->tables.lu);
}
