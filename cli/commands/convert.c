#include "cli/output/results.h"

static bool convert(kf_arena *arena, const kf_arguments *arguments,
                    kf_error *error) {
  return kf_write_report(arena, arguments, false, kf_mechanism_convert, error);
}

const kf_command kf_convert_command = {
    .name = "convert",
    .operands = "MECH",
    .purpose = "Writes a mechanism as Cantera YAML",
    .details = "It writes one phase, with all that it imports:\n\n"
               "  kinforge convert chem.inp --thermo therm.dat --transport "
               "tran.dat -o mech.yaml",
    .least_operands = 1,
    .most_operands = 1,
    .accepts = {KF_WITH_SOURCES, KF_WITH(OUTPUT)},
    .run = convert};
