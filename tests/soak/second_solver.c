/* A second opinion, from a tight solve by another family. */
#include "tests/soak/soak.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* As a mole fraction. */
static double whole_undershoot(const subject *s, const trial *t) {
  double undershoot = 0;
  for (int i = 0; i < s->species; i++)
    undershoot += undershoot_of(t, i);
  return undershoot / total_of(s, t->before);
}

static bool advance_second_solver(soak *k, const batch *b, const trial *t,
                                  double dt, double *y) {
  double energy = energy_of(&k->subject, b->kind, y);
  const kf_cells cell = {sizeof cell,
                         .count = 1,
                         .temperature = y,
                         .energy = b->by_energy ? &energy : NULL,
                         .species = y + 1,
                         .species_forcing = t->forcing + 1,
                         .energy_forcing = t->forcing};
  return kf_solver_advance(k->second_solvers[b->kind], &cell, dt, NULL) ==
         KF_OK;
}

static bool solve_again(soak *k, const batch *b, const trial *t, double dt,
                        double *y) {
  memcpy(y, t->before, ((size_t)k->subject.species + 1) * sizeof *y);
  return advance_second_solver(k, b, t, dt, y);
}

/* In T, and in mole fractions above a floor. One solver may have set the
 * negative amounts aside and the other not, which moves the mole fractions, and
 * T as a share of itself, by several times those amounts. */
static double distance(const soak *k, const trial *t, const double *a,
                       const double *b) {
  const subject *s = &k->subject;
  const double total = total_of(s, b);
  const double undershoots = 10 * whole_undershoot(s, t);
  const double floor = 1e6 * k->atol + undershoots / (1000 * k->rtol);
  double worst = fmax(0, fabs(a[0] / b[0] - 1) - undershoots);
  for (int i = 1; i <= s->species; i++)
    worst = fmax(worst, fabs(a[i] - b[i]) / (fabs(b[i]) + floor * total));
  return worst;
}

/* In mid-ignition, a tiny error in time is a large one in the state. So a cell
 * may also be off by what the second solver does in a further thousandth of dt.
 */
void compare_with_second_solver(soak *k, const batch *b, const trial *t) {
  const subject *s = &k->subject;
  double *y = doubles(2 * ((size_t)s->species + 1));
  double *other = y + s->species + 1;
  double allowed = 1000 * k->rtol;
  if (solve_again(k, b, t, t->dt, y)) {
    const double error = distance(k, t, t->after, y);
    if (error > allowed && solve_again(k, b, t, (1 + allowed) * t->dt, other))
      allowed += distance(k, t, other, y);
    k->compared++;
    note_measure(k, b, t, AGREEMENT, error / allowed);
  }
  free(y);
}

typedef struct watch {
  const subject *subject;
  double least; /* cv over R, for a mole */
} watch;

static void watch_heat_capacity(void *data, double t, const double *y) {
  watch *w = data;
  (void)t;
  w->least =
      fmin(w->least, heat_capacity_of(w->subject, KF_CONSTANT_VOLUME, y) /
                         (KF_GAS_CONSTANT * total_of(w->subject, y)));
}

/* A history takes no forcing, so this creeps along in short advances, which
 * cannot leap a brief loss. One that fails leaves y as it was. */
static void watch_forced(soak *k, const batch *b, const trial *t, double *y,
                         watch *w) {
  double left = t->dt, step = 1e-12 * t->dt;
  for (int tries = 0; tries < 1000 && left > 0 && w->least >= 1; tries++)
    if (advance_second_solver(k, b, t, step, y)) {
      watch_heat_capacity(w, 0, y);
      left -= step;
      step = fmin(1.2 * step, left);
    } else {
      step /= 2;
    }
}

/* No real gas has less than 1.5. A solver cannot quite reach zero, where T
 * changes infinitely fast. The second solver would step over an explosion that
 * grows from less than its own atol, so no species starts below 1e-16. */
bool second_solver_loses_heat_capacity(soak *k, const batch *b,
                                       const trial *t) {
  const subject *s = &k->subject;
  watch w = {s, INFINITY};
  const kf_run run = {sizeof run, .end = t->dt, .observe = watch_heat_capacity,
                      .data = &w};
  double *y = doubles((size_t)s->species + 1);
  for (int i = 0; i <= s->species; i++)
    y[i] = fmax(t->before[i], 1e-16 * total_of(s, t->before));
  watch_heat_capacity(&w, 0, y);
  if (b->clocked)
    watch_forced(k, b, t, y, &w);
  else if (w.least > 0)
    kf_solver_integrate(k->second_solvers[b->kind], y, &run, NULL);
  free(y);
  return w.least < 1;
}
