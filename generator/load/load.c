#include "generator/load/load.h"

#include "generator/chemistry/fingerprint.h"
#include "generator/load/builtin.h"
#include "generator/load/float_tables.h"
#include "generator/plan/float_plan.h"
#include "support/processor.h"
#include "support/shared_library.h"
#include "support/text.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

static bool choose_width(const char *instructions, int *width,
                         kf_error *error) {
  static const char *const names[] = {"scalar", "portable", "avx2", "avx512"};
  int index = KF_COUNT(names) - 1;
  while (!instructions && !kf_processor_has_lanes(1 << index))
    index--;
  if (instructions &&
      !kf_choose(KF_NAMES(names), instructions, "instruction set",
                 (kf_place){NULL, 0}, &index, error))
    return false;
  *width = 1 << index;
  return kf_processor_has_lanes(*width) ||
         kf_fail(error, KF_UNAVAILABLE, "this processor has no %s",
                 names[index]);
}

static void bind_kernels(struct kf_model *model, int width) {
  kf_bind_one_lane_2(model);
  if (width == 2)
    kf_bind_vector_2(model);
#ifdef KF_HOLDS_AVX
  if (width >= 4) {
    kf_bind_one_lane_4(model);
    (width == 4 ? kf_bind_vector_4 : kf_bind_vector_8)(model);
  }
#endif
}

static void bind_float(kf_arena *arena, const kf_chemistry *chemistry,
                       const kf_plan *plan, struct kf_model *model) {
  const int width = model->vector->width;
  const kf_plan *folded =
      width > 1 ? kf_make_float_plan(arena, chemistry, plan, &model->in_float)
                : NULL;
  if (!folded)
    return;
  model->in_float.tables = kf_float_tables_of(arena, folded);
  kf_bind_float_4(model);
#ifdef KF_HOLDS_AVX
  if (width >= 4)
    (width == 4 ? kf_bind_float_8 : kf_bind_float_16)(model);
#endif
}

/* The library's own kernels can read a generated model's tables too. */
const kf_operations *kf_four_lanes_of(const struct kf_model *model) {
  struct kf_model narrowed = *model;
  if (model->vector->width > 4)
    bind_kernels(&narrowed, 4);
  return narrowed.vector->width == 4 ? narrowed.vector : NULL;
}

bool kf_bind_model(kf_arena *arena, const kf_chemistry *chemistry,
                   const char *instructions, const struct kf_model **model,
                   kf_error *error) {
  int width = 1;
  if (!choose_width(instructions, &width, error))
    return false;
  kf_plan *plan = kf_make_plan(arena, chemistry, false);
  kf_plan_transport(arena, chemistry, plan);
  const kf_tables *tables = &plan->tables;
  const char **names = KF_NEW(arena, const char *, tables->species_count);
  for (int i = 0; i < tables->species_count; i++)
    names[i] = kf_copy_text(arena, chemistry->species_names.items[i]);

  struct kf_model *bound = KF_NEW(arena, struct kf_model, 1);
  *bound = (struct kf_model){
      .abi_version = KF_ABI_VERSION,
      .species_count = tables->species_count,
      .reaction_count = tables->reaction_count,
      .species_names = names,
      .molar_masses = tables->molar_masses,
      .mixture = &tables->mixture,
      .tables = tables,
      .thermo_order = chemistry->refit.order,
      .thermo_range = {chemistry->refit.T_low, chemistry->refit.T_high},
      .fingerprint = kf_fingerprint(chemistry),
      .transport_fault = plan->transport_fault,
      .owner = arena};
  bind_kernels(bound, width);
  bind_float(arena, chemistry, plan, bound);
  *model = bound;
  return true;
}

/* A model keeps its own thermo unless a refit is asked for. */
static bool has_refit(const struct kf_model *model, kf_refit asked) {
  return !asked.order || (model->thermo_order == asked.order &&
                          model->thermo_range[0] == asked.T_low &&
                          model->thermo_range[1] == asked.T_high);
}

static bool check_origin(const struct kf_model *generated,
                         const kf_chemistry *chemistry, kf_place place,
                         kf_error *error) {
  if (generated->fingerprint != kf_fingerprint(chemistry))
    return kf_refuse(error, place,
                     "it was generated from another mechanism than phase "
                     "\"%s\" of %s; generate and build it again",
                     chemistry->phase, chemistry->path);
  if (!has_refit(generated, chemistry->refit))
    return kf_refuse(
        error, place,
        "it was not generated with thermo-order %d over %g to %g K",
        chemistry->refit.order, chemistry->refit.T_low,
        chemistry->refit.T_high);
  return true;
}

bool kf_open_model(kf_arena *arena, const kf_chemistry *chemistry,
                   const char *library, const struct kf_model **model,
                   kf_error *error) {
  const kf_place place = {library, 0};
  if (!library)
    return kf_fail(error, KF_BAD_INPUT, "the library's path is NULL");
  /* Without a slash, dlopen would search the system's directories. */
  void *handle = kf_open_library(
      strchr(library, '/') ? library : kf_formatted(arena, "./%s", library),
      RTLD_NOW | RTLD_LOCAL);
  if (!handle && errno == ENOMEM)
    kf_run_out(arena);
  if (!handle)
    return kf_refuse(error, place, "cannot open the model: %s", dlerror());
  kf_arena_defer(arena, kf_close_library, handle);

  const struct kf_model *(*entry)(void) = NULL;
  *(void **)&entry = dlsym(handle, "kf_generated_model");
  if (!entry)
    return kf_refuse(error, place,
                     "it was not built from generated C in double");
  const struct kf_model *generated = entry();
  if (generated->abi_version != KF_ABI_VERSION)
    return kf_refuse(error, place, KF_STALE_MODEL);
  if (chemistry && !check_origin(generated, chemistry, place, error))
    return false;

  struct kf_model *copy = KF_NEW(arena, struct kf_model, 1);
  *copy = *generated;
  copy->owner = arena;
  if (chemistry &&
      copy->transport_fingerprint != kf_transport_fingerprint(chemistry))
    copy->transport_fault = kf_formatted(
        arena, "%s was generated with other transport data than %s has here",
        library, chemistry->path);
  *model = copy;
  return true;
}
