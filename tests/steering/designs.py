"""Inputs for the tests of steering, and a flood fill that shares nothing with the program."""

import csv
import json
from pathlib import Path

import numpy as np
from PIL import Image
from support import EXAMPLES

VILLAGE = EXAMPLES / "tilesets" / "village.json"
PLAN = EXAMPLES / "tilesets" / "village" / "plan.png"
STEPS = {"north": (0, -1), "east": (1, 0), "south": (0, 1), "west": (-1, 0)}
OPPOSITE = {"north": "south", "east": "west", "south": "north", "west": "east"}
CAVE = ["........", "..###...", "..###...", "..###.##", "......##", "........", "##......", "##..##..", "....##.."]


def write(name, **document):
    Path(name).write_text(json.dumps(document, indent=1))
    return name


def table(name):
    return np.array(list(csv.reader(Path(name).read_text().splitlines())))


def loose_tiles(names):
    """Any two of them may touch."""
    return [{"name": name, "sockets": "any", "color": f"#{40 * i:02x}8040"} for i, name in enumerate(names)]


def marching_squares(name="cave.json"):
    shapes = {"floor": "ffff", "nook": "rfff", "wall": "rrff", "jut": "rrrf", "rock": "rrrr"}
    return write(
        name, tiles=[{"name": tile, "corners": list(ends), "turn": True} for tile, ends in shapes.items()]
    )


def ramp(name="ramp.png"):
    Image.fromarray(np.arange(256, dtype=np.uint8)[None, :]).save(name)
    return name


def reached(sides_at, start):
    """The places that one can walk to, where `sides_at` has the open sides of each walkable place."""
    seen, frontier = {start}, [start]
    while frontier:
        x, y = frontier.pop()
        for side in sides_at[x, y]:
            step = (x + STEPS[side][0], y + STEPS[side][1])
            if step not in seen and OPPOSITE[side] in sides_at.get(step, ()):
                seen.add(step)
                frontier.append(step)
    return seen


def open_all_round(walkable):
    return {(x, y): STEPS for y, x in np.argwhere(walkable)}
