#include "cli/output/titles.h"

#include "support/text.h"

#include <math.h>

static bool has_three_digits(double value) {
  const double scaled = value / pow(10, floor(log10(value)) - 2);
  return fabs(scaled - round(scaled)) < 1e-6;
}

kf_pressure_unit kf_pressure_unit_for(double P) {
  return has_three_digits(P) && !has_three_digits(P / KF_ATMOSPHERE)
             ? (kf_pressure_unit){"bar", 1e5}
             : (kf_pressure_unit){"atm", KF_ATMOSPHERE};
}

const char *kf_pressure_text(kf_arena *arena, double P) {
  const kf_pressure_unit unit = kf_pressure_unit_for(P);
  return kf_formatted(arena, "%.4g %s", P / unit.pascals, unit.name);
}

const char *kf_pressure_or_density_text(kf_arena *arena, const kf_grid *grid,
                                        double value) {
  return grid->by_density ? kf_formatted(arena, "%.4g kg/m\u00b3", value)
                          : kf_pressure_text(arena, value);
}

kf_time_unit kf_time_unit_for(double seconds) {
  static const kf_time_unit units[] = {
      {"s", 1}, {"ms", 1e3}, {"\u00b5s", 1e6}, {"ns", 1e9}};
  int i = 0;
  while (i + 1 < KF_COUNT(units) && seconds * units[i].per_second < 0.99995)
    i++;
  return units[i];
}

const char *kf_time_text(kf_arena *arena, double seconds) {
  const kf_time_unit unit = kf_time_unit_for(seconds);
  return kf_formatted(arena, "%.4g %s", seconds * unit.per_second, unit.name);
}

static double total_of(kf_names species, const double *amounts) {
  double total = 0;
  for (int s = 0; s < species.count; s++)
    total += amounts[s];
  return total;
}

static double share_of(kf_names species, const double *amounts,
                       const char *name) {
  const int s = kf_find_name(species, name);
  return s < 0 ? 0 : amounts[s] / total_of(species, amounts);
}

/* With or without its argon. */
static bool is_air(kf_names species, const double *amounts) {
  const double O2 = share_of(species, amounts, "O2");
  const double N2 = share_of(species, amounts, "N2");
  return fabs(O2 - 0.21) < 1e-3 && N2 > 0.779 &&
         O2 + N2 + share_of(species, amounts, "AR") > 0.999;
}

/* A bath gas gets more digits, so that it is not rounded to 100%. */
static void put_percentage(kf_text *text, double fraction) {
  kf_print(text, "%.*g%% ", fraction > 0.99 ? 6 : 3, 100 * fraction);
}

/* Such as "9.5% CH4 + 19% O2 + 71.5% N2", from the least to the most. They add
 * up to `whole`. Of many species, only the most plentiful are named. */
static void put_mixture(kf_text *text, kf_names species, const double *amounts,
                        double whole) {
  enum { MOST_NAMED = 6 };
  const double total = total_of(species, amounts);
  int named[MOST_NAMED] = {0};
  int count = 0;
  for (int s = 0; s < species.count; s++) {
    int rank = 0;
    for (int other = 0; amounts[s] > 0 && other < species.count; other++)
      rank += amounts[other] > amounts[s] ||
              (amounts[other] == amounts[s] && other > s);
    count += amounts[s] > 0;
    if (amounts[s] > 0 && rank < MOST_NAMED)
      named[rank] = s;
  }
  for (int i = (count < MOST_NAMED ? count : MOST_NAMED) - 1; i >= 0; i--) {
    if (count > 1 || whole < 1)
      put_percentage(text, whole * amounts[named[i]] / total);
    kf_print(text, "%s%s", species.items[named[i]], i ? " + " : "");
  }
  if (count > MOST_NAMED)
    kf_print(text, " + %d more", count - MOST_NAMED);
}

/* A mixture that is given by X or Y, with any diluent in it. */
static void put_fractions(kf_text *text, const kf_case *c,
                          const kf_grid *grid) {
  double *y = KF_NEW(text->arena, double, c->species.count + 1);
  const bool by_mass = grid->measure == KF_BY_MASS;
  kf_state_in_grid(c->model, grid, 0, y);
  put_mixture(text, c->species, by_mass ? grid->amounts : y + 1, 1);
  kf_put(text, by_mass ? " by mass" : "");
}

static void put_fuel_and_oxidizer(kf_text *text, const kf_case *c) {
  const kf_grid *grid = &c->grid;
  put_mixture(text, c->species, grid->amounts, 1);
  kf_put(text, " in ");
  if (is_air(c->species, grid->oxidizer))
    kf_put(text, "air");
  else
    put_mixture(text, c->species, grid->oxidizer, 1);
  if (grid->dilution > 0) {
    kf_put(text, " with ");
    put_mixture(text, c->species, grid->diluent, grid->dilution);
  }
  if (grid->phi.count == 1)
    kf_print(text, ", \u03c6 = %.4g", grid->phi.items[0]);
}

static const char *vessel_of(const kf_case *c) {
  switch (c->kind) {
  case KF_CONSTANT_VOLUME:
    return c->run.volume_points        ? "Volume history"
           : c->run.pressure_rise != 0 ? "Shock tube"
                                       : "Constant volume";
  case KF_CONSTANT_PRESSURE:
    return c->has_outlet ? "Adiabatic flow reactor" : "Constant pressure";
  case KF_ISOTHERMAL_CONSTANT_PRESSURE:
    return c->has_outlet ? "Flow reactor" : "Constant T and P";
  case KF_CONSTANT_ENTHALPY_DENSITY:
    return "Constant enthalpy and density";
  case KF_STIRRED:
    return "Stirred reactor";
  case KF_STIRRED_ISOTHERMAL:
    return "Isothermal stirred reactor";
  default:
    return "Constant T and volume";
  }
}

static void put_reactor(kf_text *text, const kf_case *c) {
  kf_put(text, vessel_of(c));
  if (c->run.pressure_rise != 0)
    kf_print(text, ", pressure rise %.3g%%/ms", c->run.pressure_rise / 10);
  if (c->run.heat_loss != 0)
    kf_print(text, ", heat loss to a wall at %.5g K", c->run.wall_temperature);
  if (c->residence_times.count == 1)
    kf_print(text, ", residence time %s",
             kf_time_text(text->arena, c->residence_times.items[0]));
  if (c->reference_T > 0)
    kf_print(text, "%s at %.5g K",
             c->residence_times.count == 1 ? "" : ", residence times",
             c->reference_T);
}

static void put_pressure(kf_text *text, const kf_grid *grid) {
  if (grid->P_or_density.count == 1)
    kf_print(text, ", %s",
             kf_pressure_or_density_text(text->arena, grid,
                                         grid->P_or_density.items[0]));
}

static void put_state(kf_text *text, const kf_case *c) {
  const kf_grid *grid = &c->grid;
  if (grid->by_phi)
    put_fuel_and_oxidizer(text, c);
  else
    put_fractions(text, c, grid);
  put_pressure(text, grid);
  if (grid->T.count == 1)
    kf_print(text, ", %.6g K", grid->T.items[0]);
}

static void put_mechanism(kf_text *text, const kf_case *c, bool uses_rates) {
  const kf_node *multipliers = kf_get(c->root, "multipliers");
  kf_print(text, "; %s", kf_file_name(kf_mechanism_file(c->mechanism, 0)));
  if (uses_rates && multipliers && multipliers->children.count)
    kf_put(text, " with rate multipliers");
}

const char *kf_title_of_case(kf_arena *arena, const kf_case *c,
                             const char *equilibrium) {
  kf_text text = {.arena = arena};
  put_state(&text, c);
  kf_put_char(&text, '\n');
  if (equilibrium)
    kf_put(&text, equilibrium);
  else
    put_reactor(&text, c);
  put_mechanism(&text, c, !equilibrium);
  return kf_string(&text);
}

static void put_stream(kf_text *text, const kf_case *c, const kf_grid *grid) {
  if (grid->measure == KF_BY_MOLES && !grid->diluent &&
      is_air(c->species, grid->amounts))
    kf_put(text, "air");
  else
    put_fractions(text, c, grid);
  kf_print(text, " at %.6g K", grid->T.items[0]);
}

static void put_result(kf_text *text, const kf_flames *flames) {
  const kf_found_flame *flame = flames->found[0];
  const double *row = flame->row;
  if (flame->outcome != KF_FLAME_BURNS)
    kf_print(text, ": %s", kf_explain_flame(flames, flame->outcome));
  else if (flames->given.settings.type == KF_FREE_FLAME)
    kf_print(text, ": %.4g m/s \u00b1 %.2g%%", row[KF_FLAME_SPEED],
             100 * row[KF_FLAME_ERROR]);
  else if (flames->given.settings.type == KF_COUNTERFLOW_FLAME)
    kf_print(text, ": strain rate %.5g/s", row[KF_FLAME_STRAIN_RATE]);
}

static void put_flame(kf_text *text, const kf_flame_case *given) {
  static const char *const types[] = {[KF_FREE_FLAME] = "Free flame",
                                      [KF_BURNER_FLAME] = "Burner flame",
                                      [KF_COUNTERFLOW_FLAME] =
                                          "Counterflow flame"};
  const kf_inflow *inflow = given->inflows;
  kf_put(text, types[given->settings.type]);
  if (given->settings.type == KF_BURNER_FLAME && inflow->values.count == 1)
    kf_print(text, " at %.4g %s", inflow->values.items[0],
             inflow->is_mass_flux ? "kg/(m\u00b2 s)" : "m/s");
  kf_print(text, "%s, %s transport%s",
           given->seeks_extinction ? " at extinction" : "",
           given->settings.multicomponent ? "multicomponent"
                                          : "mixture-averaged",
           given->settings.soret ? " with Soret diffusion" : "");
}

const char *kf_title_of_flames(kf_arena *arena, const kf_case *c,
                               const kf_flames *flames) {
  kf_text text = {.arena = arena};
  if (flames->given.settings.type == KF_COUNTERFLOW_FLAME) {
    put_stream(&text, c, &c->grid);
    kf_put(&text, " against ");
    put_stream(&text, c, &flames->given.oxidizer);
    put_pressure(&text, &c->grid);
  } else {
    put_state(&text, c);
  }
  if (flames->given.count == 1)
    put_result(&text, flames);
  kf_put_char(&text, '\n');
  put_flame(&text, &flames->given);
  put_mechanism(&text, c, true);
  return kf_string(&text);
}
