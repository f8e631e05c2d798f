/* What every call that takes a kf_run checks of it. */
#pragma once

#include "library/solver/solver.h"

/* Copies the caller's run, and reads its criterion. Without one, that is a rise
 * of 0. */
bool kf_accept_run(const kf_solver *solver, const kf_run *theirs, kf_run *run,
                   kf_criterion *criterion, kf_error *error);

/* What the run has acting on its reactor, which may be nothing. */
kf_apparatus kf_apparatus_of(const kf_run *run);

/* For a call that needs a closed reactor and a criterion. `what` names it. */
bool kf_require_ignition(const kf_solver *solver, const kf_criterion *criterion,
                         const char *what, kf_error *error);
