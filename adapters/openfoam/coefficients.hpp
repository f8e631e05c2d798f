// Makes Kinforge's objects from the dictionary kinforgeCoeffs. The caller frees
// them.
#pragma once

#include <kinforge/kinforge.h>
#include <kinforge/mpi.h>

#include "dictionary.H"

namespace Foam::kinforge {

inline void require(kf_status status, const kf_error &error) {
  if (status != KF_OK)
    FatalErrorIn("kinforge") << error.message << exit(FatalError);
}

const kf_model *modelOf(const dictionary &coeffs);
kf_solver *solverOf(const kf_model *model, const dictionary &coeffs);

// Null unless balancing is asked for in a parallel run.
kf_balancer *balancerOf(kf_solver *solver, const dictionary &coeffs);

// How many cells to save at each write time, or 0.
label sampleSizeOf(const dictionary &coeffs);

} // namespace Foam::kinforge
