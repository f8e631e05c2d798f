#include "generator/describe.h"

#include "generator/plan/plan.h"
#include "support/text.h"
#include "support/units.h"

#include <string.h>

enum { INDENT = 18, WIDTH = 79 };

static void put_label(kf_text *text, const char *label) {
  kf_print(text, "%-*s", INDENT, label);
}

/* Names come from a file, so control characters must not reach the terminal. */
static void put_name(kf_text *text, const char *name) {
  for (; *name; name++)
    kf_put_char(text, (char)((unsigned char)*name < ' ' ? '?' : *name));
}

static void put_wrapped(kf_text *text, kf_names names) {
  size_t column = WIDTH;
  for (int i = 0; i < names.count; i++) {
    const size_t length = strlen(names.items[i]);
    if (column + 1 + length > WIDTH) {
      kf_print(text, "\n%*s", INDENT - 1, "");
      column = INDENT - 1;
    }
    kf_put_char(text, ' ');
    put_name(text, names.items[i]);
    column += 1 + length;
  }
  kf_put_char(text, '\n');
}

static void describe_species(kf_text *text, const kf_chemistry *chemistry) {
  put_label(text, "Elements");
  for (int i = 0; i < chemistry->elements.count; i++) {
    kf_put(text, i ? " " : "");
    put_name(text, chemistry->elements.items[i].symbol);
  }
  kf_put_char(text, '\n');
  put_label(text, "Species");
  kf_print(text, "%d", chemistry->species.count);
  put_wrapped(text, kf_species_names(chemistry));

  double T_min = 0;
  double T_max = HUGE_VAL;
  kf_narrow_to_thermo(chemistry, &T_min, &T_max);
  put_label(text, "Thermo range");
  kf_print(text, "%g to %g K for every species; extrapolated beyond\n", T_min,
           T_max);
}

/* If transport is unavailable only because species lack data, the count
 * explains it and no reason is printed. */
static void describe_transport(kf_text *text, const kf_chemistry *chemistry,
                               kf_plan *plan) {
  int count = 0;
  for (int i = 0; i < chemistry->species.count; i++)
    count += kf_has_transport_data(&chemistry->species.items[i].transport);
  put_label(text, "Transport data");
  kf_print(text, "for %d of %d species\n", count, chemistry->species.count);
  if (count < chemistry->species.count &&
      !chemistry->transport_model.unsupported)
    return;
  kf_plan_transport(text->arena, chemistry, plan);
  if (!plan->transport_fault)
    return;
  put_label(text, "  refused");
  put_name(text, plan->transport_fault);
  kf_put_char(text, '\n');
}

static void describe_refit(kf_text *text, const kf_chemistry *chemistry,
                           const kf_plan *plan) {
  static const char *const quantities[] = {"of cp", "in h/RT", "in s/R"};
  const kf_refit refit = chemistry->refit;
  kf_misfit worst[KF_COUNT(quantities)];
  kf_measure_refit(chemistry, plan, worst);
  put_label(text, "Thermo refit");
  kf_print(text, "order %d, from %g to %g K; cp is constant beyond\n",
           refit.order, refit.T_low, refit.T_high);
  for (int i = 0; i < KF_COUNT(quantities); i++) {
    put_label(text, i ? "" : "  worst error");
    kf_print(text, "%.2e %s, for ", worst[i].error, quantities[i]);
    put_name(text, chemistry->species_names.items[worst[i].species]);
    kf_print(text, " at %g K\n", worst[i].T);
  }
}

static void put_range(kf_text *text, const char *before, const double ends[2],
                      double unit, const char *after) {
  kf_print(text, "%s%.4g", before, ends[0] / unit);
  if (ends[0] < ends[1])
    kf_print(text, " to %.4g", ends[1] / unit);
  kf_put(text, after);
}

static void describe_reduction(kf_text *text,
                               const kf_reduction_record *record) {
  put_label(text, "Reduced from");
  put_name(text, record->parent);
  kf_print(text, ", with %d species and %d reactions\n", record->parent_species,
           record->parent_reactions);
  for (int i = 0; i < record->targets.count; i++) {
    const kf_recorded_target *target = &record->targets.items[i];
    const kf_gas_ranges *r = &target->ranges;
    put_label(text, i ? "" : "  for");
    put_name(text, target->name);
    kf_print(text, " to %.3g%%", 100 * target->measured_error);
    put_range(text, ", at ", r->T, 1, " K");
    put_range(text, ", ", r->P, KF_ATMOSPHERE, " atm");
    if (r->has_phi)
      put_range(text, ", phi ", r->phi, 1, "");
    kf_put_char(text, '\n');
  }
}

static void describe_reactions(kf_text *text, const kf_chemistry *chemistry) {
  enum { TSANG = KF_ARRHENIUS + 1, ACTIVATED };
  static const char *const laws[] = {[KF_ARRHENIUS] = "  Arrhenius",
                                     [KF_THREE_BODY] = "  three-body",
                                     [KF_LINDEMANN] = "  Lindemann",
                                     [KF_TROE] = "  Troe",
                                     [KF_SRI] = "  SRI",
                                     [KF_PLOG] = "  PLOG",
                                     [KF_BLOWERS_MASEL] = "  Blowers-Masel",
                                     [KF_CHEBYSHEV] = "  Chebyshev",
                                     [KF_LINEAR_BURKE] = "  linear-Burke",
                                     [TSANG] = "  Tsang",
                                     [ACTIVATED] = "  chem. activated"};
  int counts[KF_COUNT(laws)] = {0};
  int irreversible = 0;
  int duplicates = 0;
  for (int i = 0; i < chemistry->reactions.count; i++) {
    const kf_reaction *r = &chemistry->reactions.items[i];
    counts[r->rate.activated ? ACTIVATED
           : r->rate.tsang   ? TSANG
                             : (int)r->rate.law]++;
    irreversible += !r->reversible;
    duplicates += r->duplicate;
  }
  put_label(text, "Reactions");
  kf_print(text, "%d (%d irreversible, %d marked duplicate)\n",
           chemistry->reactions.count, irreversible, duplicates);
  for (int i = 0; i < KF_COUNT(laws); i++) {
    const int law = i <= KF_ARRHENIUS ? (KF_ARRHENIUS + i) % TSANG : i;
    if (counts[law]) {
      put_label(text, laws[law]);
      kf_print(text, "%d\n", counts[law]);
    }
  }
}

static void describe_sparsity(kf_text *text, const kf_plan *plan) {
  const kf_tables *m = &plan->tables;
  const int n = m->species_count;
  const double percent = 100.0 / n / n;
  const int factors = plan->factor_nonzeros;
  put_label(text, "Sparsity");
  kf_print(text, "%d nonzeros in the Jacobian's species block (%.1f%%)\n",
           m->jacobian.starts[n], m->jacobian.starts[n] * percent);
  put_label(text, "");
  kf_print(text, "%d in its LU factors (%.1f%%), with a dense tail of %d\n",
           factors, factors * percent, m->lu.tail);
}

const char *kf_describe(kf_arena *arena, const kf_chemistry *chemistry) {
  kf_text text = {.arena = arena};
  put_label(&text, "File");
  put_name(&text, chemistry->path);
  kf_put_char(&text, '\n');
  put_label(&text, "Phase");
  put_name(&text, chemistry->phase);
  kf_put_char(&text, '\n');
  if (chemistry->reduction)
    describe_reduction(&text, chemistry->reduction);
  kf_plan *plan = kf_make_plan(arena, chemistry, false);
  describe_species(&text, chemistry);
  if (chemistry->refit.order)
    describe_refit(&text, chemistry, plan);
  describe_transport(&text, chemistry, plan);
  describe_reactions(&text, chemistry);
  describe_sparsity(&text, plan);
  put_label(&text, "Warnings");
  kf_print(&text, "%d\n", chemistry->warnings.count);
  for (int i = 0; i < chemistry->warnings.count; i++)
    kf_print(&text, "  %s\n", chemistry->warnings.items[i]);
  return kf_string(&text);
}
