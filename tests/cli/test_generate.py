"""Generated code is clean, repeatable, self-contained, and safe from the names in it."""

import json
import platform
import re
import shutil

from harness import LONG, RATE_LAWS, ROOT, UNOPTIMISED, CommandTest

WARNINGS = ["-std=c11", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Wmissing-prototypes", "-pedantic", "-Werror"]
CPP_WARNINGS = [flag for flag in WARNINGS if flag not in ("-std=c11", "-Wmissing-prototypes")]
TARGETS = [[], ["-DKF_FORCE_SCALAR"]]
if platform.machine() == "x86_64":
    TARGETS += [["-march=haswell"], ["-march=skylake-avx512"]]


def depth_of_check(phase, compiler, target):
    """gcc finds some faults only as it optimises, and the build does that to the phase "all" with these warnings."""
    if target not in (TARGETS[0], TARGETS[-1]):
        return ["-fsyntax-only"]
    return ["-O2", "-c"] if LONG or (phase, compiler) == ("inert", "gcc") else [*UNOPTIMISED, "-c"]


class Generate(CommandTest):
    def test_no_compiler_warns_for_any_target(self):
        for phase, targets in (("all", TARGETS), ("inert", TARGETS[:1])):
            self.call("generate", RATE_LAWS, "--phase", phase)
            for compiler in filter(shutil.which, ("gcc", "clang")):
                for target in targets:
                    with self.subTest(phase=phase, compiler=compiler, target=target):
                        depth = depth_of_check(phase, compiler, target)
                        self.assertEqual(self.execute(compiler, *WARNINGS, *target, *depth, "rate_laws.c").stderr, "")

    def test_a_range_without_an_end_compiles(self):
        argon = "{name: AR, composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 20786}}"
        self.call("generate", self.write("m.yaml", f"phases: [{{name: gas, thermo: ideal-gas}}]\nspecies: [{argon}]"))
        self.assertEqual(self.execute("cc", *WARNINGS, "-fsyntax-only", "m.c").stderr, "")

    def test_fast_maths_is_refused(self):
        self.call("generate", "air.yaml")
        self.assertIn("-fno-fast-math", self.execute("cc", "-Ofast", "-fsyntax-only", "air.c", status=1).stderr)

    def test_the_bytes_depend_on_the_mechanism_alone(self):
        self.write("elsewhere/gri30.yaml", (ROOT / "mechanisms/gri30.yaml").read_bytes())
        self.call("generate", "gri30.yaml", "a/b")
        self.call("generate", "elsewhere/gri30.yaml", "c", "--config", self.write("g.yaml", "language: c"))
        for name in ("gri30.c", "gri30.h", "gri30.runtime.h"):
            self.assertEqual((self.folder / "a/b" / name).read_bytes(), (self.folder / "c" / name).read_bytes())

    def test_only_the_laws_in_use_are_written(self):
        self.call("generate", "h2.yaml")
        code = (self.folder / "h2.runtime.h").read_text()
        self.assertEqual(code.count("KF_INLINE void kf_troe_rates("), 1)
        self.assertIn("/* O + H2 <=> H + OH */", code)
        self.assertNotIn("kf_sri(", code)
        self.assertNotIn("kf_plog_rate(", code)

    def test_species_have_constants_and_reactions_their_equations(self):
        self.call("generate", "gri30.yaml")
        self.assertRegex((self.folder / "gri30.c").read_text(), r"/\* 3: O \+ H2 <=> H \+ OH \*/ \{38\.7")
        indices = "GRI30_SPECIES_H2 == 0 && GRI30_SPECIES_CH2 == 10 && GRI30_SPECIES_CH2_S == 11"
        self.write("host.c", f'#include "gri30.h"\n_Static_assert({indices}, "as in GRI-Mech 3.0");\n')
        self.execute("cc", "-fsyntax-only", "host.c")

    def test_species_whose_names_differ_only_in_marks_get_their_own_constants(self):
        names = ["A+", "A", "A-", "A_2"]
        species = [{"name": name, "composition": {"Ar": 1}, "thermo": {"model": "constant-cp"}} for name in names]
        mechanism = {"phases": [{"name": "gas", "thermo": "ideal-gas"}], "species": species}
        self.call("generate", self.write("m.yaml", json.dumps(mechanism)))
        constants = re.findall(r"M_SPECIES_(\w+) = ", (self.folder / "m.h").read_text())
        self.assertEqual(constants, ["A_0", "A", "A_2_2", "A_2"])

    def test_names_stay_text(self):
        names = {"H2O2": 'a*/#error"\\', "HO2": "=b,/*??/", "AR": "é@NAME@kf_x%s"}
        text = (ROOT / "mechanisms/h2.yaml").read_text()
        for old, new in names.items():
            text = text.replace(f"name: {old}\n", f"name: {json.dumps(new)}\n").replace(
                f"{old}:", f"{json.dumps(new)}:"
            )
        lines = [
            "- equation: " + json.dumps(" ".join(names.get(word, word) for word in line.split()[2:]))
            if line.startswith("- equation")
            else line
            for line in text.splitlines()
        ]
        self.write("odd*.yaml", "\n".join(lines))
        model = self.compile_model("odd*.yaml", flags=WARNINGS)
        self.write("cells.csv", "T,P,X_H2,X_O2\n1400,1e5,2,1\n")
        self.call("advance", "odd*.yaml", "cells.csv", "--dt", 1e-5, "--model", model, "-o", "out.csv")
        (odd,) = self.table("eval", "odd*.yaml", "out.csv", "--model", model)
        for name in names.values():
            self.assertIn(f"wdot_{name}", odd)

    def test_a_name_is_an_identifier(self):
        self.write("2-step.v1.yaml", (ROOT / "mechanisms/air.yaml").read_bytes())
        self.call("generate", "2-step.v1.yaml")
        self.assertTrue((self.folder / "mechanism_2_step_v1.c").exists())
        for name in ("../x", "1a", "kf", ""):
            self.assert_refused(["generate", "air.yaml", "out", "--name", name], "must be a letter")

    def test_a_wrong_config_is_refused(self):
        self.write("g.yaml", "# note\nlanguag: c\n")
        self.assert_refused(["generate", "air.yaml", "out", "--config", "g.yaml"], "g.yaml:2:", '"language"')
        self.assert_refused(["generate", "air.yaml", "out", "--set", "language=cobol"], "unknown language")

    def test_a_wrong_decorator_is_refused(self):
        for config, words in (
            ("decorators: {scalar_functon: float}", '"scalar_function"'),
            ("language: c\ndecorators: {const_option: const}", "needs the language c++"),
            ("decorators: {const_option: mutable}", 'must be "const" or empty'),
            ("decorators: {scalar_parameter: float}", "must pass the scalar_function"),
            ("decorators: {device_option: 'x; /*'}", "may hold only"),
            ("decorators: {namespace: a:b}", "names joined by ::"),
            ("decorators: {includes: ['a>b']}", "a header's name"),
            ("integrators: [rodas4, rodas6]", "unknown integrator"),
            ("linear-solvers: none", "need a linear solver"),
            ("decorators: {device_option: static inline}", "cannot say static"),
            ("interleave: 32", "needs c++ or cuda"),
        ):
            self.assert_refused(
                ["generate", "air.yaml", "out", "--config", self.write("g.yaml", config)], "g.yaml:", words
            )

    def test_only_the_integrators_asked_for_are_written(self):
        parts = {
            "kf_rk4(",
            "kf_rodas4(",
            "kf_yass(",
            "kf_newton(",
            "kf_gmres(",
            "kf_dense_factor(",
            "kf_run_pipeline(",
        }
        for integrators, solvers, expected in (
            ("none", "none", set()),
            ("rk4", "none", {"kf_rk4(", "kf_run_pipeline("}),
            ("yass", "gmres", {"kf_yass(", "kf_gmres(", "kf_run_pipeline("}),
            ("[sdirk2, rodas4]", "[dense]", {"kf_rodas4(", "kf_newton(", "kf_dense_factor(", "kf_run_pipeline("}),
        ):
            choice = ["--set", f"integrators={integrators}", "--set", f"linear-solvers={solvers}"]
            self.call("generate", "air.yaml", *choice)
            self.assertEqual({part for part in parts if part in (self.folder / "air.runtime.h").read_text()}, expected)
            self.execute("cc", *WARNINGS, "-fsyntax-only", "air.c")

    def test_no_compiler_warns_in_any_language(self):
        self.write("host.cpp", '#include "rate_laws.hpp"\n')
        for phase, scalar in (("all", "float"), ("all", "double"), ("inert", "double")):
            choice = ["--phase", phase, "--thermo-order", 6, "--set", f"decorators.scalar_function={scalar}"]
            choice += ["--set", "integrators=all", "--set", "linear-solvers=all"]
            self.call("generate", RATE_LAWS, *choice)
            self.call("generate", RATE_LAWS, *choice, "--set", "language=c++")
            for c, cpp in (("gcc", "g++"), ("clang", "clang++")):
                if shutil.which(c):
                    self.execute(c, *WARNINGS, "-fsyntax-only", "rate_laws.c")
                    self.execute(cpp, "-std=c++17", *CPP_WARNINGS, "-fsyntax-only", "host.cpp")

    def test_a_header_links_from_two_files_whatever_the_annotation(self):
        self.write("a.cpp", '#include "air.hpp"\nint main() {}\n')
        self.write("b.cpp", '#include "air.hpp"\n')
        for annotation in ("__attribute__((noinline))", "inline"):
            self.call("generate", "air.yaml", "--set", f"decorators.device_option={annotation}")
            self.execute("c++", "-std=c++17", "-w", "a.cpp", "b.cpp")

    def test_both_files_are_written_or_neither(self):
        (self.folder / "air.c").mkdir()
        self.assert_refused(["generate", "air.yaml"], "air.c: cannot write")

    def test_a_model_of_another_mechanism_is_refused(self):
        model = self.compile_model("air.yaml")
        text = (ROOT / "mechanisms/air.yaml").read_text()
        self.write("changed.yaml", text.replace("b: -1.0", "b: -1.0001", 1))
        self.write("s.csv", "T,P,X_O2\n3000,1e5,1\n")
        self.assertEqual(len(self.table("eval", "air.yaml", "s.csv", "--model", model)), 1)
        self.assert_refused(["eval", "changed.yaml", "s.csv", "--model", model], "another mechanism")
        self.assert_refused(["eval", "air.yaml", "s.csv", "--model", "s.csv"], "cannot open the model")
