"""Bytes outside ASCII change nothing where they do not matter, and are never guessed at where they do."""

from harness import H2_CASE, ROOT, CommandTest

H2 = (ROOT / "mechanisms/h2.yaml").read_text()
CHEMKIN = {name: (ROOT / "tests/data/chemkin" / name).read_text() for name in ("chem.inp", "therm.dat")}
STATES = "T,P,X_H2,X_O2,X_H\n1500,1e5,2,1,0.1\n"


class Encodings(CommandTest):
    def rates(self, mechanism=H2, states=STATES):
        return self.table("eval", self.write("m.yaml", mechanism), self.write("s.csv", states))

    def test_any_bytes_may_stand_in_comments_and_notes(self):
        clean = self.rates()
        for remark in [
            bytes(range(14, 256)),
            "Müller, 25 °C".encode("latin-1"),
            "“quoted” …".encode("cp1252"),
            "氢气机理 鞍啊".encode("gbk"),
            b"\xf6\xb0\xb0\xb0 \xf4\x90\x80\x80 \xed\xa0\x80 \xc0\xaf \xe2\x80",
            "\x85 \u2028 \uffff \U0001f525".encode(),
        ]:
            with self.subTest(remark):
                text = b"# %s\nnote: |\n  %s\n%s# %s" % (remark, remark, H2.encode(), remark)
                self.assertEqual(self.rates(text, b"# %s\n%s" % (remark, STATES.encode())), clean)

    def test_no_break_spaces_and_minus_signs_are_plain_ones(self):
        clean = self.rates()
        spaced = H2.replace(" ", "\u00a0"), STATES.replace(",", ",\u00a0")
        for encoding in ("utf-8", "latin-1", "utf-16"):
            self.assertEqual(self.rates(*(text.encode(encoding) for text in spaced)), clean)
        self.assertEqual(self.rates(H2.replace("-1", "\u22121").replace("H2O", "H2\u200bO")), clean)

    def test_a_stray_byte_in_a_value_is_not_dropped(self):
        self.write("m.yaml", H2.replace("b: -1", "b: \u20131", 1).encode("cp1252"))
        self.assert_refused(["info", "m.yaml"], "must be a number")

    def test_a_micro_sign_is_read_from_latin_1(self):
        self.write("case.yaml", H2_CASE.replace("120 us", "1 µs").encode("latin-1"))
        self.assert_close(self.table("run", "case.yaml")[-1]["t"], 1e-6, 1e-15)

    def test_utf_16_may_be_long_and_hold_surrogates(self):
        clean = self.rates()
        for encoding in ("utf-16-le", "utf-16-be"):
            for gap in ("", " "):  # so that a pair straddles two reads
                text = f"\ufeff# {gap}" + "\U0001f525" * 9000 + "氢" * 9000 + "\r\n" + H2
                self.assertEqual(self.rates(text.encode(encoding)), clean)

    def test_utf_16_without_its_mark_is_told_how_to_be_saved(self):
        for encoding in ("utf-16-le", "utf-16-be"):
            self.assert_refused(["info", self.write("m.yaml", H2.encode(encoding))], "m.yaml:1:", "save it as UTF-8")
            self.write("s.csv", STATES.encode(encoding))
            self.assert_refused(["eval", "h2.yaml", "s.csv"], "s.csv:1:", "save it as UTF-8")

    def test_damaged_utf_16_is_not_read_in_part(self):
        head = "\ufeff# one\n# two\n".encode("utf-16-le")
        for rest in (b"#", b"\x00\xdc" + (H2 * 3).encode("utf-16-le")):
            self.assert_refused(["info", self.write("m.yaml", head + rest)], "m.yaml:3:", "damaged")

    def test_convert_writes_utf_8(self):
        self.write("therm.dat", CHEMKIN["therm.dat"].replace("GRI3.0", "25°C ±").encode("latin-1"))
        for encoding, kept in [("utf-8", "Müller"), ("latin-1", "M\ufffdller")]:
            self.write("chem.inp", ("! Müller\n" + CHEMKIN["chem.inp"]).encode(encoding))
            self.call("convert", "chem.inp", "--thermo", "therm.dat", "-o", "m.yaml")
            self.assertIn(kept, (self.folder / "m.yaml").read_text("utf-8"))

    def test_names_that_differ_only_in_stray_bytes_are_not_merged(self):
        self.write("chem.inp", "ELEM H END\nSPEC Hé Hè END\n".encode("latin-1"))
        self.assert_refused(["info", "chem.inp"], "chem.inp:2:", "save the file as UTF-8")
