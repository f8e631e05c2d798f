// Times Cantera's ignition delays, by a rise of 400 K at constant volume.
//
//   cantera_delays MECHANISM RTOL ATOL END < states
//
// Each input line is a reaction, a multiplier for it, T, P and the mole
// fractions. Each output line is a delay or inf, and the last is the seconds.
#include "cantera_input.hpp"

#include <cantera/core.h>
#include <cantera/zerodim.h>

#include <cmath>
#include <cstdio>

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

static void run(char **words) {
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

int main(int count, char **words) try {
  if (count != 5) {
    std::cerr << "usage: cantera_delays MECHANISM RTOL ATOL END < states\n";
    return 2;
  }
  Cantera::suppress_thermo_warnings();
  run(words);
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
