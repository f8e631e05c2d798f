/* kf_model_rate_coefficients, by the scalar kernels on the model's tables. */
#include <kinforge/model.h>

#include "kernels/lanes/lanes_one.h"

#include "kernels/reactor/descriptor.h"
#include "kernels/reactor/source.h"
#include "support/arena.h"

typedef struct request {
  const kf_tables *tables;
  const double *y;
  double *forward, *reverse, *equilibrium;
} request;

/* The kernels include a third body's concentration [M] in k. Where it is only a
 * factor, the derivative in [M] is k without it, even if [M] is zero. */
static void remove_third_bodies(const kf_tables *m, const kf_work *w) {
  for (int law = 0; law < KF_LINEAR_BURKE; law++) {
    if (law >= KF_LINDEMANN && law <= KF_SRI)
      continue;
    for (int d = m->law_starts[law]; d < m->law_starts[law + 1]; d++)
      if (m->dependents[d].third_body)
        w->k[m->exponent_count + d] = w->dk_dcolliders[d];
  }
}

static bool evaluate(kf_arena *arena, void *data, kf_error *error) {
  const request *r = data;
  const kf_tables *m = r->tables;
  const kf_work w = kf_work_in(m, KF_NEW(arena, double, kf_work_size(m)));
  kf_gas gas;
  kf_prepare(m, &w, r->y, &gas, true);
  remove_third_bodies(m, &w);
  for (int i = 0; i < m->reaction_count; i++) {
    const kf_reaction_row row = m->reactions[i];
    const kf_sides sides = kf_sides_of(m, i, m->shapes[i]);
    const double k = row.A * w.k[row.slot];
    const double reverse =
        m->shapes[i].reversible
            ? k * kf_inverse_Kc(&w, &gas, sides, KF_IN_FULL, 0)
            : 0;
    if (!isfinite(k) || !isfinite(reverse))
      return kf_fail(error, KF_SOLVE_FAILED,
                     "a rate coefficient of reaction %d is not finite",
                     row.number + 1);
    r->forward[row.number] = k;
    r->reverse[row.number] = reverse;
    r->equilibrium[row.number] = exp(-kf_change(sides, w.log_e));
  }
  return true;
}

kf_status kf_model_rate_coefficients(const kf_model *model, const double *y,
                                     double *forward, double *reverse,
                                     double *equilibrium, kf_error *error) {
  request r = {model->tables, y, NULL, NULL, NULL};
  r.forward = forward;
  r.reverse = reverse;
  r.equilibrium = equilibrium;
  kf_error failure;
  const bool done = model->abi_version == KF_ABI_VERSION
                        ? kf_arena_run(evaluate, &r, NULL, &failure)
                        : kf_fail(&failure, KF_BAD_INPUT, KF_STALE_MODEL);
  return kf_conclude(done, &failure, error);
}
