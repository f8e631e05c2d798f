#include "generator/load/float_tables.h"

#include "generator/plan/float_plan.h"

#include <string.h>

#define WORD sizeof(float)

_Static_assert(sizeof(int) == WORD && _Alignof(double) <= 2 * WORD,
               "a row in float is a list of words");

/* `fields` has a letter for each field of a row: r for a kf_real, and i for a
 * word that is copied. Each is aligned as in a struct; an underscore is the end
 * of an inner struct. */
static const void *narrowed(kf_arena *arena, const void *rows, int count,
                            size_t row_size, const char *fields) {
  char *const table =
      KF_NEW(arena, char, (size_t)count *strlen(fields) * WORD + 1);
  char *out = table;
  for (int i = 0; i < count; i++) {
    const char *row = (const char *)rows + (size_t)i * row_size;
    size_t at = 0;
    for (const char *field = fields; *field; field++) {
      at += *field == 'i' ? 0 : at % _Alignof(double);
      if (*field == '_')
        continue;
      double value = 0;
      memcpy(&value, row + at, *field == 'r' ? sizeof value : 0);
      const float rounded = (float)kf_within_float(value);
      memcpy(out, *field == 'r' ? (const void *)&rounded : row + at, WORD);
      at += *field == 'r' ? sizeof value : WORD;
      out += WORD;
    }
  }
  return table;
}

#define NARROW(table, count, fields)                                           \
  m->table = m->table                                                          \
                 ? narrowed(arena, m->table, count, sizeof *m->table, fields)  \
                 : NULL

_Static_assert(sizeof(kf_nasa7) == 15 * sizeof(double) &&
                   sizeof(kf_exponent) == 4 * sizeof(double) &&
                   sizeof(kf_third_body) == 4 * WORD &&
                   sizeof(kf_collider) == sizeof(kf_scaled) &&
                   offsetof(kf_falloff, activated) == 5 * sizeof(kf_scaled) &&
                   sizeof(kf_plog_node) == 6 * WORD &&
                   sizeof(kf_plog_term) == 4 * sizeof(double) &&
                   sizeof(kf_reaction_row) == 6 * WORD,
               "the rows have the fields that are listed below");

const void *kf_float_tables_of(kf_arena *arena, const kf_plan *plan) {
  kf_tables *m = KF_NEW(arena, kf_tables, 1);
  *m = plan->tables;
  NARROW(thermo, m->species_count, "rrrrrrrrrrrrrrr");
  NARROW(exponents.a, m->exponent_count, "r");
  NARROW(exponents.b, m->exponent_count, "r");
  NARROW(exponents.Ta, m->exponent_count, "r");
  NARROW(exponents.c, m->exponent_count, "r");
  NARROW(folded, m->reaction_count, "rrrr");
  NARROW(third_bodies, m->third_body_count, "rii");
  NARROW(colliders, plan->colliders.count, "ri");
  NARROW(falloffs, plan->falloffs.count, "ri_ri_ri_ri_ri_i");
  NARROW(plog_nodes, plan->plog_nodes.count, "rrii");
  NARROW(plog_terms, plan->plog_terms.count, "rrrr");
  NARROW(reactions, m->reaction_count, "riiii");
  NARROW(term_coefficients, plan->term_coefficients.count, "r");
  return m;
}
