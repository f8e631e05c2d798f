/* The cells that a soak draws. */
#include "tests/soak/soak.h"

#include "tests/library/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int one_of(int count, uint64_t *seed) {
  return (int)(count * uniform(seed));
}

static double log_uniform(double low, double high, uint64_t *seed) {
  return low * pow(high / low, uniform(seed));
}

/* Where the mechanism has no such species, any other stands in. */
static int named_or_any(const subject *s, const char *name, uint64_t *seed) {
  const int index = kf_model_species_index(s->model, name);
  return index >= 0 ? index : one_of(s->species, seed);
}

static void draw_pure(const subject *s, uint64_t *seed, double *X) {
  X[one_of(s->species, seed)] = 1;
}

static void draw_inert(const subject *s, uint64_t *seed, double *X) {
  X[named_or_any(s, "N2", seed)] += uniform(seed);
  X[named_or_any(s, "AR", seed)] += uniform(seed);
}

/* A fuel, or anything else, with oxygen and a diluent. */
static void draw_fresh(const subject *s, uint64_t *seed, double *X) {
  static const char *const fuels[] = {"H2", "CH4", "NH3", ""};
  X[named_or_any(s, fuels[one_of(4, seed)], seed)] +=
      log_uniform(0.03, 5, seed);
  X[named_or_any(s, "O2", seed)] += 1;
  X[named_or_any(s, "N2", seed)] += log_uniform(0.3, 30, seed);
}

static void draw_burnt(const subject *s, uint64_t *seed, double *X) {
  memcpy(X, s->burnt + (ptrdiff_t)one_of(BURNT_GASES, seed) * s->species,
         (size_t)s->species * sizeof *X);
}

static void draw_everything(const subject *s, uint64_t *seed, double *X) {
  for (int i = 0; i < s->species; i++)
    X[i] = log_uniform(1e-20, 1, seed);
}

/* As a flow solver's undershoots: some of the scarce species. */
static void undershoot(const subject *s, uint64_t *seed, double *X) {
  const double depth = log_uniform(1e-20, 1e-5, seed);
  const double share = uniform(seed);
  for (int i = 0; i < s->species; i++)
    if (X[i] < 1e-4 && uniform(seed) < share)
      X[i] = -depth * uniform(seed);
}

static void scale_to(const subject *s, double total, double *y) {
  const double factor = total / total_of(s, y);
  for (int i = 1; i <= s->species; i++)
    y[i] *= factor;
}

void burn_gases(subject *s, uint64_t *seed) {
  kf_error error;
  kf_solver *solver = NULL;
  require(kf_solver_create(s->model, KF_ISOTHERMAL, NULL, &solver, &error),
          &error);
  for (int gas = 0; gas < BURNT_GASES; gas++) {
    double *y = doubles((size_t)s->species + 1);
    y[0] = 1800 + 1000 * uniform(seed);
    draw_fresh(s, seed, y + 1);
    scale_to(s, 0.01, y);
    const kf_cells cell = {sizeof cell, .count = 1, .temperature = y,
                           .species = y + 1};
    require(kf_solver_advance(solver, &cell, 0.01, &error), &error);
    memcpy(s->burnt + (ptrdiff_t)gas * s->species, y + 1,
           (size_t)s->species * sizeof *y);
    free(y);
  }
  kf_solver_free(solver);
}

/* A feed and some heat, and in some cells a drain on each species: slight, but
 * enough to take an absent one below zero. */
static void draw_forcing(const subject *s, uint64_t *seed, double total,
                         trial *t) {
  const double drain = uniform(seed) < 0.3 ? log_uniform(1e-12, 1e-5, seed) : 0;
  for (int i = 1; i <= s->species; i++)
    t->forcing[i] =
        uniform(seed) < 0.5 ? -drain * uniform(seed) * total / t->dt : 0;
  t->forcing[1 + named_or_any(s, "N2", seed)] = 0.02 * total / t->dt;
  t->forcing[0] = 0.1 * total * KF_GAS_CONSTANT * t->before[0] / t->dt;
}

static void draw_trial(const subject *s, uint64_t *seed, bool clocked,
                       trial *t) {
  static const struct {
    const char *name;
    void (*draw)(const subject *, uint64_t *, double *);
  } mixtures[] = {{"pure", draw_pure},   {"inert", draw_inert},
                  {"fresh", draw_fresh}, {"fresh", draw_fresh},
                  {"burnt", draw_burnt}, {"mixed", draw_everything}};
  const size_t bytes = ((size_t)s->species + 1) * sizeof(double);
  double *y = memset(t->before, 0, bytes);
  const int mixture = one_of(sizeof mixtures / sizeof *mixtures, seed);
  t->mixture = mixtures[mixture].name;
  mixtures[mixture].draw(s, seed, y + 1);
  scale_to(s, 1, y);
  if (uniform(seed) < 0.3)
    undershoot(s, seed, y + 1);
  y[0] = 200 + 4800 * uniform(seed) * sqrt(uniform(seed));
  const double total =
      log_uniform(100, 1000 * 101325.0, seed) / (KF_GAS_CONSTANT * y[0]);
  scale_to(s, total, y);
  t->dt = log_uniform(1e-12, 1, seed);
  t->step = uniform(seed) < 0.3 ? log_uniform(1e-3, 10, seed) * t->dt : 0;
  memset(t->forcing, 0, bytes);
  if (clocked)
    draw_forcing(s, seed, total, t);
}

void draw_batch(const subject *s, uint64_t *seed, batch *b) {
  b->kind = (kf_reactor_kind)one_of(4, seed);
  b->basis = (kf_basis)one_of(3, seed);
  b->by_energy = uniform(seed) < 0.4;
  b->clocked = b->kind != KF_CONSTANT_PRESSURE && uniform(seed) < 0.3;
  for (int c = 0; c < BATCH_CELLS; c++)
    draw_trial(s, seed, b->clocked, &b->trials[c]);
}
