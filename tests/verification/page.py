"""Collects tables and plots, and puts them in their places in verification.md."""

import re
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt


class Page:
    def __init__(self, docs: Path) -> None:
        self.docs = docs
        self.blocks: dict[str, str] = {}
        self.figures: dict[str, Any] = {}
        self.misses: list[str] = []

    def table(self, name: str, header: list[str], rows: list[list[str]]) -> None:
        lines = [header, ["---"] * len(header), *rows]
        self.blocks[name] = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        print(self.blocks[name], end="\n\n", flush=True)

    def axes(self, name: str, columns: int, width: float = 4.6) -> Any:
        self.figures[name], axes = plt.subplots(1, columns, figsize=(width * columns, 3.6), layout="constrained")
        return axes

    def expect(self, met: bool, target: str) -> None:
        if not met:
            self.misses.append(target)

    def save(self) -> None:
        """A block stands between the comments <!-- NAME --> and <!-- end -->."""
        path = self.docs / "verification.md"
        text = re.sub(
            r"<!-- (?!end)(\S+) -->\n.*?<!-- end -->",
            lambda found: f"<!-- {found[1]} -->\n{self.blocks[found[1]]}\n<!-- end -->",
            path.read_text(encoding="utf-8"),
            flags=re.DOTALL,
        )
        (self.docs / "verification").mkdir(exist_ok=True)
        for name, figure in self.figures.items():
            figure.savefig(self.docs / "verification" / f"{name}.png", dpi=90, metadata={"Software": None})
        path.write_text(text, encoding="utf-8")
