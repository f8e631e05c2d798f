/* Lets a Model take mixtures and multipliers as a case spells them. */
#include "adapters/python/binding.h"

#include "studies/cases/mixture.h"
#include "studies/cases/multipliers.h"
#include "support/text.h"

typedef struct mixture {
  const kf_mechanism *mechanism;
  const kf_model *model;
  const char *what, *text;
  double *fractions;
} mixture;

static bool read_mixture(kf_arena *arena, void *data, kf_error *error) {
  const mixture *m = data;
  const kf_node *node =
      kf_new_node(arena, KF_SCALAR, m->text, (kf_place){m->what, 0});
  return kf_read_mixture(arena, m->mechanism, m->model, node, "the mixture",
                         kf_same(m->what, "Y"), m->fractions, error);
}

kf_status kfpy_mixture(const kf_mechanism *mechanism, const kf_model *model,
                       const char *what, const char *text, double *fractions,
                       kf_error *error) {
  mixture m = {mechanism, model, what, text, NULL};
  m.fractions = fractions;
  return kf_arena_run(read_mixture, &m, NULL, error) ? KF_OK : error->status;
}

typedef struct scaling {
  kf_mechanism *mechanism;
  const char *multipliers;
} scaling;

static bool multiply(kf_arena *arena, void *data, kf_error *error) {
  const scaling *s = data;
  kf_node *map = NULL;
  return kf_yaml_parse(arena, s->multipliers, "Model", &map, error) &&
         kf_apply_multipliers(arena, map, false, s->mechanism, error);
}

kf_status kfpy_multiply(kf_mechanism *mechanism, const char *multipliers,
                        kf_error *error) {
  scaling s = {mechanism, multipliers};
  return kf_arena_run(multiply, &s, NULL, error) ? KF_OK : error->status;
}
