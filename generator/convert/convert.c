/* Writes the phase and its species. Every number reads back bit for bit. */
#include "generator/convert/convert.h"

#include "generator/chemistry/elements.h"
#include "generator/convert/parts.h"
#include "support/lines.h"
#include "support/number.h"

#include <string.h>

const char kf_usual_units[] =
    "{length: cm, quantity: mol, activation-energy: cal/mol}";

/* A decimal point precedes any exponent, so that every version of YAML reads
 * the text as a number. */
static void put_shortest(kf_text *out, double value) {
  const bool large = fabs(value) >= 1e6;
  char digits[32];
  double written = 0;
  for (int count = large ? 2 : 15; count <= 17; count++) {
    kf_format(digits, sizeof digits, large ? "%.*e" : "%.*g", count - large,
              value);
    if (kf_parse_number(digits, &written) && written == value)
      break;
  }
  const int mantissa = (int)strcspn(digits, "e");
  kf_print(out, "%.*s%s%s", mantissa, digits,
           digits[mantissa] && !strchr(digits, '.') ? ".0" : "",
           digits + mantissa);
}

bool kf_put_quotient(kf_text *out, double value, double factor) {
  const double quotient = value / factor;
  const struct {
    double value;
    int digits;
  } candidates[] = {{quotient, 14},
                    {quotient, 16},
                    {quotient, 17},
                    {nextafter(quotient, 0), 17},
                    {nextafter(quotient, 2 * quotient), 17}};
  for (int i = 0; i < KF_COUNT(candidates); i++) {
    char digits[32];
    double written = 0;
    kf_format(digits, sizeof digits, "%.*g", candidates[i].digits,
              candidates[i].value);
    if (kf_parse_number(digits, &written) && written * factor == value) {
      put_shortest(out, written);
      return true;
    }
  }
  kf_print(out, "%.17g", quotient);
  return false;
}

void kf_put_numbers(kf_text *out, const double *values, int count) {
  for (int i = 0; i < count; i++) {
    kf_put(out, !i ? "[" : i % 5 ? ", " : ",\n      ");
    kf_put_quotient(out, values[i], 1);
  }
  kf_put_char(out, ']');
}

static void put_description(kf_text *out, const kf_chemistry *chemistry) {
  char *text = kf_copy_text(out->arena, chemistry->description);
  kf_put(out, "description: |2\n");
  for (char *line = NULL; (line = kf_cut_line(&text));) {
    for (char *c = line; *c; c++)
      *c = (char)((unsigned char)*c < ' ' || *c == 0x7f ? ' ' : *c);
    kf_print(out, "  %s\n", line);
  }
  kf_put_char(out, '\n');
}

static void put_names(kf_text *out, const char *key, kf_names names) {
  enum { WIDTH = 72 };
  size_t line_start = out->length;
  kf_print(out, "  %s: [", key);
  for (int i = 0; i < names.count; i++) {
    const bool wraps = out->length - line_start > WIDTH;
    line_start = wraps ? out->length : line_start;
    kf_put(out, !i ? "" : wraps ? ",\n    " : ", ");
    kf_put_yaml_text(out, names.items[i]);
  }
  kf_put(out, "]\n");
}

static bool is_standard(kf_element element) {
  const kf_element *standard = kf_standard_element(element.symbol);
  return standard && standard->weight == element.weight;
}

static const char *symbol_of(const kf_chemistry *chemistry, int index) {
  const kf_element element = chemistry->elements.items[index];
  return is_standard(element) ? kf_standard_element(element.symbol)->symbol
                              : element.symbol;
}

/* Cantera refuses a phase that names a transport model if any species lacks
 * data, so the model is then left out. An unsupported model is written even so,
 * or the file would be taken for a neutral gas. */
static void put_transport_model(kf_text *out, const kf_chemistry *chemistry) {
  const kf_transport_model model = chemistry->transport_model;
  for (int i = 0; !model.unsupported && i < chemistry->species.count; i++)
    if (!kf_has_transport_data(&chemistry->species.items[i].transport))
      return;
  kf_put(out, "  transport: ");
  kf_put_yaml_text(out, model.name ? model.name : "mixture-averaged");
  kf_put_char(out, '\n');
}

static void put_phase(kf_text *out, const kf_chemistry *chemistry) {
  const char **symbols =
      KF_NEW(out->arena, const char *, chemistry->elements.count);
  for (int i = 0; i < chemistry->elements.count; i++)
    symbols[i] = symbol_of(chemistry, i);
  kf_put(out, "phases:\n- name: ");
  kf_put_yaml_text(out, chemistry->phase);
  kf_put(out, "\n  thermo: ideal-gas\n");
  put_names(out, "elements", (kf_names){symbols, chemistry->elements.count});
  put_names(out, "species", kf_species_names(chemistry));
  kf_print(out, "  kinetics: gas\n%s",
           chemistry->reactions.count ? "" : "  reactions: none\n");
  put_transport_model(out, chemistry);
  kf_put(out, "  state: {T: 300, P: 1 atm}\n");
}

static void put_own_elements(kf_text *out, const kf_chemistry *chemistry) {
  const char *heading = "\nelements:\n";
  for (int i = 0; i < chemistry->elements.count; i++) {
    const kf_element element = chemistry->elements.items[i];
    if (is_standard(element))
      continue;
    kf_print(out, "%s- {symbol: ", heading);
    kf_put_yaml_text(out, element.symbol);
    kf_put(out, ", atomic-weight: ");
    kf_put_quotient(out, element.weight, 1);
    kf_put(out, "}\n");
    heading = "";
  }
}

static void put_field(kf_text *out, const char *key, double value,
                      double factor, const char *unit) {
  kf_print(out, "    %s: ", key);
  kf_put_quotient(out, value, factor);
  kf_print(out, "%s\n", unit);
}

static void put_constant_cp(kf_text *out, const kf_thermo_fit *thermo) {
  const double *T = thermo->temperatures.items;
  put_field(out, "T0", thermo->rows.items[0], 1, "");
  put_field(out, "h0", thermo->rows.items[1], 1, " J/kmol");
  put_field(out, "s0", thermo->rows.items[2], 1, " J/kmol/K");
  put_field(out, "cp0", thermo->rows.items[3], 1, " J/kmol/K");
  if (T[0] != 0)
    put_field(out, "T-min", T[0], 1, "");
  if (isfinite(T[1]))
    put_field(out, "T-max", T[1], 1, "");
}

static void put_thermo(kf_text *out, const kf_thermo_fit *thermo,
                       double reference_pressure) {
  const int length = kf_row_length(thermo->model);
  kf_print(out, "  thermo:\n    model: %s\n",
           kf_thermo_model_names().items[thermo->model]);
  if (reference_pressure != KF_ATMOSPHERE)
    put_field(out, "reference-pressure", reference_pressure, 1, " Pa");
  if (thermo->model == KF_CONSTANT_CP) {
    put_constant_cp(out, thermo);
    return;
  }
  kf_put(out, "    temperature-ranges: ");
  kf_put_numbers(out, thermo->temperatures.items, thermo->temperatures.count);
  kf_put(out, "\n    data:");
  for (int i = 0; i < thermo->rows.count; i += length) {
    kf_put(out, "\n    - ");
    kf_put_numbers(out, thermo->rows.items + i, length);
  }
  kf_put_char(out, '\n');
}

static void put_transport(kf_text *out, const kf_transport *t) {
  const struct {
    const char *key;
    double value, unit;
  } fields[] = {{"well-depth", t->well_depth, 1},
                {"diameter", t->diameter, KF_ANGSTROM},
                {"dipole", t->dipole, KF_DEBYE},
                {"polarizability", t->polarizability, KF_CUBIC_ANGSTROM},
                {"rotational-relaxation", t->rotational_relaxation, 1},
                {"dispersion-coefficient", t->dispersion_coefficient, 1},
                {"quadrupole-polarizability", t->quadrupole_polarizability, 1},
                {"acentric-factor", t->acentric_factor, 1}};
  kf_print(out, "  transport:\n    model: gas\n    geometry: %s\n",
           kf_geometry_names().items[t->geometry]);
  for (int i = 0; i < KF_COUNT(fields); i++)
    if (fields[i].value != 0)
      put_field(out, fields[i].key, fields[i].value, fields[i].unit, "");
}

static void put_species(kf_text *out, const kf_chemistry *chemistry,
                        int index) {
  const kf_species *species = &chemistry->species.items[index];
  kf_put(out, "- name: ");
  kf_put_yaml_text(out, chemistry->species_names.items[index]);
  for (int i = 0; i < species->atoms.count; i++) {
    kf_put(out, i ? ", " : "\n  composition: {");
    kf_put_yaml_text(out, symbol_of(chemistry, species->atoms.items[i].index));
    kf_put(out, ": ");
    kf_put_quotient(out, species->atoms.items[i].value, 1);
  }
  kf_put(out, "}\n");
  put_thermo(out, &species->thermo, chemistry->reference_pressure);
  if (kf_has_transport_data(&species->transport))
    put_transport(out, &species->transport);
}

const char *kf_convert(kf_arena *arena, const kf_chemistry *chemistry) {
  kf_text out = {.arena = arena};
  if (chemistry->reduction)
    kf_put_reduction_record(&out, chemistry->reduction);
  if (chemistry->description)
    put_description(&out, chemistry);
  kf_put(&out, "generator: kinforge convert\ninput-files: [");
  kf_put_yaml_text(&out, kf_file_name(chemistry->path));
  kf_print(&out, "]\n\nunits: %s\n\n", kf_usual_units);
  put_phase(&out, chemistry);
  put_own_elements(&out, chemistry);
  kf_put(&out, "\nspecies:\n");
  for (int i = 0; i < chemistry->species.count; i++)
    put_species(&out, chemistry, i);
  kf_convert_reactions(&out, chemistry);
  return kf_string(&out);
}
