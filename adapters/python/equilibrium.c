#include "adapters/python/equilibrium.h"

#include "studies/cases/equilibrium.h"
#include "support/clock.h"

static bool is_interrupted(void *signals, size_t done) {
  (void)done;
  return kfpy_is_interrupted(signals);
}

/* The two studies return different columns. */
static bool check_study(const kfpy_request *request, const kf_case *c,
                        kf_error *error) {
  const kf_node *shock = kf_get(c->root, "shock");
  if (request->study == KFPY_SHOCK)
    return kf_require(c->root, "shock", &shock, error);
  return !shock || kf_refuse(error, shock->place,
                             "a case with a shock is for kinforge.shock");
}

bool kfpy_solve_equilibria(kf_arena *arena, const kfpy_request *request,
                           const kf_arguments *arguments, kfpy_table *table,
                           FILE *rows, kf_error *error) {
  kf_case c;
  kf_equilibria found;
  if (!kf_read_equilibrium_case(arena, arguments, &c, &found, error) ||
      !check_study(request, &c, error))
    return false;
  found.progress = is_interrupted;
  found.data = request->signals;
  const double start = kf_now();
  if (!kf_find_equilibria(arena, &c, &found, error))
    return false;
  table->seconds = kf_now() - start;
  kf_warn_of_extrapolation(arguments, c.model, found.extrapolated);

  const size_t species = (size_t)c.species.count;
  const char **labels = KF_NEW(arena, const char *, species + found.count);
  for (size_t i = 0; i < species + found.count; i++)
    labels[i] = i < species ? c.species.items[i] : found.outcomes[i - species];
  table->labels = labels;
  table->label_count = species + found.count;
  table->columns = (size_t)found.columns;
  table->rows =
      fwrite(found.rows, table->columns * sizeof(double), found.count, rows);
  return table->rows == found.count || kf_out_of_memory(error);
}
