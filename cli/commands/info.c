#include "cli/output/results.h"

static bool info(kf_arena *arena, const kf_arguments *arguments,
                 kf_error *error) {
  return kf_write_report(arena, arguments, true, kf_mechanism_describe, error);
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
    .accepts = {KF_WITH_READING, KF_WITH(OUTPUT)},
    .run = info};
