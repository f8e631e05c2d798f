/* A Kokkos parallel_for over cells gives what C does. */
#include <in_views.hpp>
#include <paper_kokkos.hpp>

#include "queued_cells.hpp"
#include "reference.hpp"
#include "tests/soak/paths.h"

enum { CELLS = 37, SIZE = H2_SIZE };

template <class Model>
static Kokkos::View<typename Model::tables> tables_on_device() {
  Kokkos::View<typename Model::tables> tables("tables");
  Kokkos::deep_copy(tables, Model::host_tables());
  return tables;
}

/* `advance` takes the model, a view of one cell's state, and its workspace. */
template <class Model, class Advance>
static void check_cells(Advance advance, double tolerance) {
  using scalar = typename Model::scalar;
  const Kokkos::View<scalar **, Kokkos::LayoutLeft> y("y", CELLS, SIZE);
  const Kokkos::View<scalar *> block("block", Model::work_size(CELLS));
  const Kokkos::View<int *> outcomes("outcomes", CELLS);
  const auto tables = tables_on_device<Model>();
  const auto mirror = Kokkos::create_mirror_view(y);
  for (int cell = 0; cell < CELLS; cell++)
    for (int i = 0; i < SIZE; i++)
      mirror(cell, i) = (scalar)fresh_cell(cell)[i];
  Kokkos::deep_copy(y, mirror);

  const Model model{};
  Kokkos::parallel_for(
      CELLS, KOKKOS_LAMBDA(int cell) {
        const typename Model::workspace work(block.data(), cell, tables.data());
        outcomes(cell) =
            advance(model, Kokkos::subview(y, cell, Kokkos::ALL), work);
      });

  Kokkos::deep_copy(mirror, y);
  const auto reported =
      Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), outcomes);
  for (int cell = 0; cell < CELLS; cell++) {
    doubles ours(SIZE);
    for (int i = 0; i < SIZE; i++)
      ours[i] = mirror(cell, i);
    assert_int_equal(reported(cell), Model::DONE);
    assert_same_state(ours, advanced_in_c(fresh_cell(cell)), tolerance);
  }
}

struct through_views {
  KOKKOS_FUNCTION int operator()(const in_views &model,
                                 in_views::values<SIZE> y,
                                 const in_views::workspace &work) const {
    return model.advance(model.default_settings(), in_views::CONSTANT_VOLUME, y,
                         reference_dt, work);
  }
};

struct through_pointers {
  template <class View>
  KOKKOS_FUNCTION int operator()(const paper_kokkos &model, const View &y,
                                 const paper_kokkos::workspace &work) const {
    float own[SIZE];
    for (int i = 0; i < SIZE; i++)
      own[i] = y(i);
    const int outcome =
        model.advance(model.default_settings(), paper_kokkos::CONSTANT_VOLUME,
                      own, (float)reference_dt, work);
    for (int i = 0; i < SIZE; i++)
      y(i) = own[i];
    return outcome;
  }
};

static void views_in_double(void **) {
  check_cells<in_views>(through_views(), 1e-6);
}

static void the_papers_configuration(void **) {
  check_cells<paper_kokkos>(through_pointers(), 1e-3);
}

static void the_manuals_example(void **) {
  using h2 = in_views;
  const h2 gas{};
  const auto tables = tables_on_device<h2>();
  const int cells = 1;
  const double dt = reference_dt;
  const h2::settings settings = h2{}.default_settings();
  doubles start = fresh_cell(30);
  const Kokkos::View<double **> states(start.data(), cells, SIZE);
  const Kokkos::View<int *> outcomes("outcomes", cells);
#include "generated-kokkos.inc"
  assert_same_state(start, advanced_in_c(fresh_cell(30)), 1e-6);
}

static void the_manuals_workers_share_a_queue(void **) {
  using h2 = in_views;
  const size_t cells = queued_cells::KINDS;
  const int workers = 3;
  const double dt = reference_dt;
  const h2::settings settings = h2{}.default_settings();
  queued_cells many(cells, queued_cells::BY_CELL, false);
  const Kokkos::View<double **> states(many.y.data(), cells, SIZE);
  const Kokkos::View<int *> outcomes(many.outcomes.data(), cells);
#include "generated-kokkos-queue.inc"
  Kokkos::fence();
  many.check();
}

/* With a shared counter, the serial back end's first worker would take every
 * cell. So here each worker takes every fifth. */
static void each_worker_reuses_its_own_workspace(void **) {
  enum { WORKERS = 5 };
  queued_cells many(queued_cells::KINDS, queued_cells::BY_CELL, true);
  const auto queue = many.queue_on_host<in_views::cell_queue>();
  const size_t size = in_views::work_size(WORKERS);
  doubles block(2 * size, NAN);
  const in_views model{};
  Kokkos::parallel_for(
      Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace>(0, WORKERS),
      [&](int worker) {
        int turn = 0;
        model.advance_as_worker(
            model.default_settings(), in_views::CONSTANT_VOLUME, queue,
            reference_dt, [&] { return worker + WORKERS * turn++; },
            in_views::workspace(block.data(), worker));
      });
  Kokkos::fence();
  many.check();
  for (size_t i = size; i < block.size(); i++)
    assert_true(std::isnan(block[i]));
}

static int by_a_view(path_cell *c) {
  static doubles block(in_views::work_size());
  const in_views model{};
  in_views::values<SIZE> y(c->y, Kokkos::LayoutStride(SIZE, 1));
  return model.advance(model.default_settings(), c->reactor, y, c->dt,
                       block.data(), &c->step,
                       {c->energy, c->forcing, &c->remedies});
}

static void an_undershoot_stops_no_ignition(void **) {
  assert_int_equal(faults_with_undershoots(by_a_view), 0);
}

int main(int count, char **words) {
  const Kokkos::ScopeGuard kokkos(count, words);
  const CMUnitTest tests[] = {
      cmocka_unit_test(views_in_double),
      cmocka_unit_test(the_manuals_example),
      cmocka_unit_test(the_manuals_workers_share_a_queue),
      cmocka_unit_test(each_worker_reuses_its_own_workspace),
      cmocka_unit_test(an_undershoot_stops_no_ignition),
      cmocka_unit_test(the_papers_configuration)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
