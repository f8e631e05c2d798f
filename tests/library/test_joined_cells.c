/* `join-cells` against a native solver. Usage: test_joined_cells TYPE */
#include "check.h"

/* It fills no width of lanes exactly, and spans several threads' claims. */
enum { CELLS = 37 };

static const char *type;
static const kf_model *model;

typedef struct field {
  double y[CELLS][SIZE], forcing[CELLS][SIZE], heating[CELLS];
  double dt[CELLS], step[CELLS], cost[CELLS];
  unsigned char mask[CELLS];
  int status[CELLS], remedies[CELLS];
} field;

/* Cells with their own dt, of which some are forced, masked or have a dt of 0.
 */
static field varied_field(void) {
  field f = {.y = {{0}}};
  for (int c = 0; c < CELLS; c++) {
    hydrogen_mixture(900 + 25 * c, f.y[c]);
    f.dt[c] = c == 9 ? 0 : 2e-6 * (1 + c % 5);
    f.mask[c] = c % 7 != 3;
    f.forcing[c][1 + H] = c % 3 ? 0 : 0.1;
    f.heating[c] = c % 4 ? 0 : 1e9;
  }
  return f;
}

static kf_status advance(field *f, kf_reactor_kind kind,
                         const char *const *settings) {
  kf_solver *solver = solver_of(model, kind, settings);
  kf_cells cells = cells_of(f->y[0], CELLS);
  cells.species_forcing = &f->forcing[0][1];
  cells.energy_forcing = f->heating;
  cells.dt = f->dt;
  cells.step = f->step;
  cells.cost = f->cost;
  cells.mask = f->mask;
  cells.status = f->status;
  cells.remedies = f->remedies;
  const kf_status status = kf_solver_advance(solver, &cells, 0, NULL);
  kf_solver_free(solver);
  return status;
}

#define JOINED(...) SETTINGS("type", type, "join-cells", "true", __VA_ARGS__)

static void assert_agree(const field *f, const field *exact, double tolerance) {
  for (int c = 0; c < CELLS; c++)
    for (int i = 0; exact->status[c] == KF_CELL_OK && i < SIZE; i++)
      assert_within(f->y[c][i], exact->y[c][i],
                    tolerance * (fabs(exact->y[c][i]) + 1e-8));
}

/* The second call starts from the steps and costs of the first. */
static void joined_cells_keep_their_own_dt_and_forcing(void **state) {
  (void)state;
  for (kf_reactor_kind kind = 0; kind <= KF_ISOTHERMAL; kind++) {
    field f = varied_field(), exact = f;
    for (int call = 0; call < 2; call++) {
      assert_int_equal(advance(&f, kind, JOINED("rtol", "1e-7")), KF_OK);
      assert_int_equal(advance(&exact, kind, SETTINGS("rtol", "1e-10")), KF_OK);
      assert_agree(&f, &exact, 3e-4);
    }
  }
}

/* A cell that had to be integrated again alone would have a cost of its own. */
static void neighbours_share_their_steps(void **state) {
  (void)state;
  for (kf_reactor_kind kind = 0; kind <= KF_ISOTHERMAL; kind++) {
    field f = varied_field();
    memset(f.mask, 1, sizeof f.mask);
    f.dt[9] = 1e-6;
    field alone = f;
    advance(&f, kind, JOINED("rtol", "1e-5"));
    advance(&alone, kind,
            SETTINGS("type", type, "join-cells", "false", "rtol", "1e-5"));
    for (int c = 0; c + 1 < CELLS; c += 2)
      assert_true(f.cost[c] == f.cost[c + 1]);
    assert_true(alone.cost[CELLS - 3] != alone.cost[CELLS - 2]);
  }
}

static void threads_change_no_bit(void **state) {
  (void)state;
  if (!strcmp(type, "petsc"))
    skip();
  field f = varied_field(), threaded = f;
  advance(&f, KF_CONSTANT_VOLUME, JOINED("threads", "1"));
  advance(&threaded, KF_CONSTANT_VOLUME, JOINED("threads", MANY_THREADS));
  assert_memory_equal(f.y, threaded.y, sizeof f.y);
}

/* One cell is refused at once, one is cooled below 0 K, and one runs out of
 * steps in its ignition. An undershoot in a fourth grows, so needs a retry. */
static void a_bad_cell_fails_alone(void **state) {
  (void)state;
  field f = varied_field();
  for (int c = 0; c < CELLS; c++)
    f.dt[c] *= 1e-3;
  f.y[1][0] = NAN;
  f.heating[6] = -1e16;
  f.dt[21] = 1;
  hydrogen_mixture(1000, f.y[29]);
  f.y[29][1 + H] = -1e-6;
  f.dt[29] = 1e-5;
  const field input = f;
  field alone = f;
  assert_int_equal(advance(&f, KF_CONSTANT_VOLUME,
                           JOINED("rtol", "1e-4", "max-steps", "55")),
                   KF_CELLS_FAILED);
  advance(&alone, KF_CONSTANT_VOLUME,
          SETTINGS("type", type, "rtol", "1e-4", "max-steps", "55"));
  assert_int_equal(f.status[21], KF_CELL_TOO_MANY_STEPS);
  assert_true(f.remedies[29] & KF_CELL_RETRIED);
  assert_memory_equal(f.status, alone.status, sizeof f.status);
  assert_agree(&f, &alone, 1e-2);
  for (int c = 0; c < CELLS; c++) {
    const bool is_bad = c == 1 || c == 6 || c == 21;
    assert_int_equal(f.status[c] != KF_CELL_OK, is_bad);
    if (is_bad)
      assert_memory_equal(f.y[c], input.y[c], sizeof f.y[c]);
  }
}

static void assert_refused(const char *const *settings, const char *words) {
  kf_config *config = config_of(settings);
  kf_solver *solver = NULL;
  kf_error error;
  assert_int_equal(
      kf_solver_create(model, KF_CONSTANT_VOLUME, config, &solver, &error),
      KF_BAD_INPUT);
  assert_non_null(strstr(error.message, words));
  kf_config_free(config);
}

static void settings_that_cannot_join_are_refused(void **state) {
  (void)state;
  assert_refused(SETTINGS("join-cells", "true"), "always use vector lanes");
  assert_refused(JOINED("linear-solver", "dense"), "linear-solver: sparse");
  if (!strcmp(type, "petsc"))
    assert_refused(JOINED("petsc-options", "-pc_type lu"), "only the sparse");
}

int main(int count, char **words) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(joined_cells_keep_their_own_dt_and_forcing),
      cmocka_unit_test(neighbours_share_their_steps),
      cmocka_unit_test(threads_change_no_bit),
      cmocka_unit_test(a_bad_cell_fails_alone),
      cmocka_unit_test(settings_that_cannot_join_are_refused)};
  type = count > 1 ? words[1] : "cvodes";
  model = load("h2.yaml", NULL);
  const int failed = cmocka_run_group_tests(tests, NULL, NULL);
  kf_model_free(model);
  return failed;
}
