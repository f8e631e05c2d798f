/* Host threads, each with solvers of its own, on shared models. The arguments
 * are the types of solver. */
#include "tests/library/check.h"

#include "rate_laws.h"

#include <pthread.h>

enum { THREADS = 4, CELLS = 3, MOST_TYPES = 4, MOST_REACTIONS = 64 };
enum { OPENINGS = 20 };

typedef struct answers {
  double cells[CELLS][SIZE], sources[CELLS][SIZE], end[SIZE], delays[CELLS + 1];
  double derivatives[MOST_REACTIONS];
} answers;

/* cmocka's assertions belong to the main thread, so these only keep a record.
 */
typedef struct record {
  answers answers[MOST_TYPES][3];
  uint64_t texts;
  kf_error error;
} record;

typedef struct host {
  int index;
  pthread_barrier_t *start;
  record record;
} host;

static char **types;
static int type_count;
static kf_mechanism *shared_mechanism;
static const kf_model *shared_model;

static bool solve(const kf_model *model, const kf_config *config, double T,
                  bool with_derivatives, answers *a, kf_error *error) {
  double costs[CELLS] = {3, 1, 2};
  kf_cells cells = cells_of(a->cells[0], CELLS);
  const kf_run run = {sizeof run, .end = 1e-4, .rise = 100,
                      .delay = &a->delays[CELLS]};
  const kf_sweep sweep = {sizeof sweep, CELLS, a->cells[0], a->delays};
  kf_solver *solver = NULL;
  kf_reactor *reactor = NULL;
  cells.cost = costs;
  hydrogen_mixture(T, a->end);
  for (int cell = 0; cell < CELLS; cell++)
    hydrogen_mixture(T + cell, a->cells[cell]);
  const bool done =
      !kf_solver_create(model, KF_CONSTANT_VOLUME, config, &solver, error) &&
      !kf_solver_advance(solver, &cells, 1e-6, error) &&
      !kf_solver_properties(solver, &cells, NULL, error) &&
      !kf_solver_sweep(solver, &run, &sweep, error) &&
      !(with_derivatives &&
        kf_solver_sensitivity(solver, a->end, &run, KF_ADJOINT, a->derivatives,
                              error)) &&
      !kf_solver_integrate(solver, a->end, &run, error) &&
      !kf_reactor_create(model, KF_CONSTANT_PRESSURE, &reactor, error) &&
      !kf_reactor_source_cells(reactor, CELLS, a->cells[0], a->sources[0]);
  kf_reactor_free(reactor);
  kf_solver_free(solver);
  return done;
}

static bool convert(const kf_mechanism *mechanism, record *r) {
  char *text = NULL;
  if (kf_mechanism_convert(mechanism, &text, &r->error))
    return false;
  for (const char *c = text; *c; c++)
    r->texts = 31 * r->texts + (unsigned char)*c;
  free(text);
  return true;
}

static bool read_and_write(record *r) {
  const kf_read_options options = {sizeof options, .thermo_file = DATA_FOLDER
                                                   "/chemkin/therm.dat"};
  kf_mechanism *own = NULL;
  const bool done =
      !kf_mechanism_read(DATA_FOLDER "/chemkin/chem.inp", &options, &own,
                         &r->error) &&
      convert(own, r) && convert(shared_mechanism, r) &&
      !kf_mechanism_generate(shared_mechanism, "threads", NULL, &r->error);
  kf_mechanism_free(own);
  return done;
}

/* The last thread to close the library frees what the first one loaded. */
static bool open_and_close(record *r) {
  for (int i = 0; i < OPENINGS; i++) {
    const kf_model *model = NULL;
    if (kf_model_open(MODEL_LIBRARY, &model, &r->error))
      return false;
    kf_model_free(model);
  }
  return true;
}

static void *work(void *data) {
  host *h = data;
  record *r = &h->record;
  const kf_model *models[] = {shared_model, rate_laws_model(), NULL};
  kf_config *config = NULL;
  if (h->start)
    pthread_barrier_wait(h->start);
  bool done =
      open_and_close(r) &&
      !kf_config_read(INPUT_FOLDER "/solver.yaml", &config, &r->error) &&
      !kf_model_load("h2.yaml", &models[2], &r->error) && read_and_write(r);
  for (int t = 0; t < type_count; t++)
    for (int m = 0; done && m < COUNT(models); m++)
      done = !kf_config_set(config, "type", types[t], &r->error) &&
             solve(models[m], config, 1400 + 50 * h->index,
                   m == 0 && !strcmp(types[t], "cvodes"), &r->answers[t][m],
                   &r->error);
  kf_config_free(config);
  kf_model_free(models[2]);
  return done ? h : NULL;
}

/* The threads go first, so that they also race to load each solver's library.
 */
static void threads_get_the_bits_of_a_serial_run(void **state) {
  (void)state;
  static host together[THREADS], alone[THREADS];
  pthread_t threads[THREADS];
  void *finished[THREADS];
  pthread_barrier_t start;
  assert_done(kf_mechanism_read, "h2.yaml", NULL, &shared_mechanism);
  assert_done(kf_mechanism_model, shared_mechanism, NULL, &shared_model);
  pthread_barrier_init(&start, NULL, THREADS);
  for (int i = 0; i < THREADS; i++) {
    together[i].index = alone[i].index = i;
    together[i].start = &start;
    assert_int_equal(pthread_create(&threads[i], NULL, work, &together[i]), 0);
  }
  for (int i = 0; i < THREADS; i++)
    pthread_join(threads[i], &finished[i]);
  pthread_barrier_destroy(&start);
  for (int i = 0; i < THREADS; i++) {
    if (!finished[i])
      fail_msg("thread %d: %s", i, together[i].record.error.message);
    assert_true(together[i].record.answers[0][0].delays[0] > 0);
#ifndef __SANITIZE_THREAD__ /* one thread has no races, and would be slow */
    assert_non_null(work(&alone[i]));
    assert_memory_equal(&together[i].record, &alone[i].record, sizeof(record));
#endif
  }
  kf_model_free(shared_model);
  kf_mechanism_free(shared_mechanism);
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(threads_get_the_bits_of_a_serial_run)};
  types = words + 1;
  type_count = count - 1;
  return type_count <= MOST_TYPES ? cmocka_run_group_tests(tests, NULL, NULL)
                                  : 2;
}
