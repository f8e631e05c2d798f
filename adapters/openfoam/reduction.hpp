// What the plug-in does for `kinforge reduce`, and for the mechanisms that it
// writes.
#pragma once

#include <kinforge/kinforge.h>

#include "volFields.H"

namespace Foam::kinforge {

// Warns once, for all ranks, of cells outside a reduced mechanism's range.
class rangeWarning {
public:
  explicit rangeWarning(const kf_model *model);

  // Whether the mechanism is reduced, and there has been no warning yet.
  [[nodiscard]] bool isWatching() const { return watching_; }

  // Every rank must call this, and say whether it has met such cells.
  void report(bool outside);

private:
  double T_[2] = {}, P_[2] = {}, phi_[2] = {};
  bool watching_;
};

// The cells hold concentrations, laid out by species, and have no mask.
bool anyOutOfRange(const kf_model *model, const kf_cells &cells);

// Saves up to `count` of this rank's reacting cells, in a file that is named
// for the time. `Y` is any one of the gas's fields.
void saveSample(const kf_solver *solver, const kf_cells &cells, label count,
                const volScalarField &Y);

} // namespace Foam::kinforge
