#include "studies/cases/sensitivity.h"

#include <math.h>
#include <stdlib.h>

bool kf_read_sensitivity_case(kf_arena *arena, const kf_arguments *arguments,
                              const char *method_name, kf_case *c,
                              kf_ranking *ranking, kf_error *error) {
  static const char *const methods[] = {
      [KF_ADJOINT] = "adjoint", [KF_FORWARD] = "forward"};
  const char *named = arguments->options[KF_OPTION_METHOD];
  int method = KF_ADJOINT;
  if (named && !kf_choose(KF_NAMES(methods), named, method_name,
                          (kf_place){NULL, 0}, &method, error))
    return false;
  ranking->method = (kf_sensitivity_method)method;
  return kf_read_case(arena, arguments, KF_IN_TIME, c, error) &&
         kf_default_solver(arena, c, "cvodes", error);
}

static int by_magnitude(const void *first, const void *second) {
  const kf_rank *a = first;
  const kf_rank *b = second;
  const double gap = fabs(b->sensitivity) - fabs(a->sensitivity);
  return gap != 0 ? (gap > 0) - (gap < 0) : a->reaction - b->reaction;
}

bool kf_rank_reactions(kf_arena *arena, const kf_case *c, kf_solver *solver,
                       kf_ranking *ranking, kf_error *error) {
  const int reactions = kf_model_reaction_count(c->model);
  double *sensitivities = KF_NEW(arena, double, reactions + 1);
  kf_run run = c->run;
  run.samples = 0;
  const kf_status status = kf_solver_sensitivity(
      solver, c->y, &run, ranking->method, sensitivities, error);
  if (!kf_check_case_status(c, status, error))
    return false;
  ranking->count = *run.delay < 0 ? 0 : reactions;
  ranking->ranks = KF_NEW(arena, kf_rank, ranking->count);
  for (int i = 0; i < ranking->count; i++)
    ranking->ranks[i] = (kf_rank){i, sensitivities[i]};
  qsort(ranking->ranks, (size_t)ranking->count, sizeof *ranking->ranks,
        by_magnitude);
  return true;
}
