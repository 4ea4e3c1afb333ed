"""`inspect` lists and draws the tiles, and warns of what looks wrong."""

import numpy as np
from model_files import write_json, write_vox
from PIL import Image
from support import PIPES, ROOM, TOWN, ProgramTest, pixels


class Inspect(ProgramTest):
    def warnings(self, *arguments):
        return "\n".join(self.inspect(*arguments)["warnings"])

    def test_the_listing_has_ids_weights_and_neighbours(self):
        self.tile_set({"a": 'weight="0.5"', "b": "", "c": ""}, [("a", "a"), ("a", "b"), ("a", "c")])
        result = self.warpweave("inspect", "set.xml")
        self.assertIn("0  a 0  weight 0.5  colour #005ac8\n    north      0-2\n", result.stdout)
        self.assertIn("2  c 0  weight 1  colour #505ac8\n    north      0\n", result.stdout)
        self.assertEqual(result.stderr, "")

    def test_a_picture_that_lacks_its_symmetry(self):
        self.tile_set(
            {"plain": "", "lopsided": "", "bar": 'symmetry="T"'},
            [("plain", "lopsided"), *(("plain", f"bar {k}") for k in range(4))],
        )
        self.sample(["#.", ".."], "set/lopsided.png")
        self.sample(["##", ".."], "set/bar.png")
        (warning,) = self.inspect("set.xml")["warnings"]
        self.assertRegex(warning, 'set.xml:3: the tile "lopsided" .* symmetry X, but its picture does not')
        self.assertNotIn("lopsided", self.generate("set.xml", "--discard").stderr)

    def test_voxels_and_sockets_that_lack_their_symmetry(self):
        tile = {
            "name": "t",
            "turn": 2,
            "voxels": write_vox("t.vox", [[[1, 0], [0, 0]]]),
            "sockets": {"n": "a", "all": "b"},
        }
        found = self.warnings(write_json("set.json", lattice="cubic", tiles=[tile]))
        self.assertIn("after 2 turns, but its voxel model is not", found)
        self.assertIn("its sockets or corners are not", found)

    def test_tiles_that_can_never_appear_and_bare_sides(self):
        tiles = [
            {"name": "grass", "sockets": "g"},
            {"name": "gate", "sockets": ["g", "wall+", "g", "g"]},
            {"name": "wall", "sockets": ["x", "g", "y", "wall-"]},
        ]
        found = self.warnings(write_json("set.json", tiles=tiles, borders={"east": "grass"}))
        self.assertIn('"wall" has no neighbour on its bottom or top side', found)
        self.assertIn('2 tiles can never appear in a map of 24x24: "gate" and "wall"', found)
        self.assertNotIn("never", self.warnings("set.json", "--size", "9x1"))
        self.assertIn("impossible", self.warnings(write_json("set.json", tiles=tiles[2:])))

    def test_a_sample_with_too_many_colours(self):
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (8, 8, 3), np.uint8)).save("noise.png")
        self.assertRegex(self.warnings("noise.png", "--symmetry", 1), "64 colours give 64 patterns.*--colors")

    def test_the_sheet_shows_each_variant_above_its_label(self):
        self.tile_set({"a": "", "b": ""})
        self.warpweave("inspect", "set.xml", "-o", "sheet.png")
        sheet = pixels("sheet.png")
        self.assert_same(sheet[50, [50, 160]], [pixels(f"set/{name}.png")[0, 0] for name in "ab"])
        first, second = sheet[110:124, 12:108], sheet[110:124, 120:216]
        self.assertTrue(first[..., :3].max() > 200 and (first != second).any())
        for source in (TOWN, PIPES, self.sample(ROOM)):
            self.warpweave("inspect", source, "-o", "sheet.png")
            self.assertGreater(len(pixels("sheet.png")), 250)
        self.assert_refused(["inspect", "set.xml", "-o", "set/a.png"], "an input")
