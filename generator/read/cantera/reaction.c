/* A reaction's entry: its equation, type and third body. */
#include "generator/read/cantera/parts.h"

#include "generator/read/cantera/equation.h"
#include "support/text.h"

/* Whether a reaction type allows or requires a third body. */
typedef enum collision { AS_WRITTEN, NONE, REQUIRED } collision;

typedef struct type {
  const char *name;
  enum kf_law law; /* KF_LINDEMANN stands for any falloff */
  collision collision;
} type;

/* The first is the default. */
static const type types[] = {
    {"Arrhenius", KF_ARRHENIUS, AS_WRITTEN},
    {"elementary", KF_ARRHENIUS, NONE},
    {"three-body", KF_ARRHENIUS, REQUIRED},
    {"three-body-Arrhenius", KF_ARRHENIUS, REQUIRED},
    {"falloff", KF_LINDEMANN, REQUIRED},
    {"chemically-activated", KF_LINDEMANN, REQUIRED},
    {"Lindemann", KF_LINDEMANN, REQUIRED},
    {"Troe", KF_LINDEMANN, REQUIRED},
    {"SRI", KF_LINDEMANN, REQUIRED},
    {"Tsang", KF_LINDEMANN, REQUIRED},
    {"Blowers-Masel", KF_BLOWERS_MASEL, AS_WRITTEN},
    {"three-body-Blowers-Masel", KF_BLOWERS_MASEL, REQUIRED},
    {"pressure-dependent-Arrhenius", KF_PLOG, AS_WRITTEN},
    {"Chebyshev", KF_CHEBYSHEV, AS_WRITTEN},
    {"linear-Burke", KF_LINEAR_BURKE, AS_WRITTEN}};

typedef struct draft {
  kf_reader *reader;
  const kf_node *entry;
  type type;
  kf_equation equation;
  kf_reaction reaction;
  bool dropped;
} draft;

#define REFUSE(d, ...)                                                         \
  kf_refuse((d)->reader->error, (d)->reaction.place, __VA_ARGS__)
#define WARN(d, ...)                                                           \
  kf_warn((d)->reader->findings, (d)->reaction.place, (d)->reaction.label,     \
          __VA_ARGS__)

static bool read_type(draft *d) {
  const kf_node *node = kf_get(d->entry, "type");
  const char *names[KF_COUNT(types)];
  for (int i = 0; i < KF_COUNT(types); i++)
    names[i] = types[i].name;
  const int index = node ? kf_find_name(KF_NAMES(names), node->text) : 0;
  if (index < 0)
    return kf_refuse(d->reader->error, node->place,
                     "the type \"%.60s\" is not supported%s", node->text,
                     kf_suggest(KF_NAMES(names), node->text).text);
  d->type = types[index];
  return true;
}

#define LAW(law) (1U << KF_##law)

/* A key that belongs to another rate law is ignored, as in Cantera, but with a
 * warning. A key of an unsupported law is refused, since ignoring it would
 * change the rate. */
static bool vet_keys(const draft *d) {
  static const struct {
    const char *name;
    unsigned laws;
  } keys[] = {{"equation", ~0U},
              {"type", ~0U},
              {"units", ~0U},
              {"duplicate", ~0U},
              {"orders", ~0U},
              {"negative-orders", ~0U},
              {"nonreactant-orders", ~0U},
              {"negative-A", ~0U},
              {"efficiencies", ~0U},
              {"default-efficiency", ~0U},
              {"rate-constant", LAW(ARRHENIUS) | LAW(BLOWERS_MASEL)},
              {"low-P-rate-constant", LAW(LINDEMANN)},
              {"high-P-rate-constant", LAW(LINDEMANN)},
              {"Troe", LAW(LINDEMANN)},
              {"SRI", LAW(LINDEMANN)},
              {"Tsang", LAW(LINDEMANN)},
              {"rate-constants", LAW(PLOG)},
              {"data", LAW(CHEBYSHEV)},
              {"colliders", LAW(LINEAR_BURKE)},
              {"sticking-coefficient", 0},
              {"coverage-dependencies", 0}};
  const char *names[KF_COUNT(keys)];
  for (int i = 0; i < KF_COUNT(keys); i++) {
    names[i] = keys[i].name;
    if (keys[i].laws >> d->type.law & 1 || !kf_get(d->entry, names[i]))
      continue;
    if (!keys[i].laws)
      return REFUSE(d, "\"%s\" is not supported", names[i]);
    WARN(d, "its type is %s, so \"%s\" is ignored", d->type.name, names[i]);
  }
  return kf_vet_keys(d->reader, d->entry, KF_NAMES(names));
}

bool kf_refuse_unknown(const kf_reader *reader, const char *what,
                       const char *name, kf_place place) {
  return kf_refuse(reader->error, place, "unknown %s \"%.200s\"%s", what, name,
                   kf_suggest(kf_species_names(reader->chemistry), name).text);
}

static void name_collider(draft *d, int species) {
  d->reaction.has_third_body = true;
  d->reaction.named_collider = species;
  d->reaction.default_efficiency = 0;
}

static bool read_bracket(draft *d) {
  const char *name = d->equation.bracket;
  if (!name)
    return REFUSE(d, "a falloff reaction needs (+M) on both sides");
  d->reaction.has_third_body = true;
  if (kf_same(name, "M"))
    return true;
  const int species = kf_find_species(d->reader->chemistry, name);
  name_collider(d, species);
  d->dropped = species < 0 && d->reader->skip_undeclared_third_bodies;
  return species >= 0 || d->dropped ||
         kf_refuse_unknown(d->reader, "collider", name, d->reaction.place);
}

static bool looks_three_body(const kf_equation *equation) {
  const int known = equation->unknown ? 2 : 3;
  return kf_all_whole(&equation->reactants) &&
         kf_all_whole(&equation->products) &&
         (kf_total_amount(&equation->reactants) == known ||
          kf_total_amount(&equation->products) == known);
}

static bool lacks_only_collider(const draft *d) {
  return d->equation.unknown_is_spectator && d->type.collision != NONE &&
         (d->type.collision == REQUIRED || looks_three_body(&d->equation));
}

/* The species on both sides that Cantera takes for a collider, or -1. */
static int implied_collider(const draft *d) {
  const int shared = kf_species_on_both_sides(&d->equation);
  if (shared >= 0)
    return d->type.collision == REQUIRED || looks_three_body(&d->equation)
               ? shared
               : -1;
  const kf_node *chosen = kf_get(d->entry, "efficiencies");
  if (!chosen || chosen->kind != KF_MAP || chosen->children.count != 1)
    return -1;
  return kf_find_species(d->reader->chemistry,
                         chosen->children.items[0].key->text);
}

static bool find_explicit_collider(draft *d) {
  kf_equation *equation = &d->equation;
  const int species = d->type.collision == NONE ? -1 : implied_collider(d);
  if (kf_amount_of(&equation->reactants, species) < 1 ||
      kf_amount_of(&equation->products, species) < 1)
    return d->type.collision != REQUIRED ||
           REFUSE(d, "a three-body reaction needs M or one collider on both "
                     "sides; \"efficiencies\" can choose among several");
  name_collider(d, species);
  kf_add_amount(d->reader->arena, &equation->reactants, species, -1);
  kf_add_amount(d->reader->arena, &equation->products, species, -1);
  return true;
}

static bool ignore_bracket(draft *d) {
  const char *name = d->equation.bracket;
  if (kf_get(d->entry, "low-P-rate-constant"))
    return REFUSE(d, "it needs \"type: falloff\"");
  if (kf_is_table(d->type.law) && d->type.law != KF_PLOG && kf_same(name, "M"))
    return true;
  if (d->type.law == KF_LINEAR_BURKE)
    return REFUSE(d, "a linear-Burke rate cannot have (+%s)", name);
  WARN(d, "the rate has no falloff, so its bracketed third body has no effect");
  return true;
}

static bool find_third_body(draft *d) {
  const enum kf_law law = d->type.law;
  if (law == KF_LINDEMANN)
    return read_bracket(d);
  if (d->equation.bracket)
    return ignore_bracket(d);
  if (!d->equation.has_M)
    return find_explicit_collider(d) &&
           (law != KF_LINEAR_BURKE || !d->reaction.has_third_body ||
            REFUSE(
                d,
                "a linear-Burke rate cannot have a collider in its equation"));
  d->reaction.has_third_body = true;
  return ((law == KF_ARRHENIUS || law == KF_BLOWERS_MASEL) &&
          d->type.collision != NONE) ||
         REFUSE(d, "a reaction of this type cannot have + M");
}

/* If a species is listed twice, its last value is used. */
static void set_amount(const draft *d, kf_amounts *amounts, kf_amount amount,
                       const char *what) {
  int *place = &d->reader->places[amount.index];
  if (*place < amounts->count && amounts->items[*place].index == amount.index) {
    amounts->items[*place] = amount;
    WARN(d, "\"%.80s\" has more than one %s, and only the last counts",
         d->reader->chemistry->species_names.items[amount.index], what);
    return;
  }
  *place = amounts->count;
  KF_APPEND(d->reader->arena, *amounts, amount);
}

static bool read_efficiency(draft *d, kf_child entry) {
  kf_reader *reader = d->reader;
  kf_amounts *efficiencies = &d->reaction.efficiencies;
  const char *name = NULL;
  kf_amount amount = {0, 0};
  if (!kf_as_name(entry.key, "a collider's name", &name, reader->error) ||
      !kf_as_number(entry.value, "an efficiency", &amount.value, reader->error))
    return false;
  amount.index = kf_find_species(reader->chemistry, name);
  if (amount.index < 0)
    return reader->skip_undeclared_third_bodies ||
           kf_refuse_unknown(d->reader, "collider", name, entry.key->place);
  if (d->reaction.named_collider >= 0 &&
      d->reaction.named_collider != amount.index)
    return kf_refuse(reader->error, entry.key->place,
                     "it names its collider, so \"%s\" can have no efficiency",
                     name);
  set_amount(d, efficiencies, amount, "efficiency");
  return true;
}

static bool read_efficiencies(draft *d) {
  kf_reaction *r = &d->reaction;
  kf_error *error = d->reader->error;
  const kf_node *map = kf_get(d->entry, "efficiencies");
  if (!r->has_third_body)
    return d->equation.bracket ||
           (!map && !kf_get(d->entry, "default-efficiency")) ||
           REFUSE(d, "it has efficiencies, but no third body");
  if (!kf_optional_number(d->entry, "default-efficiency",
                          &r->default_efficiency, error) ||
      (map && !kf_expect(map, KF_MAP, "efficiencies", error)))
    return false;
  if (r->named_collider >= 0 && r->default_efficiency != 0)
    return REFUSE(d, "it names its collider, so default-efficiency must be 0");
  for (int i = 0; map && i < map->children.count; i++)
    if (!read_efficiency(d, map->children.items[i]))
      return false;
  if (r->named_collider >= 0 && !r->efficiencies.count)
    KF_APPEND(d->reader->arena, r->efficiencies,
              (kf_amount){r->named_collider, 1});
  return true;
}

static bool is_written_as_reactant(const draft *d, int species) {
  for (int i = 0; i < d->equation.zero_reactants.count; i++)
    if (d->equation.zero_reactants.items[i] == species)
      return true;
  return kf_find_amount(&d->reaction.reactants, species);
}

static bool read_order(draft *d, kf_child entry, bool only_declared_species) {
  const kf_reader *reader = d->reader;
  const kf_place place = entry.key->place;
  kf_amount order = {kf_find_species(reader->chemistry, entry.key->text), 0};
  bool negative = false;
  bool nonreactant = false;
  d->dropped = order.index < 0 && only_declared_species;
  if (order.index < 0)
    return d->dropped ||
           kf_refuse_unknown(reader, "species", entry.key->text, place);
  if (!kf_as_number(entry.value, "an order", &order.value, reader->error) ||
      !kf_optional_flag(d->entry, "negative-orders", &negative,
                        reader->error) ||
      !kf_optional_flag(d->entry, "nonreactant-orders", &nonreactant,
                        reader->error))
    return false;
  if (order.value < 0 && !negative)
    return kf_refuse(reader->error, place,
                     "an order is negative; if that is meant, add "
                     "\"negative-orders: true\"");
  if (!is_written_as_reactant(d, order.index) && !nonreactant)
    return kf_refuse(reader->error, place,
                     "%s is not a reactant; if its order is meant, add "
                     "\"nonreactant-orders: true\"",
                     entry.key->text);
  if (reader->findings->chemkin && order.index == d->reaction.named_collider)
    return kf_refuse(reader->error, place,
                     "%s is its collider, so it can have no FORD or RORD",
                     entry.key->text);
  if (order.value == 0 && kf_find_amount(&d->reaction.reactants, order.index))
    WARN(d, "%.80s has order 0, so it is consumed even when none is left",
         entry.key->text);
  set_amount(d, &d->reaction.orders, order, "order");
  return fabs(order.value) <= 1000 ||
         kf_refuse(reader->error, place,
                   "an order must lie between -1000 and 1000");
}

static bool read_orders(draft *d, bool only_declared_species) {
  kf_reaction *r = &d->reaction;
  const kf_node *map = kf_get(d->entry, "orders");
  if (!map)
    return true;
  if (!kf_expect(map, KF_MAP, "orders", d->reader->error))
    return false;
  if (map->children.count > KF_MOST_TERMS)
    return REFUSE(d, "it has over %d orders", KF_MOST_TERMS);
  if (r->reversible && map->children.count)
    return REFUSE(d,
                  "a reversible reaction cannot have orders of its own; "
                  "%swrite each direction with =>",
                  d->reader->findings->chemkin
                      ? "give its reverse rate with REV, or "
                      : "");
  for (int i = 0; i < map->children.count && !d->dropped; i++)
    if (!read_order(d, map->children.items[i], only_declared_species))
      return false;
  int kept = 0;
  for (int i = 0; i < r->orders.count; i++)
    if (r->orders.items[i].value !=
        kf_amount_of(&r->reactants, r->orders.items[i].index))
      r->orders.items[kept++] = r->orders.items[i];
  r->orders.count = kept;
  return true;
}

static bool read_stoichiometry(draft *d, bool only_declared_species) {
  kf_reader *reader = d->reader;
  kf_reaction *r = &d->reaction;
  if (!kf_parse_equation(reader->arena, reader->chemistry, r->equation,
                         r->place, &d->equation, reader->error))
    return false;
  if (!read_type(d))
    return false;
  if (d->equation.unknown) {
    d->dropped =
        only_declared_species ||
        (reader->skip_undeclared_third_bodies && lacks_only_collider(d));
    return d->dropped || kf_refuse_unknown(d->reader, "species",
                                           d->equation.unknown, r->place);
  }
  if (!find_third_body(d))
    return false;
  r->reactants = d->equation.reactants;
  r->products = d->equation.products;
  r->reversible = d->equation.reversible;
  r->zero_term = d->equation.zero_term;
  r->rate.law = d->type.law == KF_ARRHENIUS && r->has_third_body ? KF_THREE_BODY
                                                                 : d->type.law;
  r->rate.activated = kf_same(d->type.name, "chemically-activated");
  return (r->reactants.count && r->products.count) ||
         REFUSE(d, "each side needs a species besides the third body");
}

/* The type may name the falloff form, and then overrides the entry's keys. */
static bool match_blend(draft *d) {
  static const char *const blends[] = {"Troe", "SRI", "Tsang"};
  kf_rate_law *rate = &d->reaction.rate;
  if (kf_same(d->type.name, "Lindemann") && rate->law != KF_LINDEMANN) {
    WARN(d, "its type is Lindemann, so its broadening parameters are ignored");
    rate->law = KF_LINDEMANN;
    rate->tsang = false;
  }
  const kf_node *needed = NULL;
  return kf_find_exact(KF_NAMES(blends), d->type.name) < 0 ||
         kf_require(d->entry, d->type.name, &needed, d->reader->error);
}

static bool read_parameters(draft *d, kf_unit_system units) {
  kf_reaction *r = &d->reaction;
  kf_error *error = d->reader->error;
  kf_rate_entry entry = {d->reader, d->entry, units, kf_total_order(r)};
  return vet_keys(d) && read_efficiencies(d) &&
         kf_optional_flag(d->entry, "duplicate", &r->duplicate, error) &&
         kf_enter_units(d->entry, &entry.units, error) &&
         (r->rate.law == KF_LINEAR_BURKE ? kf_read_burke_colliders(entry, r)
                                         : kf_read_rate(entry, &r->rate)) &&
         match_blend(d);
}

bool kf_read_reaction(kf_reader *reader, const kf_node *entry,
                      kf_unit_system units, bool only_declared_species) {
  kf_chemistry *chemistry = reader->chemistry;
  const kf_node *equation = NULL;
  if (kf_was_reported(reader->findings, entry) ||
      !kf_require(entry, "equation", &equation, reader->error) ||
      !kf_expect(equation, KF_SCALAR, "equation", reader->error))
    return false;

  draft d = {.reader = reader, .entry = entry};
  d.reaction = (kf_reaction){
      .place = equation->place,
      .equation = equation->text,
      .label = kf_label_of_reaction(
          reader->arena, chemistry->reactions.count + reader->faulty_reactions,
          equation->text),
      .named_collider = -1,
      .default_efficiency = 1};
  d.reaction.is_reverse =
      reader->findings->chemkin && kf_get(entry, KF_FROM_REV);
  if (!read_stoichiometry(&d, only_declared_species) ||
      (!d.dropped && !read_orders(&d, only_declared_species)) ||
      (!d.dropped && !read_parameters(&d, units)))
    return kf_add_subject(reader->error, d.reaction.label);
  if (!d.dropped)
    KF_APPEND(reader->arena, chemistry->reactions, d.reaction);
  return true;
}
