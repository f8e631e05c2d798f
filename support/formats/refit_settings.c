#include "support/formats/refit_settings.h"

#include "support/number.h"

#include <string.h>

static bool check_order(double order, kf_place place, kf_error *error) {
  return (order >= 1 && order <= KF_MOST_THERMO_ORDER &&
          order == floor(order)) ||
         kf_refuse(
             error, place,
             "thermo-order must be a whole number from 1 to %d, but is %g",
             KF_MOST_THERMO_ORDER, order);
}

/* The refit matches h and s at 298 K. A range that ends near that temperature
 * would leave the entropy ill-conditioned. */
static bool check_range(const double *T, kf_place place, kf_error *error) {
  return (T[0] >= 20 && T[1] >= 600 && T[1] >= T[0] + 100 && T[1] <= 30000) ||
         kf_refuse(error, place,
                   "thermo-range must start at 20 K or more, span 100 K or "
                   "more, and end between "
                   "600 and 30000 K, but is %g to %g",
                   T[0], T[1]);
}

/* A list of two numbers, or the text LOW,HIGH. */
static bool read_range(const kf_node *node, double *T, kf_error *error) {
  if (node->kind != KF_SCALAR)
    return kf_as_numbers(node, "thermo-range", 2, T, error);
  const char *rest = kf_scan_number(node->text, &T[0]);
  return (rest && *rest == ',' &&
          kf_parse_number(rest + 1 + strspn(rest + 1, " "), &T[1])) ||
         kf_refuse(error, node->place,
                   "thermo-range must be two temperatures, such as 300,3500, "
                   "but is \"%.60s\"",
                   node->text);
}

bool kf_read_refit(const kf_node *order, const kf_node *range,
                   kf_read_options *options, kf_error *error) {
  double number = options->thermo_order;
  if (order && !(kf_as_number(order, "thermo-order", &number, error) &&
                 check_order(number, order->place, error)))
    return false;
  options->thermo_order = (int)number;
  return !range || (read_range(range, options->thermo_range, error) &&
                    check_range(options->thermo_range, range->place, error) &&
                    kf_settle_refit(options, range->place, error));
}

bool kf_settle_refit(kf_read_options *options, kf_place place,
                     kf_error *error) {
  double *T = options->thermo_range;
  const bool ranged = T[0] != 0 || T[1] != 0;
  if (!options->thermo_order)
    return !ranged ||
           kf_refuse(error, place, "thermo-range needs a thermo-order");
  if (!ranged) {
    T[0] = 300;
    T[1] = 3500;
  }
  return check_order(options->thermo_order, place, error) &&
         check_range(T, place, error);
}
