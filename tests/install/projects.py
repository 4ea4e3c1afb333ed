"""Runs CMake on the project, and on a user's project that links it."""

import shutil
import subprocess
from pathlib import Path

from support import BAD_INPUT, ProgramTest, pixels

ROOT = Path(__file__).resolve().parents[2]


class ProjectTest(ProgramTest):
    def shell(self, *command, code=0):
        result = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, code, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def configure_consumer(self, *options):
        shutil.copytree(Path(__file__).with_name("consumer"), "consumer")
        return self.shell("cmake", "-S", "consumer", "-B", "built", "-G", "Ninja", *options)

    def assert_consumer_works(self, tile_set):
        """It makes the command line's map, and catches the library's exception by its type."""
        self.shell("cmake", "--build", "built")
        self.shell("built/consumer", tile_set, "own.png")
        self.assert_same(pixels("own.png"), self.picture_of(tile_set, "--size", "32x32"))
        self.assertIn(
            "absent.xml: no such file", self.shell("built/consumer", "absent.xml", "x.png", code=BAD_INPUT)
        )
