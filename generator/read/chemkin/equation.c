/* Parses a Chemkin equation. Blanks are not significant, and species names may
 * hold digits, signs and brackets. So the parser first matches declared names,
 * taking the longest that ends where a term can end. */
#include "generator/read/chemkin/parts.h"

#include "support/number.h"

#include <string.h>

typedef struct parser {
  const kf_chemkin *c;
  kf_place place;
  const char *next;
} parser;

enum { UNKNOWN = -1, THIRD_BODY = -2, LIGHT = -3 };

static size_t arrow_length(const char *text) {
  return kf_starts_with(text, "<=>")  ? 3
         : kf_starts_with(text, "=>") ? 2
                                      : *text == '=';
}

static bool ends_term(const char *text) {
  return !*text || *text == '+' || arrow_length(text) ||
         kf_starts_with(text, "(+");
}

static int meaning_of(const kf_chemkin *c, const char *name, bool exact) {
  if (exact)
    return kf_look_up(&c->declared.species_by_name, name, strlen(name));
  return kf_same_ignoring_case(name, "M") ? THIRD_BODY
         : kf_same_ignoring_case(name, "HV")
             ? LIGHT
             : kf_find_species(&c->declared, name);
}

/* Returns the species that the text starts with, or THIRD_BODY, LIGHT or
 * UNKNOWN, and sets the name's length. Letter case is ignored only if no name
 * matches exactly. */
static int match_name(const kf_chemkin *c, const char *text, size_t *length) {
  char name[KF_LONGEST_NAME + 1];
  for (int exact = 1; exact >= 0; exact--)
    for (*length = strnlen(text, c->longest_name > 2 ? c->longest_name : 2);
         *length > 0; --*length) {
      if (!ends_term(text + *length))
        continue;
      memcpy(name, text, *length);
      name[*length] = '\0';
      const int meaning = meaning_of(c, name, exact);
      if (meaning != UNKNOWN)
        return meaning;
    }
  return UNKNOWN;
}

static bool refuse_unknown(const parser *p) {
  size_t length = 0;
  while (!ends_term(p->next + length))
    length++;
  const char *name = kf_copy_span(p->c->arena, p->next, length);
  const kf_names names = kf_species_names(&p->c->declared);
  if (!length)
    return kf_refuse(p->c->error, p->place, "a species is missing");
  const char *bare = name + strspn(name, "0123456789.");
  name = *bare && !kf_nearest(names, name) ? bare : name;
  return kf_refuse(p->c->error, p->place, "unknown species \"%.200s\"%s", name,
                   kf_suggest(names, name).text);
}

/* The coefficient takes as few leading digits as will leave a declared name. */
static bool match_term(parser *p, bool may_be_zero, kf_amount *term) {
  const size_t digits = strspn(p->next, "0123456789.");
  for (size_t taken = 0; taken <= digits && taken < 30; taken++) {
    size_t length = 0;
    *term = (kf_amount){match_name(p->c, p->next + taken, &length), 1};
    if (term->index == UNKNOWN ||
        (taken && !kf_parse_number(kf_copy_span(p->c->arena, p->next, taken),
                                   &term->value)) ||
        (term->value == 0 && !(may_be_zero && term->index >= 0)))
      continue;
    p->next += taken + length;
    return true;
  }
  return false;
}

/* A coefficient of zero is tried last: 0.2C4H8 is not 0 of a species named
 * 2C4H8. */
static bool read_term(parser *p, kf_amount *term) {
  return match_term(p, false, term) || match_term(p, true, term) ||
         refuse_unknown(p);
}

/* A collider's name may hold brackets of its own. So the bracket closes after a
 * declared name, or else where a term can end. Returns NULL if it does not. */
static const char *closing_bracket(const kf_chemkin *c, const char *start) {
  char name[KF_LONGEST_NAME + 1] = "";
  const char *possible = NULL;
  for (int i = 0; i < KF_LONGEST_NAME && start[i]; i++) {
    name[i] = start[i];
    if (start[i + 1] != ')')
      continue;
    if (meaning_of(c, name, false) != UNKNOWN)
      return start + i + 1;
    if (!possible && ends_term(start + i + 2))
      possible = start + i + 1;
  }
  return possible;
}

typedef struct side {
  kf_amounts amounts;
  double M;
  bool light;
  const char *bracket;
} side;

/* Takes a third body in brackets, if one comes next. */
static bool read_bracket(parser *p, side *s) {
  if (!kf_starts_with(p->next, "(+"))
    return true;
  const char *start = p->next + strlen("(+");
  const char *close = closing_bracket(p->c, start);
  const char *name =
      close ? kf_copy_span(p->c->arena, start, (size_t)(close - start)) : "";
  if (!close || (strchr(name, '=') && meaning_of(p->c, name, false) == UNKNOWN))
    return kf_refuse(
        p->c->error, p->place,
        "a third body's bracket is not closed, as in H+O2(+M)=HO2(+M)");
  if (s->bracket)
    return kf_refuse(p->c->error, p->place, "a side has two third bodies");
  s->bracket =
      meaning_of(p->c, name, true) < 0 && kf_same(name, "m") ? "M" : name;
  p->next = close + 1;
  return read_bracket(p, s);
}

/* A coefficient of 0 is kept, so that messages show the equation as it was
 * read. */
static void add_term(const parser *p, kf_amount term, side *s) {
  s->M += term.index == THIRD_BODY ? term.value : 0;
  s->light |= term.index == LIGHT;
  if (term.value == 0)
    KF_APPEND(p->c->arena, s->amounts, term);
  else if (term.index >= 0)
    kf_add_amount(p->c->arena, &s->amounts, term.index, term.value);
}

/* As in Cantera, the bracket may stand before, between or after the terms. */
static bool read_side(parser *p, side *s) {
  size_t length = 0;
  if (match_name(p->c, p->next, &length) == UNKNOWN && !read_bracket(p, s))
    return false;
  p->next += s->bracket && *p->next == '+';
  for (int terms = 0; terms < KF_MOST_TERMS; terms++) {
    kf_amount term;
    if (!read_term(p, &term) || !read_bracket(p, s))
      return false;
    add_term(p, term, s);
    if (!*p->next || arrow_length(p->next))
      return true;
    p->next += *p->next == '+';
  }
  return kf_refuse(p->c->error, p->place, "it has over %d terms",
                   KF_MOST_TERMS);
}

bool kf_parse_chemkin_equation(const kf_chemkin *c, kf_line line,
                               kf_chemkin_equation *equation) {
  kf_text packed = {.arena = c->arena};
  for (const char *text = line.text; *text; text++)
    if (*text != ' ' && *text != '\t')
      kf_put_char(&packed, *text);
  parser p = {c, line.place, kf_string(&packed)};
  side left = {0};
  side right = {0};
  if (!read_side(&p, &left))
    return false;
  const size_t arrow = arrow_length(p.next);
  p.next += arrow;
  if (arrow && !read_side(&p, &right))
    return false;
  if (!arrow || *p.next)
    return kf_refuse(c->error, line.place, "it needs one of <=>, = and =>");
  if (left.light)
    return kf_refuse(c->error, line.place,
                     "light as a reactant is not supported");
  if (left.M != right.M || (left.M != 0 && left.M != 1))
    return kf_refuse(c->error, line.place, "M must appear once on each side");
  if (!left.bracket != !right.bracket ||
      (left.bracket && !kf_same_ignoring_case(left.bracket, right.bracket)))
    return kf_refuse(c->error, line.place, "(+%.80s) must appear on both sides",
                     left.bracket ? left.bracket : right.bracket);
  *equation = (kf_chemkin_equation){{left.amounts, right.amounts},
                                    arrow != 2 && !right.light,
                                    left.M != 0,
                                    right.light,
                                    left.bracket};
  return true;
}

const char *kf_spell_equation(const kf_chemkin *c,
                              const kf_chemkin_equation *equation,
                              bool reversed) {
  kf_text third_body = {.arena = c->arena};
  if (equation->has_M)
    kf_put(&third_body, " + M");
  if (equation->bracket)
    kf_print(&third_body, " (+%s)", equation->bracket);
  return kf_equation_text(c->arena, &c->declared, &equation->sides[reversed],
                          &equation->sides[!reversed], equation->reversible,
                          kf_string(&third_body));
}
