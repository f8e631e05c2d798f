"""What must hold of any mechanism, tried on random ones with awkward names."""

import json
from xml.etree import ElementTree

from harness import CommandTest, csv_text
from random_mechanism import NAMES, random_mechanism

STATES = csv_text(
    [["T", "P"] + [f"X_{name}" for name in NAMES], [700, 2e4, *range(1, 15)], [1900, 3e6, *range(14, 0, -1)]]
)


class Properties(CommandTest):
    def mechanism(self, seed):
        self.write("states.csv", STATES)
        return self.write("m.yaml", json.dumps(random_mechanism(seed), indent=1, ensure_ascii=False))

    def test_they_conserve_and_their_jacobians_match_differences(self):
        for seed in range(25):
            with self.subTest(seed=seed):
                self.call("check", self.mechanism(seed), "--states", 8)

    def test_convert_changes_no_bit(self):
        for seed in range(25):
            with self.subTest(seed=seed):
                self.call("convert", self.mechanism(seed), "-o", "converted.yaml")
                for what in ("rates", "thermo"):
                    ours, again = (
                        self.table("eval", m, "states.csv", "--what", what) for m in ("m.yaml", "converted.yaml")
                    )
                    self.assertEqual(ours, again)

    def test_names_stay_text_in_code_tables_and_pictures(self):
        model = self.compile_model(self.mechanism(1), flags=("-Wall", "-Werror"))
        self.call("convert", "m.yaml", "-o", "converted.yaml")
        self.call("advance", "converted.yaml", "states.csv", "--dt", 0, "--model", model, "-o", "out.csv")
        (row, _) = self.table("advance", "m.yaml", "out.csv", "--dt", 0)
        self.assertEqual(list(row), ["T", "P", *(f"X_{name}" for name in NAMES), "status", "remedies"])
        state = {"T": 1000, "P": 1e5, "X": dict.fromkeys(NAMES[:10], 1)}
        self.write("case.yaml", json.dumps({"mechanism": "m.yaml", "state": state, "time": {"end": 1e-30}}))
        self.call("run", "case.yaml", "--plot", "p.svg")
        self.assertLessEqual(set(NAMES[:10]), {node.text for node in ElementTree.parse(self.folder / "p.svg").iter()})
