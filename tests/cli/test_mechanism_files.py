"""The reader refuses what is wrong by file and line, and takes files as people save them."""

from harness import RATE_LAWS, CommandTest

TEXT = RATE_LAWS.read_text()
HEAD = """units: {length: cm, quantity: mol, activation-energy: cal/mol}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas}
"""
SPECIES = TEXT[TEXT.index("species:\n") : TEXT.index("arrhenius:\n")]
RATE = "rate-constant: [1e13, 0, 0]"
LIMITS = "type: falloff, low-P-rate-constant: [1e15, 0, 0], high-P-rate-constant: [1e12, 0, 0]"
PLOG = "type: pressure-dependent-Arrhenius, rate-constants: "
STATES = "T,P,X_H2,X_O2,X_H,X_OH\n1500,1e5,2,1,0.1,0.1\n"

BAD_REACTIONS = [
    (f"equation: H + O2 <=> O + 0H, {RATE}", 'unknown species "0H"; did you mean "OH"?'),
    (f"equation: H + O2 <=> O + H2O, {RATE}", "H is out of balance"),
    (f"equation: H+O2<=>O+OH, {RATE}", "blanks"),
    (f"equation: H O2 <=> O + OH, {RATE}", 'expected " + "'),
    (f"equation: H + <=> O, {RATE}", "species is missing"),
    (f"equation: -1 H <=> H, {RATE}", "coefficient"),
    (f"equation: 2 H + M <=> H2, {RATE}", "once on each side"),
    (f"equation: 2 H (+M) <=> H2 (+AR), {LIMITS}", "both sides"),
    (f"equation: 2 H <=> H2, {LIMITS}", "needs (+M)"),
    (f"equation: 2 H (+XE) <=> H2 (+XE), {LIMITS}", 'unknown collider "XE"'),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS}, Troe: {{A: 0.5, T1: 100}}", '"T3" is missing'),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS}, Tsang: {{A: 0.5, B: 0}}", "not supported"),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS.replace('1e15', '-1e15')}, negative-A: true", "opposite signs"),
    (f"equation: 2 H + M <=> H2 + M, {RATE}, efficiencies: {{HE: 2}}", 'unknown collider "HE"'),
    (f"equation: 2 H + M <=> H2 + M, {RATE}, efficiencies: {{false: 2}}", "boolean"),
    (f"equation: 2 H <=> H2, {RATE}, efficiencies: {{AR: 2}}", "no third body"),
    (f"equation: 2 H <=> H2, {RATE}, type: three-body", "needs M"),
    (f"equation: 2 H <=> H2, {RATE}, type: Chebyshev", "not supported"),
    (f"equation: 2 H => H2, {RATE}, orders: {{H: 1}}", "not supported"),
    (f"equation: 2 H <=> H2, {RATE}, duplicate: true", "no partner"),
    (f"equation: 2 H <=> H2, {RATE}, duplicate: yes", "true or false"),
    (f"equation: 2 H + 2 OH => 2 H2 + 2 O, {RATE}", "repeats reaction 1"),
    ("equation: 2 H <=> H2, rate-constant: [-1, 0, 0]", "negative-A"),
    ("equation: 2 H <=> H2, rate-constant: [1 1/s, 0, 0]", "wrong kind of unit"),
    ("equation: 2 H <=> H2, rate-constant: [1, 0, 5 furlong]", "unknown unit"),
    ("equation: 2 H <=> H2, rate-constant: [1.0+5, 0, 0]", "must be a number"),
    ("equation: 2 H <=> H2, rate-constant: ['1', 0, 0]", "quotes"),
    ("equation: 2 H <=> H2, rate-constant: [1,5, 0, 0]", "has 4 values"),
    ("equation: 2 H <=> H2", '"rate-constant" is missing'),
    (f"equation: 2 H <=> H2, {PLOG}[{{P: 1 atm, A: -1, b: 0, Ea: 0}}]", "must be positive"),
    (f"equation: 2 H + M <=> H2 + M, {PLOG}[{{P: 1 atm, A: 1, b: 0, Ea: 0}}]", "cannot have + M"),
]

BAD_EDITS = [
    ("thermo: ideal-gas", "thermo: Redlich-Kwong", "only ideal-gas"),
    ("model: NASA7", "model: NASA9", "NASA9 is not supported"),
    ("composition: {H: 2}", "composition: {Xx: 2}", '"Xx"'),
    ("[200.0, 1000.0, 3500.0]", "[200.0, 3500.0]", "NASA7 needs"),
    ("[200.0, 1000.0, 3500.0]", "[2000.0, 1000.0, 3500.0]", "rise"),
    ("- [2.34433112, ", "- [", "needs 7 numbers"),
    ("- name: O2", "- name: H2", "already defined"),
    ("length: cm", "length: kg", "unit of length"),
    ("kinetics: gas", "kinetics: gas, species: [H2, XE]", "not defined"),
    ("kinetics: gas", "kinetics: gas, species: [other.yaml/species: all]", "imports"),
    ("  composition: {H: 2}", "\tcomposition: {H: 2}", "tab"),
]


def mechanism(*reactions):
    entries = [f"equation: O + H2 <=> H + OH, {RATE}", *reactions]
    return HEAD + SPECIES + "reactions:\n" + "".join(f"- {{{entry}}}\n" for entry in entries)


class MechanismFiles(CommandTest):
    def rates(self, content, *options):
        return self.table("eval", self.write("m.yaml", content), self.write("s.csv", STATES), *options)

    def test_a_wrong_reaction_is_blamed_on_its_line(self):
        for entry, cause in BAD_REACTIONS:
            with self.subTest(entry):
                text = mechanism(entry)
                self.write("m.yaml", text)
                line = text.count("\n")
                self.assert_refused(["generate", "m.yaml", "out"], f"m.yaml:{line}: reaction 2 (", cause)

    def test_a_wrong_phase_or_species_is_blamed_on_its_line(self):
        for old, new, cause in BAD_EDITS:
            with self.subTest(new):
                text = mechanism()
                line = text[: text.index(old)].count("\n") + 1
                self.write("m.yaml", text.replace(old, new, 1))
                self.assert_refused(["generate", "m.yaml", "out"], f"m.yaml:{line}:", cause)

    def test_what_is_no_mechanism_is_refused(self):
        for content, cause in [
            ("", "empty"),
            ("ELEMENTS\nH O\nEND\n! see: this\n", "ck2yaml"),
            ("title: none", "not a Cantera YAML"),
            (b"\x7fELF\0\0", "not a text file"),
            ("[" * 100000, "nested"),
            ("a: &a [*a]", "anchor"),
        ]:
            with self.subTest(cause):
                self.assert_refused(["info", self.write("m.yaml", content)], "m.yaml:1:", cause)
        self.assert_refused(["info", "absent.yaml"], "no such file", "gri30.yaml")
        self.assert_refused(["info", RATE_LAWS, "--phase", "trow"], 'did you mean "troe"')

    def test_encodings_and_line_endings_change_nothing(self):
        text = mechanism() + "# café\n\t# indented\n"
        clean = self.rates(text)
        for content in [
            text.encode("utf-8-sig"),
            text.encode("utf-16"),
            text.encode("utf-16-be"),
            text.encode("latin-1"),
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replace("1e13", "1D+13").replace("O + H2", "o\u00a0+ h2"),
            "description: |\n  \ttabbed\n" + text,
        ]:
            self.assertEqual(self.rates(content), clean)

    def test_a_phase_can_drop_what_it_does_not_declare(self):
        rules = "kinetics: gas, species: [H2, H, O, O2, OH], reactions: declared-species"
        rules += ", skip-undeclared-third-bodies: true"
        kept = f"equation: 2 H + M <=> H2 + M, {RATE}"
        text = mechanism(f"equation: H + OH <=> H2O, {RATE}", kept + ", efficiencies: {AR: 3}")
        (narrow,) = self.rates(text.replace("kinetics: gas", rules))
        (wide,) = self.rates(mechanism(kept))
        self.assertEqual(len(narrow), 6)
        for column, value in narrow.items():
            self.assert_close(value, float(wide[column]), 1e-14)

    def test_info_counts_reactions_and_lists_warnings(self):
        report = self.call("info", RATE_LAWS).stdout
        for law, count in [("three-body", 4), ("Lindemann", 2), ("Troe", 3), ("SRI", 2), ("PLOG", 3)]:
            self.assertRegex(report, rf"{law} +{count}\n")
        self.write("m.yaml", mechanism(f"equation: 2 H (+M) <=> H2 (+M), {RATE}"))
        self.assertRegex(self.call("info", "m.yaml").stdout, r"Warnings +1\n +m.yaml:\d+: reaction 2 .* no effect")
