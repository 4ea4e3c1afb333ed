"""Expressive ranges of mazes and of maps, read back from their pixels."""

from pathlib import Path

import numpy as np
from reference import mazes_in
from support import EXAMPLES, PIPES, ProgramTest, pixels

MAZES = ["mazes", "sample", "--seed", 1]
CAVES = ["generate", EXAMPLES / "tilesets" / "cave.json", "--seed", 1, "--size", 12]
SIDE = 480


def heat_of(file):
    """How dark each coloured pixel between the axes is, by x and y from the lower left; 0 for the others."""
    picture = pixels(file)[..., :3].astype(int)
    ink = (picture == 48).all(axis=2)
    left, bottom = ink.sum(axis=0).argmax() + 2, ink.sum(axis=1).argmax()
    plot = picture[bottom - SIDE : bottom, left : left + SIDE]
    return np.where(np.ptp(plot, axis=2) > 0, 765 - plot.sum(axis=2), 0)[::-1].T


class Ranges(ProgramTest):
    def assert_shows(self, heat, points):
        """The coloured bins are where the points are, and the darkest is where they crowd."""
        points = np.array(points, float)
        points = (points - points.min(axis=0)) / np.ptp(points, axis=0)
        coloured = np.argwhere(heat[::8, ::8] > 0) * 8 / SIDE
        gaps = abs(coloured[:, None] - points).max(axis=2)
        self.assertLess(gaps.min(axis=0).max(), 0.08)
        self.assertLess(gaps.min(axis=1).max(), 0.15)
        crowds = (gaps < 0.08).sum(axis=1)
        darkness = heat[::8, ::8][heat[::8, ::8] > 0]
        self.assertGreater(np.corrcoef(crowds, darkness)[0, 1], 0.6)

    def test_mazes_lie_where_their_files_say(self):
        self.warpweave(*MAZES, "--count", 400, "-o", "out/{seed}.json", "--range", "range.png")
        measures = [mazes_in(f"out/{seed}.json")[0]["measures"] for seed in range(1, 401)]
        self.assert_shows(heat_of("range.png"), [(one["solution_length"], one["linearity"]) for one in measures])
        for pair in ("area,spread", "spread,area"):
            self.warpweave(*MAZES, "--count", 400, "--discard", "--range", f"{pair}.png", "--measures", pair)
        self.assert_shows(heat_of("area,spread.png"), [(one["area"], one["spread"]) for one in measures])
        self.assert_same(heat_of("area,spread.png"), heat_of("spread,area.png").T)

    def test_maps_lie_where_their_tiles_say(self):
        options = ["--walkable", "floor", "--range", "range.png", "--measures", "area,spread"]
        self.warpweave(*CAVES, "--count", 400, "-o", "maps.npy", *options)
        floors = [np.argwhere(ids == 0) for ids in np.load("maps.npy")]
        points = [(len(floor), (np.ptp(floor, axis=0) + 1).prod() if len(floor) else 0) for floor in floors]
        self.assert_shows(heat_of("range.png"), points)

    def test_threads_and_resuming_change_no_picture(self):
        for number, command in enumerate((MAZES, [*CAVES, "--walkable", "floor", "--path", "2,2:9,9"])):
            batch = [*command, "--count", 30, "-o", f"{number}/{{seed}}.txt"]
            self.warpweave(*batch, "--threads", 1, "--range", "whole.png")
            Path(f"{number}/7.txt").unlink()
            self.warpweave(*batch, "--threads", 4, "--range", "resumed.png", "--resume")
            self.assertEqual(Path("whole.png").read_bytes(), Path("resumed.png").read_bytes())

    def test_one_level_fills_one_bin(self):
        self.warpweave(*MAZES, "--discard", "--range", "range.png")
        self.assertEqual((heat_of("range.png") > 0).sum(), (SIDE // 5) ** 2)

    def test_bad_arguments_are_named(self):
        self.assert_refused(["generate", PIPES, "--range", "range.png"], "--walkable")
        self.assert_refused([*MAZES, "--range", "range.png", "--measures", "area,sprad"], '"sprad"', "spread")
        self.assert_refused([*MAZES, "--range", "range.png", "--measures", "area"], "two measures")
        self.assert_refused([*MAZES, "--measures", "area,spread"], "needs --range")
        self.assert_refused([*MAZES, "--range", "range.csv"], "range.csv", ".png")
        self.assert_refused([*MAZES, "--range", "maze.png", "-o", "maze.png"], "maze.png")
