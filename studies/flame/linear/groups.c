#include "studies/flame/linear/groups.h"

#include <math.h>
#include <stdlib.h>

enum {
  MOST_UNSPLIT = 64, /* unknowns for which one group is as fast */
  USUAL_GROUP = 24,  /* of trace species */
  LARGEST_CLUSTER = 64
};

/* Two species are kept together if more than this share of either returns to
 * it through the other, as in a fast isomerisation. */
#define STRONG_LINK 0.01

void kf_create_groups(kf_arena *arena, const kf_flame_matrix *matrix,
                      kf_groups *g) {
  const int n = matrix->species;
  g->starts = KF_NEW(arena, int, n + 2);
  g->members = KF_NEW(arena, int, matrix->size);
  for (int i = 0; i < matrix->size; i++)
    g->members[i] = i;
  g->count = 1;
  g->starts[1] = matrix->size;
  if (matrix->size <= MOST_UNSPLIT)
    return;
  g->links = KF_NEW(arena, kf_coupling, matrix->pattern.starts[n]);
  g->ranking = KF_NEW(arena, kf_ranked, n);
  g->parents = KF_NEW(arena, int, n);
  g->sizes = KF_NEW(arena, int, n);
  g->next = KF_NEW(arena, int, n);
  g->places = KF_NEW(arena, int, n);
  g->diagonals = kf_new_table(arena, n, matrix->pitch);
}

static void find_diagonals(const kf_flame_matrix *m, double *diagonals) {
  const kf_chemistry_pattern p = m->pattern;
  for (int k = 0; k < m->species; k++)
    for (int e = p.starts[k]; e < p.starts[k + 1]; e++)
      for (ptrdiff_t j = 0; p.columns[e] == k && j < m->points; j++) {
        const ptrdiff_t at = k * m->pitch + j;
        diagonals[at] = m->centre.diagonal[at] + m->shift * m->mass[at] +
                        m->chemistry[p.places[e] * m->pitch + j];
      }
}

/* The largest J_ab J_ba / (J_aa J_bb) on the grid. It does not depend on how
 * much there is of either species. */
static double link_strength(const kf_flame_matrix *m, const kf_groups *g, int a,
                            int b, int place) {
  const double *forth = m->chemistry + place * m->pitch;
  const double *back = m->chemistry + g->places[b] * m->pitch;
  const double *own_a = g->diagonals + a * m->pitch;
  const double *own_b = g->diagonals + b * m->pitch;
  double strength = 0;
  for (int j = 0; j < m->points; j++) {
    const double here = fabs(forth[j] * back[j] / (own_a[j] * own_b[j]));
    strength = here > strength ? here : strength;
  }
  return strength;
}

/* Lists the strong links from species a to earlier species. */
static int list_links(const kf_flame_matrix *m, const double *importance, int a,
                      kf_groups *g, kf_coupling *links) {
  const kf_chemistry_pattern row = m->pattern;
  const kf_chemistry_pattern column = m->transposed_pattern;
  int count = 0;
  for (int e = row.starts[a]; e < row.starts[a + 1]; e++)
    g->places[row.columns[e]] = -1;
  for (int e = column.starts[a]; e < column.starts[a + 1]; e++)
    g->places[column.columns[e]] = column.places[e];
  for (int e = row.starts[a]; e < row.starts[a + 1]; e++) {
    const int b = row.columns[e];
    if (b >= a || fmin(importance[a], importance[b]) >= 1 || g->places[b] < 0)
      continue;
    links[count] =
        (kf_coupling){link_strength(m, g, a, b, row.places[e]), a, b};
    count += links[count].strength > STRONG_LINK;
  }
  return count;
}

static int stronger_first(const void *first, const void *second) {
  const kf_coupling *x = first;
  const kf_coupling *y = second;
  if (x->strength != y->strength)
    return x->strength > y->strength ? -1 : 1;
  return x->a != y->a ? x->a - y->a : x->b - y->b;
}

static int more_important_first(const void *first, const void *second) {
  const kf_ranked *x = first;
  const kf_ranked *y = second;
  if (x->importance != y->importance)
    return x->importance > y->importance ? -1 : 1;
  return x->species - y->species;
}

static int root_of(const kf_groups *g, int species) {
  while (g->parents[species] != species)
    species = g->parents[species];
  return species;
}

/* A cluster's species form a ring, through `next`. */
static void join(kf_groups *g, kf_coupling link) {
  const int a = root_of(g, link.a);
  const int b = root_of(g, link.b);
  if (a == b || g->sizes[a] + g->sizes[b] > LARGEST_CLUSTER)
    return;
  const int after_a = g->next[a];
  g->next[a] = g->next[b];
  g->next[b] = after_a;
  g->parents[b] = a;
  g->sizes[a] += g->sizes[b];
}

/* A trace species that is strongly linked to the main group joins it. */
static void widen_main_group(const kf_groups *g, int links,
                             double *importance) {
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (const kf_coupling *link = g->links; link < g->links + links; link++)
      if ((importance[link->a] < 1) != (importance[link->b] < 1)) {
        importance[link->a] = importance[link->b] = 1;
        has_grown = true;
      }
  }
}

static void find_clusters(const kf_flame_matrix *m, double *importance,
                          kf_groups *g) {
  int count = 0;
  find_diagonals(m, g->diagonals);
  for (int k = 0; k < m->species; k++) {
    g->parents[k] = g->next[k] = k;
    g->sizes[k] = 1;
    count += list_links(m, importance, k, g, g->links + count);
  }
  widen_main_group(g, count, importance);
  qsort(g->links, (size_t)count, sizeof *g->links, stronger_first);
  for (int i = 0; i < count; i++)
    if (fmax(importance[g->links[i].a], importance[g->links[i].b]) < 1)
      join(g, g->links[i]);
}

/* Adds a cluster to the last group, or to a new one if that is full. */
static void place_cluster(kf_groups *g, int root) {
  const int filled = g->starts[g->count] - g->starts[g->count - 1];
  if (g->count == 1 || filled + g->sizes[root] > USUAL_GROUP) {
    g->starts[g->count + 1] = g->starts[g->count];
    g->count++;
  }
  for (int k = root; g->sizes[root] > 0; g->sizes[root]--, k = g->next[k])
    g->members[g->starts[g->count]++] = k;
}

/* Rare species are mostly made from commoner ones, so those come first. */
void kf_find_groups(const kf_flame_matrix *m, double *importance,
                    kf_groups *g) {
  if (m->size <= MOST_UNSPLIT)
    return;
  int traces = 0;
  find_clusters(m, importance, g);
  g->count = 1;
  g->starts[1] = 0;
  for (int i = 0; i < m->size; i++)
    if (i < m->species && importance[i] < 1)
      g->ranking[traces++] = (kf_ranked){importance[i], i};
    else
      g->members[g->starts[1]++] = i;
  qsort(g->ranking, (size_t)traces, sizeof *g->ranking, more_important_first);
  for (int i = 0; i < traces; i++) {
    const int root = root_of(g, g->ranking[i].species);
    if (g->sizes[root] > 0)
      place_cluster(g, root);
  }
}
