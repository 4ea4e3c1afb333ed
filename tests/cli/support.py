"""What the black-box tests share: a scratch folder, small inputs, and a way to run the program.

The program's path comes from the environment variable WARPWEAVE.
"""

import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

PROGRAM = os.path.abspath(os.environ["WARPWEAVE"])
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PIPES = EXAMPLES / "tilesets" / "pipes.xml"
TOWN = EXAMPLES / "tilesets" / "town.json"
REALM = EXAMPLES / "tilesets" / "realm.json"
MPIRUN = os.environ.get("WARPWEAVE_MPIRUN")
SANITIZED = bool(os.environ.get("WARPWEAVE_SANITIZE"))

SYSTEM_FAILURE, BAD_INPUT, IMPOSSIBLE, OUT_OF_BUDGET, INTERRUPTED = 1, 2, 3, 4, 130

COLOURS = {
    ".": (255, 255, 255, 255),
    "#": (0, 0, 0, 255),
    "r": (200, 30, 30, 255),
    "g": (30, 160, 60, 255),
    "_": (0, 0, 0, 0),
}
ROOM = ["......", ".###..", ".#r#..", ".###..", "......", "......"]
CHESS = [".#", "#."]


def caps(mebibytes, seconds, one_core=True):
    """For `preexec_fn`. They guard against runaway work, and are no timings."""

    def set_caps():
        # Each further thread would take addresses for its stack.
        if one_core:
            os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        # The sanitizers reserve terabytes of addresses, and are many times slower.
        resource.setrlimit(resource.RLIMIT_CPU, (seconds * (60 if SANITIZED else 1),) * 2)
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20,) * 2)

    return set_caps


def drawing(rows):
    return np.array([[COLOURS[letter] for letter in row] for row in rows], np.uint8)


def pixels(path):
    with Image.open(path) as image:
        return np.array(image.convert("RGBA"))


def squares(picture, n, wrap):
    """The set of all n x n squares of a picture."""
    if wrap:
        picture = np.pad(picture, ((0, n - 1), (0, n - 1), (0, 0)), mode="wrap")
    rows, columns = picture.shape[0] - n + 1, picture.shape[1] - n + 1
    return {
        picture[y : y + n, x : x + n].tobytes()
        for y in range(rows)
        for x in range(columns)
    }


def records(manifest):
    """The lines of a manifest after its header."""
    return [json.loads(line) for line in Path(manifest).read_text().splitlines()[1:]]


def contents(folder):
    """Every file below a folder, hidden ones too, by name."""
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def ranks(count):
    """A launcher for that many ranks on this machine, which talk through shared memory."""
    local = "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo".split()
    # Open MPI does not free all that it allocates.
    leaks = ["-x", "ASAN_OPTIONS=detect_leaks=0"]
    return [MPIRUN, "--allow-run-as-root", "--oversubscribe", *local, *leaks, "-n", str(count)]


class ProgramTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def warpweave(self, *arguments, code=0, launcher=(), **options):
        command = [*launcher, PROGRAM, *map(str, arguments)]
        result = subprocess.run(
            command,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=300,
            check=False,
            **options,
        )
        self.assertEqual(result.returncode, code, result.stdout + result.stderr)
        return result

    def generate(self, source, *arguments, **options):
        return self.warpweave("generate", source, "--seed", 1, *arguments, **options)

    def statistics(self, source, *arguments, **options):
        self.generate(source, "--stats", "stats.json", *arguments, **options)
        return json.loads(Path("stats.json").read_text())

    def picture_of(self, source, *arguments):
        self.generate(source, "-o", "map.png", *arguments)
        return pixels("map.png")

    def ids_of(self, source, *arguments):
        self.generate(source, "-o", "map.npy", *arguments)
        return np.load("map.npy")

    def inspect(self, source, *arguments):
        return json.loads(self.warpweave("inspect", source, "--json", *arguments).stdout)

    def assert_reads_back(self, source, extensions, *options, size=None):
        """`check` passes the map in each of these formats, which is left as map.EXTENSION."""
        names = [f"map.{extension}" for extension in extensions.split()]
        for name in names:
            self.generate(source, *options, *(["--size", size] if size else []), "-o", name)
        verdicts = self.warpweave("check", source, *names, *options).stdout
        self.assertEqual(verdicts, "".join(f"{name}: valid\n" for name in names))

    def assert_refused(self, arguments, *words, code=BAD_INPUT):
        """The command fails with all the words in its message, and leaves every file as it was."""
        before = contents(".")
        message = self.warpweave(*arguments, code=code).stderr
        for word in words:
            self.assertIn(word, message)
        self.assertEqual(contents("."), before)

    def assert_same(self, first, second):
        np.testing.assert_array_equal(first, second)

    def dominoes(self):
        """They cannot cover an odd number of cells, which no local reasoning can prove."""
        plain_right, plain_left = (0, 2, 3), (0, 1, 2)
        rules = [("half 1", "half 3")] + [(f"half {a}", f"half {b}") for a in plain_right for b in plain_left]
        return self.tile_set({"half": 'symmetry="T"'}, rules)

    @staticmethod
    def sample(rows, name="sample.png"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Image.fromarray(drawing(rows)).save(name)
        return name

    @staticmethod
    def tile_set(tiles, rules=None, more="", name="set.xml"):
        """Writes a set with one element a line, and a plain picture for each tile.

        `tiles` maps names to further attributes. Without `rules`, any two tiles may touch.
        The first tile is on line 2, and the first rule on line 3 + len(tiles).
        """
        folder = Path(name).with_suffix("")
        folder.mkdir(parents=True, exist_ok=True)
        for number, tile in enumerate(tiles):
            Image.new("RGB", (2, 2), (40 * number, 90, 200)).save(
                folder / f"{tile}.png"
            )
        pairs = [(a, b) for a in tiles for b in tiles] if rules is None else rules
        lines = [
            "<set><tiles>",
            *(
                f'<tile name="{tile}" {attributes}/>'
                for tile, attributes in tiles.items()
            ),
            "</tiles><neighbors>",
            *(f'<neighbor left="{left}" right="{right}"/>' for left, right in pairs),
            f"</neighbors>{more}</set>",
        ]
        Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
        return name
