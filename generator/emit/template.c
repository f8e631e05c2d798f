/* Expands a template into one self-contained file.
 *
 * A quoted #include is replaced by that embedded file, once. `#if KF_HAS(PART)`
 * keeps or drops its lines. In templates, @VARIABLES@ are replaced by their
 * values, and a line that is one of the markers below by what it stands for. */
#include "generator/emit/parts.h"

#include "generator/emit/renaming.h"

#include <string.h>

typedef struct expander {
  const kf_emitter *emitter;
  kf_arena *arena;
  kf_text *out;
  kf_text_list included, macros;

  /* For a file that is compiled in two passes: see runtime.h.in. */
  enum { FIRST_PASS, VECTOR_PASS, BOTH_PASSES } section;
  size_t section_start;
  kf_dictionary seen_names;
  kf_text_list names_of_both; /* first seen in a section of both passes */
  size_t place_of_names;      /* in the output; 0 for none */
} expander;

static const char *embedded(const char *name) {
  for (const kf_embedded_file *file = kf_embedded_files; file->name; file++)
    if (kf_same(file->name, name))
      return (const char *)file->text;
  return "#error \"a kernel is missing from the generator\"\n";
}

/* Adds a text to a list. Returns false if it was there already. */
static bool add_once(kf_arena *arena, kf_text_list *list, const char *text) {
  if (kf_find_exact((kf_names){list->items, list->count}, text) >= 0)
    return false;
  KF_APPEND(arena, *list, text);
  return true;
}

static void print_tables(expander *x) { kf_print_tables(x->emitter, x->out); }

/* The part in single precision is a second copy of the kernels and tables, with
 * the prefix kff_. Only the headers of its interface are shared. */
static void put_in_float(expander *x, void (*print)(expander *)) {
  static const char *const shared[] = {"settings.h", "call.h",
                                       "float_interface.h"};
  kf_text text = {.arena = x->arena};
  kf_dictionary kept = {.arena = x->arena};
  expander part = {x->emitter->in_float, x->arena, &text,
                   .seen_names.arena = x->arena};
  for (int i = 0; i < KF_COUNT(shared); i++) {
    add_once(x->arena, &part.included, shared[i]);
    kf_new_kernel_names(x->arena, embedded(shared[i]), &kept);
  }
  kf_new_kernel_names(x->arena,
                      "KF_FORCE_SCALAR KF_FORCE_PORTABLE KF_FORCE_AVX2", &kept);
  print(&part);
  kf_put_renamed(x->out, kf_string(&text), "kff", "KFF", &kept);
}

static void expand(expander *x, const char *text, bool has_variables);

static void expand_float_kernels(expander *x) {
  expand(x, embedded("float_lanes.in"), true);
}

static void print_float_kernels(expander *x) {
  put_in_float(x, expand_float_kernels);
}
static void print_float_tables(expander *x) { put_in_float(x, print_tables); }

static void print_includes(expander *x) {
  const kf_text_list *headers = &x->emitter->style->includes;
  for (int i = 0; i < headers->count; i++)
    if (add_once(x->arena, &x->included, headers->items[i]))
      kf_print(x->out, "#include %s\n", headers->items[i]);
}

/* A C header shows settings.h under the mechanism's own prefix. */
static void print_settings(expander *x) {
  const char *body = strstr(embedded("settings.h"), "\n\n");
  kf_put_renamed(x->out, body, x->emitter->name,
                 kf_value_of(x->emitter, "NAME"), NULL);
}

/* Joins the kernels' names for the settings to the public ones. */
static void print_aliases(expander *x) {
  const char *name = x->emitter->name;
  kf_dictionary seen = {.arena = x->arena};
  const kf_text_list names =
      kf_new_kernel_names(x->arena, embedded("settings.h"), &seen);
  add_once(x->arena, &x->included, "settings.h");
  for (int i = 0; i < names.count; i++) {
    const char *own = names.items[i];
    const char *bare = own + strlen("kf_");
    const bool is_type = *own == 'k';
    if (x->emitter->style->language == KF_IN_C)
      kf_print(x->out, "#define %s %s_%s\n", own,
               is_type ? name : kf_value_of(x->emitter, "NAME"), bare);
    else
      kf_print(x->out, "%s %s = %s_kernels::%s;\n",
               is_type ? "using" : "static constexpr int", bare, name, own);
  }
}

/* A header leaves no macro behind, so that two of them can be included. */
static void print_undefines(expander *x) {
  for (int i = 0; i < x->macros.count; i++)
    kf_print(x->out, "#undef %s\n", x->macros.items[i]);
}

static void print_species_enum(expander *x) {
  kf_print_species_enum(x->emitter, x->out);
}

static void end_section(expander *x) {
  const kf_text_list names = kf_new_kernel_names(
      x->arena, kf_copy_text(x->arena, kf_string(x->out) + x->section_start),
      &x->seen_names);
  for (int i = 0; x->section == BOTH_PASSES && i < names.count; i++)
    KF_APPEND(x->arena, x->names_of_both, names.items[i]);
  x->section_start = x->out->length;
}

static void begin_first_pass(expander *x) {
  end_section(x);
  x->section = FIRST_PASS;
}

static void begin_vector_pass(expander *x) {
  end_section(x);
  x->section = VECTOR_PASS;
}

static void begin_both_passes(expander *x) {
  end_section(x);
  x->section = BOTH_PASSES;
}

static void keep_place_for_names(expander *x) {
  x->place_of_names = x->out->length;
}

/* A macro needs no second name, since it can be defined again. */
static void insert_names_of_both_passes(expander *x) {
  const kf_names macros = {x->macros.items, x->macros.count};
  const char *rest =
      kf_copy_text(x->arena, kf_string(x->out) + x->place_of_names);
  x->out->length = x->place_of_names;
  for (int i = 0; i < x->names_of_both.count; i++) {
    const char *name = x->names_of_both.items[i];
    if (kf_find_exact(macros, name) < 0)
      kf_print(x->out, "#define %s KF_PER_PASS(%s)\n", name, name);
  }
  kf_put(x->out, rest);
}

/* Returns false if the line is none of the markers. */
static bool obey_marker(expander *x, const char *line) {
  static const struct {
    const char *line;
    void (*obey)(expander *);
  } markers[] = {{"@TABLES@", print_tables},
                 {"@FLOAT TABLES@", print_float_tables},
                 {"@FLOAT KERNELS@", print_float_kernels},
                 {"@INCLUDES@", print_includes},
                 {"@SETTINGS@", print_settings},
                 {"@ALIASES@", print_aliases},
                 {"@UNDEFINES@", print_undefines},
                 {"@SPECIES ENUM@", print_species_enum},
                 {"@FIRST PASS@", begin_first_pass},
                 {"@VECTOR PASS@", begin_vector_pass},
                 {"@BOTH PASSES@", begin_both_passes},
                 {"@NAMES OF BOTH PASSES@", keep_place_for_names}};
  for (int i = 0; i < KF_COUNT(markers); i++)
    if (kf_same(line, markers[i].line)) {
      markers[i].obey(x);
      return true;
    }
  return false;
}

static void put_with_variables(const expander *x, const char *line) {
  for (const char *at = NULL; (at = strchr(line, '@'));) {
    const size_t length = strcspn(at + 1, "@");
    kf_put_span(x->out, line, (size_t)(at - line));
    kf_put(x->out,
           kf_value_of(x->emitter, kf_copy_span(x->arena, at + 1, length)));
    line = at + length + 2;
  }
  kf_print(x->out, "%s\n", line);
}

/* What a line holds between an opening and the first of some marks, or NULL if
 * it opens otherwise. */
static const char *operand(const expander *x, const char *line,
                           const char *opening, const char *marks) {
  if (!kf_starts_with(line, opening))
    return NULL;
  line += strlen(opening);
  return kf_copy_span(x->arena, line, strcspn(line, marks));
}

/* The conditionals that are open, with the innermost in the lowest bit. */
typedef struct conditionals {
  unsigned ours;    /* it tests KF_HAS */
  unsigned dropped; /* its present branch is left out */
} conditionals;

/* Returns whether the line is to be printed. */
static bool survives(const expander *x, conditionals *open, const char *line) {
  const char *part = operand(x, line, "#if KF_HAS(", ")");
  bool ours = false;
  if (kf_starts_with(line, "#if")) {
    ours = part != NULL;
    open->ours = open->ours << 1 | ours;
    open->dropped =
        open->dropped << 1 | (part && !kf_has_part(x->emitter, part));
  } else if (kf_starts_with(line, "#else")) {
    ours = open->ours & 1;
    open->dropped ^= ours;
  } else if (kf_starts_with(line, "#endif")) {
    ours = open->ours & 1;
    open->ours >>= 1;
    open->dropped >>= 1;
  }
  return !ours && !open->dropped;
}

/* Two of the kernels' files have their own versions in generated code. */
static void include(expander *x, const char *path) {
  const char *name = kf_file_name(path); /* which no two kernels share */
  if (!add_once(x->arena, &x->included, name))
    return;
  name = kf_same(name, "decorators.h") ? "decorators.in" : name;
  kf_text own = {.arena = x->arena};
  const bool is_dispatch = kf_same(name, "dispatch.h");
  if (is_dispatch)
    kf_print_dispatch(x->emitter, &own);
  kf_put(x->out, "\n");
  expand(x, is_dispatch ? kf_string(&own) : embedded(name),
         strstr(name, ".in") != NULL);
  kf_put(x->out, "\n");
}

static void expand_line(expander *x, const char *line, bool has_variables) {
  const char *file = operand(x, line, "#include \"", "\"");
  const char *system_header = operand(x, line, "#include <", ">");
  const char *macro = operand(x, line, "#define ", " (");
  if (macro && kf_starts_with(macro, "KF_"))
    add_once(x->arena, &x->macros, macro);
  if (macro && x->section == VECTOR_PASS)
    kf_print(x->out, "#undef %s\n", macro);
  /* C++ takes its system headers first, outside any namespace. */
  if (system_header && x->emitter->style->language != KF_IN_C &&
      !add_once(x->arena, &x->included, system_header))
    return;
  if (file && *file != '@')
    include(x, file);
  else if (has_variables)
    put_with_variables(x, line);
  else
    kf_print(x->out, "%s\n", line);
}

static void expand(expander *x, const char *text, bool has_variables) {
  conditionals open = {0, 0};
  while (*text) {
    const size_t length = strcspn(text, "\n");
    const char *line = kf_copy_span(x->arena, text, length);
    text += length + (text[length] != '\0');
    if (survives(x, &open, line) && !kf_same(line, "#pragma once") &&
        !obey_marker(x, line))
      expand_line(x, line, has_variables);
  }
}

static void squeeze_blank_lines(kf_text *text) {
  size_t kept = 0;
  int newlines = 0;
  for (size_t i = 0; i < text->length; i++) {
    newlines = text->bytes[i] == '\n' ? newlines + 1 : 0;
    if (newlines <= 2)
      text->bytes[kept++] = text->bytes[i];
  }
  text->length = kept;
}

void kf_print_template(const kf_emitter *emitter, const char *name,
                       kf_text *out) {
  expander x = {emitter, emitter->arena, out,
                .seen_names.arena = emitter->arena};
  expand(&x, embedded(name), true);
  if (x.place_of_names)
    insert_names_of_both_passes(&x);
  squeeze_blank_lines(out);
}
