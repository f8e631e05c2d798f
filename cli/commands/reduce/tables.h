/* Reads tables of cells, as the points of a simulation. */
#pragma once

#include "studies/reduce/reduction.h"

/* Of very many cells it keeps an even sample. `rows` receives their number. */
bool kf_read_tables(kf_reduction *r, const kf_arguments *arguments,
                    kf_names tables, kf_simulation *steps, size_t *rows);
