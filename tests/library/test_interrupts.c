/* A host interrupts each kind of call, early and late in its work. The argument
 * is the solver's type. */
#include "check.h"

#include <limits.h>
#include <pthread.h>

enum { CELLS = 24, MOST_RESULTS = 64, PLACES = 6 };

static const char *type;

typedef struct host {
  long polls, patience;
  pthread_t thread;
  bool polled_elsewhere;
} host;

static int interrupt(void *data) {
  host *h = data;
  h->polled_elsewhere |= !pthread_equal(h->thread, pthread_self());
  return h->polls++ >= h->patience;
}

static void interrupt_after(kf_solver *solver, long polls, host *h) {
  *h = (host){0, polls, pthread_self(), false};
  kf_solver_set_interrupt(solver, interrupt, h);
}

static void fill_cells(double y[CELLS][SIZE]) {
  for (int cell = 0; cell < CELLS; cell++)
    hydrogen_mixture(1100 + 20 * cell, y[cell]);
}

static kf_status advance(kf_solver *solver, double y[CELLS][SIZE], int *status,
                         const unsigned char *mask) {
  kf_cells cells = cells_of(y[0], CELLS);
  cells.status = status;
  cells.mask = mask;
  return kf_solver_advance(solver, &cells, 2e-5, NULL);
}

/* Returns how many cells the interrupted call advanced. */
static int check_cells_after(kf_solver *solver, long polls,
                             double whole[CELLS][SIZE], bool joined) {
  double start[CELLS][SIZE], y[CELLS][SIZE];
  unsigned char left[CELLS];
  int status[CELLS] = {0};
  int advanced = 0;
  host h;
  fill_cells(start);
  fill_cells(y);
  interrupt_after(solver, polls, &h);
  const kf_status outcome = advance(solver, y, status, NULL);
  assert_int_equal(outcome, h.polls > polls ? KF_INTERRUPTED : KF_OK);
  assert_true(h.polls <= polls + 1 && !h.polled_elsewhere);
  for (int cell = 0; cell < CELLS; cell++) {
    left[cell] = status[cell] == KF_CELL_INTERRUPTED;
    advanced += status[cell] == KF_CELL_OK;
    assert_memory_equal(y[cell], (left[cell] ? start : whole)[cell], sizeof *y);
  }
  interrupt_after(solver, LONG_MAX, &h);
  assert_int_equal(advance(solver, y, status, left), KF_OK);
  for (int cell = 0; cell < CELLS; cell++) {
    assert_int_equal(status[cell], KF_CELL_OK);
    if (!joined) /* or its result depends on which others are left */
      assert_memory_equal(y[cell], whole[cell], sizeof *y);
  }
  return advanced;
}

static void check_cells(const char *key, const char *value) {
  const kf_model *model = load("h2.yaml", NULL);
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_VOLUME, SETTINGS("type", type, key, value));
  const bool joined = !strcmp(key, "join-cells");
  double whole[CELLS][SIZE];
  host h;
  fill_cells(whole);
  interrupt_after(solver, LONG_MAX, &h);
  assert_int_equal(advance(solver, whole, NULL, NULL), KF_OK);
  const long polls = h.polls;
  bool partly = false;
  for (long place = 0; place < PLACES; place++) {
    const int advanced =
        check_cells_after(solver, polls * place / PLACES, whole, joined);
    partly |= advanced > 0 && advanced < CELLS;
  }
  /* With threads, when the caller's is polled is a matter of chance. */
  assert_true(partly || !strcmp(key, "threads"));
  kf_solver_free(solver);
  kf_model_free(model);
}

static void each_cell_is_advanced_or_untouched(void **state) {
  (void)state;
  check_cells("rtol", "1e-4");
  check_cells("rtol", "1e-3"); /* at which auto uses single precision */
  if (strcmp(type, "petsc") != 0)
    check_cells("threads", MANY_THREADS);
  if (strcmp(type, "auto") != 0)
    check_cells("join-cells", "on");
}

/* Each leaves its answers in `results`, which start as zeros. */
typedef kf_status study(kf_solver *solver, double *results);

static kf_status run(kf_solver *solver, double *results) {
  double start[SIZE];
  int ignition = KF_NO_IGNITION;
  const kf_run asked = {sizeof asked, .end = 1.2e-4, .rise = 5,
                        .delay = results + SIZE, .ignition = &ignition};
  hydrogen_mixture(1100, start);
  hydrogen_mixture(1100, results);
  const kf_status status = kf_solver_integrate(solver, results, &asked, NULL);
  if (status != KF_OK)
    assert_memory_equal(results, start, sizeof start);
  return status;
}

static kf_status sweep(kf_solver *solver, double *results) {
  enum { POINTS = 3 };
  double y[CELLS][SIZE];
  int status[POINTS] = {0};
  int ignitions[POINTS] = {0};
  const kf_run asked = {sizeof asked, .end = 1e-3, .rise = 5};
  const kf_sweep points = {sizeof points, POINTS, y[0],
                           results,       status, .ignitions = ignitions};
  fill_cells(y);
  const kf_status outcome = kf_solver_sweep(solver, &asked, &points, NULL);
  for (int i = 0; i < POINTS; i++)
    assert_true(status[i] == KF_CELL_OK ? ignitions[i] == KF_IGNITED
                                        : status[i] == KF_CELL_INTERRUPTED);
  return outcome;
}

static kf_status sensitivity(kf_solver *solver, kf_sensitivity_method method,
                             double *results) {
  double y[SIZE];
  const kf_run asked = {sizeof asked, .end = 1e-3, .rise = 400};
  hydrogen_mixture(1100, y);
  return kf_solver_sensitivity(solver, y, &asked, method, results, NULL);
}

static kf_status adjoint(kf_solver *solver, double *results) {
  return sensitivity(solver, KF_ADJOINT, results);
}

static kf_status forward(kf_solver *solver, double *results) {
  return sensitivity(solver, KF_FORWARD, results);
}

static kf_status steady(kf_solver *solver, double *results) {
  const double time = 1e-6;
  double feed[SIZE];
  const kf_steady asked = {sizeof asked, feed, &time, 1, .blow_out = results};
  hydrogen_mixture(300, feed);
  return kf_solver_steady(solver, &asked, NULL);
}

static void check_study(study *solve, kf_reactor_kind kind) {
  const kf_model *model = load("h2.yaml", NULL);
  kf_solver *solver =
      solver_of(model, kind, SETTINGS("type", type, "rtol", "1e-4"));
  double whole[MOST_RESULTS] = {0};
  host h;
  interrupt_after(solver, LONG_MAX, &h);
  assert_int_equal(solve(solver, whole), KF_OK);
  const long last = h.polls - 1;
  for (long place = 0; place <= PLACES; place++) {
    double results[MOST_RESULTS] = {0};
    interrupt_after(solver, last * place / PLACES, &h);
    assert_int_equal(solve(solver, results), KF_INTERRUPTED);
  }
  double again[MOST_RESULTS] = {0};
  kf_solver_set_interrupt(solver, NULL, NULL);
  assert_int_equal(solve(solver, again), KF_OK);
  assert_memory_equal(again, whole, sizeof whole);
  kf_solver_free(solver);
  kf_model_free(model);
}

static void each_study_stops_and_can_be_repeated(void **state) {
  (void)state;
  check_study(run, KF_CONSTANT_VOLUME);
  check_study(sweep, KF_CONSTANT_VOLUME);
  if (!strcmp(type, "cvodes")) {
    check_study(adjoint, KF_CONSTANT_VOLUME);
    check_study(forward, KF_CONSTANT_VOLUME);
  }
  if (!strcmp(type, "petsc"))
    check_study(steady, KF_STIRRED);
}

int main(int count, char **arguments) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_cell_is_advanced_or_untouched),
      cmocka_unit_test(each_study_stops_and_can_be_repeated)};
  type = count > 1 ? arguments[1] : "auto";
  return cmocka_run_group_tests(tests, NULL, NULL);
}
