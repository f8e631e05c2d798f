"""Tables of states, through eval and advance."""

import json
import re

from harness import ROOT, SOLVERS, CommandTest, csv_text, parse

CLEAN = "T,P,X_H2,X_O2\n1200.5,1.5e5,2,1\n1400,2e5,0.25,0.75\n"
ADVANCE = ["advance", "h2.yaml", "s.csv", "--dt", "1e-5"]


class Tables(CommandTest):
    def advance(self, content, *options, status=0):
        self.write("s.csv", content)
        return self.table(*ADVANCE, *options, status=status)

    def test_a_table_as_people_save_it_gives_the_clean_result(self):
        clean = self.advance(CLEAN)
        for content in [
            CLEAN.encode("utf-8-sig"),
            CLEAN.replace(",", "\t").encode("utf-16"),
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace(",", ";").replace(".", ","),
            CLEAN.replace(",", " , ").replace("\n", ",,\n\n,,,\n").replace("e5", "D+05"),
            "Flame 3, run 2\n# a note\n\n" + CLEAN.rstrip(),
            '"x_o2",status,p,"T",X_h2\n1,ok,1.5e5,"1200.5",2\n0.75,,2e5,1400,0.25\n',
            CLEAN.lower(),
        ]:
            with self.subTest(content):
                self.assertEqual(self.advance(content), clean)

    def test_a_wrong_table_is_blamed_on_its_line(self):
        for content, line, cause in [
            ("", 1, "expected a header"),
            ("1200,1e5,1\n", 1, "expected a header"),
            ("t,P,X_H2,t\n", 1, "twice"),
            *((f"T,P,X_H2,{name}\n", 1, "if it is X_O2") for name in ("O2", "o2", "XO2", "X(O2)", "[O2]", "O2 (ppm)")),
            *((f"T,P,X_H2,{name}\n", 1, "if it is dt") for name in ("dt [s]", "time_step", "Delta t", "timestpe")),
            *((f"T,P,X_H2,{name}\n", 1, "if it is X_O2") for name in ("Mole_fraction_O2_()", "molef-o2")),
            ("T,P,X_H2,O2.MassFraction\n", 1, "if it is Y_O2"),
            ("t,T [K],P,X_H2\n", 1, "if it is T"),
            ("t,T_gas,P,X_H2\n", 1, "may be the temperature"),
            ("T,P,X_H2,x_fuel\n", 1, "unknown species"),
            ("T,P,X_H2,rho\n", 1, "if it is density"),
            ("T,Pressure,X_H2\n", 1, "if it is P"),
            ("T,P,X_H2,reactor\n900,1e5,1,isothermal\n900,1e5,1,constant-volume\n", 3, "a table takes one"),
            ("T,P,X_H20\n", 1, 'did you mean "H2O"'),
            ("T,P,X_H2,X_h2\n", 1, "twice"),
            ("T,P,X_H2,Y_O2\n", 1, "different bases"),
            ("T,X_H2\n", 1, "P and density"),
            ("T,P\n", 1, "no column gives a species"),
            (CLEAN + "1200,1e5,2\n", 4, "X_O2 has no value"),
            (CLEAN + "1200,1e5,2,1,5\n", 4, "5 fields"),
            (CLEAN + "hot,1e5,2,1\n", 4, '"hot"'),
            (CLEAN + '"1200,1e5,2,1\n', 4, "quote"),
            ("T;P;X_H2\n1200;101,325;1\n", 2, "thousands"),
            ("T;P;X_H2\n900;101.325;1\n", 2, "thousands"),
            (CLEAN + "#DIV/0!,1e5,2,1\n", 4, '"#DIV/0!"'),
            ("T;P;X_H2\n1.200;1e5;0,5\n", 2, "thousands"),
        ]:
            with self.subTest(content):
                self.write("s.csv", content)
                self.assert_refused([*ADVANCE, "-o", "out.csv", "--summary", "s.json"], f"s.csv:{line}:", cause)
                self.assert_refused(["eval", "h2.yaml", "s.csv"], f"s.csv:{line}:", cause)

    def test_a_late_fault_leaves_the_old_output(self):
        self.write("s.csv", "T,P,X_AR\n" + "300,1e5,1\n" * 50000 + "oops\n")
        self.write("out.csv", "old")
        self.assert_refused([*ADVANCE[:-1], "0", "-o", "out.csv"], "s.csv:50002:")
        self.assertEqual((self.folder / "out.csv").read_text(), "old")

    def test_eval_refuses_an_impossible_state(self):
        for row in ("nan,1e5,1", "-5,1e5,1", "300,0,1", "300,1e5,0", "300,-1e5,-1"):
            self.write("s.csv", f"T,P,X_H2\n{row}\n")
            self.assert_refused(["eval", "h2.yaml", "s.csv"], "s.csv:2:")

    def test_a_bad_cell_keeps_its_input_and_fails_alone(self):
        bad = {
            "nan,1e5,2,1": "T is nan",
            "1200,inf,2,1": "P is inf",
            "1e9,1e5,2,1": "T = 1e+09 K",
            "1200,-1e5,2,1": "P is -100000",
            "1200,1e12,2,1": "P = 1e+12 Pa",
            "1200,1e5,0,0": "sum to 0",
            "1200,1e5,2,-1": "O2 is -1",
            "1200,1e5,2,nan": "X_O2 is nan",
            "1200,1e999,2,1": "P is inf",
        }
        for solver in SOLVERS:
            options = ["--set", f"solver.type={solver}"]
            header, *good = CLEAN.splitlines()
            first, *failed, last = self.advance("\n".join([header, good[0], *bad, good[1]]), *options, status=1)
            self.assertEqual([first, last], self.advance(CLEAN, *options))
            for row, line in zip(failed, bad, strict=True):
                self.assertIn("not physical", row["status"])
                self.assertIn(bad[line], row["status"])
                kept = [repr(float(row[column])) for column in header.split(",")]
                self.assertEqual(kept, [repr(float(value)) for value in line.split(",")])

    def test_every_basis_describes_the_same_gas(self):
        total = 1e5 / (8314.46261815324 * 1300)
        mass = [2 * 2.016, 31.998]
        (by_moles,) = self.advance("T,P,X_H2,X_O2\n1300,1e5,2,1\n")
        (by_mass,) = self.advance(csv_text([["T", "density", "Y_H2", "Y_O2"], [1300, total * sum(mass) / 3, *mass]]))
        (by_C,) = self.advance(csv_text([["T", "P", "C_H2", "C_O2"], [1300, 7, total * 2 / 3, total / 3]]))
        for row in (by_mass, by_C):
            self.assert_close(row["T"], float(by_moles["T"]), 1e-10)
            self.assert_close(row["P"], float(by_moles["P"]), 1e-10)
        self.assert_close(float(by_mass["Y_OH"]) * total * sum(mass) / 3 / 17.007, float(by_C["C_OH"]), 1e-8)

    def test_columns_give_a_cell_its_own_step_and_forcing(self):
        """Argon's molar cv is 3R/2."""
        heated, fed = self.advance(
            "T,C_AR,dt,F_e,F_AR\n500,0.02,2,1e4,0\n500,0.02,3,0,1e-3\n", "--set", "solver.rtol=1e-9"
        )
        self.assert_close(heated["T"], 500 + 2e4 / (0.02 * 1.5 * 8314.46261815324), 1e-9)
        self.assert_close(fed["C_AR"], 0.023, 1e-12)

    def test_output_that_is_fed_back_keeps_its_forcing(self):
        self.write("s.csv", "T,P,X_AR,F_e,dt,step\n500,1e5,1,1e4,2,0\n")
        for _ in range(3):
            self.assertEqual(self.call("advance", "h2.yaml", "s.csv", "-o", "s.csv").stderr, "")
        (row,) = parse((self.folder / "s.csv").read_text())
        self.assert_close(row["T"], 500 * (1 + 6e4 / 1.5e5), 1e-6)
        self.assertGreater(float(row["step"]), 0)
        self.assertIn("overrides --dt", self.call(*ADVANCE).stderr)
        self.assertEqual(len(self.table("eval", "h2.yaml", "s.csv")), 1)

    def test_an_energy_is_fed_back_with_its_reactor(self):
        """Argon's enthalpy is 5R/2 (T - 298.15 K)."""
        enthalpy = 0.02 * 2.5 * 8314.46261815324 * (800 - 298.15)
        self.write("s.csv", f"T,C_AR,energy\n300,0.02,{enthalpy}\n")
        pressure = ["--reactor", "constant-pressure"]
        (thermo,) = self.table("eval", "h2.yaml", "s.csv", "--what", "thermo", *pressure)
        self.assert_close(float(thermo["h"]) * float(thermo["density"]), enthalpy, 1e-12)
        self.call(*ADVANCE, *pressure, "-o", "s.csv")
        self.assert_close(self.table(*ADVANCE)[0]["T"], 800, 1e-6)
        self.assert_refused([*ADVANCE, "--reactor", "isothermal"], "s.csv:2:", "constant-pressure")

    def test_a_users_own_columns_are_carried_through(self):
        table = 'x;x_mm;xc;u;t;T;P;X_H2;X_O2;note\n0,5;-1,25;3;7;9;1200,5;1,5e5;2;1;"=a, b;c"\n1;2;3;4;5;nan;1e5;2;1\n'
        good, failed = self.advance(table, status=1)
        own = {"x": "0.5", "x_mm": "-1.25", "xc": "3", "u": "7", "t": "9", "note": "'=a, b;c"}
        self.assertEqual(good, self.advance(CLEAN)[0] | own)
        self.assertEqual([failed[name] for name in own], ["1", "2", "3", "4", "5", ""])
        self.write("s.csv", table.replace("nan", "900"))
        thermo = self.table("eval", "h2.yaml", "s.csv", "--what", "thermo")[0]
        self.assertEqual((thermo["x"], thermo["input_u"]), ("0.5", "7"))

    def test_a_name_that_only_looks_like_a_species_is_carried(self):
        own = {"x_1": "2", "y_c": "3", "x_over_D": "4", "c_p": "5", "F_x": "6", "t [s]": "7"}
        (row,) = self.advance(csv_text([["", *own, "T", "P", "X_H2", "X_O2"], [0, *own.values(), 1200.5, 1.5e5, 2, 1]]))
        self.assertEqual(row, self.advance(CLEAN)[0] | own | {"index": "0"})
        self.write("s.csv", "T,P,X_H2,x_c\n1200,1e5,1,0.5\n")
        self.assert_refused(["eval", "gri30.yaml", "s.csv"], "s.csv:1:", "a position or a species")

    def test_a_failed_cell_names_its_density_and_a_bad_result(self):
        (row,) = self.advance("T,density,Y_H2,Y_O2\n1000,0.7,nan,0.9\n", status=1)
        self.assertIn("density is 0.7", row["status"])
        for solver in SOLVERS:
            # The forcing takes 0.05 kmol/m^3 of argon from 0.01, beside 0.1 of nitrogen.
            cell = "T,C_AR,C_N2,F_AR\n300,0.01,0.1,-5000\n"
            (row,) = self.advance(cell, "--reactor", "isothermal", "--set", f"solver.type={solver}", status=1)
            self.assertIn("result is not physical: the mole fraction of AR is -0.666667", row["status"])

    def test_a_hosts_mass_fractions_are_replayed_as_they_were(self):
        header = "reactor,basis,T,P,Y_H2,Y_O2\n"
        rows = "".join(f"constant-pressure,mass-fractions,1500,1e5,0.1,{Y}\n" for Y in (0.9, 1.4))
        good, failed = self.advance(header + rows, "--failed", "failed.csv", status=1)
        (plain,) = self.advance("T,P,Y_H2,Y_O2\n1500,1e5,0.1,0.9\n", "--reactor", "constant-pressure")
        for column in ("T", "P", "Y_OH"):
            self.assert_close(good[column], float(plain[column]), 1e-9)
        self.assertIn("sum to 1.5", failed["status"])
        self.assertEqual(self.table("advance", "h2.yaml", "failed.csv", status=1)[0]["status"], failed["status"])

    def test_threads_change_no_bit_and_the_summary_counts(self):
        cells = "T,P,X_H2,X_O2\n" + "".join(f"{900 + 7 * i},1e5,2,1\n" for i in range(100))
        self.assertEqual(self.advance(cells), self.advance(cells, "--threads", 3))
        self.advance(cells, "--threads", 3, "--summary", "s.json", "--set", "solver.type=rodas4")
        summary = json.loads((self.folder / "s.json").read_text())
        self.assertGreaterEqual(summary["steps"], 100)
        self.assertEqual(summary["rhs_evaluations"], 6 * summary["jacobian_evaluations"])

    def test_the_jacobian_table_names_rows_and_columns(self):
        self.write("s.csv", "T,C_H2,C_O2\n1500,0.01,0.005\n1500,0.0100001,0.005\n")
        before, after = self.table("eval", "h2.yaml", "s.csv")
        entries = {
            (e["state"], e["row"], e["column"]): e["value"]
            for e in self.table("eval", "h2.yaml", "s.csv", "--what", "jacobian")
        }
        for row, column in (("T", "dTdt"), ("C_H", "wdot_H")):
            self.assert_close(entries["0", row, "C_H2"], (float(after[column]) - float(before[column])) / 1e-7, 1e-4)

    def test_failed_cells_are_saved_and_replayed(self):
        text = (ROOT / "mechanisms/h2.yaml").read_text()
        self.write("m.yaml", re.sub(r"\bN2\b", "e", text))
        rows = ["1200,1e5,2,1,1e-9,0", "1200,1e5,2,1,1e-3,1e3", "-5,1e5,2,1,1e-9,0"]
        self.write("cells.csv", "\n".join(["T,P,X_H2,X_O2,dt,F_e", *rows]))
        few = ["--set", "solver.max-steps=3"]
        first = self.table("advance", "m.yaml", "cells.csv", *few, "--failed", "failed.csv", status=1)
        saved = parse((self.folder / "failed.csv").read_text())
        self.assertEqual(
            [(row["cell"], row["status"]) for row in saved], [(str(i), first[i]["status"]) for i in (1, 2)]
        )
        again = self.table("advance", "m.yaml", "failed.csv", *few, status=1)
        self.assertEqual([row["status"] for row in again], [row["status"] for row in saved])
        self.assertEqual(
            self.table("advance", "m.yaml", "failed.csv", status=1)[0]["T"],
            self.table("advance", "m.yaml", "cells.csv", status=1)[1]["T"],
        )
        self.write("energy.csv", "T,P,X_H2,energy\n1000,1e5,1,0\n")
        self.assert_refused(["advance", "m.yaml", "energy.csv", "--dt", "1"], "energy.csv:1", "C_")
