/* Reads a generator config. */
#pragma once

#include "generator/emit/style.h"

/* style->thermo is the mechanism's own on entry. */
bool kf_read_style(kf_arena *arena, const kf_generate_options *options,
                   const char *name, kf_style *style, kf_error *error);
