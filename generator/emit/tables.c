/* Prints the plan as constant data: one struct of arrays, which has no pointer
 * and so can be copied to a device, and the kf_tables that point into it. */
#include "generator/emit/table_notes.h"

#include "generator/plan/float_plan.h"
#include "support/number.h"

#include <string.h>

enum { LINE_WIDTH = 100 };

typedef struct printer {
  const kf_emitter *emitter;
  const kf_plan *plan;
  kf_text *out;            /* the arrays' values */
  size_t column;           /* there, and 0 at the start of a line */
  kf_text members, fields; /* of the two structs */
} printer;

/* Returns row i's initialiser. */
typedef const char *row_printer(const printer *p, const void *rows, int i);

#define TEXT(p, ...) kf_formatted((p)->out->arena, __VA_ARGS__)

static kf_digits float_digits(double value) {
  kf_digits digits;
  kf_format(digits.text, sizeof digits.text, "%.9g", kf_within_float(value));
  return digits;
}

/* Without a point, a long whole number would be too large for an integer. */
static const char *real(const printer *p, double value) {
  if (isinf(value) && !p->plan->folds)
    return value > 0 ? "INFINITY" : "-INFINITY";
  const kf_digits digits =
      p->plan->folds ? float_digits(value) : kf_exact(value);
  return TEXT(p, "%s%s%s", digits.text, strpbrk(digits.text, ".e") ? "" : ".0",
              p->plan->folds ? "f" : "");
}

static void set_field(printer *p, const char *field, const char *value) {
  const bool in_c = p->emitter->style->language == KF_IN_C;
  kf_print(&p->fields, in_c ? "    .%s = %s,\n" : "  m.%s = %s;\n", field,
           value);
}

static const char *array_named(const printer *p, const char *name) {
  const bool in_c = p->emitter->style->language == KF_IN_C;
  return TEXT(p, in_c ? "kf_host_data.%s" : "data->%s", name);
}

static void end_line(printer *p) {
  if (p->column)
    kf_put_char(p->out, '\n');
  p->column = 0;
}

/* A note stands before its numbers, on the same line if they are short. */
static void put_item(printer *p, const char *item, const char *note) {
  if (note) {
    const char *comment =
        TEXT(p, "  /* %s */", kf_comment_text(p->out->arena, note));
    end_line(p);
    kf_put(p->out, comment);
    p->column = strlen(comment);
  }
  if (p->column + strlen(item) + 2 > LINE_WIDTH)
    end_line(p);
  kf_print(p->out, "%s %s,", p->column ? "" : " ", item);
  p->column += strlen(item) + 2;
}

/* `notes` is NULL, or says what each row belongs to. */
static void print_rows(printer *p, const void *rows, int count,
                       row_printer *row, const char *const *notes) {
  for (int i = 0; i < count; i++)
    put_item(p, row(p, rows, i), notes ? notes[i] : NULL);
  end_line(p);
}

/* gcc warns of unrolled loops that could overrun a short array, so those are
 * padded with zeros. */
static void print_array(printer *p, const char *type, const char *field,
                        const void *rows, int count, row_printer *row,
                        const char *const *notes) {
  enum { LEAST_LENGTH = 20 };
  static const kf_ratio_fits zeros; /* no row is larger */
  char *name = kf_copy_text(p->out->arena, field);
  for (char *dot = NULL; (dot = strchr(name, '.'));)
    *dot = '_';
  /* The part in float shares the indices, which are most of the tables. */
  if (p->emitter->is_float_part && kf_same(type, "int")) {
    set_field(p, field, TEXT(p, "kf_shared_data.%s", name));
    return;
  }
  kf_print(&p->members, "  %s %s[%d];\n", type, name,
           count < LEAST_LENGTH ? LEAST_LENGTH : count);
  set_field(p, field, array_named(p, name));
  kf_print(p->out, "/* %s: %s. */ {\n", name, kf_table_legend(name));
  print_rows(p, count ? rows : &zeros, count ? count : 1, row,
             p->emitter->is_float_part ? NULL : notes);
  kf_put(p->out, "},\n\n");
}

/* Defines a row_printer whose body sees its row as `r`. */
#define ROW(function, type, ...)                                               \
  static const char *function(const printer *p, const void *rows, int i) {     \
    const type r = ((const type *)rows)[i];                                    \
    return TEXT(p, __VA_ARGS__);                                               \
  }

static const char *reals(const printer *p, const double *a, int count) {
  kf_text list = {.arena = p->out->arena};
  for (int i = 0; i < count; i++)
    kf_print(&list, "%s%s", !i ? "{" : i % 4 ? ", " : ",\n    ", real(p, a[i]));
  kf_put_char(&list, '}');
  return kf_string(&list);
}

static const char *exponent(const printer *p, kf_exponent x) {
  return reals(p, (const double[]){x.a, x.b, x.Ta, x.c}, 4);
}

static const char *scaled(const printer *p, kf_scaled value) {
  return TEXT(p, "{%s, %d}", real(p, value.A), value.slot);
}

typedef const char *name_row;

ROW(int_row, int, "%d", r)
ROW(real_row, double, "%s", real(p, r))
ROW(species_row, name_row, "%s", kf_string_literal(p->out->arena, r))
ROW(thermo_row, kf_nasa7, "{%s,\n   %s,\n   %s}", real(p, r.T_mid),
    reals(p, r.low, 7), reals(p, r.high, 7))
ROW(range_row, kf_nasa9, "{%s,\n   %s}", real(p, r.T_from), reals(p, r.a, 9))
ROW(exponent_row, kf_exponent, "%s", exponent(p, r))
ROW(third_body_row, kf_third_body, "{%s, %d, %d}", real(p, r.efficiency),
    r.first, r.count)
ROW(collider_row, kf_collider, "{%s, %d}", real(p, r.excess), r.species)
ROW(dependent_row, kf_dependent, "{%d, %d, %d, %d}", r.reaction, r.third_body,
    r.row, r.entry)
ROW(falloff_row, kf_falloff, "{%s, %s,\n   {%s, %s, %s}, %d}", scaled(p, r.low),
    scaled(p, r.high), scaled(p, r.blend[0]), scaled(p, r.blend[1]),
    scaled(p, r.blend[2]), r.activated)
ROW(plog_row, kf_plog, "{%d, %d}", r.first, r.count)
ROW(plog_node_row, kf_plog_node, "{%s, %s, %d, %d}", real(p, r.log_P),
    real(p, r.inverse_span), r.first, r.count)
ROW(plog_term_row, kf_plog_term, "{%s, %s, %s, %s}", real(p, r.sign),
    real(p, r.log_A), real(p, r.b), real(p, r.Ta))
ROW(chebyshev_row, kf_chebyshev_rate, "{%s, %s, %s, %s, %d, %d, %d}",
    real(p, r.T_scale), real(p, r.T_offset), real(p, r.P_scale),
    real(p, r.P_offset), r.first, r.rows, r.columns)
ROW(barrier_row, kf_barrier, "{%s, %s, %s, %s}", real(p, r.log_A), real(p, r.b),
    real(p, r.intrinsic), real(p, r.bond))
ROW(partner_row, kf_partner, "{%s, %d, %d, %s}", scaled(p, r.efficiency), r.law,
    r.row, exponent(p, r.limit))
ROW(reaction_row, kf_reaction_row, "{%s, %d, %d, %d, %d}", real(p, r.A), r.slot,
    r.term, r.entry, r.number)
ROW(shape_row, kf_shape, "{%d, %d, %d, %d, %d, %d, %d}", r.reactants,
    r.products, r.plain_reactants, r.plain_products, r.reversible, r.has_orders,
    r.factors)
ROW(molecule_row, kf_molecule, "{{%s},\n   {%s},\n   %s, %d}",
    reals(p, r.viscosity.a, 5), reals(p, r.conductivity.a, 5),
    real(p, r.root_mass), r.kind)
ROW(pair_row, kf_quartic, "{%s}", reals(p, r.a, 5))
ROW(group_row, kf_group, "{%s, %d, %d}", real(p, r.mass), r.kind, r.species)
ROW(member_row, kf_group_member, "{%s, %s, %d}", real(p, r.root_depth),
    real(p, r.inelastic), r.group)
ROW(well_row, kf_well, "{%s, %d}", real(p, r.log_depth), r.ratios)
ROW(ratios_row, kf_ratio_fits, "{%s,\n   %s,\n   %s}",
    reals(p, r.A, KF_RATIO_TERMS), reals(p, r.B, KF_RATIO_TERMS),
    reals(p, r.C, KF_RATIO_TERMS))

#define PRINT_LIST(type, list, row, notes)                                     \
  print_array(p, type, #list, p->plan->list.items, p->plan->list.count, row,   \
              notes)

static const char *const *species_of(const printer *p) {
  return p->emitter->chemistry->species_names.items;
}

static void print_thermo(printer *p) {
  if (p->plan->series.count) {
    print_array(p, "kf_real", "refit.series", p->plan->series.items,
                p->plan->series.count, real_row, NULL);
  } else if (p->plan->ranges.count) {
    PRINT_LIST("int", range_starts, int_row, NULL);
    PRINT_LIST("kf_nasa9", ranges, range_row, NULL);
  } else {
    PRINT_LIST("kf_nasa7", thermo, thermo_row, species_of(p));
    if (kf_has_part(p->emitter, "VECTORS") && !p->plan->folds)
      PRINT_LIST("kf_real", thermo_columns, real_row, NULL);
  }
}

static void print_exponents(printer *p, const char *const *notes) {
  const kf_exponent_columns x = p->plan->tables.exponents;
  const int count = p->plan->exponents.count;
  if (x.a)
    print_array(p, "kf_real", "exponents.a", x.a, count, real_row, NULL);
  print_array(p, "kf_real", "exponents.b", x.b, count, real_row, notes);
  print_array(p, "kf_real", "exponents.Ta", x.Ta, count, real_row, notes);
  print_array(p, "kf_real", "exponents.c", x.c, count, real_row, NULL);
}

#define SET_COUNT(field) set_field(p, #field, TEXT(p, "%d", m->field))
#define SET_REAL(field) set_field(p, #field, real(p, m->field))

#define PRINT_TRANSPORT(type, list, row, notes)                                \
  print_array(p, type, "transport." #list, p->plan->list.items,                \
              p->plan->list.count, row, notes)

/* The library's own multicomponent kernels serve any model that it can take. */
static void print_transport(printer *p, const kf_tables *m) {
  PRINT_TRANSPORT("kf_molecule", molecules, molecule_row, species_of(p));
  PRINT_TRANSPORT("kf_quartic", pairs, pair_row, NULL);
  if (!kf_has_part(p->emitter, "VECTORS") &&
      !kf_has_part(p->emitter, "MULTICOMPONENT"))
    return;
  PRINT_TRANSPORT("kf_group", groups, group_row, NULL);
  PRINT_TRANSPORT("kf_group_member", members, member_row, species_of(p));
  PRINT_TRANSPORT("kf_well", wells, well_row, NULL);
  PRINT_TRANSPORT("kf_ratio_fits", ratios, ratios_row, NULL);
  SET_COUNT(transport.kind_count);
  SET_COUNT(transport.group_count);
  SET_REAL(transport.least_log_T);
  SET_REAL(transport.most_log_T);
}

static void print_lists(printer *p) {
  const kf_table_notes notes = kf_make_table_notes(p->emitter);
  PRINT_LIST("kf_real", molar_masses, real_row, species_of(p));
  set_field(p, "mixture.molar_masses", array_named(p, "molar_masses"));
  print_array(p, "kf_real", "mixture.atoms", p->plan->atoms.items,
              p->plan->atoms.count, real_row, NULL);
  print_array(p, "kf_real", "mixture.oxygen", p->plan->oxygen.items,
              p->plan->oxygen.count, real_row, NULL);
  print_thermo(p);
  if (p->plan->folds)
    PRINT_LIST("kf_exponent", folded, exponent_row, notes.reactions);
  print_exponents(p, notes.exponents);
  PRINT_LIST("kf_third_body", third_bodies, third_body_row, notes.third_bodies);
  PRINT_LIST("kf_collider", colliders, collider_row, notes.colliders);
  PRINT_LIST("kf_dependent", dependents, dependent_row, notes.dependents);
  PRINT_LIST("kf_falloff", falloffs, falloff_row, notes.falloffs);
  PRINT_LIST("kf_plog", plogs, plog_row, notes.plogs);
  PRINT_LIST("kf_plog_node", plog_nodes, plog_node_row, notes.plog_nodes);
  PRINT_LIST("kf_plog_term", plog_terms, plog_term_row, notes.plog_terms);
  PRINT_LIST("kf_chebyshev_rate", chebyshev_rates, chebyshev_row,
             notes.chebyshev_rates);
  PRINT_LIST("kf_real", chebyshev_terms, real_row, notes.chebyshev_terms);
  PRINT_LIST("kf_barrier", barriers, barrier_row, notes.barriers);
  PRINT_LIST("kf_partner", partners, partner_row, notes.partners);
  PRINT_LIST("kf_reaction_row", reactions, reaction_row, notes.reactions);
  PRINT_LIST("int", family_sizes, int_row, NULL);
  PRINT_LIST("kf_shape", shapes, shape_row, notes.reactions);
  PRINT_LIST("int", term_species, int_row, notes.terms);
  PRINT_LIST("kf_real", term_coefficients, real_row, notes.terms);
  const bool has_powers =
      p->plan->tables.plain_count < p->plan->reactions.count;
  print_array(p, "int", "term_is_consumed", p->plan->term_is_consumed.items,
              has_powers ? p->plan->term_is_consumed.count : 0, int_row, NULL);
  PRINT_LIST("int", entries, int_row, NULL);
  if (kf_has_part(p->emitter, "VECTORS"))
    PRINT_LIST("int", row_of_reaction, int_row, NULL);
  if (kf_has_part(p->emitter, "VECTORS")) { /* for the library's own kernels */
    print_array(p, "int", "law_starts", p->plan->law_starts,
                KF_DEPENDENT_LAWS + 1, int_row, NULL);
    print_array(p, "int", "class_starts", p->plan->class_starts, KF_CLASSES + 1,
                int_row, NULL);
  }
  if (kf_has_part(p->emitter, "TRANSPORT"))
    print_transport(p, &p->plan->tables);
}

static void print_indices(printer *p, const char *field, const int *values,
                          int count) {
  print_array(p, "int", field, values, count, int_row, NULL);
}

static void print_pattern(printer *p, const char *field, kf_pattern pattern,
                          int rows) {
  print_indices(p, TEXT(p, "%s.starts", field), pattern.starts, rows + 1);
  print_indices(p, TEXT(p, "%s.columns", field), pattern.columns,
                pattern.starts[rows]);
}

static void print_sparsity(printer *p, const kf_tables *m) {
  const int n = m->species_count;
  print_pattern(p, "jacobian", m->jacobian, n);
  print_indices(p, "depends_on_M", m->depends_on_M, n);
  print_indices(p, "lu.order", m->lu.order, n);
  print_indices(p, "lu.spread", m->lu.spread, m->jacobian.starts[n]);
  print_pattern(p, "lu.lower",
                (kf_pattern){m->lu.lower.starts, m->lu.lower.columns}, n);
  print_pattern(p, "lu.upper",
                (kf_pattern){m->lu.upper.starts, m->lu.upper.columns},
                m->lu.head);
}

static void set_scalars(printer *p, const kf_tables *m) {
  SET_COUNT(species_count);
  SET_COUNT(reaction_count);
  SET_COUNT(exponent_count);
  SET_COUNT(dependent_count);
  SET_COUNT(third_body_count);
  SET_COUNT(plain_count);
  SET_COUNT(most_terms);
  SET_COUNT(range_count);
  SET_COUNT(partner_count);
  SET_COUNT(first_burke);
  SET_COUNT(lu.head);
  SET_COUNT(lu.tail);
  SET_COUNT(refit.order);
  SET_COUNT(mixture.species_count);
  SET_COUNT(mixture.element_count);
  SET_COUNT(mixture.has_order_below_one);
  SET_REAL(mixture.T_low);
  SET_REAL(mixture.T_high);
  SET_REAL(mixture.midpoint_jump);
  SET_REAL(mixture.reduced_T.low);
  SET_REAL(mixture.reduced_T.high);
  SET_REAL(mixture.reduced_P.low);
  SET_REAL(mixture.reduced_P.high);
  SET_REAL(mixture.reduced_phi.low);
  SET_REAL(mixture.reduced_phi.high);
  SET_REAL(refit.T_low);
  SET_REAL(refit.T_high);
  SET_REAL(log_volume_per_kelvin);
  SET_REAL(T_least);
  SET_REAL(T_most);
}

void kf_print_tables(const kf_emitter *emitter, kf_text *out) {
  const kf_text_list *names = &emitter->chemistry->species_names;
  const bool in_c = emitter->style->language == KF_IN_C;
  const char *constant = in_c ? "static const" : "inline constexpr";
  kf_text values = {.arena = emitter->arena};
  printer p = {emitter, emitter->plan, out, 0, values, values};
  if (!emitter->is_float_part) {
    kf_print(out, "%s char const *%skf_species_names[] = {\n",
             in_c ? "static" : constant, in_c ? "const " : "");
    print_rows(&p, names->items, names->count, species_row, NULL);
    kf_put(out, "};\n\n");
  }

  p.out = &values;
  set_scalars(&p, &emitter->plan->tables);
  print_lists(&p);
  print_sparsity(&p, &emitter->plan->tables);
  kf_print(out,
           "typedef struct kf_data {\n%s} kf_data;\n\n%s kf_data kf_host_data "
           "= {\n%s};\n\n",
           kf_string(&p.members), constant, kf_string(&values));
  if (in_c)
    kf_print(out, "static const kf_tables kf_mechanism_tables = {\n%s};\n",
             kf_string(&p.fields));
  else
    kf_print(
        out,
        "KF_FUNCTION constexpr kf_tables kf_tables_in(const kf_data *data) {\n"
        "  kf_tables m{};\n%s  return m;\n}\n\n"
        "inline constexpr kf_tables kf_mechanism_tables = "
        "kf_tables_in(&kf_host_data);\n",
        kf_string(&p.fields));
}
