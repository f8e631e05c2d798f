// Offers `chemistryType { solver kinforge; }` to OpenFOAM's solvers.
#include "chemistry.hpp"

#include "StandardChemistryModel.H"
#include "chemistrySolver.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"
#include "thermoPhysicsTypes.H"

namespace Foam {

template <class Model> class kinforge : public chemistrySolver<Model> {
  kinforgeChemistry kinforge_;

  [[nodiscard]] scalarList molarMasses() const {
    scalarList W(this->nSpecie_);
    forAll (W, i)
      W[i] = this->specieThermo_[i].W();
    return W;
  }

  // Without reactions of its own, OpenFOAM would give rates of zero, and the
  // gas would not burn.
  void requireOwnReactions() const {
    if (this->chemistry() && this->nReaction_ == 0)
      FatalErrorIn("kinforge")
          << "this combustion model uses OpenFOAM's own reactions, but "
             "thermophysicalProperties gives none: give it the mechanism's"
          << exit(FatalError);
  }

public:
  explicit kinforge(typename Model::reactionThermo &thermo)
      : chemistrySolver<Model>(thermo),
        kinforge_(this->subDict("kinforgeCoeffs"),
                  thermo.composition().species(), molarMasses(),
                  [this](label i, scalar T) {
                    const auto &specie = this->specieThermo_[i];
                    return specie.W() * specie.Ha(1e5, T);
                  }) {}

  // The whole mesh is advanced in one call, to fill the vector lanes.
  scalar solve(const scalarField &deltaT) override {
    this->correct();
    if (!this->chemistry())
      return GREAT;
    const tmp<volScalarField> rho = this->thermo().rho();
    const scalar shortest =
        kinforge_.solve({this->Y_, rho(), this->thermo().T(), deltaT,
                         this->Treact_, this->deltaTChem_, this->RR_});
    for (scalar &step : this->deltaTChem_)
      step = min(step, this->deltaTChemMax_);
    return shortest;
  }

  scalar solve(const scalar deltaT) override {
    return min(solve(scalarField(this->mesh().nCells(), deltaT)), 2 * deltaT);
  }

  // As in OpenFOAM's own solvers, p is left unchanged.
  void solve(scalarField &c, scalar &T, scalar & /* p */, scalar &deltaT,
             scalar &subDeltaT) const override {
    kinforge_.solve(c, T, deltaT, subDeltaT);
  }

  [[nodiscard]] tmp<volScalarField> tc() const override {
    requireOwnReactions();
    return Model::tc();
  }

  void calculate() override {
    requireOwnReactions();
    Model::calculate();
  }
};

// OpenFOAM's own macro would also register TDAC, whose reduced species would
// not be ours.
template <class Thermo, class Physics> struct registration {
  using solver = kinforge<StandardChemistryModel<Thermo, Physics>>;
  typename BasicChemistryModel<Thermo>::template addthermoConstructorToTable<
      solver>
      entry{"kinforge<standard<" + word(Thermo::typeName_()) + "," +
            Physics::typeName() + ">>"};
};

template <class... Physics>
using registrations = std::tuple<registration<psiReactionThermo, Physics>...,
                                 registration<rhoReactionThermo, Physics>...>;

static const registrations<gasHThermoPhysics, gasEThermoPhysics> offered;

} // namespace Foam
