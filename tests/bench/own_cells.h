/* The cells of time_own_cvodes.c and time_own_petsc.c, whose arguments are
 * MODEL.so DT RTOL. Each line of input is a cell's T, P and mole fractions, and
 * each line of output its T and mole fractions. The last line is the time. */
#pragma once

#include <kinforge/kinforge.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct own_cells {
  const kf_model *model;
  double dt, rtol;
  size_t count, size;
  double *states;

  /* The cells that are integrated together. */
  kf_block *block;
  size_t width;
} own_cells;

static inline void require(int holds, const char *message) {
  if (holds)
    return;
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static inline double seconds_now(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline int read_number(double *value) {
  char word[64];
  if (scanf("%63s", word) != 1)
    return 0;
  *value = strtod(word, NULL);
  return 1;
}

static inline void read_states(own_cells *c) {
  for (double T = 0, P = 0; read_number(&T) && read_number(&P); c->count++) {
    double *longer = realloc(c->states, (c->count + 1) * c->size * sizeof T);
    require(longer != NULL, "out of memory");
    c->states = longer;
    double *y = c->states + c->count * c->size;
    y[0] = T;
    for (size_t i = 1; i < c->size; i++) {
      require(read_number(&y[i]), "a cell lacks mole fractions");
      y[i] *= P / (KF_GAS_CONSTANT * T);
    }
  }
  require(c->count > 0, "there are no cells");
}

static inline own_cells read_cells(int argc, char **argv) {
  own_cells c = {.model = NULL};
  kf_error error;
  require(argc >= 4, "the arguments are MODEL.so DT RTOL");
  require(kf_model_open(argv[1], &c.model, &error) == KF_OK, error.message);
  c.dt = strtod(argv[2], NULL);
  c.rtol = strtod(argv[3], NULL);
  c.size = (size_t)kf_model_species_count(c.model) + 1;
  c.width = (size_t)kf_model_lanes(c.model);
  read_states(&c);
  require(kf_block_create(c.model, KF_CONSTANT_VOLUME, KF_CONCENTRATIONS,
                          c.width, &c.block, &error) == KF_OK,
          error.message);
  return c;
}

static inline double moles_in(const own_cells *c, const double *y) {
  double moles = 0;
  for (size_t i = 1; i < c->size; i++)
    moles += y[i];
  return moles;
}

/* Copies the cells from `first` on to y, where spare lanes repeat the last.
 * Returns their atol, which is a mole fraction of 1e-6 rtol in the thinnest. */
static inline double load_cells(const own_cells *c, size_t first, double *y) {
  double least = HUGE_VAL;
  for (size_t i = first; i < first + c->width; i++, y += c->size) {
    const size_t cell = i < c->count ? i : c->count - 1;
    memcpy(y, c->states + cell * c->size, c->size * sizeof *y);
    least = fmin(least, moles_in(c, y));
  }
  return 1e-6 * c->rtol * least;
}

static inline void store_cells(const own_cells *c, size_t first,
                               const double *y) {
  const size_t left = c->count - first;
  memcpy(c->states + first * c->size, y,
         (left < c->width ? left : c->width) * c->size * sizeof *y);
}

static inline void print_and_free(own_cells *c, double seconds) {
  for (size_t cell = 0; cell < c->count; cell++) {
    const double *y = c->states + cell * c->size;
    const double moles = moles_in(c, y);
    for (size_t i = 0; i < c->size; i++)
      printf("%.17g%c", i ? y[i] / moles : y[0], i + 1 < c->size ? ' ' : '\n');
  }
  printf("%.9g\n", seconds);
  kf_block_free(c->block);
  kf_model_free(c->model);
  free(c->states);
}
