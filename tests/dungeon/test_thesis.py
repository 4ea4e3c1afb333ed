"""The thesis's graphs and module sets, and the check that judges their dungeons."""

import copy
from collections import Counter

from dungeon_check import faults, overlapping_pairs
from dungeon_support import CRYPT, DUNGEONS, SET1, SET2, SET3, DungeonTest, poses, read

GRAPHS = [f"{family}{nodes}" for family in ("linear", "tree") for nodes in range(5, 16, 2)]
GRAPHS += [f"{family}{nodes}" for family in ("loop", "small-loops") for nodes in (5, 9)]


class Thesis(DungeonTest):
    def test_sets_have_the_counts_of_table_a1(self):
        for file, counts in ((SET1, [2, 4, 1, 1]), (SET2, [3, 8, 3, 3]), (SET3, [4, 17, 2, 1, 1, 1])):
            found = Counter(len(module["connectors"]) for module in read(file)["modules"])
            self.assertEqual(found, dict(enumerate(counts, 1)))

    def assert_built_from(self, dungeon, graph, modules):
        self.assertEqual([[edge["from"], edge["to"]] for edge in dungeon["edges"]], graph["edges"])
        self.assertEqual(dungeon["tolerance"], modules["tolerance"])
        given = {module["name"]: module for module in modules["modules"]}
        for module in dungeon["modules"]:
            for key in ("colliders", "connectors"):
                for saved, original in zip(module[key], given[module["name"]][key], strict=True):
                    self.assertEqual({**saved, **original, "direction": 0}, {**saved, "direction": 0})

    def test_every_cell_of_table_5_1(self):
        for name in GRAPHS:
            for modules in (SET1, SET2, SET3):
                with self.subTest(graph=name, modules=modules.name):
                    source = DUNGEONS / f"{name}.json"
                    for dungeon in self.dungeons(source, modules, 10):
                        self.assertTrue(name.endswith(str(len(dungeon["nodes"]))))
                        self.assert_built_from(dungeon, read(source), read(modules))
                        # These sets do not need the leave that neighbours have to overlap.
                        self.assertEqual(overlapping_pairs(dungeon, margin=0.11), set())

    def test_a_hundred_nodes_with_five_loops(self):
        for modules in (SET1, SET2, SET3):
            for dungeon in self.dungeons(DUNGEONS / "five-loops100.json", modules, 5):
                self.assertEqual((len(dungeon["nodes"]), len(dungeon["edges"])), (100, 104))

    def test_loops_differ_and_leave_the_grid(self):
        made = self.dungeons(DUNGEONS / "loop9.json", SET3, 100)
        self.assertGreaterEqual(len({str(poses(dungeon)) for dungeon in made}), 98)
        nodes = [node for dungeon in made for node in dungeon["nodes"]]
        self.assertTrue(any(node["yaw"] % 90 == 45 for node in nodes))
        self.assertTrue(any(node["position"][1] != 0 for node in nodes))

    def test_the_check_finds_each_kind_of_fault(self):
        sound = self.dungeon(CRYPT, SET3)

        def words_after(change):
            dungeon = copy.deepcopy(sound)
            change(dungeon)
            return {fault[0] for fault in faults(dungeon)}

        def set_in_all(key, **members):
            return lambda dungeon: [part.update(members) for module in dungeon["modules"] for part in module[key]]

        self.assertIn("gap", words_after(lambda dungeon: dungeon["nodes"][0].update(position=[0, 0.11, 0])))
        self.assertIn("direction", words_after(lambda dungeon: dungeon["nodes"][0].update(yaw=2)))
        self.assertEqual({"label"}, words_after(lambda dungeon: dungeon["nodes"][0].update(labels=["hall"])))
        self.assertEqual({"plug"}, words_after(lambda dungeon: dungeon["edges"][0].update(plugs=["drop"])))
        self.assertEqual({"gender"}, words_after(lambda dungeon: dungeon["edges"][0].update(gender="either")))
        self.assertEqual({"gender"}, words_after(set_in_all("connectors", gender="out")))
        self.assertIn("dangling", words_after(lambda dungeon: dungeon["edges"].pop()))
        self.assertEqual({"overlap"}, words_after(set_in_all("colliders", box=[9, 9, 9])))
        self.assertEqual({"overlap"}, words_after(set_in_all("colliders", sphere=5)))
