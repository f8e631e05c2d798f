// Kinforge as one of OpenFOAM's chemistry models.
//
// It does not derive from StandardChemistryModel, so no inherited function can
// reach the case's own reactions, or the equilibrium constants in which
// OpenFOAM's standard pressure enters. Nor does it depend on the thermo's type,
// so one instance serves them all.
#pragma once

#include "chemistry.hpp"

#include "BasicChemistryModel.H"

namespace Foam::kinforge {

template <class Thermo> class model : public BasicChemistryModel<Thermo> {
  const basicSpecieMixture &mixture_;
  const scalar Treact_;
  mutable kinforge::chemistry kinforge_; // tc() uses its workspace
  kinforge::chemistry::sources RR_;

  // That model takes its rates from the case's own reactions, so without them
  // the gas would silently not burn.
  void refuseDiffusionMulticomponent() const {
    const auto *combustion = this->mesh().template cfindObject<IOdictionary>(
        this->thermo().phasePropertyName("combustionProperties"));
    if (combustion != nullptr &&
        combustion->template getOrDefault<word>("combustionModel", "")
            .starts_with("diffusionMulticomponent"))
      FatalIOErrorIn("kinforge", *combustion)
          << "diffusionMulticomponent uses the case's own reactions, not the "
             "mechanism's: choose laminar, PaSR or EDC, or another chemistry "
             "solver"
          << exit(FatalIOError);
  }

public:
  explicit model(Thermo &thermo)
      : BasicChemistryModel<Thermo>(thermo), mixture_(thermo.composition()),
        Treact_(this->template getOrDefault<scalar>("Treact", 0)),
        kinforge_(this->subDict("kinforgeCoeffs"), mixture_),
        RR_(mixture_.species().size()) {
    refuseDiffusionMulticomponent();
    // Function objects find these by the names that OpenFOAM's own have.
    forAll (RR_, i)
      RR_.set(i, volScalarField::Internal::New(
                     "RR." + mixture_.Y(i).name(), IOobject::REGISTER,
                     this->mesh(), dimensionedScalar(dimDensity / dimTime))
                     .ptr());
  }

  [[nodiscard]] label nSpecie() const override { return RR_.size(); }

  [[nodiscard]] label nReaction() const override {
    return kinforge_.reactionCount();
  }

  [[nodiscard]] const volScalarField::Internal &RR(label i) const override {
    return RR_[i];
  }

  volScalarField::Internal &RR(label i) override { return RR_[i]; }

  // A caller numbers reactions as the case does, and the mechanism may not.
  [[nodiscard]] tmp<volScalarField::Internal>
  calculateRR(label /* reaction */, label /* specie */) const override {
    FatalErrorIn("kinforge")
        << "the plug-in does not give the rates of single reactions: remove "
           "the function object that asks for them, such as "
           "specieReactionRates or reactionsSensitivityAnalysis"
        << exit(FatalError);
    return nullptr;
  }

  void calculate() override {
    if (this->chemistry())
      kinforge_.productionRates({this->thermo().rho()(), this->thermo().T()},
                                RR_);
  }

  // The whole mesh is advanced in one call, to fill the vector lanes.
  scalar solve(const scalarField &deltaT) override {
    this->correct();
    if (!this->chemistry())
      return GREAT;
    const scalar shortest =
        kinforge_.advance({this->thermo().rho()(), this->thermo().T()}, deltaT,
                          Treact_, this->deltaTChem_, RR_);
    for (scalar &step : this->deltaTChem_)
      step = min(step, this->deltaTChemMax_);
    return shortest;
  }

  scalar solve(scalar deltaT) override {
    return min(solve(scalarField(this->mesh().nCells(), deltaT)), 2 * deltaT);
  }

  [[nodiscard]] tmp<volScalarField> tc() const override {
    auto tc =
        volScalarField::New("tc", IOobject::NO_REGISTER, this->mesh(),
                            dimensionedScalar(dimTime, SMALL),
                            fvPatchFieldBase::extrapolatedCalculatedType());
    if (this->chemistry())
      kinforge_.timeScales({this->thermo().rho()(), this->thermo().T()},
                           tc.ref().primitiveFieldRef());
    tc.ref().correctBoundaryConditions();
    return tc;
  }

  // The case's energy leaves out the enthalpies of formation that its own
  // thermo has, so those give the heat release, and not the mechanism's.
  [[nodiscard]] tmp<volScalarField> Qdot() const override {
    auto Qdot = volScalarField::New("Qdot", IOobject::NO_REGISTER, this->mesh(),
                                    dimensionedScalar(dimPower / dimVolume));
    if (!this->chemistry())
      return Qdot;
    scalarField &heat = Qdot.ref().primitiveFieldRef();
    forAll (RR_, i) {
      const scalar formation = mixture_.Hc(i);
      const scalarField &source = RR_[i];
      forAll (heat, cell)
        heat[cell] -= formation * source[cell];
    }
    Qdot.ref().correctBoundaryConditions();
    return Qdot;
  }
};

} // namespace Foam::kinforge
