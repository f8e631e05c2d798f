/* Chooses the elimination order, by Markowitz's rule on the diagonal, and finds
 * the fill-in of the LU factors. This takes about as long as one factorisation
 * of the sparse head would. */
#include "generator/plan/plan.h"

#include "generator/plan/pattern.h"

/* Costs in units of one update of the dense tail: that of one sparse update,
 * and that of a sparse pivot's loops in the solves of one time step. */
static const double sparse_cost = 3;
static const double pivot_cost = 100;

/* A species' row or column, which fills in as pivots are eliminated. */
typedef struct line {
  kf_int_list others; /* species with a nonzero here, eliminated or not */
  int left;           /* how many of them are not yet eliminated */
} line;

typedef struct elimination {
  kf_arena *arena;
  int size;
  line *rows, *columns;
  unsigned char *filled; /* one bit for each place in the matrix */
  bool *done;

  /* A tournament tree. Leaf size + i holds species i, and every other node
   * holds the cheaper pivot of its two children, so node 1 holds the cheapest
   * of all. */
  int *winners;
} elimination;

static double updates_for(const elimination *e, int pivot) {
  return e->done[pivot] ? HUGE_VAL
                        : (double)e->rows[pivot].left * e->columns[pivot].left;
}

static void choose_winner(const elimination *e, int node) {
  const int a = e->winners[2 * node];
  const int b = e->winners[2 * node + 1];
  const double saving = updates_for(e, a) - updates_for(e, b);
  e->winners[node] = saving > 0 || (saving == 0 && b < a) ? b : a;
}

static void update_winners(const elimination *e, int species) {
  for (int node = (e->size + species) / 2; node > 0; node /= 2)
    choose_winner(e, node);
}

static void add_nonzero(elimination *e, int row, int column) {
  const size_t bit = (size_t)row * (size_t)e->size + (size_t)column;
  if (row == column || e->filled[bit / 8] >> bit % 8 & 1)
    return;
  e->filled[bit / 8] |= (unsigned char)(1 << bit % 8);
  KF_APPEND(e->arena, e->rows[row].others, column);
  KF_APPEND(e->arena, e->columns[column].others, row);
  e->rows[row].left++;
  e->columns[column].left++;
}

/* Drops the species that are already eliminated from a pivot's row or column.
 * Those that remain are its nonzeros in the LU factors. */
static kf_int_list close_line(const elimination *e, line *own, line *crossing) {
  int count = 0;
  for (int i = 0; i < own->others.count; i++)
    if (!e->done[own->others.items[i]]) {
      crossing[own->others.items[i]].left--;
      own->others.items[count++] = own->others.items[i];
    }
  own->others.count = count;
  return own->others;
}

static void eliminate(elimination *e, int pivot, bool fills) {
  e->done[pivot] = true;
  update_winners(e, pivot);
  const kf_int_list across = close_line(e, &e->rows[pivot], e->columns);
  const kf_int_list down = close_line(e, &e->columns[pivot], e->rows);
  for (int i = 0; fills && i < down.count; i++)
    for (int j = 0; j < across.count; j++)
      add_nonzero(e, down.items[i], across.items[j]);
  for (int i = 0; i < down.count + across.count; i++)
    update_winners(e, i < down.count ? down.items[i]
                                     : across.items[i - down.count]);
}

static elimination start_elimination(kf_arena *arena, kf_pattern jacobian,
                                     int n) {
  elimination e = {arena,
                   n,
                   KF_NEW(arena, line, n),
                   KF_NEW(arena, line, n),
                   KF_NEW(arena, unsigned char, n *n / 8 + 1),
                   KF_NEW(arena, bool, n),
                   KF_NEW(arena, int, 2 * n)};
  for (int i = 0; i < n; i++) {
    e.winners[n + i] = i;
    for (int entry = jacobian.starts[i]; entry < jacobian.starts[i + 1];
         entry++)
      add_nonzero(&e, i, jacobian.columns[entry]);
  }
  for (int node = n - 1; node > 0; node--)
    choose_winner(&e, node);
  return e;
}

/* Fills the order, and returns the size of the dense tail. The tail starts at
 * the first position, a multiple of 3 from the end, where even the cheapest
 * pivot costs more in sparse form than in dense. The matrix only gets denser
 * from there. */
static int choose_order(elimination *e, int *order) {
  int tail = 0;
  for (int left = e->size; left > 0; left--) {
    const int pivot = order[e->size - left] = e->winners[1];
    if (!tail && left % 3 == 0 &&
        pivot_cost + sparse_cost * updates_for(e, pivot) >
            (double)(left - 1) * (left - 1))
      tail = left;
    eliminate(e, pivot, !tail);
  }
  return tail;
}

static kf_fill fill_of(const elimination *e, kf_nonzeros nonzeros) {
  const kf_pattern pattern = kf_pattern_of(e->arena, nonzeros, e->size);
  int *starts = KF_NEW(e->arena, int, e->size + 1);
  kf_offset *columns = KF_NEW(e->arena, kf_offset, nonzeros.count + e->size);
  for (int row = 0, count = 0; row < e->size; starts[++row] = count) {
    for (int i = pattern.starts[row]; i < pattern.starts[row + 1]; i++)
      columns[count++] = KF_OFFSET_UNIT * pattern.columns[i];
    if (count % 2)
      columns[count++] = columns[starts[row]];
  }
  return (kf_fill){starts, columns};
}

/* Builds the patterns of L and U, and returns their number of nonzeros. */
static int split_factors(const elimination *e, const int *place,
                         kf_elimination *lu) {
  kf_nonzeros lower = {0};
  kf_nonzeros upper = {0};
  for (int p = 0; p < lu->head; p++) {
    const kf_int_list across = e->rows[lu->order[p]].others;
    const kf_int_list down = e->columns[lu->order[p]].others;
    for (int i = 0; i < across.count; i++)
      KF_APPEND(e->arena, upper, (kf_nonzero){p, place[across.items[i]]});
    for (int i = 0; i < down.count; i++)
      KF_APPEND(e->arena, lower, (kf_nonzero){place[down.items[i]], p});
  }
  lu->lower = fill_of(e, lower);
  lu->upper = fill_of(e, upper);
  return lower.count + upper.count + lu->head + lu->tail * lu->tail;
}

void kf_plan_elimination(kf_arena *arena, kf_plan *plan) {
  const int n = plan->tables.species_count;
  const kf_pattern jacobian = plan->tables.jacobian;
  elimination e = start_elimination(arena, jacobian, n);
  int *order = KF_NEW(arena, int, n);
  int *place = KF_NEW(arena, int, n);
  kf_offset *spread = KF_NEW(arena, kf_offset, jacobian.starts[n]);
  const int tail = choose_order(&e, order);
  for (int p = 0; p < n; p++)
    place[order[p]] = p;
  for (int entry = 0; entry < jacobian.starts[n]; entry++)
    spread[entry] = KF_OFFSET_UNIT * place[jacobian.columns[entry]];
  plan->tables.lu = (kf_elimination){.head = n - tail,
                                     .tail = tail,
                                     .order = order,

                                     .spread = spread};
  plan->factor_nonzeros = split_factors(&e, place, &plan->tables.lu);
}
