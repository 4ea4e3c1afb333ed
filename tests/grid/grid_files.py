"""Grid files as arrays of points by row and column, and what can be measured from them."""

import json
from pathlib import Path

import numpy as np
from model_files import write_json
from support import EXAMPLES

SHAPES = EXAMPLES / "shapes"
CAVE = EXAMPLES / "tilesets" / "cave.json"


def read_grid(name="grid.json"):
    return np.array(json.loads(Path(name).read_text())["points"], float)


def write_grid(points, **more):
    return write_json("grid.json", points=np.asarray(points).tolist(), **more)


def lattice(width, height):
    return np.stack(np.meshgrid(np.arange(width + 1.0), np.arange(height + 1.0)), -1)


def corners(points):
    """The four corners of every cell, clockwise."""
    return np.stack([points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]])


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def areas(points):
    a, b, c, d = corners(points)
    return cross(c - a, d - b) / 2


def folds(points):
    quads = corners(points)
    return int((cross(np.roll(quads, -1, 0) - quads, np.roll(quads, 1, 0) - quads) <= 0).any(0).sum())


def covered(points, width, height):
    """The pixels whose middles the grid's rim winds round."""
    rim = np.concatenate([points[0, :-1], points[:-1, -1], points[-1, :0:-1], points[:0:-1, 0]])
    x, y = np.arange(width) + 0.5, np.arange(height) + 0.5
    inside = np.zeros((height, width), bool)
    for (x0, y0), (x1, y1) in zip(rim, np.roll(rim, -1, 0), strict=True):
        rows = (y0 <= y) != (y1 <= y)
        inside[rows] ^= x < x0 + (x1 - x0) * (y[rows, None] - y0) / (y1 - y0)
    return inside
