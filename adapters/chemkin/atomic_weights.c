/* A mechanism shows the weights of its own elements only in its YAML form. */
#include "adapters/chemkin/atomic_weights.h"

#include "generator/chemistry/elements.h"
#include "support/yaml_values.h"

#include <stdlib.h>
#include <string.h>

typedef struct weighing {
  const kf_mechanism *mechanism;
  char *yaml;
  double *weights;
} weighing;

/* `own` lists the elements whose weights are not standard, or is NULL. */
static double weight_of(const char *symbol, const kf_node *own) {
  double weight = 0;
  for (int i = 0; own && i < own->children.count; i++) {
    const kf_node *element = own->children.items[i].value;
    if (!strcmp(kf_get(element, "symbol")->text, symbol) &&
        kf_parse_number(kf_get(element, "atomic-weight")->text, &weight))
      return weight;
  }
  return kf_standard_element(symbol)->weight;
}

static bool weigh_job(kf_arena *arena, void *data, kf_error *error) {
  const weighing *job = data;
  kf_node *root = NULL;
  /* The species and reactions, which come last, would take long to parse. */
  char *rest = strstr(job->yaml, "\nspecies:\n");
  if (rest)
    *rest = '\0';
  if (!kf_yaml_parse(arena, job->yaml, "the mechanism", &root, error))
    return false;
  const char *symbol = NULL;
  for (int i = 0; (symbol = kf_mechanism_element(job->mechanism, i)); i++)
    job->weights[i] = weight_of(symbol, kf_get(root, "elements"));
  return true;
}

bool kf_ck_find_atomic_weights(const kf_mechanism *mechanism, double *weights,
                               kf_error *error) {
  weighing job = {mechanism, NULL, weights};
  const bool done =
      kf_mechanism_convert(mechanism, &job.yaml, error) == KF_OK &&
      kf_arena_run(weigh_job, &job, NULL, error);
  free(job.yaml);
  return done;
}
