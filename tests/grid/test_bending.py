"""`generate --grid`: pictures and meshes follow the quads, and all else is the plain map."""

import json
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np
from grid_files import CAVE, SHAPES, areas, corners, covered, lattice, read_grid, write_grid
from model_files import placed_vertices, read_glb, write_json, write_vox
from PIL import Image
from support import EXAMPLES, PIPES, REALM, ROOM, TOWN, ProgramTest
from test_schemas import Draft202012Validator, plain, snippets, validator

GRID = ("--grid", "grid.json")


def wavy(width, height):
    """A grid as a map is bent to it: its least x and y are 0, and its mean cell has an area of 1."""
    points = lattice(width, height)
    points += 0.6 * np.sin(0.7 * points[..., ::-1]) + 0.04 * points * points[..., ::-1]
    return (points - points.min((0, 1))) / np.sqrt(areas(points).mean())


def one_picture():
    return write_json("set.json", tiles=[{"name": "t", "picture": "t.png", "sockets": "s"}])


def bent(points, x, y, u, v):
    a, b, c, d = corners(points)[:, y, x]
    u, v = np.asarray(u)[..., None], np.asarray(v)[..., None]
    return (a * (1 - u) + b * u) * (1 - v) + (d * (1 - u) + c * u) * v


def surfaces(name):
    """The positions and the normals at the corners of each primitive's triangles."""
    document, buffer = read_glb(name)

    def items(number, kind, width):
        accessor = document["accessors"][number]
        start = document["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        return np.frombuffer(buffer, kind, width * accessor["count"], start).reshape(-1, 3)

    for mesh in document["meshes"]:
        for primitive in mesh["primitives"]:
            triangles = items(primitive["indices"], np.uint32, 1)
            yield [items(primitive["attributes"][key], np.float32, 3)[triangles] for key in ("POSITION", "NORMAL")]


class Pictures(ProgramTest):
    def test_an_identity_grid_gives_the_plain_picture(self):
        write_grid(lattice(7, 6) * 0.3 + 5)
        for source, size in ((PIPES, "7x6"), (CAVE, "7x6"), (self.sample(ROOM), "7x6"), (TOWN, "7x6x5")):
            self.assert_same(self.picture_of(source, *GRID), self.picture_of(source, "--size", size))

    def test_turned_and_mirrored_grids_give_turned_and_mirrored_pictures(self):
        picture, points = self.picture_of(PIPES, "--size", "5x4"), lattice(5, 4)
        write_grid(points[..., ::-1] * (1, -1))
        self.assert_same(self.picture_of(PIPES, *GRID), np.rot90(picture))
        write_grid(points * (1, -1))
        self.assert_same(self.picture_of(PIPES, *GRID), picture[::-1])

    def test_each_pixel_of_a_tile_lands_where_the_bilinear_map_puts_it(self):
        tile = np.random.default_rng(1).integers(0, 256, (4, 4, 3), np.uint8)
        Image.fromarray(tile).resize((64, 64), Image.NEAREST).save("t.png")
        points = wavy(5, 4)
        write_grid(points * 17 - 3)
        picture = self.picture_of(one_picture(), *GRID)
        v, u = (np.mgrid[:4, :4] + 0.5) / 4
        for y, x in np.ndindex(4, 5):
            column, row = (64 * bent(points, x, y, u, v)).astype(int).transpose(2, 0, 1)
            self.assert_same(picture[row, column, :3], tile)

    def test_a_grown_grid_has_no_cracks(self):
        self.warpweave("grid", SHAPES / "l.png", "--points", 300, "--seed", 1, "-o", "grid.json")
        alpha = self.picture_of(CAVE, *GRID)[..., 3]
        points = read_grid()
        points = (points - points.min((0, 1))) * 32 / np.sqrt(areas(points).mean())
        moved = [covered(points + step, *alpha.shape[::-1]) for step in ((1, 1), (1, -1), (-1, 1), (-1, -1))]
        self.assertEqual(set(alpha[np.all(moved, 0)]), {255})
        self.assertEqual(set(alpha[~np.any(moved, 0)]), {0})

    def test_stripes_blend_in_a_cell_that_is_much_smaller(self):
        Image.fromarray(np.tile(np.uint8([0, 255]), (64, 32))).save("t.png")
        write_grid([[[x, y] for x in (0, 1 / 16, 2)] for y in (0, 1)])
        picture = self.picture_of(one_picture(), *GRID)
        self.assertLess(abs(picture[:, :4, 0] - 127.5).max(), 10)

    def test_a_view_that_is_hardly_bent_is_nearly_the_plain_one(self):
        points = lattice(6, 6)
        points[3, 3] += 0.001
        write_grid(points)
        views = [Image.fromarray(self.picture_of(TOWN, *options)) for options in (GRID, ("--size", "6x6x5"))]
        small = [np.array(view.crop(view.getbbox()).resize((60, 40), Image.BOX), int) for view in views]
        self.assertLess(abs(small[0] - small[1]).mean(), 3)

    def test_a_view_stands_on_the_grid(self):
        points = wavy(4, 3)
        write_grid(points)
        block = write_json("set.json", lattice="cubic", tiles=[{"name": "t", "color": "#fff", "sockets": "s"}])
        picture = self.picture_of(block, *GRID, "--depth", 2)
        roof = points @ [[1, 0.5], [-1, 0.5]]
        roof = (roof - roof.min((0, 1))) * picture.shape[1] / np.ptp(roof[..., 0])
        sunlit = (picture[..., :3] >= 240).all(-1) & (picture[..., 3] > 127)
        self.assertLess((covered(roof, *sunlit.shape[::-1]) != sunlit).sum(), 0.03 * sunlit.sum())

    def test_a_mask_lies_on_the_frame(self):
        write_grid([[[x, y] for x in (0, 1, 2, 3, 12)] for y in (0, 1)], frame=[12, 1])
        ids = self.ids_of(PIPES, *GRID, "--mask", self.sample(["#..#......##"]))
        self.assert_same(ids.ravel() < 16, [False, True, True, True])


class Meshes(ProgramTest):
    def test_vertices_are_those_of_the_plain_scene_bent(self):
        tile = np.zeros((4, 4, 4), int)
        tile[:2, 1, 1:3] = tile[0, 2, 1] = 1
        looks = {"name": "t", "turn": True, "mirror": True, "sockets": "s", "voxels": write_vox("t.vox", tile)}
        source, points = write_json("set.json", lattice="cubic", tiles=[looks]), wavy(4, 3)
        write_grid(points)
        self.generate(source, "--size", "4x3x2", "-o", "plain.glb")
        self.generate(source, *GRID, "--depth", 2, "-o", "bent.glb")
        x, up, y = np.concatenate(list(placed_vertices("plain.glb"))).T
        east, south = bent(points, x.astype(int), y.astype(int), x % 1, y % 1).T
        np.testing.assert_allclose(*placed_vertices("bent.glb"), np.stack([east, up, south], 1), atol=1e-4)

    def test_normals_face_the_way_that_triangles_wind(self):
        for source, flip, least in ((TOWN, 1, 0.999), (TOWN, -1, 0.999), (CAVE, 1, 0.9), (PIPES, -1, 0.999)):
            write_grid(wavy(6, 6) * (flip, 1))
            self.generate(source, *GRID, "-o", "map.glb")
            for places, normals in surfaces("map.glb"):
                own = np.cross(places[:, 1] - places[:, 0], places[:, 2] - places[:, 0])
                own /= np.linalg.norm(own, axis=1, keepdims=True)
                self.assertGreater((normals * own[:, None]).sum(-1).min(), least)

    @unittest.skipUnless(shutil.which("assimp"), "needs assimp-utils")
    def test_assimp_loads_them(self):
        points = wavy(6, 6)
        write_grid(points)
        for source, name in ((TOWN, "a.glb"), (CAVE, "b.gltf"), (PIPES, "c.glb"), (self.sample(ROOM), "d.glb")):
            self.generate(source, *GRID, "-o", name)
            report = subprocess.run(["assimp", "info", name], capture_output=True, text=True, check=True).stdout
            most = np.array(re.search(r"Maximum point\s*\((.*)\)", report)[1].split(), float)
            np.testing.assert_allclose(most[::2], points.max((0, 1)), atol=1e-3)


class Files(ProgramTest):
    def test_other_formats_hold_the_plain_cells(self):
        write_grid(wavy(6, 5))
        self.assert_reads_back(CAVE, "npy csv vox", *GRID)
        self.assert_same(np.load("map.npy"), self.ids_of(CAVE, "--size", "6x5"))
        for name in ("map.png", "map.glb"):
            self.generate(CAVE, *GRID, "-o", name)
            self.assert_refused(["check", CAVE, name, *GRID], "bent", ".npy")

    def test_a_batch_is_not_resumed_on_another_grid(self):
        batch = ["generate", CAVE, *GRID, "--seed", 1, "--count", 2, "-o", "{seed}.png", "--sheet", "sheet.png"]
        write_grid(wavy(6, 5))
        self.warpweave(*batch)
        self.warpweave(*batch, "--resume")
        write_grid(wavy(6, 5) * (1, 2))
        self.assert_refused([*batch, "--resume"], "model")

    def test_folds_are_told(self):
        points = lattice(4, 4)
        points[2, 2] += 0.8
        write_grid(points)
        self.assertIn("1 of the 16 cells is folded", self.generate(PIPES, *GRID, "-o", "map.png").stderr)

    def test_bad_grids(self):
        square = lattice(1, 1).tolist()
        for members, words in (
            ({}, '"points" is missing'),
            ({"points": square[:1]}, "at least 2 rows"),
            ({"points": square[0]}, "list of rows"),
            ({"points": [square[0], square[1][:1]]}, "this one has 1"),
            ({"points": [square[0], [[0, 1], [1, "far"]]]}, "needs a number"),
            ({"points": [square[0], [[0, 1], [1, 1e300]]]}, "must be from"),
            ({"points": [square[0], square[1][::-1]]}, "no area"),
            ({"points": (lattice(1, 1) * 1e-160).tolist()}, "no area"),
            ({"points": (lattice(1, 1) * [1e12, 1e-300]).tolist()}, "no area"),
            ({"points": (lattice(99, 99) % 2 * 99 + lattice(99, 99) / 9).tolist()}, "256 mean cells"),
            ({"points": square, "frame": [0, 1]}, "above 0"),
            ({"points": square, "version": 2}, "newer"),
            ({"points": square, "format": "warpweave-graph"}, "warpweave-grid"),
        ):
            write_json("grid.json", **members)
            self.assert_refused(["generate", PIPES, *GRID], "grid.json:", words)
        write_grid(lattice(4, 3))
        self.assert_refused(["generate", PIPES, *GRID, "--size", "5x5"], "4 x 3 cells")
        self.assert_refused(["generate", PIPES, *GRID, "--depth", 2], "3D model")
        self.assert_refused(["generate", REALM, *GRID], "hexagons")
        self.assert_refused(["generate", PIPES, "--grid", EXAMPLES / "shapes" / "l.png"], "warpweave grid")

    @unittest.skipUnless(Draft202012Validator, "needs python3-jsonschema")
    def test_the_schema(self):
        self.warpweave("grid", SHAPES / "disc.png", "--points", 20, "-o", "grown.json")
        validator("grid").validate(json.loads(Path("grown.json").read_text()))
        (text,) = snippets("growing-grids.md")
        validator("grid").validate(plain(text))
        Path("grid.json").write_text(text)
        self.assertEqual(self.generate(PIPES, *GRID).stderr, "")
        self.assertFalse(validator("grid").is_valid({"points": [[0, 0], [1, 1]]}))
