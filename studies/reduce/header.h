/* Records a finished reduction, for the header of its file. */
#pragma once

#include "studies/reduce/reduction.h"

/* Fills r->record. */
bool kf_make_record(kf_reduction *r);
