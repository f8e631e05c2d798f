#include "studies/flame/equations/equations.h"

#include "studies/flame/equations/equation_kernels.h"
#include "studies/flame/equations/flow.h"
#include "support/processor.h"

#include "kernels/tables/tables.h"

#include <string.h>

/* 1 over the distance to the gas outside the domain, in 1/m. */
#define FAR_AWAY 1e-20

static const kf_equation_kernels *kernels_for(int width) {
  return KF_OF_WIDTH(&kf_equation_kernels_, width);
}

static double *full_table(kf_arena *arena, const kf_flame_matrix *J) {
  return kf_new_table(arena, J->size, J->pitch);
}

/* The same vector at every point. */
static double *constant_table(kf_arena *arena, const kf_flame_matrix *J,
                              const double *values, int first, int count) {
  double *table = full_table(arena, J);
  for (int i = 0; i < count; i++)
    for (int j = -1; j < J->pitch - 1; j++)
      table[(first + i) * J->pitch + j] = values[i];
  return table;
}

/* `rows` has each term's row if that is constant, and is NULL otherwise. */
static kf_band create_band(kf_arena *arena, const kf_flame_matrix *J, int terms,
                           double *const *rows) {
  kf_band band = {.diagonal = full_table(arena, J), .terms = terms};
  for (int t = 0; t < terms; t++) {
    band.columns[t] = t == KF_OF_ENERGY ? rows[KF_BY_T] : full_table(arena, J);
    band.rows[t] = rows[t] ? rows[t] : full_table(arena, J);
  }
  return band;
}

static void create_matrix(kf_arena *arena, const kf_flame_equations *e,
                          kf_flame_matrix *J) {
  const kf_tables *tables = e->problem->model->tables;
  const int n = J->species;
  const double one = 1;
  double *rows[KF_MOST_TERMS] = {NULL};
  rows[KF_BY_MOLAR_MASS] = constant_table(arena, J, e->per_kg, 0, n);
  for (int i = n; i < J->size; i++)
    rows[kf_term_for(i - n)] = constant_table(arena, J, &one, i, 1);
  J->upper = create_band(arena, J, KF_OF_ENERGY + 1, rows);
  J->lower = create_band(arena, J, KF_BY_MASS_FLUX + 1, rows);
  J->centre = create_band(
      arena, J, KF_BY_SPREAD_RATE + J->size - n - KF_SPREAD_RATE, rows);
  kf_set_patterns(arena, tables->jacobian.starts, tables->jacobian.columns, J);
  J->chemistry = kf_new_table(arena, tables->jacobian.starts[n], J->pitch);
  J->mass = full_table(arena, J);
  J->energy_mass = full_table(arena, J);
}

kf_flame_equations *kf_create_equations(kf_arena *arena,
                                        const kf_flame_problem *problem,
                                        int points) {
  kf_flame_equations *e = KF_NEW(arena, kf_flame_equations, 1);
  e->problem = problem;
  e->operations = kf_widest_operations(problem->model);
  e->kernels = kernels_for(e->operations->width);
  e->reacting = 1;
  e->per_kg = KF_NEW(arena, double, problem->species);
  for (int k = 0; k < problem->species; k++)
    e->per_kg[k] = 1 / problem->model->molar_masses[k];
  e->matrix = (kf_flame_matrix){.points = points,
                                .size = problem->size,
                                .species = problem->species,
                                .pitch = kf_pitch_for(points)};
  create_matrix(arena, e, &e->matrix);
  double **rows[] = {&e->volume,       &e->inverse_spacing, &e->molar_mass,
                     &e->density,      &e->enthalpy,        &e->cp,
                     &e->heat_release, &e->upwinding};
  double **tables[] = {&e->u,          &e->dudt,
                       &e->residual,   &e->species_enthalpies,
                       &e->species_cp, &e->turnover};
  for (int i = 0; i < KF_COUNT(rows); i++)
    *rows[i] = kf_new_table(arena, 1, e->matrix.pitch);
  for (int i = 0; i < KF_COUNT(tables); i++)
    *tables[i] = full_table(arena, &e->matrix);
  e->lanes = KF_NEW(arena, double, e->kernels->work_size(e));
  return e;
}

void kf_use_state(kf_flame_equations *e, const kf_flame_state *state) {
  const int last = state->points - 1;
  const double *x = state->x;
  e->state = state;
  for (int j = -1; j < e->matrix.pitch - 1; j++)
    e->inverse_spacing[j] =
        j >= 0 && j < last ? 1 / (x[j + 1] - x[j]) : FAR_AWAY;
  for (int j = 0; j <= last; j++)
    e->volume[j] = (x[j < last ? j + 1 : j] - x[j > 0 ? j - 1 : j]) / 2;
}

static void load(kf_flame_equations *e, const double *u) {
  kf_fill_table(&e->matrix, u, e->u);
  kf_set_outside_gas(e);
}

void kf_flame_residual(kf_flame_equations *e, const double *u,
                       const double *dudt, double *residual) {
  load(e, u);
  if (dudt)
    kf_fill_table(&e->matrix, dudt, e->dudt);
  e->kernels->residual(e, dudt != NULL);
  kf_add_flow_residual(e, dudt != NULL);
  kf_read_table(&e->matrix, e->residual, residual);
}

/* Clears what the kernels and the flow's equations add to. */
static void clear_band(const kf_flame_matrix *J, const kf_band *band) {
  const size_t bytes = (size_t)(J->size * J->pitch) * sizeof(double);
  memset(band->diagonal - 1, 0, bytes);
  for (int t = 0; band == &J->centre && t < band->terms; t++)
    memset((t == KF_OF_ENERGY ? band->rows : band->columns)[t] - 1, 0, bytes);
}

void kf_flame_jacobian(kf_flame_equations *e, const double *u) {
  load(e, u);
  clear_band(&e->matrix, &e->matrix.lower);
  clear_band(&e->matrix, &e->matrix.centre);
  clear_band(&e->matrix, &e->matrix.upper);
  e->kernels->jacobian(e);
  kf_add_flow_jacobian(e);
}

static double largest_in(const double *row, int points) {
  double largest = 0;
  for (int j = 0; j < points; j++)
    largest = fabs(row[j]) > largest ? fabs(row[j]) : largest;
  return largest;
}

/* About the rate at which the fuel burns, in kmol/(m^3 s). It is taken from the
 * convection of heat, since the reactions' own rates are wild in a guess. */
static double burning_rate(const kf_flame_equations *e) {
  const double *T = e->u + e->problem->species * e->matrix.pitch;
  const double *m = T + KF_MASS_FLUX * e->matrix.pitch;
  const double kmol_per_kg_and_kelvin = 1e-6;
  double largest = 0;
  for (int j = 0; j < e->matrix.points - 1; j++)
    largest =
        fmax(largest, fabs(m[j] * (T[j + 1] - T[j])) * e->inverse_spacing[j]);
  return kmol_per_kg_and_kelvin * largest;
}

/* A species affects the flame if there is much of it, or if much passes through
 * it. */
void kf_weigh_species(const kf_flame_equations *e, double importance_factor,
                      double *importance) {
  const kf_flame_matrix *J = &e->matrix;
  const double least_Y = 1e-4;
  const double least_turnover = 1e-3 * burning_rate(e);
  for (int k = 0; k < J->species; k++)
    importance[k] = importance_factor *
                    fmax(largest_in(e->u + k * J->pitch, J->points) / least_Y,
                         largest_in(e->turnover + k * J->pitch, J->points) /
                             least_turnover);
}
