#include "cli/results.h"
#include "cli/setup.h"

#include <stdlib.h>

static bool info(kf_arena *arena, const kf_arguments *arguments,
                 kf_error *error) {
  kf_mechanism *mechanism = NULL;
  kf_results results;
  char *report = NULL;
  if (!kf_mechanism_of_operand(arena, arguments, true, &mechanism, error) ||
      !kf_open_results(arena, arguments, &results, error) ||
      kf_mechanism_describe(mechanism, &report, error) != KF_OK)
    return false;
  fputs(report, results.out);
  free(report);
  return kf_commit_results(&results, error);
}

const kf_command kf_info_command = {
    .name = "info",
    .operands = "MECH",
    .purpose = "Checks a mechanism and describes it",
    .details = "It lists species, reactions by type, the range of the thermo "
               "fits, sparsity\nand warnings. With --thermo-order it gives the "
               "refit's worst error.",
    .least_operands = 1,
    .most_operands = 1,
    .options = KF_WITH_READING | KF_WITH(OUTPUT),
    .run = info};
