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

/* A part that has just been tried is preferred to one whose predicted score is
 * lower by no more than this. */
static const double score_margin = 0.003;

/* Parts are taken in this order, and within each group by their scores. */
typedef enum priority {
  NEVER_TRIED,
  SPECIES_WITHIN_LIMIT,
  REACTIONS_WITHIN_LIMIT,
  BEYOND_LIMIT
} priority;

typedef struct part {
  double *effect;     /* on each error; NULL if it has never been tried */
  long long revision; /* at which all of that was measured */
  priority priority;
  double score; /* the lowest is the best */
} part;

struct kf_greedy {
  kf_removals *removals;
  part *parts;
  long long revision; /* counts the changes to the mechanism or its points */
  int *counts;    /* of each simulation's errors, as the effects have them */
  double *errors; /* workspace for each trial of a batch */
  unsigned char *kept[BATCH];

  /* For several parts at once: where to look next, and how many single removals
   * to make first. */
  int next_negligible, wait;
};

/* At a new point, a part is taken to have no effect until it is tried. */
static double *widened(const kf_greedy *g, const double *effect) {
  const kf_reduction *r = g->removals->r;
  double *wide = KF_NEW(r->arena, double, g->removals->error_count);
  double *next = wide;
  for (int k = 0; k < r->simulations.count; k++) {
    memcpy(next, effect, (size_t)g->counts[k] * sizeof *effect);
    effect += g->counts[k];
    next += kf_errors_when_fitted(&r->simulations.items[k]);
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
    g->counts[k] = kf_errors_when_fitted(&r->simulations.items[k]);
  g->errors = KF_NEW(r->arena, double, BATCH * m->error_count);
  g->revision++;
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

/* The largest error alone would leave those at the other points free to grow,
 * so the score is the root mean square. It gains a tenth of the removal's
 * effect, so one that changes little goes before one that cancels an error. */
static void rank_part(const kf_greedy *g, part *p, bool is_species,
                      double limit) {
  const int count = g->removals->error_count;
  p->priority = NEVER_TRIED;
  p->score = 0;
  if (!p->effect)
    return;
  predict_errors(g, p, g->errors);
  p->priority = BEYOND_LIMIT;
  p->score = kf_largest_error(g->errors, count);
  if (p->score > limit)
    return;
  double sum = 0;
  for (int k = 0; k < count; k++)
    sum += g->errors[k] * g->errors[k];
  p->priority = is_species ? SPECIES_WITHIN_LIMIT : REACTIONS_WITHIN_LIMIT;
  p->score = sqrt(sum / count) + 0.1 * kf_largest_error(p->effect, count);
}

static bool is_better(const part *a, const part *b, double margin) {
  return a->priority != b->priority ? a->priority < b->priority
                                    : a->score + margin < b->score;
}

/* The best of the parts that have been tried on the present mechanism, and the
 * most promising of the others, from the best. */
typedef struct shortlist {
  int tried; /* or -1 */
  int untried[BATCH], count, capacity;
} shortlist;

static void enter(const kf_greedy *g, shortlist *list, int index) {
  const part *p = &g->parts[index];
  if (p->revision == g->revision) {
    if (list->tried < 0 || is_better(p, &g->parts[list->tried], 0))
      list->tried = index;
    return;
  }
  int place = list->count;
  list->count += list->count < list->capacity;
  for (; place && is_better(p, &g->parts[list->untried[place - 1]], 0); place--)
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
    rank_part(g, &g->parts[i], is_species, limit);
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
    p->revision = trials[k].is_partial ? 0 : g->revision;
    if (!p->effect)
      p->effect = KF_NEW(m->r->arena, double, m->error_count);
    for (int i = 0; i < m->error_count; i++)
      p->effect[i] = trials[k].errors[i] - m->errors[i];
  }
  return true;
}

static bool has_winner(const kf_greedy *g, const shortlist *list) {
  const part *best = list->tried < 0 ? NULL : &g->parts[list->tried];
  return best && best->priority != BEYOND_LIMIT &&
         !(list->count &&
           is_better(&g->parts[list->untried[0]], best, score_margin));
}

/* Clears the flags of the next few species, or else groups of reactions, whose
 * removals had almost no effect. Returns false if there are too few. */
static bool choose_negligible(kf_greedy *g, bool of_species,
                              unsigned char *kept) {
  const double negligible = 0.02;
  const kf_removals *m = g->removals;
  const int parts = m->r->network.parts;
  int wanted = 8;
  for (int k = 0; wanted && k < parts; k++) {
    const int i = g->next_negligible = (g->next_negligible + 1) % parts;
    const double *effect = g->parts[i].effect;
    if (kept[i] && effect && (i < m->r->species.count) == of_species &&
        kf_largest_error(effect, m->error_count) < negligible) {
      kept[i] = 0;
      wanted--;
    }
  }
  return !wanted;
}

/* A large mechanism has hundreds of such parts, and its trials are slow. Two
 * may matter together though neither does alone, which the trial shows. */
static bool remove_negligible(kf_greedy *g, bool of_species, double limit,
                              bool *removed) {
  const double most_change = 0.05;
  kf_removals *m = g->removals;
  unsigned char *kept =
      memcpy(g->kept[0], m->kept, (size_t)m->r->network.parts);
  if (!choose_negligible(g, of_species, kept))
    return true;
  kf_complete_removal(m, kept);
  if (!kf_run_trials(m->r, &(kf_trial){kept, .errors = g->errors}, 1, limit))
    return false;
  *removed = kf_largest_error(g->errors, m->error_count) <= limit;
  for (int i = 0; *removed && i < m->error_count; i++)
    *removed = fabs(g->errors[i] - m->errors[i]) <= most_change;
  if (*removed)
    kf_take_step(m, kept, g->errors);
  g->wait = *removed ? 0 : 3;
  return true;
}

static bool remove_best(kf_greedy *g, bool only_species, double limit,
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
  }
  return true;
}

bool kf_remove_next(kf_greedy *g, bool only_species, double limit,
                    bool *removed) {
  *removed = false;
  if (g->wait)
    g->wait--;
  else if (!remove_negligible(g, only_species, limit, removed))
    return false;
  if (!*removed && !remove_best(g, only_species, limit, removed))
    return false;
  g->revision += *removed;
  return true;
}
