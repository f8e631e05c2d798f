#include "species.hpp"

namespace Foam::kinforge {
namespace {

// Tables of atomic weights differ by far less than a part in a thousand.
std::string faultsOfSpecies(const basicSpecieMixture &mixture,
                            const kf_model *model, const labelList &index) {
  const double *W = kf_model_molar_masses(model);
  labelList matches(kf_model_species_count(model), 0);
  OStringStream faults;
  forAll (index, i) {
    const word &name = mixture.species()[i];
    if (index[i] < 0)
      faults << nl << "    the mechanism lacks " << name;
    else if (++matches[index[i]] > 1)
      faults << nl << "    " << name << " differs from another only in case";
    else if (mag(mixture.W(i) / W[index[i]] - 1) > 1e-3)
      faults << nl << "    " << name << " weighs " << mixture.W(i)
             << " in the case, but " << W[index[i]] << " in the mechanism";
  }
  for (int i = 0; i < matches.size(); i++)
    if (matches[i] == 0)
      faults << nl << "    the case lacks " << kf_model_species_name(model, i);
  return faults.str();
}

// In J/kmol. eConst adds p / rho to its energy, and an incompressible gas's rho
// ignores p. So p is taken as that of an ideal gas at the case's density.
scalar molarEnthalpy(const basicSpecieMixture &mixture, label i, scalar T) {
  const scalar p = mixture.rho(i, 1e5, T) / mixture.W(i) * KF_GAS_CONSTANT * T;
  return mixture.W(i) * mixture.Ha(i, p, T);
}

// OpenFOAM finds T from its own enthalpies, but the rates use ours,
// so the two must agree.
void checkEnthalpies(const basicSpecieMixture &mixture, const kf_model *model,
                     const labelList &index, const dictionary &coeffs) {
  scalarList ours(index.size());
  for (const scalar T : {600.0, 2000.0}) {
    kf_model_species_thermo(model, T, nullptr, ours.data(), nullptr);
    forAll (index, i) {
      const scalar theirs = molarEnthalpy(mixture, i, T);
      if (mag(theirs - ours[index[i]]) > 0.1 * KF_GAS_CONSTANT * T)
        FatalIOErrorIn("kinforge", coeffs)
            << "the case's thermo is not the mechanism's: at " << T
            << " K the enthalpy of " << mixture.species()[i] << " is " << theirs
            << " J/kmol in the case, but " << ours[index[i]]
            << " in the mechanism" << exit(FatalIOError);
    }
  }
}

} // namespace

labelList matchSpecies(const basicSpecieMixture &mixture, const kf_model *model,
                       const dictionary &coeffs) {
  labelList index(mixture.species().size());
  forAll (index, i)
    index[i] = kf_model_species_index(model, mixture.species()[i].c_str());
  const std::string faults = faultsOfSpecies(mixture, model, index);
  if (!faults.empty())
    FatalIOErrorIn("kinforge", coeffs)
        << "the case's species are not the mechanism's:" << faults.c_str()
        << exit(FatalIOError);
  checkEnthalpies(mixture, model, index, coeffs);
  return index;
}

} // namespace Foam::kinforge
