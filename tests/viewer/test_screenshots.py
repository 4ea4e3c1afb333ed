"""Pictures that the viewer draws with no window system."""

from pathlib import Path

import numpy as np
from desktop import ViewerTest
from PIL import Image
from support import BAD_INPUT, EXAMPLES, IMPOSSIBLE, PIPES, REALM, ROOM, SYSTEM_FAILURE, TOWN, pixels

VILLAGE = EXAMPLES / "tilesets" / "village.json"
ISLAND = EXAMPLES / "tiled" / "island.tmx"


class Screenshots(ViewerTest):
    def screenshot(self, *arguments):
        self.view(*arguments, "--screenshot", "shot.png", "--validate")
        return pixels("shot.png")

    def assert_as_on_the_command_line(self, source, *options):
        self.assert_same(self.screenshot(source, "--seed", 1, *options), self.picture_of(source, *options))

    def test_a_flat_map_equals_the_command_lines(self):
        self.sample(["_#_", "###", "_##"], "mask.png")
        self.sample(["r_g", "__#"], "clear.png")
        self.warpweave("grid", EXAMPLES / "shapes" / "disc.png", "--points", 100, "--seed", 1, "-o", "grid.json")
        Path("slanted.tmx").write_text(
            ISLAND.read_text()
            .replace('"orthogonal"', '"isometric"')
            .replace('source="', f'source="{ISLAND.parent}/')
        )
        for source, *options in (
            (PIPES, "--size", "31x17", "--periodic"),
            (VILLAGE, "--paint", VILLAGE.with_suffix("") / "plan.png"),
            (VILLAGE, "--size", 12, "--mask", "mask.png"),
            (VILLAGE, "--grid", "grid.json"),
            (self.sample(ROOM), "--size", "37x29"),
            ("sample.png", "--size", 16, "--amount", "#000=30.."),
            ("clear.png", "--n", 1),
            (REALM, "--size", "13x12"),
            (REALM, "--size", "70x30", "--hex", "even-rows"),
            (ISLAND, "--size", 14),
            ("slanted.tmx", "--size", 14, "--layers", "Ground"),
            (EXAMPLES / "samples.xml", "--job", 1),
        ):
            with self.subTest(source=source, options=options):
                self.assert_as_on_the_command_line(source, *options)

    def test_a_map_past_the_devices_texture_limit(self):
        options = [self.sample(ROOM), "--n", 2, "--size", "40000x8"]
        self.assert_as_on_the_command_line(*options)
        fitted = self.screenshot(*options, "--seed", 1, "--window", "200x20")
        self.assertGreater(len(np.unique(fitted[:, :, 0])), 2)

    def test_near_pixels_are_crisp_and_far_ones_are_means(self):
        near = self.screenshot(PIPES, "--seed", 1, "--size", 5, "--zoom", 3)
        self.assert_same(near, self.picture_of(PIPES, "--size", 5).repeat(3, 0).repeat(3, 1))
        self.sample([".#", "#."], "chess.png")
        for zoom in (0.37, 0.5, 0.06):
            far = self.screenshot("chess.png", "--n", 2, "--size", 300, "--seed", 1, "--zoom", zoom)[3:-3, 3:-3, 0]
            self.assertLess(abs(far.astype(int) - 128).max(), 6, zoom)

    def test_saved_maps_and_batches_look_as_they_were_made(self):
        expected = self.picture_of(VILLAGE, "--size", 10)
        self.assert_same(self.screenshot("--map", "map.png"), expected)
        for name in ("map.npy", "map.csv", "map.tmx"):
            self.generate(VILLAGE, "--size", 10, "-o", name)
            self.assert_same(self.screenshot(VILLAGE, "--map", name), expected)
        self.assert_same(self.screenshot("--map", "map.tmx"), expected)
        self.assertEqual(self.screenshot("map.npy").shape, (10, 10, 4))
        self.generate(VILLAGE, "--size", 10, "--count", 3, "-o", "batch/{seed}.png")
        self.assert_same(self.screenshot("batch"), expected)
        self.assertIn("map.csv", self.view(PIPES, "--map", "map.csv", "--screenshot", "shot.png", code=BAD_INPUT))

    def test_a_scene_is_lit_and_follows_its_seed(self):
        small = ["--window", "240x180"]
        first = self.screenshot(TOWN, "--size", "6x6x4", "--seed", 1, *small)
        self.assertGreater((first != first[0, 0]).any(axis=2).mean(), 0.15)
        self.assertGreater(len(np.unique(first.reshape(-1, 4), axis=0)), 200)
        self.assertGreater((first != self.screenshot(TOWN, "--size", "6x6x4", "--seed", 2, *small)).mean(), 0.03)
        self.generate(TOWN, "--size", "6x6x4", "-o", "town.glb")
        self.assertLess(abs(self.screenshot("town.glb", *small).astype(int) - first).mean(), 3)

    def test_levels_show_as_plans_and_as_scenes(self):
        dungeons = EXAMPLES / "dungeons"
        for command, *inputs in (
            ("dungeon", dungeons / "loop9.json", "--modules", dungeons / "set3.json"),
            ("adventure", EXAMPLES / "adventures" / "small.json"),
        ):
            for name in ("level.png", "level.json"):
                self.warpweave(command, *inputs, "--seed", 1, "-o", name)
            self.assert_same(self.screenshot(*inputs, "--seed", 1), pixels("level.png"))
            self.assert_same(self.screenshot("level.json"), pixels("level.png"))
            scene = self.screenshot("level.json", "--scene", "--window", "240x180")
            self.assertGreater((scene != scene[0, 0]).any(axis=2).mean(), 0.04)

    def test_faults_are_told_and_nothing_is_written(self):
        shot = ["--screenshot", "shot.png"]
        self.assertIn("missing.png", self.view("missing.png", *shot, code=BAD_INPUT))
        self.assertIn("impossible", self.view(VILLAGE, "--amount", "oak=9999..", *shot, code=IMPOSSIBLE))
        self.assertIn(".png", self.view(PIPES, "--screenshot", "shot.jpg", code=BAD_INPUT))
        self.assertEqual(list(Path().iterdir()), [])
        self.view(self.sample(ROOM), "--screenshot", "sample.png", code=BAD_INPUT)
        with Image.open("sample.png") as kept:
            self.assertEqual(kept.size, (6, 6))

    def test_a_missing_display_or_driver_comes_with_advice(self):
        self.assertIn("--screenshot", self.view(PIPES, code=SYSTEM_FAILURE))
        none = {"VK_ICD_FILENAMES": "none.json", "VK_DRIVER_FILES": "none.json"}
        for arguments, variables in (["--screenshot", "shot.png"], {}), ([], {"DISPLAY": self.screen().name}):
            message = self.view(PIPES, *arguments, code=SYSTEM_FAILURE, **none, **variables)
            self.assertIn("mesa-vulkan-drivers", message)
            self.assertIn("warpweave generate", message)
