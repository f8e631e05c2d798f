/* With a dual number as the scalar, the source's derivatives are the Jacobian
 * that C computes by its own formulas. */
#include <dual_gri30.hpp>
#include <dual_laws.hpp>

#include "reference.hpp"

#include <gri30.h>
#include <rate_laws.h>

using duals = std::vector<dual>;

static duals seeded(const doubles &y, size_t j) {
  duals x(y.begin(), y.end());
  x[j].derivative = 1;
  return x;
}

/* Each entry's effect is compared with that of its whole row. An inert species'
 * row holds only the round-off of reactions that have it on both sides. */
template <class Source>
static void assert_is_jacobian(const doubles &J, const doubles &y,
                               Source source) {
  const size_t size = y.size();
  doubles scale(size);
  for (size_t e = 0; e < J.size(); e++)
    scale[e % size] += fabs(J[e] * y[e / size]);
  const double noise = 1e-16 * largest_of(&scale[1], (int)size - 1);
  duals dydt(size);
  for (size_t j = 0; j < size; j++) {
    source(seeded(y, j).data(), dydt.data());
    for (size_t i = 0; i < size; i++)
      assert_within(dydt[i].derivative, J[i + j * size],
                    (1e-13 * scale[i] + noise) / y[j]);
  }
}

template <class Linearise, class Jacobian, class Source>
static void check_model(int species, size_t work_size, Linearise linearise,
                        Jacobian jacobian, Source source) {
  uint64_t seed = 11;
  doubles y(species + 1), dydt(y.size()), J(y.size() * y.size()),
      work(work_size);
  for (int state = 0; state < 12; state++) {
    const int reactor = state % 4;
    random_gas(300 + 240 * state, species, &seed, y.data());
    linearise(reactor, y.data(), dydt.data(), work.data());
    jacobian(reactor, J.data(), work.data());
    assert_is_jacobian(J, y,
                       [&](const dual *x, dual *f) { source(reactor, x, f); });
  }
}

static void derivatives_are_the_jacobian_of_gri30(void **) {
  duals block(dual_gri30::work_size(), dual(0));
  check_model(GRI30_SPECIES, gri30_work_size(), gri30_linearise, gri30_jacobian,
              [&](int reactor, const dual *y, dual *f) {
                dual_gri30::source(reactor, y, f, block.data());
              });
}

static void derivatives_are_the_jacobian_of_every_rate_law(void **) {
  duals block(dual_laws::work_size(), dual(0));
  check_model(RATE_LAWS_SPECIES, rate_laws_work_size(), rate_laws_linearise,
              rate_laws_jacobian, [&](int reactor, const dual *y, dual *f) {
                dual_laws::source(reactor, y, f, block.data());
              });
}

/* The species Jacobian is the derivative through the search for T. */
static void derivatives_at_fixed_energy_are_the_species_jacobian(void **) {
  enum { N = GRI30_SPECIES };
  uint64_t seed = 5;
  doubles y(N + 1), J(N * N), work(gri30_work_size()), properties(7);
  random_gas(1600, N, &seed, y.data());
  gri30_species_jacobian(y.data(), J.data(), work.data());
  gri30_mixture_thermo(y.data(), properties.data());
  duals block(dual_gri30::work_size(), dual(0));
  assert_is_jacobian(
      J, doubles(y.begin() + 1, y.end()), [&](const dual *C, dual *out) {
        duals x(1, dual(y[0]));
        x.insert(x.end(), C, C + N);
        dual_gri30::temperature_from_energy(dual(properties[0] * properties[5]),
                                            C, x[0], block.data());
        dual_gri30::production_rates(x.data(), out, block.data());
      });
}

static dual final_temperature(dual start, int method) {
  const doubles fresh = fresh_cell(0);
  duals y(fresh.begin(), fresh.end()), block(dual_laws::work_size(), dual(0));
  dual_laws::settings settings = dual_laws::default_settings();
  settings.method = method;
  settings.rtol = 1e-11;
  settings.step = 1e-7;
  y[0] = start;
  assert_int_equal(
      dual_laws::advance(settings, 0, y.data(), dual(1e-5), block.data()),
      dual_laws::DONE);
  return y[0];
}

static void fixed_steps_carry_sensitivities(void **) {
  for (const int method : {dual_laws::RODAS4, dual_laws::SDIRK2}) {
    const double rise = final_temperature(dual(1500.01), method).value -
                        final_temperature(dual(1499.99), method).value;
    assert_close(final_temperature(dual(1500, 1), method).derivative,
                 rise / 0.02, 1e-6);
  }
}

/* At constant volume, cold argon warms by F dt / (1.5 R C) under a heating F.
 */
static void a_forcing_of_zero_carries_its_derivative(void **) {
  duals y(RATE_LAWS_SIZE, dual(0)), forcing(y),
      block(dual_laws::work_size(), dual(0));
  y[0] = dual(400);
  y[1 + dual_laws::SPECIES_AR] = dual(0.01);
  forcing[0] = dual(0, 1);
  dual_laws::settings settings = dual_laws::default_settings();
  settings.step = 1e-3;
  assert_int_equal(dual_laws::advance(settings, 0, y.data(), dual(1e-3),
                                      block.data(), nullptr,
                                      {nullptr, forcing.data()}),
                   dual_laws::DONE);
  assert_close(y[0].derivative, 1e-3 / (1.5 * 8314.46261815324 * 0.01), 1e-4);
}

static void thermal_transport_carries_derivatives(void **) {
  uint64_t seed = 2;
  doubles y(GRI30_SIZE);
  duals block(dual_gri30::work_size(), dual(0)), here(y.size()),
      there(y.size());
  random_gas(1300, GRI30_SPECIES, &seed, y.data());
  for (const size_t j : {0, 1, 6}) {
    const double step = 1e-6 * y[j];
    duals x = seeded(y, j);
    dual_gri30::thermal_transport(x.data(), here.data(), block.data());
    x[j].value += step;
    dual_gri30::thermal_transport(x.data(), there.data(), block.data());
    for (size_t i = 0; i < 3; i++)
      assert_close(here[i].derivative, (there[i].value - here[i].value) / step,
                   1e-4);
  }
}

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(derivatives_are_the_jacobian_of_gri30),
      cmocka_unit_test(derivatives_are_the_jacobian_of_every_rate_law),
      cmocka_unit_test(derivatives_at_fixed_energy_are_the_species_jacobian),
      cmocka_unit_test(a_forcing_of_zero_carries_its_derivative),
      cmocka_unit_test(thermal_transport_carries_derivatives),
      cmocka_unit_test(fixed_steps_carry_sensitivities)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
