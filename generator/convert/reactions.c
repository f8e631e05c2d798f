/* Writes the reactions in cm, mol and cal wherever the numbers read back bit
 * for bit, and otherwise in SI units. */
#include "generator/convert/parts.h"

typedef struct writer {
  const kf_chemistry *chemistry;
  kf_text *out;
  kf_unit_system units;
  bool exact; /* every number so far reads back exactly in these units */
} writer;

/* Writes the value in the first of the units in which it is short and exact, or
 * else in the last unit, which is always exact. */
static void put_measure(const writer *w, double value, const char *const *units,
                        bool is_energy) {
  for (const size_t start = w->out->length;; units++) {
    const kf_node one = {.text = kf_formatted(w->out->arena, "1%s", *units)};
    double factor = 1;
    kf_error unread;
    if (is_energy)
      kf_as_activation(&one, &w->units, &factor, &unread);
    else
      kf_as_pressure(&one, &w->units, "P", &factor, &unread);
    const bool exact = kf_put_quotient(w->out, value, factor);
    const bool brief = w->out->length - start < 16;
    if ((exact && brief) || !units[1])
      break;
    w->out->length = start;
  }
  kf_put(w->out, *units);
}

static void put_energy(const writer *w, const char *key, double value) {
  static const char *const units[] = {
      "", " kcal/mol", " kJ/mol", " J/mol", " J/kmol", " eV", " K", NULL};
  kf_print(w->out, ", %s: ", key);
  put_measure(w, value, units, true);
}

static void put_pressure(const writer *w, double value) {
  static const char *const units[] = {" atm", " bar", " Pa", NULL};
  put_measure(w, value, units, false);
}

static void put_prefactor(writer *w, kf_fit fit, double order) {
  kf_put(w->out, "A: ");
  w->exact &=
      kf_put_quotient(w->out, fit.A, kf_unit_of_rate(&w->units, order).factor);
  kf_put(w->out, ", b: ");
  kf_put_quotient(w->out, fit.b, 1);
}

static void put_fit(writer *w, const char *indent, const char *key, kf_fit fit,
                    double order) {
  kf_print(w->out, "%s%s: {", indent, key);
  put_prefactor(w, fit, order);
  put_energy(w, "Ea", fit.Ta);
  kf_put(w->out, "}\n");
}

static void put_falloff(writer *w, const char *indent, const kf_rate_law *rate,
                        double order) {
  const kf_names keys = kf_blend_keys(rate);
  put_fit(w, indent, "low-P-rate-constant", rate->low,
          order + !rate->activated);
  put_fit(w, indent, "high-P-rate-constant", rate->fit,
          order - rate->activated);
  if (rate->law == KF_LINDEMANN)
    return;
  const int count = keys.count - (rate->law == KF_TROE && !rate->tsang &&
                                  rate->blend[3] == 0);
  kf_print(w->out, "%s%s: ", indent,
           rate->tsang           ? "Tsang"
           : rate->law == KF_SRI ? "SRI"
                                 : "Troe");
  for (int i = 0; i < count; i++) {
    kf_print(w->out, "%s%s: ", i ? ", " : "{", keys.items[i]);
    kf_put_quotient(w->out, rate->blend[i], 1);
  }
  kf_put(w->out, "}\n");
}

static void put_plog(writer *w, const char *indent, const kf_rate_law *rate,
                     double order) {
  kf_print(w->out, "%srate-constants:\n", indent);
  for (int i = 0; i < rate->plog.count; i++) {
    kf_print(w->out, "%s- {P: ", indent);
    put_pressure(w, rate->plog.items[i].P);
    kf_put(w->out, ", ");
    put_prefactor(w, rate->plog.items[i].fit, order);
    put_energy(w, "Ea", rate->plog.items[i].fit.Ta);
    kf_put(w->out, "}\n");
  }
}

/* The first coefficient includes the unit conversion, and is written in SI. */
static void put_chebyshev(writer *w, const char *indent,
                          const kf_chebyshev_fit *fit, double order) {
  w->exact &= kf_unit_of_rate(&w->units, order).factor == 1;
  kf_print(w->out, "%stemperature-range: ", indent);
  kf_put_numbers(w->out, fit->T, 2);
  kf_print(w->out, "\n%spressure-range: [", indent);
  put_pressure(w, fit->P[0]);
  kf_put(w->out, ", ");
  put_pressure(w, fit->P[1]);
  kf_print(w->out, "]\n%sdata:\n", indent);
  for (int i = 0; i < fit->terms.count; i += fit->columns) {
    kf_print(w->out, "%s- ", indent);
    kf_put_numbers(w->out, fit->terms.items + i, fit->columns);
    kf_put_char(w->out, '\n');
  }
}

static const char *type_of(const kf_rate_law *rate) {
  static const char *const types[] = {[KF_THREE_BODY] = "three-body",
                                      [KF_BLOWERS_MASEL] = "Blowers-Masel",
                                      [KF_PLOG] =
                                          "pressure-dependent-Arrhenius",
                                      [KF_CHEBYSHEV] = "Chebyshev",
                                      [KF_LINEAR_BURKE] = "linear-Burke",
                                      [KF_ARRHENIUS] = "elementary"};
  return rate->activated           ? "chemically-activated"
         : kf_falls_off(rate->law) ? "falloff"
                                   : types[rate->law];
}

static void put_rate(writer *w, const char *indent, const kf_rate_law *rate,
                     double order) {
  if (rate->fit.A < 0 || rate->low.A < 0)
    kf_print(w->out, "%snegative-A: true\n", indent);
  if (kf_falls_off(rate->law)) {
    put_falloff(w, indent, rate, order);
  } else if (rate->law == KF_PLOG) {
    put_plog(w, indent, rate, order);
  } else if (rate->law == KF_CHEBYSHEV) {
    put_chebyshev(w, indent, &rate->chebyshev, order);
  } else if (rate->law == KF_BLOWERS_MASEL) {
    kf_print(w->out, "%srate-constant: {", indent);
    put_prefactor(w, rate->fit, order);
    put_energy(w, "Ea0", rate->fit.Ta);
    put_energy(w, "w", rate->bond);
    kf_put(w->out, "}\n");
  } else {
    put_fit(w, indent, "rate-constant", rate->fit, order);
  }
}

/* Cantera takes no unit after these numbers. */
static void put_efficiency(writer *w, kf_fit fit) {
  kf_put(w->out, "    efficiency: {");
  put_prefactor(w, fit, 1);
  kf_put(w->out, ", Ea: ");
  w->exact &= kf_put_quotient(w->out, fit.Ta, w->units.activation);
  kf_put(w->out, "}\n");
}

static void put_colliders(writer *w, const kf_reaction *r, double order) {
  kf_put(w->out, "  colliders:\n");
  for (int i = 0; i < r->colliders.count; i++) {
    const kf_burke_collider *collider = &r->colliders.items[i];
    kf_put(w->out, "  - name: ");
    kf_put_yaml_text(
        w->out, i ? w->chemistry->species_names.items[collider->species] : "M");
    kf_put_char(w->out, '\n');
    if (i)
      put_efficiency(w, collider->efficiency);
    if (collider->rate.law == KF_ARRHENIUS)
      continue;
    kf_print(w->out, "    type: %s\n", type_of(&collider->rate));
    put_rate(w, "    ", &collider->rate, order);
  }
}

static void put_amounts(const writer *w, const char *key,
                        const kf_amounts *amounts) {
  for (int i = 0; i < amounts->count; i++) {
    kf_print(w->out, i ? ", " : "  %s: {", key);
    kf_put_yaml_text(
        w->out, w->chemistry->species_names.items[amounts->items[i].index]);
    kf_put(w->out, ": ");
    kf_put_quotient(w->out, amounts->items[i].value, 1);
  }
  kf_put(w->out, amounts->count ? "}\n" : "");
}

static void put_orders(const writer *w, const kf_reaction *r) {
  bool negative = false;
  bool nonreactant = false;
  for (int i = 0; i < r->orders.count; i++) {
    negative |= r->orders.items[i].value < 0;
    nonreactant |= !kf_find_amount(&r->reactants, r->orders.items[i].index);
  }
  put_amounts(w, "orders", &r->orders);
  kf_print(w->out, "%s%s", negative ? "  negative-orders: true\n" : "",
           nonreactant ? "  nonreactant-orders: true\n" : "");
}

static const char *equation_of(const writer *w, const kf_reaction *r) {
  const char *collider =
      r->named_collider < 0
          ? "M"
          : w->chemistry->species_names.items[r->named_collider];
  const bool bracketed =
      kf_falls_off(r->rate.law) || r->rate.law == KF_LINEAR_BURKE;
  kf_arena *arena = w->out->arena;
  const char *third_body = bracketed ? kf_formatted(arena, " (+%s)", collider)
                           : r->has_third_body
                               ? kf_formatted(arena, " + %s", collider)
                               : "";
  return kf_equation_text(arena, w->chemistry, &r->reactants, &r->products,
                          r->reversible, third_body);
}

static bool has_species_on_both_sides(const kf_reaction *r) {
  for (int i = 0; i < r->reactants.count; i++)
    if (kf_find_amount(&r->products, r->reactants.items[i].index))
      return true;
  return false;
}

static void put_third_body(const writer *w, const kf_reaction *r) {
  const bool named = r->named_collider >= 0;
  if (!named && r->default_efficiency != 1) {
    kf_put(w->out, "  default-efficiency: ");
    kf_put_quotient(w->out, r->default_efficiency, 1);
    kf_put_char(w->out, '\n');
  }
  if (!named || kf_efficiency(r, r->named_collider) != 1 ||
      (!kf_falls_off(r->rate.law) && has_species_on_both_sides(r)))
    put_amounts(w, "efficiencies", &r->efficiencies);
}

static void put_reaction(writer *w, const kf_reaction *r) {
  const double order = kf_total_order(r);
  if (r->rate.law != KF_ARRHENIUS || has_species_on_both_sides(r))
    kf_print(w->out, "  type: %s%s\n",
             r->rate.law == KF_BLOWERS_MASEL && r->has_third_body
                 ? "three-body-"
                 : "",
             type_of(&r->rate));
  if (r->rate.law == KF_LINEAR_BURKE)
    put_colliders(w, r, order);
  else
    put_rate(w, "  ", &r->rate, order);
  if (r->has_third_body)
    put_third_body(w, r);
  put_orders(w, r);
  kf_put(w->out, r->duplicate ? "  duplicate: true\n" : "");
}

void kf_convert_reactions(kf_text *out, const kf_chemistry *chemistry) {
  kf_unit_system usual = KF_SI_UNITS;
  kf_node *header = NULL;
  kf_error unread;
  if (kf_yaml_parse(out->arena,
                    kf_formatted(out->arena, "units: %s", kf_usual_units), "",
                    &header, &unread))
    kf_enter_units(header, &usual, &unread);
  for (int i = 0; i < chemistry->reactions.count; i++) {
    const kf_reaction *r = &chemistry->reactions.items[i];
    writer w = {chemistry, out, usual, true};
    kf_put(out, i ? "- equation: " : "\nreactions:\n- equation: ");
    kf_put_yaml_text(out, equation_of(&w, r));
    kf_print(out, "  # Reaction %d\n", i + 1);
    const size_t start = out->length;
    put_reaction(&w, r);
    if (w.exact)
      continue;
    out->length = start;
    w.units.length = w.units.quantity = w.units.activation = 1;
    kf_put(out, "  units: {length: m, quantity: kmol, activation-energy: K}\n");
    put_reaction(&w, r);
  }
}
