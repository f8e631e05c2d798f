"""The manual's code blocks. Usage: blocks.py FOLDER, which receives each named one as NAME.inc.

The words after a block's language say how it is tested:

    none         sh and python are run, and yaml is handed to the command that reads its kind; a diagram is left alone
    NAME         a test program includes it as NAME.inc
    in PATH      it is quoted from that file, which a test runs
    by PATH      it installs or takes minutes, and that script does the same
"""

import re
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


class Block(NamedTuple):
    page: str
    language: str
    tag: list[str]
    text: str


BLOCKS = [
    Block(page.name, language, tag.split(), text)
    for page in PAGES
    for language, tag, text in re.findall(r"^```(\S*)(.*)\n((?s:.*?))^```$", page.read_text("utf-8"), re.MULTILINE)
]

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    for block in BLOCKS:
        path = folder / f"{''.join(block.tag)}.inc"
        if len(block.tag) == 1 and not (path.exists() and path.read_text("utf-8") == block.text):
            path.write_text(block.text, "utf-8")
