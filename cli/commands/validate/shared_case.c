#include "cli/commands/validate/shared_case.h"

static kf_node *renamed(const kf_matcher *m, const kf_node *scalar) {
  return kf_new_node(m->arena, KF_SCALAR, kf_with_aliases(m, scalar->text),
                     scalar->place);
}

/* A shot's state, with its species as the mechanism names them. */
static kf_node *state_for(const kf_matcher *m, const kf_shot *shot) {
  kf_node *state = kf_copy_node(m->arena, shot->state);
  for (int i = 0; i < state->children.count; i++) {
    kf_node **mixture = &state->children.items[i].value;
    kf_child *entries = (*mixture)->children.items;
    for (int j = 0;
         (*mixture)->kind == KF_MAP && j < (*mixture)->children.count; j++)
      entries[j].key = renamed(m, entries[j].key);
    if ((*mixture)->kind == KF_SCALAR)
      *mixture = renamed(m, *mixture);
  }
  return state;
}

/* A copy without the keys that this command replaces. */
static kf_node *shared_part(kf_arena *arena, const kf_node *root) {
  static const char *const replaced[] = {"mechanism", "thermo", "transport",
                                         "phase",     "state",  "time"};
  kf_node *copy = kf_copy_node(arena, root);
  int kept = 0;
  for (int i = 0; i < copy->children.count; i++)
    if (kf_find_name(KF_NAMES(replaced), copy->children.items[i].key->text) < 0)
      copy->children.items[kept++] = copy->children.items[i];
  copy->children.count = kept;
  return copy;
}

static void close_stream(void *stream) { fclose(stream); }

/* The case reads the mechanism again, since it may change its rates. The
 * mechanism's warnings have been shown already. */
bool kf_read_shared_case(const kf_entrant *entrant, const kf_data_set *set,
                         kf_case *c, kf_error *error) {
  kf_arena *arena = entrant->matcher.arena;
  kf_arguments arguments = entrant->arguments;
  kf_node *root = shared_part(arena, set->case_root);
  arguments.warnings = fmemopen(KF_NEW(arena, char, 1), 1, "w");
  if (!arguments.warnings)
    kf_run_out(arena);
  kf_arena_defer(arena, close_stream, arguments.warnings);
  const char *path = kf_mechanism_file(entrant->mechanism, 0);
  return kf_apply_overrides(arena, root, arguments.settings.items,
                            arguments.setting_prefix, error) &&
         kf_set_key(arena, root, "mechanism", path, "MECH", error) &&
         kf_set_key(arena, root, "time.end", "1e-9", "the default", error) &&
         kf_override(arena, root, "state",
                     state_for(&entrant->matcher, set->shots.items), error) &&
         kf_read_case_from(arena, &arguments, root, KF_IN_TIME, c, error) &&
         (!c->has_outlet || kf_refuse(error, kf_get(root, "reactor")->place,
                                      "shots need a closed reactor"));
}

bool kf_set_shot_state(const kf_matcher *m, const kf_shot *shot, kf_case *c,
                       kf_error *error) {
  c->grid = (kf_grid){.count = 0};
  return kf_override(m->arena, c->root, "state", state_for(m, shot), error) &&
         kf_read_case_state(m->arena, KF_IN_TIME, c, error);
}
