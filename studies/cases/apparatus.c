/* A case's `volume`, `pressure-rise` and `heat-loss`. */
#include "studies/cases/case.h"

#include "studies/cases/volume_history.h"

static bool read_pressure_rise(const kf_node *node, kf_run *run,
                               kf_error *error) {
  if (!kf_expect(node, KF_SCALAR, "pressure-rise", error) ||
      !kf_parse_measure(node->text, KF_OF_RATE, 1, "pressure-rise", node->place,
                        &run->pressure_rise, error))
    return false;
  if (run->volume_points && run->pressure_rise != 0)
    return kf_refuse(error, node->place,
                     "a case takes volume or pressure-rise, not both");
  return 1 + run->pressure_rise * run->end > 0 ||
         kf_refuse(error, node->place,
                   "this pressure-rise would take the pressure to zero after "
                   "%g s, before the end of the run",
                   -1 / run->pressure_rise);
}

static bool read_heat_loss(kf_node *map, kf_run *run, kf_error *error) {
  static const char *const keys[] = {"coefficient", "wall-temperature"};
  const kf_node *coefficient = NULL;
  const kf_node *wall = NULL;
  return kf_check_keys(map, "heat-loss", KF_NAMES(keys), error) &&
         kf_require(map, keys[0], &coefficient, error) &&
         kf_require(map, keys[1], &wall, error) &&
         kf_expect(coefficient, KF_SCALAR, keys[0], error) &&
         kf_parse_measure(coefficient->text, KF_OF_HEAT_TRANSFER, 1, keys[0],
                          coefficient->place, &run->heat_loss, error) &&
         (run->heat_loss >= 0 ||
          kf_refuse(error, coefficient->place, "coefficient is negative")) &&
         kf_positive_measure(wall, KF_OF_TEMPERATURE, keys[1],
                             &run->wall_temperature, error);
}

bool kf_read_apparatus(kf_arena *arena, kf_case *c, kf_error *error) {
  static const char *const keys[] = {"volume", "pressure-rise", "heat-loss"};
  kf_node *nodes[KF_COUNT(keys)];
  for (int i = 0; i < KF_COUNT(keys); i++) {
    nodes[i] = kf_get(c->root, keys[i]);
    if (nodes[i] && c->kind != KF_CONSTANT_VOLUME)
      return kf_refuse(error, nodes[i]->place,
                       "%s needs the default reactor, constant-volume, with "
                       "its energy equation",
                       keys[i]);
  }
  return (!nodes[0] ||
          kf_read_volume_history(arena, nodes[0], &c->run, error)) &&
         (!nodes[1] || read_pressure_rise(nodes[1], &c->run, error)) &&
         (!nodes[2] || read_heat_loss(nodes[2], &c->run, error));
}
