"""An independent player finishes every adventure, and does not finish a broken one."""

import copy
import gc
import os

from adventures import LARGE, MEDIUM, SMALL, AdventureTest, written
from player import Foul, explore, finish, replay, tiles_with
from support import EXAMPLES, OUT_OF_BUDGET, SANITIZED

# To play all 1,000 seeds of each graph takes most of a minute.
SEEDS = int(os.environ.get("WARPWEAVE_SEEDS", 100))
IN_ORDER = ["shoot", "magnet", "treasure"]
CAVE = EXAMPLES / "tilesets" / "cave.json"


class Examples(AdventureTest):
    def setUp(self):
        super().setUp()
        # The collector would spend a long time on the player's tuples.
        gc.disable()
        self.addCleanup(gc.enable)

    def assert_all_finish(self, graph, count, *options):
        layouts = set()
        for adventure in self.each(graph, count, *options):
            with self.subTest(seed=adventure["seed"]):
                self.assertEqual(finish(adventure), IN_ORDER)
            layouts.add(hash(str(adventure["levels"])))
        self.assertEqual(len(layouts), count)

    def test_small(self):
        self.assert_all_finish(SMALL, SEEDS)

    def test_medium(self):
        self.assert_all_finish(MEDIUM, SEEDS)

    def test_large(self):
        self.assert_all_finish(LARGE, SEEDS)

    def test_no_seed_fails(self):
        count = 100 if SANITIZED else 1000
        for graph in (SMALL, MEDIUM, LARGE):
            result = self.warpweave("adventure", graph, "--seed", 0, "--count", count, "--discard")
            self.assertIn(f"{count} adventures in", result.stdout + result.stderr)

    def test_padded_hallways(self):
        self.assert_all_finish(LARGE, 30, "--padding", 5)

    def test_each_ability_is_needed_for_the_next_reward(self):
        for adventure in self.each(SMALL, 100):
            self.assertEqual(explore(adventure, refused="shoot").rewards, [])
            self.assertEqual(explore(adventure, refused="magnet").rewards, ["shoot"])


class OtherRooms(AdventureTest):
    def test_other_weights(self):
        self.warpweave("mazes", "train", "--seed", 1, "--iterations", 0, "-o", "untrained.json")
        for own, usual in zip(self.batch(SMALL, 3, "--weights", "untrained.json"), self.batch(SMALL, 3)):
            self.assertEqual(finish(own), IN_ORDER)
            self.assertNotEqual(own["levels"], usual["levels"])

    def test_maps_of_a_tile_set(self):
        for adventure in self.each(MEDIUM, 5, "--rooms", CAVE, "--walkable", "floor"):
            self.assertEqual(finish(adventure), IN_ORDER)

    def test_maps_of_a_picture_with_pits(self):
        sample = self.sample(["......", ".##...", "......", "....r.", "......", "......"])
        options = ["--rooms", sample, "--n", 2, "--walkable", "#ffffff", "--pits", "#c81e1e"]
        for adventure in self.each(SMALL, 3, *options):
            self.assertEqual(finish(adventure), IN_ORDER)
            pits = tiles_with(adventure, "o")
            self.assertTrue(pits)
            self.assertFalse(any((x + 1, y, level) in pits for x, y, level in pits))

    def test_a_model_without_any_path(self):
        sample = self.sample([".#", "#."])
        arguments = ["--rooms", sample, "--n", 2, "--walkable", "#ffffff", "--discard"]
        self.assert_not_made(SMALL, arguments, 'there is no maze for "cellar"', code=OUT_OF_BUDGET)

    def test_options_that_do_not_go_together(self):
        self.assert_not_made(SMALL, ["--walkable", "floor"], "--walkable needs --rooms")
        both = ["--rooms", CAVE, "--weights", written("w.json", {})]
        self.assert_not_made(SMALL, both, "--rooms takes its place")


class ThePlayer(AdventureTest):
    def setUp(self):
        super().setUp()
        edges = [["entrance", name] for name in "abc"]
        puzzles = zip("abc", ["(k)<r>", "e{er}", "(t)p[r]"])
        nodes = [{"name": name, "label": "puzzle", "attributes": {"puzzle": text}} for name, text in puzzles]
        self.sound = self.one(written("graph.json", {"nodes": ["entrance", *nodes], "edges": edges}))

    def assert_foul(self, broken):
        with self.assertRaises(Foul):
            replay(broken)
        with self.assertRaises(Foul):
            explore(broken).require_finished()

    def test_finishes_the_sound_one(self):
        self.assertEqual(finish(self.sound), IN_ORDER)

    def test_needs_each_thing(self):
        for kind in ("key", "shoot", "magnet", "tower"):
            broken = copy.deepcopy(self.sound)
            next(thing for thing in broken["things"] if thing["kind"] == kind)["kind"] = "shield-tower"
            with self.subTest(kind):
                self.assert_foul(broken)

    def test_needs_doors_and_stairs(self):
        for letter in "+^":
            levels = [[row.replace(letter, "#") for row in rows] for rows in self.sound["levels"]]
            self.assert_foul({**self.sound, "levels": levels})

    def test_cannot_fetch_a_key_from_behind_its_lock(self):
        key = next(thing for thing in self.sound["things"] if thing["kind"] == "key")
        key["at"] = [*self.sound["lifts"][key["lift"]]["at"][:2], 0]
        self.assert_foul(self.sound)

    def test_needs_each_step(self):
        steps = self.sound["solution"]
        for skipped, step in enumerate(steps):
            shorter = copy.deepcopy(steps[:skipped] + steps[skipped + 1 :])
            if skipped < len(shorter):
                shorter[skipped]["path"][:1] = step["path"]
            with self.subTest(step["action"]), self.assertRaises(Foul):
                replay({**self.sound, "solution": shorter})
