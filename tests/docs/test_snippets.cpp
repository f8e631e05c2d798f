// The README's first snippet, as C++.
#include "examples/methane_air.h"

#include "gri30.h"

#include <cmath>

int main() {
  kf_config *config = nullptr;
  kf_solver *solver = nullptr;
  kf_error error;
  const size_t n = 1;
  const double dt = 2e-3;
  double T[] = {1500};
  double C[GRI30_SPECIES] = {};
  methane_air(gri30_model(), T[0], C);
#include "any-solver.inc"
  kf_solver_free(solver);
  kf_config_free(config);
  return std::fabs(T[0] / 2902.67 - 1) < 1e-5 ? 0 : 1; // Cantera's T
}
