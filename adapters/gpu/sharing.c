#include "adapters/gpu/sharing.h"

#include "adapters/gpu/tables.h"

#include "kernels/tables/classes.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A total gets the coefficient times a rate. */
typedef struct term {
  int total, rate;
  double coefficient;
} term;

typedef KF_LIST(term) term_list;

typedef struct planner {
  kf_gpu_memory *memory;
  kf_arena *arena;
  const kf_tables *m;
  int workers;
  term_list by_species, by_entry;
  int columns;
  bool overflows; /* some index has too few bits */
} planner;

int kf_most_shared_species(int warp_size) {
  int side = 1;
  while ((side + 1) * (side + 1) <= KF_MOST_BLOCK_THREADS - warp_size)
    side++;
  return side * KF_TILE - 1;
}

/* Lists what kf_transfer would do with one rate of a reaction. */
static void list_transfer(planner *p, term_list *list, int reaction, int rate,
                          const kf_offset *places) {
  const kf_shape shape = p->m->shapes[reaction];
  const double *coefficients =
      p->m->term_coefficients + p->m->reactions[reaction].term;
  for (int i = 0; i < shape.reactants + shape.products; i++)
    KF_APPEND(p->arena, *list,
              (term){places[i] / KF_OFFSET_UNIT, rate,
                     i < shape.reactants ? -coefficients[i] : coefficients[i]});
}

/* The rate at `place` is column j of those whose entries start at `entry`. */
static void list_column(planner *p, int reaction, int entry, int j, int place) {
  const kf_shape shape = p->m->shapes[reaction];
  list_transfer(p, &p->by_entry, reaction, place,
                p->m->entries + entry + j * (shape.reactants + shape.products));
}

/* A plain reaction's products start at its fourth column, unless it is
 * evaluated in full. So that both ways agree, its padding comes first. */
static void list_reaction(planner *p, int i, kf_reaction_row *row) {
  const kf_shape shape = p->m->shapes[i];
  const int padding =
      i < p->m->plain_count ? KF_MOST_MOLECULES - shape.reactants : 0;
  list_transfer(p, &p->by_species, i, i, p->m->term_species + row->term);
  for (int j = 0; j < kf_columns_of(shape); j++)
    list_column(p, i, row->entry, j, p->columns + padding + j);
  row->entry = p->columns;
  p->columns += i < p->m->plain_count ? KF_PADDED_SIDES : kf_columns_of(shape);
}

static void list_colliders(planner *p, kf_dependent *dependent) {
  const int count = p->m->third_bodies[dependent->third_body].count;
  for (int j = 0; j < count; j++)
    list_column(p, dependent->reaction, dependent->entry, j, p->columns + j);
  dependent->entry = p->columns;
  p->columns += count;
}

static void list_terms(planner *p, kf_tables *on_device) {
  const kf_tables *m = p->m;
  kf_reaction_row *rows = KF_NEW(p->arena, kf_reaction_row, m->reaction_count);
  kf_dependent *dependents = KF_NEW(p->arena, kf_dependent, m->dependent_count);
  for (int i = 0; i < m->reaction_count; i++) {
    rows[i] = m->reactions[i];
    list_reaction(p, i, &rows[i]);
  }
  for (int d = 0; d < m->dependent_count; d++) {
    dependents[d] = m->dependents[d];
    list_colliders(p, &dependents[d]);
  }
  on_device->reactions = KF_UPLOAD(p->memory, rows, m->reaction_count);
  on_device->dependents = KF_UPLOAD(p->memory, dependents, m->dependent_count);
}

static int compare_terms(const void *first, const void *second) {
  const term *a = first;
  const term *b = second;
  return a->total != b->total ? a->total - b->total : a->rate - b->rate;
}

static uint64_t leading_bits(double coefficient) {
  uint64_t bits = 0;
  memcpy(&bits, &coefficient, sizeof bits);
  return bits >> 48 << 48;
}

/* Appends terms whose coefficients have 16 bits each, and sum to t's exactly.
 */
static void append_pieces(planner *p, term_list *list, term t) {
  for (uint64_t bits = 0; (bits = leading_bits(t.coefficient)) << 1;) {
    term piece = t;
    memcpy(&piece.coefficient, &bits, sizeof bits);
    KF_APPEND(p->arena, *list, piece);
    t.coefficient -= piece.coefficient;
  }
}

/* Sorts the terms, and merges those of one total and rate. A total without any
 * gets a term whose coefficient is zero. */
static term_list tidy_terms(planner *p, term_list list, int totals) {
  term_list tidy = {0};
  if (list.count)
    qsort(list.items, (size_t)list.count, sizeof *list.items, compare_terms);
  for (int total = 0, i = 0; total < totals; total++) {
    const int first = tidy.count;
    while (i < list.count && list.items[i].total == total) {
      term merged = list.items[i++];
      for (; i < list.count && !compare_terms(&merged, &list.items[i]); i++)
        merged.coefficient += list.items[i].coefficient;
      append_pieces(p, &tidy, merged);
    }
    if (tidy.count == first)
      KF_APPEND(p->arena, tidy, (term){total, -1, 0});
  }
  return tidy;
}

static unsigned encode(planner *p, term t, bool is_last) {
  p->overflows |= t.rate >= SHRT_MAX;
  return (unsigned)(leading_bits(t.coefficient) >> 32) |
         (unsigned)(t.rate + 1) << 1 | is_last;
}

/* As kf_sums's `carried`, for the run that starts at term `first`. */
static int count_carried(term_list list, int first, int length) {
  const int total = list.items[first].total;
  if (first + length < list.count && list.items[first + length].total == total)
    return 0;
  int runs = 0;
  for (; first > 0 && list.items[first - 1].total == total; first -= length)
    runs++;
  return runs;
}

static kf_sums plan_sums(planner *p, term_list unsorted, int totals) {
  const term_list list = tidy_terms(p, unsorted, totals);
  const int workers = p->workers;
  const int pieces = 1 + (list.count - 1) / (workers * KF_TERMS_AT_ONCE);
  const int length = pieces * KF_TERMS_AT_ONCE;
  kf_terms *terms = KF_NEW(p->arena, kf_terms, pieces * workers);
  int *first_total = KF_NEW(p->arena, int, workers);
  int *carried = KF_NEW(p->arena, int, workers);
  for (int i = 0; i < list.count; i++) {
    const term t = list.items[i];
    const bool is_last =
        i + 1 == list.count || list.items[i + 1].total != t.total;
    terms[i % length / KF_TERMS_AT_ONCE * workers + i / length]
        .at[i % KF_TERMS_AT_ONCE] = encode(p, t, is_last);
    if (i % length == 0) {
      first_total[i / length] = t.total;
      carried[i / length] = count_carried(list, i, length);
    }
  }
  return (kf_sums){pieces, KF_UPLOAD(p->memory, terms, pieces * workers),
                   KF_UPLOAD(p->memory, first_total, workers),
                   KF_UPLOAD(p->memory, carried, workers)};
}

static const kf_offset *plan_padded_sides(planner *p) {
  const kf_tables *m = p->m;
  const int count = KF_PADDED_SIDES * m->plain_count;
  kf_offset *sides = KF_NEW(p->arena, kf_offset, count);
  for (int i = 0; i < count; i++) {
    const kf_shape shape = m->shapes[i / KF_PADDED_SIDES];
    const int place = i % KF_PADDED_SIDES;
    const int molecule = place - (KF_MOST_MOLECULES - shape.reactants);
    if (place >= KF_MOST_MOLECULES && !shape.reversible)
      sides[i] = -1;
    else if (molecule < 0 || molecule >= shape.reactants + shape.products)
      sides[i] = KF_OFFSET_UNIT * m->species_count;
    else
      sides[i] =
          m->term_species[m->reactions[i / KF_PADDED_SIDES].term + molecule];
  }
  return KF_UPLOAD(p->memory, sides, count);
}

/* The rows and columns of y are dealt out among the tiles in turn. */
static const kf_tile_row *plan_tiles(planner *p, int side) {
  const kf_pattern pattern = p->m->jacobian;
  const int n = p->m->species_count;
  const int count = KF_TILE * p->workers;
  kf_tile_row *rows = KF_NEW(p->arena, kf_tile_row, count);
  for (int i = 0; i < count * KF_TILE; i++)
    rows[i / KF_TILE].at[i % KF_TILE] = (unsigned short)pattern.starts[n];
  for (int i = 1; i <= n; i++)
    for (int e = pattern.starts[i - 1]; e < pattern.starts[i]; e++) {
      const int j = 1 + pattern.columns[e];
      const int worker = j % side * side + i % side;
      rows[i / side * p->workers + worker].at[j / side] = (unsigned short)e;
    }
  return KF_UPLOAD(p->memory, rows, count);
}

bool kf_plan_sharing(kf_gpu_memory *memory, const kf_tables *m, int warp_size,
                     kf_launch *launch) {
  const int n = m->species_count;
  kf_sharing *s = &launch->sharing;
  s->side = 1 + n / KF_TILE;
  /* There is a worker for each tile, and for each of the matrix's rows. */
  const int needed = s->side * (s->side > KF_TILE ? s->side : KF_TILE);
  s->workers = warp_size * (1 + (needed - 1) / warp_size);
  s->columns = 1 + (s->workers - 1) / s->side;
  planner p = {memory, memory->arena, m, .workers = s->workers};
  list_terms(&p, &launch->tables);
  s->padded_sides = plan_padded_sides(&p);
  s->column_count = p.columns;
  s->entry_count = m->jacobian.starts[n];
  s->by_species = plan_sums(&p, p.by_species, n);
  s->by_entry = plan_sums(&p, p.by_entry, s->entry_count);
  s->tile_rows = plan_tiles(&p, s->side);
  return !p.overflows;
}
