// Times Cantera's C++ interface. The first argument chooses what is timed.
#include <cantera/core.h>
#include <cantera/numerics/Integrator.h>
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
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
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

// A reactor that starts cold from each state that it is given.
struct Network {
  std::shared_ptr<Cantera::Solution> solution;
  std::shared_ptr<Cantera::Reactor> reactor;
  std::unique_ptr<Cantera::ReactorNet> net;
};

// From the second on, the words are MECHANISM KIND dense|preconditioned RTOL
// ATOL.
static Network network_for(const Words &words) {
  const bool preconditioned = words[3] == "preconditioned";
  const std::string type =
      std::string("IdealGas") +
      (words[2] == "constant-pressure" ? "ConstPressure" : "") +
      (preconditioned ? "MoleReactor" : "Reactor");
  const auto solution = Cantera::newSolution(words[1], "", "none");
  const auto reactor = Cantera::newReactor4(type, solution, false);
  auto net = std::make_unique<Cantera::ReactorNet>(reactor);
  if (preconditioned) {
    net->setLinearSolverType("GMRES");
    net->setPreconditioner(Cantera::newSystemJacobian("Adaptive"));
    // These keep the preconditioner sparse, as Cantera recommends.
    Cantera::AnyMap sparse;
    sparse["skip-third-bodies"] = true;
    sparse["skip-falloff"] = true;
    net->setDerivativeSettings(sparse);
  }
  net->setTolerances(std::stod(words[4]), std::stod(words[5]));
  net->initialize();
  return {solution, reactor, std::move(net)};
}

// The state is T, P and the mole fractions.
static void start_from(const Network &network, const double *state) {
  const auto gas = network.solution->thermo();
  gas->setState_TPX(state[0], state[1], &state[2]);
  // One kmol, so that the mole reactor's atol is in mole fraction too.
  network.reactor->setInitialVolume(gas->molarVolume());
  network.reactor->syncState();
  network.net->setInitialTime(0);
}

// Times Cantera's C++ reactors on a set of cells, each started cold.
//
//   cantera cells MECHANISM KIND dense|preconditioned RTOL ATOL TIME... < cells
//
// KIND is constant-volume or constant-pressure. Each input line is T, P and the
// mole fractions. The output is a line per cell and time with T and the mole
// fractions, then the seconds spent in all.
static void time_cells(const Words &words) {
  Row times;
  for (size_t i = 6; i < words.size(); i++)
    times.push_back(std::stod(words[i]));
  const Network network = network_for(words);
  const auto gas = network.solution->thermo();

  const std::vector<Row> cells = read_cells(gas->nSpecies() + 2);
  std::vector<Row> results(cells.size() * times.size(),
                           Row(gas->nSpecies() + 1));
  auto result = results.begin();
  const Stopwatch stopwatch;
  for (const Row &cell : cells) {
    start_from(network, cell.data());
    for (const double t : times) {
      network.net->advance(t);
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

// Bisects the integrator's own interpolant over its last step, so that locating
// the delay adds no error to it.
static double crossing(Cantera::Integrator &integrator, size_t component,
                       double threshold, double before, double after) {
  for (int i = 0; i < 50; i++) {
    const double middle = (before + after) / 2;
    const double value = integrator.derivative(middle, 0)[component];
    (value < threshold ? before : after) = middle;
  }
  return after;
}

// Without samples, this stops at ignition. With them, it goes on to the end and
// sets the gas to the state at each, as ReactorNet::advance does.
static double delay_of(const Network &network, double threshold, double end,
                       int samples) {
  network.net->reinitialize();
  Cantera::Integrator &integrator = network.net->integrator();
  const size_t T = network.reactor->componentIndex("temperature");
  double delay = INFINITY;
  int sample = 1;
  int steps = 0;
  for (double t = 0; t < end && (samples > 0 || std::isinf(delay));) {
    if (++steps > 100000)
      throw std::runtime_error("an ignition takes too many steps");
    const double later = integrator.step(end);
    if (std::isinf(delay) && integrator.solution()[T] >= threshold)
      delay = crossing(integrator, T, threshold, t, later);
    for (; sample <= samples && end * sample / samples <= later; sample++)
      network.net->updateState(
          integrator.derivative(end * sample / samples, 0));
    t = later;
  }
  return delay;
}

// Times Cantera's ignition delays, by a rise of 400 K.
//
//   cantera delays MECHANISM KIND dense|preconditioned RTOL ATOL END SAMPLES
//
// Each input line is a reaction, a multiplier for it, T, P and the mole
// fractions. Each output line is a delay or inf, and the last is the seconds.
static void time_delays(const Words &words) {
  const Network network = network_for(words);
  const auto kinetics = network.solution->kinetics();
  const std::vector<Row> cells = read_cells(kinetics->nTotalSpecies() + 4);
  const double end = std::stod(words[6]);
  const int samples = std::stoi(words[7]);
  Row results;
  const Stopwatch watch;
  for (const Row &cell : cells) {
    const auto reaction = static_cast<size_t>(cell[0]);
    kinetics->setMultiplier(reaction, cell[1]);
    start_from(network, &cell[2]);
    results.push_back(delay_of(network, cell[2] + 400, end, samples));
    kinetics->setMultiplier(reaction, 1);
  }
  results.push_back(watch.seconds());
  for (const double result : results)
    std::printf("%.17g\n", result);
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

// Times Cantera's equilibrate, at its default tolerance.
//
//   cantera equilibria MECHANISM HOLD SOLVER < states
//
// Each input line is T, P and the mole fractions. Each output line is the
// result's T and P, and the last is the seconds.
static void time_equilibria(const Words &words) {
  const auto solution = Cantera::newSolution(words[1], "", "none");
  const auto gas = solution->thermo();
  std::vector<Row> states = read_cells(gas->nSpecies() + 2);
  const Stopwatch watch;
  for (Row &state : states) {
    gas->setState_TPX(state[0], state[1], &state[2]);
    gas->equilibrate(words[2], words[3]);
    state[0] = gas->temperature();
    state[1] = gas->pressure();
  }
  const double seconds = watch.seconds();
  for (const Row &state : states)
    std::printf("%.17g %.17g\n", state[0], state[1]);
  std::printf("%.9f\n", seconds);
}

int main(int count, char **arguments) try {
  const Words words(arguments + 1, arguments + count);
  Cantera::suppress_thermo_warnings();
  if (words.size() >= 7 && words[0] == "cells") {
    time_cells(words);
  } else if (words.size() == 8 && words[0] == "delays") {
    time_delays(words);
  } else if (words.size() == 4 && words[0] == "equilibria") {
    time_equilibria(words);
  } else if (words.size() == 3 && words[0] == "kernels") {
    time_kernels(words[1], Model{dlopen(words[2].c_str(), RTLD_NOW)});
  } else {
    std::cerr
        << "usage: cantera cells MECHANISM KIND dense|preconditioned RTOL "
           "ATOL TIME... < cells\n"
           "       cantera delays MECHANISM KIND dense|preconditioned RTOL "
           "ATOL END SAMPLES < states\n"
           "       cantera equilibria MECHANISM HOLD SOLVER < states\n"
           "       cantera kernels MECHANISM MODEL.so < states\n";
    return 2;
  }
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
