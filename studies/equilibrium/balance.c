#include "studies/equilibrium/balance.h"

#include "kernels/lanes/lanes_one.h"

#include "kernels/linear/dense_lu.h"

#include <math.h>
#include <string.h>

/* The logarithm of an amount that no species reaches, since the amounts at the
 * start sum to 1. Steps stop there, so that nothing overflows. */
static const double log_ceiling = 8;

kf_balance kf_make_balance(kf_arena *arena, kf_elements elements) {
  const int n = elements.species_count;
  const int m = elements.count;
  return (kf_balance){.components = kf_make_components(arena, elements),
                      .g = KF_NEW(arena, double, n),
                      .log_amounts = KF_NEW(arena, double, n),
                      .amounts = KF_NEW(arena, double, n),
                      .sides = KF_NEW(arena, double, 2 * m),
                      .side_derivatives = KF_NEW(arena, double, 2 * m * m),
                      .jacobian = KF_NEW(arena, double, m *m),
                      .pivots = KF_NEW(arena, double, m),
                      .step = KF_NEW(arena, double, m)};
}

void kf_follow_components(kf_balance *b) {
  const kf_components *c = &b->components;
  double *mu = b->step;
  for (int j = 0; j < c->count; j++)
    mu[j] = b->log_amounts[c->species[j]] + b->g[c->species[j]];
  for (int i = 0; i < c->species_count; i++)
    b->log_amounts[i] = kf_sum_over_components(c, i, mu) - b->g[i];
}

/* With one mole of each stable component, no other species has more. */
void kf_guess_amounts(kf_balance *b) {
  kf_components *c = &b->components;
  kf_choose_stable_components(c, b->g);
  for (int j = 0; j < c->count; j++)
    b->log_amounts[c->species[j]] = 0;
  kf_follow_components(b);
}

/* exp is slow where it underflows, and so are products of subnormal numbers. */
static double amount_of(double log_amount) {
  return log_amount < -600 ? 0 : exp(log_amount);
}

/* Side 2 j has the species that hold component j, and side 2 j + 1 those whose
 * formation releases it. The total joins the side on which it is positive. */
static void sum_sides(kf_balance *b) {
  const kf_components *c = &b->components;
  const int m = c->count;
  memset(b->side_derivatives, 0, (size_t)(2 * m * m) * sizeof(double));
  for (int j = 0; j < m; j++) {
    b->sides[2 * j] = c->totals[j] < 0 ? -c->totals[j] : 0;
    b->sides[2 * j + 1] = c->totals[j] > 0 ? c->totals[j] : 0;
  }
  for (int i = 0; i < c->species_count; i++)
    b->amounts[i] = amount_of(b->log_amounts[i]);
  for (int i = 0; i < c->species_count; i++) {
    const double *nu = kf_nu_of(c, i);
    for (int j = 0; j < m; j++) {
      if (nu[j] == 0)
        continue;
      const int side = 2 * j + (nu[j] < 0);
      const double term = fabs(nu[j]) * b->amounts[i];
      b->sides[side] += term;
      for (int k = 0; k < m; k++)
        b->side_derivatives[side * m + k] += term * nu[k];
    }
  }
}

/* Newton's method is applied to the logarithm of the ratio of the sides. That
 * is nearly linear in the potentials, so one step can cross many decades.
 * Returns the sum of the residuals' and the steps' sizes, which may be NaN. */
static double find_newton_step(kf_balance *b) {
  const int m = b->components.count;
  double size = 0;
  sum_sides(b);
  for (int j = 0; j < m; j++) {
    const double *sides = b->sides + 2 * j;
    const double *derivatives = b->side_derivatives + 2 * j * m;
    b->step[j] = log(sides[1] / sides[0]);
    size += fabs(b->step[j]);
    for (int k = 0; k < m; k++)
      b->jacobian[k * m + j] =
          derivatives[k] / sides[0] - derivatives[m + k] / sides[1];
  }
  kf_dense_factor(b->jacobian, m, b->pivots);
  kf_dense_solve(b->jacobian, m, b->pivots, b->step);
  for (int j = 0; j < m; j++)
    size += fabs(b->step[j]);
  return size;
}

static void take_newton_step(kf_balance *b) {
  const kf_components *c = &b->components;
  double *changes = b->amounts; /* which the step makes stale */
  double share = 1;
  for (int i = 0; i < c->species_count; i++) {
    changes[i] = kf_sum_over_components(c, i, b->step);
    const double room = log_ceiling - b->log_amounts[i];
    if (room > 0 && share * changes[i] > room)
      share = room / changes[i];
  }
  for (int i = 0; i < c->species_count; i++)
    b->log_amounts[i] += share * changes[i];
}

/* The last step is so small that exp(change) is 1 + change to round-off. */
static void take_last_step(kf_balance *b) {
  for (int i = 0; i < b->components.species_count; i++) {
    const double change = kf_sum_over_components(&b->components, i, b->step);
    b->log_amounts[i] += change;
    b->amounts[i] *= 1 + change;
  }
}

typedef struct log_side {
  double value, derivative;
} log_side;

/* The logarithm of the side of balance j whose nu have this sign, after a shift
 * of that component's potential. Scaling by the largest term avoids overflow.
 */
static log_side side_after(const kf_balance *b, int j, double sign,
                           double shift) {
  const kf_components *c = &b->components;
  const double total = -sign * c->totals[j];
  double largest = total > 0 ? log(total) : -HUGE_VAL;
  double sum = total > 0;
  double derivative = 0;
  for (int i = 0; i < c->species_count; i++) {
    const double nu = kf_nu_of(c, i)[j];
    if (sign * nu <= 0)
      continue;
    const double log_amount = b->log_amounts[i] + nu * shift;
    if (log_amount > largest) {
      const double scale = amount_of(largest - log_amount);
      sum *= scale;
      derivative *= scale;
      largest = log_amount;
    }
    const double term = fabs(nu) * amount_of(log_amount - largest);
    sum += term;
    derivative += term * nu;
  }
  return (log_side){largest + log(sum), derivative / sum};
}

/* Solves one balance for its own potential. Its residual rises with that
 * potential, so bisection can back up Newton's method. */
static void relax_component(kf_balance *b, int j) {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  double shift = 0;
  for (int iteration = 0; iteration < 60; iteration++) {
    const log_side held = side_after(b, j, 1, shift);
    const log_side released = side_after(b, j, -1, shift);
    const double residual = held.value - released.value;
    if (!isfinite(residual) || (iteration > 0 && fabs(residual) < 1e-3))
      break;
    *(residual > 0 ? &high : &low) = shift;
    const double longest = 10 + 2 * fabs(shift) + fabs(residual);
    const double newton = -residual / (held.derivative - released.derivative);
    shift += fmax(-longest, fmin(longest, newton));
    if (shift < low || shift > high)
      shift = (low + high) / 2;
  }
  for (int i = 0; i < b->components.species_count; i++)
    b->log_amounts[i] += kf_nu_of(&b->components, i)[j] * shift;
}

/* The balances are the gradient of a convex function of the potentials, so
 * relaxing them in turn converges from any start. Newton's method is far
 * faster, but after its first steps it is used only while it makes progress. */
bool kf_solve_balance(kf_balance *b) {
  enum { FREE_STEPS = 12, MOST_STEPS = 2000 };
  kf_components *c = &b->components;
  double size_to_beat = HUGE_VAL;
  for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
    kf_choose_abundant_components(c, b->log_amounts);
    const double size = find_newton_step(b);
    if (size < 1e-7) {
      take_last_step(b);
      return true;
    }
    if (size < size_to_beat) {
      take_newton_step(b);
      size_to_beat = iteration < FREE_STEPS ? 1e5 : 0.9 * size;
      continue;
    }
    for (int j = 0; j < c->count; j++)
      relax_component(b, j);
  }
  return false;
}

/* At the solution a balance's sides are equal, so the factored Jacobian is that
 * of the balances themselves, each divided by its side. */
void kf_respond(kf_balance *b, const double *fall, double *response) {
  const kf_components *c = &b->components;
  for (int j = 0; j < c->count; j++) {
    double excess = 0;
    for (int i = 0; i < c->species_count; i++)
      excess += kf_nu_of(c, i)[j] * b->amounts[i] * fall[i];
    b->step[j] = -excess / b->sides[2 * j];
  }
  kf_dense_solve(b->jacobian, c->count, b->pivots, b->step);
  for (int i = 0; i < c->species_count; i++)
    response[i] = fall[i] + kf_sum_over_components(c, i, b->step);
}
