#include "studies/reduce/reduce.h"

#include "studies/reduce/check.h"
#include "studies/reduce/cut.h"
#include "studies/reduce/greedy.h"
#include "studies/reduce/header.h"
#include "studies/reduce/measure.h"
#include "studies/reduce/parent_states.h"
#include "studies/reduce/points.h"

#include <math.h>
#include <stdlib.h>

/* As shares of the allowed error. DRGEP is a rough guide, so it may use little.
 * The fitted points leave room for the error to be larger between them, and the
 * checks leave room for a larger one between theirs. */
static const double cut_limit = 0.2, first_fit_limit = 0.97, check_limit = 0.99;

typedef struct search {
  kf_reduction *r;
  const int *ranking;
  kf_removals removals;
  kf_greedy *greedy;
  double fit_limit;
} search;

/* A check can fail where the search has passed, since it solves more
 * accurately. The limit then falls, so the same step is not taken again. */
static bool back_up(search *s) {
  if (kf_fitted_error_count(s->r) == s->removals.error_count) {
    s->fit_limit *= 0.98;
    s->r->search_rtol = fmax(s->r->search_rtol / 3, s->r->check_rtol);
  }
  if (!kf_undo_until_within(&s->removals, s->fit_limit))
    return false;
  kf_resume_greedy(s->greedy);
  return true;
}

static bool cut_by_drgep(search *s) {
  s->r->stage = "removing species by DRGEP";
  for (bool passes = false; !passes;)
    if (!kf_cut_by_rank(&s->removals, s->ranking, cut_limit * s->fit_limit) ||
        !kf_check_known_points(s->r, s->removals.kept, 2 * cut_limit,
                               &passes) ||
        (!passes && !back_up(s)))
      return false;
  return true;
}

/* A check costs many trials. So it waits until the error is half of what is
 * allowed, and then comes after every few removals. */
static bool remove_until_check(search *s, bool only_species, bool *finished) {
  const kf_removals *m = &s->removals;
  bool removed = true;
  for (int few = 2 + s->r->species_left / (only_species ? 16 : 4);
       removed && few;) {
    if (!kf_remove_next(s->greedy, only_species, s->fit_limit, &removed))
      return false;
    if (kf_largest_error(m->errors, m->error_count) > 0.5)
      few--;
  }
  *finished = !removed;
  return true;
}

static bool remove_while_allowed(search *s, bool only_species) {
  kf_reduction *r = s->r;
  const unsigned char *kept = s->removals.kept;
  for (bool finished = false; !finished;) {
    bool passes = false;
    r->stage = only_species ? "removing species" : "removing reactions";
    if (!remove_until_check(s, only_species, &finished) ||
        !kf_check_known_points(r, kept, check_limit, &passes))
      return false;
    r->stage = "checking at new points";
    if (finished && passes &&
        !kf_check_new_points(r, kept, check_limit, &passes))
      return false;
    if (!passes && !back_up(s))
      return false;
    finished = finished && passes;
  }
  return true;
}

/* Those before the first that removed only reactions. */
static int count_steps_of_species(const kf_error_curve *steps) {
  int count = steps->count > 0;
  while (count < steps->count &&
         steps->items[count].species < steps->items[count - 1].species)
    count++;
  return count;
}

/* Puts the reactions back, and goes on past the allowed error, to show what a
 * larger one would gain. */
static bool survey(search *s) {
  const double well_beyond = 6;
  kf_reduction *r = s->r;
  kf_removals *m = &s->removals;
  r->stage = "measuring smaller mechanisms for the report";
  while (m->steps.count > count_steps_of_species(&m->steps))
    kf_undo_step(m);
  if (!kf_undo_until_within(m, well_beyond))
    return false;
  kf_resume_greedy(s->greedy);
  for (bool removed = true; removed;)
    if (!kf_remove_next(s->greedy, true, well_beyond, &removed))
      return false;
  const kf_size_and_error parent = {r->species.count, 0};
  KF_APPEND(r->arena, r->by_drgep, parent);
  KF_APPEND(r->arena, r->by_removal, parent);
  for (int i = 0; i < m->steps.count; i++)
    KF_APPEND(r->arena, r->by_removal, m->steps.items[i]);
  const int fewest = r->species_left;
  r->species_left = kf_model_species_count(r->result.model);
  return kf_survey_cuts(m, s->ranking, fewest, &r->by_drgep);
}

static bool start(kf_reduction *r) {
  r->network = kf_make_network(r->arena, r->mechanism, r->model);
  r->seed = 1;
  KF_FOR_SIMULATIONS (s, r)
    if (!kf_start_points(r, s))
      return false;
  return true;
}

bool kf_reduce(kf_reduction *r, bool surveys) {
  search s = {r, .fit_limit = first_fit_limit};
  if (!start(r) || !kf_rank_species(r, &s.ranking))
    return false;
  s.removals = kf_start_removals(r);
  s.greedy = kf_start_greedy(&s.removals);
  if (!cut_by_drgep(&s) || !remove_while_allowed(&s, true) ||
      !remove_while_allowed(&s, false))
    return false;
  if (r->species_left == r->species.count)
    return kf_fail(r->error, KF_SOLVE_FAILED,
                   "no smaller mechanism meets this error: each of the %d "
                   "species is needed; allow a larger error, or narrow the "
                   "ranges or the targets",
                   r->species.count);
  return kf_make_skeletal(r->arena, r, s.removals.kept, true, &r->skeletal,
                          r->error) &&
         kf_make_candidate(r->arena, r, s.removals.kept, r->check_rtol,
                           &r->result, r->error) &&
         kf_make_record(r) && (!surveys || survey(&s));
}

bool kf_write_skeletal(const kf_reduction *r, const char **yaml) {
  kf_text out = {.arena = r->arena};
  char *mechanism = NULL;
  if (kf_mechanism_convert(r->skeletal, &mechanism, r->error) != KF_OK)
    return false;
  kf_arena_defer(r->arena, free, mechanism);
  kf_put_reduction_record(&out, &r->record);
  kf_put(&out, mechanism);
  *yaml = kf_string(&out);
  return true;
}
