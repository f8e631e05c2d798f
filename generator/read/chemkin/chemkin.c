/* The elements and species, and the order in which the rest is translated. */
#include "generator/read/chemkin/chemkin.h"

#include "generator/read/chemkin/parts.h"
#include "support/encoding.h"

#include <string.h>

/* As Cantera spells it: Ar, not AR. */
static const char *element_symbol(kf_arena *arena, const char *text,
                                  size_t length) {
  char *symbol = kf_copy_span(arena, text, length);
  for (size_t i = 0; i < length; i++)
    symbol[i] = (char)(i ? kf_lower(symbol[i]) : kf_upper(symbol[i]));
  return symbol;
}

/* Each element is a symbol, optionally followed by its /atomic weight/. */
static bool add_elements(kf_chemkin *c, kf_line line) {
  for (const char *text = line.text; *(text += strspn(text, " \t"));) {
    const size_t length = strcspn(text, " \t/");
    const char *symbol = element_symbol(c->arena, text, length);
    kf_node *symbols = kf_get(c->phase, "elements");
    if (symbols->children.count > KF_MOST_ELEMENTS)
      return kf_refuse(c->error, line.place, "there are over %d elements",
                       KF_MOST_ELEMENTS);
    kf_add_text(c->arena, symbols, NULL, symbol, line.place);
    text += length + strspn(text + length, " \t");
    if (*text != '/')
      continue;
    const size_t digits = strcspn(++text, "/");
    double weight = 0;
    if (!kf_fortran_number(kf_copy_span(c->arena, text, digits), &weight))
      return kf_refuse(
          c->error, line.place,
          "an element's weight goes between slashes, as in D/2.014/");
    kf_node *element = kf_add_group(c->arena, kf_get(c->root, "elements"), NULL,
                                    KF_MAP, line.place);
    kf_add_text(c->arena, element, "symbol", symbol, line.place);
    kf_add_number(c->arena, element, "atomic-weight", weight, line.place);
    text = kf_after_closing_slash(c, text + digits, symbol, line.place);
  }
  return true;
}

static bool add_species(kf_chemkin *c, kf_line line) {
  if (kf_looks_like_reaction(line.text))
    return kf_refuse(
        c->error, line.place,
        "this looks like a reaction, but no REACTIONS line comes before it");
  const kf_text_list names = kf_words_of(c->arena, line.text);
  for (int i = 0; i < names.count; i++) {
    const char *name = names.items[i];
    const size_t length = strlen(name);
    if (kf_look_up(&c->declared.species_by_name, name, length) >= 0) {
      if (strstr(name, KF_REPLACEMENT_CHARACTER))
        return kf_refuse(c->error, line.place,
                         "two species read as \"%.80s\", since their names are "
                         "not UTF-8; save the file as UTF-8",
                         name);
      kf_warn(c->findings, line.place, NULL, "species \"%s\" is declared twice",
              name);
      continue;
    }
    if (c->species.count == KF_MOST_SPECIES || length > KF_LONGEST_NAME)
      return kf_refuse(c->error, line.place,
                       "there may be %d species, with names of %d bytes",
                       KF_MOST_SPECIES, KF_LONGEST_NAME);
    kf_node *entry = kf_add_group(c->arena, kf_get(c->root, "species"), NULL,
                                  KF_MAP, line.place);
    kf_add_text(c->arena, entry, "name", name, line.place);
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
    KF_APPEND(c->arena, c->species, entry);
    kf_name_species(c->arena, &c->declared, name);
    c->longest_name = length > c->longest_name ? length : c->longest_name;
  }
  return true;
}

static bool add_names(kf_chemkin *c, const kf_block *block) {
  for (int i = -1; i < block->lines.count; i++)
    if (!(block->heading == KF_ELEMENTS ? add_elements : add_species)(
            c, i < 0 ? block->opening : block->lines.items[i]))
      return false;
  return true;
}

/* The first line of a thermo entry may hold a formula such as H2C=O. */
static bool is_stray_reaction(kf_heading heading, const char *text) {
  return kf_looks_like_reaction(text) &&
         !(heading == KF_THERMO && kf_is_first_card(text));
}

/* Titles and closing remarks are common, and harmless unless they hold
 * reactions. */
static void warn_of_stray_text(kf_chemkin *c, const kf_block *block) {
  const kf_line *reaction = NULL;
  int reactions = 0;
  for (int i = block->lines.count - 1; i >= 0; i--)
    if (is_stray_reaction(block->heading, block->lines.items[i].text)) {
      reaction = &block->lines.items[i];
      reactions++;
    }
  if (reaction)
    kf_warn_seriously(
        c->findings, reaction->place, NULL,
        "%d line%s like a reaction, from this one on, but outside any "
        "REACTIONS section, and so left out",
        reactions, reactions > 1 ? "s look" : " looks");
  else if (block->heading == KF_NO_HEADING && block->lines.count)
    kf_warn(c->findings, block->lines.items[0].place, NULL,
            "this text is in no section, and is ignored");
}

static bool add_declarations(kf_chemkin *c, kf_blocks blocks) {
  for (const kf_block *block = blocks.items;
       block < blocks.items + blocks.count; block++) {
    if (block->heading == KF_SURFACE)
      return kf_refuse(c->error, block->opening.place,
                       "surface chemistry is not supported");
    if ((block->heading == KF_ELEMENTS || block->heading == KF_SPECIES) &&
        !add_names(c, block))
      return false;
  }
  if (!c->species.count)
    return kf_refuse(
        c->error, c->root->place,
        "it has no SPECIES; if it holds thermo or transport data, give it "
        "beside a mechanism, with --thermo or --transport");
  if (!kf_get(c->phase, "elements")->children.count)
    return kf_refuse(c->error, c->root->place, "it has no ELEMENTS");
  return true;
}

/* Takes only the sections with this heading, so the file may be a whole
 * mechanism. */
static bool add_data_file(kf_chemkin *c, const char *path, kf_heading heading,
                          kf_blocks *blocks) {
  kf_file file;
  kf_blocks own = {0};
  if (!path)
    return true;
  if (!kf_read_file(c->arena, path, &file, c->error) ||
      !kf_split_sections(c, file, heading, &own))
    return false;
  for (int i = 0; i < own.count; i++)
    if (own.items[i].heading == heading)
      KF_APPEND(c->arena, *blocks, own.items[i]);
  return true;
}

static void start_tree(kf_chemkin *c, kf_file file) {
  const kf_place place = {file.path, 1};
  c->root = kf_new_node(c->arena, KF_MAP, "", place);
  c->phase = kf_add_group(
      c->arena, kf_add_group(c->arena, c->root, "phases", KF_SEQUENCE, place),
      NULL, KF_MAP, place);
  kf_add_text(c->arena, c->phase, "name", "gas", place);
  kf_add_text(c->arena, c->phase, "thermo", "ideal-gas", place);
  kf_add_text(c->arena, c->phase, "kinetics", "gas", place);
  kf_add_group(c->arena, c->phase, "elements", KF_SEQUENCE, place);
  kf_add_group(c->arena, c->root, "elements", KF_SEQUENCE, place);
  kf_add_group(c->arena, c->root, "species", KF_SEQUENCE, place);
  kf_add_group(c->arena, c->root, "reactions", KF_SEQUENCE, place);
}

static void warn_if_transport_is_unused(kf_chemkin *c, const char *path) {
  for (int i = 0; i < c->species.count; i++)
    if (kf_get(c->species.items[i], "transport"))
      return;
  kf_warn(c->findings, (kf_place){path, 0}, NULL,
          "it has no transport data for any of the species");
}

bool kf_translate_chemkin(kf_findings *findings, kf_file mechanism,
                          const char *thermo, const char *transport,
                          kf_node **root) {
  kf_chemkin c = {findings->arena, findings->error, .findings = findings};
  kf_blocks blocks = {0};
  start_tree(&c, mechanism);
  *root = c.root;
  if (!kf_split_sections(&c, mechanism, KF_NO_HEADING, &blocks) ||
      !add_declarations(&c, blocks) ||
      !add_data_file(&c, thermo, KF_THERMO, &blocks) ||
      !add_data_file(&c, transport, KF_TRANSPORT, &blocks) ||
      !kf_translate_thermo(&c, blocks))
    return false;
  for (const kf_block *block = blocks.items;
       block < blocks.items + blocks.count; block++) {
    if (block->heading == KF_TRANSPORT)
      kf_translate_transport(&c, block);
    if (block->heading != KF_REACTIONS)
      warn_of_stray_text(&c, block);
    else if (!kf_translate_reactions(&c, block, kf_get(c.root, "reactions")))
      return false;
  }
  if (transport)
    warn_if_transport_is_unused(&c, transport);
  return true;
}
