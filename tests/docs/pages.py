"""The pages of the manual, and the fenced blocks in them."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "examples" / "README.md"]
VIEWER = os.environ.get("WARPWEAVE_VIEW")
FENCED = re.compile(
    r"^(?: *<!-- (?P<marker>[a-z ]+): (?P<value>[^\n]+) -->\n+)?"
    r"(?P<indent> *)```(?P<language>\w*)\n(?P<text>.*?)^ *```$",
    re.MULTILINE | re.DOTALL,
)


@dataclass(frozen=True)
class Block:
    line: int
    language: str
    text: str
    file: str | None
    reason_not_to_run: str | None


def name_of(page: Path) -> str:
    return str(page.relative_to(ROOT))


def blocks_of(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    return [
        Block(
            line=text.count("\n", 0, found.start("language")) + 1,
            language=found["language"],
            text=re.sub(f"(?m)^{found['indent']}", "", found["text"]),
            file=found["value"] if found["marker"] == "file" else None,
            reason_not_to_run=found["value"] if found["marker"] == "not run" else None,
        )
        for found in FENCED.finditer(text)
    ]


def prose_of(page: Path) -> str:
    return FENCED.sub("", page.read_text(encoding="utf-8"))
