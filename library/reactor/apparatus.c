#include "library/reactor/apparatus.h"

#include "support/volume_jump.h"

#include <string.h>

static bool is_positive(double x) { return isfinite(x) && x > 0; }

static bool check_volumes(const kf_apparatus *a, kf_error *error) {
  if (a->points < 2 || !a->times || !a->volumes)
    return kf_fail(
        error, KF_BAD_INPUT,
        "a volume history needs two or more times, and as many volumes");
  for (size_t i = 0; i < a->points; i++) {
    if (!isfinite(a->times[i]) || (i && !(a->times[i] > a->times[i - 1])))
      return kf_fail(error, KF_BAD_INPUT,
                     "a volume history's times must increase, but the one at "
                     "index %zu is %g",
                     i, a->times[i]);
    if (!is_positive(a->volumes[i]))
      return kf_fail(
          error, KF_BAD_INPUT,
          "a volume must be positive, but the one at index %zu is %g", i,
          a->volumes[i]);
    if (i && kf_volume_jumps(a->times, a->volumes, i))
      return kf_fail(error, KF_BAD_INPUT,
                     "the volume changes in too short a time before index %zu",
                     i);
  }
  return a->pressure_rise == 0 ||
         kf_fail(error, KF_BAD_INPUT,
                 "a run takes a volume history or a pressure rise, not both");
}

bool kf_check_apparatus(const kf_apparatus *a, double end, kf_error *error) {
  if (a->points && !check_volumes(a, error))
    return false;
  if (!is_positive(1 + a->pressure_rise * end))
    return kf_fail(
        error, KF_BAD_INPUT,
        "a pressure rise of %g/s leaves no positive, finite pressure "
        "at the end of the run",
        a->pressure_rise);
  return a->heat_loss == 0 ||
         (is_positive(a->heat_loss) && is_positive(a->wall_temperature)) ||
         kf_fail(error, KF_BAD_INPUT,
                 "the heat loss and the wall's temperature must be positive, "
                 "but are %g and %g",
                 a->heat_loss, a->wall_temperature);
}

typedef struct unreacted_gas {
  const kf_model *model;
  double *y;
  double first_T;
  bool by_pressure;
} unreacted_gas;

/* d ln T over the compression: R / cp, or R / cv. */
static double slope_at(const unreacted_gas *gas, double log_T) {
  const double monatomic =
      1.5; /* extrapolated thermo may give a lower cv / R */
  double p[KF_MIXTURE_PROPERTIES];
  gas->y[0] = gas->first_T * exp(log_T);
  kf_model_mixture_thermo(gas->model, gas->y, p);
  return 1 / (fmax(p[KF_CV] / (p[KF_CP] - p[KF_CV]), monatomic) +
              (gas->by_pressure ? 1 : 0));
}

/* A classical Runge-Kutta step, from one node to its neighbour. */
static void extend(kf_isentrope *s, const unreacted_gas *gas, int from,
                   int to) {
  const double h = (to - from) * s->spacing;
  const double start = s->log_T[from];
  const double second = slope_at(gas, start + h / 2 * s->slope[from]);
  const double third = slope_at(gas, start + h / 2 * second);
  const double fourth = slope_at(gas, start + h * third);
  s->log_T[to] =
      start + h / 6 * (s->slope[from] + 2 * (second + third) + fourth);
  s->slope[to] = slope_at(gas, s->log_T[to]);
}

static void tabulate(kf_isentrope *s, const unreacted_gas *gas, double least,
                     double most) {
  const double finest = 0.05; /* at which T is right to about 1e-7 */
  s->spacing = fmax(finest, (most - least) / (KF_ISENTROPE_NODES - 4));
  const int start = (int)ceil(-least / s->spacing);
  s->count = start + 2 + (int)(most / s->spacing);
  s->first = -start * s->spacing;
  s->log_T[start] = 0;
  s->slope[start] = slope_at(gas, 0);
  for (int i = start + 1; i < s->count; i++)
    extend(s, gas, i - 1, i);
  for (int i = start - 1; i >= 0; i--)
    extend(s, gas, i + 1, i);
}

void kf_fill_apparatus(kf_apparatus *a, const kf_model *model, const double *y,
                       double end, double *scratch) {
  double speed = 0;
  a->size = kf_model_species_count(model) + 1;
  a->piece = kf_piece_at(a, 0, true);
  a->first_volume = kf_volume_on_piece(a, a->piece, 0, &speed);
  double least = fmin(log1p(a->pressure_rise * end), 0);
  double most = fmax(log1p(a->pressure_rise * end), 0);
  for (size_t i = 0; i < a->points; i++) {
    const double compression = log(a->first_volume) - log(a->volumes[i]);
    least = fmin(least, compression);
    most = fmax(most, compression);
  }
  const unreacted_gas gas = {model,
                             memcpy(scratch, y, (size_t)a->size * sizeof *y),
                             y[0], a->pressure_rise != 0};
  tabulate(&a->isentrope, &gas, least, most);
}
