/* What the parts of the Cantera reader share. */
#pragma once

#include "generator/read/cantera/unit_system.h"
#include "generator/read/common/findings.h"

/* A top-level list, and the units that hold in it. */
typedef struct kf_section {
  const kf_node *list;
  int first; /* after any item that only sets units */
  kf_unit_system units;
  kf_dictionary by_name; /* index of species or elements, built on first use */
  const char *key;       /* the YAML key that holds those names */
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
  int species_listed;   /* including those skipped */
  int faulty_reactions; /* counted so that later reactions keep their numbers */
  int *places;          /* by species: its last position in a list of amounts */
} kf_reader;

static inline const kf_node *kf_item_of(const kf_node *list, int index) {
  return list->children.items[index].value;
}

/* The name is `section` or `file/section`. `place` is where the phase asks for
 * it. */
bool kf_open_section(kf_reader *reader, const char *name, kf_place place,
                     kf_section **section);

/* Cantera ignores unknown keys and takes the last value of a repeated key. This
 * warns where either is likely a mistake, and refuses a key that is really the
 * second half of a number written with a decimal comma. */
bool kf_vet_keys(const kf_reader *reader, const kf_node *map, kf_names known);

/* Reads the phase's elements and species. */
bool kf_read_species(kf_reader *reader);

bool kf_read_thermo(kf_reader *reader, const kf_node *entry,
                    kf_unit_system units, kf_thermo_fit *fit);

/* Kinetics needs no transport data, so invalid data give only a warning, and
 * the species is left without any. */
kf_transport kf_read_transport(const kf_reader *reader, const kf_node *entry,
                               const kf_species *species, const char *name);

/* Kinetics needs no transport model either, so any name is accepted. */
void kf_read_transport_model(const kf_reader *reader);

/* Adds one reaction, unless the phase's rules drop it. */
bool kf_read_reaction(kf_reader *reader, const kf_node *entry,
                      kf_unit_system units, bool only_declared_species);

/* The YAML map that holds a rate's parameters, and what is needed to convert
 * their units. */
typedef struct kf_rate_entry {
  const kf_reader *reader;
  const kf_node *map;
  kf_unit_system units;
  double order; /* of k, with any third body that multiplies it */
} kf_rate_entry;

/* Fills in a rate whose law is known. Any falloff enters as KF_LINDEMANN, and
 * this call sets its actual form. */
bool kf_read_rate(kf_rate_entry entry, kf_rate_law *rate);

/* {A, b, Ea}, or those three in a list. */
bool kf_read_fit(kf_rate_entry entry, kf_fit *fit);

bool kf_read_burke_colliders(kf_rate_entry entry, kf_reaction *reaction);

/* Refuses a name that is not a species of the phase. */
bool kf_refuse_unknown(const kf_reader *reader, const char *what,
                       const char *name, kf_place place);
