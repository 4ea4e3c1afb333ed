"""Runs the program under caps on memory and CPU time."""

import json
import sys
from pathlib import Path

from support import BAD_INPUT, SANITIZED, ProgramTest, caps

NO_MEMORY_CAP = "a sanitizer needs more address space than any cap leaves"
ON_ONE_CORE = ("--threads", 1, "--backend", "cpu")

if SANITIZED:
    print(f"The memory cap is skipped: {NO_MEMORY_CAP}.", file=sys.stderr)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def document(name="set.json", **members):
    return write(name, json.dumps(members))


def tiles(count, **members):
    return [{"name": f"t{number}", **members} for number in range(count)]


def meta_tiles(count, body_of):
    """That many, side by side beneath one root."""
    names = [f"m{number}" for number in range(count)]
    return {"root": {"children": names}, **{name: body_of(number) for number, name in enumerate(names)}}


class CappedTest(ProgramTest):
    def warpweave(self, *arguments, **options):
        return super().warpweave(*arguments, preexec_fn=caps(512, 10, one_core=False), **options)

    def generate(self, source, *arguments, **options):
        return super().generate(source, *ON_ONE_CORE, *arguments, **options)

    def assert_past_limit(self, source, *options, says):
        """The message holds each text of `says`, and no file is made."""
        before = set(Path().iterdir())
        message = self.generate(source, *options, code=BAD_INPUT).stderr
        for words in says:
            self.assertIn(str(words), message)
        self.assertEqual(set(Path().iterdir()), before)
