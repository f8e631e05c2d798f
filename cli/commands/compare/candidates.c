#include "cli/commands/compare/candidates.h"

#include "support/formats/method_names.h"
#include "support/number.h"
#include "support/yaml_text.h"

#include <math.h>
#include <string.h>

static const char *const external_solvers[] = {
    "cvodes-sparse",   "cvodes-dense",  "cvodes-klu",       "cvodes-gmres",
    "arkode",          "petsc-rosw",    "petsc-rosw-dense", "petsc-bdf",
    "petsc-bdf-dense", "petsc-arkimex", "petsc-cn",         "petsc-theta",
    "petsc-beuler",    "petsc-rk"};

static const char joined_solvers[] = "cvodes-joined,arkode-joined,petsc-joined";

/* Every solver takes these keys, so the `solver` block sets them for all. */
static const char *const shared_keys[] = {"rtol", "atol", "max-steps",
                                          "threads"};

static kf_node *block_of(const kf_candidate *c) {
  return kf_get(c->root, "solver");
}

static bool start_candidate(kf_arena *arena, const char *name, kf_place place,
                            kf_candidate *c, kf_error *error) {
  *c = (kf_candidate){name, kf_new_node(arena, KF_MAP, "", place), .rtol = 1e-6,
                      .atol_per_rtol = 1e-6};
  return kf_override(arena, c->root, "solver",
                     kf_new_node(arena, KF_MAP, "", place), error);
}

/* Keys are put in lower case, so that one can replace another. */
static bool set_value(kf_arena *arena, const kf_candidate *c, const char *key,
                      const char *value, kf_place place, kf_error *error) {
  char *lower = kf_copy_text(arena, key);
  for (char *letter = lower; *letter; letter++)
    *letter = kf_lower(*letter);
  return kf_override(arena, block_of(c), lower,
                     kf_new_node(arena, KF_SCALAR, value, place), error);
}

static bool cut_ending(char *name, const char *ending) {
  char *last = strrchr(name, '-');
  const bool found = last && kf_same_ignoring_case(last, ending);
  if (found)
    *last = '\0';
  return found;
}

bool kf_candidate_from_name(kf_arena *arena, const char *name, kf_place place,
                            kf_candidate *c, kf_error *error) {
  char *type = kf_copy_text(arena, name);
  const bool on_gpu = cut_ending(type, "-gpu");
  const bool joined = cut_ending(type, "-joined");
  char *last = strrchr(type, '-');
  const char *linear =
      last && kf_find_name(kf_linear_solver_names(true), last + 1) >= 0
          ? last + 1
          : NULL;
  if (linear)
    *last = '\0';
  const char *ts_type =
      kf_starts_with(type, "petsc-") ? type + strlen("petsc-") : NULL;
  return start_candidate(arena, name, place, c, error) &&
         set_value(arena, c, "type", ts_type ? "petsc" : type, place, error) &&
         (!linear ||
          set_value(arena, c, "linear-solver", linear, place, error)) &&
         (!joined || set_value(arena, c, "join-cells", "true", place, error)) &&
         (!on_gpu || set_value(arena, c, "device", "gpu", place, error)) &&
         (!ts_type ||
          set_value(arena, c, "petsc-options",
                    kf_formatted(arena, "-ts_type %s", ts_type), place, error));
}

static bool is_shared(const kf_node *key) {
  return kf_find_name(KF_NAMES(shared_keys), key->text) >= 0;
}

static bool has_only_shared_keys(const kf_node *block) {
  for (int i = 0; block && i < block->children.count; i++) {
    const kf_node *key = block->children.items[i].key;
    if (!is_shared(key) && !kf_same_ignoring_case(key->text, "type"))
      return false;
  }
  return true;
}

/* A block without a `name` is named after its settings. */
static bool candidate_from_block(kf_arena *arena, const kf_node *block,
                                 kf_candidate *c, kf_error *error) {
  kf_text name = {.arena = arena};
  if (!kf_expect(block, KF_MAP, "a solver", error) ||
      !start_candidate(arena, NULL, block->place, c, error))
    return false;
  for (int i = 0; i < block->children.count; i++) {
    const kf_child entry = block->children.items[i];
    const char *key = entry.key->text;
    if (!kf_expect(entry.value, KF_SCALAR, key, error))
      return false;
    if (kf_same(key, "name"))
      c->name = entry.value->text;
    else if (!set_value(arena, c, key, entry.value->text, entry.key->place,
                        error))
      return false;
    const bool needs_no_key = kf_same(key, "type") ||
                              kf_same(key, "linear-solver") ||
                              kf_same(key, "petsc-options");
    kf_print(&name, "%s%s%s%s", name.length ? " " : "", needs_no_key ? "" : key,
             needs_no_key ? "" : "=", entry.value->text);
  }
  c->name = c->name ? c->name : name.length ? kf_string(&name) : "auto";
  return true;
}

static bool candidate_from_file(kf_arena *arena, const char *path,
                                kf_candidate *c, kf_error *error) {
  kf_node *root = NULL;
  const kf_node *block = NULL;
  if (!kf_read_settings(arena, path, NULL, &root, error) ||
      !kf_check_solver_config(root, error) ||
      !kf_require(root, "solver", &block, error) ||
      !candidate_from_block(arena, block, c, error))
    return false;
  c->name = path;
  return true;
}

static bool read_names(kf_arena *arena, const char *names, kf_candidates *all,
                       kf_error *error) {
  const kf_place place = {"--solvers", 0};
  for (char *rest = kf_copy_text(arena, names), *word = NULL;
       (word = strsep(&rest, ","));) {
    const char *name = kf_trim(word);
    kf_candidate c;
    if (!(strpbrk(name, "./")
              ? candidate_from_file(arena, name, &c, error)
              : kf_candidate_from_name(arena, name, place, &c, error)))
      return false;
    KF_APPEND(arena, *all, c);
  }
  return true;
}

static bool read_list(kf_arena *arena, const kf_node *list, kf_candidates *all,
                      kf_error *error) {
  if (!kf_expect(list, KF_SEQUENCE, "solvers", error))
    return false;
  for (int i = 0; i < list->children.count; i++) {
    const kf_node *item = list->children.items[i].value;
    kf_candidate c;
    if (!(item->kind == KF_SCALAR
              ? kf_candidate_from_name(arena, item->text, item->place, &c,
                                       error)
              : candidate_from_block(arena, item, &c, error)))
      return false;
    KF_APPEND(arena, *all, c);
  }
  return all->count > 0 ||
         kf_refuse(error, list->place, "solvers is an empty list");
}

/* On one reactor, auto is just radau7. The native methods of highest order,
 * which are named last, run first, since a fast leader shortens the wait for
 * hopeless solvers. */
static const char *every_name(kf_arena *arena, bool for_cells) {
  const kf_names native = kf_method_names(false);
  kf_text names = {.arena = arena};
  kf_put(&names, for_cells ? "auto," : "");
  for (int i = 0; i < native.count + KF_COUNT(external_solvers); i++)
    kf_print(&names, "%s%s", i ? "," : "",
             i < native.count ? native.items[native.count - 1 - i]
                              : external_solvers[i - native.count]);
  if (for_cells)
    kf_print(&names, ",%s", joined_solvers);
  return kf_string(&names);
}

static bool finish_candidate(kf_arena *arena, const kf_node *common,
                             kf_candidate *c, kf_error *error) {
  kf_config *checked = NULL;
  double atol = 0;
  for (int i = 0; common && i < common->children.count; i++) {
    const kf_child entry = common->children.items[i];
    const int key = kf_find_name(KF_NAMES(shared_keys), entry.key->text);
    if (key >= 0 && !kf_get(block_of(c), shared_keys[key]) &&
        !set_value(arena, c, shared_keys[key], entry.value->text,
                   entry.key->place, error))
      return false;
  }
  if (!kf_make_config(arena, c->root, &checked, error) ||
      !kf_optional_number(block_of(c), "rtol", &c->rtol, error) ||
      !kf_optional_number(block_of(c), "atol", &atol, error))
    return false;
  c->atol_per_rtol = atol > 0 ? atol / c->rtol : c->atol_per_rtol;
  const kf_node *petsc = kf_get(block_of(c), "petsc-options");
  c->ignores_rtol = kf_get(block_of(c), "step") ||
                    (petsc && (strstr(petsc->text, "-ts_rtol") ||
                               strstr(petsc->text, "-ts_adapt_type none")));
  return true;
}

bool kf_choose_candidates(kf_arena *arena, const kf_arguments *arguments,
                          const kf_workload *w, kf_candidates *all,
                          kf_error *error) {
  const char *names = arguments->options[KF_OPTION_SOLVERS];
  const kf_node *list = names ? NULL : kf_get(w->root, "solvers");
  const kf_node *common = kf_get(w->root, "solver");
  kf_config *checked = NULL;
  *all = (kf_candidates){.count = 0};
  if (!kf_make_config(arena, w->root, &checked, error) ||
      !(list ? read_list(arena, list, all, error)
             : read_names(arena, names ? names : every_name(arena, w->cells),
                          all, error)))
    return false;
  if (arguments->options[KF_OPTION_PETSC] ||
      (!has_only_shared_keys(common) &&
       ((!names && !list) || kf_asks_for_gpu(w->root)))) {
    kf_candidate own;
    if (!candidate_from_block(arena, common, &own, error))
      return false;
    KF_APPEND(arena, *all, own);
  }
  for (int i = 0; i < all->count; i++)
    if (!finish_candidate(arena, common, &all->items[i], error))
      return false;
  return true;
}

double kf_atol_at(const kf_candidate *c, double rtol) {
  return fmin(rtol * c->atol_per_rtol, 0.1);
}

bool kf_set_tolerance(kf_arena *arena, const kf_candidate *c, double rtol,
                      kf_error *error) {
  const double atol = kf_atol_at(c, rtol);
  return set_value(arena, c, "rtol", kf_formatted(arena, "%g", rtol),
                   c->root->place, error) &&
         set_value(arena, c, "atol", kf_formatted(arena, "%g", atol),
                   c->root->place, error);
}

const char *kf_config_text(kf_arena *arena, const kf_candidate *c) {
  const kf_node *block = block_of(c);
  kf_text text = {.arena = arena};
  kf_put(&text, "solver:\n");
  for (int i = 0; i < block->children.count; i++) {
    const char *value = block->children.items[i].value->text;
    double number = 0;
    kf_print(&text, "  %s: ", block->children.items[i].key->text);
    (kf_parse_number(value, &number) ? kf_put : kf_put_yaml_text)(&text, value);
    kf_put_char(&text, '\n');
  }
  return kf_string(&text);
}
