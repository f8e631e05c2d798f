#include "adapters/python/flames.h"

#include "support/clock.h"

bool kfpy_start_flames(kf_arena *arena, const kfpy_request *request,
                       const kf_case *c, kf_flames *flames, kf_error *error) {
  flames->given.settings.interrupt = kfpy_is_interrupted;
  flames->given.settings.interrupt_data = request->signals;
  return kf_start_flames(arena, c, flames, error);
}

static void fill_table(kf_arena *arena, const kf_case *c,
                       const kf_flames *flames, kfpy_table *table, FILE *rows) {
  const double **profiles = KF_NEW(arena, const double *, flames->given.count);
  kf_text_list labels = {.count = 0};
  for (int i = 0; i < c->species.count; i++)
    KF_APPEND(arena, labels, c->species.items[i]);
  for (size_t i = 0; i < flames->given.count; i++) {
    const kf_found_flame *flame = flames->found[i];
    KF_APPEND(arena, labels, kf_flame_outcome_name(flame->outcome));
    KF_APPEND(arena, labels, flame->reason);
    profiles[i] = flame->profile_rows ? flame->profile : NULL;
    table->rows += fwrite(flame->row, sizeof flame->row, 1, rows);
  }
  table->columns = KF_FLAME_COLUMNS;
  table->labels = labels.items;
  table->label_count = (size_t)labels.count;
  table->profiles = profiles;
}

bool kfpy_solve_flames(kf_arena *arena, const kfpy_request *request,
                       const kf_arguments *arguments, kfpy_table *table,
                       FILE *rows, kf_error *error) {
  kf_case c;
  kf_flames flames;
  if (!kf_read_flames(arena, arguments, &c, &flames, error) ||
      !kfpy_start_flames(arena, request, &c, &flames, error))
    return false;
  flames.keeps_profiles = request->study == KFPY_FLAME_PROFILES;
  const double start = kf_now();
  if (!kf_find_flames(arena, &c, &flames, error))
    return false;
  table->seconds = kf_now() - start;
  kf_warn_of_extrapolation(arguments, c.model, flames.extrapolated);
  fill_table(arena, &c, &flames, table, rows);
  return table->rows == flames.given.count || kf_out_of_memory(error);
}
