#include "generator/read/read.h"

#include "generator/read/cantera/cantera.h"
#include "generator/read/chemkin/chemkin.h"
#include "support/lines.h"

#include <string.h>

/* The comments that open a file, which is often where its authors are named. */
static const char *opening_comments(kf_arena *arena, const char *text,
                                    char mark) {
  kf_text comments = {.arena = arena};
  for (text += strspn(text, " \t\n"); *text == mark;
       text += strspn(text, " \t\n")) {
    const size_t length = strcspn(++text, "\n");
    kf_print(&comments, "%s\n", kf_trim(kf_copy_span(arena, text, length)));
    text += length;
  }
  return comments.length ? kf_string(&comments) : NULL;
}

/* What the file says of itself. */
static bool read_header(const kf_findings *f, const kf_node *root) {
  kf_chemistry *chemistry = f->chemistry;
  const kf_node *text = kf_get(root, "description");
  kf_node *block = kf_get(root, KF_REDUCTION_KEY);
  if (text && *text->text)
    chemistry->description =
        chemistry->description
            ? kf_formatted(f->arena, "%s\n%s", chemistry->description,
                           text->text)
            : text->text;
  if (!block)
    return true;
  kf_reduction_record *record = KF_NEW(f->arena, kf_reduction_record, 1);
  chemistry->reduction = record;
  return kf_read_reduction_record(f->arena, block, record, f->error);
}

static bool read_tree(kf_findings *f, const char *path,
                      const kf_read_options *options, kf_node **root) {
  kf_file file;
  if (!kf_read_file(f->arena, path, &file, f->error))
    return false;
  f->chemistry->path = file.path;
  f->chemkin = kf_is_chemkin(file.text);
  f->chemistry->description =
      opening_comments(f->arena, file.text, f->chemkin ? '!' : '#');
  if (f->chemkin)
    return kf_translate_chemkin(f, file, options->thermo_file,
                                options->transport_file, root);
  if (*file.text && (options->thermo_file || options->transport_file))
    return kf_refuse(
        f->error, ((kf_place){path, 0}),
        "it is not a Chemkin mechanism, so takes no thermo or transport file");
  return kf_yaml_of_file(f->arena, file, root, f->error);
}

bool kf_read_chemistry(kf_arena *arena, const char *path,
                       const kf_read_options *options, kf_chemistry *chemistry,
                       kf_error *error) {
  kf_findings f = {arena, error, chemistry, .lenient = options->lenient != 0};
  kf_node *root = NULL;
  *chemistry = (kf_chemistry){.path = NULL};
  const bool finished = read_tree(&f, path, options, &root) &&
                        read_header(&f, root) &&
                        kf_read_cantera(&f, root, options->phase);
  if (!finished && error->status != KF_BAD_INPUT)
    return false;
  if (!finished)
    kf_carry_on(&f);
  for (int i = 0; options->report && i < f.faults.count; i++)
    options->report(options->data, f.faults.items[i]);
  return !f.faults.count ||
         kf_fail(error, KF_BAD_INPUT, "%s", f.faults.items[0]);
}
