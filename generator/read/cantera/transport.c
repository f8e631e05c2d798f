/* A phase's transport model, and its species' data, which are in angstroms,
 * kelvin and debye whatever the file's units. */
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

/* For values that kinetic theory divides by. */
static bool read_positive(const kf_node *map, const char *key, double unit,
                          double *value, kf_error *error) {
  const kf_node *node = NULL;
  return kf_require(map, key, &node, error) &&
         read_amount(map, key, unit, value, error) &&
         (*value > 0 ||
          kf_refuse(error, node->place, "%s must be positive", key));
}

/* Kinforge's transport uses none of these values, so errors in them are
 * ignored. */
static void read_unused(const kf_node *map, kf_transport *t) {
  kf_error unread;
  kf_optional_number(map, "dispersion-coefficient", &t->dispersion_coefficient,
                     &unread);
  kf_optional_number(map, "quadrupole-polarizability",
                     &t->quadrupole_polarizability, &unread);
  kf_optional_number(map, "acentric-factor", &t->acentric_factor, &unread);
}

static bool read_molecule(const kf_node *map, kf_transport *t,
                          kf_error *error) {
  const kf_node *geometry = NULL;
  int index = 0;
  if (!kf_require(map, "geometry", &geometry, error) ||
      !kf_choose(kf_geometry_names(), geometry->text, "geometry",
                 geometry->place, &index, error))
    return false;
  t->geometry = (kf_geometry)index;
  read_unused(map, t);
  return read_positive(map, "well-depth", 1, &t->well_depth, error) &&
         read_positive(map, "diameter", KF_ANGSTROM, &t->diameter, error) &&
         read_amount(map, "dipole", KF_DEBYE, &t->dipole, error) &&
         read_amount(map, "polarizability", KF_CUBIC_ANGSTROM,
                     &t->polarizability, error) &&
         read_amount(map, "rotational-relaxation", 1, &t->rotational_relaxation,
                     error);
}

/* As in Cantera, the geometry must be possible for the number of atoms. */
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

/* These are Cantera's models of a neutral, dilute gas, with their older names.
 * They share one kinetic theory, and differ in its fits and mixing rules. */
void kf_read_transport_model(const kf_reader *reader) {
  static const char *const neutral[] = {"none",
                                        "default",
                                        "mixture-averaged",
                                        "Mix",
                                        "mixture-averaged-CK",
                                        "CK_Mix",
                                        "multicomponent",
                                        "Multi",
                                        "multicomponent-CK",
                                        "CK_Multi"};
  const kf_node *node = kf_get(reader->phase, "transport");
  if (node && *node->text)
    reader->chemistry->transport_model =
        (kf_transport_model){node->text, node->place,
                             kf_find_name(KF_NAMES(neutral), node->text) < 0};
}
