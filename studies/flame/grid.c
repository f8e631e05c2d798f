#include "studies/flame/grid.h"

#include <math.h>
#include <string.h>

/* The most that the spacing grows per unit of distance. It is the logarithm of
 * the ratio of neighbouring cells. */
#define MOST_GROWTH 0.6

/* A species with a smaller range of mole fraction has less say in the grid. */
#define NOTABLE_X 1e-4

kf_flame_state kf_new_state(const kf_flame_task *task, int points) {
  return (kf_flame_state){
      .points = points,
      .x = KF_NEW(task->arena, double, points),
      .u = KF_NEW(task->arena, double, points * task->problem.size),
      .anchor = -1,
      .strain_factor = 1};
}

kf_flame_state kf_copy_state(const kf_flame_task *task,
                             const kf_flame_state *state) {
  const kf_flame_state room = kf_new_state(task, state->points);
  const size_t bytes = (size_t)state->points * sizeof(double);
  kf_flame_state copy = *state;
  copy.x = memcpy(room.x, state->x, bytes);
  copy.u = memcpy(room.u, state->u, bytes * (size_t)task->problem.size);
  return copy;
}

void kf_cluster_points(kf_flame_state *state, double first, double centre,
                       double last, double finest) {
  const double from = asinh((first - centre) / finest);
  const double to = asinh((last - centre) / finest);
  const int cells = state->points - 1;
  for (int j = 0; j <= cells; j++)
    state->x[j] = centre + finest * sinh(from + (to - from) * j / cells);
  state->x[0] = first;
  state->x[cells] = last;
}

static double range_of(const kf_flame_task *task, const kf_flame_state *s,
                       int unknown) {
  double least = s->u[unknown];
  double most = least;
  for (int j = 1; j < s->points; j++) {
    const double value = kf_unknowns_at(task, s, j)[unknown];
    least = value < least ? value : least;
    most = value > most ? value : most;
  }
  return most - least;
}

/* Adds the weighted square of an unknown's second derivative, over its range.
 */
static void add_curvature(const kf_flame_task *task, const kf_flame_state *s,
                          int unknown, double weight, double *sums) {
  const double *x = s->x;
  const double *u = s->u + unknown;
  const ptrdiff_t size = task->problem.size;
  const double range = range_of(task, s, unknown);
  double before = (u[size] - u[0]) / (x[1] - x[0]);
  for (ptrdiff_t j = 1; range > 0 && j < s->points - 1; j++) {
    const double after = (u[(j + 1) * size] - u[j * size]) / (x[j + 1] - x[j]);
    const double curvature =
        2 * (after - before) / ((x[j + 1] - x[j - 1]) * range);
    sums[j] += weight * curvature * curvature;
    before = after;
  }
}

static double weight_of_species(const kf_flame_task *task,
                                const kf_flame_state *s, int k) {
  const double W_of_air = 29;
  const double X =
      range_of(task, s, k) * W_of_air / task->problem.model->molar_masses[k];
  return X * X / (X * X + NOTABLE_X * NOTABLE_X);
}

/* At each point, the length over which the profiles bend. The species together
 * count as much as T. */
static double *bending_lengths(const kf_flame_task *task,
                               const kf_flame_state *s) {
  const kf_flame_problem *p = &task->problem;
  double *lengths = KF_NEW(task->arena, double, s->points);
  double total = 0;
  for (int k = 0; k < p->species; k++) {
    const double weight = weight_of_species(task, s, k);
    add_curvature(task, s, k, weight, lengths);
    total += weight;
  }
  add_curvature(task, s, p->species + KF_TEMPERATURE, total, lengths);
  if (p->type == KF_COUNTERFLOW_FLAME)
    add_curvature(task, s, p->species + KF_SPREAD_RATE, total, lengths);
  lengths[0] = lengths[1];
  lengths[s->points - 1] = lengths[s->points - 2];
  for (int j = 0; j < s->points; j++)
    lengths[j] = pow(lengths[j] / total, -0.25);
  return lengths;
}

/* A wanted spacing h, which is linear between the places x. */
typedef struct spacing {
  int count;
  double *x, *lengths, *h;
  double widest;
} spacing;

static double cells_between(const spacing *s, int i) {
  const double growth = s->h[i + 1] / s->h[i] - 1;
  return (s->x[i + 1] - s->x[i]) / s->h[i] *
         (growth == 0 ? 1 : log1p(growth) / growth);
}

/* Sets h to that multiple of the lengths, less where it would grow too fast.
 * Returns how many cells that takes. */
static double scale_spacing(const spacing *s, double scale) {
  double cells = 0;
  for (int i = 0; i < s->count; i++) {
    s->h[i] = fmin(scale * s->lengths[i], s->widest);
    if (i > 0)
      s->h[i] =
          fmin(s->h[i], s->h[i - 1] + MOST_GROWTH * (s->x[i] - s->x[i - 1]));
  }
  for (int i = s->count - 2; i >= 0; i--) {
    s->h[i] =
        fmin(s->h[i], s->h[i + 1] + MOST_GROWTH * (s->x[i + 1] - s->x[i]));
    cells += cells_between(s, i);
  }
  return cells;
}

static spacing spacing_for(const kf_flame_task *task, const kf_flame_state *old,
                           double first, double last) {
  const double *lengths = bending_lengths(task, old);
  spacing s = {.count = 1,
               .x = KF_NEW(task->arena, double, old->points + 2),
               .lengths = KF_NEW(task->arena, double, old->points + 2),
               .h = KF_NEW(task->arena, double, old->points + 2),
               .widest = last - first};
  s.x[0] = first;
  s.lengths[0] = first < old->x[0] ? HUGE_VAL : lengths[0];
  for (int j = 0; j < old->points && old->x[j] < last; j++) {
    s.count += old->x[j] > first;
    s.x[s.count - 1] = fmax(first, old->x[j]);
    s.lengths[s.count - 1] = lengths[j];
  }
  s.x[s.count] = last;
  s.lengths[s.count++] =
      last > old->x[old->points - 1] ? HUGE_VAL : lengths[old->points - 1];
  /* A counterflow's velocity changes all the way to its inlets. */
  if (task->problem.type == KF_COUNTERFLOW_FLAME)
    s.widest /= 4;
  return s;
}

void kf_fit_grid(const kf_flame_task *task, const kf_flame_state *state,
                 double first, double last, int points, double *x) {
  const spacing s = spacing_for(task, state, first, last);
  double scale = 1;
  double cells = scale_spacing(&s, scale);
  for (int i = 0; i < 20 && fabs(cells - (points - 1)) > 0.05; i++) {
    scale *= cells / (points - 1);
    cells = scale_spacing(&s, scale);
  }
  double passed = 0;
  for (int j = 1, i = 0; j < points - 1; j++) {
    const double wanted = cells * j / (points - 1);
    for (; i < s.count - 2 && passed + cells_between(&s, i) < wanted; i++)
      passed += cells_between(&s, i);
    const double growth = (s.h[i + 1] - s.h[i]) / (s.x[i + 1] - s.x[i]);
    x[j] = s.x[i] + s.h[i] * (growth == 0
                                  ? wanted - passed
                                  : expm1(growth * (wanted - passed)) / growth);
  }
  x[0] = first;
  x[points - 1] = last;
}

/* The cell of the grid that holds the place, searching on from `cell`. */
static int find_cell(const kf_flame_state *s, int cell, double place) {
  while (cell < s->points - 2 && s->x[cell + 1] < place)
    cell++;
  return cell;
}

double kf_grid_mismatch(const kf_flame_state *state, const double *x) {
  double worst = 0;
  for (int j = 0, i = 0; j < state->points - 1; j++) {
    i = find_cell(state, i, (x[j] + x[j + 1]) / 2);
    worst = fmax(worst, (state->x[i + 1] - state->x[i]) / (x[j + 1] - x[j]));
  }
  return worst;
}

/* Steffen's (1990) derivative at a point, for a cubic without overshoot. */
static double monotone_derivative(const kf_flame_state *s, ptrdiff_t size,
                                  ptrdiff_t j, int unknown) {
  const double *u = s->u + unknown;
  const ptrdiff_t before = j > 0 ? j - 1 : 0;
  const ptrdiff_t after = j < s->points - 1 ? j : j - 1;
  const double h0 = s->x[before + 1] - s->x[before];
  const double h1 = s->x[after + 1] - s->x[after];
  const double d0 = (u[(before + 1) * size] - u[before * size]) / h0;
  const double d1 = (u[(after + 1) * size] - u[after * size]) / h1;
  const double parabola = (d0 * h1 + d1 * h0) / (h0 + h1);
  const double limit = 2 * (fabs(d0) < fabs(d1) ? d0 : d1);
  return d0 * d1 <= 0 ? 0 : fabs(parabola) < fabs(limit) ? parabola : limit;
}

void kf_interpolate(const kf_flame_task *task, const kf_flame_state *from,
                    kf_flame_state *to) {
  const int size = task->problem.size;
  for (int j = 0, cell = 0; j < to->points; j++) {
    cell = find_cell(from, cell, to->x[j]);
    const double h = from->x[cell + 1] - from->x[cell];
    const double t = fmin(1, fmax(0, (to->x[j] - from->x[cell]) / h));
    const double *left = kf_unknowns_at(task, from, cell);
    double *u = kf_unknowns_at(task, to, j);
    for (int i = 0; i < size; i++) {
      const double rise = left[size + i] - left[i];
      u[i] = left[i] + t * rise;
      if (t > 0 && t < 1)
        u[i] +=
            t * (1 - t) *
            ((1 - t) * (h * monotone_derivative(from, size, cell, i) - rise) -
             t * (h * monotone_derivative(from, size, cell + 1, i) - rise));
    }
  }
  to->mass_flux = from->mass_flux;
  to->strain_factor = from->strain_factor;
}

kf_flame_state kf_halve_cells(const kf_flame_task *task,
                              const kf_flame_state *state) {
  kf_flame_state fine = kf_new_state(task, 2 * state->points - 1);
  for (int j = 0; j < fine.points; j++)
    fine.x[j] = (state->x[j / 2] + state->x[(j + 1) / 2]) / 2;
  kf_interpolate(task, state, &fine);
  fine.anchor = state->anchor < 0 ? -1 : 2 * state->anchor;
  fine.anchor_T = state->anchor_T;
  return fine;
}

bool kf_regrid_in_width(kf_flame_task *task, kf_flame_state *state,
                        double mismatch) {
  kf_flame_state moved = kf_new_state(task, task->coarse_points);
  kf_fit_grid(task, state, 0, task->width, moved.points, moved.x);
  if (moved.points == state->points &&
      kf_grid_mismatch(state, moved.x) < mismatch)
    return false;
  kf_interpolate(task, state, &moved);
  *state = moved;
  return true;
}

void kf_place_anchor(const kf_flame_task *task, kf_flame_state *state) {
  const double T0 = task->problem.left.T;
  const double wanted = T0 + KF_ANCHOR_SHARE * (kf_burnt_T(task) - T0);
  int j = 1;
  while (j < state->points - 2 &&
         kf_T_at(task, state, j) + kf_T_at(task, state, j + 1) < 2 * wanted)
    j++;
  state->anchor = j;
  state->anchor_T = kf_T_at(task, state, j);
}
