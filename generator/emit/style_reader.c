#include "generator/emit/style_reader.h"

#include "generator/emit/decorators.h"
#include "support/formats/method_names.h"
#include "support/formats/refit_settings.h"
#include "support/formats/settings.h"
#include "support/text.h"

#include <math.h>

enum { WARP = 32 };

static bool add_to_set(const kf_node *item, kf_names names, const char *what,
                       unsigned *set, kf_error *error) {
  int index = 0;
  if (kf_same_ignoring_case(item->text, "all"))
    *set = (1U << names.count) - 1;
  else if (!kf_same_ignoring_case(item->text, "none")) {
    if (!kf_expect(item, KF_SCALAR, what, error) ||
        !kf_choose(names, item->text, what, item->place, &index, error))
      return false;
    *set |= 1U << index;
  }
  return true;
}

/* One name or a list of them, where `all` and `none` count as names. A NULL
 * node leaves the set alone. */
static bool read_set(const kf_node *node, kf_names names, const char *what,
                     unsigned *set, kf_error *error) {
  if (!node)
    return true;
  *set = 0;
  if (node->kind != KF_SEQUENCE)
    return add_to_set(node, names, what, set, error);
  for (int i = 0; i < node->children.count; i++)
    if (!add_to_set(node->children.items[i].value, names, what, set, error))
      return false;
  return true;
}

/* The names of the methods, and then auto. */
static bool read_methods(const kf_node *node, kf_style *style,
                         kf_error *error) {
  enum { AUTO = KF_NO_METHOD };
  const char *names[AUTO + 1] = {[AUTO] = "auto"};
  for (int i = 0; i < AUTO; i++)
    names[i] = kf_method_names(false).items[i];
  unsigned set = 1U << AUTO;
  if (!read_set(node, KF_NAMES(names), "integrator", &set, error))
    return false;
  style->has_auto = set >> AUTO & 1;
  style->methods = set & ~(1U << AUTO);
  if (style->has_auto)
    style->methods |=
        1U << KF_EXPRB4 | 1U << KF_RODAS4 | 1U << KF_RODAS5P | 1U << KF_RADAU7;
  return true;
}

static bool read_integrators(const kf_node *root, kf_style *style,
                             kf_error *error) {
  const kf_node *solvers = kf_get(root, "linear-solvers");
  style->linear_solvers = 1U << KF_SPARSE;
  if (!read_methods(kf_get(root, "integrators"), style, error) ||
      !read_set(solvers, kf_linear_solver_names(false), "linear solver",
                &style->linear_solvers, error))
    return false;
  if (!style->linear_solvers && style->methods & ~(1U << KF_RK4))
    return kf_refuse(error, solvers->place,
                     "implicit integrators need a linear solver");
  /* Explicit methods never call it, but their settings still name one. */
  if (!style->linear_solvers)
    style->linear_solvers = 1U << KF_SPARSE;
  return true;
}

static bool read_language(const kf_node *node, kf_style *style,
                          kf_error *error) {
  static const char *const names[] = {
      [KF_IN_C] = "c", [KF_IN_CPP] = "c++", [KF_IN_CUDA] = "cuda"};
  int index = KF_IN_C;
  if (node && !(kf_expect(node, KF_SCALAR, "language", error) &&
                kf_choose(KF_NAMES(names), node->text, "language", node->place,
                          &index, error)))
    return false;
  style->language = (kf_language)index;
  return true;
}

static bool read_interleave(const kf_node *root, kf_style *style,
                            kf_error *error) {
  const kf_node *node = kf_get(root, "interleave");
  const bool built_in = kf_is_built_in(style->scalar);
  double cells = style->language == KF_IN_CUDA && built_in ? WARP : 1;
  if (!kf_optional_number(root, "interleave", &cells, error))
    return false;
  if (cells < 1 || cells > 128 || cells != floor(cells))
    return kf_refuse(
        error, node->place,
        "interleave must be a whole number from 1 to 128, but is %g", cells);
  style->interleave = (int)cells;
  return cells == 1 || (built_in && style->language != KF_IN_C) ||
         kf_refuse(error, node->place,
                   "interleave needs c++ or cuda, in float or double");
}

static bool read_transport(const kf_node *node, kf_style *style,
                           kf_error *error) {
  style->transport = true;
  style->multicomponent = node && kf_same(node->text, "multicomponent");
  return !node || style->multicomponent ||
         kf_parse_switch(node->text, "transport", node->place,
                         &style->transport, error) ||
         kf_refuse(
             error, node->place,
             "transport must be on, off or multicomponent, but is \"%.60s\"",
             node->text);
}

bool kf_read_style(kf_arena *arena, const kf_generate_options *options,
                   const char *name, kf_style *style, kf_error *error) {
  static const char *const keys[] = {
      "language",       "thermo-order", "thermo-range", "integrators",
      "linear-solvers", "interleave",   "transport",    "decorators"};
  kf_node *root = NULL;
  return kf_read_settings(arena, options->config, options->settings, &root,
                          error) &&
         kf_check_keys(root, "a generator config", KF_NAMES(keys), error) &&
         read_language(kf_get(root, "language"), style, error) &&
         kf_read_refit(kf_get(root, "thermo-order"),
                       kf_get(root, "thermo-range"), &style->thermo, error) &&
         kf_settle_refit(&style->thermo, root->place, error) &&
         read_integrators(root, style, error) &&
         read_transport(kf_get(root, "transport"), style, error) &&
         kf_read_decorators(arena, root, name, style, error) &&
         read_interleave(root, style, error);
}
