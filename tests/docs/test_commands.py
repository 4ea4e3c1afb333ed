"""Runs the commands that the manual shows.

Each page has a scratch folder with `examples/`, and each of its blocks is a test. They run in order, so a block
may use what an earlier one has made.

- An `sh` block must succeed.
- A `console` block is one command after `$ `, and then all that it prints, with `…` for what is left out.
- A block after `<!-- file: NAME -->` is written to that file, which a later command must name. `json` and `xml`
  blocks need that; `jsonc` blocks are opened by the tests of their schemas.
- A block after `<!-- not run: REASON -->` is skipped.
- A picture in docs/pictures/PAGE/ must equal the file of its name that the page's commands make.
"""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from pages import PAGES, ROOT, VIEWER, blocks_of, name_of
from support import EXAMPLES, MPIRUN, PROGRAM, pixels, ranks

COMMANDS = ("sh", "console")
WHOLE_FILES = ("json", "xml")


def launchers():
    """What each program's name stands for."""
    found = {"warpweave": [PROGRAM]}
    if VIEWER:
        # Vulkan's drivers are unloaded before the leak check, which then takes their caches for leaks.
        found["warpweave-view"] = ["env", "ASAN_OPTIONS=detect_leaks=0", VIEWER]
    if MPIRUN:
        # The page gives the number of ranks.
        found["mpirun"] = ranks(1)[:-2]
    return found


class PageTest(unittest.TestCase):
    page = None

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        shutil.copytree(EXAMPLES, cls.folder / "examples")
        programs = cls.folder / "build" / "dev" / "bin"
        programs.mkdir(parents=True)
        for name, launcher in launchers().items():
            (programs / name).write_text(f'#!/bin/sh\nexec {shlex.join(launcher)} "$@"\n')
            (programs / name).chmod(0o755)
        cls.environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        cls.environment["PATH"] = f"{programs}:{os.environ['PATH']}"

    def shell(self, commands):
        for program in ("warpweave-view", "mpirun"):
            if program in commands and program not in launchers():
                self.skipTest(f"this build has no {program}")
        return subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", commands],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=600,
            check=False,
        )

    def follow(self, block):
        if block.reason_not_to_run:
            self.skipTest(block.reason_not_to_run)
        elif block.file:
            self.write(block)
        elif block.language == "sh":
            self.run_commands(block)
        elif block.language == "console":
            self.compare_output(block)
        else:
            self.fail("nothing opens this block; put <!-- file: NAME --> or <!-- not run: REASON --> before it")

    def write(self, block):
        later = [each for each in blocks_of(self.page) if each.line > block.line and each.language in COMMANDS]
        words = [word for each in later if not each.reason_not_to_run for word in each.text.split()]
        self.assertIn(block.file, words, "no later command opens the file")
        (self.folder / block.file).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / block.file).write_text(block.text, encoding="utf-8")

    def run_commands(self, block):
        result = self.shell(block.text)
        self.assertEqual(result.returncode, 0, f"\n{block.text}{result.stdout}")
        for picture in pictures_of(self.page):
            if picture.name in block.text.split() and (self.folder / picture.name).exists():
                is_same = np.array_equal(pixels(self.folder / picture.name), pixels(picture))
                self.assertTrue(is_same, f"{name_of(picture)} is not what these commands make")

    def compare_output(self, block):
        command, shown = block.text.removeprefix("$ ").split("\n", 1)
        pattern = ".*".join(map(re.escape, shown.split("…")))
        self.assertRegex(self.shell(command).stdout, re.compile(rf"\A{pattern}\Z", re.DOTALL))


def pictures_of(page):
    return sorted((ROOT / "docs" / "pictures" / page.stem).glob("*.png"))


def load_tests(loader, _standard_tests, _pattern):
    suite = unittest.TestSuite()
    for page in PAGES:
        tests = {
            f"test_line_{block.line:03}": lambda self, block=block: self.follow(block)
            for block in blocks_of(page)
            if block.file or block.reason_not_to_run or block.language in COMMANDS + WHOLE_FILES
        }
        suite.addTests(loader.loadTestsFromTestCase(type(name_of(page), (PageTest,), {"page": page, **tests})))
    return suite
