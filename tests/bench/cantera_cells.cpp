// Times Cantera's C++ reactors on a set of cells, each started cold.
//
//   cantera_cells MECHANISM dense|preconditioned DT RTOL ATOL < cells
//
// Each input line is T, P and the mole fractions. The output is a line per cell
// with T and the mole fractions, then the seconds spent in all.
#include "cantera_input.hpp"

#include <cantera/core.h>
#include <cantera/numerics/SystemJacobianFactory.h>
#include <cantera/zerodim.h>

#include <cstdio>
#include <string>

static void run(const std::vector<std::string> &words) {
  const bool preconditioned = words[2] == "preconditioned";
  const double dt = std::stod(words[3]);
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
  net.setTolerances(std::stod(words[4]), std::stod(words[5]));
  net.initialize();

  std::vector<Row> cells = read_cells(gas->nSpecies() + 2);
  const Stopwatch stopwatch;
  for (Row &cell : cells) {
    gas->setState_TPX(cell[0], cell[1], &cell[2]);
    // One kmol, so that the mole reactor's atol is in mole fraction too.
    reactor->setInitialVolume(gas->molarVolume());
    reactor->syncState();
    net.setInitialTime(0);
    net.advance(dt);
    cell[1] = gas->temperature();
    gas->getMoleFractions(&cell[2]);
  }
  const double seconds = stopwatch.seconds();

  for (const Row &cell : cells)
    for (size_t i = 1; i < cell.size(); i++)
      std::printf("%.17g%c", cell[i], i + 1 < cell.size() ? ' ' : '\n');
  std::printf("%.9f\n", seconds);
}

int main(int count, char **words) try {
  if (count != 6) {
    std::cerr << "usage: cantera_cells MECHANISM dense|preconditioned DT RTOL "
                 "ATOL < cells\n";
    return 2;
  }
  Cantera::suppress_thermo_warnings();
  run({words, words + count});
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
