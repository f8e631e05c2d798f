/* Chooses the cheapest form that holds every species' thermo. */
#include "generator/plan/plan.h"

#include "generator/plan/own_thermo.h"

#include <string.h>

static kf_nasa7 as_nasa7(const kf_thermo_fit *thermo) {
  const kf_nasa9 low = kf_range_of(thermo, 0);
  const kf_nasa9 high = kf_range_of(thermo, kf_range_count(thermo) - 1);
  kf_nasa7 fit = {.T_mid = thermo->temperatures.items[1]};
  memcpy(fit.low, low.a + 2, sizeof fit.low);
  memcpy(fit.high, high.a + 2, sizeof fit.high);
  return fit;
}

static bool needs_nine_coefficients(const kf_chemistry *chemistry) {
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_thermo_model model = chemistry->species.items[i].thermo.model;
    if (model == KF_NASA9 || model == KF_SHOMATE)
      return true;
  }
  return false;
}

/* In J/kg. */
static double jump_at_midpoints(const kf_species *species) {
  double jump = 0;
  for (int midpoint = 1; midpoint < kf_range_count(&species->thermo);
       midpoint++) {
    const double T = species->thermo.temperatures.items[midpoint];
    jump += KF_R * T *
            fabs(kf_thermo_of_range(&species->thermo, midpoint, T).h_RT -
                 kf_thermo_of_range(&species->thermo, midpoint - 1, T).h_RT);
  }
  return jump / species->molar_mass;
}

static void transpose_thermo(kf_arena *arena, kf_plan *plan) {
  const kf_nasa7 *fits = plan->thermo.items;
  for (int i = 0; i < plan->thermo.count; i++)
    KF_APPEND(arena, plan->thermo_columns, fits[i].T_mid);
  for (int j = 0; j < 14; j++)
    for (int i = 0; i < plan->thermo.count; i++)
      KF_APPEND(arena, plan->thermo_columns,
                j < 7 ? fits[i].low[j] : fits[i].high[j - 7]);
}

void kf_plan_thermo(kf_arena *arena, const kf_chemistry *chemistry,
                    kf_plan *plan) {
  const bool nine = needs_nine_coefficients(chemistry);
  if (chemistry->refit.order) {
    kf_plan_refit(arena, chemistry, plan);
    return;
  }
  KF_APPEND(arena, plan->range_starts, 0);
  for (int i = 0; i < chemistry->species.count; i++) {
    const kf_thermo_fit *thermo = &chemistry->species.items[i].thermo;
    plan->tables.mixture.midpoint_jump =
        fmax(plan->tables.mixture.midpoint_jump,
             jump_at_midpoints(&chemistry->species.items[i]));
    if (!nine)
      KF_APPEND(arena, plan->thermo, as_nasa7(thermo));
    for (int r = 0; nine && r < kf_range_count(thermo); r++)
      KF_APPEND(arena, plan->ranges, kf_range_of(thermo, r));
    KF_APPEND(arena, plan->range_starts, plan->ranges.count);
  }
  transpose_thermo(arena, plan);
}
