/* Prints a mechanism's own version of kernels/rates/dispatch.h. */
#include "generator/emit/parts.h"

/* Up to this many reactions, straight-line calls run faster than loops. Beyond
 * it they gain nothing and compile slowly. */
enum { MOST_STRAIGHT_LINE_REACTIONS = 40 };

/* In a smaller class, families gain too little to repay their compilation. */
enum { LEAST_FOR_FAMILIES = 8 };

static const char *const law_names[] = {[KF_THREE_BODY] = "three_body",
                                        [KF_LINDEMANN] = "lindemann",
                                        [KF_TROE] = "troe",
                                        [KF_SRI] = "sri",
                                        [KF_BLOWERS_MASEL] = "blowers_masel",
                                        [KF_PLOG] = "plog",
                                        [KF_CHEBYSHEV] = "chebyshev",
                                        [KF_LINEAR_BURKE] = "linear_burke"};

/* Such a law's kernel takes the workspace's block. */
static bool is_out_of_line(int law) { return law > KF_SRI && law != KF_PLOG; }

static bool uses_law(const kf_plan *plan, int law) {
  return plan->law_starts[law] < plan->law_starts[law + 1];
}

static void print_signature(kf_text *out, const char *function, bool empty) {
  kf_print(out,
           "\nKF_INLINE void %s(const kf_tables *m, const kf_work *w,\n"
           "    const kf_gas *gas, bool derivatives) {\n%s",
           function,
           empty ? "  (void)m, (void)w, (void)gas, (void)derivatives;\n" : "");
}

static void print_rate_calls(const kf_plan *plan, kf_text *out) {
  print_signature(out, "kf_dependent_rates", !plan->dependents.count);
  for (int law = 0; law < KF_DEPENDENT_LAWS; law++)
    if (uses_law(plan, law))
      kf_print(out, "  kf_%s_rates(m, %s, gas, %d, %d, derivatives);\n",
               law_names[law], is_out_of_line(law) ? "w->block" : "w",
               plan->law_starts[law], plan->law_starts[law + 1]);
  kf_put(out, "}\n");
}

static void print_class_call(const kf_plan *plan, int first, int end,
                             kf_text *out) {
  const kf_shape shape = plan->shapes.items[first];
  kf_print(out, "  kf_react_%s(m, w, gas, %d, ",
           !end                               ? "plain"
           : end - first < LEAST_FOR_FAMILIES ? "class"
                                              : "families",
           first);
  if (end)
    kf_print(out, "%d, ", end);
  kf_print(out, "%d, %d, %s, derivatives);\n", shape.reactants, shape.products,
           shape.reversible ? "true" : "false");
}

/* Prints a call for each plain reaction whose slot lies from first to end - 1,
 * in the file's order. */
static void print_straight_line(const kf_emitter *e, int first, int end,
                                kf_text *out) {
  const kf_tables *m = &e->plan->tables;
  for (int number = 0; number < m->reaction_count; number++) {
    const int row = m->row_of_reaction[number];
    const int slot = m->reactions[row].slot;
    if (row >= m->plain_count || slot < first || slot >= end)
      continue;
    kf_print(out, "  /* %s */\n",
             kf_comment_text(e->arena,
                             e->chemistry->reactions.items[number].equation));
    print_class_call(e->plan, row, 0, out);
  }
}

static void print_reaction_calls(const kf_emitter *e, kf_text *out) {
  const kf_plan *plan = e->plan;
  const int count = plan->tables.plain_count;
  print_signature(out, "kf_react_classes", !count);
  if (count <= MOST_STRAIGHT_LINE_REACTIONS) {
    /* Falloff takes longest to compute, so the processor can add the other
     * reactions in the meantime. */
    const int late = plan->exponents.count + plan->law_starts[KF_LINDEMANN];
    print_straight_line(e, 0, late, out);
    print_straight_line(e, late, plan->exponents.count + plan->dependents.count,
                        out);
  } else {
    for (int i = 0; i < KF_CLASSES; i++)
      if (plan->class_starts[i] < plan->class_starts[i + 1])
        print_class_call(plan, plan->class_starts[i], plan->class_starts[i + 1],
                         out);
  }
  kf_put(out, "}\n");
}

void kf_print_dispatch(const kf_emitter *emitter, kf_text *out) {
  kf_put(out, "#include \"kernels/rates/mass_action.h\"\n#include "
              "\"kernels/rates/rate.h\"\n");
  for (int law = 0; law < KF_DEPENDENT_LAWS; law++)
    if (uses_law(emitter->plan, law))
      kf_print(out, "#include \"%s.h\"\n",
               law == KF_LINDEMANN ? "falloff" : law_names[law]);
  kf_put(out,
         "/* This mechanism's calls. */\n\n"
         "KF_INLINE const kf_tables *kf_tables_of(const void *tables) {\n"
         "#if KF_HAS(DEVICE)\n"
         "  return (const kf_tables *)tables;\n"
         "#else\n"
         "  (void)tables; /* these are constants that the compiler can see */\n"
         "  return &kf_mechanism_tables;\n"
         "#endif\n"
         "}\n");
  print_rate_calls(emitter->plan, out);
  print_reaction_calls(emitter, out);
}
