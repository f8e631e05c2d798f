/* To try every part at every step would take too long. But a removal's effect
 * on the errors changes little from one step to the next. So each part keeps
 * the effect that it last had, which predicts the error that it would leave
 * now, and only the most promising are tried again. None is removed on a
 * prediction. */
#include "studies/reduce/greedy.h"

#include "studies/reduce/measure.h"

#include <math.h>
#include <string.h>

/* The first two parts are tried together, and then twice as many each time
 * until one wins. The batches do not depend on the number of threads. */
enum { FIRST_BATCH = 2, BATCH = 16 };

/* A part that has been tried is preferred to one that only promises to leave
 * this much less error. */
static const double indifference = 0.003;

typedef struct part {
  double *effect;  /* on each error; NULL if it has never been tried */
  long long state; /* in which that was measured */
  double score;
} part;

struct kf_greedy {
  kf_removals *removals;
  part *parts;
  long long state; /* counts the changes to the mechanism or its points */
  int *counts;     /* of each simulation's errors, as the effects have them */
  double *errors;  /* workspace for each trial of a batch */
  unsigned char *kept[BATCH];
};

static int errors_in(const kf_simulation *s) {
  return s->fitted.count * kf_errors_per_point(s);
}

/* At a new point, a part is taken to have no effect until it is tried. */
static double *widened(const kf_greedy *g, const double *effect) {
  const kf_reduction *r = g->removals->r;
  double *wide = KF_NEW(r->arena, double, g->removals->error_count);
  double *next = wide;
  for (int k = 0; k < r->simulations.count; k++) {
    memcpy(next, effect, (size_t)g->counts[k] * sizeof *effect);
    effect += g->counts[k];
    next += errors_in(&r->simulations.items[k]);
  }
  return wide;
}

void kf_resume_greedy(kf_greedy *g) {
  const kf_removals *m = g->removals;
  const kf_reduction *r = m->r;
  for (int i = 0; i < r->network.parts; i++) {
    part *p = &g->parts[i];
    p->effect = p->effect && m->kept[i] ? widened(g, p->effect) : NULL;
  }
  for (int k = 0; k < r->simulations.count; k++)
    g->counts[k] = errors_in(&r->simulations.items[k]);
  g->errors = KF_NEW(r->arena, double, BATCH * m->error_count);
  g->state++;
}

kf_greedy *kf_start_greedy(kf_removals *removals) {
  const kf_reduction *r = removals->r;
  kf_greedy *g = KF_NEW(r->arena, kf_greedy, 1);
  *g = (kf_greedy){removals, KF_NEW(r->arena, part, r->network.parts),
                   .counts = KF_NEW(r->arena, int, r->simulations.count)};
  for (int k = 0; k < BATCH; k++)
    g->kept[k] = KF_NEW(r->arena, unsigned char, r->network.parts);
  kf_resume_greedy(g);
  return g;
}

static void predict_errors(const kf_greedy *g, const part *p, double *errors) {
  const kf_removals *m = g->removals;
  for (int k = 0; k < m->error_count; k++)
    errors[k] = m->errors[k] + (p->effect ? p->effect[k] : 0);
}

/* No score is as high as this unless the error would pass the limit. */
static const double beyond_limit = 1e6;

/* It is more than any score within the limit. */
static const double species_first = 100;

/* The lowest is the best. The largest error alone would leave those at the
 * other points free to grow, so the root mean square is used. A removal
 * that changes little is preferred to one whose error cancels another's. */
static double score_of(const kf_greedy *g, const part *p, double limit) {
  const int count = g->removals->error_count;
  if (!p->effect)
    return -2 * species_first;
  predict_errors(g, p, g->errors);
  const double largest = kf_largest_error(g->errors, count);
  if (largest > limit)
    return beyond_limit + largest;
  double sum = 0;
  for (int k = 0; k < count; k++)
    sum += g->errors[k] * g->errors[k];
  return sqrt(sum / count) + 0.1 * kf_largest_error(p->effect, count);
}

/* The best of the parts that have been tried on the present mechanism, and the
 * most promising of the others, from the best. */
typedef struct shortlist {
  int tried; /* or -1 */
  int untried[BATCH], count, capacity;
} shortlist;

static void enter(const kf_greedy *g, shortlist *list, int index) {
  const double score = g->parts[index].score;
  if (g->parts[index].state == g->state) {
    if (list->tried < 0 || score < g->parts[list->tried].score)
      list->tried = index;
    return;
  }
  int place = list->count;
  list->count += list->count < list->capacity;
  for (; place && score < g->parts[list->untried[place - 1]].score; place--)
    if (place < list->capacity)
      list->untried[place] = list->untried[place - 1];
  if (place < list->capacity)
    list->untried[place] = index;
}

static shortlist make_shortlist(kf_greedy *g, bool only_species, double limit,
                                int capacity) {
  const kf_reduction *r = g->removals->r;
  const int end = only_species ? r->species.count : r->network.parts;
  shortlist list = {.tried = -1, .capacity = capacity};
  for (int i = 0; i < end; i++) {
    const bool is_species = i < r->species.count;
    if (!g->removals->kept[i] || (is_species && r->must_stay[i]))
      continue;
    g->parts[i].score =
        score_of(g, &g->parts[i], limit) - (is_species ? species_first : 0);
    enter(g, &list, i);
  }
  return list;
}

/* A part's first trial only ranks it, so takes only the quickest simulation. */
static kf_trial trial_without(const kf_greedy *g, int index, int slot) {
  const kf_removals *m = g->removals;
  double *errors = g->errors + (ptrdiff_t)slot * m->error_count;
  unsigned char *kept =
      memcpy(g->kept[slot], m->kept, (size_t)m->r->network.parts);
  kept[index] = 0;
  kf_complete_removal(m, kept);
  predict_errors(g, &g->parts[index], errors);
  return (kf_trial){kept, errors,
                    !g->parts[index].effect && m->r->simulations.count > 1};
}

static bool try_parts(kf_greedy *g, const shortlist *list, double limit) {
  const kf_removals *m = g->removals;
  kf_trial trials[BATCH];
  for (int k = 0; k < list->count; k++)
    trials[k] = trial_without(g, list->untried[k], k);
  if (!kf_run_trials(m->r, trials, list->count, limit))
    return false;
  for (int k = 0; k < list->count; k++) {
    part *p = &g->parts[list->untried[k]];
    p->state = trials[k].is_partial ? 0 : g->state;
    if (!p->effect)
      p->effect = KF_NEW(m->r->arena, double, m->error_count);
    for (int i = 0; i < m->error_count; i++)
      p->effect[i] = trials[k].errors[i] - m->errors[i];
  }
  return true;
}

static bool has_winner(const kf_greedy *g, const shortlist *list) {
  const double score = list->tried < 0 ? HUGE_VAL : g->parts[list->tried].score;
  return score < beyond_limit - species_first &&
         (!list->count ||
          score <= g->parts[list->untried[0]].score + indifference);
}

bool kf_remove_one(kf_greedy *g, bool only_species, double limit,
                   bool *removed) {
  shortlist list = make_shortlist(g, only_species, limit, FIRST_BATCH);
  while (!has_winner(g, &list) && list.count) {
    if (!try_parts(g, &list, limit))
      return false;
    list = make_shortlist(g, only_species, limit,
                          list.capacity < BATCH ? 2 * list.capacity : BATCH);
  }
  *removed = has_winner(g, &list);
  if (*removed) {
    const kf_trial winner = trial_without(g, list.tried, 0);
    kf_take_step(g->removals, winner.kept, winner.errors);
    g->state++;
  }
  return true;
}
