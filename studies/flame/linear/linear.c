#include "studies/flame/linear/linear.h"

#include "support/processor.h"

#include <stdlib.h>
#include <string.h>

static const kf_linear_kernels *kernels_for(int width) {
#ifdef KF_HOLDS_AVX
  if (width >= 4)
    return width == 4 ? &kf_linear_kernels_4 : &kf_linear_kernels_8;
#endif
  (void)width;
  return &kf_linear_kernels_2;
}

static void free_storage(void *storage) { free(*(double **)storage); }

kf_flame_lu *kf_create_flame_lu(kf_arena *arena, const kf_flame_matrix *shape,
                                int width) {
  kf_flame_lu *lu = KF_NEW(arena, kf_flame_lu, 1);
  kf_arena_defer(arena, free_storage, &lu->storage);
  lu->kernels = kernels_for(width);
  kf_create_groups(arena, shape, &lu->groups);
  lu->of_group = KF_NEW(arena, kf_group_lu, shape->species + 1);
  lu->indices = KF_NEW(arena, int, kf_group_index_count(shape));
  lu->b = kf_new_table(arena, shape->size, shape->pitch);
  lu->x = kf_new_table(arena, shape->size, shape->pitch);
  lu->x_of_main = kf_new_table(arena, shape->size, shape->pitch);
  return lu;
}

static bool reserve(kf_flame_lu *lu, ptrdiff_t needed) {
  const size_t line = KF_WIDEST_LANES * sizeof(double);
  if (needed <= lu->capacity)
    return true;
  free(lu->storage);
  /* The spare half is not touched unless the groups grow into it. */
  lu->storage = aligned_alloc(line, (size_t)needed * 2 * sizeof(double));
  lu->capacity = lu->storage ? 2 * needed : 0;
  return lu->storage != NULL;
}

static bool lay_out_groups(kf_flame_lu *lu) {
  const kf_groups *groups = &lu->groups;
  ptrdiff_t work = 0;
  ptrdiff_t factors = 0;
  for (int g = 0; g < groups->count; g++) {
    kf_group_lu *group = lu->of_group + g;
    *group = (kf_group_lu){.matrix = &lu->matrix,
                           .members = groups->members + groups->starts[g],
                           .count = groups->starts[g + 1] - groups->starts[g],
                           .has_terms = g == 0,
                           .indices = lu->indices};
    factors += lu->matrix.points * kf_factors_per_point(group);
    work = work > kf_group_work_size(group) ? work : kf_group_work_size(group);
  }
  if (!reserve(lu, work + factors))
    return false;
  double *next = lu->storage + work;
  for (int g = 0; g < groups->count; g++) {
    lu->of_group[g].work = lu->storage;
    lu->of_group[g].factors = next;
    next += lu->matrix.points * kf_factors_per_point(lu->of_group + g);
  }
  return true;
}

kf_status kf_factor_flame(kf_flame_lu *lu, const kf_flame_matrix *matrix,
                          double *importance, bool transposed) {
  kf_find_groups(matrix, importance, &lu->groups);
  lu->matrix = transposed ? kf_transposed(matrix) : *matrix;
  lu->is_transposed = transposed;
  if (!lay_out_groups(lu))
    return KF_NO_MEMORY;
  lu->sign = 1;
  for (int g = 0; g < lu->groups.count && lu->sign; g++)
    lu->sign *= lu->kernels->factor(lu->of_group + g);
  return lu->sign ? KF_OK : KF_SOLVE_FAILED;
}

static ptrdiff_t table_length(const kf_flame_matrix *m) {
  return m->size * m->pitch;
}

static void clear(const kf_flame_matrix *m, double *table) {
  memset(table, 0, (size_t)table_length(m) * sizeof *table);
}

/* The transpose takes the groups in the opposite order. */
static void solve_trace_groups(kf_flame_lu *lu) {
  const int count = lu->groups.count;
  clear(&lu->matrix, lu->x);
  for (int g = 1; g < count; g++) {
    const kf_group_lu *group =
        lu->of_group + (lu->is_transposed ? count - g : g);
    lu->kernels->subtract_chemistry(group, lu->x, lu->b);
    lu->kernels->solve(group, lu->b, lu->x);
  }
}

static void solve_main_first(kf_flame_lu *lu) {
  clear(&lu->matrix, lu->x_of_main);
  lu->kernels->solve(lu->of_group, lu->b, lu->x_of_main);
  lu->kernels->subtract(&lu->matrix, lu->x_of_main, lu->b);
  solve_trace_groups(lu);
  for (ptrdiff_t i = 0; i < table_length(&lu->matrix); i++)
    lu->x[i] += lu->x_of_main[i];
}

static void solve_main_last(kf_flame_lu *lu) {
  if (lu->groups.count > 1) {
    solve_trace_groups(lu);
    lu->kernels->subtract(&lu->matrix, lu->x, lu->b);
  }
  lu->kernels->solve(lu->of_group, lu->b, lu->x);
}

void kf_solve_flame_lu(kf_flame_lu *lu, const double *b, double *x) {
  kf_fill_table(&lu->matrix, b, lu->b);
  if (lu->groups.count == 1 || lu->is_transposed)
    solve_main_last(lu);
  else
    solve_main_first(lu);
  kf_read_table(&lu->matrix, lu->x, x);
}

void kf_multiply_flame(kf_flame_lu *lu, const kf_flame_matrix *matrix,
                       const double *x, double *product) {
  clear(matrix, lu->b);
  kf_fill_table(matrix, x, lu->x);
  lu->kernels->subtract(matrix, lu->x, lu->b);
  kf_read_table(matrix, lu->b, product);
  for (int i = 0; i < matrix->points * matrix->size; i++)
    product[i] = -product[i];
}
