#include "studies/reduce/removals.h"

#include "studies/reduce/measure.h"

#include <string.h>

static void find_sources(const kf_reduction *r, bool *sources) {
  memcpy(sources, r->must_stay, (size_t)r->species.count * sizeof *sources);
  KF_FOR_SIMULATIONS (s, r)
    for (int k = 0; kf_is_of_cells(s) && k < s->points.count; k++) {
      const kf_point *cell = s->points.items[k];
      for (int i = 0; i < r->species.count; i++)
        sources[i] |=
            cell->y[1 + i] > 0 || (cell->forcing && cell->forcing[1 + i] > 0);
    }
}

static void clear_errors(kf_removals *m) {
  m->error_count = kf_fitted_error_count(m->r);
  m->errors = KF_NEW(m->r->arena, double, m->error_count);
}

kf_removals kf_start_removals(kf_reduction *r) {
  const size_t parts = (size_t)r->network.parts;
  kf_removals m = {r, memset(KF_NEW(r->arena, unsigned char, parts), 1, parts),
                   KF_NEW(r->arena, int, parts),
                   .sources = KF_NEW(r->arena, bool, r->species.count),
                   .formed = KF_NEW(r->arena, bool, r->species.count)};
  find_sources(r, m.sources);
  clear_errors(&m);
  return m;
}

int kf_count_species(const kf_reduction *r, const unsigned char *kept) {
  int count = 0;
  for (int i = 0; i < r->species.count; i++)
    count += kept[i];
  return count;
}

void kf_complete_removal(const kf_removals *m, unsigned char *kept) {
  for (int i = 0; i < m->r->species.count; i++)
    m->formed[i] = m->sources[i] && kept[i];
  kf_drop_unreachable(&m->r->network, m->formed, kept);
}

void kf_take_step(kf_removals *m, const unsigned char *kept,
                  const double *errors) {
  kf_reduction *r = m->r;
  r->species_left = kf_count_species(r, kept);
  KF_APPEND(r->arena, m->steps,
            (kf_size_and_error){r->species_left,
                                kf_largest_error(errors, m->error_count)});
  for (int i = 0; i < r->network.parts; i++)
    if (m->kept[i] && !kept[i]) {
      m->kept[i] = 0;
      m->removed_in[i] = m->steps.count;
    }
  memcpy(m->errors, errors, (size_t)m->error_count * sizeof *errors);
}

void kf_undo_step(kf_removals *m) {
  for (int i = 0; i < m->r->network.parts; i++)
    if (m->removed_in[i] == m->steps.count) {
      m->kept[i] = 1;
      m->removed_in[i] = 0;
    }
  m->steps.count--;
  m->r->species_left = kf_count_species(m->r, m->kept);
}

bool kf_undo_until_within(kf_removals *m, double limit) {
  clear_errors(m);
  for (; m->steps.count; kf_undo_step(m)) {
    if (!kf_run_trials(m->r, &(kf_trial){m->kept, .errors = m->errors}, 1,
                       limit))
      return false;
    if (kf_largest_error(m->errors, m->error_count) <= limit)
      return true;
    memset(m->errors, 0, (size_t)m->error_count * sizeof *m->errors);
  }
  return true;
}
