/* Finds a jump in the parent's value, as where the steepest rise of T passes
 * from one stage of an ignition to the other. Any removal moves such a jump a
 * little, so no error can be held across it. */
#pragma once

#include "studies/reduce/reduction.h"

/* Fails, with a message, if there is one near this point. The simulation has a
 * region, and one value. */
bool kf_check_for_jump(kf_reduction *r, const kf_simulation *simulation,
                       const kf_point *point);
