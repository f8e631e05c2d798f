#include "generator/emit/emit.h"

#include "generator/emit/parts.h"
#include "support/output.h"
#include "support/settings.h"

#include <string.h>

static bool is_letter(char c) { return kf_lower(c) != kf_upper(c); }

/* The kernels own these prefixes. */
static bool is_reserved(const char *name) {
  if (kf_lower(name[0]) != 'k' || kf_lower(name[1]) != 'f')
    return false;
  const char *rest = name + 2 + (kf_lower(name[2]) == 'v');
  return !*rest || *rest == '_';
}

static const char *name_from_path(kf_arena *arena, const char *path) {
  char *stem = kf_copy_text(arena, kf_file_name(path));
  char *dot = strrchr(stem, '.');
  if (dot && dot != stem)
    *dot = '\0';
  for (char *c = stem; *c; c++)
    if (!kf_is_word_character(*c))
      *c = '_';
  return is_letter(*stem) && !is_reserved(stem)
             ? stem
             : kf_formatted(arena, "mechanism_%s", stem);
}

static bool check_name(const char *name, kf_error *error) {
  bool valid = is_letter(*name) && !is_reserved(name);
  for (const char *c = name; *c; c++)
    valid = valid && kf_is_word_character(*c);
  return valid || kf_fail(error, KF_BAD_INPUT,
                          "the name \"%s\" must be a letter followed by "
                          "letters, digits or _, and not open with kf_",
                          name);
}

static bool check_config(kf_arena *arena, const kf_generate_options *options,
                         kf_error *error) {
  static const char *const keys[] = {"language"};
  static const char *const languages[] = {"c"};
  kf_node *root = NULL;
  if (!kf_read_settings(arena, options->config, options->settings, &root,
                        error) ||
      !kf_check_keys(root, "a generator config", KF_NAMES(keys), error))
    return false;
  const kf_node *language = kf_get(root, "language");
  int chosen = 0;
  return !language || kf_choose(KF_NAMES(languages), language->text, "language",
                                language->place, &chosen, error);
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

bool kf_emit(kf_arena *arena, const kf_emission *emission, kf_error *error) {
  const kf_chemistry *chemistry = emission->chemistry;
  const char *name = emission->options.name
                         ? emission->options.name
                         : name_from_path(arena, chemistry->path);
  if (!*emission->directory)
    return kf_fail(error, KF_BAD_INPUT, "the directory's name is empty");
  if (!check_name(name, error) ||
      !check_config(arena, &emission->options, error))
    return false;
  const kf_emitter emitter = {arena, chemistry, kf_make_plan(arena, chemistry),
                              name};
  kf_output *outputs[2] = {NULL, NULL};
  return kf_make_directory(arena, emission->directory, error) &&
         write_file(&emitter, emission->directory, "h", &outputs[0], error) &&
         write_file(&emitter, emission->directory, "c", &outputs[1], error) &&
         kf_output_commit(outputs, 2, error);
}
