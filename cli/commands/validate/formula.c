#include "cli/commands/validate/formula.h"

#include "support/text.h"

#include <string.h>

static const kf_formula unknown = {.count = 0};

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
static bool is_small(char c) { return c >= 'a' && c <= 'z'; }

bool kf_add_atoms(kf_formula *formula, const char *symbol, double atoms) {
  int i = 0;
  while (i < formula->count &&
         !kf_same_ignoring_case(formula->elements[i].symbol, symbol))
    i++;
  if (i == KF_MOST_ELEMENTS || strlen(symbol) > 2)
    return false;
  if (i == formula->count && atoms > 0)
    memcpy(formula->elements[formula->count++].symbol, symbol,
           strlen(symbol) + 1);
  formula->elements[i].atoms += atoms;
  return true;
}

/* A count that is left out is 1. */
static double take_count(const char **text) {
  double count = is_digit(**text) ? 0 : 1;
  for (; is_digit(**text); ++*text)
    count = 10 * count + (**text - '0');
  return count;
}

static void take_symbol(const char **text, bool two_letters, char symbol[3]) {
  memset(symbol, 0, 3);
  symbol[0] = kf_upper(*(*text)++);
  if (two_letters)
    symbol[1] = *(*text)++;
}

static kf_formula formula_up_to(const char *text, char end) {
  kf_formula formula = unknown;
  while (is_capital(*text)) {
    char symbol[3];
    take_symbol(&text, is_small(text[1]), symbol);
    if (!kf_add_atoms(&formula, symbol, take_count(&text)))
      return unknown;
  }
  return !*text || *text == end ? formula : unknown;
}

kf_formula kf_parse_formula(const char *text) {
  return formula_up_to(text, '\0');
}

/* The formula is the layer after the version, as in InChI=1S/CH4/h1H4. It
 * leaves out charges, added protons and isotopes, which have later layers. */
kf_formula kf_formula_of_inchi(const char *inchi) {
  const char *slash = strchr(inchi, '/');
  if (!slash || strstr(inchi, "/q") || strstr(inchi, "/p") ||
      strstr(inchi, "/i"))
    return unknown;
  return formula_up_to(slash + 1, '/');
}

enum { MOST_ATOMS = 256, RING_LABELS = 100 };

typedef struct atom {
  char symbol[3];
  bool aromatic;
  double hydrogens; /* as written in brackets, or -1 if they are implied */
  int bonds;        /* the sum of their orders */
} atom;

typedef struct molecule {
  atom atoms[MOST_ATOMS];
  int count;
  int last;  /* the atom that the next one bonds to, or -1 */
  int order; /* of that bond */
  int branches[MOST_ATOMS], depth;
  struct {
    int first, order; /* the order is 0 unless the ring is open */
  } rings[RING_LABELS];
  int open_rings;
} molecule;

static void bond_last_to(molecule *m, int other) {
  if (m->last >= 0) {
    m->atoms[m->last].bonds += m->order;
    m->atoms[other].bonds += m->order;
  }
  m->order = 1;
}

/* Such as [Ar] or [CH3]. Charges and isotopes are not read. */
static bool take_bracketed(const char **text, atom *a) {
  ++*text;
  if (!is_capital(**text) && !is_small(**text))
    return false;
  a->aromatic = is_small(**text);
  take_symbol(text, is_small((*text)[1]), a->symbol);
  *text += strspn(*text, "@");
  if (**text == 'H') {
    ++*text;
    a->hydrogens = take_count(text);
  }
  return *(*text)++ == ']';
}

static bool take_atom(const char **text, molecule *m) {
  if (m->count == MOST_ATOMS)
    return false;
  atom *a = &m->atoms[m->count];
  if (**text == '[') {
    if (!take_bracketed(text, a))
      return false;
  } else if (strchr("BCNOPSFIcnos", **text)) {
    *a = (atom){.aromatic = is_small(**text), .hydrogens = -1};
    take_symbol(text,
                kf_starts_with(*text, "Cl") || kf_starts_with(*text, "Br"),
                a->symbol);
  } else {
    return false;
  }
  bond_last_to(m, m->count);
  m->last = m->count++;
  return true;
}

/* A label's first use opens a ring, and its second closes it. Either may carry
 * the bond's order. */
static bool take_ring_label(const char **text, molecule *m) {
  const char *at = *text;
  const bool two_digits = *at == '%';
  if (m->last < 0 || (two_digits && !(is_digit(at[1]) && is_digit(at[2]))))
    return false;
  const int label = two_digits ? 10 * (at[1] - '0') + at[2] - '0' : *at - '0';
  const int opening_order = m->rings[label].order;
  *text += two_digits ? 3 : 1;
  m->open_rings += opening_order ? -1 : 1;
  m->rings[label].order = opening_order ? 0 : m->order;
  if (opening_order) {
    m->order = opening_order > m->order ? opening_order : m->order;
    bond_last_to(m, m->rings[label].first);
  }
  m->rings[label].first = m->last;
  m->order = 1;
  return true;
}

static bool take_token(const char **text, molecule *m) {
  const char c = **text;
  if (is_digit(c) || c == '%')
    return take_ring_label(text, m);
  if (!strchr("-=#:/\\()", c))
    return take_atom(text, m);
  ++*text;
  if ((c == '(' && m->depth == MOST_ATOMS) || (c == ')' && !m->depth))
    return false;
  if (c == '(')
    m->branches[m->depth++] = m->last;
  if (c == ')')
    m->last = m->branches[--m->depth];
  m->order = c == '=' ? 2 : c == '#' ? 3 : 1;
  return true;
}

/* Hydrogen fills an atom up to the lowest of its usual valences that holds its
 * bonds. An aromatic atom gives one more bond to its ring. */
static int implied_hydrogens(const atom *a) {
  static const struct {
    const char *symbol;
    int valence;
  } valences[] = {{"B", 3}, {"C", 4}, {"N", 3},  {"N", 5}, {"O", 2},
                  {"P", 3}, {"P", 5}, {"S", 2},  {"S", 4}, {"S", 6},
                  {"F", 1}, {"I", 1}, {"Cl", 1}, {"Br", 1}};
  for (size_t i = 0; i < sizeof valences / sizeof *valences; i++) {
    const int spare = valences[i].valence - a->bonds;
    if (kf_same(valences[i].symbol, a->symbol) && spare >= 0)
      return spare - (a->aromatic && spare > 0);
  }
  return 0;
}

kf_formula kf_formula_of_smiles(const char *smiles) {
  molecule m = {.last = -1, .order = 1};
  kf_formula formula = unknown;
  while (*smiles)
    if (!take_token(&smiles, &m))
      return unknown;
  for (const atom *a = m.atoms; a < m.atoms + m.count; a++)
    if (!kf_add_atoms(&formula, a->symbol, 1) ||
        !kf_add_atoms(&formula, "H",
                      a->hydrogens < 0 ? implied_hydrogens(a) : a->hydrogens))
      return unknown;
  return m.depth || m.open_rings ? unknown : formula;
}
