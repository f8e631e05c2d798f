/* A reaction's entry: its equation, type and third body. */
#include "generator/read/cantera_parts.h"

#include "generator/read/equation.h"
#include "support/text.h"

typedef enum type { UNSTATED, ELEMENTARY, THREE_BODY, FALLOFF, PLOG } type;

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

static bool read_type(draft *d) {
  static const struct {
    const char *name;
    type type;
  } types[] = {{"Arrhenius", UNSTATED},
               {"elementary", ELEMENTARY},
               {"three-body", THREE_BODY},
               {"three-body-Arrhenius", THREE_BODY},
               {"falloff", FALLOFF},
               {"Lindemann", FALLOFF},
               {"Troe", FALLOFF},
               {"SRI", FALLOFF},
               {"pressure-dependent-Arrhenius", PLOG}};
  const kf_node *node = kf_get(d->entry, "type");
  if (!node)
    return true;
  for (int i = 0; i < KF_COUNT(types); i++)
    if (kf_same(node->text, types[i].name)) {
      d->type = types[i].type;
      return true;
    }
  return kf_refuse(d->reader->error, node->place,
                   "the type \"%s\" is not supported; the types are "
                   "elementary, three-body, falloff and "
                   "pressure-dependent-Arrhenius",
                   node->text);
}

/* These would change the rate, so they must not pass as unknown keys do. */
static bool refuse_unsupported_keys(const draft *d) {
  static const char *const keys[] = {"orders", "Tsang", "sticking-coefficient",
                                     "coverage-dependencies"};
  for (int i = 0; i < KF_COUNT(keys); i++) {
    const kf_node *node = kf_get(d->entry, keys[i]);
    if (node)
      return kf_refuse(d->reader->error, node->place, "\"%s\" is not supported",
                       keys[i]);
  }
  return true;
}

static bool refuse_unknown(const draft *d, const char *what, const char *name,
                           kf_place place) {
  return kf_refuse(
      d->reader->error, place, "unknown %s \"%s\"%s", what, name,
      kf_suggest(kf_species_names(d->reader->chemistry), name).text);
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
         refuse_unknown(d, "collider", name, d->reaction.place);
}

static bool looks_three_body(const kf_equation *equation) {
  return kf_all_whole(&equation->reactants) &&
         kf_all_whole(&equation->products) &&
         (kf_total_amount(&equation->reactants) == 3 ||
          kf_total_amount(&equation->products) == 3);
}

/* The species on both sides that Cantera takes for a collider, or -1. */
static int implied_collider(const draft *d) {
  const int shared = kf_species_on_both_sides(&d->equation);
  if (shared >= 0)
    return d->type == THREE_BODY || looks_three_body(&d->equation) ? shared
                                                                   : -1;
  const kf_node *chosen = kf_get(d->entry, "efficiencies");
  if (!chosen || chosen->kind != KF_MAP || chosen->children.count != 1)
    return -1;
  return kf_find_species(d->reader->chemistry,
                         chosen->children.items[0].key->text);
}

static bool find_explicit_collider(draft *d) {
  kf_equation *equation = &d->equation;
  const int species = d->type == ELEMENTARY ? -1 : implied_collider(d);
  if (kf_amount_of(&equation->reactants, species) < 1 ||
      kf_amount_of(&equation->products, species) < 1)
    return d->type != THREE_BODY ||
           REFUSE(d, "a three-body reaction needs M or one collider on both "
                     "sides; \"efficiencies\" can choose among several");
  name_collider(d, species);
  kf_add_amount(d->reader->arena, &equation->reactants, species, -1);
  kf_add_amount(d->reader->arena, &equation->products, species, -1);
  return true;
}

static bool find_third_body(draft *d) {
  if (d->type == FALLOFF)
    return read_bracket(d);
  if (d->equation.bracket) {
    if (kf_get(d->entry, "low-P-rate-constant"))
      return REFUSE(d, "it needs \"type: falloff\"");
    if (d->type == THREE_BODY || d->type == PLOG)
      return REFUSE(d, "only a falloff reaction may have (+%s)",
                    d->equation.bracket);
    kf_warn_of(d->reader->arena, d->reader->chemistry, &d->reaction,
               "the rate is plain Arrhenius, so its bracketed third body has "
               "no effect");
    return true;
  }
  if (!d->equation.has_M)
    return find_explicit_collider(d);
  d->reaction.has_third_body = true;
  return d->type == UNSTATED || d->type == THREE_BODY ||
         REFUSE(d, "a reaction of this type cannot have + M");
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
           refuse_unknown(d, "collider", name, entry.key->place);
  if (d->reaction.named_collider >= 0 &&
      d->reaction.named_collider != amount.index)
    return kf_refuse(reader->error, entry.key->place,
                     "it names its collider, so \"%s\" can have no efficiency",
                     name);
  for (int i = 0; i < efficiencies->count; i++)
    if (efficiencies->items[i].index == amount.index) {
      efficiencies->items[i] = amount;
      return true;
    }
  KF_APPEND(reader->arena, *efficiencies, amount);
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
  if (r->named_collider >= 0)
    KF_APPEND(d->reader->arena, r->efficiencies,
              (kf_amount){r->named_collider, 1});
  for (int i = 0; map && i < map->children.count; i++)
    if (!read_efficiency(d, map->children.items[i]))
      return false;
  return true;
}

static enum kf_law law_of(const draft *d) {
  if (d->type == PLOG)
    return KF_PLOG;
  if (d->type != FALLOFF)
    return d->reaction.has_third_body ? KF_THREE_BODY : KF_ARRHENIUS;
  if (kf_get(d->entry, "Troe"))
    return KF_TROE;
  return kf_get(d->entry, "SRI") ? KF_SRI : KF_LINDEMANN;
}

static bool read_stoichiometry(draft *d, bool only_declared_species) {
  kf_reader *reader = d->reader;
  kf_reaction *r = &d->reaction;
  if (!kf_parse_equation(reader->arena, reader->chemistry, r->equation,
                         r->place, &d->equation, reader->error))
    return false;
  if (d->equation.unknown) {
    d->dropped = only_declared_species;
    return d->dropped ||
           refuse_unknown(d, "species", d->equation.unknown, r->place);
  }
  if (!read_type(d) || !find_third_body(d))
    return false;
  r->reactants = d->equation.reactants;
  r->products = d->equation.products;
  r->reversible = d->equation.reversible;
  r->law = law_of(d);
  return (r->reactants.count && r->products.count) ||
         REFUSE(d, "each side needs a species besides the third body");
}

static bool read_parameters(draft *d, kf_unit_system units) {
  kf_error *error = d->reader->error;
  return refuse_unsupported_keys(d) && read_efficiencies(d) &&
         kf_optional_flag(d->entry, "duplicate", &d->reaction.duplicate,
                          error) &&
         kf_enter_units(d->entry, &units, error) &&
         kf_read_rate(d->reader, d->entry, units, &d->reaction);
}

bool kf_read_reaction(kf_reader *reader, const kf_node *entry,
                      kf_unit_system units, bool only_declared_species) {
  kf_chemistry *chemistry = reader->chemistry;
  const kf_node *equation = NULL;
  if (!kf_require(entry, "equation", &equation, reader->error) ||
      !kf_expect(equation, KF_SCALAR, "equation", reader->error))
    return false;
  if (chemistry->reactions.count == KF_MOST_REACTIONS)
    return kf_refuse(reader->error, entry->place,
                     "the phase has over %d reactions", KF_MOST_REACTIONS);

  draft d = {.reader = reader, .entry = entry};
  d.reaction = (kf_reaction){
      .place = equation->place,
      .equation = equation->text,
      .label = kf_formatted(reader->arena, "reaction %d (%.200s)",
                            chemistry->reactions.count + 1, equation->text),
      .named_collider = -1,
      .default_efficiency = 1};
  if (!read_stoichiometry(&d, only_declared_species) ||
      (!d.dropped && !read_parameters(&d, units)))
    return kf_blame(reader->error, chemistry->path, d.reaction.label);
  if (!d.dropped)
    KF_APPEND(reader->arena, chemistry->reactions, d.reaction);
  return true;
}
