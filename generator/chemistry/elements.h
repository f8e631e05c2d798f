/* The elements that a mechanism may use without defining them. */
#pragma once

#include "generator/chemistry/chemistry.h"

/* Ignoring case. NULL if the symbol has no standard atomic weight. */
const kf_element *kf_standard_element(const char *symbol);
