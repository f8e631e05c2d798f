/* What the parts of the Cantera reader share. */
#pragma once

#include "generator/read/cantera/unit_system.h"
#include "generator/read/findings.h"

/* A top-level list, and the units that hold in it. */
typedef struct kf_section {
  const kf_node *list;
  int first; /* after any item that only sets units */
  kf_unit_system units;
  kf_dictionary by_name; /* of species or elements, once they are asked for */
  const char *key;       /* that holds those names */
  bool was_read;         /* for reactions */
} kf_section;

typedef struct kf_document {
  const char *name; /* as an import gives it; empty for the file itself */
  const kf_node *root;
} kf_document;

typedef struct kf_reader {
  kf_arena *arena;
  kf_error *error;
  kf_chemistry *chemistry;
  kf_findings *findings;
  const kf_node *root, *phase;
  KF_LIST(kf_document) documents;
  KF_LIST(kf_section *) sections;
  bool skip_undeclared_elements, skip_undeclared_third_bodies;
  int species_listed;   /* even if skipped */
  int faulty_reactions; /* which keep their numbers */
  int *places; /* by species: where it last went in a list of amounts */
} kf_reader;

static inline const kf_node *kf_item_of(const kf_node *list, int index) {
  return list->children.items[index].value;
}

/* The name is `section` or `file/section`. `place` is where the phase asks for
 * it. */
bool kf_open_section(kf_reader *reader, const char *name, kf_place place,
                     kf_section **section);

/* Cantera ignores unknown keys and takes the last of a repeated one. This warns
 * where that is likely not what was meant, and refuses the half of a number
 * that a decimal comma has split off. */
bool kf_vet_keys(const kf_reader *reader, const kf_node *map, kf_names known);

/* Reads the phase's elements and species. */
bool kf_read_species(kf_reader *reader);

bool kf_read_thermo(kf_reader *reader, const kf_node *entry,
                    kf_unit_system units, kf_thermo_fit *fit);

/* Chemistry needs none of it, so a flaw is only a warning, and gives no data.
 */
kf_transport kf_read_transport(const kf_reader *reader, const kf_node *entry,
                               const kf_species *species, const char *name);

/* Chemistry needs none of this either, so any name is taken. */
void kf_read_transport_model(const kf_reader *reader);

/* Adds one reaction, unless the phase's rules drop it. */
bool kf_read_reaction(kf_reader *reader, const kf_node *entry,
                      kf_unit_system units, bool only_declared_species);

/* Where a rate's parameters are. */
typedef struct kf_rate_entry {
  const kf_reader *reader;
  const kf_node *map;
  kf_unit_system units;
  double order; /* of k, with any third body that multiplies it */
} kf_rate_entry;

/* Fills in a rate whose law is known. Falloff is KF_LINDEMANN until then. */
bool kf_read_rate(kf_rate_entry entry, kf_rate_law *rate);

/* {A, b, Ea}, or those three in a list. */
bool kf_read_fit(kf_rate_entry entry, kf_fit *fit);

bool kf_read_burke_colliders(kf_rate_entry entry, kf_reaction *reaction);

/* Refuses a name that is not a species of the phase. */
bool kf_refuse_unknown(const kf_reader *reader, const char *what,
                       const char *name, kf_place place);
