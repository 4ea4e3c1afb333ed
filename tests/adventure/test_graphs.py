"""The layout follows its control graph, and a graph that cannot be followed is refused."""

import json
from pathlib import Path

from adventures import LARGE, MEDIUM, SMALL, AdventureTest, one_puzzle_room, written
from player import beside, finish, tiles_of, tiles_with, ways_of
from support import OUT_OF_BUDGET, contents, records


def region(ways, tile, doors):
    """What can be reached from a tile without a door or a lift."""
    tiles, queue = {tile}, [tile]
    for known in queue:
        fresh = [near for near in ways[known] if near not in tiles and near not in doors]
        tiles.update(fresh)
        queue += fresh
    return tiles


def floors_of_rooms(adventure):
    ways, doors = ways_of(adventure), tiles_with(adventure, "+")
    return [region(ways, tuple((room["path"] or [room["entry"]])[0]), doors) for room in adventure["rooms"]]


def tree(depth):
    """Hallways that fork in three at each step, in DOT."""
    lines, ends = ["entrance -> h; entrance -> puzzle"], ["h"]
    for _ in range(depth):
        lines += [f"{end} -> {end}{branch}" for end in ends for branch in range(3)]
        ends = [f"{end}{branch}" for end in ends for branch in range(3)]
    return "digraph { entrance; puzzle; node [label=hallway]\n" + "\n".join(lines) + "}"


class Layout(AdventureTest):
    def test_rooms_meet_at_the_doors_of_the_graph_alone(self):
        for padding in (0, 16):
            for adventure in self.each(LARGE, 25, "--padding", padding):
                floors = floors_of_rooms(adventure)
                owners = {tile: number for number, floor in enumerate(floors) for tile in floor}
                self.assertEqual(len(owners), sum(map(len, floors)))
                self.assertEqual(len(tiles_with(adventure, "+")), len(floors) - 1)
                for number, room in enumerate(adventure["rooms"][1:], 1):
                    joined = sorted(owners[tile] for tile in beside(tuple(room["entry"])) if tile in owners)
                    self.assertEqual(joined, [room["parent"], number])
                chambers = set().union(*(tiles_of(lift["chamber"]) for lift in adventure["lifts"]))
                self.assertEqual(tiles_with(adventure, ".^"), set(owners) | chambers)
                void = tiles_with(adventure, "_")
                self.assertFalse(any(near in void for tile in [*owners, *chambers] for near in beside(tile)))

    def test_rooms_have_their_parents(self):
        rooms = self.one(MEDIUM)["rooms"]
        parents = {room["name"]: rooms[room["parent"]]["name"] for room in rooms[1:]}
        wings = {"west wing": "hall", "gallery": "hall"}
        self.assertEqual(parents, wings | {"cellar": "west wing", "barracks": "west wing", "vault": "gallery"})

    def test_the_hall_and_its_doors(self):
        sizes = set()
        for adventure in self.each(LARGE, 100):
            box = adventure["rooms"][0]["box"]
            (x, y, _), width, height = box["corner"], box["width"], box["height"]
            sizes.add((width, height))
            self.assertEqual(adventure["start"], [x + width // 2, y + height - 1, 1])
            self.assertEqual(tiles_with(adventure, "^"), {(x + width // 2, y + row, 1) for row in (1, 2)})
            self.assertEqual(adventure["levels"][2][y][x : x + width], "." * width)
            doors = [room["entry"][::2] for room in adventure["rooms"] if room.get("parent") == 0]
            self.assertEqual(doors, [[x - 1, 1], [x + width, 1], [x - 1, 2], [x + width, 2]])
        self.assertEqual(sizes, {(width, height) for width in (7, 9) for height in (5, 7, 9, 11, 13)})

    def test_chambers_are_apart_and_over_or_under_their_rooms(self):
        for adventure in self.each(SMALL, 50):
            ways = ways_of(adventure)
            for lift in adventure["lifts"]:
                chamber, room = lift["chamber"], adventure["rooms"][lift["room"]]
                self.assertEqual((chamber["width"], chamber["height"]), (4, 5))
                levels = (2, 3) if room["name"] == "vault" else (1, 0)
                self.assertEqual((lift["at"][2], chamber["corner"][2]), levels)
                self.assertIn(lift["at"], room["path"])
                self.assertEqual(region(ways, tuple(chamber["corner"]), set()), tiles_of(chamber))

    def test_padding_widens_hallways_by_that_many_steps(self):
        grown = 0
        for batches in zip(*(self.batch(MEDIUM, 10, "--padding", padding) for padding in (0, 1, 2))):
            for number, room in enumerate(batches[0]["rooms"]):
                sizes = []
                for padding, adventure in enumerate(batches):
                    floor = floors_of_rooms(adventure)[number]
                    sizes.append(len(floor))
                    near = set(map(tuple, adventure["rooms"][number]["path"]))
                    for _ in range(padding):
                        near |= {other for tile in near for other in beside(tile) if other in floor}
                    self.assertTrue(room["kind"] != "hallway" or near == floor)
                self.assertTrue(room["kind"] == "hallway" or len(set(sizes)) == 1)
                grown += sizes[0] < sizes[1] < sizes[2]
        self.assertGreater(grown, 10)

    def test_restarts_give_the_same_bytes_on_any_threads_and_with_more_effort(self):
        graph = written("tree.dot", tree(2))
        self.warpweave("adventure", graph, "--seed", 0, "--count", 6, "--threads", 1, "-o", "a/{seed}.json")
        self.warpweave("adventure", graph, "--seed", 0, "--count", 6, "--threads", 4, "-o", "b/{seed}.json")
        for seed in range(6):
            options = ["--seed", seed, "--threads", 4, "--effort", 2, "--stats", f"{seed}.stats"]
            self.warpweave("adventure", graph, *options, "-o", "c/{seed}.json")
        self.assertEqual(contents("a"), contents("b"))
        self.assertEqual(contents("a"), contents("a") | contents("c"))
        self.assertGreater(sum(json.loads(Path(f"{seed}.stats").read_text())["attempts"] for seed in range(6)), 6)

    def test_a_graph_that_finds_no_space(self):
        ends = "; ".join(f"hallway -> p{number}" for number in range(40))
        graph = written("star.dot", f"digraph {{ entrance -> hallway; node [label=puzzle]; {ends} }}")
        self.assert_not_made(graph, ["--discard"], "500 attempts", 'no space beside "hallway"', code=OUT_OF_BUDGET)

    def test_a_batch_resumes_only_with_the_same_inputs(self):
        batch = ["--seed", 0, "--count", 3, "-o", "{seed}.json", "--manifest", "batch.jsonl", "--resume"]
        self.warpweave("adventure", SMALL, *batch)
        made = contents(".")
        Path("1.json").unlink()
        self.warpweave("adventure", SMALL, *batch)
        self.assertEqual(Path("1.json").read_bytes(), made["1.json"])
        self.assertEqual(len(records("batch.jsonl")), 3)
        self.assert_refused(["adventure", SMALL, *batch, "--ngram", 2], "batch.jsonl")
        self.assert_refused(["adventure", MEDIUM, *batch], "batch.jsonl")


class Attributes(AdventureTest):
    def test_dot_with_doors_phases_and_rewards(self):
        text = """digraph {
          entrance -> way [label=D]; way -> last; entrance -> first [door=B]; entrance -> extra
          way [label=hallway, padding=3]
          last [label=puzzle, phase=2, reward=treasure, music=drums]
          first [label=puzzle, phase=keys]
          extra [label=puzzle, phase=keys]
        }"""
        adventure = self.one(written("graph.dot", text))
        rooms = {room["name"]: room for room in adventure["rooms"]}
        self.assertEqual([rooms[name]["entry"][2] for name in ("way", "first", "extra")], [2, 1, 1])
        self.assertLess(rooms["extra"]["entry"][0], rooms["first"]["entry"][0])
        self.assertEqual((rooms["last"]["phase"], rooms["last"]["attributes"]["music"]), ("combat", "drums"))
        self.assertGreater(len(floors_of_rooms(adventure)[1]), len(set(map(tuple, rooms["way"]["path"]))))
        self.assertEqual(sorted(finish(adventure)), ["shoot", "treasure", "treasure"])

    def test_what_has_no_effect_gets_a_warning(self):
        Path("a.dot").write_text(
            'graph { padding=3; entrance [label="Hall"]; entrance -- puzzle [gender=forward] }'
        )
        warnings = self.warpweave("adventure", "a.dot", "--seed", 1, "--discard").stderr
        self.assertIn('"padding" has no effect', warnings)
        self.assertIn("open both ways", warnings)

    def test_a_misspelt_one_gets_a_warning(self):
        self.assertIn('did you mean "reward"', self.warnings_of(one_puzzle_room(rewrad="magnet")))

    def test_faults(self):
        faults = {
            "hallway -> puzzle": "no node has the label entrance",
            "entrance -> hallway": "no node has the label puzzle",
            "entrance -> puzzle\nx [label=entrance]": 'graph.dot:2: "x" is a second entrance',
            "entrance -> x\nx [label=puzle]": '"x" needs the label entrance, hallway or puzzle',
            "entrance -> puzzle\nhallway": 'graph.dot:2: no edges lead from the entrance to "hallway"',
            "entrance -> puzzle\npuzzle -> hallway": "graph.dot:2: the puzzle room",
            "entrance -> puzzle; entrance -> hallway\nhallway -> entrance": "graph.dot:2: the edge from",
            "entrance -> puzzle [door=E]": '"door" needs A, B, C or D',
            "entrance -> puzzle [door=A]; entrance -> hallway [door=a]": "two edges take the door A",
            "entrance; node [label=puzzle]; entrance -> {a b c d e}": "four doors",
            "entrance -> hallway -> puzzle; hallway [padding=-1]": '"padding" needs a whole number',
            "entrance -> puzzle; puzzle [phase=combat]": 'needs "shoot", and no room before it',
            "entrance -> puzzle; puzzle [phase=kyes]": 'did you mean "keys"',
            'entrance -> puzzle; puzzle [puzzle="<kr>"]': 'the puzzle "<kr>" cannot be solved',
        }
        for text, message in faults.items():
            with self.subTest(text):
                self.assert_not_made(written("graph.dot", f"digraph {{ {text} }}"), [], "graph.dot", message)
        self.assert_not_made(written("graph.dot", tree(4)), [], "at most 64 rooms")
