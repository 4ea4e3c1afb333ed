"""Runs each kind of job at a usual size and at ten times that, and compares CPU time and peak memory.

Loading and writing are included. A ratio near 10 is linear, and fixed costs make it lower. The rules of a
tile set are a table of tiles x tiles, so the jobs that add tiles may grow by up to 100.
"""

import argparse
import json
import math
import os
import struct
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.image import imsave
from numpy.typing import NDArray

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
PIPES, VILLAGE, TOWN = (EXAMPLES / "tilesets" / name for name in ("pipes.xml", "village.json", "town.json"))
COLOURS = ["#4a94cf", "#ead9a4", "#8cc063", "#41884a"]
# A child's peak memory is never below its parent's, so a small process starts the program.
METER = """import os, sys
_, status, use = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(status, use.ru_utime + use.ru_stime, use.ru_maxrss / 1024)"""

Cells = NDArray[np.int64]
Arguments = list[object]


def side(usual: int, scale: int) -> int:
    return round(usual * math.sqrt(scale))


def terrain(length: int) -> Cells:
    """Four levels, each of which touches only the next."""
    y, x = np.indices((length, length))
    return np.array((np.sin(x / 9) + np.sin(y / 7) + np.sin((x + y) / 13) + 3) / 1.51, np.int64)


def picture(cells: Cells, name: str = "in.png") -> str:
    imsave(name, np.array([list(bytes.fromhex(colour[1:])) for colour in COLOURS], np.uint8)[cells])
    return name


def text(name: str, content: str) -> str:
    Path(name).write_text(content)
    return name


def document(name: str, **members: Any) -> str:
    return text(name, json.dumps(members, indent=0))


def table(cells: Cells, comma: str = ",", line_end: str = "\n") -> str:
    return line_end.join(comma.join(map(str, row)) for row in cells.tolist())


def levels(**more: Any) -> str:
    tiles = [{"name": f"t{i}", "color": colour, "sockets": f"s{i}|s{i + 1}"} for i, colour in enumerate(COLOURS)]
    return document("levels.json", tiles=tiles, **more)


def many_tiles(count: int, **more: Any) -> str:
    """Each has sides of its own, and fits the two tiles before and after it."""
    tiles = [{"name": f"t{i}", "sockets": "|".join(f"s{i + step}" for step in range(3))} for i in range(count)]
    return document("tiles.json", tiles=tiles, **more)


def many_rules(count: int) -> str:
    pairs = np.random.default_rng(1).integers(0, 200, (count, 2)).tolist()
    rules = [{"tile": f"t{a}", "east": f"t{b}", "south": f"t{b}"} for a, b in pairs]
    return many_tiles(200, allow=rules)


def hierarchy(count: int) -> str:
    groups = {f"m{i}": {"children": ["t0", "t1", "t2", "t3"]} for i in range(count)}
    return levels(hierarchy={"all": {"children": list(groups)}, **groups})


def tiled(length: int) -> str:
    size, data = f'width="{length}" height="{length}"', table(terrain(length) + 1, line_end=",\n")
    return text(
        "in.tmx",
        f'<map orientation="orthogonal" {size} tilewidth="16" tileheight="16">'
        f'<tileset firstgid="1" source="{EXAMPLES / "tiled" / "lakeland.tsx"}"/>'
        f'<layer name="ground" {size}><data encoding="csv">{data}</data></layer></map>',
    )


def voxels(length: int) -> str:
    z, y, x = np.nonzero(np.arange(32)[:, None, None] <= 4 * terrain(length))
    body = b"SIZE" + struct.pack("<5I", 12, 0, length, length, 32)
    body += b"XYZI" + struct.pack("<3I", 4 + 4 * len(x), 0, len(x))
    body += np.stack([x, y, z, z // 4 + 1], 1).astype(np.uint8).tobytes()
    Path("in.vox").write_bytes(b"VOX " + struct.pack("<I4s2I", 150, b"MAIN", 0, len(body)) + body)
    return "in.vox"


def graph(count: int) -> str:
    edges = [[i - step, i, way] for step, way in ((1, "east"), (50, "south")) for i in range(step, count)]
    cells = [{"position": [i % 50, i // 50]} for i in range(count)]
    return document("graph.json", format="warpweave-graph", cells=cells, edges=edges)


def sketch(length: int) -> str:
    names, rows = [f"t{i}" for i in range(4)], table(terrain(length) + 1, " ").split("\n")
    return document("sketch.json", format="warpweave-sketch", size=[length, length], tiles=names, decided=rows)


def pins(length: int) -> Arguments:
    places = range(0, length, 8)
    return ["--size", length, *(f"--pin={x},{y}=grass" for x in places for y in places)]


def disc(length: int) -> str:
    y, x = np.indices((length, length)) * 2 / length - 1
    imsave("disc.png", x * x + y * y < 1, cmap="gray")
    return "disc.png"


def jobs(run: Callable[[Arguments], object]) -> dict[str, Callable[[int], Arguments]]:
    """The command of each job, by its scale of 1 or 10."""

    def generate(*arguments: object, to: str = "out.npy") -> Arguments:
        return ["generate", *arguments, "--seed", 1, "--threads", 1, "--backend", "cpu", "--overwrite", "-o", to]

    def made(name: str, *arguments: object) -> str:
        run(generate(*arguments, to=name))
        return name

    def written(source: Path, length: int, name: str, depth: str = "") -> Callable[[int], Arguments]:
        return lambda k: generate(source, "--size", f"{side(length, k)}x{side(length, k)}{depth}", to=name)

    def kept(source: Path, length: int) -> Arguments:
        return generate(source, "--from", made("old.npy", source, "--size", length), "--region", "8,8,16,16")

    def checked(name: str, length: int) -> Callable[[int], Arguments]:
        return lambda k: ["check", PIPES, made(name, PIPES, "--size", side(length, k))]

    return {
        "sample picture": lambda k: generate(picture(terrain(side(256, k)))),
        "tiles": lambda k: generate(many_tiles(400 * k), "--size", 8),
        "rules": lambda k: generate(many_rules(2000 * k), "--size", 8),
        "hierarchy": lambda k: generate(hierarchy(50 * k), "--size", 8),
        "CSV map": lambda k: generate(text("in.csv", table(terrain(side(256, k))))),
        "text map": lambda k: generate(text("in.txt", table(terrain(side(256, k)), ""))),
        "Tiled map": lambda k: generate(tiled(side(256, k))),
        ".vox model": lambda k: generate(voxels(side(64, k)), "--size", "8x8x8"),
        "graph": lambda k: generate(levels(), "--graph", graph(5000 * k), to="out.png"),
        "sketch": lambda k: generate(levels(), "--sketch", sketch(side(256, k))),
        "--from, tiles": lambda k: kept(PIPES, side(324, k)),
        "--from, picture": lambda k: kept(EXAMPLES / "samples" / "dungeon.png", side(128, k)),
        "--paint": lambda k: generate(levels(), "--paint", picture(terrain(side(256, k)))),
        "--density": lambda k: generate(VILLAGE, "--density", disc(256), "--size", side(96, k)),
        "--pin": lambda k: generate(VILLAGE, *pins(side(80, k))),
        "--mask": lambda k: generate(PIPES, "--mask", disc(side(256, k))),
        "--count": lambda k: generate(PIPES, "--count", 200 * k),
        "grown grid": lambda k: ["grid", disc(256), "--points", 2000 * k, "--seed", 1, "-o", "grid.json"],
        "check .npy": checked("old.npy", 256),
        "check .csv": checked("old.csv", 256),
        "check .png": checked("old.png", 64),
        **{f"write {kind}": written(PIPES, 256, f"out{kind}") for kind in (".npy", ".csv", ".txt", ".tmx")},
        "write .png": written(PIPES, 64, "out.png"),
        **{f"write {kind}": written(TOWN, 16, f"out{kind}", "x6") for kind in (".vox", ".glb", ".gltf")},
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, required=True, help="the folder that holds warpweave")
    parser.add_argument("--only", default="", help="run the jobs whose names hold this text")
    options = parser.parse_args()
    program = options.bin.resolve() / "warpweave"

    def run(arguments: Arguments) -> tuple[float, float]:
        command = [sys.executable, "-S", "-c", METER, str(program), *map(str, arguments)]
        result = subprocess.run(command, capture_output=True, text=True, check=True)
        status, seconds, mebibytes = result.stdout.split()[-3:]
        if status != "0":
            sys.exit(f"warpweave {' '.join(command[5:15])} failed:\n{result.stderr}")
        return float(seconds), float(mebibytes)

    print(f"{'job':16}{'CPU s':>8}{'x10':>8}{'ratio':>7}{'MiB':>8}{'x10':>8}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, command_for in jobs(run).items():
            if options.only in name:
                (time, room), (more_time, more_room) = run(command_for(1)), run(command_for(10))
                times = f"{time:8.3f}{more_time:8.3f}{more_time / time:7.1f}"
                print(f"{name:16}{times}{room:8.0f}{more_room:8.0f}{more_room / room:7.1f}", flush=True)


if __name__ == "__main__":
    main()
