// Times Cantera's C++ reactors on a set of cells, each started cold.
//
//   cantera_cells MECHANISM dense|preconditioned RTOL ATOL TIME... < cells
//
// Each input line is T, P and the mole fractions. The output is a line per cell
// and time with T and the mole fractions, then the seconds spent in all.
#include "cantera_input.hpp"

#include <cantera/core.h>
#include <cantera/numerics/SystemJacobianFactory.h>
#include <cantera/zerodim.h>

#include <cstdio>
#include <string>

static void run(const std::vector<std::string> &words) {
  const bool preconditioned = words[2] == "preconditioned";
  Row times;
  for (size_t i = 5; i < words.size(); i++)
    times.push_back(std::stod(words[i]));
  const auto solution = Cantera::newSolution(words[1], "", "none");
  const auto gas = solution->thermo();
  const auto reactor = Cantera::newReactorBase(
      preconditioned ? "IdealGasMoleReactor" : "IdealGasReactor", solution,
      false);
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
  net.setTolerances(std::stod(words[3]), std::stod(words[4]));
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

int main(int count, char **words) try {
  if (count < 6) {
    std::cerr
        << "usage: cantera_cells MECHANISM dense|preconditioned RTOL ATOL "
           "TIME... < cells\n";
    return 2;
  }
  Cantera::suppress_thermo_warnings();
  run({words, words + count});
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
