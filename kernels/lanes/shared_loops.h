/* Loops that the threads of a GPU's block share out, where a whole block works
 * on one cell: see adapters/gpu/block/loops.hpp. Anywhere else they are plain
 * loops.
 *
 * The body is in braces, and a semicolon follows it. No turn may read what
 * another writes, or hold another such loop. The body gets copies of the
 * function's variables, and must not follow a pointer to anyone's local
 * variable. It may change only the totals that a fold names, each by its
 * operation: KF_SUM, KF_GREATEST or KF_LEAST. */
#pragma once

#include "kernels/lanes/dialect.h"

#if KF_HAS(SHARED_CELL)
/* The block kernel defines them. */
#else
/* NOLINTBEGIN(bugprone-macro-parentheses): i is a name */
#define KF_SHARED_FOR(i, first, end) for (int i = (first); i < (end); i++)
/* NOLINTEND(bugprone-macro-parentheses) */
#define KF_SHARED_FOLD(i, first, end, ...) KF_SHARED_FOR (i, first, end)
#define KF_SHARED_FOLDS(i, first, end, ...) KF_SHARED_FOR (i, first, end)
#endif
