/* Translates each reaction's lines to one YAML entry or, with REV, to two. */
#include "generator/read/chemkin/keywords.h"

#include "support/number.h"

#include <string.h>

typedef struct draft {
  kf_chemkin *c;
  kf_line line; /* the equation alone */
  kf_numbers rate;
  kf_chemkin_equation equation;
  kf_auxiliaries more;
  kf_node *units;
} draft;

#define REFUSE(d, ...) kf_refuse((d)->c->error, (d)->line.place, __VA_ARGS__)

static const double *numbers_for(const draft *d, kf_keyword keyword) {
  return d->more.numbers[keyword].count ? d->more.numbers[keyword].items : NULL;
}

static bool is_fourth_number(const kf_chemkin *c, const char *word) {
  double value = 0;
  return kf_find_species(&c->declared, word) < 0 &&
         kf_fortran_number(word, &value);
}

/* Splits the line into the equation and the A, b and Ea that follow it. */
static bool split_rate(draft *d) {
  const kf_text_list words = kf_words_of(d->c->arena, d->line.text);
  kf_text parts[2] = {{.arena = d->c->arena}, {.arena = d->c->arena}};
  const bool has_rate = kf_looks_like_reaction(d->line.text);
  if (!strchr(d->line.text, '='))
    return REFUSE(d, "a reaction needs one of <=>, = and =>");
  for (int i = 0; i < words.count; i++)
    kf_print(&parts[has_rate && i >= words.count - 3], "%s ", words.items[i]);
  d->line.text = kf_trim(kf_string(&parts[0]));
  if (has_rate && is_fourth_number(d->c, words.items[words.count - 4]))
    return REFUSE(d, "it must end in A, b and Ea, but has a fourth number");
  return has_rate
             ? kf_numbers_of(d->c,
                             (kf_line){kf_string(&parts[1]), d->line.place},
                             "its rate", &d->rate) &&
                   (d->rate.count == 3 ||
                    REFUSE(d, "it must end in A, b and Ea"))
             : REFUSE(d, "it must end in three numbers, A, b and Ea, with "
                         "blanks before each");
}

static void add_blend(const draft *d, kf_node *entry, kf_keyword keyword) {
  const kf_rate_law law = {.law = keyword == KF_KEY_SRI ? KF_SRI : KF_TROE};
  const kf_numbers numbers = d->more.numbers[keyword];
  const kf_place place = d->more.places[keyword];
  kf_node *map =
      numbers.count
          ? kf_add_group(d->c->arena, entry,
                         keyword == KF_KEY_SRI ? "SRI" : "Troe", KF_MAP, place)
          : NULL;
  for (int i = 0; i < numbers.count; i++)
    kf_add_number(d->c->arena, map, kf_blend_keys(&law).items[i],
                  numbers.items[i], place);
}

static void add_falloff(const draft *d, kf_node *entry) {
  kf_arena *arena = d->c->arena;
  const double *low = numbers_for(d, KF_KEY_LOW);
  const double *high = numbers_for(d, KF_KEY_HIGH);
  kf_add_text(arena, entry, "type", low ? "falloff" : "chemically-activated",
              entry->place);
  kf_add_numbers(arena, entry, "low-P-rate-constant", low ? low : d->rate.items,
                 3, entry->place);
  kf_add_numbers(arena, entry, "high-P-rate-constant",
                 high ? high : d->rate.items, 3, entry->place);
  add_blend(d, entry, KF_KEY_TROE);
  add_blend(d, entry, KF_KEY_SRI);
}

static void add_plog(const draft *d, kf_node *entry) {
  static const char *const keys[] = {"P", "A", "b", "Ea"};
  const kf_numbers numbers = d->more.numbers[KF_KEY_PLOG];
  const kf_place place = d->more.places[KF_KEY_PLOG];
  kf_add_text(d->c->arena, entry, "type", "pressure-dependent-Arrhenius",
              place);
  kf_node *list =
      kf_add_group(d->c->arena, entry, "rate-constants", KF_SEQUENCE, place);
  kf_node *term = NULL;
  for (int i = 0; i < numbers.count; i++) {
    term = i % 4 ? term : kf_add_group(d->c->arena, list, NULL, KF_MAP, place);
    kf_add_number(d->c->arena, term, keys[i % 4], numbers.items[i], place);
  }
}

/* The default ranges are Chemkin's, in K and atm. */
static bool add_chebyshev(const draft *d, kf_node *entry) {
  static const double usual_T[] = {300, 2500};
  static const double usual_P[] = {0.001, 100};
  kf_arena *arena = d->c->arena;
  const kf_numbers numbers = d->more.numbers[KF_KEY_CHEB];
  const kf_place place = d->more.places[KF_KEY_CHEB];
  const double *T = numbers_for(d, KF_KEY_TCHEB);
  const double *P = numbers_for(d, KF_KEY_PCHEB);
  const double rows = numbers.items[0];
  const double columns = numbers.count > 1 ? numbers.items[1] : 0;
  if (rows < 1 || columns < 1 || rows != floor(rows) ||
      columns != floor(columns) || rows * columns != numbers.count - 2)
    return kf_refuse(d->c->error, place,
                     "CHEB announces %g by %g coefficients, but has %d", rows,
                     columns, numbers.count - 2);
  kf_add_text(arena, entry, "type", "Chebyshev", place);
  kf_add_numbers(arena, entry, "temperature-range", T ? T : usual_T, 2, place);
  kf_add_numbers(arena, entry, "pressure-range", P ? P : usual_P, 2, place);
  kf_node *data = kf_add_group(arena, entry, "data", KF_SEQUENCE, place);
  for (int i = 2; i < numbers.count; i += (int)columns)
    kf_add_numbers(arena, data, NULL, numbers.items + i, (int)columns, place);
  return true;
}

static bool has_limits(const draft *d) {
  return numbers_for(d, KF_KEY_LOW) || numbers_for(d, KF_KEY_HIGH);
}

static bool has_pressure_table(const draft *d) {
  return numbers_for(d, KF_KEY_PLOG) || numbers_for(d, KF_KEY_CHEB);
}

static bool check_keywords(const draft *d) {
  const int laws =
      !!numbers_for(d, KF_KEY_LOW) + !!numbers_for(d, KF_KEY_HIGH) +
      !!numbers_for(d, KF_KEY_PLOG) + !!numbers_for(d, KF_KEY_CHEB);
  const double *reverse = numbers_for(d, KF_KEY_REV);
  if (laws > 1)
    return REFUSE(d, "it can have only one of LOW, HIGH, PLOG and CHEB");
  if (d->equation.bracket && !laws)
    return REFUSE(d,
                  "(+%.80s) needs LOW, HIGH, PLOG or CHEB; a plain third body "
                  "is written +M",
                  d->equation.bracket);
  if (has_limits(d) && !d->equation.bracket)
    return REFUSE(
        d, "it needs (+M) on both sides, since line %d has %s",
        d->more.places[numbers_for(d, KF_KEY_LOW) ? KF_KEY_LOW : KF_KEY_HIGH]
            .line,
        numbers_for(d, KF_KEY_LOW) ? "LOW" : "HIGH");
  if (!has_limits(d) &&
      (numbers_for(d, KF_KEY_TROE) || numbers_for(d, KF_KEY_SRI)))
    return REFUSE(d, "TROE and SRI need LOW or HIGH");
  if (!numbers_for(d, KF_KEY_CHEB) &&
      (numbers_for(d, KF_KEY_TCHEB) || numbers_for(d, KF_KEY_PCHEB)))
    return REFUSE(d, "TCHEB and PCHEB need CHEB");
  if (reverse && reverse[0] != 0 && (laws || !d->equation.reversible))
    return REFUSE(d, "REV is only for a reversible reaction with a plain or "
                     "three-body rate");
  if (d->more.reverse_orders && !reverse)
    return REFUSE(d, "RORD needs a reversible reaction with REV");
  return true;
}

/* A PLOG or Chebyshev rate includes all its pressure dependence, so any M in
 * the equation has no effect. */
static void drop_third_body(draft *d) {
  const char *bracket = d->equation.bracket;
  const bool has_third_body =
      d->equation.has_M ||
      (bracket && (numbers_for(d, KF_KEY_PLOG) || !kf_same(bracket, "M")));
  if (has_third_body || d->more.efficiencies)
    kf_warn(d->c->findings, d->line.place, d->line.text,
            "its rate is a table in pressure, so its %s ignored",
            has_third_body ? "third body is" : "efficiencies are");
  d->equation.has_M = false;
  d->equation.bracket = NULL;
  d->more.efficiencies = NULL;
}

static kf_node *new_entry(const draft *d, bool reversed) {
  kf_arena *arena = d->c->arena;
  const kf_place place = reversed ? d->more.places[KF_KEY_REV] : d->line.place;
  kf_node *orders = reversed ? d->more.reverse_orders : d->more.orders;
  kf_node *entry = kf_new_node(arena, KF_MAP, "", place);
  kf_add_text(arena, entry, "equation",
              kf_spell_equation(d->c, &d->equation, reversed), place);
  kf_add_node(arena, entry, "units", d->units);
  kf_add_true(arena, entry, "negative-A");
  if (reversed)
    kf_add_true(arena, entry, KF_FROM_REV);
  if (d->more.duplicate)
    kf_add_true(arena, entry, "duplicate");
  if (d->more.efficiencies)
    kf_add_node(arena, entry, "efficiencies", d->more.efficiencies);
  if (orders) {
    kf_add_node(arena, entry, "orders", orders);
    kf_add_true(arena, entry, "negative-orders");
    kf_add_true(arena, entry, "nonreactant-orders");
  }
  return entry;
}

/* FORD or RORD gives a species' total order. So a species on both sides must
 * not also be taken for a collider, which would multiply the rate by its
 * concentration once more. */
static void add_plain_rate(const draft *d, const double *rate, kf_node *entry) {
  kf_add_numbers(d->c->arena, entry, "rate-constant", rate, 3, entry->place);
  if (!d->equation.has_M && !d->more.efficiencies && kf_get(entry, "orders"))
    kf_add_text(d->c->arena, entry, "type", "elementary", entry->place);
}

static void warn_of_departures(const draft *d) {
  if (d->equation.emits_light)
    kf_warn(d->c->findings, d->line.place, d->line.text,
            "HV is dropped, and the reaction is irreversible");
  if (d->more.efficiencies && !d->equation.has_M && !has_limits(d))
    kf_warn(d->c->findings, d->line.place, d->line.text,
            "its collider's efficiency multiplies the rate, where Cantera's "
            "converter would drop it");
}

static bool add_entries(draft *d, kf_node *list) {
  kf_arena *arena = d->c->arena;
  const double *reverse = numbers_for(d, KF_KEY_REV);
  d->equation.reversible &= !reverse;
  if (has_pressure_table(d))
    drop_third_body(d);
  warn_of_departures(d);
  kf_node *entry = new_entry(d, false);
  if (has_limits(d))
    add_falloff(d, entry);
  else if (numbers_for(d, KF_KEY_PLOG))
    add_plog(d, entry);
  else if (!numbers_for(d, KF_KEY_CHEB))
    add_plain_rate(d, d->rate.items, entry);
  else if (!add_chebyshev(d, entry))
    return false;
  kf_add_node(arena, list, NULL, entry);
  if (reverse && reverse[0] != 0)
    add_plain_rate(d, reverse,
                   kf_add_node(arena, list, NULL, new_entry(d, true)));
  return true;
}

static kf_node *units_node(kf_arena *arena, kf_chemkin_units units,
                           kf_place place) {
  kf_node *map = kf_new_node(arena, KF_MAP, "", place);
  kf_add_text(arena, map, "length", "cm", place);
  kf_add_text(arena, map, "pressure", "atm", place);
  kf_add_text(arena, map, "quantity", units.quantity, place);
  kf_add_text(arena, map, "activation-energy", units.energy, place);
  return map;
}

/* A malformed reaction must not be read as keywords of the reaction before. A
 * species name in an efficiency may hold an equals sign too, but then only one
 * word precedes the slash. */
static bool opens_reaction(kf_arena *arena, const char *text) {
  const char *start = kf_copy_span(arena, text, strcspn(text, "/"));
  return kf_looks_like_reaction(text) ||
         ((strchr(start, '=') || strstr(start, "->")) &&
          (!strchr(text, '/') || kf_words_of(arena, start).count > 3));
}

static bool translate_reaction(draft *d, const kf_line *more,
                               const kf_line *end, kf_node *list) {
  const kf_chemkin_units usual = d->more.units;
  if (!split_rate(d) || !kf_parse_chemkin_equation(d->c, d->line, &d->equation))
    return false;
  for (; more < end; more++)
    if (!kf_read_keywords(d->c, *more, &d->more))
      return false;
  if (usual.energy != d->more.units.energy ||
      usual.quantity != d->more.units.quantity)
    d->units = units_node(d->c->arena, d->more.units, d->line.place);
  return check_keywords(d) && add_entries(d, list);
}

/* Joins each line that ends in an ampersand to the next. Returns the new end of
 * the array of lines. */
static const kf_line *join_lines(kf_chemkin *c, const kf_block *block) {
  kf_line *kept = block->lines.items;
  kf_text joined = {.arena = c->arena};
  for (int i = 0; i < block->lines.count; i++) {
    const kf_line line = block->lines.items[i];
    char *text = kf_trim(line.text);
    char *last = text + strlen(text) - 1;
    const bool goes_on = *last == '&' && i + 1 < block->lines.count;
    kept->place = joined.length ? kept->place : line.place;
    *last = (char)(goes_on ? ' ' : *last);
    if (goes_on || joined.length)
      kf_put(&joined, text);
    if (goes_on)
      continue;
    kept++->text = joined.length ? kf_string(&joined) : text;
    joined = (kf_text){.arena = c->arena};
  }
  return kept;
}

bool kf_translate_reactions(kf_chemkin *c, const kf_block *block,
                            kf_node *list) {
  kf_chemkin_units units = {"cal/mol", "mol"};
  if (!kf_read_chemkin_units(c, block->opening, &units))
    return false;
  kf_node *usual = units_node(c->arena, units, block->opening.place);
  const kf_line *end = join_lines(c, block);
  for (const kf_line *line = block->lines.items, *next = line; line != end;
       line = next) {
    for (next++; next < end && !opens_reaction(c->arena, next->text);)
      next++;
    draft d = {c, *line, .units = usual, .more.units = units};
    const int number = list->children.count + 1;
    if (number > KF_MOST_REACTIONS)
      return REFUSE(&d, "there are over %d reactions", KF_MOST_REACTIONS);
    if (translate_reaction(&d, line + 1, next, list))
      continue;
    kf_add_true(c->arena,
                kf_add_group(c->arena, list, NULL, KF_MAP, line->place),
                KF_REPORTED);
    kf_add_subject(c->error, kf_formatted(c->arena, "reaction %d (%.200s)",
                                          number, d.line.text));
    if (!kf_carry_on(c->findings))
      return false;
  }
  return true;
}
