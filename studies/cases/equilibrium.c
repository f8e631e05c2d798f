#include "studies/cases/equilibrium.h"

#include "studies/cases/tasks.h"
#include "support/not_a_number.h"

#include <math.h>

static bool read_hold(const kf_case *c, kf_equilibria *found, kf_error *error) {
  enum { CHAPMAN_JOUGUET = KF_HOLD_TP + 1 };
  static const char *const holds[] = {[KF_HOLD_HP] = "HP",
                                      [KF_HOLD_UV] = "UV",
                                      [KF_HOLD_TP] = "TP",
                                      [CHAPMAN_JOUGUET] = "CJ"};
  int index = KF_HOLD_HP;
  if (!kf_read_choice(c->root, "hold", KF_NAMES(holds), &index, error))
    return false;
  if (index == CHAPMAN_JOUGUET)
    found->wave = KF_DETONATION;
  else
    found->hold = (kf_hold)index;
  return true;
}

static bool read_shock(kf_arena *arena, const kf_case *c, kf_equilibria *found,
                       kf_error *error) {
  static const char *const keys[] = {"incident", "reflected", "speed"};
  static const char *const compositions[] = {
      [KF_FROZEN] = "frozen", [KF_EQUILIBRATED] = "equilibrium"};
  kf_node *shock = kf_get(c->root, "shock");
  const kf_node *speed = NULL;
  if (kf_get(c->root, "hold"))
    return kf_refuse(error, kf_get(c->root, "hold")->place,
                     "a case takes hold or shock, but not both");
  if (!kf_check_keys(shock, "shock", KF_NAMES(keys), error) ||
      !kf_require(shock, "speed", &speed, error) ||
      !kf_read_range(arena, kf_get(shock, "speed"), KF_OF_SPEED, "speed", false,
                     &found->shock_speeds, error))
    return false;
  int index = KF_FROZEN; /* and the reflected shock's default is the other's */
  for (int i = 0; i < 2; i++) {
    if (!kf_read_choice(shock, keys[i], KF_NAMES(compositions), &index, error))
      return false;
    found->behind[i] = (kf_shocked_gas)index;
  }
  found->wave = KF_SHOCKS;
  found->state_count = 2;
  found->count *= (size_t)found->shock_speeds.count;
  return found->count <= 10000000 ||
         kf_refuse(error, speed->place,
                   "the case has %zu points, and may have at most 1e7",
                   found->count);
}

bool kf_read_equilibrium_case(kf_arena *arena, const kf_arguments *arguments,
                              kf_case *c, kf_equilibria *found,
                              kf_error *error) {
  if (!kf_read_case(arena, arguments, KF_IN_EQUILIBRIUM, c, error))
    return false;
  *found = (kf_equilibria){.count = c->grid.count, .state_count = 1};
  return (kf_get(c->root, "shock") ? read_shock(arena, c, found, error)
                                   : read_hold(c, found, error)) &&
         kf_read_threads(arena, arguments, c->root, &found->threads, error);
}

/* Points that the threads share. Progress is reported between batches, and
 * messages are kept there, since only one thread may use the arena. */
typedef struct batch {
  const kf_case *c;
  kf_equilibria *found;
  size_t first, end;
  kf_error *errors; /* of each point */
} batch;

typedef struct worker {
  batch *batch;
  kf_equilibrium *equilibrium;
  double *y;
} worker;

static kf_status find_state(const worker *w, int state, double *speed,
                            kf_error *error) {
  const kf_equilibria *found = w->batch->found;
  if (found->wave == KF_NO_WAVE)
    return kf_equilibrate(w->equilibrium, found->hold, w->y, error);
  if (found->wave == KF_DETONATION)
    return kf_chapman_jouguet(w->equilibrium, w->y, speed, error);
  return (state == 0 ? kf_incident_shock : kf_reflected_shock)(
      w->equilibrium, found->behind[state], *speed, w->y, speed, error);
}

static void solve_point(const worker *w, size_t point, kf_error *error) {
  const kf_case *c = w->batch->c;
  const kf_equilibria *found = w->batch->found;
  const kf_conditions at = kf_state_at_point(c, point % c->grid.count, w->y);
  double *start = kf_start_of_point(found, point);
  kf_fill_with_nan(start, found->columns);
  start[KF_START_T] = at.T;
  start[KF_START_P] = at.P;
  if (c->grid.by_phi)
    start[KF_START_PHI] = at.phi;
  if (found->wave == KF_SHOCKS)
    start[KF_START_SPEED] = found->shock_speeds.items[point / c->grid.count];
  double speed = start[KF_START_SPEED];
  error->status = KF_OK;
  for (int state = 0; state < found->state_count &&
                      find_state(w, state, &speed, error) == KF_OK;
       state++) {
    double *end = kf_end_of_point(found, point, state);
    end[KF_END_SPEED] = speed;
    end[KF_END_DENSITY] = kf_density_of(c->model, w->y);
    kf_describe_state(c->model, w->y, KF_BY_MOLES, end + KF_END_T);
    if (found->wave == KF_NO_WAVE && found->hold != KF_HOLD_UV)
      end[KF_END_P] = at.P; /* without the round-off of a sum */
  }
}

static void work(void *workers, int thread, size_t task) {
  const worker *w = (worker *)workers + thread;
  solve_point(w, w->batch->first + task, &w->batch->errors[task]);
}

static bool extrapolates(const batch *b, size_t point) {
  bool far = kf_model_extrapolates(
      b->c->model, kf_start_of_point(b->found, point)[KF_START_T]);
  for (int state = 0; state < b->found->state_count; state++)
    far |= kf_model_extrapolates(
        b->c->model, kf_end_of_point(b->found, point, state)[KF_END_T]);
  return far;
}

static void note_outcomes(kf_arena *arena, const batch *b) {
  for (size_t point = b->first; point < b->end; point++) {
    const kf_error *error = &b->errors[point - b->first];
    const bool failed = error->status != KF_OK;
    b->found->outcomes[point] =
        failed ? kf_copy_text(arena, error->message) : "ok";
    b->found->failures += failed;
    b->found->extrapolated += !failed && extrapolates(b, point);
  }
}

static void free_equilibrium(void *equilibrium) {
  kf_equilibrium_free(equilibrium);
}

static bool make_worker(kf_arena *arena, batch *b, worker *w, kf_error *error) {
  w->batch = b;
  w->y = KF_NEW(arena, double, b->c->species.count + 1);
  if (kf_equilibrium_create(b->c->model, b->c->mechanism, &w->equilibrium,
                            error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_equilibrium, w->equilibrium);
  return true;
}

static size_t lesser(size_t a, size_t b) { return a < b ? a : b; }

bool kf_find_equilibria(kf_arena *arena, const kf_case *c, kf_equilibria *found,
                        kf_error *error) {
  const size_t count = found->count;
  const int threads = (int)lesser((size_t)found->threads, count);
  const size_t batch_size = lesser(128 * (size_t)threads, count);
  batch b = {c, found, .errors = KF_NEW(arena, kf_error, batch_size)};
  worker *workers = KF_NEW(arena, worker, threads);
  for (int i = 0; i < threads; i++)
    if (!make_worker(arena, &b, &workers[i], error))
      return false;
  found->columns =
      KF_START_COLUMNS + found->state_count * (KF_END_X + c->species.count);
  found->rows = KF_NEW(arena, double, count *(size_t)found->columns);
  found->outcomes = KF_NEW(arena, const char *, count);
  for (; b.first < count; b.first = b.end) {
    b.end = lesser(b.first + batch_size, count);
    kf_share_tasks(b.end - b.first, threads, work, workers);
    note_outcomes(arena, &b);
    if (found->progress && found->progress(found->data, b.end))
      return kf_fail(error, KF_INTERRUPTED, "the call was interrupted");
  }
  return true;
}
