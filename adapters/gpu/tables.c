/* A model keeps no lengths for the tables that are only indexed, so they are
 * found here from what refers to them. */
#include "adapters/gpu/tables.h"

#include "kernels/tables/classes.h"

#define UPLOAD(field, count) copy->field = KF_UPLOAD(memory, m->field, count)

static void extend(int *length, int end) {
  *length = end > *length ? end : *length;
}

static void upload_thermo(kf_gpu_memory *memory, const kf_tables *m,
                          kf_tables *copy) {
  const int n = m->species_count;
  copy->mixture.molar_masses = UPLOAD(molar_masses, n);
  UPLOAD(mixture.atoms, m->mixture.element_count * n);
  UPLOAD(mixture.oxygen, 2 * n);
  UPLOAD(thermo, m->range_count ? 0 : n);
  UPLOAD(range_starts, m->range_count ? n + 1 : 0);
  UPLOAD(ranges, m->range_count);
  UPLOAD(refit.series, m->refit.order ? (m->refit.order + 3) * n : 0);
}

/* Lindemann's, Troe's and SRI's laws share a table. */
static void count_rows(const kf_tables *m, int rows[KF_DEPENDENT_LAWS + 1]) {
  for (int law = 0; law < KF_DEPENDENT_LAWS; law++)
    for (int d = m->law_starts[law]; d < m->law_starts[law + 1]; d++)
      extend(&rows[law], m->dependents[d].row + 1);
  for (int i = 0; i < m->partner_count; i++)
    extend(&rows[m->partners[i].law], m->partners[i].row + 1);
  extend(&rows[KF_TROE], rows[KF_LINDEMANN]);
  extend(&rows[KF_TROE], rows[KF_SRI]);
}

static void upload_laws(kf_gpu_memory *memory, const kf_tables *m,
                        kf_tables *copy) {
  int rows[KF_DEPENDENT_LAWS + 1] = {0};
  int nodes = 0;
  int plog_terms = 0;
  int chebyshev_terms = 0;
  count_rows(m, rows);
  for (int i = 0; i < rows[KF_PLOG]; i++)
    extend(&nodes, m->plogs[i].first + m->plogs[i].count);
  for (int i = 0; i < nodes; i++)
    extend(&plog_terms, m->plog_nodes[i].first + m->plog_nodes[i].count);
  for (int i = 0; i < rows[KF_CHEBYSHEV]; i++) {
    const kf_chebyshev_rate fit = m->chebyshev_rates[i];
    extend(&chebyshev_terms, fit.first + fit.rows * fit.columns);
  }
  UPLOAD(law_starts, KF_DEPENDENT_LAWS + 1);
  UPLOAD(dependents, m->dependent_count);
  UPLOAD(falloffs, rows[KF_TROE]);
  UPLOAD(plogs, rows[KF_PLOG]);
  UPLOAD(plog_nodes, nodes);
  UPLOAD(plog_terms, plog_terms);
  UPLOAD(chebyshev_rates, rows[KF_CHEBYSHEV]);
  UPLOAD(chebyshev_terms, chebyshev_terms);
  UPLOAD(barriers, rows[KF_BLOWERS_MASEL]);
  UPLOAD(partners, m->partner_count);
}

static void upload_coefficients(kf_gpu_memory *memory, const kf_tables *m,
                                kf_tables *copy) {
  int colliders = 0;
  for (int i = 0; i < m->third_body_count; i++)
    extend(&colliders, m->third_bodies[i].first + m->third_bodies[i].count);
  UPLOAD(exponents.a, m->exponent_count);
  UPLOAD(exponents.b, m->exponent_count);
  UPLOAD(exponents.Ta, m->exponent_count);
  UPLOAD(exponents.c, m->exponent_count);
  UPLOAD(third_bodies, m->third_body_count);
  UPLOAD(colliders, colliders);
}

static void upload_reactions(kf_gpu_memory *memory, const kf_tables *m,
                             kf_tables *copy) {
  int terms = 0;
  int entries = 0;
  for (int i = 0; i < m->reaction_count; i++) {
    const kf_shape shape = m->shapes[i];
    const int on_sides = shape.reactants + shape.products;
    extend(&terms, m->reactions[i].term + on_sides +
                       (shape.has_orders ? shape.factors : 0));
    extend(&entries, m->reactions[i].entry + kf_columns_of(shape) * on_sides);
  }
  for (int d = 0; d < m->dependent_count; d++) {
    const kf_dependent dependent = m->dependents[d];
    const kf_shape shape = m->shapes[dependent.reaction];
    extend(&entries,
           dependent.entry + m->third_bodies[dependent.third_body].count *
                                 (shape.reactants + shape.products));
  }
  UPLOAD(class_starts, KF_CLASSES + 1);
  UPLOAD(reactions, m->reaction_count);
  UPLOAD(family_sizes, m->reaction_count);
  UPLOAD(shapes, m->reaction_count);
  UPLOAD(term_species, terms);
  UPLOAD(term_coefficients, terms);
  UPLOAD(term_is_consumed, terms);
  UPLOAD(entries, entries);
}

static void upload_sparsity(kf_gpu_memory *memory, const kf_tables *m,
                            kf_tables *copy) {
  const int n = m->species_count;
  UPLOAD(jacobian.starts, n + 1);
  UPLOAD(lu.order, n);
  UPLOAD(lu.spread, m->jacobian.starts[n]);
  UPLOAD(lu.lower.starts, n + 1);
  UPLOAD(lu.lower.columns, m->lu.lower.starts[n]);
  UPLOAD(lu.upper.starts, m->lu.head + 1);
  UPLOAD(lu.upper.columns, m->lu.upper.starts[m->lu.head]);
}

kf_tables kf_upload_tables(kf_gpu_memory *memory, const kf_tables *m) {
  kf_tables copy = *m;
  copy.thermo_columns = NULL;
  copy.folded = NULL;
  copy.row_of_reaction = copy.depends_on_M = copy.jacobian.columns = NULL;
  copy.transport = (kf_transport_fits){0};
  upload_thermo(memory, m, &copy);
  upload_coefficients(memory, m, &copy);
  upload_laws(memory, m, &copy);
  upload_reactions(memory, m, &copy);
  upload_sparsity(memory, m, &copy);
  return copy;
}
