/* What the parts of the Cantera reader share. */
#pragma once

#include "generator/read/chemistry.h"
#include "generator/read/unit_system.h"

typedef struct kf_reader {
  kf_arena *arena;
  kf_error *error;
  const kf_node *root, *phase;
  kf_unit_system units; /* the file's */
  bool skip_undeclared_elements, skip_undeclared_third_bodies;
  kf_chemistry *chemistry;
} kf_reader;

/* A top-level list, and the units that hold in it. */
typedef struct kf_section {
  const kf_node *list;
  int first; /* after any item that only sets units */
  kf_unit_system units;
} kf_section;

/* `place` is where the phase asks for the section. */
bool kf_open_section(const kf_reader *reader, const char *name, kf_place place,
                     kf_section *section);

/* Reads the phase's elements and species. */
bool kf_read_species(kf_reader *reader);

/* Adds one reaction, unless the phase's rules drop it. */
bool kf_read_reaction(kf_reader *reader, const kf_node *entry,
                      kf_unit_system units, bool only_declared_species);

/* Fills in the parameters of a reaction whose law and reactants are known. */
bool kf_read_rate(const kf_reader *reader, const kf_node *entry,
                  kf_unit_system units, kf_reaction *reaction);

/* Puts what was being read, such as `species "OH"`, after the place in the
 * error's message. Returns false. */
bool kf_blame(kf_error *error, const char *file, const char *subject);

/* Chemistry needs none of it, so a flaw is only a warning, and gives no data.
 */
kf_transport kf_read_transport(const kf_reader *reader, const kf_node *entry,
                               const char *species);
