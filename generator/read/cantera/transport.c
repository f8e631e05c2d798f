/* A species' transport data, which are in angstroms, kelvin and debye whatever
 * the file's units. */
#include "generator/read/cantera/parts.h"

#include "support/text.h"

static bool read_amount(const kf_node *map, const char *key, double unit,
                        double *value, kf_error *error) {
  if (!kf_optional_number(map, key, value, error))
    return false;
  if (*value < 0)
    return kf_refuse(error, kf_get(map, key)->place, "%s cannot be negative",
                     key);
  *value *= unit;
  return true;
}

static bool read_molecule(const kf_node *map, kf_transport *t,
                          kf_error *error) {
  const kf_node *geometry = NULL;
  const kf_node *needed = NULL;
  int index = 0;
  if (!kf_require(map, "geometry", &geometry, error) ||
      !kf_choose(kf_geometry_names(), geometry->text, "geometry",
                 geometry->place, &index, error))
    return false;
  t->geometry = (kf_geometry)index;
  return kf_require(map, "well-depth", &needed, error) &&
         kf_require(map, "diameter", &needed, error) &&
         read_amount(map, "diameter", KF_ANGSTROM, &t->diameter, error) &&
         read_amount(map, "well-depth", 1, &t->well_depth, error) &&
         read_amount(map, "dipole", KF_DEBYE, &t->dipole, error) &&
         read_amount(map, "polarizability", KF_CUBIC_ANGSTROM,
                     &t->polarizability, error) &&
         read_amount(map, "rotational-relaxation", 1, &t->rotational_relaxation,
                     error) &&
         (t->diameter > 0 ||
          kf_refuse(error, needed->place, "diameter must be positive"));
}

/* Cantera refuses a shape that so many atoms cannot have. */
static bool check_geometry(const kf_reader *reader, const kf_species *species,
                           kf_geometry geometry, kf_place place,
                           kf_error *error) {
  const double atoms =
      kf_total_amount(&species->atoms) -
      kf_amount_of(&species->atoms, kf_find_element(reader->chemistry, "E"));
  return (geometry == KF_ATOM ? atoms <= 1
                              : atoms >= (geometry == KF_LINEAR ? 2 : 3)) ||
         kf_refuse(error, place,
                   "a molecule of %g atoms cannot have the geometry \"%s\"",
                   atoms, kf_geometry_names().items[geometry]);
}

kf_transport kf_read_transport(const kf_reader *reader, const kf_node *entry,
                               const kf_species *species, const char *name) {
  const kf_node *map = kf_get(entry, "transport");
  kf_transport transport = {.diameter = 0};
  kf_error flaw;
  if (!map ||
      (read_molecule(map, &transport, &flaw) &&
       check_geometry(reader, species, transport.geometry, map->place, &flaw)))
    return transport;
  kf_warn(reader->findings, (kf_place){NULL, 0}, NULL,
          "%s; the transport data of \"%.80s\" are left out", flaw.message,
          name);
  return (kf_transport){.diameter = 0};
}
