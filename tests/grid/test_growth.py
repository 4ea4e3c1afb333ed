"""`warpweave grid`, judged from the file that it writes."""

import hashlib
import json
from pathlib import Path

import numpy as np
from grid_files import SHAPES, areas, corners, covered, folds, read_grid
from PIL import Image
from support import ProgramTest, caps, pixels

Y, X = np.mgrid[:128, :128] + 0.5
DISC = np.hypot(X - 50, Y - 70) < 40


def two_tone(shape, inside=(255, 255, 255), outside=(0, 0, 0), name="shape.png"):
    Image.fromarray(np.where(shape[..., None], inside, outside).astype(np.uint8)).save(name)
    return name


class Growth(ProgramTest):
    def grow(self, shape, *options, points=300, seed=1):
        options += ("--points", points, "--seed", seed, "-o", "grid.json")
        self.result = self.warpweave("grid", shape, *options)
        grid = read_grid()
        self.assertEqual(folds(grid), 0)
        self.assertIn(" 0 left", self.result.stdout)
        self.assertTrue(0 <= grid[..., 0].size - points < max(grid.shape[:2]))
        return grid

    def assert_covers(self, grid, shape, least=0.97):
        inside = covered(grid, *shape.shape[::-1])
        self.assertGreater((inside & shape).sum() / (inside | shape).sum(), least)

    def test_the_examples_are_covered_upright_and_without_folds(self):
        for name in ("disc", "l", "ramp", "arena"):
            for seed, points in ((1, 500), (2, 3000)):
                with self.subTest(name=name, points=points):
                    grid = self.grow(SHAPES / f"{name}.png", points=points, seed=seed)
                    self.assertEqual(self.result.stderr, "")
                    self.assert_covers(grid, pixels(SHAPES / f"{name}.png")[..., 0] > 0, 0.99)
                    for axis, steps in enumerate((np.diff(grid, axis=1), np.diff(grid, axis=0))):
                        self.assertGreater((steps[..., axis] / np.linalg.norm(steps, axis=-1)).mean(), 0.7)

    def test_a_long_strip(self):
        strip = np.ones((16, 1600), bool)
        self.assert_covers(self.grow(two_tone(strip)), strip)
        hair = two_tone(np.ones((1, 200_000), bool))
        self.warpweave("grid", hair, "--seed", 1, "-o", "hair.json", preexec_fn=caps(512, 6))
        self.assert_refused(["grid", hair, "--seed", 1, "--points", 4], "needs more points")

    def test_cells_are_even_on_a_disc_and_smaller_where_a_ramp_is_lighter(self):
        sizes = areas(self.grow(SHAPES / "disc.png", points=2000))
        self.assertLess(sizes.std() / sizes.mean(), 0.25)
        for options, order in (((), 1), (("--invert",), -1)):
            middles = corners(self.grow(SHAPES / "ramp.png", *options, points=2000)).mean(0)
            counts = np.histogram(middles[..., 0], 4, (0, 512))[0][::order]
            self.assertTrue((np.diff(counts) > 0).all() and counts[-1] > 2 * counts[0], counts)

    def test_shapes_that_wind_or_lean(self):
        frame = (np.minimum(X, Y) > 4) & (np.maximum(X, Y) < 124)
        for shape in (frame & ((abs(X - 64) > 20) | (Y > 82)), (abs(X - Y) < 15) & (abs(X + Y - 128) < 105)):
            self.assert_covers(self.grow(two_tone(shape), points=600), shape, 0.93)

    def test_the_smallest_grids_and_pictures(self):
        for points in (4, 5, 17, 60):
            for size in ((1, 1), (1, 40), (9, 9)):
                grid = self.grow(two_tone(np.ones(size, bool)), points=points)
                self.assert_covers(grid, np.ones(size, bool), 0.8)

    def test_which_pixels_count(self):
        for inside, outside, name, options in (
            ((200, 0, 0), (0, 0, 0), "red.png", ()),
            ((255, 255, 255), (40, 40, 50), "photo.jpg", ()),
            ((0, 0, 0, 255), (255, 255, 255, 0), "cutout.png", ()),
            ((0, 0, 0, 0), (9, 9, 9, 255), "stencil.png", ("--invert",)),
            ((0, 0, 0), (255, 255, 255), "ink.png", ("--invert",)),
        ):
            with self.subTest(name):
                self.assert_covers(self.grow(two_tone(DISC, inside, outside, name), *options), DISC, 0.93)
                self.assertEqual(self.result.stderr, "")
        self.grow("ink.png")
        self.assertIn("add --invert", self.result.stderr)

    def test_a_speck_is_ignored_and_a_poor_fit_is_told(self):
        self.assert_covers(self.grow(two_tone(DISC | (np.hypot(X - 120, Y - 5) < 1))), DISC, 0.95)
        self.grow(two_tone(DISC & (np.hypot(X - 50, Y - 70) > 25)))
        self.assertIn("agree in only", self.result.stderr)

    def test_a_very_ragged_shape_is_outlined_coarsely(self):
        y, x = np.mgrid[:1001, :1001]
        disc = np.hypot(x - 500, y - 500) < 490
        noise = np.random.default_rng(1).random(disc.shape) < 0.42
        self.assert_covers(self.grow(two_tone(disc & noise), points=100), disc, 0.9)

    def test_a_seed_gives_the_same_bytes_everywhere(self):
        digests = []
        for seed in (7, 8):
            self.grow(SHAPES / "l.png", points=1500, seed=seed)
            digests.append(hashlib.sha256(Path("grid.json").read_bytes()).hexdigest()[:16])
        self.assertEqual(digests[0], "2d97552f6bf6b50f")
        self.assertNotEqual(*digests)

    def test_the_preview_shows_the_shape(self):
        self.grow(two_tone(DISC), "--preview", "preview.png")
        self.assertLess(((pixels("preview.png")[2::4, 2::4, 3] > 127) != DISC).mean(), 0.02)

    def test_a_picked_seed_is_printed_and_the_grid_may_go_to_standard_output(self):
        result = self.warpweave("grid", two_tone(DISC), "--points", 30, "-o", "-")
        again = self.grow("shape.png", points=30, seed=result.stderr.split()[2])
        self.assert_same(json.loads(result.stdout)["points"], again)

    def test_bad_input(self):
        Path("text.png").write_text("no picture")
        shape, black = two_tone(DISC), two_tone(X < 0, name="black.png")
        self.assert_refused(["grid", "text.png"], "text.png")
        self.assert_refused(["grid", "missing.png", "-o", "new/grid.json"], "missing.png")
        self.assert_refused(["grid", black], "black.png", "no shape")
        self.assert_refused(["grid", shape, "--points", 3], "--points", "4")
        self.assert_refused(["grid", shape, "--preview", shape], shape)
        self.assert_refused(["grid", shape, "-o", "grid.png"], "--preview")
        self.assert_refused(["grid", shape, "--preview", "p.jpg"], ".png")
