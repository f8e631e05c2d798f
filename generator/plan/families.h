/* Orders the reactions of a class into families: see kf_react_family. */
#pragma once

#include "generator/chemistry/chemistry.h"

/* The species that come first on a reaction's two sides. A side of one molecule
 * has no lead, and holds -1. */
typedef struct kf_lead_species {
  int reactant, product;
} kf_lead_species;

typedef struct kf_member {
  int number; /* the reaction's place in the mechanism's file */
  kf_lead_species leads;
  int family_size; /* how many reactions have these leads */
} kf_member;

typedef KF_LIST(kf_member) kf_members;

/* Chooses each member's leads so that families are few, and sorts the members
 * by family. Only their numbers are read. */
void kf_form_families(kf_arena *arena, const kf_reaction *reactions,
                      kf_members members);
