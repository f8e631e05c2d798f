#include "studies/reduce/candidate.h"

static void free_mechanism(void *mechanism) { kf_mechanism_free(mechanism); }

bool kf_make_skeletal(kf_arena *arena, const kf_reduction *r,
                      const unsigned char *kept, bool with_transport,
                      kf_mechanism **mechanism, kf_error *error) {
  const kf_network *n = &r->network;
  unsigned char *reactions = KF_NEW(arena, unsigned char, n->reactions);
  const kf_selection selection = {sizeof selection, kept, reactions,
                                  .without_transport = !with_transport};
  for (int i = 0; i < n->reactions; i++)
    reactions[i] = kept[n->part_of[i]];
  if (kf_mechanism_extract(r->mechanism, &selection, mechanism, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_mechanism, *mechanism);
  return true;
}

bool kf_make_candidate(kf_arena *arena, const kf_reduction *r,
                       const unsigned char *kept, double rtol,
                       kf_candidate *candidate, kf_error *error) {
  int *index = KF_NEW(arena, int, r->species.count);
  kf_mechanism *mechanism = NULL;
  const kf_model *model = NULL;
  bool with_transport = false;
  KF_FOR_SIMULATIONS (s, r)
    with_transport |= s->kind->needs_transport;
  for (int i = 0, count = 0; i < r->species.count; i++)
    index[i] = kept[i] ? count++ : -1;
  if (!kf_make_skeletal(arena, r, kept, with_transport, &mechanism, error) ||
      !kf_make_model(arena, r->arguments, mechanism, &model, error))
    return false;
  *candidate = (kf_candidate){mechanism, model, index, .rtol = rtol};
  return true;
}

kf_candidate kf_parent_as_candidate(const kf_reduction *r, double rtol) {
  int *index = KF_NEW(r->arena, int, r->species.count);
  for (int i = 0; i < r->species.count; i++)
    index[i] = i;
  return (kf_candidate){r->mechanism, r->model, index, .rtol = rtol};
}
