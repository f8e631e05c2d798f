#include "studies/cases/element_paths.h"

#include <math.h>
#include <stdlib.h>

/* Atoms that one reaction moves. */
typedef struct transfer {
  int low, high; /* the two species, in order of index */
  bool upwards;  /* from low to high */
  int partner;
  double amount;
} transfer;

typedef struct tracer {
  kf_arena *arena;
  const kf_mechanism *mechanism;
  const char *element;
  KF_LIST(transfer) transfers;
} tracer;

/* The mass of the atoms by which two formulas differ. */
static double difference_of(const kf_mechanism *m, int a, int b) {
  double mass = 0;
  const char *element = NULL;
  for (int i = 0; (element = kf_mechanism_element(m, i)); i++)
    mass += kf_mechanism_atomic_weight(m, i) *
            fabs(kf_mechanism_atoms(m, a, element) -
                 kf_mechanism_atoms(m, b, element));
  return mass;
}

/* The other reactant, in the direction that the reaction went. */
static int partner_of(const kf_extent *e, int reactant) {
  const kf_change *changes = e->changes.items;
  for (int i = 0; i < e->changes.count; i++)
    if (i != reactant && changes[i].moles * e->amount < 0)
      return changes[i].species;
  return fabs(changes[reactant].moles) >= 2 ? changes[reactant].species
                                            : KF_NO_PARTNER;
}

/* `atoms` is negative for a reactant that still has some to give, and positive
 * for a product that still lacks some. */
static bool find_closest_pair(const tracer *t, const kf_extent *e,
                              const double *atoms, int *from, int *to) {
  const kf_change *changes = e->changes.items;
  double least = HUGE_VAL;
  for (int i = 0; i < e->changes.count; i++)
    for (int j = 0; atoms[i] < 0 && j < e->changes.count; j++) {
      const double difference =
          atoms[j] > 0 ? difference_of(t->mechanism, changes[i].species,
                                       changes[j].species)
                       : HUGE_VAL;
      if (difference < least) {
        least = difference;
        *from = i;
        *to = j;
      }
    }
  return least < HUGE_VAL;
}

static void trace_reaction(tracer *t, const kf_extent *e) {
  const kf_change *changes = e->changes.items;
  double *atoms = KF_NEW(t->arena, double, e->changes.count);
  for (int i = 0; i < e->changes.count; i++)
    atoms[i] = copysign(1, e->amount) * changes[i].moles *
               kf_mechanism_atoms(t->mechanism, changes[i].species, t->element);
  for (int from = 0, to = 0; find_closest_pair(t, e, atoms, &from, &to);) {
    const double moved = fmin(-atoms[from], atoms[to]);
    const int a = changes[from].species;
    const int b = changes[to].species;
    atoms[from] += moved;
    atoms[to] -= moved;
    KF_APPEND(t->arena, t->transfers,
              (transfer){a < b ? a : b, a < b ? b : a, a < b,
                         partner_of(e, from), moved * fabs(e->amount)});
  }
}

static int by_pair(const void *first, const void *second) {
  const transfer *a = first;
  const transfer *b = second;
  return a->low != b->low ? a->low - b->low : a->high - b->high;
}

static double carried_with(const transfer *list, int count, bool upwards,
                           int partner) {
  double amount = 0;
  for (int i = 0; i < count; i++)
    if (list[i].upwards == upwards && list[i].partner == partner)
      amount += list[i].amount;
  return amount;
}

static bool names_partner(const kf_path *path, int partner) {
  for (int i = 0; i < path->partner_count; i++)
    if (path->partners[i] == partner)
      return true;
  return false;
}

static void name_partners(const transfer *list, int count, kf_path *path) {
  while (path->partner_count < KF_MOST_PARTNERS) {
    double most = 0;
    int best = 0;
    for (int i = 0; i < count; i++) {
      const double amount =
          carried_with(list, count, path->from < path->to, list[i].partner);
      if (amount > most && !names_partner(path, list[i].partner)) {
        most = amount;
        best = list[i].partner;
      }
    }
    if (most == 0 || (path->partner_count && most < 0.1 * path->amount))
      return;
    path->partners[path->partner_count++] = best;
  }
}

/* From all the transfers between one pair of species. */
static kf_path net_path(const transfer *list, int count) {
  double net = 0;
  for (int i = 0; i < count; i++)
    net += list[i].upwards ? list[i].amount : -list[i].amount;
  kf_path path = {.from = net > 0 ? list->low : list->high,
                  .to = net > 0 ? list->high : list->low,
                  .amount = fabs(net)};
  name_partners(list, count, &path);
  return path;
}

static int by_amount(const void *first, const void *second) {
  const kf_path *a = first;
  const kf_path *b = second;
  const int order = (a->amount < b->amount) - (a->amount > b->amount);
  return order ? order : a->from != b->from ? a->from - b->from : a->to - b->to;
}

static void find_shares(kf_arena *arena, int species, kf_paths paths) {
  double *leaving = KF_NEW(arena, double, species);
  for (int i = 0; i < paths.count; i++)
    leaving[paths.items[i].from] += paths.items[i].amount;
  for (int i = 0; i < paths.count; i++)
    paths.items[i].share = paths.items[i].amount / leaving[paths.items[i].from];
}

kf_paths kf_find_paths(kf_arena *arena, const kf_case *c,
                       const kf_extents *extents, const char *element) {
  tracer t = {.arena = arena, .mechanism = c->mechanism, .element = element};
  kf_paths paths = {.count = 0};
  for (int i = 0; i < extents->count; i++)
    if (extents->items[i].amount != 0)
      trace_reaction(&t, &extents->items[i]);
  transfer *list = t.transfers.items;
  if (!list)
    return paths;
  qsort(list, (size_t)t.transfers.count, sizeof *list, by_pair);
  for (int first = 0, end = 0; first < t.transfers.count; first = end) {
    while (end < t.transfers.count && !by_pair(&list[first], &list[end]))
      end++;
    const kf_path path = net_path(list + first, end - first);
    if (path.amount > 0)
      KF_APPEND(arena, paths, path);
  }
  if (paths.count)
    qsort(paths.items, (size_t)paths.count, sizeof *paths.items, by_amount);
  find_shares(arena, c->species.count, paths);
  return paths;
}
