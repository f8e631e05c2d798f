/* A depends on B by the share of A's turnover that is in reactions with B:
 *
 *   r_AB = |sum of nu_A w over the reactions with B| / max(P_A, C_A)
 *
 * where P_A and C_A are A's production and consumption. A species' importance
 * is the largest product of r along any path to it from a wanted species. */
#include "studies/reduce/drgep.h"

#include "support/dictionary.h"

#include <math.h>
#include <string.h>

/* A path also starts from any species above the first mole fraction. None
 * starts from one below the second, such as the fuel in burnt gas. */
static const double abundant = 0.01, absent = 1e-9;

typedef struct edge {
  int to;
  int sum; /* its index in `sums` */
} edge;

/* One reaction's part in the sum for one edge. */
typedef struct contribution {
  int reaction, sum;
  double coefficient;
} contribution;

struct kf_drgep {
  const kf_network *network;
  kf_reactor *reactor;
  const bool *wanted;
  KF_LIST(edge) * edges; /* from each species */
  KF_LIST(contribution) contributions;
  int edge_count;
  double *importances;

  /* At one state. */
  double *progress, *sums, *production, *consumption, *reach;
  bool *has_grown;
};

static int sum_for(kf_drgep *d, kf_dictionary *known, int from, int to) {
  int *sum = kf_enter(known, (const int[]){from, to}, 2 * sizeof(int));
  if (*sum < 0) {
    *sum = d->edge_count++;
    KF_APPEND(known->arena, d->edges[from], (edge){to, *sum});
  }
  return *sum;
}

kf_drgep *kf_make_drgep(kf_arena *arena, const kf_network *network,
                        kf_reactor *reactor, const bool *wanted) {
  const int n = network->species;
  kf_drgep *d = KF_NEW(arena, kf_drgep, 1);
  kf_dictionary known = {.arena = arena};
  *d = (kf_drgep){network, reactor, wanted,
                  .edges = kf_allocate(arena, (size_t)n, sizeof *d->edges)};
  for (int r = 0; r < network->reactions; r++) {
    const kf_terms terms = network->terms[r];
    for (const kf_term *a = terms.items; a < terms.items + terms.count; a++)
      for (const kf_term *b = terms.items; b < terms.items + terms.count; b++)
        KF_APPEND(arena, d->contributions,
                  (contribution){r, sum_for(d, &known, a->species, b->species),
                                 a->coefficient});
  }
  d->importances = KF_NEW(arena, double, n);
  d->progress = KF_NEW(arena, double, network->reactions);
  d->sums = KF_NEW(arena, double, d->edge_count);
  d->production = KF_NEW(arena, double, n);
  d->consumption = KF_NEW(arena, double, n);
  d->reach = KF_NEW(arena, double, n);
  d->has_grown = KF_NEW(arena, bool, n);
  return d;
}

static void sum_rates(const kf_drgep *d) {
  const kf_network *n = d->network;
  memset(d->sums, 0, (size_t)d->edge_count * sizeof *d->sums);
  for (int i = 0; i < n->species; i++)
    d->production[i] = d->consumption[i] = 0;
  for (int k = 0; k < d->contributions.count; k++) {
    const contribution c = d->contributions.items[k];
    d->sums[c.sum] += c.coefficient * d->progress[c.reaction];
  }
  for (int r = 0; r < n->reactions; r++)
    for (int t = 0; t < n->terms[r].count; t++) {
      const kf_term term = n->terms[r].items[t];
      const double rate = term.coefficient * d->progress[r];
      (rate > 0 ? d->production : d->consumption)[term.species] += fabs(rate);
    }
}

static double turnover_of(const kf_drgep *d, int species) {
  return fmax(d->production[species], d->consumption[species]);
}

/* A species that hardly reacts, such as N2, gives its paths less weight. The
 * square root leaves some to a trace species that is wanted, such as NO. */
static void start_paths(const kf_drgep *d, const double *C) {
  double total = 0;
  double largest = 0;
  for (int i = 0; i < d->network->species; i++) {
    total += C[i];
    largest = fmax(largest, turnover_of(d, i));
  }
  for (int i = 0; i < d->network->species; i++) {
    d->has_grown[i] =
        largest > 0 && C[i] > total * (d->wanted[i] ? absent : abundant);
    d->reach[i] = d->has_grown[i] ? sqrt(turnover_of(d, i) / largest) : 0;
  }
}

static void extend_paths_from(const kf_drgep *d, int from) {
  const double turnover = turnover_of(d, from);
  for (int k = 0; turnover > 0 && k < d->edges[from].count; k++) {
    const edge e = d->edges[from].items[k];
    const double r = fabs(d->sums[e.sum]) / turnover;
    const double reach = d->reach[from] * (r < 1 ? r : 1);
    if (reach > d->reach[e.to]) {
      d->reach[e.to] = reach;
      d->has_grown[e.to] = true;
    }
  }
}

void kf_add_to_drgep(kf_drgep *d, const double *y) {
  const int n = d->network->species;
  if (kf_reactor_rates(d->reactor, y, NULL, d->progress, NULL) != KF_OK)
    return;
  sum_rates(d);
  start_paths(d, y + 1);
  for (bool any = true; any;) {
    any = false;
    for (int i = 0; i < n; i++)
      if (d->has_grown[i]) {
        any = true;
        d->has_grown[i] = false;
        extend_paths_from(d, i);
      }
  }
  for (int i = 0; i < n; i++)
    d->importances[i] = fmax(d->importances[i], d->reach[i]);
}

const double *kf_importances(const kf_drgep *d) { return d->importances; }
