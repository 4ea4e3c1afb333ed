"""`mazes sample`, with every maze played again from its file."""

import json
import struct
import unittest
from pathlib import Path

import numpy as np
from reference import SHIPPED, STORED, best_way, degrees_turned, mazes_in, places_of
from support import EXAMPLES, IMPOSSIBLE, OUT_OF_BUDGET, TOWN, ProgramTest, contents, pixels
from test_schemas import Draft202012Validator, validator

SAMPLE = ["mazes", "sample", "--seed", 1]
CAVE = EXAMPLES / "tilesets" / "cave.json"
PLACED = ["--start", "2,2", "--orb", "13,3", "--exit", "8,13"]


def difference(first, second):
    return len(places_of(first["rows"], ".") ^ places_of(second["rows"], "."))


class Sampling(ProgramTest):
    def batch(self, count, *options, folder="out"):
        self.warpweave(*SAMPLE, "--count", count, "-o", folder + "/{seed}.json", "--overwrite", *options)
        return [mazes_in(f"{folder}/{seed}.json")[0] for seed in range(1, count + 1)]

    def assert_solved_at_best(self, maze):
        floor = places_of(maze["rows"], ".")
        start, orb, goal = (tuple(maze[key]) for key in ("start", "orb", "exit"))
        way = [tuple(cell) for cell in maze["solution"]]
        self.assertTrue(maze["playable"])
        self.assertEqual((way[0], way[-1]), (start, goal))
        self.assertLessEqual(set(way), floor)
        self.assert_same(abs(np.diff(way, axis=0)).sum(axis=1), 1)
        for leg in (way[: way.index(orb) + 1], way[way.index(orb) :]):
            self.assertEqual((len(leg) - 1, degrees_turned(leg) / 90), best_way(floor, leg[0], leg[-1]))
        width, height = np.ptp(way, axis=0) + 1
        expected = {"area": len(floor), "solution_length": len(way) - 1, "spread": width * height}
        self.assertEqual(maze["measures"], {**expected, "linearity": degrees_turned(way)})

    def test_mazes_are_playable_and_unlike_each_other(self):
        mazes = self.batch(100)
        for maze in mazes:
            self.assert_solved_at_best(maze)
        self.assertGreater(min(difference(a, b) for i, a in enumerate(mazes[:40]) for b in mazes[:i]), 16)
        self.assertGreater(sum("o" in "".join(maze["rows"]) for maze in mazes), 80)

    def test_a_placement_may_be_given_in_part_and_on_the_border(self):
        mazes = self.batch(20, "--start", "0,15", "--exit", "15,0")
        for maze in mazes:
            self.assertEqual((maze["start"], maze["exit"]), ([0, 15], [15, 0]))
            self.assert_solved_at_best(maze)
        self.assertGreater(len({tuple(maze["orb"]) for maze in mazes}), 10)

    def test_threads_and_batches_change_no_maze(self):
        for options in ([], ["--rooms", CAVE, "--walkable", "floor"]):
            mazes = self.batch(12, "--threads", 1, *options)
            self.assertEqual(self.batch(12, "--threads", 4, *options), mazes)
            self.warpweave("mazes", "sample", "--seed", 9, "-o", "one.json", *options)
            self.assertEqual(Path("one.json").read_bytes(), Path("out/9.json").read_bytes())

    def test_an_interpolation_leads_from_one_seed_to_the_other(self):
        ends = self.batch(7, *PLACED)
        self.warpweave(*SAMPLE, *PLACED, "--interpolate", 20, "--to", 7, "-o", "between.json")
        mazes = mazes_in("between.json")
        self.assertEqual((len(mazes), mazes[0], mazes[-1]), (20, ends[0], ends[-1]))
        self.assertLess(max(map(difference, mazes, mazes[1:])), difference(mazes[0], mazes[-1]) / 2)
        for maze in mazes:
            floor = places_of(maze["rows"], ".")
            legs = [best_way(floor, (13, 3), end) for end in ((2, 2), (8, 13))]
            self.assertEqual(maze["playable"], None not in legs)

    def test_every_format_shows_the_same_maze(self):
        for extension in ("json", "txt", "png", "vox", "gltf", "glb"):
            self.warpweave(*SAMPLE, "-o", f"maze.{extension}")
        (maze,) = mazes_in("maze.json")
        walls = places_of(maze["rows"], "#")
        text = Path("maze.txt").read_text().split()
        self.assertEqual(places_of(text, "#"), walls)
        for letter, key in (("S", "start"), ("O", "orb"), ("E", "exit")):
            self.assertEqual(places_of(text, letter), {tuple(maze[key])})
        corners = pixels("maze.png")[::12, ::12]
        self.assertEqual({(x, y) for y, x in np.argwhere((corners == (66, 74, 92, 255)).all(axis=2))}, walls)
        data = Path("maze.vox").read_bytes()
        at = data.index(b"XYZI") + 12
        voxels = np.frombuffer(data, np.uint8, 4 * struct.unpack_from("<I", data, at)[0], at + 4).reshape(-1, 4)
        self.assertEqual(len(voxels[voxels[:, 2] == 5]), 16 * len(walls))
        scene = json.loads(Path("maze.gltf").read_text())
        self.assertLessEqual({"floor", "wall", "start", "orb", "exit"}, {mesh["name"] for mesh in scene["meshes"]})
        self.assertEqual(Path("maze.glb").read_bytes()[:4], b"glTF")

    @unittest.skipUnless(Draft202012Validator, "needs python3-jsonschema")
    def test_files_fit_their_schema(self):
        self.warpweave(*SAMPLE, "--interpolate", 3, "-o", "mazes.json")
        for file in (Path("mazes.json"), STORED / "mazes.json"):
            validator("mazes").validate(json.loads(file.read_text()))
        self.assertFalse(validator("mazes").is_valid({"mazes": [{**mazes_in("mazes.json")[0], "orb": [16, 0]}]}))

    def test_resuming_refuses_other_weights(self):
        self.batch(5)
        whole = contents("out")["3.json"]
        Path("out/3.json").unlink()
        again = [*SAMPLE, "--count", 5, "-o", "out/{seed}.json", "--resume"]
        self.assert_refused([*again, "--weights", STORED / "maze-network.json"], "manifest")
        self.warpweave(*again, "--weights", SHIPPED)
        self.assertEqual(contents("out")["3.json"], whole)

    def test_a_network_of_walls_runs_out_of_budget(self):
        Path("walls.json").write_text(json.dumps({"weights": [0] * 9088 + [1, 0]}))
        self.assert_refused([*SAMPLE, "--weights", "walls.json"], "can be played", code=OUT_OF_BUDGET)

    def test_the_solver_makes_rooms_of_tiles_and_of_pictures(self):
        for maze in self.batch(10, "--rooms", CAVE, "--walkable", "floor", "--pits", "solid"):
            self.assert_solved_at_best(maze)
        picture = self.sample(["........", ".##..#..", ".##..#..", "........", "...r..##", "........"])
        options = ["--rooms", picture, "--n", 2, "--walkable", "#fff", "--pits", "#c81e1e", "--exit", "15,15"]
        mazes = self.batch(10, *options)
        for maze in mazes:
            self.assert_solved_at_best(maze)
        self.assertEqual({cell for maze in mazes for cell in "".join(maze["rows"])}, set(".#o"))

    def test_a_room_that_cannot_exist_is_impossible(self):
        # The cave has rock all round.
        options = ["--rooms", CAVE, "--walkable", "floor", "--start", "0,0", "--orb", "5,5", "--exit", "9,9"]
        self.assert_refused([*SAMPLE, *options], "impossible", code=IMPOSSIBLE)

    def test_bad_arguments_are_named(self):
        for options, *words in (
            (["--start", "16,0"], "--start", "0 to 15"),
            (["--start", "3,3", "--exit", "3,3"], "three different cells"),
            (["--to", 5], "--interpolate"),
            (["--interpolate", 101], "--interpolate"),
            (["-o", "maze.pgn"], "maze.pgn", ".png"),
            (["--walkable", "floor"], "--rooms"),
            (["--rooms", CAVE], "cave.json", "--walkable"),
            (["--rooms", TOWN], "town.json", "flat"),
            (["--rooms", CAVE, "--walkable", "floor", "--pits", "floor"], "both walkable and a pit"),
            (["--rooms", CAVE, "--walkable", "floor", "--interpolate", 3], "network"),
        ):
            with self.subTest(options):
                self.assert_refused([*SAMPLE, *options], *words)
