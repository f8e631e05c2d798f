#include "cli/output/destinations.h"

#include "support/names.h"
#include "support/text.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

typedef struct destinations {
  kf_arena *arena;
  const kf_arguments *arguments;
  kf_output **outputs;
  kf_option printed; /* whose output is standard output; else KF_OPTIONS */
  kf_error *error;
} destinations;

static void close_stream(void *stream) { fclose(stream); }

static FILE *take_standard_output(kf_arena *arena) {
  const int descriptor = dup(STDOUT_FILENO);
  FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
  if (stream)
    kf_arena_defer(arena, close_stream, stream);
  else if (descriptor >= 0)
    close(descriptor);
  return stream;
}

static bool open_standard_output(destinations *d, kf_option option) {
  if (d->printed != KF_OPTIONS)
    return kf_fail(d->error, KF_BAD_INPUT,
                   "%s and %s would both write to standard output; give one "
                   "of them a file",
                   kf_flag_of(d->printed), kf_flag_of(option));
  d->printed = option;
  FILE *stream = take_standard_output(d->arena);
  if (!stream)
    return kf_fail(d->error, errno == ENOMEM ? KF_NO_MEMORY : KF_WRITE_FAILED,
                   "standard output: %s", strerror(errno));
  return kf_output_open(d->arena, NULL, stream, &d->outputs[option], d->error);
}

/* A longer ending, such as mktemp's, names no format. */
const char *kf_extension_of(const char *path) {
  enum { LONGEST = 4 };
  const char *name = kf_file_name(path);
  const char *dot = strrchr(name, '.');
  const bool found = dot && dot != name && strlen(dot + 1) <= LONGEST &&
                     kf_lower(dot[1]) != kf_upper(dot[1]);
  return found ? dot + 1 : NULL;
}

/* A viewer would trust the extension, and fail to open the file. */
static bool check_format(kf_option option, const char *path, kf_error *error) {
  static const struct {
    const char *name, *extensions[3];
    int count;
  } formats[KF_OPTIONS] = {
      [KF_OPTION_PLOT] = {"SVG", {"svg"}, 1},
      [KF_OPTION_REPORT] = {"HTML", {"html", "htm"}, 2},
      [KF_OPTION_PATHS] = {"DOT or SVG", {"dot", "gv", "svg"}, 3}};
  const kf_names right = {formats[option].extensions, formats[option].count};
  const char *extension = kf_extension_of(path);
  return !right.count || !extension || kf_find_name(right, extension) >= 0 ||
         kf_fail(error, KF_BAD_INPUT,
                 "%s %s: only %s can be written, so end the name in .%s",
                 kf_flag_of(option), path, formats[option].name,
                 right.items[0]);
}

static bool open_output(destinations *d, kf_option option) {
  const char *path = d->arguments->options[option];
  if (!path || kf_same(path, "-"))
    return open_standard_output(d, option);
  return check_format(option, path, d->error) &&
         kf_output_open(d->arena, path, NULL, &d->outputs[option], d->error);
}

static const char *name_of(const destinations *d, kf_option option) {
  return option == d->printed ? "standard output" : kf_flag_of(option);
}

static bool check_overwrites_no_input(const destinations *d, kf_option option,
                                      const char *replaceable) {
  const kf_text_list *inputs = kf_inputs_of(d->arena);
  const bool may_replace =
      replaceable && option == KF_OPTION_OUTPUT && option != d->printed;
  for (int i = 0; i < inputs->count; i++)
    if (kf_output_changes(d->outputs[option], inputs->items[i]) &&
        !(may_replace && kf_same(inputs->items[i], replaceable)))
      return kf_fail(d->error, KF_BAD_INPUT, "%s would overwrite the input %s",
                     name_of(d, option), inputs->items[i]);
  return true;
}

static bool check_distinct_from_other_outputs(const destinations *d,
                                              kf_option option) {
  for (kf_option other = 0; other < KF_OPTIONS; other++)
    if (other != option && d->outputs[other] &&
        kf_same_target(d->outputs[other], d->outputs[option]))
      return kf_fail(d->error, KF_BAD_INPUT, "%s and %s name the same file",
                     name_of(d, other), name_of(d, option));
  return true;
}

bool kf_open_destinations(kf_arena *arena, const kf_arguments *arguments,
                          const char *replaceable,
                          kf_output *outputs[KF_OPTIONS], kf_error *error) {
  static const kf_option options[] = {KF_OPTION_OUTPUT,     KF_OPTION_SUMMARY,
                                      KF_OPTION_PLOT,       KF_OPTION_REPORT,
                                      KF_OPTION_BEST,       KF_OPTION_FAILED,
                                      KF_OPTION_PRODUCTION, KF_OPTION_PATHS,
                                      KF_OPTION_PROFILE,    KF_OPTION_CELLS};
  destinations d = {arena, arguments, outputs, KF_OPTIONS, error};
  for (int i = 0; i < KF_COUNT(options); i++) {
    const kf_option option = options[i];
    if ((option == KF_OPTION_OUTPUT || arguments->options[option]) &&
        !(open_output(&d, option) &&
          check_overwrites_no_input(&d, option, replaceable) &&
          check_distinct_from_other_outputs(&d, option)))
      return false;
  }
  if (d.printed != KF_OPTIONS)
    dup2(STDERR_FILENO, STDOUT_FILENO);
  return true;
}
