#include "generator/read/cantera/equation.h"

#include "support/number.h"
#include "support/text.h"

#include <string.h>

enum { MOST_WORDS = 3 * KF_MOST_TERMS };

/* A reaction of a soot particle may release millions of molecules. The limit
 * only keeps sums of atoms finite. */
static const double largest_coefficient = 1e15;

typedef struct side {
  kf_amounts amounts;
  kf_int_list zeros;
  double M, unknown; /* total coefficients of M and of unknown names */
  const char *bracket;
} side;

typedef struct parser {
  kf_arena *arena;
  const kf_chemistry *chemistry;
  kf_place place;
  kf_error *error;
  const char *unknown, *zero_term;
  bool several_unknown;
} parser;

/* Splits on blanks alone, since a name may hold + ( ) , or =. */
static kf_text_list split_words(kf_arena *arena, const char *text) {
  static const char blanks[] = " \t\n";
  kf_text_list words = {0};
  for (text += strspn(text, blanks); *text && words.count <= MOST_WORDS;
       text += strspn(text, blanks)) {
    const size_t length = strcspn(text, blanks);
    const char *word = kf_copy_span(arena, text, length);
    if (words.count && kf_same(words.items[words.count - 1], "(+"))
      words.items[words.count - 1] = kf_formatted(arena, "(+%s", word);
    else
      KF_APPEND(arena, words, word);
    text += length;
  }
  return words;
}

static bool is_arrow(const char *word) {
  return kf_same(word, "<=>") || kf_same(word, "=") || kf_same(word, "=>");
}

static bool is_bracket(const char *word) {
  return kf_starts_with(word, "(+") && word[strlen(word) - 1] == ')';
}

static void count_unknown(parser *p, const char *name, double coefficient,
                          side *s) {
  p->unknown = p->unknown ? p->unknown : name;
  p->several_unknown |= !kf_same(name, p->unknown);
  s->unknown += coefficient;
}

/* A term is a name, or a coefficient and a name. */
static bool add_term(parser *p, const char *const *words, int count, side *s) {
  double coefficient = 1;
  if (count == 0)
    return kf_refuse(p->error, p->place, "a species is missing");
  if (count > 2 || (count == 2 && !kf_parse_number(words[0], &coefficient)))
    return kf_refuse(p->error, p->place,
                     "expected \" + \" between \"%s\" and \"%s\"",
                     words[count - 2], words[count - 1]);
  if (coefficient < 0 || coefficient > largest_coefficient)
    return kf_refuse(p->error, p->place,
                     "a coefficient must lie between 0 and %g, but is %s",
                     largest_coefficient, words[0]);
  const char *name = words[count - 1];
  if (kf_same(name, "M")) {
    s->M += coefficient;
    return true;
  }
  const int species = kf_find_species(p->chemistry, name);
  if (species < 0) {
    count_unknown(p, name, coefficient, s);
  } else if (coefficient == 0) {
    KF_APPEND(p->arena, s->zeros, species);
    p->zero_term = name;
  } else {
    kf_add_amount(p->arena, &s->amounts, species, coefficient);
  }
  return true;
}

static bool parse_side(parser *p, const char *const *words, int count,
                       side *s) {
  int start = 0;
  for (int i = 0; i <= count; i++) {
    const bool bracket = i < count && is_bracket(words[i]);
    if (i < count && !bracket && !kf_same(words[i], "+"))
      continue;
    const bool follows_bracket = i > 0 && is_bracket(words[i - 1]);
    if (!follows_bracket && !add_term(p, words + start, i - start, s))
      return false;
    if (bracket && s->bracket)
      return kf_refuse(p->error, p->place, "a side has two third bodies");
    if (bracket)
      s->bracket = kf_copy_span(p->arena, words[i] + 2, strlen(words[i]) - 3);
    start = i + 1;
  }
  return true;
}

static bool check_third_bodies(const parser *p, const side *left,
                               const side *right) {
  if (left->M != right->M || (left->M != 0 && left->M != 1))
    return kf_refuse(p->error, p->place, "M must appear once on each side");
  if (!left->bracket != !right->bracket ||
      (left->bracket && !kf_same(left->bracket, right->bracket)))
    return kf_refuse(p->error, p->place, "(+%s) must appear on both sides",
                     left->bracket ? left->bracket : right->bracket);
  if (left->bracket && left->M != 0)
    return kf_refuse(p->error, p->place, "it has both M and (+%s)",
                     left->bracket);
  return true;
}

bool kf_parse_equation(kf_arena *arena, const kf_chemistry *chemistry,
                       const char *text, kf_place place, kf_equation *equation,
                       kf_error *error) {
  const kf_text_list words = split_words(arena, text);
  if (words.count > MOST_WORDS)
    return kf_refuse(error, place, "it has over %d terms", KF_MOST_TERMS);
  int arrow = -1;
  int arrows = 0;
  for (int i = 0; i < words.count; i++)
    if (is_arrow(words.items[i])) {
      arrow = i;
      arrows++;
    }
  if (arrows != 1)
    return kf_refuse(error, place,
                     "it needs one of <=>, = and =>, with blanks round it");

  parser p = {arena, chemistry, place, error, .unknown = NULL};
  side left = {0};
  side right = {0};
  if (!parse_side(&p, words.items, arrow, &left) ||
      !parse_side(&p, words.items + arrow + 1, words.count - arrow - 1,
                  &right) ||
      !check_third_bodies(&p, &left, &right))
    return false;
  *equation = (kf_equation){.reactants = left.amounts,
                            .products = right.amounts,
                            .zero_reactants = left.zeros,
                            .zero_term = p.zero_term,
                            .reversible = !kf_same(words.items[arrow], "=>"),
                            .has_M = left.M != 0,
                            .bracket = left.bracket,
                            .unknown = p.unknown,
                            .unknown_is_spectator = !p.several_unknown &&
                                                    left.unknown == 1 &&
                                                    right.unknown == 1};
  return true;
}

int kf_species_on_both_sides(const kf_equation *equation) {
  int found = -1;
  for (int i = 0; i < equation->reactants.count; i++) {
    const kf_amount reactant = equation->reactants.items[i];
    const double made = kf_amount_of(&equation->products, reactant.index);
    if (made == 0)
      continue;
    if (found >= 0 || (made > 1 && reactant.value > 1))
      return -1;
    found = reactant.index;
  }
  return found;
}
