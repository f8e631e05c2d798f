#include "generator/read/chemkin/keywords.h"

#include <string.h>

/* A unit may be abbreviated, and means the first in the list that matches. */
bool kf_read_chemkin_units(const kf_chemkin *c, kf_line line,
                           kf_chemkin_units *units) {
  static const char *const words[] = {
      "MOLES",  "MOLECULES",    "CAL/MOLE", "KCAL/MOLE", "JOULES/MOLE",
      "J/MOLE", "KJOULES/MOLE", "KJ/MOLE",  "KELVINS",   "EVOLTS"};
  static const char *const meanings[] = {
      "mol",   "molec",  "cal/mol", "kcal/mol", "J/mol",
      "J/mol", "kJ/mol", "kJ/mol",  "K",        "eV"};
  enum { QUANTITIES = 2 };
  const kf_names names = KF_NAMES(words);
  char *text = kf_copy_text(c->arena, line.text);
  for (char *comma = text; (comma = strchr(comma, ','));)
    *comma = ' ';
  const kf_text_list given = kf_words_of(c->arena, text);
  for (int i = 0; i < given.count; i++) {
    if (kf_starts_with(given.items[i], "MAXSP=")) /* sizes Chemkin's arrays */
      continue;
    const int length = (int)strlen(given.items[i]);
    int index = 0;
    while (index < names.count &&
           !(length > 1 &&
             kf_same_ignoring_case(
                 given.items[i],
                 kf_formatted(c->arena, "%.*s", length, words[index]))))
      index++;
    if (index == names.count)
      return kf_refuse(c->error, line.place, "unknown unit \"%.60s\"%s",
                       given.items[i], kf_suggest(names, given.items[i]).text);
    *(index < QUANTITIES ? &units->quantity : &units->energy) = meanings[index];
  }
  return true;
}

static const char *const keywords[] = {
    "LOW",  "HIGH", "TROE", "SRI",   "REV", "TCHEB", "PCHEB",    "CHEB",
    "PLOG", "FORD", "RORD", "UNITS", "DUP", "DUPL",  "DUPLICAT", "DUPLICATE"};
enum { FORD = KF_NUMERIC_KEYWORDS, RORD, UNITS, DUP };

static bool read_numbers(kf_chemkin *c, kf_keyword keyword, kf_line values,
                         kf_auxiliaries *a) {
  static const int counts[KF_NUMERIC_KEYWORDS][2] = {
      {3, 3}, {3, 3}, {3, 4}, {3, 5}, {3, 3}, {2, 2}, {2, 2}, {0, 0}, {4, 4}};
  const int *allowed = counts[keyword];
  kf_numbers *numbers = &a->numbers[keyword];
  if (keyword < KF_KEY_CHEB && numbers->count) {
    kf_warn_seriously(c->findings, values.place, NULL,
                      "%s comes twice, and only the last counts",
                      keywords[keyword]);
    numbers->count = 0;
  }
  const int before = numbers->count;
  a->places[keyword] = before ? a->places[keyword] : values.place;
  if (!kf_numbers_of(c, values, keywords[keyword], numbers))
    return false;
  const int count = numbers->count - before;
  if (keyword == KF_KEY_CHEB || count == allowed[0] || count == allowed[1])
    return true;
  return kf_refuse(c->error, values.place, "%s needs %d%s numbers, but has %d",
                   keywords[keyword], allowed[0],
                   allowed[1] > allowed[0]
                       ? kf_formatted(c->arena, " or %d", allowed[1])
                       : "",
                   count);
}

static bool add_amount(kf_chemkin *c, const char *species, kf_line value,
                       const char *what, kf_node **map) {
  kf_numbers numbers = {0};
  if (!kf_numbers_of(c, value, what, &numbers))
    return false;
  if (numbers.count != 1)
    return kf_refuse(c->error, value.place,
                     "%s is one number, but \"%.80s\" has %d", what, species,
                     numbers.count);
  *map = *map ? *map : kf_new_node(c->arena, KF_MAP, "", value.place);
  kf_add_number(c->arena, *map, species, numbers.items[0], value.place);
  return true;
}

static bool read_order(kf_chemkin *c, kf_line values, kf_node **orders) {
  values.text += strspn(values.text, " \t");
  const size_t length = strcspn(values.text, " \t");
  return add_amount(c, kf_copy_span(c->arena, values.text, length),
                    (kf_line){values.text + length, values.place}, "an order",
                    orders);
}

static bool refuse_keyword(const kf_chemkin *c, const char *word,
                           kf_place place) {
  static const char *const per_collider[] = {"LOWMX",  "HIGHMX", "TROEMX",
                                             "SRIMX",  "LOWSP",  "HIGHSP",
                                             "TROESP", "SRISP"};
  static const char *const unsupported[] = {
      "LT",   "RLT",  "JAN",     "FIT1",    "HV",    "TDEP", "EXCI",
      "MOME", "XSMI", "USRPROG", "COLLEFF", "STICK", "COV"};
  if (kf_find_name(KF_NAMES(per_collider), word) >= 0)
    return kf_refuse(c->error, place,
                     "the keyword %s is not supported: it belongs to "
                     "Chemkin-Pro's falloff with a curve for each collider",
                     word);
  if (kf_find_name(KF_NAMES(unsupported), word) >= 0)
    return kf_refuse(c->error, place, "the keyword %s is not supported", word);
  const char *meant = kf_nearest(KF_NAMES(keywords), word);
  meant = meant ? meant : kf_nearest(kf_species_names(&c->declared), word);
  return kf_refuse(
      c->error, place,
      "\"%.80s\" is neither a keyword nor a declared species%s", word,
      meant ? kf_formatted(c->arena, "; did you mean \"%s\"?", meant) : "");
}

/* `values` is what stands between the slashes, and NULL without them. */
static bool read_item(kf_chemkin *c, const char *word, kf_line values,
                      kf_auxiliaries *a) {
  const int keyword = kf_find_name(KF_NAMES(keywords), word);
  double number = 0;
  if (kf_find_species(&c->declared, word) >= 0 &&
      (keyword < 0 || (values.text && kf_fortran_number(values.text, &number))))
    return values.text
               ? add_amount(c, word, values, "an efficiency", &a->efficiencies)
               : kf_refuse(c->error, values.place,
                           "\"%s\" needs its efficiency between slashes; or is "
                           "this a reaction without its =?",
                           word);
  if (keyword < 0)
    return refuse_keyword(c, word, values.place);
  a->duplicate |= keyword >= DUP;
  if (!values.text != (keyword >= DUP))
    return kf_refuse(c->error, values.place,
                     values.text ? "%s takes no values"
                                 : "%s needs its values between slashes",
                     keywords[keyword]);
  return keyword >= DUP ||
         (keyword == FORD    ? read_order(c, values, &a->orders)
          : keyword == RORD  ? read_order(c, values, &a->reverse_orders)
          : keyword == UNITS ? kf_read_chemkin_units(c, values, &a->units)
                             : read_numbers(c, (kf_keyword)keyword, values, a));
}

/* Returns the closing slash, or the end of the line. A unit may hold a slash of
 * its own, as KCAL/MOLE does. */
static const char *end_of_values(const char *word, const char *values) {
  const char *end = values + strcspn(values, "/");
  const bool per_mole =
      *end && kf_same_ignoring_case(word, "UNITS") && kf_upper(end[1]) == 'M';
  return per_mole ? end + 1 + strcspn(end + 1, "/") : end;
}

bool kf_read_keywords(kf_chemkin *c, kf_line line, kf_auxiliaries *a) {
  for (const char *text = line.text; *(text += strspn(text, " \t"));) {
    const size_t length = strcspn(text, " \t/");
    const char *word = kf_copy_span(c->arena, text, length);
    kf_line values = {NULL, line.place};
    text += length + strspn(text + length, " \t");
    if (*text == '/') {
      const char *end = end_of_values(word, ++text);
      if (!length || !*text)
        return kf_refuse(
            c->error, line.place,
            "its slashes do not pair up, as in LOW/1e16 0 0/ H2O/6/");
      values.text = kf_copy_span(c->arena, text, (size_t)(end - text));
      text = kf_after_closing_slash(c, end, word, line.place);
    }
    if (!read_item(c, word, values, a))
      return false;
  }
  return true;
}
