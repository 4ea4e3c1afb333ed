"""The hall's decoration follows the training rooms, and changes nothing else."""

from collections import Counter

from adventures import SMALL, TRAINING_ROOMS, AdventureTest, one_puzzle_room, written
from player import beside, tiles_of, tiles_with

LETTERS = {"carpet": "C", "pillar": "P", "rubble": "R"}


def hall_rows(adventure):
    """As a training room has them."""
    box = adventure["rooms"][0]["box"]
    left, top, _ = box["corner"]
    rows = [list(row[left : left + box["width"]]) for row in adventure["levels"][1][top : top + box["height"]]]
    for decoration in adventure["decorations"]:
        x, y, level = decoration["at"]
        if level == 1:
            rows[y - top][x - left] = LETTERS[decoration["kind"]]
    return ["".join(row) for row in rows]


def undecorated(adventure):
    """Without its decorations, and without its walks through the hall."""
    hall = tiles_of(adventure["rooms"][0]["box"])
    steps = [
        {**step, "path": [at for at in step["path"] if tuple(at) not in hall]} for step in adventure["solution"]
    ]
    return {**adventure, "decorations": [], "solution": steps}


def pillars_of(adventure):
    return {tuple(one["at"]) for one in adventure["decorations"] if one["kind"] == "pillar"}


def training(*rooms):
    return ["--training-rooms", written("rooms.json", {"rooms": rooms})]


class Decoration(AdventureTest):
    def halls(self, count, *options):
        return [hall_rows(adventure) for adventure in self.each(one_puzzle_room(), count, *options)]

    def test_it_changes_nothing_else_and_keeps_out_of_the_way(self):
        bare = self.batch(SMALL, 20, "--ngram", 0)
        for n, length in [(3, 6), (1, 1), (2, 3), (8, 16)]:
            kinds = set()
            for adventure, expected in zip(self.each(SMALL, 20, "--ngram", n, "--slice-length", length), bare):
                self.assertEqual(undecorated(adventure), undecorated(expected))
                floor = tiles_of(adventure["rooms"][0]["box"]) & tiles_with(adventure, ".")
                needed = {near for door in tiles_with(adventure, "+") for near in beside(door)}
                needed |= {tuple(adventure["start"])} | {(x, y + 1, 1) for x, y, _ in tiles_with(adventure, "^")}
                placed = {tuple(one["at"]): one["kind"] for one in adventure["decorations"]}
                for (x, y, level), kind in placed.items():
                    if kind == "chandelier":
                        self.assertEqual((adventure["levels"][level][y][x], placed[x, y, 1]), (":", "carpet"))
                    else:
                        self.assertIn((x, y, level), floor if kind == "carpet" else floor - needed)
                kinds |= set(placed.values())
            self.assertEqual(kinds, {"carpet", "pillar", "rubble", "chandelier"})

    def test_the_solution_goes_round_pillars(self):
        for adventure in self.each(SMALL, 40):
            walked = {tuple(at) for step in adventure["solution"] for at in step["path"]}
            self.assertTrue(pillars_of(adventure))
            self.assertEqual(pillars_of(adventure) & walked, set())

    def test_pillars_that_would_shut_the_way_are_left_out(self):
        forests = training(*([row, row.replace("P", ".")] * 2 + [row] * 20 for row in ("P" * 7, "P" * 9)))
        bare = self.batch(SMALL, 10, "--ngram", 0)
        self.assertEqual(self.batch(SMALL, 10, *forests, "--ngram", 1, "--slice-length", 1), bare)

    def test_trigrams_keep_the_order_that_unigrams_lose(self):
        def orderly(rows):
            pillars = [[x for x, letter in enumerate(row) if letter == "P"] for row in rows]
            mirrored = all(row == [len(rows[0]) - 1 - x for x in reversed(row)] for row in pillars)
            return mirrored and all(bool(row) == (y % 2 == 1) for y, row in enumerate(pillars))

        self.assertGreater(sum(map(orderly, self.halls(100))), 80)
        self.assertLess(sum(map(orderly, self.halls(100, "--ngram", 1))), 10)

    def test_counts_are_renormalised_over_the_slices_that_fit(self):
        # At the start, a pillar does not fit. Of the rest, one row in four has a carpet.
        rooms = []
        for side in ("...", "...."):
            rooms += [[side + centre + side] for centre in "PPPPPPPPPPPP...C"]
        drawn = Counter(rows[-1][len(rows[0]) // 2] for rows in self.halls(400, *training(*rooms)))
        self.assertEqual(set(drawn), {".", "C"})
        self.assertAlmostEqual(drawn["C"], 100, delta=35)

    def test_the_built_in_rooms_are_those_of_the_example_file(self):
        self.assertEqual(self.halls(5, "--training-rooms", TRAINING_ROOMS), self.halls(5))

    def test_a_missing_width_gets_a_warning(self):
        self.assertIn("no room is 9 tiles wide", self.warnings_of(SMALL, *training(["...C..."])))

    def test_faults(self):
        self.assert_not_made(SMALL, training(["...", "....."]), "rooms.json:5: this row has 5 tiles")
        self.assert_not_made(SMALL, training([".X."]), "rooms.json:4: column 2")
        self.assert_not_made(SMALL, training(["...."]), "an odd number")
        self.assert_not_made(SMALL, training(), '"rooms" needs 1 to')
        self.assert_not_made(SMALL, training(*[["." * 63] * 63] * 63), "rooms.json:", "at most 250000 tiles")
        self.assert_not_made(SMALL, ["--training-rooms", written("r.json", {"version": 2})], "a newer warpweave")
        self.assert_not_made(SMALL, ["--slice-length", 0], "--slice-length")
