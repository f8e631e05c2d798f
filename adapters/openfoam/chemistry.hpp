// Kinforge on OpenFOAM's fields, whatever the thermo's type.
#pragma once

#include "reduction.hpp"

#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include "basicSpecieMixture.H"

#include <memory>
#include <vector>

namespace Foam::kinforge {

class chemistry {
public:
  // The mass fractions are the mixture's.
  struct state {
    const scalarField &rho, &T;
  };

  // Each species' source in kg/(m^3 s), in the case's order.
  using sources = PtrList<volScalarField::Internal>;

  chemistry(const dictionary &coeffs, const basicSpecieMixture &mixture);
  ~chemistry();

  [[nodiscard]] label reactionCount() const;

  // Gives the mean sources over each cell's deltaT, or 0 at Treact and below.
  // Returns the shortest step that any cell would try next.
  scalar advance(const state &gas, const scalarField &deltaT, scalar Treact,
                 scalarField &deltaTChem, sources &RR);

  void productionRates(const state &gas, sources &RR);
  void timeScales(const state &gas, scalarField &tc);

private:
  template <class T> using owned = std::unique_ptr<T, void (*)(T *)>;

  kf_cells gather(const state &gas);
  void scatterChange(const state &gas, const scalarField &deltaT,
                     sources &RR) const;
  void evaluate(const state &gas, const kf_cells &cells,
                const kf_properties &wanted);
  void requireCells(kf_status status, const kf_error &error, const state &gas,
                    const kf_cells &cells) const;
  [[nodiscard]] size_t offsetOf(label specie) const;

  const basicSpecieMixture &mixture_;
  owned<const kf_model> model_;
  owned<kf_solver> solver_;
  owned<kf_balancer> balancer_;
  labelList index_; // of each of the case's species, in the mechanism
  const label sampleSize_;
  rangeWarning rangeWarning_;

  // Per cell, with concentrations laid out by species as OpenFOAM's fields are.
  std::vector<double> C_, T_, cost_;
  std::vector<unsigned char> reacts_;
  std::vector<int> status_;
  double seconds_ = 0;
};

} // namespace Foam::kinforge
