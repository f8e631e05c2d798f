#include "cli/output/history.h"

#include "studies/cases/composition.h"

#include <string.h>

enum { MOST_ROWS = 1024 };

static kf_history with_room(kf_arena *arena, kf_names species, int rows) {
  return (kf_history){
      species, KF_NEW(arena, double, (species.count + KF_HISTORY_X) * rows),
      .stride = 1};
}

kf_history kf_start_history(kf_arena *arena, kf_names species) {
  return with_room(arena, species, MOST_ROWS);
}

double *kf_history_row(const kf_history *h, int row) {
  return h->rows + (size_t)row * (size_t)(h->species.count + KF_HISTORY_X);
}

static void copy_row(const double *row, kf_history *to, int index) {
  memcpy(kf_history_row(to, index), row,
         (size_t)(to->species.count + KF_HISTORY_X) * sizeof *row);
}

/* Rows are thinned by step number, not by time, so they stay dense during
 * ignition. The latest row is there until the next one replaces it. */
void kf_add_to_history(kf_history *h, const kf_model *model, double t,
                       const double *y) {
  if (!h->seen || (h->seen - 1) % h->stride == 0)
    h->count++;
  h->seen++;
  if (h->count > MOST_ROWS) {
    for (int i = 1; i < MOST_ROWS / 2; i++)
      copy_row(kf_history_row(h, 2 * i), h, i);
    h->count = MOST_ROWS / 2 + 1;
    h->stride *= 2;
  }
  double *row = kf_history_row(h, h->count - 1);
  row[KF_HISTORY_TIME] = t;
  kf_describe_state(model, y, KF_BY_MOLES, row + KF_HISTORY_T);
}

kf_history kf_merge_histories(kf_arena *arena, const kf_history *a,
                              const kf_history *b) {
  kf_history both = with_room(arena, a->species, a->count + b->count);
  for (int i = 0, j = 0; i < a->count || j < b->count;) {
    const bool from_a =
        j == b->count ||
        (i < a->count && *kf_history_row(a, i) <= *kf_history_row(b, j));
    copy_row(from_a ? kf_history_row(a, i++) : kf_history_row(b, j++), &both,
             both.count++);
  }
  return both;
}
