"""The module against the C headers, and the mistakes that must not compile. CTest sets the environment."""

import os
import re
import unittest
from pathlib import Path

from harness import ROOT, CommandTest

BUILD = Path(os.environ["KINFORGE_BUILD"])
FORTRAN = [os.environ["FC"], "-I", BUILD / "adapters/fortran/kinforge_modules"]
SOURCE = re.sub(r"&\n\s*", "", (BUILD / "kinforge.f90").read_text("utf-8"))

# These take the C types of other packages, or are another interface.
OTHER_HEADERS = {"chemkin.h", "cvodes.h", "petsc.h", "sundials.h"}
HEADERS = [path for path in sorted((ROOT / "include/kinforge").glob("*.h")) if path.name not in OTHER_HEADERS]
TEXT = re.sub(r"/\*.*?\*/", "", "".join(path.read_text("utf-8") for path in HEADERS), flags=re.DOTALL)
TEXT = re.sub(r"\(\*(\w+)\)\([^()]*\)", r"*\1", TEXT)  # a callback is read as any other pointer

PROTOTYPE = r"([\w *]+?)\s*\b(kf_\w+) ?\(([^()]*)\);"
ONLY_IN_C = {"kf_flame_solve_on_ranks"}
FUNCTIONS = [name for _, name, _ in re.findall("KF_API " + PROTOTYPE, TEXT) if name not in ONLY_IN_C]
NUMBERS = re.findall(r"#define (KF_\w+) [-(\d]", TEXT)
CONSTANTS = [
    name for body in re.findall(r"enum \w* ?\{(.*?)\}", TEXT, re.DOTALL) for name in re.findall(r"KF_\w+", body)
]
SUBSCRIPTS = CONSTANTS[CONSTANTS.index("KF_DENSITY") : CONSTANTS.index("KF_MIXTURE_PROPERTIES")]


def fields_in(body):
    return re.findall(r"(\w+)(?:\[\d+\])?[,;]", body)


STRUCTS = {name: fields_in(body) for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", TEXT, re.DOTALL)}
OWN_NAMES = {"kf_error": "kf_error", "kf_fortran_balancer": "kf_balancer", "kf_flame_result": "kf_flame_result"}
RENAMED = {"Y": "mass_fractions", "X": "mole_fractions"}

# Where a host gives each field of a struct: as an argument of these procedures, or a component of these types.
GIVEN_TO = {
    "kf_read_options": "kf_mechanism_read",
    "kf_selection": "kf_mechanism_extract",
    "kf_generate_options": "kf_mechanism_generate",
    "kf_cells": "cells_of_arrays",
    "kf_properties": "kf_solver_properties",
    "kf_run": "kf_run|kf_solver_integrate",
    "kf_sweep": "kf_solver_sweep",
    "kf_steady": "kf_solver_steady",
    "kf_system": "kf_system",
    "kf_flame_settings": "kf_flame_create",
    "kf_flame_conditions": "kf_flame_solve",
    "kf_flame_profile": "kf_flame_profile",
}
IMPLIED = {"struct_size", "count", "volume_points", "data", "cell_stride", "species_stride", "scalar_stride"}
IMPLIED |= {"interrupt_data", "points"}


def passed_as(declaration):
    """A C argument's or result's class in a call."""
    if "*" in declaration or "[" in declaration:
        return "pointer"
    words = set(declaration.split())
    return (
        "double"
        if "double" in words
        else "long"
        if words & {"long", "size_t"}
        else "void"
        if "void" in words
        else "int"
    )


def signatures_in_c():
    return {
        name: [passed_as(part) for part in [result, *arguments.split(",") * (arguments != "void")]]
        for result, name, arguments in re.findall("KF_API " + PROTOTYPE, TEXT)
    }


def signatures_in_fortran():
    """Of each C name that the module binds, whether in an interface body or through an abstract interface."""
    classes = {"c_ptr": "pointer", "c_int": "int", "c_double": "double", "c_size_t": "long", "c_long_long": "long"}
    classes["c_funptr"] = "pointer"
    body = r'(?:\((\w+)\) function|subroutine) (\w+)\((.*)\) bind\(c(?:, name="(\w+)")?\)\n((?s:.*?))end '
    found = {}
    for result, name, arguments, label, declarations in re.findall(body, SOURCE):
        values = re.findall(r"\((\w+)\), value :: (.*)", declarations)
        by_value = {argument: classes[kind] for kind, names in values for argument in names.split(", ")}
        passed = [by_value.get(argument, "pointer") for argument in re.findall(r"\w+", arguments)]
        found[label or name] = [classes.get(result, "void"), *passed]
    for interface, label in re.findall(r'procedure\((\w+)\), bind\(c, name="(\w+)"\)', SOURCE):
        found[label] = found[interface]
    return found


class Headers(CommandTest):
    def test_every_function_is_offered(self):
        names = [name for name in FUNCTIONS if not name.startswith("kf_fortran_")]
        self.assertIn("kf_solver_properties", names)
        source = "".join(f"use kinforge, only: {name}\n" for name in names) + "end\n"
        self.execute(*FORTRAN, "-fsyntax-only", self.write("names.f90", source))

    def test_every_interface_has_the_arguments_of_its_prototype(self):
        ours, theirs = signatures_in_fortran(), signatures_in_c()
        for name in FUNCTIONS:
            if not name.startswith("kf_balancer_"):  # those are called through kf_fortran_balancer
                with self.subTest(name):
                    self.assertEqual(ours.get(name), theirs[name])

    def test_every_field_can_be_given(self):
        self.assertEqual(STRUCTS.keys() - GIVEN_TO.keys() - OWN_NAMES.keys(), {"kf_field"})
        for struct, places in GIVEN_TO.items():
            pattern = rf"function (?:{places})\(.*?\)|type :: (?:{places})\n.*?end type"
            offered = set(re.findall(r"\w+", " ".join(re.findall(pattern, SOURCE, re.DOTALL))))
            replaced = {"observe"} if struct == "kf_steady" else set()  # by the arrays `states` and `stable`
            self.assertEqual(
                {RENAMED.get(name, name) for name in STRUCTS[struct]} - IMPLIED - offered, replaced, struct
            )

    def values_in_c(self):
        values = {name: f"{name} + {int(name in SUBSCRIPTS)}" for name in CONSTANTS + NUMBERS}
        for struct, fields in STRUCTS.items():
            values[struct] = f"sizeof({struct})"
            for field in fields:
                values[f"{struct}.{field}"] = f"offsetof({struct}, {field})"
                values[f"{struct}.{field}.size"] = f"sizeof((({struct} *)0)->{field})"
        lines = "".join(f'printf("{name} %.17g\\n", (double)({value}));\n' for name, value in values.items())
        heads = "".join(f"#include <{header}>\n" for header in ("stdio.h", "kinforge/kinforge.h", "kinforge/fortran.h"))
        self.execute(
            os.environ["CC"], "-I", ROOT / "include", self.write("values.c", f"{heads}int main(void) {{{lines}}}")
        )
        return self.printed_values()

    def values_in_fortran(self):
        values = {name: name for name in CONSTANTS + NUMBERS}
        for struct, fields in STRUCTS.items():
            values[struct] = f"sizeof(a_{struct})"
            for field in fields:
                component = f"a_{struct}%{RENAMED.get(field, field)}"
                values[f"{struct}.{field}"] = f"loc({component}) - loc(a_{struct})"
                values[f"{struct}.{field}.size"] = f"sizeof({component})"
        lines = ["use kinforge", "use kinforge_structs", "implicit none"]
        lines += [f"type({OWN_NAMES.get(name, 'c' + name[2:])}) :: a_{name}" for name in STRUCTS]
        lines += [f'call show("{name}", &\nreal({value}, c_double))' for name, value in values.items()]
        lines += ["contains", "subroutine show(name, value)", "character(*) name", "real(c_double) value"]
        lines += ["print *, name, value", "end subroutine", "end", ""]
        self.execute(*FORTRAN, self.write("values.f90", "\n".join(lines)))
        return self.printed_values()

    def printed_values(self):
        return {name: float(value) for name, value in map(str.split, self.execute("./a.out").stdout.splitlines())}

    def test_constants_and_layouts_are_those_of_c(self):
        in_c = self.values_in_c()
        self.assertLessEqual({"KF_GAS_CONSTANT", "KF_CELL_CLIPPED", "kf_run.observe", "kf_error.message"}, in_c.keys())
        self.assertEqual(self.values_in_fortran(), in_c)


class Mistakes(CommandTest):
    PROGRAM = """use kinforge
        real(8), target :: Y(10, 3), T(3)
        real(8) :: plain(3)
        real(4), target :: single(3)
        type(kf_cells) :: cells
        cells = kf_cells(species=Y, temperature=T, pressure={})
        end
    """

    def compile(self, pressure, status):
        self.execute(*FORTRAN, "-fsyntax-only", self.write("host.f90", self.PROGRAM.format(pressure)), status=status)

    def test_cells_take_nothing_that_would_be_a_temporary(self):
        self.compile("T(3:1:-1)", status=0)
        for pressure in ("plain", "2*T", "(T)", "T([1, 3, 2])", "[1d5, 1d5, 1d5]", "single"):
            with self.subTest(pressure):
                self.compile(pressure, status=1)


if __name__ == "__main__":
    unittest.main()
