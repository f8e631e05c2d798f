/* Ties generated code to the mechanism that it came from. */
#pragma once

#include "generator/chemistry/chemistry.h"

/* Equal for mechanisms whose names agree and whose numbers agree to 12 digits.
 */
uint64_t kf_fingerprint(const kf_chemistry *chemistry);
uint64_t kf_transport_fingerprint(const kf_chemistry *chemistry);
