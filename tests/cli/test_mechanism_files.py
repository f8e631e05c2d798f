"""The reader refuses what is wrong by file and line, and takes files as people save them."""

from harness import RATE_LAWS, CommandTest

TEXT = RATE_LAWS.read_text()
HEAD = """units: {length: cm, quantity: mol, activation-energy: cal/mol}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas}
"""
SPECIES = TEXT[TEXT.index("\nspecies:\n") + 1 : TEXT.index("other-models:\n")]
RATE = "rate-constant: [1e13, 0, 0]"
LIMITS = "type: falloff, low-P-rate-constant: [1e15, 0, 0], high-P-rate-constant: [1e12, 0, 0]"
PLOG = "type: pressure-dependent-Arrhenius, rate-constants: "
CHEBYSHEV = "type: Chebyshev, temperature-range: [300, 2000], pressure-range: [1, 1e7], data: "
BURKE = f"type: linear-Burke, colliders: [{{name: M, {CHEBYSHEV}[[9]]}}"
STATES = "T,P,X_H2,X_O2,X_H,X_OH\n1500,1e5,2,1,0.1,0.1\n"

BAD_REACTIONS = [
    (f"equation: H + O2 <=> O + 0H, {RATE}", 'unknown species "0H"; did you mean "OH"?'),
    (f"equation: H + O2 <=> O + H2O, {RATE}", "H is out of balance"),
    (f"equation: H+O2<=>O+OH, {RATE}", "blanks"),
    (f"equation: H O2 <=> O + OH, {RATE}", 'expected " + "'),
    (f"equation: H + <=> O, {RATE}", "species is missing"),
    (f"equation: -1 H <=> H, {RATE}", "coefficient"),
    (f"equation: 1e300 H <=> H, {RATE}", "coefficient"),
    (f"equation: 2 H <=> 0 H2, {RATE}", "needs a species"),
    (f"equation: 2 H <=> H2 + 0 XE, {RATE}", 'unknown species "XE"'),
    (f"equation: 2 H + M <=> H2, {RATE}", "once on each side"),
    (f"equation: 2 H (+M) <=> H2 (+AR), {LIMITS}", "both sides"),
    (f"equation: 2 H <=> H2, {LIMITS}", "needs (+M)"),
    (f"equation: 2 H (+XE) <=> H2 (+XE), {LIMITS}", 'unknown collider "XE"'),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS}, Troe: {{A: 0.5, T1: 100}}", '"T3" is missing'),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS}, Tsang: {{A: 0.5}}", '"B" is missing'),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS.replace('1e15', '-1e15')}, negative-A: true", "opposite signs"),
    (f"equation: 2 H (+M) <=> H2 (+M), {LIMITS.replace('falloff', 'Troe')}", '"Troe" is missing'),
    (f"equation: 2 H + M <=> H2 + M, {RATE}, efficiencies: {{HE: 2}}", 'unknown collider "HE"'),
    (f"equation: 2 H + M <=> H2 + M, {RATE}, efficiencies: {{false: 2}}", "boolean"),
    (f"equation: 2 H <=> H2, {RATE}, efficiencies: {{AR: 2}}", "no third body"),
    (f"equation: 2 H <=> H2, {RATE}, type: three-body", "needs M"),
    (f"equation: 2 H <=> H2, {RATE}, type: Chebychev", 'did you mean "Chebyshev"'),
    (f"equation: 2 H <=> H2, {RATE}, type: two-temperature-plasma", "not supported"),
    (f"equation: 2 H <=> H2, {CHEBYSHEV}[[1, 2], [3]]", "needs 2 numbers"),
    (f"equation: 2 H <=> H2, {CHEBYSHEV.replace('2000', '300')}[[1]]", "differ"),
    ("equation: 2 H <=> H2, type: Blowers-Masel, rate-constant: {A: 1, b: 0, Ea0: 2, w: 1}", "bond energy"),
    ("equation: 2 H <=> H2, type: linear-Burke, colliders: [{name: AR}]", "must be M"),
    (f"equation: 2 H <=> H2, {BURKE}, {{name: AR}}]", '"efficiency" is missing'),
    (f"equation: 2 H <=> H2, {BURKE}, {{name: AR, eig0: [1, 0, 0]}}]", "eig0"),
    (f"equation: 2 H <=> H2, {RATE}, orders: {{H: 1}}", "reversible"),
    (f"equation: 2 H => H2, {RATE}, orders: {{AR: 1}}", "nonreactant-orders"),
    ("equation: 2 H <=> H2, rate-constant: {A: 1,5e13, b: 0, Ea: 0}", "decimals with a point"),
    (f"equation: 2 H => H2, {RATE}, orders: {{H: -1}}", "negative-orders"),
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
    ("model: NASA7", "model: piecewise-Gibbs", "not supported"),
    ("composition: {H: 2}", "composition: {Xx: 2}", '"Xx"'),
    ("[200.0, 1000.0, 3500.0]", "[200.0, 3500.0]", "NASA7 needs"),
    ("[200.0, 1000.0, 3500.0]", "[2000.0, 1000.0, 3500.0]", "rise"),
    ("- [2.34433112, ", "- [", "needs 7 numbers"),
    ("- name: O2", "- name: H2", "already defined"),
    ("length: cm", "length: kg", "unit of length"),
    ("kinetics: gas", "kinetics: gas, species: [H2, XE]", "not defined"),
    ("kinetics: gas", "kinetics: gas, species: [other.yaml/species: all]", "cannot import"),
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

    def test_the_reaction_is_named_after_a_path_that_holds_a_colon(self):
        text = mechanism(BAD_REACTIONS[0][0])
        line = text.count("\n")
        self.assert_refused(["info", self.write("a:1: b.yaml", text)], f"kinforge: a:1: b.yaml:{line}: reaction 2 (")

    def test_what_is_no_mechanism_is_refused(self):
        for content, cause in [
            ("", "empty"),
            ("ELEMENTS\nH O\nEND\n! see: this\n", "no SPECIES"),
            ("title: none", "not a Cantera YAML"),
            (b"\x7fELF\0\0", "not a text file"),
            ("[" * 100000, "nested"),
            ("a: &a [*a]", "anchor"),
        ]:
            with self.subTest(cause):
                self.assert_refused(["info", self.write("m.yaml", content)], "m.yaml:1:", cause)
        self.assert_refused(["info", self.write("chem.inp", ""), "--thermo", "therm.dat"], "chem.inp:1: it is empty")
        self.assert_refused(["info", "absent.yaml"], "no such file", "gri30.yaml")
        self.assert_refused(["info", RATE_LAWS, "--phase", "trow"], 'did you mean "troe"')

    def test_encodings_and_line_endings_change_nothing(self):
        text = mechanism() + "# café\n\t# indented\n"
        clean = self.rates(text)
        for content in [
            text.encode("utf-8-sig"),
            text.encode("utf-16"),
            ("\ufeff" + text).encode("utf-16-be"),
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

    def test_rare_spellings_mean_what_they_do_in_cantera(self):
        table = f"{PLOG}[{{P: 1 atm, A: 1e12, b: 0, Ea: 0}}]"
        falloff = f"equation: 2 H (+M) <=> H2 (+M), {LIMITS}"
        skipping = mechanism(f"equation: 2 H + HE <=> H2 + HE, {RATE}")
        for rare, plain in [
            (skipping.replace("kinetics: gas", "kinetics: gas, skip-undeclared-third-bodies: true"), mechanism()),
            (mechanism(f"equation: 2 H (+AR) <=> H2 (+AR), {table}"), mechanism(f"equation: 2 H <=> H2, {table}")),
            (
                mechanism(falloff.replace("falloff", "Lindemann") + ", Troe: {A: 0.5, T3: 9, T1: 900}"),
                mechanism(falloff),
            ),
        ]:
            self.assertEqual(self.rates(rare), self.rates(plain))
        unlisted = mechanism() + "elements: [{symbol: H, atomic-weight: 2}]"
        self.assertEqual(self.rates(unlisted, "--what", "thermo"), self.rates(mechanism(), "--what", "thermo"))

    def test_a_flag_may_be_in_capitals(self):
        twins = mechanism(*[f"equation: 2 H <=> H2, {RATE}, duplicate: true, negative-A: false"] * 2)
        self.assertEqual(self.rates(twins.replace("true", "TRUE").replace("false", "FALSE")), self.rates(twins))

    def test_all_faults_are_told_at_once_up_to_twenty(self):
        text = mechanism(*(entry for entry, _ in BAD_REACTIONS[:3])).replace("- [2.34433112, ", "- [")
        lines = self.call("info", self.write("m.yaml", text), status=2).stderr.splitlines()
        for line, words in zip(
            lines, ['species "H2"', "reaction 2 (", "reaction 4 (", "reaction 3 (", "4 faults"], strict=True
        ):
            self.assertIn(words, line)
        self.write("m.yaml", mechanism(*[BAD_REACTIONS[0][0]] * 30))
        self.assert_refused(["info", "m.yaml"], "reaction 21 (", "20 faults, and there may be more")

    def test_what_cantera_ignores_gets_a_warning(self):
        for extra, words in [
            ("efficiences: {AR: 2}", 'did you mean "efficiencies"'),
            ("Troe: {A: 1, T3: 1, T1: 1}", '"Troe" is ignored'),
            (RATE, "only the last counts"),
            ("rate-constant: {A: 1, b: 0, Ea: 0, units: {length: m}}", "Cantera ignores them"),
        ]:
            self.write("m.yaml", mechanism(f"equation: 2 H + M <=> H2 + M, {RATE}, {extra}"))
            self.assertIn(words, self.call("info", "m.yaml").stdout)

    def test_lenient_takes_known_flaws_with_a_warning_each(self):
        # The sum is negative below 400 K, and the same at 1500 K as the sound rate's.
        terms = "[{P: 1 atm, A: 1e13, b: 0, Ea: 0}, {P: 1 atm, A: -4e15, b: -1, Ea: 0}]"
        twin, lone = f"equation: 2 OH <=> O + H2O, {RATE}", f"equation: H2O2 <=> 2 OH, {RATE}"
        sound = [f"{twin}, duplicate: true"] * 2 + [
            lone,
            f"equation: H + O2 <=> HO2, rate-constant: [{1e13 - 4e15 / 1500}, 0, 0]",
        ]
        flawed = mechanism(twin, twin, f"{lone}, duplicate: true", f"equation: H + O2 <=> HO2, {PLOG}{terms}")
        self.assert_refused(["info", self.write("m.yaml", flawed)], "--lenient", "3 faults")
        self.assertRegex(self.call("info", "m.yaml", "--lenient").stdout, r"Warnings +3\n")
        for ours, expected in zip(
            self.rates(flawed, "--lenient")[0].values(), self.rates(mechanism(*sound))[0].values(), strict=True
        ):
            self.assert_close(ours, float(expected), 1e-12)

    def test_a_named_collider_can_be_taken_out_of_m(self):
        both = [f"equation: 2 H + M <=> H2 + M, {RATE}", "equation: 2 H + O2 <=> H2 + O2, rate-constant: [3e13, 0, 0]"]
        rule = "kinetics: gas, explicit-third-body-duplicates: modify-efficiency"
        modified = self.rates(mechanism(*both).replace("kinetics: gas", rule))
        self.assertEqual(modified, self.rates(mechanism(both[0] + ", efficiencies: {O2: 0}", both[1])))

    def test_an_import_keeps_its_own_units_and_may_name_its_own_file(self):
        self.write("parts/library.yaml", mechanism())
        imports = "species: [parts/library.yaml/species: all], reactions: [parts/library.yaml/reactions, m.yaml/own]"
        own = "own: [{equation: 2 H <=> H2, rate-constant: [1e10, 0, 0]}]"
        text = f"phases: [{{name: gas, thermo: ideal-gas, kinetics: gas, {imports}}}]\n{own}"
        for ours, expected in zip(
            self.rates(text)[0].values(),
            self.rates(mechanism(f"equation: 2 H <=> H2, {RATE}"))[0].values(),
            strict=True,
        ):
            self.assert_close(ours, float(expected), 1e-14)

    def test_info_counts_reactions_and_lists_warnings(self):
        report = self.call("info", RATE_LAWS).stdout
        for law, count in [("three-body", 4), ("Lindemann", 2), ("Troe", 3), ("Tsang", 1), ("linear-Burke", 2)]:
            self.assertRegex(report, rf"{law} +{count}\n")
        self.write("m.yaml", mechanism(f"equation: 2 H (+M) <=> H2 (+M), {RATE}"))
        self.assertRegex(self.call("info", "m.yaml").stdout, r"Warnings +1\n +m.yaml:\d+: reaction 2 .* no effect")
