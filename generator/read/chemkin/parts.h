/* What the parts of the Chemkin reader share. */
#pragma once

#include "generator/read/common/findings.h"
#include "support/text.h"
#include "support/yaml_values.h"

enum { KF_LONGEST_NAME = 255 }; /* of a species, in bytes */

/* A line without its comment. It is never blank. */
typedef struct kf_line {
  char *text;
  kf_place place;
} kf_line;

typedef enum kf_heading {
  KF_NO_HEADING,
  KF_ELEMENTS,
  KF_SPECIES,
  KF_THERMO,
  KF_REACTIONS,
  KF_TRANSPORT,
  KF_SURFACE
} kf_heading;

/* A section, from its keyword to END or the next keyword. */
typedef struct kf_block {
  kf_heading heading; /* KF_NO_HEADING for text between sections */
  kf_line opening;    /* what follows the keyword, which may be blank */
  KF_LIST(kf_line) lines;
} kf_block;

typedef KF_LIST(kf_block) kf_blocks;

typedef struct kf_chemkin {
  kf_arena *arena;
  kf_error *error;
  kf_findings *findings;
  kf_node *root, *phase;
  kf_chemistry declared; /* only the species' names */
  size_t longest_name;
  KF_LIST(kf_node *) species; /* their entries */
} kf_chemkin;

/* Lines before any keyword belong to the section `first`. The file's text is
 * overwritten. */
bool kf_split_sections(kf_chemkin *c, kf_file file, kf_heading first,
                       kf_blocks *blocks);

/* These add data to the species' entries. If a species has data twice, the
 * first are used. */
bool kf_translate_thermo(kf_chemkin *c, kf_blocks blocks);
void kf_translate_transport(kf_chemkin *c, const kf_block *block);

bool kf_translate_reactions(kf_chemkin *c, const kf_block *block,
                            kf_node *list);

/* Whether it has a 1 in column 80, as a thermo entry's first line does. */
bool kf_is_first_card(const char *text);

typedef struct kf_chemkin_equation {
  kf_amounts sides[2];
  bool reversible, has_M, emits_light;
  const char *bracket; /* the M of "(+M)" or the AR of "(+AR)"; or NULL */
} kf_chemkin_equation;

bool kf_parse_chemkin_equation(const kf_chemkin *c, kf_line line,
                               kf_chemkin_equation *equation);

/* The equation as Cantera writes it. */
const char *kf_spell_equation(const kf_chemkin *c,
                              const kf_chemkin_equation *equation,
                              bool reversed);

/* Words and numbers. */

/* Split by blanks. */
kf_text_list kf_words_of(kf_arena *arena, const char *text);

/* Takes Fortran's 1.5D+03, 1.5E 03 and 1.5+03 too. */
bool kf_fortran_number(const char *text, double *value);

/* Split by blanks, or by commas that no digit follows. */
bool kf_numbers_of(const kf_chemkin *c, kf_line line, const char *what,
                   kf_numbers *numbers);

/* Returns what follows the slash at `end`, which closes the values of `word`.
 * At the end of a line the slash may be missing, which gets a warning. */
const char *kf_after_closing_slash(const kf_chemkin *c, const char *end,
                                   const char *word, kf_place place);

/* Whether the text has an equals sign and ends in three numbers. */
bool kf_looks_like_reaction(const char *text);

/* Building the tree. A NULL key adds to a list. Each returns the new node. */
kf_node *kf_add_node(kf_arena *arena, kf_node *parent, const char *key,
                     kf_node *node);
kf_node *kf_add_group(kf_arena *arena, kf_node *parent, const char *key,
                      kf_node_kind kind, kf_place place);
kf_node *kf_add_text(kf_arena *arena, kf_node *parent, const char *key,
                     const char *text, kf_place place);
kf_node *kf_add_number(kf_arena *arena, kf_node *parent, const char *key,
                       double value, kf_place place);
kf_node *kf_add_numbers(kf_arena *arena, kf_node *parent, const char *key,
                        const double *values, int count, kf_place place);
kf_node *kf_add_true(kf_arena *arena, kf_node *parent, const char *key);
