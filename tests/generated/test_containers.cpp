/* C++ with each kind of container and scope gives what C does. The headers are
 * all in one file, as a host with several mechanisms would have them. */
#include <in_arrays.hpp>
#include <in_pointers.hpp>
#include <in_tuples.hpp>
#include <in_vectors.hpp>

#include "reference.hpp"
#include "tests/soak/paths.h"

#include <algorithm>

namespace arrays = host::chemistry;

enum { N = H2_SPECIES, SIZE = H2_SIZE };

template <class Container> static Container filled(const double *values) {
  Container container;
  if constexpr (std::is_same_v<Container, doubles>)
    container.assign(values, values + SIZE);
  else if constexpr (std::is_same_v<Container, std::array<double, SIZE>>)
    std::copy_n(values, SIZE, container.begin());
  else
    container.apply([&](auto &...each) { ((each = *values++), ...); });
  return container;
}

template <class Container> static doubles listed(const Container &container) {
  return {container.begin(), container.end()};
}

template <size_t size> static doubles listed(bundle<double, size> container) {
  doubles values;
  container.apply([&](auto &...each) { (values.push_back(each), ...); });
  return values;
}

static void assert_same(const doubles &ours, const double *expected,
                        int count) {
  assert_int_equal(ours.size(), count);
  for (int i = 0; i < count; i++)
    assert_within(ours[i], expected[i],
                  1e-11 * fabs(expected[i]) +
                      1e-15 * largest_of(expected, count));
}

static doubles random_state() {
  uint64_t seed = 3;
  doubles y(SIZE);
  random_gas(1700, N, &seed, y.data());
  return y;
}

/* A namespace cannot be a template's argument, so callers pass its functions.
 */
template <class State, class Linearise, class Jacobian, class Advance>
static void check_reactor(Linearise linearise, Jacobian jacobian,
                          Advance advance) {
  const doubles y = random_state();
  doubles work(h2_work_size()), expected(SIZE * SIZE);
  State dydt{};
  h2_linearise(H2_CONSTANT_PRESSURE, y.data(), expected.data(), work.data());
  assert_int_equal(linearise(filled<State>(y.data()), dydt), 0);
  assert_same(listed(dydt), expected.data(), SIZE);
  h2_jacobian(H2_CONSTANT_PRESSURE, expected.data(), work.data());
  assert_same(jacobian(), expected.data(), SIZE * SIZE);

  State cell = filled<State>(fresh_cell(30).data());
  assert_int_equal(advance(cell), 0);
  assert_same_state(listed(cell), advanced_in_c(fresh_cell(30)), 1e-6);
}

static void arrays_in_a_namespace(void **) {
  using namespace arrays;
  doubles block(work_size());
  check_reactor<values<arrays::SIZE>>(
      [&](const auto &y, auto &f) {
        return linearise(CONSTANT_PRESSURE, y, f, block.data());
      },
      [&] {
        values<arrays::SIZE * arrays::SIZE> J;
        jacobian(CONSTANT_PRESSURE, J, block.data());
        return listed(J);
      },
      [&](auto &y) {
        return advance(default_settings(), CONSTANT_VOLUME, y, reference_dt,
                       block.data());
      });
}

static void the_manuals_example(void **) {
  namespace h2 = arrays;
  const double dt = reference_dt;
#include "generated-cpp.inc"
  doubles start(SIZE);
  start[0] = 1400;
  start[1] = 2e-3;
  start[4] = 1e-3;
  assert_same_state(listed(y), advanced_in_c(start), 1e-5);
}

static void vectors_in_const_members(void **) {
  const host::Chemistry gas{};
  doubles block(host::Chemistry::work_size());
  check_reactor<doubles>(
      [&](const auto &y, auto &f) {
        return gas.linearise(H2_CONSTANT_PRESSURE, y, f, block.data());
      },
      [&] {
        doubles J;
        gas.jacobian(H2_CONSTANT_PRESSURE, J, block.data());
        return J;
      },
      [&](auto &y) {
        return gas.advance(gas.default_settings(), H2_CONSTANT_VOLUME, y,
                           reference_dt, block.data());
      });
  static_assert(
      std::is_member_function_pointer_v<decltype(&host::Chemistry::source)>);

  doubles too_short(N), dydt;
  assert_int_equal(gas.source(0, too_short, dydt, block.data()),
                   host::Chemistry::TOO_SHORT);
}

static void tuples_in_static_members(void **) {
  doubles block(Statics::work_size());
  check_reactor<Statics::values<SIZE>>(
      [&](const auto &y, auto &f) {
        return Statics::linearise(H2_CONSTANT_PRESSURE, y, f, block.data());
      },
      [&] {
        doubles J;
        Statics::jacobian(H2_CONSTANT_PRESSURE, J, block.data());
        return J;
      },
      [&](auto &y) {
        return Statics::advance(Statics::default_settings(), H2_CONSTANT_VOLUME,
                                y, reference_dt, block.data());
      });
}

static void every_method_and_linear_solver_runs(void **) {
  doubles block(arrays::work_size());
  const doubles expected = advanced_in_c(fresh_cell(30));
  for (int method = arrays::RK4; method < arrays::NO_METHOD; method++) {
    arrays::settings settings = arrays::default_settings();
    settings.method = method;
    settings.linear_solver = method % 3;
    auto y = filled<arrays::values<SIZE>>(fresh_cell(30).data());
    assert_int_equal(
        arrays::advance(settings, 0, y, reference_dt, block.data()),
        arrays::DONE);
    assert_same_state(listed(y), expected, 2e-3);
  }
}

static void thermo_through_pointers(void **) {
  const doubles y = random_state();
  doubles block(in_pointers::work_size()), ours(3 * N), expected(3 * N);
  in_pointers::species_thermo(900, &ours[0], &ours[N], &ours[2 * N],
                              block.data());
  h2_species_thermo(900, &expected[0], &expected[N], &expected[2 * N]);
  assert_same(ours, expected.data(), 3 * N);

  doubles properties(7);
  in_pointers::mixture_thermo(y.data(), properties.data(), block.data());
  h2_mixture_thermo(y.data(), expected.data());
  assert_same(properties, expected.data(), 7);

  const double density = properties[0];
  doubles fluid = {300 * density, -400 * density,
                   density * (properties[5] + 500.0 * 500 / 2)};
  fluid.insert(fluid.end(), y.begin() + 1, y.end());
  double T[] = {500, 500, 500};
  in_pointers::temperature_from_fluid<2>(fluid.data(), T[0], block.data());
  in_pointers::temperature_from_energy(density * properties[5], &y[1], T[1],
                                       block.data());
  in_pointers::temperature_from_enthalpy(density * properties[4], &y[1], T[2],
                                         block.data());
  for (const double found : T)
    assert_close(found, y[0], 1e-13);
}

static void rates_and_solves_through_pointers(void **) {
  const doubles y = random_state();
  doubles block(in_pointers::work_size()), work(h2_work_size()),
      expected(N * N);
  doubles production(N), progress(H2_REACTIONS), J(N * N), x = y, Jx(SIZE);
  in_pointers::production_rates(y.data(), production.data(), block.data());
  in_pointers::progress_rates(y.data(), progress.data(), block.data());
  h2_rates(y.data(), expected.data(), &expected[N], nullptr, work.data());
  assert_same(production, expected.data(), N);
  assert_same(progress, &expected[N], H2_REACTIONS);
  in_pointers::species_jacobian(y.data(), J.data(), block.data());
  h2_species_jacobian(y.data(), expected.data(), work.data());
  assert_same(J, expected.data(), N * N);

  in_pointers::factor(0, 1e9, block.data());
  in_pointers::solve(0, x.data(), block.data());
  in_pointers::jacobian_times(0, x.data(), Jx.data(), block.data());
  for (int i = 0; i < SIZE; i++)
    assert_close(1e9 * x[i] - Jx[i], y[i], 1e-10);
}

static void transport_fills_a_vector(void **) {
  const doubles y = random_state();
  doubles block(host::Chemistry::work_size()), work(h2_work_size()), ours,
      expected(N + 2);
  assert_int_equal(host::Chemistry{}.transport(y, ours, block.data()), 0);
  h2_transport(y.data(), expected.data(), work.data());
  assert_same(ours, expected.data(), N + 2);
}

static void multicomponent_transport_fills_vectors(void **) {
  const host::Chemistry gas{};
  const doubles y = random_state(), grad_X(y.begin() + 1, y.end());
  doubles block(gas.work_size()), work(h2_work_size()), ours, matrix, fluxes,
      expected(SIZE), D(N * N);
  h2_multicomponent(y.data(), expected.data(), D.data(), work.data());
  assert_int_equal(gas.thermal_transport(y, ours, block.data()), 0);
  assert_same(ours, expected.data(), SIZE);
  assert_int_equal(gas.diffusion_matrix(y, matrix, block.data()), 0);
  assert_same(matrix, D.data(), N * N);
  h2_diffusion_fluxes(y.data(), 1, grad_X.data(), expected.data(), work.data());
  assert_int_equal(gas.diffusion_fluxes(y, grad_X, fluxes, block.data()), 0);
  assert_same(fluxes, expected.data(), N);
  assert_int_equal(gas.diffusion_fluxes(y, {1, -1}, ours, block.data()),
                   gas.TOO_SHORT);
}

static int by_one_cell_in_c(path_cell *c) {
  static doubles work(h2_work_size());
  const h2_settings settings = h2_default_settings();
  const h2_extras extras = {c->energy, c->forcing, &c->remedies};
  return h2_advance_with(&settings, c->reactor, c->y, c->dt, &c->step, &extras,
                         work.data());
}

static int by_lanes_in_c(path_cell *c) {
  static doubles work(h2_cells_work_size());
  const h2_settings settings = h2_default_settings();
  const h2_extras extras = {c->energy, c->forcing, &c->remedies};
  int outcome = -1;
  h2_advance_cells_with(&settings, c->reactor, 1, c->y, c->dt, &c->step,
                        &outcome, &extras, work.data());
  return outcome;
}

static int by_pointers(path_cell *c) {
  static doubles block(in_pointers::work_size());
  return in_pointers::advance(in_pointers::default_settings(), c->reactor, c->y,
                              c->dt, block.data(), &c->step,
                              {c->energy, c->forcing, &c->remedies});
}

static void hard_cells_get_the_librarys_answers(void **) {
  for (path *advance : {by_one_cell_in_c, by_lanes_in_c, by_pointers}) {
    assert_int_equal(faults_with_undershoots(advance), 0);
    assert_int_equal(
        faults_on_soak_cells(advance, advance == by_pointers ? 300 : 600), 0);
  }
}

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(arrays_in_a_namespace),
      cmocka_unit_test(the_manuals_example),
      cmocka_unit_test(hard_cells_get_the_librarys_answers),
      cmocka_unit_test(vectors_in_const_members),
      cmocka_unit_test(tuples_in_static_members),
      cmocka_unit_test(every_method_and_linear_solver_runs),
      cmocka_unit_test(transport_fills_a_vector),
      cmocka_unit_test(multicomponent_transport_fills_vectors),
      cmocka_unit_test(thermo_through_pointers),
      cmocka_unit_test(rates_and_solves_through_pointers)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
