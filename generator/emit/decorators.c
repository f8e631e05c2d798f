#include "generator/emit/decorators.h"

#include "support/text.h"

#include <string.h>

enum {
  SCALAR,
  PARAMETER,
  CONSTANT,
  DEVICE,
  CONST_OPTION,
  NAMESPACE,
  STRUCT,
  CONTAINER,
  INCLUDES,
  KEYS
};

static const char *const keys[KEYS] = {
    "scalar_function", "scalar_parameter", "constant_type",
    "device_option",   "const_option",     "namespace",
    "struct",          "container",        "includes"};

typedef struct block {
  const char *code[INCLUDES]; /* empty where not given */
  kf_place places[INCLUDES];
} block;

bool kf_is_built_in(const char *type) {
  return kf_same(type, "double") || kf_same(type, "float");
}

static bool opens_with_word(const char *text, const char *word) {
  while (*word && kf_lower(*text) == *word)
    text++, word++;
  return !*word;
}

bool kf_says_inline(const char *annotation) {
  int depth = 0;
  for (const char *c = annotation; *c; c++) {
    depth += (*c == '(') - (*c == ')');
    if (opens_with_word(c, "noinline") || opens_with_word(c, "no_inline"))
      c += strlen("no_i");
    else if (depth == 0 && opens_with_word(c, "inline"))
      return true;
  }
  return false;
}

/* The first character that is neither a word's nor among the marks, or 0. */
static char stray_character(const char *text, const char *marks) {
  while (*text && (kf_is_word_character(*text) || strchr(marks, *text)))
    text++;
  return *text;
}

/* A decorator is code, but only a type or an annotation: it cannot hold a
 * statement, a comment, a string or a directive. */
static bool read_code(kf_arena *arena, const kf_node *node, int key, block *b,
                      kf_error *error) {
  b->code[key] = "";
  if (!node || kf_is_blank(node))
    return true;
  if (!kf_expect(node, KF_SCALAR, keys[key], error))
    return false;
  b->code[key] = kf_trim(kf_copy_text(arena, node->text));
  b->places[key] = node->place;
  return !stray_character(b->code[key], " :<>,*&()[]+-") ||
         kf_refuse(error, node->place,
                   "%s may hold only names, blanks and :<>,*&()[]+-",
                   keys[key]);
}

static bool is_namespace(kf_arena *arena, const char *text) {
  for (const char *end = NULL; (end = strstr(text, "::")); text = end + 2)
    if (!kf_is_free_name(kf_copy_span(arena, text, (size_t)(end - text))))
      return false;
  return kf_is_free_name(text);
}

static bool check_words(kf_arena *arena, const block *b, kf_error *error) {
  const char *const *code = b->code;
  if (*code[CONSTANT] && !kf_is_built_in(code[CONSTANT]))
    return kf_refuse(error, b->places[CONSTANT],
                     "constant_type must be float or double");
  if (kf_starts_with(code[DEVICE], "static ") ||
      kf_same(code[DEVICE], "static") || strstr(code[DEVICE], " static"))
    return kf_refuse(
        error, b->places[DEVICE],
        "device_option cannot say static, which is added where it belongs");
  if (strchr(code[PARAMETER], '*'))
    return kf_refuse(error, b->places[PARAMETER],
                     "scalar_parameter must pass by value or by reference");
  if (*code[CONST_OPTION] && !kf_same(code[CONST_OPTION], "const"))
    return kf_refuse(error, b->places[CONST_OPTION],
                     "const_option must be \"const\" or empty");
  if (*code[NAMESPACE] && !is_namespace(arena, code[NAMESPACE]))
    return kf_refuse(error, b->places[NAMESPACE],
                     "namespace must be names joined by ::");
  return !*code[STRUCT] || kf_is_free_name(code[STRUCT]) ||
         kf_refuse(error, b->places[STRUCT], "struct must be one name");
}

static bool only_cpp_has(int key, const char *code) {
  if (!*code || key == CONSTANT)
    return false;
  if (key == PARAMETER && kf_starts_with(code, "const "))
    code += strlen("const ");
  if (key == PARAMETER &&
      (kf_same(code, "double const") || kf_same(code, "float const")))
    return false;
  return key == SCALAR || key == PARAMETER ? !kf_is_built_in(code) : true;
}

/* C can take an annotation, but one alone suggests a device, and so C++. */
static bool settle_language(const block *b, bool named, kf_style *style,
                            kf_error *error) {
  for (int key = 0; key < INCLUDES && style->language == KF_IN_C; key++) {
    if (!only_cpp_has(key, b->code[key]) ||
        (named && key == DEVICE && !kf_says_inline(b->code[key])))
      continue;
    if (named)
      return kf_refuse(error, b->places[key],
                       "%s \"%s\" needs the language c++ or cuda", keys[key],
                       b->code[key]);
    style->language = KF_IN_CPP;
  }
  return true;
}

static bool add_include(kf_arena *arena, const kf_node *node, kf_style *style,
                        kf_error *error) {
  const char *name = NULL;
  if (!kf_as_name(node, "an include", &name, error))
    return false;
  const size_t length = strlen(name);
  const bool angled = *name == '<' && name[length - 1] == '>';
  const bool quoted = length > 1 && *name == '"' && name[length - 1] == '"';
  const char *path =
      angled || quoted ? kf_copy_span(arena, name + 1, length - 2) : name;
  if (!*path || stray_character(path, " ./+-"))
    return kf_refuse(
        error, node->place,
        "an include must be a header's name, such as dual.hpp or <array>");
  KF_APPEND(arena, style->includes,
            kf_formatted(arena, angled ? "<%s>" : "\"%s\"", path));
  return true;
}

static bool read_includes(kf_arena *arena, const kf_node *list, kf_style *style,
                          kf_error *error) {
  static const char *const known[][2] = {{"std::array", "<array>"},
                                         {"std::vector", "<vector>"},
                                         {"KOKKOS_", "<Kokkos_Core.hpp>"},
                                         {"Kokkos::", "<Kokkos_Core.hpp>"}};
  for (int i = 0; i < KF_COUNT(known); i++)
    if (strstr(style->container, known[i][0]) ||
        strstr(style->device, known[i][0]) ||
        strstr(style->scalar, known[i][0]))
      KF_APPEND(arena, style->includes, known[i][1]);
  if (!list || kf_is_blank(list))
    return true;
  if (list->kind != KF_SEQUENCE)
    return add_include(arena, list, style, error);
  for (int i = 0; i < list->children.count; i++)
    if (!add_include(arena, list->children.items[i].value, style, error))
      return false;
  return true;
}

static const char *or_else(const char *given, const char *usual) {
  return *given ? given : usual;
}

static void fill_style(const block *b, const char *name, kf_style *style) {
  style->scalar = or_else(b->code[SCALAR], "double");
  style->parameter = or_else(b->code[PARAMETER], style->scalar);
  style->constant = or_else(
      b->code[CONSTANT], kf_same(style->scalar, "float") ? "float" : "double");
  style->device =
      or_else(b->code[DEVICE],
              style->language == KF_IN_CUDA ? "__host__ __device__" : "");
  style->const_option = b->code[CONST_OPTION];
  style->structure = or_else(b->code[STRUCT], *style->const_option ? name : "");
  style->name_space =
      or_else(b->code[NAMESPACE], *style->structure ? "" : name);
  style->container = b->code[CONTAINER];
}

bool kf_read_decorators(kf_arena *arena, kf_node *root, const char *name,
                        kf_style *style, kf_error *error) {
  kf_node *map = kf_get(root, "decorators");
  block b = {{NULL}, {{NULL, 0}}};
  if (map && !kf_is_blank(map) &&
      !kf_check_keys(map, "decorators", KF_NAMES(keys), error))
    return false;
  for (int key = 0; key < INCLUDES; key++)
    if (!read_code(arena, kf_get(map, keys[key]), key, &b, error))
      return false;
  if (!check_words(arena, &b, error) ||
      !settle_language(&b, kf_get(root, "language") != NULL, style, error))
    return false;
  fill_style(&b, name, style);
  if (kf_is_built_in(style->scalar) && !kf_same(style->scalar, style->constant))
    return kf_refuse(
        error, b.places[CONSTANT],
        "the constants of %s are %s; constant_type is for a scalar of your own",
        style->scalar, style->scalar);
  if (!strstr(style->parameter, style->scalar))
    return kf_refuse(
        error, b.places[PARAMETER],
        "scalar_parameter \"%s\" must pass the scalar_function, which is %s",
        style->parameter, style->scalar);
  return read_includes(arena, kf_get(map, keys[INCLUDES]), style, error);
}
