// Checks that the case's species and thermo are the mechanism's.
#pragma once

#include <kinforge/kinforge.h>

#include "basicSpecieMixture.H"

namespace Foam::kinforge {

// Returns the mechanism's index of each of the case's species. A mismatch stops
// the run, with the place of `coeffs`.
labelList matchSpecies(const basicSpecieMixture &mixture, const kf_model *model,
                       const dictionary &coeffs);

} // namespace Foam::kinforge
