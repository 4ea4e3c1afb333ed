"""Tiled's own tmxrasterizer draws each .tmx as the .png of the same map shows it."""

import os
import shutil
import subprocess
import unittest

import numpy as np
from support import PIPES, REALM, ROOM, ProgramTest, pixels
from tiled_files import ISLAND, LAKELAND, STAGGERS, TURN_120, D, H, V, layer, noise, tile_set, write_map


def scattered(gids, flags, seed=0):
    """12 x 12 cells, each with any of the flags."""
    random = np.random.default_rng(seed)
    kinds = np.array(gids * 3)
    for flag in flags:
        kinds |= flag * random.integers(0, 2, len(kinds))
    return random.choice(kinds, (12, 12))


@unittest.skipUnless(shutil.which("tmxrasterizer"), "needs tmxrasterizer, of the package tiled")
class Drawing(ProgramTest):
    def difference(self, source, *options):
        """For each pixel, in the channel that differs most."""
        for name in ("out/map.tmx", "out/map.png"):
            self.generate(source, "--size", "9x10", "-o", name, *options)
        subprocess.run(
            ["tmxrasterizer", "--no-smoothing", "out/map.tmx", "theirs.png"],
            env={**os.environ, "QT_QPA_PLATFORM": "offscreen"},
            capture_output=True,
            check=True,
        )
        ours, theirs = (pixels(name).astype(int) for name in ("out/map.png", "theirs.png"))
        self.assertEqual(ours.shape, theirs.shape)
        self.assertTrue(ours.any())
        for picture in (ours, theirs):
            picture[..., :3] = picture[..., :3] * picture[..., 3:] // 255
        return abs(ours - theirs).max(axis=-1)

    def assert_drawn_alike(self, source, *options):
        self.assertEqual(np.count_nonzero(self.difference(source, *options)), 0)

    def crowded(self, flags, **attributes):
        """Two layers, of tiles that fill the cell and of taller ones with an offset."""
        tall = tile_set(12, 18, '<tileoffset x="-3" y="2"/>', "tall", 9)
        layers = layer(scattered([1, 2, 10], flags)) + layer(scattered([0, 9], flags, 1), "top")
        return write_map(tile_set(12, 8) + tall + layers, (12, 12), tilewidth=12, **attributes)

    def test_bundled_and_other_models(self):
        for source in (ISLAND, LAKELAND, PIPES, REALM, self.sample(ROOM)):
            self.assert_drawn_alike(source)

    def test_each_render_order(self):
        for order in ("right-down", "right-up", "left-down", "left-up"):
            self.assert_drawn_alike(self.crowded((H, V, D), renderorder=order))

    def test_isometric(self):
        self.assert_drawn_alike(self.crowded((H, V, D), orientation="isometric"))

    def test_each_stagger(self):
        for axis, index in STAGGERS:
            with self.subTest(axis=axis, index=index):
                layout = {"staggeraxis": axis, "staggerindex": index, "hexsidelength": 4}
                self.assert_drawn_alike(self.crowded((H, V, D), orientation="staggered", **layout))
                self.assert_drawn_alike(self.crowded((H, V), orientation="hexagonal", **layout))

    def test_turned_hexagons(self):
        source = self.crowded((H, V, D, TURN_120), orientation="hexagonal", hexsidelength=4)
        self.assert_drawn_alike(source)
        self.assert_drawn_alike(source, "--symmetry", 12, "--layers", "ground")

    def test_margins_colour_keys_and_collections(self):
        sets = (
            '<tileset firstgid="1" name="spaced" tilewidth="8" tileheight="8" margin="2" spacing="1">'
            f'<image source="{noise("art/spaced.png", 28, 21)}" trans="ff00ff"/></tileset>'
            '<tileset firstgid="20" name="loose" tilewidth="10" tileheight="14">'
            f'<tile id="0"><image source="{noise("art/a.png", 10, 4)}"/></tile>'
            f'<tile id="5"><image source="{noise("art/b.png", 6, 14)}"/></tile></tileset>'
        )
        self.assert_drawn_alike(write_map(sets + layer(scattered([2, 3, 4, 6, 20, 25], (H, D))), (12, 12)))

    def test_hidden_faint_tinted_and_shifted_layers(self):
        cells = scattered([1, 2, 3], (H,))
        faint = layer(cells + 1, "faint", attributes='opacity="0.8" offsety="5" tintcolor="#ff8040"')
        hidden = layer(cells + 2, "hidden", attributes='visible="0"')
        inside = f'{layer(cells)}<group name="g" opacity="0.5" offsetx="-3">{faint}</group>{hidden}'
        # Qt rounds its blends in other places.
        self.assertLessEqual(self.difference(write_map(tile_set() + inside, (12, 12))).max(), 3)
