/* Expands a template into one self-contained file.
 *
 * A quoted #include is replaced by that embedded file, once. @NAME@ and its
 * like are replaced by their values, and the line @TABLES@ by the tables. After
 * the line @VECTOR LANES@ the kernels may be included again, for vector lanes:
 * C has no overloading, so until @END OF LANES@ every kf_ name that came after
 * @ONE LANE@ is spelt kfv_. */
#include "generator/emit/parts.h"

#include <kinforge/status.h>

#include <inttypes.h>
#include <string.h>

typedef struct expander {
  const kf_emitter *emitter;
  kf_text *out;
  kf_text_list included;
  int shared_files; /* how many were included before the lanes */
  kf_dictionary shared_names;
  size_t vector_start;
} expander;

static const char *embedded(const char *name) {
  for (const kf_embedded_file *file = kf_embedded_files; file->name; file++)
    if (kf_same(file->name, name))
      return (const char *)file->text;
  return "#error \"a kernel is missing from the generator\"\n";
}

static const char *capitals(kf_arena *arena, const char *name) {
  char *copy = kf_copy_text(arena, name);
  for (char *c = copy; *c; c++)
    *c = kf_upper(*c);
  return copy;
}

static const char *value_of(const kf_emitter *e, const char *variable) {
  const kf_chemistry *chemistry = e->chemistry;
  if (kf_same(variable, "name"))
    return e->name;
  if (kf_same(variable, "NAME"))
    return capitals(e->arena, e->name);
  if (kf_same(variable, "FILE"))
    return kf_comment_text(e->arena, kf_file_name(chemistry->path));
  if (kf_same(variable, "PHASE"))
    return kf_comment_text(e->arena, chemistry->phase);
  if (kf_same(variable, "SPECIES"))
    return kf_formatted(e->arena, "%d", chemistry->species.count);
  if (kf_same(variable, "REACTIONS"))
    return kf_formatted(e->arena, "%d", chemistry->reactions.count);
  if (kf_same(variable, "FINGERPRINT"))
    return kf_formatted(e->arena, "0x%016" PRIx64 "ULL",
                        kf_fingerprint(chemistry));
  return kf_version();
}

static void put_with_variables(const expander *x, const char *line) {
  for (const char *at = NULL; (at = strchr(line, '@'));) {
    const size_t length = strcspn(at + 1, "@");
    kf_put_span(x->out, line, (size_t)(at - line));
    kf_put(x->out,
           value_of(x->emitter, kf_copy_span(x->out->arena, at + 1, length)));
    line = at + length + 2;
  }
  kf_print(x->out, "%s\n", line);
}

/* The length of the comment or identifier that starts here, or else 1. */
static size_t token_length(const char *text) {
  const char *end = kf_starts_with(text, "/*") ? strstr(text + 2, "*/") : NULL;
  if (end)
    return (size_t)(end + 2 - text);
  size_t length = 0;
  while (kf_is_word_character(text[length]))
    length++;
  return length ? length : 1;
}

static bool is_kernel_name(const char *token) {
  return kf_starts_with(token, "kf_") || kf_starts_with(token, "KF_");
}

static void begin_lanes(expander *x) {
  x->shared_files = x->included.count;
  for (const char *token = kf_string(x->out); *token;
       token += token_length(token))
    if (is_kernel_name(token))
      *kf_enter(&x->shared_names, token, token_length(token)) = 0;
}

static void rename_for_vector_lanes(expander *x) {
  const char *token =
      kf_copy_text(x->out->arena, kf_string(x->out) + x->vector_start);
  x->out->length = x->vector_start;
  while (*token) {
    const size_t length = token_length(token);
    const size_t prefix =
        is_kernel_name(token) && kf_look_up(&x->shared_names, token, length) < 0
            ? 2
            : 0;
    if (prefix)
      kf_put(x->out, *token == 'k' ? "kfv" : "KFV");
    kf_put_span(x->out, token + prefix, length - prefix);
    token += length;
  }
}

static void expand(expander *x, const char *text, bool has_variables);

static void include(expander *x, const char *name) {
  if (kf_find_exact((kf_names){x->included.items, x->included.count}, name) >=
      0)
    return;
  KF_APPEND(x->out->arena, x->included, name);
  kf_text own = {.arena = x->out->arena};
  const bool is_dispatch = kf_same(name, "dispatch.h");
  if (is_dispatch)
    kf_print_dispatch(x->emitter, &own);
  kf_put(x->out, "\n");
  expand(x, is_dispatch ? kf_string(&own) : embedded(name), false);
  kf_put(x->out, "\n");
}

/* Returns false if the line is none of the markers. */
static bool obey_marker(expander *x, const char *line) {
  if (kf_same(line, "@TABLES@")) {
    kf_print_tables(x->emitter, x->out);
  } else if (kf_same(line, "@ONE LANE@")) {
    begin_lanes(x);
  } else if (kf_same(line, "@VECTOR LANES@")) {
    x->included.count = x->shared_files;
    x->vector_start = x->out->length;
  } else if (kf_same(line, "@END OF LANES@")) {
    rename_for_vector_lanes(x);
  } else {
    return false;
  }
  return true;
}

static void expand(expander *x, const char *text, bool has_variables) {
  static const char directive[] = "#include \"";
  while (*text) {
    const size_t length = strcspn(text, "\n");
    char *line = kf_copy_span(x->out->arena, text, length);
    text += length + (text[length] != '\0');
    if (kf_same(line, "#pragma once") || obey_marker(x, line))
      continue;
    if (kf_starts_with(line, directive) && line[strlen(directive)] != '@') {
      line[length - 1] = '\0';
      include(x, line + strlen(directive));
    } else if (has_variables) {
      put_with_variables(x, line);
    } else {
      kf_print(x->out, "%s\n", line);
    }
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
  expander x = {
      .emitter = emitter, .out = out, .shared_names.arena = emitter->arena};
  expand(&x, embedded(name), true);
  squeeze_blank_lines(out);
}
