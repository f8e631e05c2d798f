/* The readers of solver configs, generator configs and cases. */
#include "input.h"

#include "generator/emit/style_reader.h"
#include "studies/cases/case.h"

static bool read_case(kf_arena *arena, void *path, kf_error *error) {
  const kf_arguments arguments = {.operands = {path}};
  kf_case c;
  kf_config *config = NULL;
  return kf_read_case(arena, &arguments, KF_IN_TIME, &c, error) &&
         kf_make_config(arena, c.root, &config, error);
}

static bool read_generator_config(kf_arena *arena, void *path,
                                  kf_error *error) {
  const kf_generate_options options = {sizeof options, .config = path};
  kf_style style = {.language = KF_IN_C};
  return kf_read_style(arena, &options, "model", &style, error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  input in = open_input(bytes, size);
  kf_config *config = NULL;
  kf_error error;
  kf_config_read(in.path, &config, &error);
  kf_config_free(config);
  kf_arena_run(read_case, in.path, NULL, &error);
  kf_arena_run(read_generator_config, in.path, NULL, &error);
  close(in.descriptor);
  return 0;
}
