#include "cli/command.h"

#include "support/formats/settings.h"
#include "support/names.h"
#include "support/number.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

static const struct {
  const char *flag, *value, *help;
} options[KF_OPTIONS] = {
    [KF_OPTION_NAME] = {"--name", "NAME",
                        "names the files and functions (default: MECH's stem)"},
    [KF_OPTION_WHAT] = {"--what", "WHAT",
                        "rates (default), thermo, transport, jacobian,\n     "
                        "                  "
                        "species-jacobian, rate-coefficients,\n     "
                        "                  "
                        "multicomponent or diffusion-matrix"},
    [KF_OPTION_METHOD] = {"--method", "M", "adjoint (default) or forward"},
    [KF_OPTION_DT] = {"--dt", "SECONDS",
                      "the step of every cell, unless a dt column gives it"},
    [KF_OPTION_STATES] = {"--states", "N",
                          "tries N random states (default: 40)"},
    [KF_OPTION_SEED] = {"--seed", "N",
                        "draws them from this seed (default: 1)"},
    [KF_OPTION_REACTOR] =
        {"--reactor", "R",
         "constant-volume (default), constant-pressure,\n"
         "                       constant-enthalpy-density, "
         "isothermal,\n"
         "                       isothermal-constant-pressure "
         "or, in a case, stirred"},
    [KF_OPTION_MECHANISM] = {"--mechanism", "MECH",
                             "ranks this one too; may be repeated. Chemkin "
                             "files\n                       may be given as "
                             "chem.inp,therm.dat"},
    [KF_OPTION_SPECIES] = {"--species", "A,B",
                           "draws these species, not the most abundant"},
    [KF_OPTION_ELEMENT] =
        {"--element", "E",
         "follows this element (default: the fuel's C, else N, else H)"},
    [KF_OPTION_UNTIL] =
        {"--until", "WHEN",
         "ends the sums at ignition, or with 20% of the fuel gone"},
    [KF_OPTION_SOLVERS] = {"--solvers", "A,B",
                           "compares these solvers or config files, not all"},
    [KF_OPTION_ERROR] = {"--error", "E",
                         "ranks them at this error (default: 1e-4)"},
    [KF_OPTION_KEEP] = {"--keep", "A,B", "keeps these species in any case"},
    [KF_OPTION_TIME_LIMIT] =
        {"--time-limit", "SECONDS",
         "stops each after this long (default: 5 or more)"},
    [KF_OPTION_CONFIG] = {"--config", "FILE",
                          "reads settings from a YAML file"},
    [KF_OPTION_THREADS] = {"--threads", "N", "uses N threads (default: 1)"},
    [KF_OPTION_SET] = {"--set", "KEY=VALUE",
                       "overrides a key of the file; may be repeated"},
    [KF_OPTION_PHASE] = {"--phase", "NAME",
                         "reads this phase, not the mechanism's first"},
    [KF_OPTION_THERMO] = {"--thermo", "FILE",
                          "reads a Chemkin mechanism's thermo data"},
    [KF_OPTION_TRANSPORT] = {"--transport", "FILE", "reads its transport data"},
    [KF_OPTION_LENIENT] = {"--lenient", "",
                           "only warns of flawed duplicates and PLOG fits"},
    [KF_OPTION_THERMO_ORDER] =
        {"--thermo-order", "N",
         "refits the thermo to one polynomial of order N"},
    [KF_OPTION_THERMO_RANGE] =
        {"--thermo-range", "A,B",
         "makes that fit from A to B kelvin (default: 300,3500)"},
    [KF_OPTION_MODEL] = {"--model", "NAME.so", "runs compiled generated code"},
    [KF_OPTION_INSTRUCTIONS] =
        {"--instructions", "SET",
         "avx512, avx2, portable or scalar (default: the best)"},
    [KF_OPTION_SUMMARY] = {"--summary", "FILE",
                           "saves the solver's time and counters as JSON"},
    [KF_OPTION_FAILED] = {"--failed", "FILE.csv",
                          "saves the cells that fail, as a table to replay"},
    [KF_OPTION_CELLS] = {"--cells", "FILE.csv",
                         "saves the cells without the removed species"},
    [KF_OPTION_PROFILE] =
        {"--profile", "FILE.csv",
         "saves each flame's T, velocity and species against x"},
    [KF_OPTION_PLOT] = {"--plot", "FILE.svg", "draws the result"},
    [KF_OPTION_MEASURED] =
        {"--measured", "FILE.csv",
         "adds its T and ignition_delay columns to the plot"},
    [KF_OPTION_PRODUCTION] =
        {"--production", "FILE.csv",
         "saves each species' production by each reaction"},
    [KF_OPTION_PATHS] =
        {"--paths", "FILE.dot",
         "draws an element's paths, as DOT or, with dot, as SVG"},
    [KF_OPTION_REPORT] = {"--report", "FILE.html",
                          "writes a page with the plots"},
    [KF_OPTION_BEST] = {"--best", "FILE.yaml", "saves the winner's config"},
    [KF_OPTION_OUTPUT] =
        {"-o", "FILE", "writes the result there (default: -, standard output)"},
    [KF_OPTION_PETSC] = {"--", "OPTIONS",
                         "selects PETSc and hands it the rest of the line"},
};

const char *kf_flag_of(kf_option option) { return options[option].flag; }

bool kf_read_whole_option(const kf_arguments *arguments, kf_option option,
                          double least, double *value, kf_error *error) {
  const char *text = arguments->options[option];
  return !text ||
         (kf_parse_number(text, value) && *value >= least && *value <= 1e9 &&
          *value == floor(*value)) ||
         kf_fail(error, KF_BAD_INPUT,
                 "%s must be a whole number from %g to 1e9, but is \"%.60s\"",
                 kf_flag_of(option), least, text);
}

void kf_print_help(const kf_command *command, FILE *out) {
  fprintf(out, "Usage: kinforge %s %s [options]\n\n%s.\n%s\n\nOptions:\n",
          command->name, command->operands, command->purpose, command->details);
  for (int i = 0; i < KF_OPTIONS; i++)
    if (command->accepts[i])
      fprintf(out, "  %s %-*s %s\n", options[i].flag,
              19 - (int)strlen(options[i].flag), options[i].value,
              command->own_help[i] ? command->own_help[i] : options[i].help);
}

static bool find_option(const kf_command *command, const char *flag,
                        int *option, kf_error *error) {
  const char *offered[KF_OPTIONS];
  int count = 0;
  for (*option = 0; *option < KF_OPTIONS; ++*option) {
    if (!command->accepts[*option])
      continue;
    if (kf_same(flag, options[*option].flag))
      return true;
    offered[count++] = options[*option].flag;
  }
  return kf_fail(error, KF_BAD_INPUT, "%s has no option %s%s", command->name,
                 flag, kf_suggest((kf_names){offered, count}, flag).text);
}

static const char *join(kf_arena *arena, char *const *words) {
  kf_text line = {.arena = arena};
  for (; *words; words++)
    kf_print(&line, strchr(*words, ' ') ? "%s\"%s\"" : "%s%s",
             line.length ? " " : "", *words);
  return kf_string(&line);
}

/* Takes "--flag value" or "--flag=value", leaving *words at its last word. */
static bool parse_option(kf_arena *arena, const kf_command *command,
                         char *const **words, kf_arguments *arguments,
                         kf_error *error) {
  const char *word = **words;
  const size_t length = strcspn(word, "=");
  const char *flag = kf_copy_span(arena, word, length);
  int option = 0;
  if (!find_option(command, kf_same(flag, "--output") ? "-o" : flag, &option,
                   error))
    return false;
  if (option == KF_OPTION_PETSC) {
    arguments->options[option] = join(arena, *words + 1);
    while ((*words)[1])
      ++*words;
    return true;
  }
  const char *value = word[length]             ? word + length + 1
                      : *options[option].value ? *++*words
                                               : "true";
  if (!value || kf_starts_with(value, "--"))
    return kf_fail(error, KF_BAD_INPUT, "%s needs a value: %s %s", flag, flag,
                   options[option].value);
  if (option == KF_OPTION_SET)
    KF_APPEND(arena, arguments->settings, value);
  else if (option == KF_OPTION_SPECIES)
    KF_APPEND(arena, arguments->species, value);
  else if (option == KF_OPTION_MECHANISM)
    KF_APPEND(arena, arguments->mechanisms, value);
  else if (arguments->options[option])
    return kf_fail(error, KF_BAD_INPUT, "%s is given twice", flag);
  arguments->options[option] = value;
  return true;
}

bool kf_parse_arguments(kf_arena *arena, const kf_command *command,
                        char *const *words, kf_arguments *arguments,
                        kf_text_list *list, kf_error *error) {
  int operands = 0;
  *arguments = (kf_arguments){.setting_prefix = KF_SET_PREFIX};
  for (; *words; words++) {
    arguments->help = kf_same(*words, "--help") || kf_same(*words, "-h");
    if (arguments->help)
      return true;
    if (**words == '-') {
      if (!parse_option(arena, command, &words, arguments, error))
        return false;
    } else if (command->run_on_list) {
      KF_APPEND(arena, *list, *words);
    } else if (operands++ < command->most_operands) {
      arguments->operands[operands - 1] = *words;
    } else {
      return kf_fail(error, KF_BAD_INPUT,
                     "unexpected \"%s\"; usage: kinforge %s %s [options]",
                     *words, command->name, command->operands);
    }
  }
  KF_APPEND(arena, arguments->settings, NULL);
  return operands >= command->least_operands ||
         kf_fail(error, KF_BAD_INPUT, "usage: kinforge %s %s [options]",
                 command->name, command->operands);
}
