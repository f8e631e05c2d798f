#include "reduction.hpp"

#include "OSspecific.H"

#include <algorithm>
#include <vector>

namespace Foam::kinforge {
namespace {

std::string inAtmospheres(double P) { return word::printf("%.3g", P / 101325); }

// The ranks share one folder outside the times' own, which purgeWrite would
// delete. Each region and phase has its own folder.
fileName sampleFile(const volScalarField &Y) {
  const Time &time = Y.time();
  const std::string rank =
      UPstream::parRun() ? "_" + name(UPstream::myProcNo()) : "";
  return time.globalPath() / IOobject::groupName("cellSamples", Y.group()) /
         Y.mesh().regionName() / ("sample_" + time.timeName() + rank + ".csv");
}

} // namespace

rangeWarning::rangeWarning(const kf_model *model)
    : watching_(kf_model_reduced_range(model, T_, P_, phi_) != 0) {}

void rangeWarning::report(bool outside) {
  if (!watching_ || !returnReduceOr(outside))
    return;
  watching_ = false;
  Info << "kinforge: warning: the mechanism was reduced for " << T_[0] << " to "
       << T_[1] << " K, " << inAtmospheres(P_[0]).c_str() << " to "
       << inAtmospheres(P_[1]).c_str() << " atm and phi " << phi_[0] << " to "
       << phi_[1] << ", and some cells lie outside that" << endl;
}

bool anyOutOfRange(const kf_model *model, const kf_cells &cells) {
  std::vector<double> y(static_cast<size_t>(kf_model_species_count(model)) + 1);
  for (size_t cell = 0; cell < cells.count; cell++) {
    y[0] = cells.temperature[cell];
    for (size_t i = 1; i < y.size(); i++)
      y[i] = cells.species[(i - 1) * cells.count + cell];
    if (kf_model_is_out_of_range(model, y.data()) != 0)
      return true;
  }
  return false;
}

// `kinforge reduce` refuses an empty table, so a rank where nothing reacts
// writes none. A sample that cannot be written is no reason to stop the run.
void saveSample(const kf_solver *solver, const kf_cells &cells, label count,
                const volScalarField &Y) {
  if (std::none_of(cells.mask, cells.mask + cells.count,
                   [](unsigned char reacts) { return reacts != 0; }))
    return;
  const fileName table = sampleFile(Y);
  mkDir(table.path());
  kf_error error;
  if (kf_solver_save_sample(solver, &cells, 0, static_cast<size_t>(count),
                            table.c_str(), &error) != KF_OK)
    Pout << "kinforge: warning: " << error.message << endl;
}

} // namespace Foam::kinforge
