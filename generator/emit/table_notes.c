#include "generator/emit/table_notes.h"

const char *kf_table_legend(const char *table) {
  static const char *const legends[][2] = {
      {"molar_masses", "in kg/kmol"},
      {"mixture_oxygen", "the O atoms that each species needs to burn, and "
                         "then those that it holds"},
      {"mixture_atoms",
       "for each conserved element, its atoms in each species"},
      {"thermo", "the midpoint temperature, then NASA's lower and upper range"},
      {"ranges", "where a range starts, then NASA's nine coefficients"},
      {"folded", "{a, b, Ta, c} of the logarithm of each reaction's k"},
      {"thermo_columns", "the same numbers, coefficient by coefficient"},
      {"exponents_a", "a, which is added to each slot's exponent"},
      {"exponents_b", "b in each slot's exp(b ln T - Ta / T + c T).\n * A slot "
                      "is named here for the first reaction to use it"},
      {"exponents_Ta", "Ta, which is Ea / R"},
      {"exponents_c", "c"},
      {"third_bodies", "{default efficiency, first collider, colliders}"},
      {"colliders", "{efficiency less the default, species}"},
      {"dependents", "{reaction's row, third body, row in its rate law's "
                     "table, entry}"},
      {"falloffs",
       "{A, slot} of k0, of kinf and of three terms of F, then 1 if "
       "activated"},
      {"plogs", "{first node, nodes}"},
      {"plog_nodes",
       "{ln P, 1 / (its step to the next node), first term, terms}"},
      {"plog_terms", "{sign, ln A, b, Ea / R}"},
      {"chebyshev_rates", "{scale and offset of 1 / T, of ln P, first term, "
                          "rows, columns}"},
      {"barriers", "{ln A, b, intrinsic barrier / R, bond energy / R}"},
      {"reactions",
       "{A, slot, first term, first Jacobian entry, index}.\n * The "
       "rate coefficient is A times the slot's value, in kmol, m "
       "and s"},
      {"transport_groups",
       "{molar mass, kind, one species} of each group of isomers"},
      {"transport_members", "see kf_group_member"},
      {"transport_wells",
       "{ln(depth / 1000 K), row of ratios} for each pair of kinds"},
      {"transport_ratios", "A*, B* and C* as polynomials in ln(T / depth)"},
      {"family_sizes", "how many reactions are in each reaction's family"},
      {"shapes", "the numbers of reactants and products, then see kf_shape"},
      {"term_species", "8 times the index of each reactant, then product"},
      {"term_coefficients", "their stoichiometric coefficients"}};
  for (int i = 0; i < KF_COUNT(legends); i++)
    if (kf_same(legends[i][0], table))
      return legends[i][1];
  return "see kf_tables";
}

static void note_slot(const kf_table_notes *notes, int slot, const char *text) {
  if (slot > 0 && !notes->exponents[slot])
    notes->exponents[slot] = text;
}

static void note_falloff(const kf_plan *plan, const kf_table_notes *notes,
                         int row, const char *text) {
  const kf_falloff *falloff = &plan->falloffs.items[row];
  notes->falloffs[row] = text;
  note_slot(notes, falloff->low.slot, text);
  note_slot(notes, falloff->high.slot, text);
  for (int i = 0; i < KF_COUNT(falloff->blend); i++)
    note_slot(notes, falloff->blend[i].slot, text);
}

static void note_rate(const kf_plan *plan, const kf_table_notes *notes, int law,
                      int row, const char *text) {
  if (law == KF_THREE_BODY) {
    note_slot(notes, row, text);
  } else if (law == KF_PLOG) {
    const int node = plan->plogs.items[row].first;
    notes->plogs[row] = notes->plog_nodes[node] = text;
    notes->plog_terms[plan->plog_nodes.items[node].first] = text;
  } else if (law == KF_CHEBYSHEV) {
    notes->chebyshev_rates[row] = text;
    notes->chebyshev_terms[plan->chebyshev_rates.items[row].first] = text;
  } else if (law == KF_BLOWERS_MASEL) {
    notes->barriers[row] = text;
  } else if (law == KF_LINEAR_BURKE) {
    notes->partners[row] = text;
  } else {
    note_falloff(plan, notes, row, text);
  }
}

static void note_dependents(const kf_plan *plan, const kf_table_notes *notes) {
  for (int law = 0; law < KF_DEPENDENT_LAWS; law++)
    for (int d = plan->law_starts[law]; d < plan->law_starts[law + 1]; d++) {
      const kf_dependent *dependent = &plan->dependents.items[d];
      const char *text = notes->reactions[dependent->reaction];
      notes->dependents[d] = text;
      if (dependent->third_body && !notes->third_bodies[dependent->third_body])
        notes->third_bodies[dependent->third_body] = text;
      note_rate(plan, notes, law, dependent->row, text);
    }
}

static void note_reactions(const kf_emitter *e, const kf_table_notes *notes) {
  for (int i = 0; i < e->plan->reactions.count; i++) {
    const kf_reaction_row *row = &e->plan->reactions.items[i];
    const char *text =
        kf_formatted(e->arena, "%d: %s", row->number + 1,
                     e->chemistry->reactions.items[row->number].equation);
    notes->reactions[i] = notes->terms[row->term] = text;
    if (row->slot < e->plan->exponents.count)
      note_slot(notes, row->slot, text);
  }
}

/* An empty table is printed with one row of zeros. */
#define NOTES_FOR(list) KF_NEW(e->arena, const char *, e->plan->list.count + 1)

kf_table_notes kf_make_table_notes(const kf_emitter *e) {
  const kf_table_notes notes = {
      NOTES_FOR(reactions),       NOTES_FOR(exponents),
      NOTES_FOR(third_bodies),    NOTES_FOR(colliders),
      NOTES_FOR(dependents),      NOTES_FOR(falloffs),
      NOTES_FOR(plogs),           NOTES_FOR(plog_nodes),
      NOTES_FOR(plog_terms),      NOTES_FOR(chebyshev_rates),
      NOTES_FOR(chebyshev_terms), NOTES_FOR(barriers),
      NOTES_FOR(partners),        NOTES_FOR(term_species)};
  note_reactions(e, &notes);
  note_dependents(e->plan, &notes);
  for (int i = 0; i < e->plan->colliders.count; i++)
    notes.colliders[i] =
        e->chemistry->species_names.items[e->plan->colliders.items[i].species];
  return notes;
}
