#include "generator/emit/emit.h"

#include "generator/emit/parts.h"
#include "support/formats/refit_settings.h"
#include "support/output.h"

#include <string.h>

static const char *name_from_path(kf_arena *arena, const char *path) {
  char *stem = kf_copy_text(arena, kf_file_name(path));
  char *dot = strrchr(stem, '.');
  if (dot && dot != stem)
    *dot = '\0';
  for (char *c = stem; *c; c++)
    if (!kf_is_word_character(*c))
      *c = '_';
  return kf_is_free_name(stem) ? stem
                               : kf_formatted(arena, "mechanism_%s", stem);
}

static bool write_file(const kf_emitter *e, const char *directory,
                       const char *suffix, kf_output **output,
                       kf_error *error) {
  kf_text text = {.arena = e->arena};
  kf_print_template(e, kf_formatted(e->arena, "model.%s.in", suffix), &text);
  const char *path =
      kf_formatted(e->arena, "%s/%s.%s", directory, e->name, suffix);
  if (!kf_output_open(e->arena, path, NULL, output, error))
    return false;
  fputs(kf_string(&text), kf_output_stream(*output));
  return true;
}

static bool write_files(const kf_emitter *e, const char *directory,
                        kf_error *error) {
  kf_output *outputs[2] = {NULL, NULL};
  if (e->style->language != KF_IN_C)
    return write_file(e, directory, "hpp", outputs, error) &&
           kf_output_commit(outputs, 1, error);
  return write_file(e, directory, "h", &outputs[0], error) &&
         write_file(e, directory, "c", &outputs[1], error) &&
         kf_output_commit(outputs, 2, error);
}

bool kf_emit(kf_arena *arena, const kf_emission *emission, kf_error *error) {
  kf_chemistry chemistry = *emission->chemistry;
  const char *name = emission->options.name
                         ? emission->options.name
                         : name_from_path(arena, chemistry.path);
  kf_style style = {.thermo = {.thermo_order = chemistry.refit.order,
                               .thermo_range = {chemistry.refit.T_low,
                                                chemistry.refit.T_high}}};
  if (!*emission->directory)
    return kf_fail(error, KF_BAD_INPUT, "the directory's name is empty");
  if (!kf_is_free_name(name))
    return kf_fail(error, KF_BAD_INPUT,
                   "the name \"%s\" must be a letter followed by letters, "
                   "digits or _, and not open with kf_",
                   name);
  if (!kf_read_style(arena, &emission->options, name, &style, error))
    return false;
  chemistry.refit = kf_refit_in(&style.thermo);
  kf_plan *plan =
      kf_make_plan(arena, &chemistry, kf_same(style.constant, "float"));
  if (style.transport)
    kf_plan_transport(arena, &chemistry, plan);
  else
    plan->transport_fault = "the model was generated with \"transport: off\"";
  const kf_emitter emitter = {arena, &chemistry, plan, &style, name};
  return kf_make_directory(arena, emission->directory, error) &&
         write_files(&emitter, emission->directory, error);
}
