#include "cli/output/production_table.h"

#include "cli/output/reaction_source.h"

#include <math.h>
#include <stdlib.h>

typedef struct contribution {
  int reaction;
  double amount;
} contribution;

typedef KF_LIST(contribution) contributions;

static int by_magnitude(const void *first, const void *second) {
  const contribution *a = first;
  const contribution *b = second;
  const int order =
      (fabs(a->amount) < fabs(b->amount)) - (fabs(a->amount) > fabs(b->amount));
  return order ? order : a->reaction - b->reaction;
}

/* One list for each species. */
static contributions *gather(kf_arena *arena, const kf_case *c,
                             const kf_extents *extents) {
  contributions *lists = KF_NEW(arena, contributions, c->species.count);
  for (const kf_extent *e = extents->items; e < extents->items + extents->count;
       e++)
    for (int i = 0; e->amount != 0 && i < e->changes.count; i++) {
      const kf_change change = e->changes.items[i];
      KF_APPEND(arena, lists[change.species],
                (contribution){e->reaction, change.moles * e->amount});
    }
  return lists;
}

static void write_species(kf_results *table, const kf_case *c, int species,
                          contributions list) {
  double totals[2] = {0, 0}; /* consumed and produced */
  if (list.count)
    qsort(list.items, (size_t)list.count, sizeof *list.items, by_magnitude);
  for (int i = 0; i < list.count; i++)
    totals[list.items[i].amount > 0] += fabs(list.items[i].amount);
  for (int i = 0; i < list.count; i++) {
    const double amount = list.items[i].amount;
    const double number = list.items[i].reaction + 1;
    kf_write_text(table, c->species.items[species]);
    kf_write_numbers(table, &number, 1);
    kf_write_text(table,
                  kf_mechanism_equation(c->mechanism, list.items[i].reaction));
    kf_write_numbers(table, (double[]){amount, amount / totals[amount > 0]}, 2);
    kf_write_source(table, c->mechanism, list.items[i].reaction);
    kf_end_row(table);
  }
}

void kf_write_production(kf_arena *arena, const kf_case *c,
                         const kf_extents *extents, kf_int_list chosen,
                         FILE *out) {
  static const char *const columns[] = {"species", "reaction", "equation",
                                        "amount", "share"};
  kf_results table = {.out = out};
  const contributions *lists = gather(arena, c, extents);
  kf_write_names(&table, "", KF_NAMES(columns));
  kf_write_source_names(&table);
  kf_end_row(&table);
  for (int i = 0; i < (chosen.count ? chosen.count : c->species.count); i++) {
    const int species = chosen.count ? chosen.items[i] : i;
    write_species(&table, c, species, lists[species]);
  }
}
