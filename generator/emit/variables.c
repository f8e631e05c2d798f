/* What the templates' @VARIABLES@ and the kernels' KF_HAS(PARTS) come to. */
#include "generator/emit/parts.h"

#include "generator/chemistry/fingerprint.h"
#include "generator/emit/decorators.h"
#include "kernels/integrators/methods.h"
#include "support/formats/method_names.h"
#include "support/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define TEXT(...) kf_formatted(e->arena, __VA_ARGS__)

/* As the name of a constant. */
static const char *capitals(const kf_emitter *e, const char *name) {
  char *copy = kf_copy_text(e->arena, name);
  for (char *c = copy; *c; c++)
    *c = (char)(*c == '-' ? '_' : kf_upper(*c));
  return copy;
}

static bool is_chosen(const kf_emitter *e, kf_names names, unsigned set,
                      const char *part) {
  for (int i = 0; i < names.count; i++)
    if (kf_same(capitals(e, names.items[i]), part))
      return set >> i & 1;
  return false;
}

static bool has_family(const kf_style *style, int family) {
  for (int code = 0; code < KF_NO_METHOD; code++)
    if (style->methods >> code & 1 && kf_method_of(code).family == family)
      return true;
  return false;
}

static bool has_activated_rate(const kf_plan *plan) {
  for (int i = 0; i < plan->falloffs.count; i++)
    if (plan->falloffs.items[i].activated)
      return true;
  return false;
}

bool kf_has_part(const kf_emitter *e, const char *part) {
  const kf_style *style = e->style;
  const bool in_c = style->language == KF_IN_C;
  const struct {
    const char *name;
    bool present;
  } parts[] = {
      {"OWN_FILE", in_c},
      {"CUDA", style->language == KF_IN_CUDA},
      {"DOUBLE", !e->plan->folds},
      {"VECTORS", in_c && (!e->plan->folds || e->is_float_part)},
      {"FLOAT_LANES", e->in_float != NULL},
      {"FLOAT_STAGE", e->is_float_part},
      {"FEW_SPECIES", in_c && e->chemistry->species.count <= 16},
      {"REFIT", e->chemistry->refit.order > 0},
      {"NASA9", e->plan->ranges.count > 0},
      {"ACTIVATED", has_activated_rate(e->plan)},
      {"LINEAR_BURKE", e->plan->partners.count > 0},
      {"ORDER_BELOW_ONE", e->plan->tables.mixture.has_order_below_one},
      {"TRANSPORT", !e->plan->transport_fault},
      {"MULTICOMPONENT", style->multicomponent && !e->plan->transport_fault},
      {"DEVICE", !in_c && *style->device},
      {"STD_ON_DEVICE", *style->device && strstr(style->container, "std::")},
      {"INTERLEAVE", style->interleave > 1},
      {"NAMESPACE", *style->name_space != '\0'},
      {"STRUCT", *style->structure != '\0'},
      {"CONTAINER", *style->container != '\0'},
      {"AUTO", style->has_auto},
      {"OWN_METHODS", true},
      {"SWEEPS", false}, /* these five are for the library alone */
      {"SHARED_CELL", false},
      {"INTERRUPTS", false},
      {"STAGE_LANES", false},
      {"TIME", false},
      {"INTEGRATORS", style->methods != 0},
      {"EXPLICIT", has_family(style, KF_EXPLICIT)},
      {"SDIRK", has_family(style, KF_SDIRK)},
      {"ROSENBROCK", has_family(style, KF_ROSENBROCK)},
      {"MATRICES", style->linear_solvers != 1U << KF_SPARSE}};
  for (int i = 0; i < KF_COUNT(parts); i++)
    if (kf_same(parts[i].name, part))
      return parts[i].present;
  return is_chosen(e, kf_method_names(false), style->methods, part) ||
         is_chosen(e, kf_linear_solver_names(false), style->linear_solvers,
                   part);
}

static const char *listed(const kf_emitter *e, kf_names names, unsigned set) {
  kf_text list = {.arena = e->arena};
  for (int i = 0; i < names.count; i++)
    if (set >> i & 1)
      kf_print(&list, "%s%s", list.length ? ", " : "", names.items[i]);
  return kf_string(&list);
}

/* The usual member of a set if it is there, and else the first. */
static const char *default_of(const kf_emitter *e, kf_names names, unsigned set,
                              int usual) {
  for (int code = 0; !(set >> usual & 1) && code < names.count; code++)
    if (set >> code & 1)
      return capitals(e, names.items[code]);
  return capitals(e, names.items[usual]);
}

static const char *specifiers(const kf_emitter *e, const char *storage,
                              bool is_inline) {
  const char *device = e->style->device;
  is_inline = is_inline && !kf_says_inline(device);
  return kf_trim(
      kf_copy_text(e->arena, TEXT("%s%s%s%s", device, *device ? " " : "",
                                  storage, is_inline ? "inline" : "")));
}

const char *kf_value_of(const kf_emitter *e, const char *variable) {
  const kf_chemistry *chemistry = e->chemistry;
  const kf_refit refit = chemistry->refit;
  const kf_style *style = e->style;
  const bool in_c = style->language == KF_IN_C;
  const char *fault = e->plan->transport_fault;
  const bool is_static = *style->structure && !*style->const_option;
#define VARIABLE(name, value)                                                  \
  if (kf_same(variable, name))                                                 \
  return value
  VARIABLE("name", e->name);
  VARIABLE("NAME", capitals(e, e->name));
  VARIABLE("FILE", kf_comment_text(e->arena, kf_file_name(chemistry->path)));
  VARIABLE("PHASE", kf_comment_text(e->arena, chemistry->phase));
  VARIABLE("SPECIES", TEXT("%d", chemistry->species.count));
  VARIABLE("REACTIONS", TEXT("%d", chemistry->reactions.count));
  VARIABLE("FINGERPRINT",
           TEXT("0x%016" PRIx64 "ULL", kf_fingerprint(chemistry)));
  VARIABLE("TRANSPORT FINGERPRINT",
           TEXT("0x%016" PRIx64 "ULL", kf_transport_fingerprint(chemistry)));
  VARIABLE("TRANSPORT FAULT",
           fault ? kf_string_literal(e->arena, fault) : "NULL");
  VARIABLE("NO TRANSPORT", kf_comment_text(e->arena, fault));
  VARIABLE("ROUND OFF",
           TEXT("%s, %s", kf_exact(e->round_off.rate_error).text,
                e->round_off.fails_in_burnt_gas ? "true" : "false"));
  VARIABLE("ORDER", TEXT("%d", refit.order));
  VARIABLE("T LOW", TEXT("%s", kf_exact(refit.T_low).text));
  VARIABLE("T HIGH", TEXT("%s", kf_exact(refit.T_high).text));
  VARIABLE("METHODS", TEXT("%s%s", style->has_auto ? "auto, " : "",
                           listed(e, kf_method_names(false), style->methods)));
  VARIABLE("LINEAR SOLVERS",
           listed(e, kf_linear_solver_names(false), style->linear_solvers));
  VARIABLE("METHOD", style->has_auto ? "AUTO"
                                     : default_of(e, kf_method_names(false),
                                                  style->methods, KF_RODAS4));
  VARIABLE("FALLBACK",
           style->methods >> KF_RODAS4 & 1 ? "RODAS4" : "NO_METHOD");
  VARIABLE("LINEAR SOLVER", default_of(e, kf_linear_solver_names(false),
                                       style->linear_solvers, KF_SPARSE));
  VARIABLE("INTERLEAVE", TEXT("%d", style->interleave));
  VARIABLE("scalar", style->scalar);
  VARIABLE("parameter", style->parameter);
  VARIABLE("constant", style->constant);
  VARIABLE("&", strchr(style->parameter, '&') ? " &" : "");
  VARIABLE("f", in_c && e->plan->folds ? "##f" : "");
  VARIABLE("kernel", specifiers(e, in_c ? "static " : "", !in_c));
  VARIABLE("inline kernel", specifiers(e, in_c ? "static " : "", true));
  VARIABLE("public",
           in_c ? TEXT("%s%s", style->device, *style->device ? " " : "")
                : specifiers(e, is_static ? "static " : "", true));
  VARIABLE("host", *style->structure ? "static" : "inline");
  VARIABLE("const", *style->const_option ? " const" : "");
  VARIABLE("namespace", style->name_space);
  VARIABLE("struct", style->structure);
  VARIABLE("prefix", *style->structure ? TEXT("%s_", style->structure) : "");
  VARIABLE("container", style->container);
  VARIABLE("VERSION", kf_version());
#undef VARIABLE
  return TEXT("@%s@", variable); /* which no compiler accepts */
}
