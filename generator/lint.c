#include "generator/lint.h"

#include "generator/plan/plan.h"
#include "support/text.h"
#include "support/units.h"

#include "generator/plan/own_thermo.h"

#include "kernels/reactor/source.h"

#include <stdlib.h>

typedef struct flaw {
  const char *text;
  double size; /* the logarithm of the factor by which a quantity is wrong */
  int index;   /* which orders flaws of one size */
} flaw;

typedef struct flaws {
  kf_arena *arena;
  KF_LIST(flaw) list;
} flaws;

static void add_flaw(flaws *out, const kf_error *finding, double size) {
  const flaw found = {kf_copy_text(out->arena, finding->message), size,
                      out->list.count};
  KF_APPEND(out->arena, out->list, found);
}

static int worst_first(const void *first, const void *second) {
  const flaw *a = first;
  const flaw *b = second;
  return a->size > b->size ? -1 : a->size < b->size ? 1 : a->index - b->index;
}

/* Reports a discontinuity at a midpoint temperature. The thresholds are
 * Cantera's: relative to cp for cp, to cp T for h, and to |s| + cp for s. A
 * jump in h/RT or s/R is also one in the logarithm of an equilibrium constant.
 */
static void lint_midpoint(flaws *out, const kf_species *species,
                          const char *name, int midpoint) {
  const double T = species->thermo.temperatures.items[midpoint];
  const kf_thermo low = kf_thermo_of_range(&species->thermo, midpoint - 1, T);
  const kf_thermo high = kf_thermo_of_range(&species->thermo, midpoint, T);
  const struct {
    const char *name;
    double low, high, allowed, scale;
  } sides[] = {
      {"cp/R", low.cp_R, high.cp_R, 0.01 * fabs(low.cp_R),
       fmax(fabs(low.cp_R), fabs(high.cp_R))},
      {"h/RT", low.h_RT, high.h_RT, 0.001 * fabs(low.cp_R), 1},
      {"s/R", low.s_R, high.s_R, 0.001 * (fabs(low.s_R) + fabs(low.cp_R)), 1}};
  for (int i = 0; i < KF_COUNT(sides); i++) {
    const double jump = fabs(sides[i].high - sides[i].low);
    if (!(jump > sides[i].allowed))
      continue;
    kf_error finding;
    kf_report(&finding, KF_OK, species->place,
              kf_formatted(out->arena, "species \"%.80s\"", name),
              "%s jumps from %.6g to %.6g at the midpoint temperature of %g K",
              sides[i].name, sides[i].low, sides[i].high, T);
    add_flaw(out, &finding, jump / sides[i].scale);
  }
}

/* The Lennard-Jones collision rate coefficient, in m^3/(kmol s), which Chen,
 * Wang and Wang (2017) use as an upper limit on rates. The collision integral
 * is Neufeld's fit. The result is infinite if either species lacks transport
 * data. */
static double collision_rate(const kf_species *a, const kf_species *b,
                             double T) {
  if (!kf_has_transport_data(&a->transport) ||
      !kf_has_transport_data(&b->transport))
    return HUGE_VAL;
  const double diameter = (a->transport.diameter + b->transport.diameter) / 2;
  const double reduced_mass = 1 / (1 / a->molar_mass + 1 / b->molar_mass);
  const double t =
      fmin(100, T / sqrt(a->transport.well_depth * b->transport.well_depth));
  const double integral =
      1.06036 * pow(t, -0.15610) + 0.19300 * exp(-0.47635 * t) +
      1.03587 * exp(-1.52996 * t) + 1.76474 * exp(-3.89411 * t);
  return KF_AVOGADRO * diameter * diameter * integral *
         sqrt(8 * M_PI * KF_R * T / reduced_mass);
}

/* The largest ratio of k to the collision limit for one direction of a
 * reaction, and the T and P at which it occurs. */
typedef struct excess {
  double ratio, T, P;
} excess;

typedef struct scan {
  const kf_chemistry *chemistry;
  const kf_tables *m;
  kf_work w;
  double *y;
  excess (*worst)[2]; /* by reaction, forward and then reverse */
} scan;

/* The collision limit applies only to a bimolecular side. */
static void note_rate(const scan *s, kf_side side, double k, excess here,
                      excess *worst) {
  const kf_species *species = s->chemistry->species.items;
  if (!side.plain || side.count != 2)
    return;
  here.ratio =
      k / collision_rate(&species[side.species[0] / KF_OFFSET_UNIT],
                         &species[side.species[1] / KF_OFFSET_UNIT], here.T);
  if (here.ratio > worst->ratio)
    *worst = here;
}

/* Third bodies are evaluated in an equimolar mixture of all species. */
static void scan_state(const scan *s, double T, double P) {
  const kf_tables *m = s->m;
  kf_gas gas;
  s->y[0] = T;
  for (int i = 1; i <= m->species_count; i++)
    s->y[i] = P / (KF_R * T * m->species_count);
  kf_prepare(m, &s->w, s->y, &gas, false);
  for (int i = 0; i < m->reaction_count; i++) {
    const kf_reaction_row row = m->reactions[i];
    const kf_reaction *reaction = &s->chemistry->reactions.items[row.number];
    const kf_sides sides = kf_sides_of(m, i, m->shapes[i]);
    const double k = row.A * s->w.k[row.slot];
    const excess here = {0, T, P};
    if (reaction->orders.count || kf_is_multiplied_by_M(reaction))
      continue; /* k has other units, or includes a factor [M] */
    note_rate(s, sides.reactants, k, here, &s->worst[row.number][0]);
    if (reaction->reversible)
      note_rate(s, sides.products,
                k * kf_inverse_Kc(&s->w, &gas, sides, KF_IN_FULL, 0), here,
                &s->worst[row.number][1]);
  }
}

static void report_excess(flaws *out, const kf_reaction *reaction,
                          const char *direction, excess worst) {
  const char *pressure =
      reaction->rate.law == KF_ARRHENIUS
          ? ""
          : kf_formatted(out->arena, " and %g atm", worst.P / KF_ATMOSPHERE);
  kf_error finding;
  if (worst.ratio <= 1)
    return;
  kf_report(&finding, KF_OK, reaction->place, reaction->label,
            "the %s rate is %.3g times the collision limit at %g K%s",
            direction, worst.ratio, worst.T, pressure);
  add_flaw(out, &finding, log(worst.ratio));
}

static void lint_collisions(flaws *out, const kf_chemistry *chemistry) {
  static const double temperatures[] = {300, 500, 750, 1000, 1500, 2000, 2500};
  static const double atmospheres[] = {0.1, 1, 10, 100};
  kf_arena *arena = out->arena;
  const kf_tables *m = &kf_make_plan(arena, chemistry, false)->tables;
  const scan s = {
      chemistry, m, kf_work_in(m, KF_NEW(arena, double, kf_work_size(m))),
      KF_NEW(arena, double, m->species_count + 1),
      kf_allocate(arena, (size_t)m->reaction_count, sizeof *s.worst)};
  for (int t = 0; t < KF_COUNT(temperatures); t++)
    for (int p = 0; p < KF_COUNT(atmospheres); p++)
      scan_state(&s, temperatures[t], atmospheres[p] * KF_ATMOSPHERE);
  for (int i = 0; i < m->reaction_count; i++) {
    report_excess(out, &chemistry->reactions.items[i], "forward",
                  s.worst[i][0]);
    report_excess(out, &chemistry->reactions.items[i], "reverse",
                  s.worst[i][1]);
  }
}

/* Nothing is worse, since it fails the test of conservation. */
static void lint_balance(flaws *out, const kf_chemistry *chemistry,
                         const kf_reaction *reaction) {
  for (int e = 0; e < chemistry->elements.count; e++) {
    if (kf_balances(chemistry, reaction, e))
      continue;
    kf_error finding;
    kf_report(&finding, KF_OK, reaction->place, reaction->label,
              "it turns %.12g atoms of %s into %.12g",
              kf_atoms_in(chemistry, &reaction->reactants, e),
              chemistry->elements.items[e].symbol,
              kf_atoms_in(chemistry, &reaction->products, e));
    add_flaw(out, &finding, HUGE_VAL);
  }
}

const char *kf_lint(kf_arena *arena, const kf_chemistry *chemistry) {
  flaws out = {.arena = arena};
  /* A refit is one polynomial, so it has no midpoint temperature. */
  for (int i = 0; !chemistry->refit.order && i < chemistry->species.count; i++)
    for (int midpoint = 1;
         midpoint < kf_range_count(&chemistry->species.items[i].thermo);
         midpoint++)
      lint_midpoint(&out, &chemistry->species.items[i],
                    chemistry->species_names.items[i], midpoint);
  for (int i = 0; i < chemistry->reactions.count; i++)
    lint_balance(&out, chemistry, &chemistry->reactions.items[i]);
  lint_collisions(&out, chemistry);
  if (out.list.items)
    qsort(out.list.items, (size_t)out.list.count, sizeof(flaw), worst_first);
  kf_text text = {.arena = arena};
  for (int i = 0; i < out.list.count; i++)
    kf_print(&text, "%s\n", out.list.items[i].text);
  return kf_string(&text);
}
