/* A phase's elements and species. */
#include "generator/read/cantera/parts.h"

#include "generator/chemistry/elements.h"
#include "support/text.h"

#include <string.h>

/* Opens a section and indexes its definitions by the value of `key`. */
static bool open_catalogue(kf_reader *reader, const char *section,
                           const char *key, kf_place place,
                           kf_section **catalogue) {
  if (!kf_open_section(reader, section, place, catalogue))
    return false;
  kf_section *c = *catalogue;
  const bool indexed = c->key && kf_same(c->key, key);
  if (!indexed)
    c->by_name = (kf_dictionary){.arena = reader->arena};
  for (int i = c->first; !indexed && i < c->list->children.count; i++) {
    const kf_node *node = NULL;
    const char *name = NULL;
    if (!kf_require(kf_item_of(c->list, i), key, &node, reader->error) ||
        !kf_as_name(node, key, &name, reader->error))
      return false;
    int *index = kf_enter(&c->by_name, name, strlen(name));
    if (*index >= 0)
      return kf_refuse(reader->error, node->place,
                       "\"%s\" is already defined on line %d", name,
                       kf_item_of(c->list, *index)->place.line);
    *index = i;
  }
  c->key = key;
  return true;
}

static const kf_node *definition_of(const kf_section *c, const char *name) {
  const int index = kf_look_up(&c->by_name, name, strlen(name));
  return index < 0 ? NULL : kf_item_of(c->list, index);
}

/* An atomic weight defined in the section overrides the standard one. */
static bool add_element(kf_reader *reader, const char *section,
                        const kf_node *symbol) {
  kf_element element = {NULL, 0};
  kf_section *own = NULL;
  if (!kf_as_name(symbol, "an element", &element.symbol, reader->error))
    return false;
  if (kf_find_element(reader->chemistry, element.symbol) >= 0)
    return true;
  if (reader->chemistry->elements.count == KF_MOST_ELEMENTS)
    return kf_refuse(reader->error, symbol->place,
                     "the phase has over %d elements", KF_MOST_ELEMENTS);
  if (section &&
      !open_catalogue(reader, section, "symbol", symbol->place, &own))
    return false;
  const kf_node *definition =
      section ? definition_of(own, element.symbol) : NULL;
  const kf_element *standard = kf_standard_element(element.symbol);
  const kf_node *weight = NULL;
  if (!definition && !standard)
    return kf_refuse(
        reader->error, symbol->place,
        "element \"%.60s\" has no standard atomic weight; %s", element.symbol,
        reader->findings->chemkin ? "give one after it, between slashes"
                                  : "define it in an \"elements\" section");
  if (!definition)
    element.weight = standard->weight;
  else if (!kf_require(definition, "atomic-weight", &weight, reader->error) ||
           !kf_as_number(weight, "atomic-weight", &element.weight,
                         reader->error))
    return false;
  KF_APPEND(reader->arena, reader->chemistry->elements, element);
  return true;
}

static const char *default_element_section(const kf_reader *reader) {
  return kf_get(reader->root, "elements") ? "elements" : NULL;
}

/* Cantera uses the file's own atomic weights only if the phase lists its
 * elements. */
static bool add_unlisted_element(kf_reader *reader, const kf_node *symbol) {
  const bool is_standard = kf_standard_element(symbol->text);
  const char *section = default_element_section(reader);
  if (section && is_standard && !reader->chemistry->elements.count)
    kf_warn(reader->findings, kf_get(reader->root, section)->place, NULL,
            "the phase lists no elements, so standard atomic weights are used "
            "instead of these");
  return add_element(reader, is_standard ? NULL : section, symbol);
}

/* An item is a symbol, or `section: [symbols]`. */
static bool add_listed_elements(kf_reader *reader, const kf_node *item) {
  if (item->kind != KF_MAP || item->children.count != 1)
    return add_element(reader, default_element_section(reader), item);
  const kf_child entry = item->children.items[0];
  const bool standard = kf_same(entry.key->text, "default");
  if (!kf_expect(entry.value, KF_SEQUENCE, "the elements", reader->error))
    return false;
  for (int i = 0; i < entry.value->children.count; i++)
    if (!add_element(reader, standard ? NULL : entry.key->text,
                     kf_item_of(entry.value, i)))
      return false;
  return true;
}

static bool read_elements(kf_reader *reader) {
  const kf_node *list = kf_get(reader->phase, "elements");
  if (list && !kf_expect(list, KF_SEQUENCE, "elements", reader->error))
    return false;
  for (int i = 0; list && i < list->children.count; i++)
    if (!add_listed_elements(reader, kf_item_of(list, i)))
      return false;
  return true;
}

/* Sets *dropped if the species has an undeclared element and the phase skips
 * such species. */
static bool read_composition(kf_reader *reader, const kf_node *entry,
                             kf_species *species, bool *dropped) {
  kf_chemistry *chemistry = reader->chemistry;
  const kf_node *atoms = NULL;
  if (!kf_require(entry, "composition", &atoms, reader->error) ||
      !kf_expect(atoms, KF_MAP, "composition", reader->error) ||
      !kf_vet_keys(reader, atoms, (kf_names){NULL, 0}))
    return false;
  for (int i = 0; i < atoms->children.count; i++) {
    const kf_child atom = atoms->children.items[i];
    double count = 0;
    if (kf_get(atoms, atom.key->text) != atom.value)
      continue;
    if (!kf_as_number(atom.value, "a number of atoms", &count, reader->error) ||
        (!kf_get(reader->phase, "elements") &&
         !add_unlisted_element(reader, atom.key)))
      return false;
    const int element = kf_find_element(chemistry, atom.key->text);
    *dropped = element < 0 && reader->skip_undeclared_elements;
    if (element < 0)
      return *dropped ||
             kf_refuse(reader->error, atom.key->place,
                       "element \"%.60s\" is not among the declared elements",
                       atom.key->text);
    kf_add_amount(reader->arena, &species->atoms, element, count);
    species->molar_mass += count * chemistry->elements.items[element].weight;
  }
  return (species->molar_mass > 0 && isfinite(species->molar_mass)) ||
         kf_refuse(reader->error, atoms->place,
                   "its molar mass must be positive, but is %g",
                   species->molar_mass);
}

static bool read_definition(kf_reader *reader, const kf_node *entry,
                            kf_unit_system units, kf_species *species,
                            bool *dropped) {
  static const char *const keys[] = {"name", "composition", "thermo",
                                     "transport", "units"};
  if (kf_was_reported(reader->findings, entry))
    return false;
  return (kf_vet_keys(reader, entry, KF_NAMES(keys)) &&
          read_composition(reader, entry, species, dropped) &&
          (*dropped ||
           kf_read_thermo(reader, entry, units, &species->thermo))) ||
         kf_add_subject(reader->error,
                        kf_formatted(reader->arena, "species \"%.80s\"",
                                     kf_get(entry, "name")->text));
}

static bool refuse_undefined(const kf_reader *reader, const kf_section *c,
                             const kf_node *name) {
  kf_text_list defined = {0};
  for (int i = c->first; i < c->list->children.count; i++) {
    const kf_node *other = kf_get(kf_item_of(c->list, i), "name");
    KF_APPEND(reader->arena, defined, other ? other->text : "");
  }
  return kf_refuse(
      reader->error, name->place,
      "species \"%.200s\" is listed but not defined%s", name->text,
      kf_suggest((kf_names){defined.items, defined.count}, name->text).text);
}

/* Burcat's Chemkin entries hold the molar mass in the columns of the midpoint
 * temperature, and Cantera's converter copies it into YAML. The columns may cut
 * off its decimals. A multiple of 100 K is taken as a true midpoint
 * temperature, whatever the molar mass. */
static void warn_of_mass_as_midpoint(const kf_reader *reader,
                                     const kf_species *species,
                                     const char *name) {
  const kf_thermo_fit *thermo = &species->thermo;
  if (thermo->model != KF_NASA7 || kf_range_count(thermo) != 2)
    return;
  const double T = thermo->temperatures.items[1];
  if (fabs(T - species->molar_mass) < 1 && fmod(T, 100) != 0)
    kf_warn_seriously(
        reader->findings, species->place, NULL,
        "the midpoint temperature of \"%.80s\", %g K, looks like its molar "
        "mass; write the temperature at which its two fits meet, usually "
        "1000 K",
        name, T);
}

/* A species with an error keeps its name, so that its reactions do not report
 * an unknown species too. */
static bool add_species(kf_reader *reader, const kf_section *c,
                        const kf_node *name_node) {
  kf_chemistry *chemistry = reader->chemistry;
  const char *name = NULL;
  if (!kf_as_name(name_node, "a species' name", &name, reader->error))
    return false;
  if (kf_look_up(&chemistry->species_by_name, name, strlen(name)) >= 0)
    return kf_refuse(reader->error, name_node->place,
                     "species \"%.200s\" is listed twice", name);

  const kf_node *entry = definition_of(c, name);
  kf_species species = {.place = (entry ? entry : name_node)->place};
  bool dropped = false;
  const bool sound =
      entry ? read_definition(reader, entry, c->units, &species, &dropped)
            : refuse_undefined(reader, c, name_node);
  if (dropped)
    return true;
  if (sound) {
    warn_of_mass_as_midpoint(reader, &species, name);
    species.transport = kf_read_transport(reader, entry, &species, name);
  } else {
    species.molar_mass = 0;
  }
  KF_APPEND(reader->arena, chemistry->species, species);
  kf_name_species(reader->arena, chemistry, name);
  return sound;
}

/* `choice` is a list of names, or `all`. NULL also means all. */
static bool add_from_section(kf_reader *reader, const char *section,
                             const kf_node *choice, kf_place place) {
  kf_section *c = NULL;
  if (!open_catalogue(reader, section, "name", place, &c))
    return false;
  const bool all = !choice || kf_same(choice->text, "all");
  if (!all && !kf_expect(choice, KF_SEQUENCE, "species", reader->error))
    return false;
  const kf_node *list = all ? c->list : choice;
  for (int i = all ? c->first : 0; i < list->children.count; i++) {
    const kf_node *name =
        all ? kf_get(kf_item_of(list, i), "name") : kf_item_of(list, i);
    if (++reader->species_listed > 10 * KF_MOST_SPECIES ||
        reader->chemistry->species.count == KF_MOST_SPECIES)
      return kf_refuse(reader->error, kf_item_of(list, i)->place,
                       "the phase has over %d species", KF_MOST_SPECIES);
    if (!add_species(reader, c, name) && !kf_carry_on(reader->findings))
      return false;
  }
  return true;
}

static bool add_chosen_species(kf_reader *reader, const kf_node *choice) {
  if (!choice || choice->kind != KF_SEQUENCE || !choice->children.count ||
      kf_item_of(choice, 0)->kind != KF_MAP)
    return add_from_section(reader, "species", choice, reader->phase->place);
  for (int i = 0; i < choice->children.count; i++) {
    const kf_node *item = kf_item_of(choice, i);
    if (item->kind != KF_MAP || item->children.count != 1)
      return kf_refuse(reader->error, item->place,
                       "expected \"section: all\" or \"section: [names]\"");
    if (!add_from_section(reader, item->children.items[0].key->text,
                          item->children.items[0].value, item->place))
      return false;
  }
  return true;
}

bool kf_read_species(kf_reader *reader) {
  return read_elements(reader) &&
         add_chosen_species(reader, kf_get(reader->phase, "species")) &&
         (reader->chemistry->species.count ||
          kf_refuse(reader->error, reader->phase->place,
                    "the phase has no species"));
}
