// Offers `chemistryType { solver kinforge; }` to OpenFOAM's solvers.
#include "model.hpp"

#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"
#include "thermoPhysicsTypes.H"

#include <tuple>

namespace Foam::kinforge {
namespace {

// Only the method `standard` is offered, since TDAC's reduced species would not
// be the mechanism's.
template <class Thermo, class Physics> struct registration {
  typename BasicChemistryModel<Thermo>::template addthermoConstructorToTable<
      model<Thermo>>
      entry{"kinforge<standard<" + word(Thermo::typeName_()) + "," +
            Physics::typeName() + ">>"};
};

template <class... Physics>
using registrations = std::tuple<registration<psiReactionThermo, Physics>...,
                                 registration<rhoReactionThermo, Physics>...>;

// Liquids and real gases are left out, since the rates are an ideal gas's.
const registrations<
    gasHThermoPhysics, gasEThermoPhysics, incompressibleGasHThermoPhysics,
    incompressibleGasEThermoPhysics, constGasHThermoPhysics,
    constGasEThermoPhysics, constIncompressibleGasHThermoPhysics,
    constIncompressibleGasEThermoPhysics, icoPoly8HThermoPhysics,
    icoPoly8EThermoPhysics, icoPoly8TranspJanafHThermoPhysics,
    icoPoly8TranspJanafEThermoPhysics>
    offered;

} // namespace
} // namespace Foam::kinforge
