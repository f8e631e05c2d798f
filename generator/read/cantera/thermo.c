/* A species' thermo. */
#include "generator/read/cantera/parts.h"

#include "support/text.h"

static bool read_temperatures(const kf_reader *reader, const kf_node *list,
                              kf_thermo_fit *fit) {
  for (int i = 0; i < list->children.count; i++) {
    double T = 0;
    if (!kf_as_temperature(kf_item_of(list, i), "a temperature", &T,
                           reader->error))
      return false;
    if (T < (i ? fit->temperatures.items[i - 1] : 0))
      return kf_refuse(
          reader->error, list->place,
          "the temperatures of its ranges must be positive and rise");
    KF_APPEND(reader->arena, fit->temperatures, T);
  }
  return true;
}

static bool read_polynomials(const kf_reader *reader, const kf_node *thermo,
                             kf_thermo_fit *fit) {
  enum { MOST_RANGES = 100 };
  const char *model = kf_thermo_model_names().items[fit->model];
  const int length = kf_row_length(fit->model);
  const kf_node *ranges = NULL;
  const kf_node *data = NULL;
  if (!kf_require(thermo, "temperature-ranges", &ranges, reader->error) ||
      !kf_require(thermo, "data", &data, reader->error) ||
      !kf_expect(data, KF_SEQUENCE, "data", reader->error))
    return false;
  const int count = data->children.count;
  const int most = fit->model == KF_NASA9 ? MOST_RANGES : 2;
  if (count < 1 || count > most || ranges->kind != KF_SEQUENCE ||
      ranges->children.count != count + 1)
    return kf_refuse(
        reader->error, ranges->place,
        "%s needs 1 to %d rows of data, and one more temperature than rows",
        model, most);
  fit->rows = (kf_numbers){KF_NEW(reader->arena, double, count *length),
                           count * length, count * length};
  for (int i = 0; i < count; i++)
    if (!kf_as_numbers(kf_item_of(data, i), "a row of data", length,
                       fit->rows.items + i * length, reader->error))
      return false;
  return read_temperatures(reader, ranges, fit);
}

static bool read_constant_cp(const kf_reader *reader, const kf_node *thermo,
                             const kf_unit_system *units, kf_thermo_fit *fit) {
  const kf_unit kelvin = {1, KF_OF_TEMPERATURE};
  const kf_unit energy = {units->energy / units->quantity, KF_OF_MOLAR_ENERGY};
  kf_unit entropy = energy;
  entropy.dimensions.temperature = -1;
  const struct {
    const char *key;
    kf_unit unit;
    double otherwise;
  } fields[] = {{"T0", kelvin, 298.15}, {"h0", energy, 0},
                {"s0", entropy, 0},     {"cp0", entropy, 0},
                {"T-min", kelvin, 0},   {"T-max", kelvin, HUGE_VAL}};
  for (int i = 0; i < KF_COUNT(fields); i++) {
    const kf_node *node = kf_get(thermo, fields[i].key);
    kf_numbers *list =
        i < kf_row_length(KF_CONSTANT_CP) ? &fit->rows : &fit->temperatures;
    double value = fields[i].otherwise;
    if (node && !kf_as_measure(node, fields[i].unit, fields[i].key, &value,
                               reader->error))
      return false;
    if (i == 0 && value <= 0)
      return kf_refuse(reader->error, thermo->place, "T0 must be positive");
    KF_APPEND(reader->arena, *list, value);
  }
  return true;
}

static bool read_reference_pressure(kf_reader *reader, const kf_node *thermo,
                                    const kf_unit_system *units) {
  kf_chemistry *chemistry = reader->chemistry;
  const kf_node *node = kf_get(thermo, "reference-pressure");
  double P = KF_ATMOSPHERE;
  if (node &&
      !kf_as_pressure(node, units, "reference-pressure", &P, reader->error))
    return false;
  if (chemistry->reference_pressure == 0)
    chemistry->reference_pressure = P;
  return fabs(P / chemistry->reference_pressure - 1) < 1e-12 ||
         kf_refuse(reader->error, (node ? node : thermo)->place,
                   "its reference pressure is %g Pa, but that of the species "
                   "before it is %g",
                   P, chemistry->reference_pressure);
}

bool kf_read_thermo(kf_reader *reader, const kf_node *entry,
                    kf_unit_system units, kf_thermo_fit *fit) {
  static const char *const keys[] = {"model", "temperature-ranges",
                                     "data",  "reference-pressure",
                                     "units", "T0",
                                     "h0",    "s0",
                                     "cp0",   "T-min",
                                     "T-max"};
  const kf_names models = kf_thermo_model_names();
  kf_error *error = reader->error;
  const kf_node *thermo = NULL;
  const kf_node *model = NULL;
  if (!kf_require(entry, "thermo", &thermo, error) ||
      !kf_require(thermo, "model", &model, error) ||
      !kf_vet_keys(reader, thermo, KF_NAMES(keys)) ||
      !kf_enter_units(entry, &units, error) ||
      !kf_enter_units(thermo, &units, error))
    return false;
  const int index = kf_find_name(models, model->text);
  if (index < 0)
    return kf_refuse(error, model->place,
                     "the thermo model \"%.60s\" is not supported%s",
                     model->text, kf_suggest(models, model->text).text);
  fit->model = (kf_thermo_model)index;
  return (index == KF_CONSTANT_CP
              ? read_constant_cp(reader, thermo, &units, fit)
              : read_polynomials(reader, thermo, fit)) &&
         read_reference_pressure(reader, thermo, &units);
}
