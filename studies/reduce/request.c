#include "studies/reduce/request.h"

#include "studies/cases/species_choice.h"

#include <math.h>

/* Solvers cannot tell two mechanisms apart much more finely than this. */
static const double least_error = 1e-4;

static bool read_error(const kf_node *node, const char *what, double *allowed,
                       kf_error *error) {
  if (!kf_positive_measure(node, (kf_dimensions){0}, what, allowed, error))
    return false;
  if (*allowed < least_error)
    return kf_refuse(error, node->place,
                     "an error of %g cannot be met, since it is too small to "
                     "be measured; %s must be %g or more",
                     *allowed, what, least_error);
  return *allowed < 1 ||
         kf_refuse(error, node->place,
                   "%s is a relative error, such as 0.05 or 5%%, and must be "
                   "below 1, but is %g",
                   what, *allowed);
}

bool kf_read_allowed_error(const kf_arguments *arguments, double *allowed,
                           kf_error *error) {
  const kf_node given = {KF_SCALAR,
                         .text = arguments->options[KF_OPTION_ERROR]};
  *allowed = 0.05;
  return !given.text || read_error(&given, "--error", allowed, error);
}

static bool read_target(kf_arena *arena, kf_child entry, double allowed,
                        kf_wanted_list *list, kf_error *error) {
  const kf_node *name = entry.key ? entry.key : entry.value;
  kf_wanted wanted = {NULL, name->place, allowed,
                      entry.key && !kf_is_blank(entry.value) ? entry.value
                                                             : NULL};
  const kf_node *own = kf_get(wanted.keys, "error");
  if (!kf_as_name(name, "a target", &wanted.name, error))
    return false;
  if (wanted.keys && wanted.keys->kind != KF_MAP)
    return kf_refuse(error, name->place,
                     "a target's own settings go in braces, as in \"%.60s: "
                     "{error: 0.1}\"",
                     wanted.name);
  if (own && !read_error(own, "error", &wanted.allowed, error))
    return false;
  KF_APPEND(arena, *list, wanted);
  return true;
}

bool kf_read_targets(kf_arena *arena, kf_node *targets, double allowed,
                     kf_wanted_list *list, kf_error *error) {
  if (!targets)
    return true;
  if (targets->kind == KF_SCALAR)
    return read_target(arena, (kf_child){NULL, targets}, allowed, list, error);
  for (int i = 0; i < targets->children.count; i++) {
    const kf_child entry = targets->children.items[i];
    const bool is_nested = !entry.key && entry.value->kind == KF_MAP;
    if (!(is_nested ? kf_read_targets(arena, entry.value, allowed, list, error)
                    : read_target(arena, entry, allowed, list, error)))
      return false;
  }
  return targets->children.count ||
         kf_refuse(error, targets->place, "the list of targets is empty");
}

static bool read_kept_species(kf_reduction *r, const kf_arguments *arguments,
                              const kf_node *listed) {
  const char *flag = arguments->options[KF_OPTION_KEEP];
  kf_int_list chosen = {0};
  if (flag && !kf_add_named_species(r->arena, r->species, flag,
                                    (kf_place){"--keep", 0}, &chosen, r->error))
    return false;
  if (listed && listed->kind == KF_MAP)
    return kf_expect(listed, KF_SEQUENCE, "keep", r->error);
  const bool is_list = listed && listed->kind == KF_SEQUENCE;
  const int count =
      is_list ? listed->children.count : listed && !kf_is_blank(listed);
  for (int i = 0; i < count; i++) {
    const kf_node *node = is_list ? listed->children.items[i].value : listed;
    const char *names = NULL;
    if (!kf_as_name(node, "a species to keep", &names, r->error) ||
        !kf_add_named_species(r->arena, r->species, names, node->place, &chosen,
                              r->error))
      return false;
  }
  for (int i = 0; i < chosen.count; i++)
    r->must_stay[chosen.items[i]] = true;
  return true;
}

bool kf_start_reduction(kf_arena *arena, const kf_arguments *arguments,
                        kf_node *root, const kf_mechanism *mechanism,
                        const kf_model *model, kf_reduction *r,
                        kf_error *error) {
  const kf_names species = kf_model_names(arena, model);
  *r = (kf_reduction){arena,
                      error,
                      mechanism,
                      model,
                      arguments,
                      species,
                      .must_stay = KF_NEW(arena, bool, species.count),
                      .stage = "solving with the parent",
                      .species_left = species.count};
  root = root ? root : kf_new_node(arena, KF_MAP, "", (kf_place){NULL, 0});
  const kf_node *multipliers = kf_get(root, "multipliers");
  r->has_multipliers = multipliers && multipliers->children.count;
  return read_kept_species(r, arguments, kf_get(root, "keep")) &&
         kf_read_threads(arena, arguments, root, &r->threads, error);
}

void kf_add_species_target(kf_reduction *r, kf_simulation *simulation,
                           int species, double allowed) {
  r->must_stay[species] = true;
  KF_APPEND(r->arena, simulation->targets,
            (kf_target){r->species.items[species], species, allowed, 0});
}

/* A delay's own error is about a tenth of rtol. */
void kf_choose_tolerances(kf_reduction *r) {
  double least = 1;
  KF_FOR_SIMULATIONS (s, r)
    for (int k = 0; k < s->targets.count; k++)
      least = fmin(least, s->targets.items[k].allowed);
  r->search_rtol = fmin(least / 10, 5e-3);
  r->check_rtol = fmin(least / 1000, 1e-6);
}
