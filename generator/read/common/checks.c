#include "generator/read/common/checks.h"

#include "support/text.h"

static bool has_faulty_species(const kf_chemistry *chemistry,
                               const kf_amounts *side) {
  for (int i = 0; i < side->count; i++)
    if (chemistry->species.items[side->items[i].index].molar_mass == 0)
      return true;
  return false;
}

/* A hint for a zero typed in place of the letter O: "0H" reads as H with
 * coefficient 0. */
static const char *zero_for_letter(const kf_findings *f, const kf_reaction *r) {
  const char *meant =
      r->zero_term ? kf_formatted(f->arena, "O%s", r->zero_term) : NULL;
  return meant && kf_find_species(f->chemistry, meant) >= 0
             ? kf_formatted(f->arena, "; did you mean \"%s\"?", meant)
             : "";
}

static bool check_balance(kf_findings *f, const kf_reaction *r) {
  const kf_chemistry *chemistry = f->chemistry;
  if (has_faulty_species(chemistry, &r->reactants) ||
      has_faulty_species(chemistry, &r->products))
    return true;
  for (int e = 0; e < chemistry->elements.count; e++) {
    const double in = kf_atoms_in(chemistry, &r->reactants, e);
    const double out = kf_atoms_in(chemistry, &r->products, e);
    if (fabs(out - in) <= 1e-4 * (fabs(in) + fabs(out)))
      continue;
    const char *text =
        kf_formatted(f->arena, "%s is out of balance: %g in, %g out",
                     chemistry->elements.items[e].symbol, in, out);
    const char *hint = zero_for_letter(f, r);
    /* Cantera skips this test for a reaction with a third body, so files with
     * such imbalances exist, and we only warn. */
    if (!r->has_third_body || *hint)
      return KF_REFUSE_REACTION(f, r, "%s%s", text, hint);
    kf_warn_seriously(f, r->place, r->label, "%s", text);
  }
  return true;
}

/* Describes the first PLOG pressure at which the terms sum to 0 or less at T,
 * or returns NULL. */
static const char *negative_node(kf_arena *arena, const kf_rate_law *rate,
                                 double T) {
  double k = 0;
  for (int i = 0; i < rate->plog.count; i++) {
    const kf_pressure_fit term = rate->plog.items[i];
    k += term.fit.A * exp(term.fit.b * log(T) - term.fit.Ta / T);
    if (i + 1 < rate->plog.count && rate->plog.items[i + 1].P == term.P)
      continue;
    if (!(k > 0))
      return kf_formatted(arena, "its rate at %g Pa and %g K is %g", term.P, T,
                          k);
    k = 0;
  }
  return NULL;
}

static bool has_negative_term(const kf_rate_law *rate) {
  for (int i = 0; i < rate->plog.count; i++)
    if (rate->plog.items[i].fit.A < 0)
      return true;
  return false;
}

/* A sum of terms may be negative only between the temperatures that Cantera
 * tests. Cantera accepts such a rate, and then gives NaN at those in
 * between. */
static void warn_of_plog_dip(kf_findings *f, const kf_reaction *r) {
  const char *flaw = NULL;
  for (int T = 325; !flaw && T < 5000; T += T < 2500 ? 25 : 100)
    flaw = negative_node(f->arena, &r->rate, T);
  if (flaw)
    kf_warn_seriously(f, r->place, r->label, "%s, which counts as 0", flaw);
}

/* k must be positive at each PLOG pressure, at the temperatures that Cantera
 * tests. */
static bool check_plog(kf_findings *f, const kf_reaction *r) {
  static const double temperatures[] = {300, 500, 1000, 2000, 5000, 10000};
  const char *flaw = NULL;
  for (int t = 0; !flaw && t < KF_COUNT(temperatures); t++)
    flaw = negative_node(f->arena, &r->rate, temperatures[t]);
  if (flaw && !f->lenient)
    return KF_REFUSE_REACTION(
        f, r, "%s, but must be positive; --lenient accepts it", flaw);
  if (kf_is_negative_plog(&r->rate))
    kf_warn(f, r->place, r->label,
            "its rate is negative at every pressure, so is subtracted from "
            "its duplicates, or counts as 0 without any; Cantera refuses it");
  else if (flaw)
    kf_warn_seriously(f, r->place, r->label,
                      "%s, which counts as 0; Cantera refuses it", flaw);
  else if (has_negative_term(&r->rate))
    warn_of_plog_dip(f, r);
  return true;
}

bool kf_check_reactions(kf_findings *f, kf_overlap_rule rule) {
  for (int i = 0; i < f->chemistry->reactions.count; i++) {
    const kf_reaction *r = &f->chemistry->reactions.items[i];
    if (!(check_balance(f, r) && check_plog(f, r)) && !kf_carry_on(f))
      return false;
  }
  return kf_check_duplicates(f, rule);
}
