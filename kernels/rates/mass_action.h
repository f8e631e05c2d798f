/* The law of mass action, and the one routine that adds a reaction and its
 * derivatives to the production rates. */
#pragma once

#include "kernels/rates/rate.h"

/* The values of a side's first molecule, which a family of reactions shares and
 * keeps in registers: see kf_react_family. */
typedef struct kf_lead {
  kf_lane C, floor;
  kf_lane in_inverse_Kc; /* its factor: e for a product, 1 / e for a reactant */
} kf_lead;

typedef struct kf_side {
  const kf_offset *species;
  const kf_real *coefficients;
  int term; /* where the side starts in the tables of terms */
  int count;
  bool plain;
  const kf_lead *lead; /* NULL, unless a family holds the first molecule */
} kf_side;

/* How a reaction is evaluated. */
enum kf_route {
  KF_BY_CLASS,       /* compile-time shape; 1/Kc as a product over species */
  KF_IN_FULL,        /* any shape, with 1/Kc from the sum of Gibbs energies */
  KF_EXTREME_REVERSE /* only the reverse rate that KF_BY_CLASS omits in lanes at
                        extreme temperatures: see kf_inverse_Kc */
};

/* All that KF_IN_FULL reads of the gas, if it finds no derivatives and does not
 * smooth fractional orders. */
KF_INLINE kf_gas kf_exact_gas(const kf_real *multipliers) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_gas gas = {zero, zero, zero, zero, zero, kf_no_lanes(), multipliers};
  return gas;
}

/* A product of at most three concentrations, with derivatives that stay exact
 * where a concentration is zero. As in Cantera, two negative concentrations
 * give zero rather than a positive rate. With two factors, w->floors does this:
 * a species' entry is a lower bound on the other factor, and is zero if the
 * species' own concentration is negative. */
KF_INLINE kf_lane kf_plain_product(kf_side side, const kf_work *w,
                                   kf_stored *derivatives) {
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane a =
      side.lead ? side.lead->C : (kf_lane)*kf_at(w->C, side.species[0]);
  if (side.count == 1) {
    derivatives[0] = kf_splat(KF_C(1));
    return a;
  }
  const kf_lane b = *kf_at(w->C, side.species[1]);
  if (side.count == 2) {
    derivatives[0] =
        kf_max(side.lead ? side.lead->floor
                         : (kf_lane)*kf_at(w->floors, side.species[0]),
               b);
    derivatives[1] = kf_max(*kf_at(w->floors, side.species[1]), a);
    return a * derivatives[0];
  }
  const kf_lane c = *kf_at(w->C, side.species[2]);
  const kf_lane median = kf_max(kf_min(a, b), kf_min(kf_max(a, b), c));
  const kf_mask dropped = kf_less(median, zero);
  derivatives[0] = kf_select(dropped, zero, b * c);
  derivatives[1] = kf_select(dropped, zero, a * c);
  derivatives[2] = kf_select(dropped, zero, a * b);
  return a * derivatives[0];
}

/* C^order is base^order times `ratio`, and its derivative in C is
 * base^(order - 1) times `derivative`. */
typedef struct kf_power {
  kf_lane base, ratio, derivative;
} kf_power;

/* C^order, which is zero unless C is positive. For an order up to 1, the
 * derivative jumps at C = 0, even to infinity, and an implicit step cannot
 * cross the jump. So below the concentration `trace`, the power is replaced by
 * the parabola through zero that joins it smoothly. If the reaction consumes
 * the species, the parabola continues below zero as a straight line, which
 * drives a negative concentration back to zero. */
KF_INLINE kf_power kf_power_of(const kf_tables *m, kf_side side, int i,
                               const kf_stored *concentrations,
                               KF_IN(kf_lane) trace) {
  const kf_lane C = concentrations[side.species[i] / KF_OFFSET_UNIT];
  const kf_real order = side.coefficients[i];
  const kf_lane zero = kf_splat(KF_C(0));
  const kf_lane one = kf_splat(KF_C(1));
  const kf_mask present = kf_positive(C);
  kf_mask smoothed =
      order <= KF_C(1) ? kf_positive(trace) & kf_less(C, trace) : kf_no_lanes();
  if (!m->term_is_consumed[side.term + i])
    smoothed &= present;
  const kf_lane base =
      kf_select(smoothed, trace,
                kf_select(present, kf_max(kf_splat(KF_LEAST_NORMAL), C), one));
  const kf_lane x = C / base;
  const kf_lane bend = (order - KF_C(1)) * kf_max(x, zero);
  const kf_power power = {
      base, kf_select(smoothed, x * (KF_C(2) - order + bend), kf_ones(present)),
      kf_select(smoothed, KF_C(2) - order + KF_C(2) * bend,
                order * kf_ones(present))};
  return power;
}

/* The product of each factor's `ratio`, except that factor `differentiated`
 * gives its `derivative`. As in kf_plain_product, two negative factors make the
 * product zero. */
KF_INLINE kf_lane kf_product_of_ratios(const kf_tables *m, kf_side side,
                                       const kf_stored *C, KF_IN(kf_lane) trace,
                                       int differentiated) {
  kf_lane product = kf_splat(KF_C(1));
  kf_lane negatives = kf_splat(KF_C(0));
  for (int i = 0; i < side.count; i++) {
    const kf_power power = kf_power_of(m, side, i, C, trace);
    product *= i == differentiated ? power.derivative : power.ratio;
    negatives += kf_ones(kf_positive(-power.ratio));
  }
  return kf_select(kf_less(kf_splat(KF_C(1)), negatives), kf_splat(KF_C(0)),
                   product);
}

/* A product of concentrations with arbitrary orders. Each derivative has its
 * own exponential, since the product may underflow where the derivative does
 * not. */
KF_KERNEL kf_lane kf_power_product(const kf_tables *m, kf_side side,
                                   const kf_stored *C, const kf_gas *gas,
                                   kf_stored *derivatives,
                                   bool with_derivatives) {
  const kf_lane ceiling = kf_splat(KF_LN_HUGE);
  const kf_lane trace =
      KF_C(10) * gas->trace; /* wide enough for the solver to resolve */
  kf_lane exponent = kf_splat(KF_C(0));
  for (int i = 0; i < side.count; i++) {
    derivatives[i] = kf_log(kf_power_of(m, side, i, C, trace).base);
    exponent += side.coefficients[i] * derivatives[i];
  }
  for (int i = 0; with_derivatives && i < side.count; i++)
    derivatives[i] = kf_exp(kf_min(ceiling, exponent - derivatives[i])) *
                     kf_product_of_ratios(m, side, C, trace, i);
  return kf_exp(kf_min(ceiling, exponent)) *
         kf_product_of_ratios(m, side, C, trace, -1);
}

KF_INLINE kf_lane kf_mass_action(const kf_tables *m, kf_side side,
                                 const kf_work *w, const kf_gas *gas,
                                 kf_stored *derivatives,
                                 bool with_derivatives) {
  return side.plain ? kf_plain_product(side, w, derivatives)
                    : kf_power_product(m, side, w->C, gas, derivatives,
                                       with_derivatives);
}

/* Both sides of a reaction. */
typedef struct kf_sides {
  kf_side reactants, products;
} kf_sides;

/* The sides of the reaction whose terms start at `term`. */
KF_INLINE kf_sides kf_sides_at(const kf_tables *m, int term, kf_shape shape) {
  const kf_offset *species = m->term_species + term;
  const kf_real *coefficients = m->term_coefficients + term;
  const kf_sides sides = {
      {species, coefficients, term, shape.reactants, shape.plain_reactants,
       NULL},
      {species + shape.reactants, coefficients + shape.reactants,
       term + shape.reactants, shape.products, shape.plain_products, NULL}};
  return sides;
}

KF_INLINE kf_sides kf_sides_of(const kf_tables *m, int row, kf_shape shape) {
  return kf_sides_at(m, m->reactions[row].term, shape);
}

/* Only for an evaluation without derivatives. */
KF_INLINE kf_sides kf_with_leads(kf_sides sides, const kf_lead *reactant,
                                 const kf_lead *product) {
  sides.reactants.lead = reactant;
  sides.products.lead = product;
  return sides;
}

/* The concentrations in the forward rate: the reactants, unless the reaction
 * has explicit orders. */
KF_INLINE kf_side kf_factors_of(kf_sides sides, kf_shape shape) {
  const kf_side own = {sides.products.species + shape.products,
                       sides.products.coefficients + shape.products,
                       sides.products.term + shape.products,
                       shape.factors,
                       false,
                       NULL};
  return shape.has_orders ? own : sides.reactants;
}

KF_INLINE kf_lane kf_times_coefficient(kf_side side, int i, KF_IN(kf_lane) x) {
  return side.plain ? x : side.coefficients[i] * x;
}

/* A per-species quantity's change across the reaction. */
KF_INLINE kf_lane kf_change(kf_sides sides, kf_stored *values) {
  kf_lane change = kf_splat(KF_C(0));
  KF_UNROLL
  for (int i = 0; i < sides.products.count; i++)
    change += kf_times_coefficient(sides.products, i,
                                   *kf_at(values, sides.products.species[i]));
  KF_UNROLL
  for (int i = 0; i < sides.reactants.count; i++)
    change -= kf_times_coefficient(sides.reactants, i,
                                   *kf_at(values, sides.reactants.species[i]));
  return change;
}

/* Subtracts a rate from each reactant's total and adds it to each product's,
 * times the stoichiometric coefficient. `places` gives the offset of each
 * total, reactants first. A lead is left to its family. */
KF_INLINE void kf_transfer(kf_sides sides, KF_IN(kf_lane) rate,
                           const kf_offset *places, kf_stored *totals) {
  KF_UNROLL
  for (int i = sides.reactants.lead ? 1 : 0; i < sides.reactants.count; i++)
    *kf_at(totals, places[i]) -= kf_times_coefficient(sides.reactants, i, rate);
  places += sides.reactants.count;
  KF_UNROLL
  for (int i = sides.products.lead ? 1 : 0; i < sides.products.count; i++)
    *kf_at(totals, places[i]) += kf_times_coefficient(sides.products, i, rate);
}

#if KF_HAS(SHARED_CELL)
/* Threads that share a cell cannot add to the same totals. So each rate is
 * stored by itself, and adapters/gpu/block/sums.hpp sums them afterwards. */
KF_INLINE void kf_add_to_species(kf_sides sides, int index, KF_IN(kf_lane) rate,
                                 kf_stored *totals) {
  (void)sides;
  totals[index] = rate;
}

KF_INLINE void kf_add_column(const kf_tables *m, const kf_work *w,
                             kf_sides sides, int entry, int column,
                             KF_IN(kf_lane) rate) {
  (void)m, (void)sides;
  w->dwdot_dC[entry + column] = rate;
}
#else
/* Transfers a rate of reaction `index` between totals that are by species. */
KF_INLINE void kf_add_to_species(kf_sides sides, int index, KF_IN(kf_lane) rate,
                                 kf_stored *totals) {
  (void)index;
  kf_transfer(sides, rate, sides.reactants.species, totals);
}

/* Transfers a rate's derivative in one concentration, within that column of the
 * Jacobian. The reaction's columns start at `entry`. */
KF_INLINE void kf_add_column(const kf_tables *m, const kf_work *w,
                             kf_sides sides, int entry, int column,
                             KF_IN(kf_lane) rate) {
  const int terms = sides.reactants.count + sides.products.count;
  kf_transfer(sides, rate, m->entries + entry + column * terms, w->dwdot_dC);
}
#endif

/* One side's factor in 1/Kc. */
KF_INLINE kf_lane kf_product_over(kf_side side, kf_stored *values) {
  kf_lane product = side.lead ? side.lead->in_inverse_Kc
                              : (kf_lane)*kf_at(values, side.species[0]);
  KF_UNROLL
  for (int i = 1; i < side.count; i++)
    product *= *kf_at(values, side.species[i]);
  return product;
}

/* 1/Kc, times exp(folded). KF_BY_CLASS multiplies per-species exponentials,
 * which could overflow in lanes at extreme temperatures (gas->extreme). In
 * those lanes inverse_e is zero, so the product is zero, and KF_EXTREME_REVERSE
 * supplies 1/Kc from the sum of Gibbs energies, which cannot overflow. */
KF_INLINE kf_lane kf_inverse_Kc(const kf_work *w, const kf_gas *gas,
                                kf_sides sides, int route,
                                KF_IN(kf_lane) folded) {
  if (route == KF_BY_CLASS && !KF_FOLDED)
    return kf_product_over(sides.products, w->e) *
           kf_product_over(sides.reactants, w->inverse_e);
  const kf_lane inverse_Kc =
      kf_exp(kf_min(kf_splat(KF_LN_HUGE), folded + kf_change(sides, w->log_e)));
  return route != KF_EXTREME_REVERSE
             ? inverse_Kc
             : kf_select(gas->extreme, inverse_Kc, kf_splat(KF_C(0)));
}

/* d ln(1/Kc) / dT, which is minus the change in internal energy over RT^2. */
KF_INLINE kf_lane kf_inverse_Kc_log_derivative(const kf_work *w,
                                               const kf_gas *gas,
                                               kf_sides sides) {
  return -kf_change(sides, w->u_RT) * gas->inverse_T;
}

/* Adds to the Jacobian the derivatives with respect to one side's
 * concentrations, which are the reaction's columns from `first` on. */
KF_INLINE void kf_add_columns(const kf_tables *m, const kf_work *w,
                              kf_sides sides, int entry, int first, int count,
                              KF_IN(kf_lane) k, const kf_stored *derivatives) {
  KF_UNROLL
  for (int j = 0; j < count; j++)
    kf_add_column(m, w, sides, entry, first + j, k * derivatives[j]);
}

/* Adds a reaction to the production rates and, if `derivatives` is set, to
 * their derivatives in T and the concentrations. Returns its rate of
 * progress. */
KF_INLINE kf_lane kf_react(const kf_tables *m, const kf_work *w,
                           const kf_gas *gas, int index, kf_shape shape,
                           kf_sides sides, int route, bool derivatives) {
  const kf_reaction_row row = m->reactions[index];
  const kf_side factors = kf_factors_of(sides, shape);
  const kf_lane zero = kf_splat(KF_C(0));
  const bool forwards = route != KF_EXTREME_REVERSE;
  const kf_lane folded = KF_FOLDED ? w->folded[index] : zero;
  const kf_lane unfolded = KF_FOLDED ? kf_exp(folded) : kf_splat(KF_C(1));
  kf_stored in_registers[6];
  kf_stored *forward_derivatives =
      route == KF_BY_CLASS ? in_registers : w->term_derivatives;
  kf_stored *reverse_derivatives = forward_derivatives + factors.count;

  const kf_lane forward =
      forwards ? unfolded * kf_mass_action(m, factors, w, gas,
                                           forward_derivatives, derivatives)
               : zero;
  kf_lane inverse_Kc = zero;
  kf_lane reverse = zero;
  if (shape.reversible) {
    inverse_Kc = kf_inverse_Kc(w, gas, sides, route, folded);
    reverse = inverse_Kc * kf_mass_action(m, sides.products, w, gas,
                                          reverse_derivatives, derivatives);
  }
  const kf_real multiplier = route == KF_IN_FULL && gas->multipliers
                                 ? gas->multipliers[row.number]
                                 : KF_C(1);
  const kf_lane k = multiplier * row.A * w->k[row.slot];
  const kf_lane imbalance = shape.reversible ? forward - reverse : forward;
  const kf_lane progress = k * imbalance;
  kf_add_to_species(sides, index, progress, w->wdot);
  if (!derivatives)
    return progress;

  w->imbalance[index] =
      forwards ? multiplier * imbalance : w->imbalance[index] + imbalance;
  kf_lane by_T = progress * w->dlnk_dT[row.slot];
  if (KF_FOLDED)
    by_T += progress * kf_arrhenius_log_derivative(m->folded[index].b,
                                                   m->folded[index].Ta, gas);
  if (shape.reversible)
    by_T -= k * reverse * kf_inverse_Kc_log_derivative(w, gas, sides);
  kf_add_to_species(sides, index, by_T, w->dwdot_dT);

  if (forwards)
    kf_add_columns(m, w, sides, row.entry, 0, factors.count, k * unfolded,
                   forward_derivatives);
  if (shape.reversible)
    kf_add_columns(m, w, sides, row.entry, shape.reactants, shape.products,
                   -k * inverse_Kc, reverse_derivatives);
  return progress;
}

KF_INLINE kf_shape kf_plain_shape(int reactants, int products,
                                  bool reversible) {
  const kf_shape shape = {reactants,  products, true, true,
                          reversible, false,    0};
  return shape;
}

/* A reaction with these numbers of molecules on its sides. */
KF_INLINE void kf_react_plain(const kf_tables *m, const kf_work *w,
                              const kf_gas *gas, int index, int reactants,
                              int products, bool reversible, bool derivatives) {
  const kf_shape shape = kf_plain_shape(reactants, products, reversible);
  kf_react(m, w, gas, index, shape, kf_sides_of(m, index, shape), KF_BY_CLASS,
           derivatives);
}

KF_INLINE kf_lead kf_lead_of(kf_side side, const kf_work *w,
                             kf_stored *in_inverse_Kc) {
  const kf_offset species = side.species[0];
  const kf_lead lead = {*kf_at(w->C, species), *kf_at(w->floors, species),
                        *kf_at(in_inverse_Kc, species)};
  return lead;
}

/* The reactions in rows first to end - 1, whose terms start at `term`. They
 * form a family: they have one shape, and each side of several molecules starts
 * with the same species, its "lead". An example is OH + RH <=> H2O + R, for
 * every fuel RH. The leads' values are read once and their production rates
 * updated once, which halves a reaction's loads and stores. */
KF_INLINE void kf_react_family(const kf_tables *m, const kf_work *w,
                               const kf_gas *gas, int first, int end, int term,
                               kf_shape shape) {
  const kf_sides head = kf_sides_at(m, term, shape);
  const kf_lead reactant = kf_lead_of(head.reactants, w, w->inverse_e);
  const kf_lead product = kf_lead_of(head.products, w, w->e);
  kf_lane progress = kf_splat(KF_C(0));
  int i = first;
  do {
    const kf_sides sides = kf_with_leads(kf_sides_at(m, term, shape),
                                         shape.reactants > 1 ? &reactant : NULL,
                                         shape.products > 1 ? &product : NULL);
    progress += kf_react(m, w, gas, i, shape, sides, KF_BY_CLASS, false);
    term += shape.reactants + shape.products;
  } while (++i < end);
  if (shape.reactants > 1)
    *kf_at(w->wdot, head.reactants.species[0]) -= progress;
  if (shape.products > 1)
    *kf_at(w->wdot, head.products.species[0]) += progress;
}

/* The reactions in rows first to end - 1, which all have one shape. */
KF_INLINE void kf_react_class(const kf_tables *m, const kf_work *w,
                              const kf_gas *gas, int first, int end,
                              int reactants, int products, bool reversible,
                              bool derivatives) {
  for (int i = first; i < end; i++)
    kf_react_plain(m, w, gas, i, reactants, products, reversible, derivatives);
}

/* The same, family by family. */
KF_INLINE void kf_react_families(const kf_tables *m, const kf_work *w,
                                 const kf_gas *gas, int first, int end,
                                 int reactants, int products, bool reversible,
                                 bool derivatives) {
  const kf_shape shape = kf_plain_shape(reactants, products, reversible);
  if (derivatives) { /* families gain little here, and compile slowly */
    kf_react_class(m, w, gas, first, end, reactants, products, reversible,
                   true);
    return;
  }
  if (first == end)
    return;
  int term = m->reactions[first].term;
  while (first < end) {
    const int size = m->family_sizes[first];
    kf_react_family(m, w, gas, first, first + size, term, shape);
    first += size;
    term += size * (reactants + products);
  }
}

KF_KERNEL kf_lane kf_react_any(const kf_tables *m, const kf_work *w,
                               const kf_gas *gas, int index, int route,
                               bool derivatives) {
  return kf_react(m, w, gas, index, m->shapes[index],
                  kf_sides_of(m, index, m->shapes[index]),
                  route == KF_IN_FULL ? KF_IN_FULL : KF_EXTREME_REVERSE,
                  derivatives);
}

/* Evaluates the reactions that belong to no class, or all reactions if there
 * are rate multipliers. The second loop adds the reverse rates that the classes
 * omit at extreme temperatures; in other lanes it adds exact zeros. */
KF_KERNEL void kf_react_remainder(const kf_tables *m, kf_stored *block,
                                  const kf_gas *gas, bool derivatives) {
  const kf_work w = kf_work_in(m, block);
  for (int i = gas->multipliers ? 0 : m->plain_count; i < m->reaction_count;
       i++)
    kf_react_any(m, &w, gas, i, KF_IN_FULL, derivatives);
  if (gas->multipliers || !kf_any(gas->extreme))
    return;
  for (int i = 0; i < m->plain_count; i++)
    if (m->shapes[i].reversible)
      kf_react_any(m, &w, gas, i, KF_EXTREME_REVERSE, derivatives);
}
