#include "studies/cases/sensitivity.h"

#include "studies/cases/species_choice.h"
#include "studies/cases/steady.h"

#include <math.h>
#include <stdlib.h>

static bool choose_species(kf_arena *arena, const kf_arguments *arguments,
                           kf_case *c, kf_error *error) {
  kf_int_list chosen;
  if (!kf_choose_species(arena, arguments, c->species, &chosen, error))
    return false;
  if (chosen.count > 1)
    return kf_fail(error, KF_BAD_INPUT,
                   "sensitivity takes one species at a time");
  c->run.sensitive_species =
      chosen.count ? c->species.items[chosen.items[0]] : NULL;
  return chosen.count || !c->has_outlet ||
         kf_fail(error, KF_BAD_INPUT,
                 "a stirred or flow reactor has no ignition delay, so name a "
                 "species at its outlet, as in --species CO");
}

static bool read_flame(kf_arena *arena, const kf_arguments *arguments,
                       kf_node *root, kf_case *c, kf_ranking *ranking,
                       kf_error *error) {
  const kf_place place = kf_get(root, "flame")->place;
  ranking->flame = KF_NEW(arena, kf_flames, 1);
  if (arguments->species.count || arguments->options[KF_OPTION_REACTOR] ||
      ranking->method != KF_ADJOINT)
    return kf_refuse(error, place,
                     "a flame's sensitivities are those of its speed, by the "
                     "adjoint method, so choose no species, reactor or other "
                     "method");
  return kf_read_flame_case(arena, arguments, root, KF_IN_SENSITIVITY, c,
                            &ranking->flame->given, error);
}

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
  ranking->flame = NULL;
  kf_node *root = NULL;
  if (!kf_read_solver_settings(arena, arguments, arguments->operands[0], &root,
                               error))
    return false;
  if (kf_get(root, "flame"))
    return read_flame(arena, arguments, root, c, ranking, error);
  return kf_read_case_from(arena, arguments, root, KF_IN_SENSITIVITY, c,
                           error) &&
         choose_species(arena, arguments, c, error) &&
         kf_default_solver(arena, c, "cvodes", error);
}

static int by_magnitude(const void *first, const void *second) {
  const kf_rank *a = first;
  const kf_rank *b = second;
  const double gap = fabs(b->sensitivity) - fabs(a->sensitivity);
  return gap != 0 ? (gap > 0) - (gap < 0) : a->reaction - b->reaction;
}

static bool differentiate(kf_arena *arena, const kf_case *c, kf_solver *solver,
                          kf_ranking *ranking, double *sensitivities,
                          kf_error *error) {
  if (ranking->flame)
    return kf_differentiate_flame(arena, c, ranking->flame, sensitivities,
                                  error);
  if (kf_is_stirred(c->kind)) {
    kf_steady_states found = {.sensitivities = sensitivities};
    if (!kf_find_steady_states(arena, c, c->y, solver, &found, error))
      return false;
    ranking->caution = kf_oscillation_text(arena, c, &found);
    return true;
  }
  kf_run run = c->run;
  run.samples = 0;
  return kf_check_case_status(c,
                              kf_solver_sensitivity(solver, c->y, &run,
                                                    ranking->method,
                                                    sensitivities, error),
                              error);
}

bool kf_rank_reactions(kf_arena *arena, const kf_case *c, kf_solver *solver,
                       kf_ranking *ranking, kf_error *error) {
  const int reactions = kf_model_reaction_count(c->model);
  double *sensitivities = KF_NEW(arena, double, reactions + 1);
  ranking->caution = NULL;
  ranking->count = 0;
  if (!differentiate(arena, c, solver, ranking, sensitivities, error))
    return false;
  for (int i = 0; i < reactions; i++)
    if (sensitivities[i] != 0)
      ranking->count = reactions;
  ranking->ranks = KF_NEW(arena, kf_rank, ranking->count);
  for (int i = 0; i < ranking->count; i++)
    ranking->ranks[i] = (kf_rank){i, sensitivities[i]};
  qsort(ranking->ranks, (size_t)ranking->count, sizeof *ranking->ranks,
        by_magnitude);
  return true;
}
