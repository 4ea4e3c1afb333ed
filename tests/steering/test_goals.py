"""Paths, one region, amounts and density, confirmed on the files that a user gets."""

from pathlib import Path

import numpy as np
from designs import CAVE, PLAN, VILLAGE, loose_tiles, marching_squares, open_all_round, ramp, reached, write
from support import BAD_INPUT, IMPOSSIBLE, OUT_OF_BUDGET, ProgramTest, pixels


class Goals(ProgramTest):
    def roads_of(self, ids):
        tiles = self.inspect(VILLAGE)["tiles"]
        sides = [{side for side, socket in tile["sockets"].items() if socket == "road"} for tile in tiles]
        return [{(x, y): sides[tile] for (y, x), tile in np.ndenumerate(one) if sides[tile]} for one in ids]

    def white_of(self, *options):
        """Which pixels of each of 20 maps are white. The sample's first colour has the index 0."""
        return self.ids_of(self.sample(CAVE), "--n", 3, "--size", "20x14", "--count", 20, *options) == 0

    def test_turned_roads_join_the_key_points(self):
        options = ["--size", 16, "--count", 50, "--path", "1,1:14,13:2,14", "--path", "15,0:8,3"]
        for roads in self.roads_of(self.ids_of(VILLAGE, *options)):
            self.assertLessEqual({(14, 13), (2, 14)}, reached(roads, (1, 1)))
            self.assertIn((8, 3), reached(roads, (15, 0)))

    def test_turned_roads_are_one_region(self):
        options = ["--size", 20, "--count", 20, "--weight", "village=5", "--weight", "road=2", "--connected"]
        for roads in self.roads_of(self.ids_of(VILLAGE, *options)):
            self.assertEqual(reached(roads, next(iter(roads))), set(roads))

    def test_sides_on_the_command_line_and_in_a_set_mean_the_same(self):
        tiles = [
            {"name": "soil", "sockets": "s"},
            {"name": "bend", "turn": True, "sockets": ["p|s", "p|s", "s", "s"]},
        ]
        common = ["--size", 6, "--path", "0,0:3,3"]
        stated = self.ids_of(write("a.json", tiles=tiles), *common, "--walkable", "bend:north+east")
        tiles[1]["open"] = ["north", "east"]
        self.assert_same(self.ids_of(write("b.json", tiles=tiles), *common), stated)
        turns = [(), ("north", "east"), ("west", "north"), ("south", "west"), ("east", "south")]
        self.assertIn((3, 3), reached({(x, y): turns[tile] for (y, x), tile in np.ndenumerate(stated[0])}, (0, 0)))

    def test_a_path_reaches_the_last_pixel(self):
        for white in self.white_of("--walkable", "#fff", "--path", "0,0:19,13:19,0"):
            self.assertLessEqual({(19, 13), (19, 0)}, reached(open_all_round(white), (0, 0)))
        self.warpweave("check", "sample.png", "map.npy", "--walkable", "#fff", "--path", "0,0:19,13:19,0")

    def test_one_region_and_an_amount_count_every_pixel(self):
        options = ["--walkable", "#ffffff", "--connected", "--amount", "#000=70..72", "--pin", "19,13=#000"]
        for white in self.white_of(*options):
            floor = open_all_round(white)
            self.assertEqual(reached(floor, next(iter(floor))), set(floor))
            self.assertIn((~white).sum(), (70, 71, 72))
            self.assertFalse(white[13, 19])
        self.warpweave("check", "sample.png", "map.npy", *options)

    def test_amounts_in_places_and_in_percent(self):
        source = write("set.json", tiles=loose_tiles("abc"))
        for amount, allowed in (
            ("a=3", [3]),
            ("a=..2", [0, 1, 2]),
            ("a=99..", [99, 100]),
            ("a=10..11%", [10, 11]),
        ):
            for one in self.ids_of(source, "--size", 10, "--count", 5, "--amount", amount):
                self.assertIn((one == 0).sum(), allowed)
        for amount in ("a", "a=", "a=..", "a=5..2", "a=1.5", "a=..120%", "a=5%..20", "z=1"):
            self.assert_refused(["generate", source, "--amount", amount], '"')
        self.assert_refused(["generate", source, "--size", 4, "--amount", "a=17.."], "impossible", code=IMPOSSIBLE)

    def test_check_finds_each_broken_goal(self):
        source = write("set.json", tiles=loose_tiles("ab"))
        Path("map.csv").write_text("0,1,0\n0,1,0\n")
        self.warpweave("check", source, "map.csv", "--walkable", "b", "--connected", "--amount", "b=2")
        for options, fault in (
            ("--walkable a --path 0,0:2,1", "cannot walk from (0, 0) to (2, 1)"),
            ("--walkable a --connected", "more than one region"),
            ("--amount a=..50%", 'the amount of "a" is 4'),
            ("--pin 1,1=a", '(1, 1) does not agree with the pin "a"'),
        ):
            self.assertIn(
                fault, self.warpweave("check", source, "map.csv", *options.split(), code=BAD_INPUT).stdout
            )

    def test_goals_need_walkable_tiles_and_places_inside(self):
        source = write("set.json", tiles=loose_tiles("ab"))
        self.assert_refused(["generate", source, "--connected"], "--walkable")
        self.assert_refused(["generate", source, "--walkable", "a", "--path", "0,0:24,0"], "(24, 0)", "24x24")
        self.assert_refused(["generate", source, "--walkable", "a:nort", "--connected"], '"north"')

    def assert_rises(self, floor, least_span):
        shares = [part.mean() for part in np.array_split(floor, 4, axis=-1)]
        self.assertEqual(shares, sorted(shares))
        self.assertGreater(shares[-1] - shares[0], least_span)

    def test_a_gradient_gives_a_gradient_of_floor(self):
        self.assert_rises(self.ids_of(marching_squares(), "--size", "64x32", "--density", ramp()) == 0, 0.5)
        self.assert_rises(self.white_of("--walkable", "#fff", "--density", "ramp.png"), 0.15)

    def test_stated_densities_weigh_by_the_eighth_power(self):
        tiles = loose_tiles("ab")
        tiles[0]["density"], tiles[1]["density"], tiles[1]["weight"] = 1, 0.25, 2
        Path("grey.pgm").write_bytes(b"P5 1 1 255\n\x8c")
        light = 140.5 / 256
        first, second = light**8, 2 * (0.75 - light / 2) ** 8
        ids = self.ids_of(write("set.json", tiles=tiles), "--size", 128, "--density", "grey.pgm")
        self.assertAlmostEqual((ids == 0).mean(), first / (first + second), delta=0.015)

    def test_a_dead_end_is_drawn(self):
        common = [self.dominoes(), "--size", 9, "--periodic", "--discard", "--count", 3]
        message = self.generate(*common, code=OUT_OF_BUDGET).stderr
        self.assertIn("--trouble", message)
        self.assertEqual(message.count("trials there"), 1)
        self.generate(*common, "--trouble", "stuck.png", code=OUT_OF_BUDGET)
        picture = pixels("stuck.png")
        self.assertGreater(picture.shape[0], 500)
        self.assertGreater((picture == (255, 32, 48, 255)).all(axis=2).sum(), 500)


class BothBackEnds(ProgramTest):
    def test_steered_maps_are_the_same(self):
        for source, *options in (
            (
                VILLAGE,
                "--paint",
                PLAN,
                "--size",
                "20x14",
                "--weight",
                "forest/oak=5@10,0,10,7",
                "--path",
                "7,7:12,12",
            ),
            (marching_squares(), "--size", 12, "--density", ramp(), "--walkable", "floor", "--connected"),
            (self.sample(CAVE), "--n", 2, "--size", 10, "--pin", "9,9=#000", "--amount", "#000=20..30"),
        ):
            result = self.warpweave("compare", source, "--seed", 1, "--count", 2, *options)
            self.assertIn("The maps are identical", result.stdout)
