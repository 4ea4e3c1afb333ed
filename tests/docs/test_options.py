"""The manual and --help name the same options."""

import re
import subprocess
import unittest
from functools import cache

from pages import PAGES, ROOT, VIEWER, blocks_of, name_of, prose_of
from support import PROGRAM

OPTION = re.compile(r"(?<![\w-])--?[a-z][a-z-]*")
# Options that several commands share are on these pages. A command may have more pages of its own.
SHARED_PAGES = ("command-line", "control", "batches")
OWN_PAGES = {
    "grid": ("growing-grids",),
    "dungeon": ("dungeons",),
    "adventure": ("adventures", "mazes"),
    "mazes sample": ("mazes",),
    "mazes train": ("mazes",),
    "warpweave-view": ("viewer",),
}
# An option that stands alone there may be one of another tool.
PAGES_ABOUT_BUILDING = ("development", "install", "library", "performance")


def help_of(*command):
    return subprocess.run([*command, "--help"], capture_output=True, text=True, timeout=60, check=True).stdout


def options_in(text):
    return {option for names in re.findall(r"(?m)^  (-\S+)", text) for option in names.split(",")}


def commands_under(*words):
    text = help_of(PROGRAM, *words)
    yield " ".join(words), options_in(text)
    for word in re.findall(r"(?m)^  ([a-z]+)  ", text.partition("\nSubcommands:")[2].partition("\n\n")[0]):
        yield from commands_under(*words, word)


@cache
def commands():
    """The options of each command. The command "" is the program itself."""
    found = dict(commands_under())
    if VIEWER:
        found["warpweave-view"] = options_in(help_of(VIEWER))
    return found


def spans_of(page):
    return re.findall(r"`([^`\n]+)`", prose_of(page))


def lines_of(page):
    shown = [block.text for block in blocks_of(page) if block.language in ("sh", "console")]
    return "".join(shown).replace("\\\n", " ").splitlines()


def command_in(text):
    """The command that a piece of code calls, and the rest of it."""
    for name in sorted(commands(), key=len, reverse=True):
        call = name if name == "warpweave-view" else rf"(?:^|warpweave ){name}" if name else "warpweave"
        if found := re.search(rf"{call} (.*?)(?:[|;&]|$)", text):
            return name, found[1]
    return None, text


class Options(unittest.TestCase):
    def test_each_command_and_option_is_documented(self):
        self.assertIn("--weights", commands()["mazes sample"])
        overview = spans_of(ROOT / "docs" / "command-line.md")
        for command, options in commands().items():
            with self.subTest(command):
                self.assertTrue(any(f"{command} " in f"{span} " for span in overview))
                pages = [ROOT / "docs" / f"{name}.md" for name in SHARED_PAGES + OWN_PAGES.get(command, ())]
                documented = {
                    option for page in pages for span in spans_of(page) for option in OPTION.findall(span)
                }
                self.assertEqual(options - documented, set())

    def test_each_option_after_a_command_is_one_of_its_own(self):
        for page in PAGES:
            for text in spans_of(page) + lines_of(page):
                command, rest = command_in(text)
                if command is not None:
                    with self.subTest(name_of(page), text=text):
                        self.assertEqual(set(OPTION.findall(rest)) - commands()[command], set())

    @unittest.skipUnless(VIEWER, "the viewer's options are unknown, as it is left out of this build")
    def test_each_option_on_its_own_exists(self):
        known = set().union(*commands().values())
        for page in PAGES:
            if page.stem not in PAGES_ABOUT_BUILDING:
                with self.subTest(name_of(page)):
                    named = {
                        option for span in spans_of(page) if span[0] == "-" for option in OPTION.findall(span)
                    }
                    self.assertEqual(named - known, set())
