#include "generator/read/read.h"

#include "generator/read/cantera/cantera.h"
#include "generator/read/chemkin/chemkin.h"
#include "support/lines.h"

static bool read_tree(kf_findings *f, const char *path,
                      const kf_read_options *options, kf_node **root) {
  kf_file file;
  if (!kf_read_file(f->arena, path, &file, f->error))
    return false;
  f->chemistry->path = file.path;
  f->chemkin = kf_is_chemkin(file.text);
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
