/* Kinforge's own integrators. */
#pragma once

#include "adapters/core/adapter.h"

const kf_adapter *kf_native_adapter(void);
