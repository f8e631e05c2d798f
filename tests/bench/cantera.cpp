// Times Cantera's C++ interface. The first argument chooses what is timed.
#include <cantera/core.h>
#include <cantera/numerics/SystemJacobianFactory.h>
#include <cantera/zerodim.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <dlfcn.h>
#include <functional>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

using Row = std::vector<double>;
using Words = std::vector<std::string>;

static std::vector<Row> read_cells(size_t length) {
  std::vector<Row> cells;
  for (Row row(length); std::cin >> row[0];) {
    for (size_t i = 1; i < length; i++)
      std::cin >> row[i];
    cells.push_back(row);
  }
  return cells;
}

class Stopwatch {
  std::chrono::steady_clock::time_point start =
      std::chrono::steady_clock::now();

public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() -
                                         start)
        .count();
  }
};

// Times Cantera's C++ reactors on a set of cells, each started cold.
//
//   cantera cells MECHANISM KIND dense|preconditioned RTOL ATOL TIME... < cells
//
// KIND is constant-volume or constant-pressure. Each input line is T, P and the
// mole fractions. The output is a line per cell and time with T and the mole
// fractions, then the seconds spent in all.
static void time_cells(const Words &words) {
  const std::string kind =
      words[2] == "constant-pressure" ? "IdealGasConstPressure" : "IdealGas";
  const bool preconditioned = words[3] == "preconditioned";
  Row times;
  for (size_t i = 6; i < words.size(); i++)
    times.push_back(std::stod(words[i]));
  const auto solution = Cantera::newSolution(words[1], "", "none");
  const auto gas = solution->thermo();
  const auto reactor = Cantera::newReactorBase(
      kind + (preconditioned ? "MoleReactor" : "Reactor"), solution, false);
  Cantera::ReactorNet net(reactor);
  if (preconditioned) {
    net.setLinearSolverType("GMRES");
    net.setPreconditioner(Cantera::newSystemJacobian("Adaptive"));
    // These keep the preconditioner sparse, as Cantera recommends.
    Cantera::AnyMap sparse;
    sparse["skip-third-bodies"] = true;
    sparse["skip-falloff"] = true;
    net.setDerivativeSettings(sparse);
  }
  net.setTolerances(std::stod(words[4]), std::stod(words[5]));
  net.initialize();

  const std::vector<Row> cells = read_cells(gas->nSpecies() + 2);
  std::vector<Row> results(cells.size() * times.size(),
                           Row(gas->nSpecies() + 1));
  auto result = results.begin();
  const Stopwatch stopwatch;
  for (const Row &cell : cells) {
    gas->setState_TPX(cell[0], cell[1], &cell[2]);
    // One kmol, so that the mole reactor's atol is in mole fraction too.
    reactor->setInitialVolume(gas->molarVolume());
    reactor->syncState();
    net.setInitialTime(0);
    for (const double t : times) {
      net.advance(t);
      result->front() = gas->temperature();
      gas->getMoleFractions(&result++->at(1));
    }
  }
  const double seconds = stopwatch.seconds();

  for (const Row &row : results)
    for (size_t i = 0; i < row.size(); i++)
      std::printf("%.17g%c", row[i], i + 1 < row.size() ? ' ' : '\n');
  std::printf("%.9f\n", seconds);
}

static double delay_of(Cantera::ReactorNet &net,
                       const Cantera::Reactor &reactor, double threshold,
                       double end) {
  double before = reactor.temperature();
  for (double t = 0; t < end;) {
    const double later = net.step();
    const double T = reactor.temperature();
    if (T >= threshold)
      return t + (later - t) * (threshold - before) / (T - before);
    t = later;
    before = T;
  }
  return INFINITY;
}

// Times Cantera's ignition delays, by a rise of 400 K at constant volume.
//
//   cantera delays MECHANISM RTOL ATOL END < states
//
// Each input line is a reaction, a multiplier for it, T, P and the mole
// fractions. Each output line is a delay or inf, and the last is the seconds.
static void time_delays(const Words &words) {
  const auto solution = Cantera::newSolution(words[1], "", "none");
  const auto gas = solution->thermo();
  const std::vector<Row> cells = read_cells(gas->nSpecies() + 4);
  const auto reactor = Cantera::newReactor4("IdealGasReactor", solution, false);
  Cantera::ReactorNet net(reactor);
  net.setTolerances(std::stod(words[2]), std::stod(words[3]));
  const Stopwatch watch;
  for (const Row &cell : cells) {
    const auto reaction = static_cast<size_t>(cell[0]);
    solution->kinetics()->setMultiplier(reaction, cell[1]);
    gas->setState_TPX(cell[2], cell[3], &cell[4]);
    reactor->syncState();
    net.setInitialTime(0);
    std::printf("%.17g\n",
                delay_of(net, *reactor, cell[2] + 400, std::stod(words[4])));
    solution->kinetics()->setMultiplier(reaction, 1);
  }
  std::printf("%.6g\n", watch.seconds());
}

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

// Times the source term, the Jacobian and transport beside Cantera's, at
// changing states.
//
//   cantera kernels MECHANISM MODEL.so < states
//
// Each input line is T, P and the mole fractions. The output is the seconds per
// state for Cantera's source, ours, ours in a batch, Cantera's Jacobian and
// ours. If the model has transport, Cantera's and ours in a batch follow.
static void time_kernels(const std::string &mechanism, const Model &model) {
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

int main(int count, char **arguments) try {
  const Words words(arguments + 1, arguments + count);
  Cantera::suppress_thermo_warnings();
  if (words.size() >= 7 && words[0] == "cells") {
    time_cells(words);
  } else if (words.size() == 5 && words[0] == "delays") {
    time_delays(words);
  } else if (words.size() == 3 && words[0] == "kernels") {
    time_kernels(words[1], Model{dlopen(words[2].c_str(), RTLD_NOW)});
  } else {
    std::cerr
        << "usage: cantera cells MECHANISM KIND dense|preconditioned RTOL "
           "ATOL TIME... < cells\n"
           "       cantera delays MECHANISM RTOL ATOL END < states\n"
           "       cantera kernels MECHANISM MODEL.so < states\n";
    return 2;
  }
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
