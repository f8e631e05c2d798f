#include "generator/read/cantera.h"

#include "generator/read/cantera_parts.h"
#include "generator/read/checks.h"
#include "support/lines.h"

#include <string.h>
#include <sys/stat.h>

bool kf_blame(kf_error *error, const char *file, const char *subject) {
  if (!kf_starts_with(error->message, file))
    return false;
  const char *cause = strstr(error->message + strlen(file), ": ");
  if (!cause)
    return false;
  const int place_length = (int)(cause - error->message);
  return kf_fail(error, error->status, "%.*s: %s%s", place_length,
                 error->message, subject, cause);
}

bool kf_open_section(const kf_reader *reader, const char *name, kf_place place,
                     kf_section *section) {
  *section = (kf_section){kf_get(reader->root, name), 0, reader->units};
  if (!section->list && strchr(name, '/'))
    return kf_refuse(reader->error, place,
                     "imports such as \"%s\" are not supported; copy that "
                     "section into this file",
                     name);
  if (!section->list)
    return kf_refuse(reader->error, place, "the file has no \"%s\" section",
                     name);
  if (!kf_expect(section->list, KF_SEQUENCE, name, reader->error))
    return false;
  if (!section->list->children.count || !kf_is_units_item(section->list, 0))
    return true;
  section->first = 1;
  return kf_enter_units(section->list->children.items[0].value, &section->units,
                        reader->error);
}

static bool find_phase(kf_reader *reader, const char *wanted) {
  kf_error *error = reader->error;
  if (!kf_get(reader->root, "phases"))
    return kf_refuse(error, reader->root->place,
                     "not a Cantera YAML mechanism: it has no \"phases\"");
  kf_section phases;
  if (!kf_open_section(reader, "phases", reader->root->place, &phases))
    return false;
  kf_text_list names = {0};
  for (int i = phases.first; i < phases.list->children.count; i++) {
    reader->phase = phases.list->children.items[i].value;
    const kf_node *name = NULL;
    if (!kf_require(reader->phase, "name", &name, error))
      return false;
    reader->chemistry->phase = name->text;
    if (!wanted || kf_same(name->text, wanted))
      return true;
    KF_APPEND(reader->arena, names, name->text);
  }
  if (!wanted)
    return kf_refuse(error, phases.list->place, "the list of phases is empty");
  return kf_refuse(
      error, phases.list->place, "no phase is named \"%s\"%s", wanted,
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
  const kf_node *thermo = NULL;
  if (!kf_require(reader->phase, "thermo", &thermo, reader->error))
    return false;
  if (!kf_same(thermo->text, "ideal-gas"))
    return kf_refuse(reader->error, thermo->place,
                     "phase \"%s\" is %s, but only ideal-gas is supported%s",
                     reader->chemistry->phase, thermo->text,
                     an_ideal_gas_phase(reader));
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
  kf_section section;
  if (!kf_choose(KF_NAMES(rules), rule, "rule for reactions", place, &chosen,
                 reader->error))
    return false;
  if (chosen == NONE)
    return true;
  if (!kf_open_section(reader, name, place, &section))
    return false;
  for (int i = section.first; i < section.list->children.count; i++)
    if (!kf_read_reaction(reader, section.list->children.items[i].value,
                          section.units, chosen == DECLARED_SPECIES))
      return false;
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

/* Without kinetics a phase has no reactions, which is seldom what was meant. */
static bool accept_no_kinetics(kf_reader *reader, const kf_node *choice) {
  if (choice && !kf_same(choice->text, "none"))
    return kf_refuse(reader->error, choice->place,
                     "the phase has reactions, so it needs \"kinetics: gas\"");
  if (!choice && kf_get(reader->root, "reactions")) {
    const kf_reaction phase = {.place = reader->phase->place};
    kf_warn_of(reader->arena, reader->chemistry, &phase,
               "the phase has no \"kinetics: gas\", so the file's reactions "
               "are not used");
  }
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
  if (!choice)
    return read_reaction_section(reader, "reactions", "all", kinetics->place);
  if (choice->kind != KF_SEQUENCE)
    return read_reaction_section(reader, "reactions", choice->text,
                                 choice->place);
  for (int i = 0; i < choice->children.count; i++)
    if (!read_listed_section(reader, choice->children.items[i].value))
      return false;
  return true;
}

/* The line of a Chemkin file's opening keyword, or 0 if it has none. */
static int chemkin_opening(kf_arena *arena, const char *path) {
  static const char *const keywords[] = {"ELEM", "SPEC", "THER"};
  struct stat file;
  kf_error ignored;
  kf_lines *lines = NULL;
  /* A pipe cannot be read again. */
  if (stat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
      !kf_lines_open(arena, path, &lines, &ignored))
    return 0;
  for (char *line = NULL; kf_lines_next(lines, &line, &ignored) && line;) {
    line = kf_trim(line);
    if (!*line || *line == '!')
      continue;
    const char *word = kf_formatted(arena, "%.4s", line);
    const bool opens = kf_find_name(KF_NAMES(keywords), word) >= 0 &&
                       line[strcspn(line, ":!")] != ':';
    return opens ? kf_lines_place(lines).line : 0;
  }
  return 0;
}

static bool read_tree(kf_arena *arena, const char *path, kf_node **root,
                      kf_error *error) {
  const bool parsed = kf_yaml_read(arena, path, root, error);
  const kf_place opening = {path, parsed && (*root)->kind == KF_MAP
                                      ? 0
                                      : chemkin_opening(arena, path)};
  if (opening.line)
    return kf_refuse(
        error, opening,
        "this looks like Chemkin; convert it to YAML with Cantera's ck2yaml");
  return parsed;
}

bool kf_read_cantera(kf_arena *arena, const char *path, const char *phase,
                     kf_chemistry *chemistry, kf_error *error) {
  kf_node *root = NULL;
  if (!read_tree(arena, path, &root, error))
    return false;
  *chemistry =
      (kf_chemistry){.path = root->place.file, .species_by_name.arena = arena};
  kf_reader reader = {.arena = arena,
                      .error = error,
                      .root = root,
                      .units = KF_SI_UNITS,
                      .chemistry = chemistry};
  return kf_enter_units(root, &reader.units, error) &&
         find_phase(&reader, phase) && read_phase_settings(&reader) &&
         kf_read_species(&reader) && read_reactions(&reader) &&
         kf_check_reactions(arena, chemistry, error);
}
