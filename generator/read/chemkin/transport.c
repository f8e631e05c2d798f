/* Each line holds a species name, a geometry from 0 to 2, and five numbers. */
#include "generator/read/chemkin/parts.h"

#include <string.h>

static bool translate_line(kf_chemkin *c, kf_line figures, kf_node *entry) {
  static const char *const keys[] = {"well-depth", "diameter", "dipole",
                                     "polarizability", "rotational-relaxation"};
  kf_numbers numbers = {0};
  if (!kf_numbers_of(c, figures, "a line of transport data", &numbers))
    return false;
  if (numbers.count < 1 + KF_COUNT(keys))
    return kf_refuse(c->error, figures.place,
                     "a line of transport data needs 6 numbers, but has %d",
                     numbers.count);
  const double geometry = numbers.items[0];
  if (geometry != 0 && geometry != 1 && geometry != 2)
    return kf_refuse(c->error, figures.place, "the geometry must be 0, 1 or 2");
  kf_node *map =
      kf_add_group(c->arena, entry, "transport", KF_MAP, figures.place);
  kf_add_text(c->arena, map, "geometry",
              kf_geometry_names().items[(int)geometry], figures.place);
  for (int i = 0; i < KF_COUNT(keys); i++)
    kf_add_number(c->arena, map, keys[i], numbers.items[1 + i], figures.place);
  return true;
}

/* Letter case is ignored only for a species that has no exact match. */
void kf_translate_transport(kf_chemkin *c, const kf_block *block) {
  for (int exact = 1; exact >= 0; exact--)
    for (int i = 0; i < block->lines.count; i++) {
      kf_line line = block->lines.items[i];
      line.text += strspn(line.text, " \t");
      const size_t length = strcspn(line.text, " \t");
      const char *name = kf_copy_span(c->arena, line.text, length);
      const int species = kf_find_species(&c->declared, name);
      if (species < 0 ||
          kf_same(name, c->declared.species_names.items[species]) != exact ||
          kf_get(c->species.items[species], "transport"))
        continue;
      line.text += length;
      if (!translate_line(c, line, c->species.items[species]))
        kf_warn(c->findings, (kf_place){NULL, 0}, NULL,
                "%s; this line for \"%s\" is left out", c->error->message,
                name);
    }
}
