/* The `decorators` block of a generator config. */
#pragma once

#include "generator/emit/style.h"
#include "support/yaml_values.h"

/* If the config names no language, decorators that only C++ has choose it. */
bool kf_read_decorators(kf_arena *arena, kf_node *root, const char *name,
                        kf_style *style, kf_error *error);

/* True for float and double. */
bool kf_is_built_in(const char *type);

/* True for an annotation such as KOKKOS_INLINE_FUNCTION, to which `inline` must
 * not be added. Attributes in parentheses and words such as NOINLINE do not
 * count. */
bool kf_says_inline(const char *annotation);
