// Kinforge on OpenFOAM's fields, whatever its thermo's type.
#pragma once

#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include "volFields.H"

#include <functional>
#include <memory>
#include <vector>

namespace Foam {

class kinforgeChemistry {
public:
  // The fields that one step reads. It writes deltaTChem and RR.
  struct fields {
    const PtrList<volScalarField> &Y;
    const scalarField &rho, &T, &deltaT;
    scalar Treact;
    scalarField &deltaTChem;
    PtrList<volScalarField::Internal> &RR;
  };

  // In J/kmol, of one of OpenFOAM's species at a temperature.
  using molarEnthalpy = std::function<scalar(label, scalar)>;

  // W holds OpenFOAM's own molar masses, which its concentrations follow.
  kinforgeChemistry(const dictionary &coeffs, const wordList &species,
                    scalarList W, const molarEnthalpy &h);
  ~kinforgeChemistry();

  // Returns the shortest step that any cell would try next.
  scalar solve(const fields &f);

  // One cell, in OpenFOAM's order of species.
  void solve(scalarField &c, scalar &T, scalar deltaT, scalar &subDeltaT) const;

private:
  template <class T> using owned = std::unique_ptr<T, void (*)(T *)>;

  void matchSpecies(const dictionary &coeffs, const wordList &species);
  void matchThermo(const dictionary &coeffs, const wordList &species,
                   const molarEnthalpy &h) const;
  void reportFailure(const fields &f, const kf_cells &cells,
                     const kf_error &error) const;
  void gather(const fields &f);
  void scatter(const fields &f) const;
  [[nodiscard]] scalar concentration(const fields &f, label specie,
                                     label cell) const;

  owned<const kf_model> model_;
  owned<kf_solver> solver_;
  owned<kf_balancer> balancer_;
  scalarList W_;
  labelList index_; // of each of OpenFOAM's species, in the mechanism

  // Per cell, with concentrations laid out by species as OpenFOAM's are.
  std::vector<double> C_, T_, cost_;
  std::vector<unsigned char> reacts_;
  std::vector<int> status_;
  double seconds_ = 0;
};

} // namespace Foam
