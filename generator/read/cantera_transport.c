/* A species' transport data, which are in angstroms, kelvin and debye whatever
 * the file's units. */
#include "generator/read/cantera_parts.h"

#include "support/text.h"

static const double angstrom = 1e-10;
static const double debye = 1e-21 / 299792458;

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
  static const char *const geometries[] = {
      [KF_ATOM] = "atom", [KF_LINEAR] = "linear", [KF_NONLINEAR] = "nonlinear"};
  const kf_node *geometry = NULL;
  const kf_node *needed = NULL;
  int index = 0;
  if (!kf_require(map, "geometry", &geometry, error) ||
      !kf_choose(KF_NAMES(geometries), geometry->text, "geometry",
                 geometry->place, &index, error))
    return false;
  t->geometry = (kf_geometry)index;
  return kf_require(map, "well-depth", &needed, error) &&
         kf_require(map, "diameter", &needed, error) &&
         read_amount(map, "diameter", angstrom, &t->diameter, error) &&
         read_amount(map, "well-depth", 1, &t->well_depth, error) &&
         read_amount(map, "dipole", debye, &t->dipole, error) &&
         read_amount(map, "polarizability", angstrom * angstrom * angstrom,
                     &t->polarizability, error) &&
         read_amount(map, "rotational-relaxation", 1, &t->rotational_relaxation,
                     error) &&
         (t->diameter > 0 ||
          kf_refuse(error, needed->place, "diameter must be positive"));
}

kf_transport kf_read_transport(const kf_reader *reader, const kf_node *entry,
                               const char *species) {
  const kf_node *map = kf_get(entry, "transport");
  kf_transport transport = {.diameter = 0};
  kf_error flaw;
  if (!map || read_molecule(map, &transport, &flaw))
    return transport;
  kf_report(&flaw, KF_OK, (kf_place){NULL, 0}, NULL,
            "%s; the transport data of \"%.80s\" are left out", flaw.message,
            species);
  KF_APPEND(reader->arena, reader->chemistry->warnings,
            kf_copy_text(reader->arena, flaw.message));
  return (kf_transport){.diameter = 0};
}
