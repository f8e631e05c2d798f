#include "cli/command.h"
#include "studies/cases/setup.h"

#include "support/text.h"

/* The refit's flags override the config's keys, just as --set does. */
static const char *const *overrides_of(kf_arena *arena,
                                       const kf_arguments *arguments) {
  const char *order = arguments->options[KF_OPTION_THERMO_ORDER];
  const char *range = arguments->options[KF_OPTION_THERMO_RANGE];
  kf_text_list overrides = {0};
  if (order)
    KF_APPEND(arena, overrides, kf_formatted(arena, "thermo-order=%s", order));
  if (range)
    KF_APPEND(arena, overrides, kf_formatted(arena, "thermo-range=%s", range));
  for (int i = 0; i < arguments->settings.count; i++)
    KF_APPEND(arena, overrides, arguments->settings.items[i]);
  return overrides.items;
}

static bool generate(kf_arena *arena, const kf_arguments *arguments,
                     kf_error *error) {
  kf_arguments sources =
      *arguments; /* without the refit, which is the config's */
  sources.options[KF_OPTION_THERMO_ORDER] =
      sources.options[KF_OPTION_THERMO_RANGE] = NULL;
  const kf_generate_options options = {
      sizeof options, arguments->options[KF_OPTION_NAME],
      arguments->options[KF_OPTION_CONFIG], overrides_of(arena, arguments)};
  kf_mechanism *mechanism = NULL;
  return kf_mechanism_of_operand(arena, &sources, false, &mechanism, error) &&
         kf_mechanism_generate(mechanism, arguments->operands[1], &options,
                               error) == KF_OK;
}

const kf_command kf_generate_command = {
    .name = "generate",
    .operands = "MECH [DIR]",
    .purpose = "Writes a mechanism as C, C++ or CUDA",
    .details = "NAME.h, NAME.c and NAME.runtime.h, which need only libm, go "
               "into DIR or\nthe working directory.\n"
               "To build them for --model:\n\n"
               "  cc -O2 -march=native -shared -fPIC NAME.c -o NAME.so -lm\n\n"
               "A config may hold these keys, and more decorators:\n\n"
               "  language: c++                  # or c, cuda; these two write "
               "NAME.hpp\n"
               "  integrators: [ros3, rodas4]    # or auto, all, none\n"
               "  linear-solvers: [sparse]       # and dense, gmres\n"
               "  decorators: {scalar_function: float, const_option: const}",
    .least_operands = 1,
    .most_operands = 2,
    .accepts = {KF_WITH(NAME), KF_WITH(CONFIG), KF_WITH(SET), KF_WITH_READING},
    .run = generate};
