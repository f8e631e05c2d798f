/* A phase's elements and species. */
#include "generator/read/cantera_parts.h"

#include "generator/read/elements.h"
#include "support/text.h"

#include <string.h>

/* A section's definitions, by the value of one of their keys. */
typedef struct catalogue {
  kf_section section;
  kf_dictionary by_name;
} catalogue;

static const kf_node *item_of(const kf_node *list, int index) {
  return list->children.items[index].value;
}

static bool open_catalogue(const kf_reader *reader, const char *section,
                           const char *key, kf_place place, catalogue *c) {
  c->by_name = (kf_dictionary){.arena = reader->arena};
  if (!kf_open_section(reader, section, place, &c->section))
    return false;
  for (int i = c->section.first; i < c->section.list->children.count; i++) {
    const kf_node *node = NULL;
    const char *name = NULL;
    if (!kf_require(item_of(c->section.list, i), key, &node, reader->error) ||
        !kf_as_name(node, key, &name, reader->error))
      return false;
    int *index = kf_enter(&c->by_name, name, strlen(name));
    if (*index >= 0)
      return kf_refuse(reader->error, node->place,
                       "\"%s\" is already defined on line %d", name,
                       item_of(c->section.list, *index)->place.line);
    *index = i;
  }
  return true;
}

static const kf_node *definition_of(const catalogue *c, const char *name) {
  const int index = kf_look_up(&c->by_name, name, strlen(name));
  return index < 0 ? NULL : item_of(c->section.list, index);
}

/* A definition in the section wins over the standard table. */
static bool add_element(kf_reader *reader, const char *section,
                        const kf_node *symbol) {
  kf_element element = {NULL, 0};
  catalogue own = {0};
  if (!kf_as_name(symbol, "an element", &element.symbol, reader->error))
    return false;
  if (kf_find_element(reader->chemistry, element.symbol) >= 0)
    return true;
  if (section &&
      !open_catalogue(reader, section, "symbol", symbol->place, &own))
    return false;
  const kf_node *definition =
      section ? definition_of(&own, element.symbol) : NULL;
  const kf_element *standard = kf_standard_element(element.symbol);
  const kf_node *weight = NULL;
  if (!definition && !standard)
    return kf_refuse(reader->error, symbol->place,
                     "element \"%s\" has no standard atomic weight; define it "
                     "in an \"elements\" section",
                     element.symbol);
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
                     item_of(entry.value, i)))
      return false;
  return true;
}

static bool read_elements(kf_reader *reader) {
  const kf_node *list = kf_get(reader->phase, "elements");
  if (list && !kf_expect(list, KF_SEQUENCE, "elements", reader->error))
    return false;
  for (int i = 0; list && i < list->children.count; i++)
    if (!add_listed_elements(reader, item_of(list, i)))
      return false;
  return true;
}

/* Sets *dropped if the phase skips species with this one's elements. */
static bool read_composition(kf_reader *reader, const kf_node *entry,
                             kf_species *species, bool *dropped) {
  kf_chemistry *chemistry = reader->chemistry;
  const kf_node *atoms = NULL;
  if (!kf_require(entry, "composition", &atoms, reader->error) ||
      !kf_expect(atoms, KF_MAP, "composition", reader->error))
    return false;
  for (int i = 0; i < atoms->children.count; i++) {
    const kf_child atom = atoms->children.items[i];
    double count = 0;
    if (kf_get(atoms, atom.key->text) != atom.value)
      continue;
    if (!kf_as_number(atom.value, "a number of atoms", &count, reader->error) ||
        (!kf_get(reader->phase, "elements") &&
         !add_element(reader, default_element_section(reader), atom.key)))
      return false;
    const int element = kf_find_element(chemistry, atom.key->text);
    *dropped = element < 0 && reader->skip_undeclared_elements;
    if (element < 0)
      return *dropped ||
             kf_refuse(reader->error, atom.key->place,
                       "element \"%s\" is not among the phase's elements",
                       atom.key->text);
    kf_add_amount(reader->arena, &species->atoms, element, count);
    species->molar_mass += count * chemistry->elements.items[element].weight;
  }
  return (species->molar_mass > 0 && isfinite(species->molar_mass)) ||
         kf_refuse(reader->error, atoms->place,
                   "its molar mass must be positive, but is %g",
                   species->molar_mass);
}

static bool read_nasa7(const kf_node *thermo, kf_species *species,
                       kf_error *error) {
  const kf_node *ranges = NULL;
  const kf_node *data = NULL;
  if (!kf_require(thermo, "temperature-ranges", &ranges, error) ||
      !kf_require(thermo, "data", &data, error) ||
      !kf_expect(data, KF_SEQUENCE, "data", error))
    return false;
  const int count = data->children.count;
  if (count < 1 || count > 2 || ranges->kind != KF_SEQUENCE ||
      ranges->children.count != count + 1)
    return kf_refuse(error, ranges->place,
                     "NASA7 needs two temperatures and one row of data, or "
                     "three and two");
  double T[3] = {0};
  for (int i = 0; i <= count; i++) {
    if (!kf_as_temperature(item_of(ranges, i), "a temperature", &T[i], error))
      return false;
    if (T[i] < (i ? T[i - 1] : 0))
      return kf_refuse(error, ranges->place,
                       "temperature-ranges must be positive and rise");
  }
  species->T_min = T[0];
  species->thermo.T_mid = T[1];
  species->T_max = T[count];
  return kf_as_numbers(item_of(data, 0), "a row of NASA7 data", 7,
                       species->thermo.low, error) &&
         kf_as_numbers(item_of(data, count - 1), "a row of NASA7 data", 7,
                       species->thermo.high, error);
}

static bool read_reference_pressure(kf_reader *reader, const kf_node *thermo,
                                    const kf_unit_system *units) {
  kf_chemistry *chemistry = reader->chemistry;
  const kf_node *node = kf_get(thermo, "reference-pressure");
  double P = KF_ATMOSPHERE;
  if (node &&
      !kf_as_pressure(node, units, "reference-pressure", &P, reader->error))
    return false;
  if (!chemistry->species.count)
    chemistry->reference_pressure = P;
  return fabs(P / chemistry->reference_pressure - 1) < 1e-12 ||
         kf_refuse(reader->error, (node ? node : thermo)->place,
                   "its reference pressure is %g Pa, but that of \"%s\" is %g",
                   P, chemistry->species_names.items[0],
                   chemistry->reference_pressure);
}

static bool read_thermo(kf_reader *reader, const kf_node *entry,
                        kf_unit_system units, kf_species *species) {
  kf_error *error = reader->error;
  const kf_node *thermo = NULL;
  const kf_node *model = NULL;
  if (!kf_require(entry, "thermo", &thermo, error) ||
      !kf_require(thermo, "model", &model, error) ||
      !kf_enter_units(entry, &units, error) ||
      !kf_enter_units(thermo, &units, error))
    return false;
  if (!kf_same(model->text, "NASA7"))
    return kf_refuse(error, model->place,
                     "the thermo model %s is not supported; only NASA7 is",
                     model->text);
  return read_nasa7(thermo, species, error) &&
         read_reference_pressure(reader, thermo, &units);
}

static bool add_species(kf_reader *reader, const catalogue *c,
                        const kf_node *name_node) {
  kf_chemistry *chemistry = reader->chemistry;
  const char *name = NULL;
  if (!kf_as_name(name_node, "a species' name", &name, reader->error))
    return false;
  const kf_node *entry = definition_of(c, name);
  if (!entry)
    return kf_refuse(reader->error, name_node->place,
                     "species \"%s\" is listed but not defined", name);
  if (kf_look_up(&chemistry->species_by_name, name, strlen(name)) >= 0)
    return kf_refuse(reader->error, name_node->place,
                     "species \"%s\" is listed twice", name);
  if (chemistry->species.count == KF_MOST_SPECIES)
    return kf_refuse(reader->error, name_node->place,
                     "the phase has over %d species", KF_MOST_SPECIES);

  kf_species species = {.place = entry->place};
  bool dropped = false;
  if (!read_composition(reader, entry, &species, &dropped) ||
      (!dropped && !read_thermo(reader, entry, c->section.units, &species)))
    return kf_blame(reader->error, chemistry->path,
                    kf_formatted(reader->arena, "species \"%.80s\"", name));
  if (dropped)
    return true;
  species.transport = kf_read_transport(reader, entry, name);
  *kf_enter(&chemistry->species_by_name, name, strlen(name)) =
      chemistry->species.count;
  KF_APPEND(reader->arena, chemistry->species, species);
  KF_APPEND(reader->arena, chemistry->species_names, name);
  return true;
}

/* The choice is a list of names, or `all`, for which NULL also stands. */
static bool add_from_section(kf_reader *reader, const char *section,
                             const kf_node *choice, kf_place place) {
  catalogue c;
  if (!open_catalogue(reader, section, "name", place, &c))
    return false;
  const bool all = !choice || kf_same(choice->text, "all");
  if (!all && !kf_expect(choice, KF_SEQUENCE, "species", reader->error))
    return false;
  const kf_node *list = all ? c.section.list : choice;
  for (int i = all ? c.section.first : 0; i < list->children.count; i++)
    if (!add_species(reader, &c,
                     all ? kf_get(item_of(list, i), "name") : item_of(list, i)))
      return false;
  return true;
}

static bool add_chosen_species(kf_reader *reader, const kf_node *choice) {
  if (!choice || choice->kind != KF_SEQUENCE || !choice->children.count ||
      item_of(choice, 0)->kind != KF_MAP)
    return add_from_section(reader, "species", choice, reader->phase->place);
  for (int i = 0; i < choice->children.count; i++) {
    const kf_node *item = item_of(choice, i);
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
