/* A file's lines, sorted into its sections. */
#include "generator/read/chemkin/chemkin.h"
#include "generator/read/chemkin/parts.h"

#include "support/number.h"

#include <string.h>

/* These limits bound memory, and are far above what the limits on species and
 * reactions need. */
enum { MOST_LINES = 3000000, LONGEST_LINE = 1 << 20, MOST_ENDS = 10 };

static size_t word_length(const char *text) { return strcspn(text, " \t!\n"); }

/* A keyword may be abbreviated to its first four letters. */
static bool abbreviates(const char *word, size_t length, const char *keyword) {
  for (size_t i = 0; i < length; i++)
    if (kf_upper(word[i]) != keyword[i])
      return false;
  return length >= 4;
}

/* The section that a line would open. */
static kf_heading heading_of(const char *line) {
  static const char *const keywords[] = {
      "", "ELEMENTS", "SPECIES", "THERMODYNAMICS", "REACTIONS", "TRANSPORT"};
  line += strspn(line, " \t");
  if (abbreviates(line, strcspn(line, " \t!\n/"), "SITE"))
    return KF_SURFACE;
  for (kf_heading heading = KF_ELEMENTS; heading < KF_SURFACE; heading++)
    if (abbreviates(line, word_length(line), keywords[heading]))
      return heading;
  return KF_NO_HEADING;
}

/* A line of text in a YAML file may start with "Species", so a `phases` key
 * marks the file as YAML. */
bool kf_is_chemkin(const char *text) {
  bool has_heading = false;
  for (const char *end = NULL; (end = strchr(text, '\n')); text = end + 1) {
    const char *word = text + strspn(text, " \t{\"'");
    if (kf_starts_with(word, "phases") &&
        word[6 + strspn(word + 6, " \"'")] == ':')
      return false;
    has_heading |= heading_of(text) != KF_NO_HEADING;
  }
  return has_heading;
}

static void start_block(kf_chemkin *c, kf_blocks *blocks, kf_heading heading,
                        kf_line opening) {
  KF_APPEND(c->arena, *blocks,
            (kf_block){.heading = heading, .opening = opening});
}

static bool is_end(const char *word) {
  char start[sizeof "ENDOFDATA?"];
  kf_format(start, sizeof start, "%.*s", (int)strnlen(word, sizeof start - 1),
            word);
  start[word_length(start)] = '\0';
  return kf_same_ignoring_case(start, "END") ||
         kf_same_ignoring_case(start, "ENDOFDATA");
}

/* Returns the line's END, or NULL. In a list of elements or species, END may
 * come anywhere on the line. */
static char *find_end(char *text, kf_heading heading) {
  for (text += strspn(text, " \t"); *text; text += strspn(text, " \t")) {
    if (is_end(text))
      return text;
    if (heading != KF_ELEMENTS && heading != KF_SPECIES)
      return NULL;
    text += word_length(text);
  }
  return NULL;
}

static bool is_blank(const char *text) { return !text[strspn(text, " \t")]; }

bool kf_is_first_card(const char *text) {
  return strlen(text) >= 80 && text[79] == '1';
}

/* A species may be named like a keyword, such as TRANS. The phase letter in
 * column 45 and the 1 in column 80 identify a thermo entry. */
static bool opens_thermo_entry(const char *text) {
  return kf_is_first_card(text) && strchr("GLSCglsc", text[44]) &&
         is_blank(text + 80);
}

/* Returns what follows an END, which may open the next section, or NULL. */
static char *add_line(kf_chemkin *c, kf_blocks *blocks, kf_line line) {
  const kf_heading heading =
      kf_looks_like_reaction(line.text) || opens_thermo_entry(line.text)
          ? KF_NO_HEADING
          : heading_of(line.text);
  if (heading) {
    line.text += strspn(line.text, " \t");
    line.text += word_length(line.text);
    start_block(c, blocks, heading, line);
  }
  kf_block *block = &blocks->items[blocks->count - 1];
  char *end = find_end(line.text, block->heading);
  char *rest = end ? end + word_length(end) : NULL;
  if (end)
    *end = '\0';
  if (!heading && !is_blank(line.text))
    KF_APPEND(c->arena, block->lines, line);
  if (end)
    start_block(c, blocks, KF_NO_HEADING, (kf_line){end, line.place});
  return rest;
}

/* A new section may end the one before, but only a last END shows that the file
 * is complete. Data with no opening keyword, as in most transport files, need
 * no END. */
static void warn_if_cut_off(kf_chemkin *c, const kf_blocks *blocks,
                            kf_place last_line) {
  const kf_block *last = &blocks->items[blocks->count - 1];
  if (blocks->count > 1 && last->heading != KF_NO_HEADING)
    kf_warn_seriously(
        c->findings, last_line, NULL,
        "the section from line %d has no END, so the file may be cut off",
        last->opening.place.line);
}

bool kf_split_sections(kf_chemkin *c, kf_file file, kf_heading first,
                       kf_blocks *blocks) {
  kf_place place = {file.path, 0};
  start_block(c, blocks, first,
              (kf_line){kf_copy_text(c->arena, ""), {file.path, 1}});
  for (char *text = NULL; (text = kf_cut_line(&file.text));) {
    text[strcspn(text, "!")] = '\0';
    if (++place.line > MOST_LINES || strlen(text) > LONGEST_LINE)
      return kf_refuse(c->error, place,
                       "a Chemkin file may have %d lines, each of 1 MB",
                       MOST_LINES);
    for (int part = 0; text && !is_blank(text); part++) {
      if (part == MOST_ENDS)
        return kf_refuse(c->error, place, "the line has too many ENDs");
      text = add_line(c, blocks, (kf_line){text, place});
    }
  }
  warn_if_cut_off(c, blocks, place);
  return true;
}
