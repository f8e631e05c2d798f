// Kinforge as one of OpenFOAM's chemistry models.
//
// It does not derive from StandardChemistryModel, so the sources and the time
// scale cannot come from the case's own reactions, whose equilibrium constants
// depend on OpenFOAM's standard pressure. Nor does it depend on the thermo's
// type, so one instance serves them all.
#pragma once

#include "chemistry.hpp"

#include "BasicChemistryModel.H"

#include <optional>
#include <typeinfo>

namespace Foam::kinforge {

template <class Thermo> class model : public BasicChemistryModel<Thermo> {
  const basicSpecieMixture &mixture_;
  const scalar Treact_;
  mutable kinforge::chemistry kinforge_; // tc() uses its workspace
  kinforge::chemistry::sources RR_;
  Thermo &thermo_;
  mutable std::optional<autoPtr<BasicChemistryModel<Thermo>>> standard_;

  // OpenFOAM's own model with no integrator, or null if it has none for this
  // thermo. Its fields stay out of the registry, where ours have their names.
  [[nodiscard]] autoPtr<BasicChemistryModel<Thermo>> makeStandard() const {
    const auto make = BasicChemistryModel<Thermo>::thermoConstructorTable(
        "noChemistrySolver<standard<" + Thermo::typeName + "," +
        thermo_.thermoName() + ">>");
    try {
      return make != nullptr ? make(thermo_) : nullptr;
    } catch (const std::bad_cast &) { // the mixture cannot hold reactions
      return nullptr;
    }
  }

  // Whoever asks for a single reaction numbers it as the case does, which the
  // mechanism may not. So the case's own reactions answer. Null without any.
  [[nodiscard]] const BasicChemistryModel<Thermo> *ownReactions() const {
    if (!standard_)
      standard_ = makeStandard();
    const BasicChemistryModel<Thermo> *standard = standard_->get();
    return standard != nullptr && standard->nReaction() > 0 ? standard
                                                            : nullptr;
  }

  void requireOwnReactions(const char *user) const {
    if (ownReactions() == nullptr)
      FatalErrorIn("kinforge")
          << user << " needs the case's own reactions, but "
          << "thermophysicalProperties gives none: give it the mechanism's"
          << exit(FatalError);
  }

  // That model loops over the case's reactions itself, so without them the gas
  // would silently not burn.
  void checkDiffusionMulticomponent() const {
    const auto *combustion = this->mesh().template cfindObject<IOdictionary>(
        thermo_.phasePropertyName("combustionProperties"));
    if (combustion != nullptr &&
        combustion->template getOrDefault<word>("combustionModel", "")
            .starts_with("diffusionMulticomponent"))
      requireOwnReactions("diffusionMulticomponent");
  }

public:
  explicit model(Thermo &thermo)
      : BasicChemistryModel<Thermo>(thermo), mixture_(thermo.composition()),
        Treact_(this->template getOrDefault<scalar>("Treact", 0)),
        kinforge_(this->subDict("kinforgeCoeffs"), mixture_),
        RR_(mixture_.species().size()), thermo_(thermo) {
    // Function objects find these by the names that OpenFOAM's own have.
    forAll (RR_, i)
      RR_.set(i, volScalarField::Internal::New(
                     "RR." + mixture_.Y(i).name(), IOobject::REGISTER,
                     this->mesh(), dimensionedScalar(dimDensity / dimTime))
                     .ptr());
    checkDiffusionMulticomponent();
  }

  [[nodiscard]] label nSpecie() const override { return RR_.size(); }

  // With 0, a caller's loop over calculateRR would silently do nothing.
  [[nodiscard]] label nReaction() const override {
    return ownReactions() != nullptr ? ownReactions()->nReaction()
                                     : kinforge_.reactionCount();
  }

  [[nodiscard]] const volScalarField::Internal &RR(label i) const override {
    return RR_[i];
  }

  volScalarField::Internal &RR(label i) override { return RR_[i]; }

  [[nodiscard]] tmp<volScalarField::Internal>
  calculateRR(label reaction, label specie) const override {
    requireOwnReactions("a function object that reports single reactions");
    return ownReactions()->calculateRR(reaction, specie);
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
