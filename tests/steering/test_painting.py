"""Pins, paintings, kept maps and overridden weights."""

from pathlib import Path

import numpy as np
from designs import CAVE, PLAN, VILLAGE, loose_tiles, ramp, table, write
from PIL import Image
from support import BAD_INPUT, CHESS, COLOURS, EXAMPLES, IMPOSSIBLE, PIPES, TOWN, ProgramTest, drawing, pixels


class Painting(ProgramTest):
    def test_pinned_pixels_hold_also_in_the_last_rows(self):
        pins = {(0, 0): 1, (15, 11): 1, (14, 4): 0, (15, 0): 1, (6, 10): 1, (2, 11): 0}
        options = [
            word for (x, y), black in pins.items() for word in ("--pin", f"{x},{y}={('#fff', '#000')[black]}")
        ]
        ids = self.ids_of(self.sample(CAVE), "--size", "16x12", "--count", 30, *options)
        for (x, y), black in pins.items():
            self.assertEqual(set(ids[:, y, x]), {black})
        self.warpweave("check", "sample.png", "map.npy", *options)

    def test_pins_in_conflict_are_named_with_the_rule(self):
        common = ["generate", VILLAGE, "--pin", "20,20=oak", "--pin", "3,3=water", "--pin", "4,3=grass"]
        words = 'the pins "water" at (3, 3) and "grass" at (4, 3) cannot', "no rule allows"
        self.assert_refused(common, *words, code=IMPOSSIBLE)
        chess = ["generate", self.sample(CHESS), "--n", 2, "--size", 8, "--pin", "7,7=#000", "--pin", "0,0=#fff"]
        self.assert_refused(chess, "(7, 7)", "(0, 0)", code=IMPOSSIBLE)

    def test_all_that_leaves_a_cell_no_tile_is_named(self):
        cave = EXAMPLES / "tilesets" / "cave.json"
        for arguments, words in (
            ([cave, "--walkable", "floor", "--path", "0,0:20,20"], ["the rule of the", "a key point"]),
            ([VILLAGE, "--path", "5,5:30,20", "--pin", "5,5=water"], ['the pin "water" and a key point']),
            ([VILLAGE, "--paint", PLAN, "--amount", "house=..0"], ["the painted #", 'amount of 0 for "house"']),
            ([VILLAGE, "--amount", "tree=50..", "--amount", "tree=..5"], ["at least 50", "at most 5"]),
            (
                [VILLAGE, "--amount", "tree=60%..", "--amount", "water=60%.."],
                ['"tree" and "water"', "the map has"],
            ),
        ):
            self.assert_refused(["generate", "--seed", 1, *arguments], *words, code=IMPOSSIBLE)

    def test_what_would_be_lost_gets_a_warning(self):
        source = write("set.json", tiles=[{"name": "a", "color": "#000", "sockets": "x"}])
        self.sample(["#___", "____", "____", "____"], "dot.png")
        self.assertIn("#000000 is left", self.generate(source, "--paint", "dot.png", "--size", 2).stderr)
        self.assertEqual(self.generate(source, "--paint", "dot.png", "--size", 9).stderr, "")
        layers = {"weights": [[2]], "weighted": ["1"], "decide": ["1"]}
        write("s.json", format="warpweave-sketch", version=1, size=[1, 1, 1], tiles=["a"], **layers)
        warnings = self.generate(source, "--sketch", "s.json", "--weight", "a=3").stderr
        self.assertIn('"decide"', warnings)
        self.assertIn("keep its weights", warnings)

    def test_bad_pins(self):
        for pin, words in (("40,0=oak", "40x28"), ("1,1=oax", '"oak"'), ("1;1=oak", "X,Y"), ("1,1", "X,Y=TILE")):
            self.assert_refused(["generate", VILLAGE, "--pin", pin], words)

    def test_a_pin_in_3d(self):
        names = [tile["tile"] for tile in self.inspect(TOWN)["tiles"]]
        ids = self.ids_of(TOWN, "--size", "8x8x5", "--pin", "4,3,1=crown")
        self.assertEqual(names[ids[0, 1, 3, 4]], "crown")

    def test_a_tile_of_weight_zero_appears_only_where_pinned(self):
        ids = self.ids_of(write("set.json", tiles=loose_tiles("ab")), "--weight", "b=0", "--pin", "2,5=b")
        self.assertEqual(np.argwhere(ids[0]).tolist(), [[5, 2]])

    def test_weights_for_a_run_and_a_region(self):
        source = write("set.json", tiles=loose_tiles("ab"))
        ids = self.ids_of(source, "--size", 96, "--weight", "b=0@0,0,96,10", "--weight", "b=3")[0]
        self.assertFalse(ids[:10].any())
        self.assertAlmostEqual(ids[10:].mean(), 0.75, delta=0.02)
        self.assert_refused(["generate", source, "--weight", "b=1@20,0,5,5"], "not inside")

    def test_a_partly_transparent_picture_is_inpainted(self):
        whole = self.picture_of(self.sample(CAVE), "--size", "20x15")
        holed = whole.copy()
        holed[3:12, 4:16] = 0
        Image.fromarray(holed).save("holed.png")
        self.generate("sample.png", "--paint", "holed.png", "--seed", 2, "-o", "new.png")
        new, kept = pixels("new.png"), holed[..., 3] > 0
        self.assert_same(new[kept], whole[kept])
        self.assertTrue((new != whole).any())
        self.warpweave("check", "sample.png", "new.png", "--paint", "holed.png")

    def test_an_unknown_colour_is_refused_with_its_place(self):
        Image.fromarray(drawing(["____", "__r_", "#___"])).save("paint.png")
        self.assert_refused(
            ["generate", self.sample(CAVE), "--paint", "paint.png"], "paint.png", "#c81e1e at (2, 1)"
        )

    def test_meta_tiles_are_painted_by_colour_and_stretched(self):
        self.generate(VILLAGE, "--paint", PLAN, "--size", "80x56", "--discard", "--collapse-paths", "paths.csv")
        paths = table("paths.csv")
        plan = pixels(PLAN).repeat(2, 0).repeat(2, 1)
        for name, colour in (("dense forest", (0x17, 0x50, 0x2F, 255)), ("house", (0xB0, 0x78, 0x40, 255))):
            self.assertEqual({f"/{name}/" in path for path in paths[(plan == colour).all(axis=2)]}, {True})

    def test_a_sketch_gives_size_and_wrap_and_is_filled_in_many_ways(self):
        source = write("set.json", tiles=loose_tiles("abc"), forbid=[{"tile": "a", "sides": "b"}])
        write(
            "sketch.json",
            format="warpweave-sketch",
            version=1,
            size=[6, 2, 1],
            lattice="square",
            wrap=["x"],
            tiles=["a", "b", "c"],
            brushes=[{"name": "late", "tiles": [2, 3]}],
            weights=[],
            painted=["6*0", "6*1"],
            decided=["1 5*0", "6*0"],
            weighted=["6*0", "6*0"],
        )
        ids = self.ids_of(source, "--sketch", "sketch.json", "--count", 200)
        self.assertEqual(ids.shape, (200, 2, 6))
        self.assertEqual(
            [set(part.flat) for part in (ids[:, 0, 0], ids[:, 0, 5], ids[:, 1])], [{0}, {0, 2}, {1, 2}]
        )
        self.warpweave("check", source, "map.npy", "--sketch", "sketch.json")
        Path("plain.csv").write_text("2,2,2,2,2,2\n2,2,2,2,2,2\n")
        verdict = self.warpweave("check", source, "plain.csv", "--sketch", "sketch.json", code=BAD_INPUT).stdout
        self.assertIn("(0, 0) does not agree with the sketch", verdict)

    def test_a_region_is_remade_from_any_format(self):
        before = self.ids_of(PIPES, "--size", 12)[0]
        for extension in ("png", "csv", "txt", "npy"):
            self.generate(PIPES, "--size", 12, "-o", f"old.{extension}")
            after = self.ids_of(PIPES, "--from", f"old.{extension}", "--region", "2,3,6,5", "--seed", 7)[0]
            self.assertTrue((after != before).any())
            after[3:8, 2:8] = before[3:8, 2:8]
            self.assert_same(after, before)
        self.assert_refused(["generate", PIPES, "--from", "old.csv", "-o", "old.csv"], "is an input")
        self.assert_refused(["generate", PIPES, "--from", "old.csv", "--size", 8], "larger")
        self.assert_refused(["generate", PIPES, "--region", "0,0,2,2"], "--from")

    def test_a_picture_is_extended(self):
        before = self.picture_of(self.sample(CAVE), "--size", 12)
        self.generate("sample.png", "--from", "map.png", "--size", "30x20", "-o", "wide.png")
        self.assert_same(pixels("wide.png")[:12, :12], before)
        self.assertTrue((pixels("wide.png")[12:] == COLOURS["#"]).all(axis=2).any())
        self.warpweave("check", "sample.png", "wide.png", "--from", "map.png")

    def test_resuming_refuses_other_steering(self):
        common = [
            "generate",
            VILLAGE,
            "--size",
            8,
            "--count",
            2,
            "--seed",
            1,
            "-o",
            "out/{seed}.csv",
            "--pin",
            "1,1=oak",
        ]
        self.warpweave(*common)
        Path("out/2.csv").unlink()
        for more in ("--pin 5,5=oak", "--weight oak=2", "--connected", "--amount oak=1..", f"--density {ramp()}"):
            self.assert_refused([*common, "--resume", *more.split()], "have changed")
        self.assertIn("1 from before", self.warpweave(*common, "--resume").stdout)
