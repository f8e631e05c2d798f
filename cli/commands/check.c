#include "cli/commands/check_model.h"
#include "cli/output/results.h"
#include "support/random.h"

#include "support/text.h"
#include "support/units.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *name;
  kf_discrepancy (*check)(kf_model_check *);
  double limit;
} tests[] = {{"Rates against the file", kf_check_model_rates, 1e-10},
             {"Thermo against the file", kf_check_model_thermo, 1e-10},
             {"A step against the file", kf_check_model_step, 1e-8},
             {"Jacobian against differences", kf_check_model_jacobian, 1e-6},
             {"Conservation of mass", kf_check_model_mass, 1e-10},
             {"Conservation of elements", kf_check_model_elements, 1e-10},
             {"Conservation of energy", kf_check_model_energy, 1e-10}};

enum { TESTS = KF_COUNT(tests), KINDS = KF_ISOTHERMAL + 1 };

typedef struct checker {
  kf_model_check check;
  kf_reactor *reactors[KINDS], *references[KINDS];
  double states, seed;
  kf_discrepancy worst[TESTS];
  double worst_T[TESTS];
} checker;

/* Generated code may have a refit that the command did not ask for. */
static bool read_reference(kf_arena *arena, const kf_arguments *arguments,
                           kf_model_check *p, kf_error *error) {
  const kf_arguments scalar = {.options[KF_OPTION_INSTRUCTIONS] = "scalar"};
  kf_read_options options = {sizeof options,
                             .phase = arguments->options[KF_OPTION_PHASE]};
  kf_mechanism *refitted = NULL;
  options.thermo_order = kf_model_thermo_order(p->model, options.thermo_range);
  if (options.thermo_order && !arguments->options[KF_OPTION_THERMO_ORDER] &&
      !kf_open_mechanism(arena, arguments, arguments->operands[0], &options,
                         true, &refitted, error))
    return false;
  p->mechanism = refitted ? refitted : p->mechanism;
  return kf_make_model(arena, &scalar, p->mechanism, &p->reference_model,
                       error);
}

static bool set_up(kf_arena *arena, checker *c, kf_error *error) {
  kf_model_check *p = &c->check;
  for (kf_reactor_kind kind = 0; kind <= KF_ISOTHERMAL; kind++)
    if (!kf_make_reactor(arena, p->model, kind, &c->reactors[kind], error) ||
        !kf_make_reactor(arena, p->reference_model, kind, &c->references[kind],
                         error))
      return false;
  p->size = kf_reactor_size(c->reactors[0]);
  p->J = KF_NEW(arena, double, p->size * p->size);
  double **arrays[] = {&p->y, &p->dydt, &p->production, &p->gross};
  for (int i = 0; i < KF_COUNT(arrays); i++)
    *arrays[i] = KF_NEW(arena, double, p->size);
  for (int i = 0; i < KF_COUNT(p->scratch); i++)
    p->scratch[i] = KF_NEW(arena, double, p->size);
  return true;
}

static void draw_state(kf_model_check *p, uint64_t *seed) {
  const double T = 500 + 2000 * kf_random_fraction(seed);
  const double P = KF_ATMOSPHERE * pow(10, 3 * kf_random_fraction(seed) - 1);
  double sum = 0;
  p->y[0] = T;
  for (int i = 1; i < p->size; i++) {
    p->y[i] = kf_random_fraction(seed);
    sum += p->y[i];
  }
  for (int i = 1; i < p->size; i++)
    p->y[i] *= P / (KF_GAS_CONSTANT * T * sum);
}

static void check_random_states(checker *c) {
  kf_model_check *p = &c->check;
  uint64_t seed = (uint64_t)c->seed;
  for (int t = 0; t < TESTS; t++)
    c->worst[t] = (kf_discrepancy){0, -1, -1};
  for (int state = 0; state < c->states; state++) {
    p->kind = (kf_reactor_kind)(state % KINDS);
    p->reactor = c->reactors[p->kind];
    p->reference = c->references[p->kind];
    draw_state(p, &seed);
    kf_start_checks(p);
    for (int t = 0; t < TESTS; t++) {
      const kf_discrepancy found = tests[t].check(p);
      if (kf_is_worse(found.error, c->worst[t].error)) {
        c->worst[t] = found;
        c->worst_T[t] = p->y[0];
      }
    }
  }
}

static const char *variable_name(const kf_model_check *p, int index) {
  return index ? kf_model_species_name(p->model, index - 1) : "T";
}

/* Returns whether the test passed. */
static bool print_test(const checker *c, int t, FILE *out) {
  const kf_discrepancy worst = c->worst[t];
  const bool passed = worst.error <= tests[t].limit;
  fprintf(out, "%-30s %9.1e %7.0e  %s", tests[t].name, worst.error,
          tests[t].limit, passed ? "ok" : "FAILED");
  if (!passed && worst.row >= 0)
    fprintf(out, " for %s",
            tests[t].check == kf_check_model_elements
                ? kf_mechanism_element(c->check.mechanism, worst.row)
                : variable_name(&c->check, worst.row));
  if (!passed && worst.column >= 0)
    fprintf(out, " by %s", variable_name(&c->check, worst.column));
  if (!passed)
    fprintf(out, " at %.0f K", c->worst_T[t]);
  fputc('\n', out);
  return passed;
}

/* The worst come first: signs of a damaged file, then suspect data, and then
 * the minor warnings from reading. */
static bool print_warnings(const kf_mechanism *mechanism, FILE *out,
                           kf_error *error) {
  char *lint = NULL;
  int count = 0;
  if (kf_mechanism_lint(mechanism, &lint, error) != KF_OK)
    return false;
  fputc('\n', out);
  for (; count < kf_mechanism_serious_warnings(mechanism); count++)
    fprintf(out, "warning: %s\n", kf_mechanism_warning(mechanism, count));
  const int first_minor = count;
  for (const char *line = lint; *line; line = strchr(line, '\n') + 1, count++)
    fprintf(out, "warning: %.*s\n", (int)strcspn(line, "\n"), line);
  for (int i = first_minor; kf_mechanism_warning(mechanism, i); i++, count++)
    fprintf(out, "warning: %s\n", kf_mechanism_warning(mechanism, i));
  fprintf(out, "%d warning%s\n", count, count == 1 ? "" : "s");
  free(lint);
  return true;
}

static bool run_checks(kf_arena *arena, const kf_arguments *arguments,
                       kf_error *error) {
  checker c = {.states = 40, .seed = 1};
  kf_mechanism *mechanism = NULL;
  kf_results results;
  if (!kf_read_whole_option(arguments, KF_OPTION_STATES, 1, &c.states, error) ||
      !kf_read_whole_option(arguments, KF_OPTION_SEED, 0, &c.seed, error) ||
      !kf_mechanism_of_operand(arena, arguments, true, &mechanism, error) ||
      !kf_make_model(arena, arguments, mechanism, &c.check.model, error) ||
      !kf_open_results(arena, arguments, &results, error))
    return false;
  c.check.mechanism = mechanism;
  if (!read_reference(arena, arguments, &c.check, error) ||
      !set_up(arena, &c, error))
    return false;
  check_random_states(&c);
  if (c.check.out_of_memory)
    return kf_out_of_memory(error);

  int failures = 0;
  fprintf(results.out,
          "%.0f states from seed %.0f, at 500 to 2500 K and 0.1 to 100 "
          "atm\n\n%-30s %9s %7s\n",
          c.states, c.seed, "", "worst", "limit");
  for (int t = 0; t < TESTS; t++)
    failures += !print_test(&c, t, results.out);
  return print_warnings(c.check.mechanism, results.out, error) &&
         kf_commit_results(&results, error) &&
         (!failures || kf_fail(error, KF_SOLVE_FAILED, "%d of %d checks failed",
                               failures, TESTS));
}

const kf_command kf_check_command = {
    .name = "check",
    .operands = "MECH",
    .purpose = "Verifies a model, and looks for suspect data",
    .details = "On random states it tests the rates, the Jacobian and "
               "conservation, and exits\n"
               "with 1 if any fails. It warns of thermo that jumps at a "
               "midpoint temperature,\n"
               "and of rates beyond the collision limit where the file has "
               "transport data.\nThe worst warnings come first.",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH(STATES), KF_WITH(SEED), KF_WITH_READING, KF_WITH(MODEL),
                KF_WITH(INSTRUCTIONS), KF_WITH(OUTPUT)},
    .run = run_checks};
