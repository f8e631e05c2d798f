#include "generator/read/cantera/cantera.h"

#include "generator/read/cantera/parts.h"
#include "generator/read/common/checks.h"
#include "support/text.h"

static bool find_phase(kf_reader *reader, const char *wanted) {
  kf_error *error = reader->error;
  if (!kf_get(reader->root, "phases"))
    return kf_refuse(error, reader->root->place,
                     "not a Cantera YAML mechanism, which has \"phases\", nor "
                     "a Chemkin one, which has ELEMENTS");
  kf_section *phases = NULL;
  if (!kf_open_section(reader, "phases", reader->root->place, &phases))
    return false;
  kf_text_list names = {0};
  for (int i = phases->first; i < phases->list->children.count; i++) {
    reader->phase = phases->list->children.items[i].value;
    const kf_node *name = NULL;
    if (!kf_require(reader->phase, "name", &name, error))
      return false;
    reader->chemistry->phase = name->text;
    if (!wanted || kf_same(name->text, wanted))
      return true;
    KF_APPEND(reader->arena, names, name->text);
  }
  if (!wanted)
    return kf_refuse(error, phases->list->place, "the list of phases is empty");
  return kf_refuse(
      error, phases->list->place, "no phase is named \"%s\"%s", wanted,
      kf_suggest((kf_names){names.items, names.count}, wanted).text);
}

static const char *an_ideal_gas_phase(const kf_reader *reader) {
  const kf_node *phases = kf_get(reader->root, "phases");
  for (int i = 0; i < phases->children.count; i++) {
    const kf_node *thermo = kf_get(phases->children.items[i].value, "thermo");
    const kf_node *name = kf_get(phases->children.items[i].value, "name");
    if (thermo && name && kf_same(thermo->text, "ideal-gas"))
      return kf_formatted(reader->arena, "; try the phase \"%s\"", name->text);
  }
  return "";
}

static bool read_phase_settings(kf_reader *reader) {
  static const char *const keys[] = {"name",
                                     "thermo",
                                     "elements",
                                     "species",
                                     "kinetics",
                                     "transport",
                                     "reactions",
                                     "skip-undeclared-elements",
                                     "skip-undeclared-third-bodies",
                                     "explicit-third-body-duplicates"};
  const kf_node *thermo = NULL;
  if (!kf_vet_keys(reader, reader->phase, KF_NAMES(keys)) ||
      !kf_require(reader->phase, "thermo", &thermo, reader->error))
    return false;
  if (!kf_same(thermo->text, "ideal-gas"))
    return kf_refuse(reader->error, thermo->place,
                     "phase \"%s\" is %s, but only ideal-gas is supported%s",
                     reader->chemistry->phase, thermo->text,
                     an_ideal_gas_phase(reader));
  kf_read_transport_model(reader);
  return kf_optional_flag(reader->phase, "skip-undeclared-elements",
                          &reader->skip_undeclared_elements, reader->error) &&
         kf_optional_flag(reader->phase, "skip-undeclared-third-bodies",
                          &reader->skip_undeclared_third_bodies, reader->error);
}

static bool read_reaction_section(kf_reader *reader, const char *name,
                                  const char *rule, kf_place place) {
  static const char *const rules[] = {"all", "declared-species", "none"};
  enum { ALL, DECLARED_SPECIES, NONE };
  int chosen = ALL;
  kf_section *section = NULL;
  if (!kf_choose(KF_NAMES(rules), rule, "rule for reactions", place, &chosen,
                 reader->error))
    return false;
  if (chosen == NONE)
    return true;
  if (!kf_open_section(reader, name, place, &section))
    return false;
  if (section->was_read)
    return kf_refuse(reader->error, place,
                     "the section \"%.200s\" is listed twice", name);
  section->was_read = true;
  for (int i = section->first; i < section->list->children.count; i++) {
    const kf_node *entry = kf_item_of(section->list, i);
    if (reader->chemistry->reactions.count == KF_MOST_REACTIONS)
      return kf_refuse(reader->error, entry->place,
                       "the phase has over %d reactions", KF_MOST_REACTIONS);
    if (kf_read_reaction(reader, entry, section->units,
                         chosen == DECLARED_SPECIES))
      continue;
    reader->faulty_reactions++;
    reader->findings->lost_reactions = true;
    if (!kf_carry_on(reader->findings))
      return false;
  }
  return true;
}

/* An item is `section`, or `section: rule`. */
static bool read_listed_section(kf_reader *reader, const kf_node *item) {
  if (item->kind == KF_SCALAR)
    return read_reaction_section(reader, item->text, "all", item->place);
  if (item->kind != KF_MAP || item->children.count != 1)
    return kf_refuse(reader->error, item->place,
                     "expected a section's name, or \"section: rule\"");
  const kf_child entry = item->children.items[0];
  return read_reaction_section(reader, entry.key->text, entry.value->text,
                               item->place);
}

/* A phase without the key `kinetics` has no reactions, which is seldom what the
 * author meant. */
static bool accept_no_kinetics(kf_reader *reader, const kf_node *choice) {
  if (choice && !kf_same(choice->text, "none"))
    return kf_refuse(reader->error, choice->place,
                     "the phase has reactions, so it needs \"kinetics: gas\"");
  if (!choice && kf_get(reader->root, "reactions")) {
    kf_warn_seriously(
        reader->findings, reader->phase->place, NULL,
        "the phase has no \"kinetics: gas\", so the file's reactions "
        "are not used");
  }
  return true;
}

static bool read_chosen_reactions(kf_reader *reader, const kf_node *choice,
                                  kf_place kinetics) {
  if (!choice)
    return read_reaction_section(reader, "reactions", "all", kinetics);
  if (choice->kind != KF_SEQUENCE)
    return read_reaction_section(reader, "reactions", choice->text,
                                 choice->place);
  for (int i = 0; i < choice->children.count; i++)
    if (!read_listed_section(reader, choice->children.items[i].value))
      return false;
  return true;
}

static bool read_reactions(kf_reader *reader) {
  const kf_node *kinetics = kf_get(reader->phase, "kinetics");
  const kf_node *choice = kf_get(reader->phase, "reactions");
  if (!kinetics || kf_same_ignoring_case(kinetics->text, "none"))
    return accept_no_kinetics(reader, choice);
  if (!kf_same_ignoring_case(kinetics->text, "gas") &&
      !kf_same_ignoring_case(kinetics->text, "bulk"))
    return kf_refuse(reader->error, kinetics->place,
                     "kinetics is \"%s\", but only gas or bulk is supported",
                     kinetics->text);
  if (!read_chosen_reactions(reader, choice, kinetics->place))
    return false;
  if (!reader->chemistry->reactions.count &&
      !(choice && kf_same(choice->text, "none")))
    kf_warn_seriously(reader->findings, kinetics->place, NULL,
                      "the mechanism has no reactions, so every rate is zero");
  return true;
}

static bool check_reactions(const kf_reader *reader) {
  static const char *const rules[] = {[KF_WARN_OF_OVERLAP] = "warn",
                                      [KF_REFUSE_OVERLAP] = "error",
                                      [KF_ACCEPT_OVERLAP] = "mark-duplicate",
                                      [KF_REMOVE_OVERLAP] =
                                          "modify-efficiency"};
  const kf_node *node = kf_get(reader->phase, "explicit-third-body-duplicates");
  int rule = KF_WARN_OF_OVERLAP;
  return (!node || kf_choose(KF_NAMES(rules), node->text, "rule", node->place,
                             &rule, reader->error)) &&
         kf_check_reactions(reader->findings, (kf_overlap_rule)rule);
}

bool kf_read_cantera(kf_findings *findings, const kf_node *root,
                     const char *phase) {
  static const char *const keys[] = {"units", "phases"};
  kf_reader reader = {findings->arena, findings->error, findings->chemistry,
                      findings, .root = root};
  KF_APPEND(reader.arena, reader.documents, (kf_document){"", root});
  if (!find_phase(&reader, phase) || !read_phase_settings(&reader) ||
      !kf_read_species(&reader))
    return false;
  reader.places = KF_NEW(reader.arena, int, reader.chemistry->species.count);
  return kf_vet_keys(&reader, root, KF_NAMES(keys)) &&
         read_reactions(&reader) && check_reactions(&reader);
}
