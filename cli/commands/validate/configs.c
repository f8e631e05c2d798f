#include "cli/commands/validate/configs.h"

#include "studies/cases/setup.h"

typedef struct tolerances {
  const char *rtol, *atol;
} tolerances;

/* A solver that the user names keeps its own rtol. */
static bool has_own_rtol(const kf_node *root) {
  const kf_node *solver = kf_get(root, "solver");
  return kf_get(solver, "rtol") || kf_get(solver, "type");
}

/* A tolerance that is NULL keeps the library's default. */
static bool make_config(kf_arena *arena, const kf_node *given, tolerances usual,
                        int threads, const kf_config **config,
                        kf_error *error) {
  const kf_node *solver = kf_get(given, "solver");
  const char *const settings[][2] = {
      {"solver.rtol", has_own_rtol(given) ? NULL : usual.rtol},
      {"solver.atol", kf_get(solver, "atol") ? NULL : usual.atol},
      {"solver.threads", kf_formatted(arena, "%d", threads)}};
  kf_node *root = kf_copy_node(arena, given);
  kf_config *made = NULL;
  for (int i = 0; i < KF_COUNT(settings); i++)
    if (!kf_set_key(arena, root, settings[i][0], settings[i][1], "the default",
                    error))
      return false;
  const bool done = kf_make_config(arena, root, &made, error);
  *config = made;
  return done;
}

/* A large mechanism's sweep takes the loosest rtol that holds a sharp ignition
 * to 1e-3, and the least atol at which it runs in single precision. The library
 * does not know the species of a recorded signal, so cannot fit atol to them.
 */
bool kf_make_configs(const kf_validation *v, const kf_node *root,
                     kf_prediction *p) {
  const tolerances loose = {"1e-3", "1e-16"};
  const bool is_large = kf_model_species_count(p->model) > 200;
  /* A small one can afford an rtol that places even the broadest events. */
  const tolerances usual = {is_large ? NULL : "1e-8", NULL};
  const tolerances of_signal = {usual.rtol, "1e-22"};
  kf_configs *c = &p->configs;
  c->sweep_is_loose = is_large && !has_own_rtol(root);
  return make_config(v->arena, root, usual, 1, &c->alone, &p->reason) &&
         make_config(v->arena, root, of_signal, 1, &c->recorded, &p->reason) &&
         make_config(v->arena, root, c->sweep_is_loose ? loose : usual,
                     v->threads, &c->in_sweep, &p->reason);
}
