"""Short files that stand for a great deal are refused by a limit, or cost little."""

import math
from pathlib import Path

from dungeon_support import END, SET1, SET3, STRAIGHT, WEST, DungeonTest, cell, door, graph, module_set
from model_files import write_json
from support import caps

CAPS = caps(1024, 20)


def names(count):
    return " ".join(f"n{number}" for number in range(count))


def line(count):
    return graph(*([node, node + 1] for node in range(count - 1)))


class Graphs(DungeonTest):
    def test_dot(self):
        many = ",".join("a" * 20_000)
        nested = "".join(f"subgraph s{number} {'{' * 99} {names(3000)} {'}' * 99}" for number in range(10))
        for text, limit in (
            (names(10_001), "at most 10000 nodes"),
            (f"subgraph s {{ {names(200)} }} -- subgraph s {{}}", "at most 30000 edges"),
            ("{} -- " * 30_001 + "a", "at most 30000 edges"),
            (f'node [note="{"x" * 100_000}"] {names(9000)}', "128 MiB"),
            (f'node [labels="{many}"] {names(3000)}', "128 MiB"),
            (nested, "128 MiB"),
            (f"{'x' * 1025} -- b", "1 to 1024 bytes"),
            (f"a [{'x' * 257}=1]", "at most 256 bytes"),
            ('a [" y"=1]', "without spaces at its ends"),
            (f'a [labels="{many}"]', "at most 256 labels"),
            (f"a [{names(257).replace(' ', '=1 ')}=1]", "at most 256 attributes"),
        ):
            with self.subTest(text[:40]):
                Path("a.dot").write_text(f"graph {{ {text} }}")
                result = self.run_dungeon("a.dot", SET1, "--discard", code=2, preexec_fn=CAPS)
                self.assertRegex(result.stderr, f"a.dot:1: .*{limit}")

    def test_a_subgraph_is_not_copied_when_it_is_opened_again(self):
        chain = " -- {} -- subgraph s {}" * 10_000
        Path("a.dot").write_text(f"graph {{ subgraph s {{ {names(5000)} }} {chain} }}")
        result = self.run_dungeon("a.dot", SET1, "--discard", code=2, preexec_fn=CAPS)
        self.assertIn("5000 parts", result.stderr)

    def test_json(self):
        words = names(257).split()
        for more, limit in (
            ({"nodes": ["a", "b", "x" * 1025]}, "1 to 1024 bytes"),
            ({"nodes": ["a", {"name": "b", "labels": words}]}, "at most 256 labels"),
            ({"attributes": dict.fromkeys(words, 1)}, "at most 256 members"),
        ):
            self.assert_no_dungeon(graph("ab", **more), SET1, "graph.json:", limit)
        self.assert_no_dungeon(graph({"from": "a", "to": "b", "plugs": words}), SET1, "at most 256 plug types")

    def test_only_the_first_unknown_labels_get_a_warning_each(self):
        source = graph("ab", nodes=["a", {"name": "b", "labels": ["closet", *names(100).split()]}])
        warnings = self.run_dungeon(source, SET3, "--discard").stderr
        self.assertEqual(warnings.count("no module has the label"), 8)
        self.assertIn("lack 92 more", warnings)


class Modules(DungeonTest):
    def test_words(self):
        for module, limit in (
            (cell("x" * 1025, WEST), "at most 1024 bytes"),
            (cell("a", {**WEST, "plug": "x" * 1025}), "at most 1024 bytes"),
            (cell("a", WEST, labels=names(257).split()), "at most 256 items"),
        ):
            self.assert_no_dungeon(graph("ab"), module_set(END, module), "set.json:", limit)

    def test_a_mesh_is_read_once(self):
        Path("a.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\n" + "f 1 2 3\n" * 60_000)
        modules = module_set(*(cell(f"m{n}", WEST, mesh="./" * (n % 4) + "a.obj") for n in range(2000)))
        self.run_dungeon(graph("ab"), modules, "-o", "a.glb", preexec_fn=CAPS)
        self.assertGreater(Path("a.glb").stat().st_size, 60_000 * 12)

    def test_a_floor_plan(self):
        square = [[-1e4, 0, -1e4], [1e4, 0, -1e4], [1e4, 0, 1e4], [-1e4, 0, 1e4]]
        disc = [[math.cos(turn / 10.2) / 99, 0, math.sin(turn / 10.2) / 99] for turn in range(64)]
        for floor in ([square], [disc] * 64):
            modules = module_set(END, {**STRAIGHT, "floor": floor})
            result = self.run_dungeon(line(1100), modules, "-o", "a.png", code=2, preexec_fn=CAPS)
            self.assertIn("graph.json: a floor plan has at most 4194304 corners", result.stderr)
            self.assertFalse(Path("a.png").exists())

    def test_a_saved_dungeon_whose_modules_all_reach_into_each_other(self):
        saved = self.dungeon(line(300), module_set(END, STRAIGHT))
        # Specks far above and below, so that the balls round the modules meet and no colliders do.
        specks = [{"sphere": 0.01, "position": [0, 2000 * (number - 31.5), 0]} for number in range(64)]
        for module in saved["modules"]:
            module["colliders"] = specks
        more = ["--from", write_json("old.json", **saved)]
        self.assert_no_dungeon("graph.json", "set.json", "old.json", "at most 67108864 tests", more=more)

    def test_overlaps_of_a_saved_dungeon_are_found_in_every_direction(self):
        for way in ("north", "east", "south", "west"):
            saved = self.dungeon(line(3), module_set(cell("end", door(0, 0, way)), STRAIGHT))
            saved["modules"][0]["colliders"] = [{"sphere": 1.01, "position": [0, 0, 0]}]
            more = ["--from", write_json("old.json", **saved)]
            self.assert_no_dungeon("graph.json", "set.json", "old.json", '" overlap', more=more)
