// Times the source term, the Jacobian and transport beside Cantera's, at
// changing states.
//
//   cantera_kernels MECHANISM MODEL.so < states
//
// Each input line is T, P and the mole fractions. The output is the seconds per
// state for Cantera's source, ours, ours in a batch, Cantera's Jacobian and
// ours. If the model has transport, Cantera's and ours in a batch follow.
#include "cantera_input.hpp"

#include <cantera/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <dlfcn.h>
#include <functional>
#include <stdexcept>

// The generated functions, for a model named "model".
struct Model {
  void *library;

  template <class Function> Function *get(const char *name) const {
    void *symbol = library != nullptr ? dlsym(library, name) : nullptr;
    if (symbol == nullptr)
      throw std::runtime_error(std::string("the model lacks ") + name);
    return reinterpret_cast<Function *>(symbol);
  }
};

using Source = void(int, const double *, double *, double *);
using SourceCells = void(int, size_t, const double *, double *, double *);
using Jacobian = void(int, double *, double *);

// The kernels take turns, so that a busy machine slows all alike.
template <size_t N>
static void
print_best_times(const std::array<std::function<void()>, N> &kernels,
                 size_t states) {
  std::array<double, N> best{};
  best.fill(INFINITY);
  const Stopwatch all;
  for (int round = 0; round < 3 || all.seconds() < 2; round++)
    for (size_t k = 0; k < N; k++) {
      const Stopwatch one;
      kernels[k]();
      best[k] = std::min(best[k], one.seconds());
    }
  for (const double seconds : best)
    std::printf("%.6g\n", seconds / static_cast<double>(states));
}

// Cantera's viscosity, conductivity and mixture diffusion coefficients.
static void time_transport(const std::string &mechanism, const Model &model,
                           const Row &y, Row &work) {
  const auto solution = Cantera::newSolution(mechanism, "", "mixture-averaged");
  const auto gas = solution->thermo();
  const auto transport = solution->transport();
  const size_t size = gas->nSpecies() + 1;
  const size_t count = y.size() / size;
  auto *ours = model.get<void(size_t, const double *, double *, double *)>(
      "model_transport_cells");
  Row out(count * (size + 1));
  print_best_times<2>({[&] {
                         for (size_t c = 0; c < count; c++) {
                           double *values = &out[c * (size + 1)];
                           gas->setTemperature(y[c * size]);
                           gas->setConcentrationsNoNorm(&y[c * size + 1]);
                           values[0] = transport->viscosity();
                           values[1] = transport->thermalConductivity();
                           transport->getMixDiffCoeffs(values + 2);
                         }
                       },
                       [&] { ours(count, y.data(), out.data(), work.data()); }},
                      count);
}

static void run(const std::string &mechanism, const Model &model) {
  const auto solution = Cantera::newSolution(mechanism, "", "none");
  const auto gas = solution->thermo();
  const auto kinetics = solution->kinetics();
  const size_t size = gas->nSpecies() + 1;
  const std::vector<Row> cells = read_cells(size + 1);
  Row y(cells.size() * size);
  for (size_t c = 0; c < cells.size(); c++) {
    gas->setState_TPX(cells[c][0], cells[c][1], &cells[c][2]);
    y[c * size] = gas->temperature();
    gas->getConcentrations(&y[c * size + 1]);
  }

  auto *source = model.get<Source>("model_source");
  auto *source_cells = model.get<SourceCells>("model_source_cells");
  auto *linearise = model.get<Source>("model_linearise");
  auto *jacobian = model.get<Jacobian>("model_jacobian");
  Row work(model.get<size_t()>("model_cells_work_size")());
  Row out(y.size());
  Row J(size * size);
  const auto at_each_state = [&](auto kernel) {
    return [&, kernel] {
      for (size_t at = 0; at < y.size(); at += size)
        kernel(&y[at], &out[at]);
    };
  };
  const auto set_state = [&](const double *state) {
    gas->setTemperature(state[0]);
    gas->setConcentrationsNoNorm(state + 1);
  };
  print_best_times<5>({at_each_state([&](const double *state, double *rates) {
                         set_state(state);
                         kinetics->getNetProductionRates(rates);
                       }),
                       at_each_state([&](const double *state, double *dydt) {
                         source(0, state, dydt, work.data());
                       }),
                       [&] {
                         source_cells(0, cells.size(), y.data(), out.data(),
                                      work.data());
                       },
                       at_each_state([&](const double *state, double *by_T) {
                         set_state(state);
                         kinetics->netProductionRates_ddCi();
                         kinetics->getNetProductionRates_ddT(by_T);
                       }),
                       at_each_state([&](const double *state, double *dydt) {
                         linearise(0, state, dydt, work.data());
                         jacobian(0, J.data(), work.data());
                       })},
                      cells.size());
  if (dlsym(model.library, "model_transport_cells") != nullptr)
    time_transport(mechanism, model, y, work);
}

int main(int count, char **words) try {
  if (count != 3) {
    std::cerr << "usage: cantera_kernels MECHANISM MODEL.so < states\n";
    return 2;
  }
  Cantera::suppress_thermo_warnings();
  run(words[1], Model{dlopen(words[2], RTLD_NOW)});
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
