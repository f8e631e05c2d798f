/* Which of a host's cells kf_solver_save_sample saves.
 *
 * Usage: test_cell_sample [KINFORGE], where that program replays a sample. */
#include "check.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_ROWS = 200, FEW = 30, TEXT = 400 * MOST_ROWS };

static const double dt = 1e-6;
static char path[] = "sample-XXXXXX";
static char *program;
static kf_solver *solver;

typedef struct table {
  char text[TEXT];
  int rows;
  double firsts[MOST_ROWS]; /* in a sample, the first column numbers the cell */
} table;

static void read_table(const char *name, table *t) {
  FILE *file = fopen(name, "r");
  *t = (table){.rows = 0};
  assert_non_null(file);
  assert_in_range(fread(t->text, 1, TEXT, file), 1, TEXT - 1);
  fclose(file);
  for (char *end = strchr(t->text, '\n'); end[1]; end = strchr(end + 1, '\n')) {
    assert_true(t->rows < MOST_ROWS);
    t->firsts[t->rows++] = strtod(end + 1, NULL);
  }
}

static void sample(const kf_cells *cells, size_t count, table *t) {
  assert_done(kf_solver_save_sample, solver, cells, dt, count, path);
  read_table(path, t);
  for (int i = 1; i < t->rows; i++)
    assert_true(t->firsts[i - 1] < t->firsts[i]);
}

/* They come in threes that are alike. */
static kf_cells few_cells(double y[FEW][SIZE]) {
  for (int cell = 0; cell < FEW; cell++)
    hydrogen_mixture(1000 + 100 * (cell % (FEW / 3)), y[cell]);
  return cells_of(y[0], FEW);
}

static void a_sample_has_count_cells_or_all_that_there_are(void **state) {
  (void)state;
  const size_t counts[] = {0, 1, 7, 10, 29, FEW, 31, SIZE_MAX};
  double y[FEW][SIZE];
  kf_cells cells = few_cells(y);
  table t;
  for (int i = 0; i < COUNT(counts); i++) {
    sample(&cells, counts[i], &t);
    assert_int_equal(t.rows, counts[i] < FEW ? counts[i] : FEW);
  }
  cells.count = 0;
  sample(&cells, 10, &t);
  assert_int_equal(t.rows, 0);
}

static void masked_and_unphysical_cells_are_left_out(void **state) {
  (void)state;
  const unsigned char mask[FEW] = {1, 0, 1, 1, 1, 0, 1, 1};
  const double expected[] = {0, 6, 7};
  double y[FEW][SIZE];
  kf_cells cells = few_cells(y);
  table t;
  cells.mask = mask;
  y[2][0] = -5;
  y[3][1 + OH] = NAN;
  y[4][1 + O2] = -1;
  sample(&cells, FEW, &t);
  assert_int_equal(t.rows, COUNT(expected));
  assert_memory_equal(t.firsts, expected, sizeof expected);
}

/* Ten temperatures, and one other pressure and one other phi at the first. */
static void each_kind_of_cell_comes_before_a_second_of_any(void **state) {
  (void)state;
  double y[FEW][SIZE];
  const kf_cells cells = few_cells(y);
  int taken[FEW / 3] = {0};
  table t;
  for (int i = 1; i < SIZE; i++)
    y[10][i] *= 2;
  y[20][1 + AR] += y[20][1 + H2] / 2;
  y[20][1 + H2] /= 2;
  sample(&cells, 12, &t);
  for (int i = 0; i < t.rows; i++)
    taken[(int)t.firsts[i] % COUNT(taken)]++;
  for (int i = 0; i < COUNT(taken); i++)
    assert_int_equal(taken[i], i ? 1 : 3);
}

/* Of 100 cells drawn by chance, 1 sample in 50 would have any of the flame. */
static void a_thin_flame_gets_its_share(void **state) {
  (void)state;
  enum { CELLS = 100000, FIRST = 60000, THICKNESS = 20 };
  double(*y)[SIZE] = malloc(CELLS * sizeof *y);
  int in_zone[3] = {0};
  table t;
  assert_non_null(y);
  for (int cell = 0; cell < CELLS; cell++) {
    const double burnt = fmin(fmax(cell - FIRST + 1, 0) / (THICKNESS + 1), 1);
    double *C = y[cell] + 1;
    hydrogen_mixture(300 + 2100 * burnt, y[cell]);
    C[H2O] = burnt * C[H2];
    C[H2] *= 1 - burnt;
    C[O2] *= 1 - burnt;
  }
  const kf_cells cells = cells_of(y[0], CELLS);
  sample(&cells, 100, &t);
  free(y);
  for (int i = 0; i < t.rows; i++)
    in_zone[(t.firsts[i] >= FIRST) + (t.firsts[i] >= FIRST + THICKNESS)]++;
  assert_int_equal(in_zone[0], 40);
  assert_int_equal(in_zone[1], THICKNESS);
  assert_int_equal(in_zone[2], 40);
}

/* The hardest form: T must be found from the energy, and the rest from P. */
typedef struct host {
  double Y[FEW][SPECIES], T[FEW], u[FEW], P[FEW], step[FEW], cost[FEW];
  int status[FEW], remedies[FEW];
} host;

static kf_cells fill_host(host *h) {
  const kf_model *model = kf_solver_model(solver);
  double y[FEW][SIZE];
  few_cells(y);
  memset(h, 0, sizeof *h);
  for (int cell = 0; cell < FEW; cell++) {
    for (int i = 0; i < SPECIES; i++)
      h->Y[cell][i] = y[cell][1 + i] * kf_model_molar_masses(model)[i] /
                      property_of(model, y[cell], KF_DENSITY);
    h->T[cell] = 500;
    h->u[cell] = property_of(model, y[cell], KF_INTERNAL_ENERGY);
    h->P[cell] = 1e5;
    h->status[cell] = h->remedies[cell] = -7;
  }
  return (kf_cells){
      sizeof(kf_cells),    .count = FEW,           .basis = KF_MASS_FRACTIONS,
      .species = h->Y[0],  .temperature = h->T,    .energy = h->u,
      .pressure = h->P,    .step = h->step,        .cost = h->cost,
      .status = h->status, .remedies = h->remedies};
}

static void a_sample_repeats_and_changes_no_array(void **state) {
  (void)state;
  host h;
  host before;
  table first;
  table second;
  const kf_cells cells = fill_host(&h);
  fill_host(&before);
  sample(&cells, 15, &first);
  sample(&cells, 15, &second);
  assert_int_equal(first.rows, 15);
  assert_string_equal(first.text, second.text);
  assert_memory_equal(&h, &before, sizeof h);
}

static void the_command_advances_a_sample_as_the_host_does(void **state) {
  (void)state;
  char output[sizeof path + 4];
  char *words[] = {program, "advance", "h2.yaml", path, "-o", output, NULL};
  host h;
  table saved;
  table advanced;
  pid_t child = 0;
  int status = -1;
  if (!program)
    skip();
  const kf_cells cells = fill_host(&h);
  snprintf(output, sizeof output, "%s.csv", path);
  sample(&cells, 12, &saved);
  assert_int_equal(posix_spawn(&child, program, NULL, NULL, words, environ), 0);
  assert_int_equal(waitpid(child, &status, 0), child);
  assert_int_equal(status, 0);
  read_table(output, &advanced);
  unlink(output);
  assert_done(kf_solver_advance, solver, &cells, dt);
  assert_int_equal(advanced.rows, 12);
  assert_memory_equal(advanced.text, "T,", 2);
  for (int i = 0; i < advanced.rows; i++)
    assert_close(advanced.firsts[i], h.T[(int)saved.firsts[i]], 1e-12);
}

static void a_bad_path_is_refused(void **state) {
  (void)state;
  double y[FEW][SIZE];
  const kf_cells cells = few_cells(y);
  assert_int_equal(kf_solver_save_sample(solver, &cells, dt, 1, NULL, NULL),
                   KF_BAD_INPUT);
  assert_int_equal(
      kf_solver_save_sample(solver, &cells, dt, 1, "absent/sample.csv", NULL),
      KF_WRITE_FAILED);
}

int main(int count, char **words) {
  const kf_model *model = NULL;
  if (kf_model_load("h2.yaml", &model, NULL) != KF_OK ||
      kf_solver_create(model, KF_CONSTANT_VOLUME, NULL, &solver, NULL) != KF_OK)
    return 1;
  program = count > 1 ? words[1] : NULL;
  close(mkstemp(path));
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_sample_has_count_cells_or_all_that_there_are),
      cmocka_unit_test(masked_and_unphysical_cells_are_left_out),
      cmocka_unit_test(each_kind_of_cell_comes_before_a_second_of_any),
      cmocka_unit_test(a_thin_flame_gets_its_share),
      cmocka_unit_test(a_sample_repeats_and_changes_no_array),
      cmocka_unit_test(the_command_advances_a_sample_as_the_host_does),
      cmocka_unit_test(a_bad_path_is_refused)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  unlink(path);
  kf_solver_free(solver);
  kf_model_free(model);
  return failures;
}
