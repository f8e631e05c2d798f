/* The colliders of a linear-Burke rate. */
#include "generator/read/cantera/parts.h"

#include "support/text.h"

static bool read_own_rate(kf_rate_entry e, kf_rate_law *rate) {
  static const char *const types[] = {"pressure-dependent-Arrhenius", "falloff",
                                      "Chebyshev"};
  static const char *const keys[] = {"rate-constants", "Troe", "data"};
  static const enum kf_law laws[] = {KF_PLOG, KF_LINDEMANN, KF_CHEBYSHEV};
  const kf_node *type = kf_get(e.map, "type");
  const kf_node *troe = NULL;
  int index = -1;
  if (type && !kf_choose(KF_NAMES(types), type->text, "type of collider",
                         type->place, &index, e.reader->error))
    return false;
  for (int i = 0; !type && i < KF_COUNT(keys); i++)
    if (kf_get(e.map, keys[i]))
      return kf_refuse(e.reader->error, e.map->place,
                       "this collider needs \"type: %s\"", types[i]);
  rate->law = type ? laws[index] : KF_ARRHENIUS;
  return !type || ((rate->law != KF_LINDEMANN ||
                    kf_require(e.map, "Troe", &troe, e.reader->error)) &&
                   kf_read_rate(e, rate));
}

/* An `efficiency` is already relative to the reference collider M. An `eig0` is
 * divided by M's eig0 to give the efficiency. */
static bool read_efficiency(kf_rate_entry e, const char *key, kf_fit of_M,
                            kf_fit *fit) {
  const kf_node *other =
      kf_get(e.map, kf_same(key, "eig0") ? "efficiency" : "eig0");
  const kf_node *node = NULL;
  if (other)
    return kf_refuse(e.reader->error, other->place,
                     "either every collider has an eig0, M too, or none has");
  if (!kf_require(e.map, key, &node, e.reader->error))
    return false;
  e.map = node;
  e.order = 1;
  e.units.time = 1;
  if (!kf_read_fit(e, fit))
    return false;
  *fit = (kf_fit){fit->A / of_M.A, fit->b - of_M.b, fit->Ta - of_M.Ta};
  return (fit->A >= 0 && isfinite(fit->A)) ||
         kf_refuse(e.reader->error, node->place,
                   "a collider's %s cannot be negative", key);
}

static bool read_M(kf_rate_entry e, const char *name, kf_fit *eig0,
                   kf_burke_collider *M) {
  const kf_fit one = {1, 0, 0};
  kf_error *error = e.reader->error;
  *M = (kf_burke_collider){.species = -1, .efficiency = one};
  *eig0 = one;
  if (!kf_same(name, "M"))
    return kf_refuse(error, e.map->place, "the first collider must be M");
  if (!read_own_rate(e, &M->rate) ||
      (kf_get(e.map, "eig0") && !read_efficiency(e, "eig0", one, eig0)) ||
      (kf_get(e.map, "efficiency") &&
       !read_efficiency(e, "efficiency", one, &M->efficiency)))
    return false;
  if (M->efficiency.A != 1 || M->efficiency.b != 0 || M->efficiency.Ta != 0 ||
      eig0->A == 0)
    return kf_refuse(error, e.map->place,
                     "M's efficiency can only be 1, and its eig0 cannot be 0");
  return M->rate.law != KF_ARRHENIUS ||
         kf_refuse(error, e.map->place, "M needs a type and a rate of its own");
}

static bool find_collider(const kf_reader *reader, const kf_reaction *r,
                          const char *name, kf_place place, int *species) {
  *species = kf_find_species(reader->chemistry, name);
  if (*species < 0)
    return reader->skip_undeclared_third_bodies ||
           kf_refuse_unknown(reader, "collider", name, place);
  for (int i = 0; i < r->colliders.count; i++)
    if (r->colliders.items[i].species == *species)
      return kf_refuse(reader->error, place,
                       "the collider \"%s\" is listed twice", name);
  return true;
}

bool kf_read_burke_colliders(kf_rate_entry e, kf_reaction *r) {
  enum { MOST_COLLIDERS = 1000 };
  const kf_reader *reader = e.reader;
  const kf_node *list = NULL;
  kf_fit eig0 = {1, 0, 0};
  if (!kf_require(e.map, "colliders", &list, reader->error) ||
      !kf_expect(list, KF_SEQUENCE, "colliders", reader->error))
    return false;
  if (!list->children.count || list->children.count > MOST_COLLIDERS)
    return kf_refuse(reader->error, list->place, "it needs 1 to %d colliders",
                     MOST_COLLIDERS);
  const char *key = kf_get(kf_item_of(list, 0), "eig0") ? "eig0" : "efficiency";
  for (int i = 0; i < list->children.count; i++) {
    kf_rate_entry item = {reader, kf_item_of(list, i), e.units, e.order};
    kf_burke_collider collider = {.species = -1};
    const kf_node *node = NULL;
    const char *name = NULL;
    if (!kf_require(item.map, "name", &node, reader->error) ||
        !kf_as_name(node, "a collider's name", &name, reader->error) ||
        !kf_enter_units(item.map, &item.units, reader->error))
      return false;
    if (i == 0
            ? !read_M(item, name, &eig0, &collider)
            : !find_collider(reader, r, name, node->place, &collider.species) ||
                  !read_efficiency(item, key, eig0, &collider.efficiency) ||
                  !read_own_rate(item, &collider.rate))
      return false;
    if (i == 0 || collider.species >= 0)
      KF_APPEND(reader->arena, r->colliders, collider);
  }
  return true;
}
