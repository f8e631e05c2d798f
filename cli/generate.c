#include "cli/setup.h"

static bool generate(kf_arena *arena, const kf_arguments *arguments,
                     kf_error *error) {
  const kf_generate_options options = {
      sizeof options, arguments->options[KF_OPTION_NAME],
      arguments->options[KF_OPTION_CONFIG], arguments->settings.items};
  kf_mechanism *mechanism = NULL;
  return kf_open_mechanism(arena, arguments->operands[0],
                           arguments->options[KF_OPTION_PHASE], false,
                           &mechanism, error) &&
         kf_mechanism_generate(mechanism, arguments->operands[1], &options,
                               error) == KF_OK;
}

const kf_command kf_generate_command = {
    .name = "generate",
    .operands = "MECH [DIR]",
    .purpose = "Writes a mechanism as C that needs only libm",
    .details = "NAME.h and NAME.c go into DIR, or the working directory. To "
               "build them for\n--model: cc -O2 -march=native -shared -fPIC "
               "NAME.c -o NAME.so -lm",
    .least_operands = 1,
    .most_operands = 2,
    .options = KF_WITH(NAME) | KF_WITH(CONFIG) | KF_WITH(SET) | KF_WITH(PHASE),
    .run = generate};
