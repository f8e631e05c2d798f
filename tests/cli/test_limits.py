"""Beyond its limits, a file is refused quickly and in bounded memory."""

import os

from harness import PROGRAM, CommandTest

PHASE = "phases: [{name: gas, thermo: ideal-gas, kinetics: gas%s}]\n"
ENTRY = "- {name: S%d, composition: {H: 1}, thermo: {model: constant-cp, cp0: 3e4}}\n"
REACTION = "- {equation: S%d => S%d, rate-constant: [1, 0, 0]%s}\n"


def species(count):
    return "species:\n" + "".join(ENTRY % i for i in range(count))


class Limits(CommandTest):
    def refused(self, content, *words):
        if content is not None:
            self.write("m", content)
        capped = 'ulimit -v 1000000 -t 20 && exec "$@"'
        message = self.execute("bash", "-c", capped, "-", PROGRAM, "info", "m", status=2).stderr
        for word in words:
            self.assertIn(word, message)

    def test_species_and_reactions(self):
        self.refused(PHASE % "" + species(20001), "m:20003:", "over 20000 species")
        reactions = "".join(REACTION % (i % 500, 500 + i // 500, "") for i in range(200001))
        self.refused(PHASE % "" + species(901) + "reactions:\n" + reactions, "over 200000 reactions")
        self.refused("ELEM H END\nSPEC\n" + "".join(f"S{i}\n" for i in range(20001)), "m:20003:", "20000 species")

    def test_duplicates(self):
        self.refused(
            PHASE % "" + species(2) + "reactions:\n" + REACTION % (0, 1, ", duplicate: true") * 50000, "same species"
        )

    def test_file_size(self):
        os.truncate(self.folder / self.write("m", "phases:"), 129 << 20)
        self.refused(None, "larger than 128 MB")

    def test_nesting_and_aliases(self):
        self.refused("phases: " + "[" * 100000, "nested more than 64")
        levels = "".join(f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 10)}]\n" for i in range(30))
        self.refused("a0: &a0 [x]\n" + levels, "m:8:", "counting each alias")

    def test_imports(self):
        self.write("other", PHASE % ", species: [m/species: all]")
        self.refused(PHASE % ", species: [other/species: all]", 'other has no "species" section')
        many = ", ".join(f"{'./' * i}m/species: []" for i in range(40))
        self.refused(PHASE % f", species: [{many}]" + species(1), "over 32 files")
