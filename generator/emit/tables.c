/* Prints the plan as constant data. */
#include "generator/emit/parts.h"

#include "support/number.h"

#include <string.h>

enum { LINE_WIDTH = 78 };

typedef struct printer {
  const kf_emitter *emitter;
  const kf_plan *plan;
  kf_text *out;
  size_t column; /* 0 at the start of a line */
} printer;

/* Returns row i's initialiser, and may name what the row belongs to. */
typedef const char *row_printer(const printer *p, const void *rows, int i,
                                const char **note);

#define TEXT(p, ...) kf_formatted((p)->out->arena, __VA_ARGS__)

/* Without a point, a long whole number would be too large for an integer. */
static const char *real(const printer *p, double value) {
  const kf_digits digits = kf_exact(value);
  return TEXT(p, "%s%s", digits.text, strpbrk(digits.text, ".e") ? "" : ".0");
}

static void end_line(printer *p) {
  if (p->column)
    kf_put_char(p->out, '\n');
  p->column = 0;
}

static void put_item(printer *p, const char *item, const char *note) {
  if (note || p->column + strlen(item) + 2 > LINE_WIDTH)
    end_line(p);
  if (note)
    kf_print(p->out, "  /* %s */\n", kf_comment_text(p->out->arena, note));
  kf_print(p->out, "%s %s,", p->column ? "" : " ", item);
  p->column += strlen(item) + 2;
}

/* C has no empty arrays, and gcc warns of unrolled loops that could overrun a
 * short one, so short tables are padded with zeros. */
static void print_array(printer *p, const char *type, const char *name,
                        const void *rows, int count, row_printer *row) {
  enum { LEAST_LENGTH = 20 };
  kf_print(p->out, "static const %s kf_table_%s[%d]%s\n", type, name,
           count < LEAST_LENGTH ? LEAST_LENGTH : count, count ? " = {" : ";\n");
  if (!count)
    return;
  for (int i = 0; i < count; i++) {
    const char *note = NULL;
    const char *item = row(p, rows, i, &note);
    put_item(p, item, note);
  }
  end_line(p);
  kf_put(p->out, "};\n\n");
}

static const char *equation_of(const printer *p, int step) {
  const int number = p->plan->steps.items[step].number;
  return TEXT(p, "%d: %s", number + 1,
              p->emitter->chemistry->reactions.items[number].equation);
}

/* Defines a row_printer whose body sees its row as `r`. */
#define ROW(function, type, note_text, ...)                                    \
  static const char *function(const printer *p, const void *rows, int i,       \
                              const char **note) {                             \
    const type r = ((const type *)rows)[i];                                    \
    *note = note_text;                                                         \
    return TEXT(p, __VA_ARGS__);                                               \
  }

static const char *seven(const printer *p, const double *a) {
  return TEXT(p, "{%s, %s, %s, %s,\n    %s, %s, %s}", real(p, a[0]),
              real(p, a[1]), real(p, a[2]), real(p, a[3]), real(p, a[4]),
              real(p, a[5]), real(p, a[6]));
}

static const char *scaled(const printer *p, kf_scaled value) {
  return TEXT(p, "{%s, %d}", real(p, value.A), value.slot);
}

typedef const char *name_row;

ROW(int_row, int, NULL, "%d", r)
ROW(real_row, double, NULL, "%s", real(p, r))
ROW(species_row, name_row, NULL, "%s", kf_string_literal(p->out->arena, r))
ROW(thermo_row, kf_nasa7, p->emitter->chemistry->species_names.items[i],
    "{%s,\n   %s,\n   %s}", real(p, r.T_mid), seven(p, r.low), seven(p, r.high))
ROW(exponent_row, kf_exponent, NULL, "{%s, %s, %s}", real(p, r.b),
    real(p, r.Ta), real(p, r.c))
ROW(third_body_row, kf_third_body, NULL, "{%s, %d, %d}", real(p, r.efficiency),
    r.first, r.count)
ROW(collider_row, kf_collider, NULL, "{%s, %d}", real(p, r.excess), r.species)
ROW(dependent_row, kf_dependent, equation_of(p, r.reaction), "{%d, %d, %d, %d}",
    r.reaction, r.third_body, r.row, r.entry)
ROW(falloff_row, kf_falloff, NULL, "{%s, %s,\n   {%s, %s, %s}}",
    scaled(p, r.low), scaled(p, r.high), scaled(p, r.blend[0]),
    scaled(p, r.blend[1]), scaled(p, r.blend[2]))
ROW(plog_row, kf_plog, NULL, "{%d, %d}", r.first, r.count)
ROW(plog_node_row, kf_plog_node, NULL, "{%s, %d, %d}", real(p, r.log_P),
    r.first, r.count)
ROW(plog_term_row, kf_plog_term, NULL, "{%s, %s, %s, %s}", real(p, r.A),
    real(p, r.log_A), real(p, r.b), real(p, r.Ta))
ROW(step_row, kf_step, equation_of(p, i), "{%s, %d, %d, %d, %d}", real(p, r.A),
    r.slot, r.term, r.entry, r.number)
ROW(shape_row, kf_shape, NULL, "{%d, %d, %d, %d, %d}", r.reactants, r.products,
    r.plain_reactants, r.plain_products, r.reversible)

/* Prints one of the plan's lists, and notes it for the kf_tables. */
#define PRINT_LIST(type, list, row)                                            \
  print_array(p, type, #list, p->plan->list.items, p->plan->list.count, row);  \
  kf_put(fields, "    ." #list " = kf_table_" #list ",\n")

static void print_lists(printer *p, kf_text *fields) {
  PRINT_LIST("kf_real", molar_masses, real_row);
  PRINT_LIST("kf_nasa7", thermo, thermo_row);
  PRINT_LIST("kf_exponent", exponents, exponent_row);
  PRINT_LIST("kf_third_body", third_bodies, third_body_row);
  PRINT_LIST("kf_collider", colliders, collider_row);
  PRINT_LIST("kf_dependent", dependents, dependent_row);
  PRINT_LIST("kf_falloff", falloffs, falloff_row);
  PRINT_LIST("kf_plog", plogs, plog_row);
  PRINT_LIST("kf_plog_node", plog_nodes, plog_node_row);
  PRINT_LIST("kf_plog_term", plog_terms, plog_term_row);
  PRINT_LIST("kf_step", steps, step_row);
  PRINT_LIST("kf_shape", shapes, shape_row);
  PRINT_LIST("int", term_species, int_row);
  PRINT_LIST("kf_real", term_coefficients, real_row);
  PRINT_LIST("int", entries, int_row);
}

static void print_indices(printer *p, kf_text *fields, const char *field,
                          const int *values, int count) {
  char *name = kf_copy_text(p->out->arena, field);
  for (char *dot = NULL; (dot = strchr(name, '.'));)
    *dot = '_';
  print_array(p, "int", name, values, count, int_row);
  kf_print(fields, "    .%s = kf_table_%s,\n", field, name);
}

static void print_pattern(printer *p, kf_text *fields, const char *field,
                          kf_pattern pattern, int rows) {
  print_indices(p, fields, TEXT(p, "%s.starts", field), pattern.starts,
                rows + 1);
  print_indices(p, fields, TEXT(p, "%s.columns", field), pattern.columns,
                pattern.starts[rows]);
}

static void print_scalars(const printer *p, const kf_tables *m) {
  kf_print(p->out,
           "    .species_count = %d,\n    .reaction_count = %d,\n"
           "    .exponent_count = %d,\n    .dependent_count = %d,\n"
           "    .third_body_count = %d,\n    .plain_count = %d,\n"
           "    .most_terms = %d,\n    .reference_pressure = %s,\n"
           "    .T_least = %s,\n    .T_most = %s,\n"
           "    .lu.head = %d,\n    .lu.tail = %d,\n",
           m->species_count, m->reaction_count, m->exponent_count,
           m->dependent_count, m->third_body_count, m->plain_count,
           m->most_terms, real(p, m->reference_pressure), real(p, m->T_least),
           real(p, m->T_most), m->lu.head, m->lu.tail);
}

void kf_print_tables(const kf_emitter *emitter, kf_text *out) {
  const kf_tables *m = &emitter->plan->tables;
  const int n = m->species_count;
  printer p = {emitter, emitter->plan, out, 0};
  kf_text fields = {.arena = emitter->arena};
  print_array(&p, "char *const", "species_names",
              emitter->chemistry->species_names.items, n, species_row);
  print_lists(&p, &fields);
  print_pattern(&p, &fields, "jacobian", m->jacobian, n);
  print_indices(&p, &fields, "depends_on_M", m->depends_on_M, n);
  print_indices(&p, &fields, "lu.order", m->lu.order, n);
  print_indices(&p, &fields, "lu.place", m->lu.place, n);
  print_indices(&p, &fields, "lu.spread", m->lu.spread, m->jacobian.starts[n]);
  print_pattern(&p, &fields, "lu.lower", m->lu.lower, n);
  print_pattern(&p, &fields, "lu.upper", m->lu.upper, m->lu.head);

  kf_put(out, "static const kf_tables kf_mechanism_tables = {\n");
  print_scalars(&p, m);
  kf_print(out, "%s};\n", kf_string(&fields));
}
