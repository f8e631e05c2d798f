/* Vector lanes of every width, with every rate law, against one lane. */
#include "check.h"

#include "kernels/reactor/descriptor.h"
#include "rate_laws.h"

enum { CELLS = 41 };

static const double dt = 1e-6;

/* From cold enough for the slow path of 1/Kc to hot, across the thermo's
 * midpoint and PLOG's nodes, so that neighbours take different branches. */
static void draw_cells(double y[CELLS][SIZE]) {
  uint64_t seed = 4;
  for (int c = 0; c < CELLS; c++) {
    y[c][0] = c % 8 ? 500 + 2000 * uniform(&seed) : 65;
    const double total = 1e-4 * pow(1e3, uniform(&seed));
    for (int i = 0; i < SPECIES; i++)
      y[c][1 + i] = total * uniform(&seed) *
                    (i >= AR ? 1
                     : c % 8 ? 0.01
                             : 1e-8);
  }
}

static void check_against_one_lane(const kf_model *model) {
  for (kf_reactor_kind kind = 0; kind <= KF_ISOTHERMAL; kind++) {
    double y[CELLS][SIZE];
    double alone[CELLS][SIZE];
    draw_cells(y);
    draw_cells(alone);
    kf_solver *solver =
        solver_of(model, kind, SETTINGS("type", "rodas4", "rtol", "1e-7"));
    const kf_cells cells = cells_of((double *)y, CELLS);
    const kf_run run = {sizeof run, .end = dt};
    assert_done(kf_solver_advance, solver, &cells, dt);
    for (int c = 0; c < CELLS; c++) {
      assert_done(kf_solver_integrate, solver, alone[c], &run);
      for (int i = 0; i < SIZE; i++)
        assert_within(y[c][i], alone[c][i],
                      1e-8 * (fabs(alone[c][i]) + 1e-6 * y[c][1 + AR]));
    }
    kf_solver_free(solver);
  }
}

static void check_sources(const kf_model *model) {
  double y[CELLS][SIZE];
  double together[CELLS][SIZE];
  draw_cells(y);
  for (kf_reactor_kind kind = 0; kind <= KF_STIRRED; kind++) {
    kf_reactor *reactor = NULL;
    assert_done(kf_reactor_create, model, kind, &reactor);
    kf_reactor_set_trace(reactor, 1e-6);
    kf_reactor_set_forcing(reactor, kind == KF_ISOTHERMAL ? y[1] : NULL);
    assert_int_equal(kf_reactor_source_cells(reactor, CELLS, *y, *together),
                     KF_OK);
    for (int c = 0; c < CELLS; c++) {
      double f[SIZE];
      double largest = 0;
      assert_int_equal(kf_reactor_source_cells(reactor, 1, y[c], f), KF_OK);
      assert_memory_equal(f, together[c], sizeof f);
      assert_int_equal(kf_reactor_source(reactor, y[c], f), KF_OK);
      for (int i = 1; i < SIZE; i++)
        largest = fmax(largest, fabs(f[i]));
      for (int i = 0; i < SIZE; i++)
        assert_within(together[c][i], f[i], 1e-11 * (i ? largest : fabs(f[0])));
    }
    kf_reactor_free(reactor);
  }
}

static void check_independence(const kf_model *model) {
  double alone[CELLS][SIZE];
  draw_cells(alone);
  kf_solver *solver =
      solver_of(model, KF_CONSTANT_PRESSURE, SETTINGS("threads", "1"));
  for (int c = 0; c < CELLS; c++) {
    const kf_cells cell = cells_of(alone[c], 1);
    assert_done(kf_solver_advance, solver, &cell, dt);
  }
  kf_solver_free(solver);

  uint64_t seed = 5;
  for (int round = 0; round < 4; round++) {
    double y[CELLS][SIZE];
    double cost[CELLS];
    for (int c = 0; c < CELLS; c++)
      cost[c] = pow(1e4, uniform(&seed)); /* which shuffles the cells */
    draw_cells(y);
    kf_cells cells = cells_of((double *)y, CELLS);
    cells.cost = cost;
    solver = solver_of(model, KF_CONSTANT_PRESSURE,
                       SETTINGS("threads", round % 2 ? MANY_THREADS : "1"));
    assert_done(kf_solver_advance, solver, &cells, dt);
    assert_memory_equal(y, alone, sizeof y);
    kf_solver_free(solver);
  }
}

static void for_each_model(void (*check)(const kf_model *)) {
  const char *const sets[] = {"scalar", "portable", "avx2", "avx512"};
  for (int i = 0; i < COUNT(sets); i++) {
    const kf_model *model = load(RATE_LAWS_FILE, sets[i]);
    if (!model) {
      print_message("this processor has no %s\n", sets[i]);
      continue;
    }
    assert_int_equal(model->vector->width, 1 << i);
    check(model);
    kf_model_free(model);
  }
  check(rate_laws_model());
}

static void lanes_agree_with_one_lane(void **state) {
  for_each_model(check_against_one_lane);
}

static void neighbours_order_and_threads_change_no_bit(void **state) {
  for_each_model(check_independence);
}

static void sources_of_many_agree_with_those_of_one(void **state) {
  for_each_model(check_sources);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(lanes_agree_with_one_lane),
      cmocka_unit_test(sources_of_many_agree_with_those_of_one),
      cmocka_unit_test(neighbours_order_and_threads_change_no_bit)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
