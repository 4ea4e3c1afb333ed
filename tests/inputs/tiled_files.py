"""Writes small files of Tiled's for the tests, and reads the maps that warpweave writes."""

import base64
import gzip
import struct
import zlib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from PIL import Image
from support import EXAMPLES

ISLAND = EXAMPLES / "tiled" / "island.tmx"
LAKELAND = EXAMPLES / "tiled" / "lakeland.tsx"

H, V, D, TURN_120 = (1 << bit for bit in (31, 30, 29, 28))
STAGGERS = [(axis, index) for axis in "xy" for index in ("odd", "even")]


def noise(name, width, height, seed=0):
    """A picture with no symmetry, of which a third is clear and some is magenta."""
    random = np.random.default_rng(seed)
    picture = random.integers(0, 255, (height, width, 4), np.uint8)
    picture[..., 3] = 255 * (random.random((height, width)) > 1 / 3)
    picture[random.random((height, width)) < 0.1] = (255, 0, 255, 255)
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Image.fromarray(picture).save(name)
    return name


def tile_set(width=8, height=8, inside="", name="set", first=1, attributes=""):
    """A <tileset> of 4 x 2 tiles."""
    picture = noise(f"{name}.png", 4 * width, 2 * height, first)
    return (
        f'<tileset firstgid="{first}" name="{name}" tilewidth="{width}" tileheight="{height}" {attributes}>\n'
        f'<image source="{picture}"/>\n{inside}</tileset>\n'
    )


def zstd_frame(data):
    """One block, stored as it is."""
    return struct.pack("<IBI", 0xFD2FB528, 0xA0, len(data)) + (len(data) << 3 | 1).to_bytes(3, "little") + data


def encoded(cells, form):
    """The attributes of <data>, and its content."""
    cells = np.array(cells, "<u4")
    if form == "xml":
        return "", "".join(f'<tile gid="{gid}"/>' if gid else "<tile/>" for gid in cells.flat)
    if form == "csv":
        return 'encoding="csv"', ",\n".join(",".join(map(str, row)) for row in cells)
    pack = {"": bytes, "zlib": zlib.compress, "gzip": gzip.compress, "zstd": zstd_frame}[form]
    return f'encoding="base64" compression="{form}"', base64.encodebytes(pack(cells.tobytes())).decode()


def layer(cells, name="ground", form="csv", attributes=""):
    height, width = np.shape(cells)
    encoding, content = encoded(cells, form)
    return (
        f'<layer name="{name}" width="{width}" height="{height}" {attributes}>\n'
        f"<data {encoding}>{content}</data></layer>\n"
    )


def write_map(inside, size, name="example.tmx", **attributes):
    width, height = size
    attributes = {"orientation": "orthogonal", "tilewidth": 8, "tileheight": 8, **attributes}
    text = " ".join(f'{key}="{value}"' for key, value in attributes.items())
    Path(name).write_text(f'<map width="{width}" height="{height}" {text}>\n{inside}</map>\n', "utf-8")
    return name


def layers_of(file):
    """The gids of each CSV layer, by its name."""
    return {
        element.get("name"): np.array(element.find("data").text.split(","), np.int64).reshape(
            int(element.get("height")), -1
        )
        for element in ElementTree.parse(file).iter("layer")
    }


def stacks_of(file):
    return np.stack(list(layers_of(file).values()), axis=-1)


def touching(stacks, stagger=None, hexagons=False):
    """Each pair of cells that share a side, with the step between their middles in half cells."""
    axis, index = stagger or ("", "")
    cells = {}
    for y, x in np.ndindex(stacks.shape[:2]):
        pushed = (x if axis == "x" else y) % 2 == (index == "odd")
        middle = {"": (2 * x, 2 * y), "x": (x, 2 * y + pushed), "y": (2 * x + pushed, y)}[axis]
        cells[middle] = tuple(np.atleast_1d(stacks[y, x]))
    steps = [(1, 1), (1, -1)] if stagger else [(2, 0), (0, 2)]
    if hexagons:
        steps.append((0, 2) if axis == "x" else (2, 0))
    return {
        (cell, (dx, dy), cells[x + dx, y + dy])
        for (x, y), cell in cells.items()
        for dx, dy in steps
        if (x + dx, y + dy) in cells
    }
