/* Built once per instruction set, whose width names the table. The products
 * here run along the grid, a point to each lane. */
#include "studies/flame/linear/linear_kernels.h"

#include "studies/flame/linear/block_lu.h"
#include "support/processor.h"

/* x is at the point that the band's blocks multiply. */
static void subtract_band(const kf_flame_matrix *m, const kf_band *band,
                          int point, const double *x, double *b) {
  const ptrdiff_t end = m->size * m->pitch;
  for (ptrdiff_t at = point; at < end; at += m->pitch)
    kf_add_to(b + at, -kf_load(band->diagonal + at) * kf_load(x + at));
  for (int t = 0; t < band->terms; t++) {
    kf_lane along = kf_splat(0);
    for (ptrdiff_t at = point; at < end; at += m->pitch)
      along += kf_load(band->rows[t] + at) * kf_load(x + at);
    for (ptrdiff_t at = point; at < end; at += m->pitch)
      kf_add_to(b + at, -kf_load(band->columns[t] + at) * along);
  }
}

static void subtract_mass(const kf_flame_matrix *m, int point, const double *x,
                          double *b) {
  kf_lane energy = kf_splat(0);
  for (ptrdiff_t at = point; at < m->size * m->pitch; at += m->pitch) {
    kf_add_to(b + at, -m->shift * kf_load(m->mass + at) * kf_load(x + at));
    energy += kf_load(m->energy_mass + at) * kf_load(x + at);
  }
  kf_add_to(b + m->species * m->pitch + point, -m->shift * energy);
}

static void subtract_row(const kf_flame_matrix *m, int species, const double *x,
                         double *b) {
  const kf_chemistry_pattern p = m->pattern;
  double *row = b + species * m->pitch;
  for (int e = p.starts[species]; e < p.starts[species + 1]; e++) {
    const double *values = m->chemistry + p.places[e] * m->pitch;
    const double *by = x + p.columns[e] * m->pitch;
    for (int j = 0; j < m->points; j += KF_WIDTH)
      kf_add_to(row + j, -kf_load(values + j) * kf_load(by + j));
  }
}

static void subtract(const kf_flame_matrix *m, const double *x, double *b) {
  for (int j = 0; j < m->points; j += KF_WIDTH) {
    subtract_band(m, &m->lower, j, x - 1, b);
    subtract_band(m, &m->centre, j, x, b);
    subtract_band(m, &m->upper, j, x + 1, b);
    subtract_mass(m, j, x, b);
  }
  for (int k = 0; k < m->species; k++)
    subtract_row(m, k, x, b);
}

static void subtract_chemistry(const kf_group_lu *lu, const double *x,
                               double *b) {
  for (int i = 0; i < lu->count; i++)
    subtract_row(lu->matrix, lu->members[i], x, b);
}

const kf_linear_kernels KF_NAMED_FOR_WIDTH(kf_linear_kernels_) = {
    factor_group, solve_group, subtract, subtract_chemistry};
