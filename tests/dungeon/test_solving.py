"""Labels, plugs, loops, outcomes and partial generation."""

import math
import random
from pathlib import Path

from dungeon_support import (
    CORNER,
    CRYPT,
    DUNGEONS,
    EAST,
    END,
    NORTH,
    SET1,
    SET2,
    SET3,
    STRAIGHT,
    WEST,
    DungeonTest,
    cell,
    door,
    graph,
    module_set,
    poses,
    read,
    ring,
)
from support import IMPOSSIBLE, OUT_OF_BUDGET, contents


class Constraints(DungeonTest):
    def test_a_drop_leads_the_way_that_its_edge_says(self):
        for gender, higher, lower in (("forward", "b", "c"), ("backward", "c", "b")):
            source = graph("ab", {"from": "b", "to": "c", "gender": gender}, "cd")
            for dungeon in self.dungeons(source, SET3, 5):
                self.assertEqual((poses(dungeon)[higher][0], poses(dungeon)[lower][0]), ("ledge", "landing"))

    def test_plugs_propagate(self):
        source = graph({"from": "a", "to": "b", "plug": "red"}, "bc", {"from": "c", "to": "d", "plug": "yellow"})
        for dungeon in self.dungeons(source, SET2, 10):
            self.assertEqual(poses(dungeon)["a"][0], "red-end")
            self.assertIn(poses(dungeon)["b"][0], ("mixed-straight", "mixed-corner"))

    def test_weights(self):
        others = [cell(name, WEST, EAST, weight=weight) for name, weight in (("common", 3), ("spare", 0))]
        made = self.dungeons(graph(*([i, i + 1] for i in range(101))), module_set(END, STRAIGHT, *others), 10)
        names = [node["module"] for dungeon in made for node in dungeon["nodes"]]
        self.assertAlmostEqual(names.count("common"), 750, delta=50)
        self.assertNotIn("spare", names)
        self.dungeon(graph("ab", "bc"), module_set(END, others[1]))

    def test_every_number_of_exits(self):
        for exits in range(1, 7):
            self.dungeons(graph(*(["hub", i] for i in range(exits))), SET3, 3)

    def test_a_single_node_and_a_double_edge(self):
        self.dungeon(graph(nodes=["a"]), module_set(cell("closed")))
        self.dungeon(graph("ab", "ab"), SET1)

    def test_upright_and_sloping_connectors(self):
        up, down = {"position": [0, 1, 0], "direction": "up"}, {"position": [0, -1, 0], "direction": "down"}
        modules = module_set(cell("foot", up), cell("shaft", down, {**up, "facing": "north"}), cell("top", down))
        self.assertEqual(
            sorted(abs(y) for _, (_, y, _), _ in poses(self.dungeon(graph("ab", "bc"), modules)).values()),
            [0, 2, 4],
        )
        self.dungeon(
            graph("ab"), module_set(cell("low", door(1, 0, [1, 1, 0])), cell("high", door(1, 0, [1, -1, 0])))
        )

    def test_random_graphs(self):
        draws = random.Random(1)
        for _ in range(8):
            edges = [[i, (i + 1) % 12] for i in range(12)] + [
                [0, 12],
                *([i, i + 1] for i in range(12, 18)),
                [18, 5],
            ]
            for node in range(19, 40):
                ends = sum(edges, [])
                edges.append([draws.choice([old for old in range(node) if ends.count(old) < 3]), node])
            draws.shuffle(edges)
            self.dungeons(graph(*edges), SET3, 2)


class Loops(DungeonTest):
    def test_a_long_loop(self):
        for modules in (SET1, SET3):
            self.dungeons(ring(80), modules, 3)

    def test_angles_that_no_grid_has(self):
        turn = 360 / 7
        exit_ = door(math.cos(math.radians(turn)), -math.sin(math.radians(turn)), turn)
        bend = {"name": "bend", "colliders": [{"sphere": 0.9}], "connectors": [WEST, exit_]}
        dungeon = self.dungeon(ring(7), module_set(bend, STRAIGHT, tolerance=0.001))
        self.assertEqual({node["module"] for node in dungeon["nodes"]}, {"bend"})

    def test_the_tolerance_decides_whether_a_loop_closes(self):
        small = {"colliders": [{"sphere": 0.5}]}
        modules = module_set({**CORNER, **small}, cell("long", door(-1.08, 0, "west"), NORTH, **small))
        nodes = [{"name": name, "label": "long" if name == "a" else "corner"} for name in "abcd"]
        source = graph("ab", "bc", "cd", "da", nodes=nodes)
        self.dungeon(source, modules)
        self.assert_no_dungeon(source, modules, "cannot close", more=["--tolerance", 0.01], code=IMPOSSIBLE)

    def test_a_loop_that_cannot_close_is_named(self):
        modules = module_set(STRAIGHT, CORNER)
        self.assert_no_dungeon(ring(7), modules, "graph.json:", '"0"', '"6"', "cannot close", code=IMPOSSIBLE)

    def test_no_room_is_out_of_budget(self):
        fat = cell("fat", WEST, colliders=[{"sphere": 5}])
        source, modules = graph("ab", "bc"), module_set(fat, STRAIGHT)
        self.assert_no_dungeon(source, modules, "64 attempts", "no room", code=OUT_OF_BUDGET)
        self.assert_no_dungeon(source, modules, more=["--effort", 1000, "--time-limit", 0.1], code=OUT_OF_BUDGET)


class Explanations(DungeonTest):
    def test_nodes_that_no_module_fits(self):
        def labelled(label):
            return graph("ab", nodes=[{"name": "a", "label": label}, "b"])

        self.assert_no_dungeon(labelled("rotunta"), SET3, 'node "a"', 'did you mean "rotunda"', code=IMPOSSIBLE)
        self.assert_no_dungeon(labelled("hall"), SET3, 'node "a"', "1 edge", "2 or 3", code=IMPOSSIBLE)
        self.assert_no_dungeon(graph(*(["hub", i] for i in range(7))), SET3, '"hub"', "7 edges", code=IMPOSSIBLE)
        source = graph({"from": "a", "to": "b", "plug": "dorr"})
        self.assert_no_dungeon(source, SET3, 'node "a"', 'did you mean "door"', code=IMPOSSIBLE)

    def test_neighbours_that_rule_each_other_out(self):
        source = graph("ab", nodes=[{"name": "a", "label": "red"}, {"name": "b", "label": "blue"}])
        self.assert_no_dungeon(source, SET2, '"a"', '"b"', '"red"', '"blue"', code=IMPOSSIBLE)

    def test_a_disconnected_graph(self):
        source = graph("xy", "ab", "bc")
        self.assert_no_dungeon(source, SET1, "2 parts", '"x" and "y"', "--prune")
        self.assertEqual(list(poses(self.dungeon(source, SET1, "--prune"))), ["a", "b", "c"])
        self.assertIn("2 nodes left out", self.run_dungeon(source, SET1, "--prune", "--discard").stderr)


class Repeating(DungeonTest):
    def test_the_same_bytes_at_any_thread_count(self):
        for threads in (1, 4):
            self.run_dungeon(CRYPT, SET3, "--count", 8, "--threads", threads, "-o", f"{threads}/{{seed}}.json")
        self.run_dungeon(CRYPT, SET3, "--threads", 4, "--effort", 3, "-o", "alone.json", seed=6)
        for seed in range(1, 9):
            self.assertEqual(contents("1")[f"{seed}.json"], contents("4")[f"{seed}.json"])
        self.assertEqual(Path("alone.json").read_bytes(), contents("1")["6.json"])

    def test_parallel_restarts_take_the_lowest_attempt(self):
        # The ends have room only if the way between them is straight, which few attempts find.
        steps = 11
        balloon = cell("balloon", WEST, colliders=[{"sphere": steps + 0.75, "position": [0, 50, 0]}])
        source, modules = graph(*([i, i + 1] for i in range(steps + 1))), module_set(balloon, STRAIGHT, CORNER)
        runs = []
        for threads in (1, 4):
            made = self.dungeon(source, modules, "--threads", threads, "--stats", "stats.json", seed=2)
            runs.append((made, read("stats.json")["attempts"]))
        self.assertEqual(runs[0], runs[1])
        self.assertGreater(runs[0][1], 2)

    def test_resuming_knows_its_inputs(self):
        batch = ["--count", 3, "-o", "out/{seed}.json"]
        self.run_dungeon(CRYPT, SET3, *batch)
        whole = contents("out")["2.json"]
        Path("out/2.json").unlink()
        self.run_dungeon(CRYPT, SET3, *batch, "--resume", "--tolerance", 0.2, code=2)
        self.run_dungeon(CRYPT, SET3, *batch, "--resume")
        self.assertEqual(contents("out")["2.json"], whole)


class PartialGeneration(DungeonTest):
    def earlier(self, source, modules):
        self.run_dungeon(source, modules, "-o", "earlier.json")
        return poses(read("earlier.json"))

    def test_an_edited_graph_keeps_what_has_not_changed(self):
        before = self.earlier(CRYPT, SET3)
        Path("more.dot").write_text(CRYPT.read_text().replace("l -- goal", "l -- q -- r -- goal"))
        after = poses(self.dungeon("more.dot", SET3, "--from", "earlier.json", seed=2))
        self.assertEqual(set(after) - set(before), {"q", "r"})
        for name in set(before) - {"l", "goal"}:
            self.assertEqual(after[name], before[name])

    def test_the_gap_in_a_loop_is_filled_anew(self):
        source = DUNGEONS / "loop9.json"
        before = self.earlier(source, SET3)
        for choice in (["--keep", "n1,n2", "--keep", "n6"], ["--redo", "n3, n4,n5,n7,n8,n9"]):
            made = [poses(one) for one in self.dungeons(source, SET3, 10, "--from", "earlier.json", *choice)]
            self.assertGreater(len(set(map(str, made))), 1)
            for name in ("n1", "n2", "n6"):
                self.assertEqual([after[name] for after in made], [before[name]] * 10)

    def test_what_cannot_be_kept(self):
        modules = module_set(END, STRAIGHT, cell("tee", WEST, EAST, NORTH))
        source = graph("ab", "bc", "cd", "de")
        self.earlier(source, modules)

        def refused(source, keep, *words, **options):
            self.assert_no_dungeon(
                source, modules, *words, more=["--from", "earlier.json", "--keep", keep], **options
            )

        refused(source, "f", 'no node "f"')
        refused(graph("ab", "bc", "bx"), "b", '"b"', "kept", "3 edges", code=IMPOSSIBLE)
        refused(graph("ab", "be"), "a,e", 'from the kept "', code=IMPOSSIBLE)
        refused(graph("ae"), "a,e", "does not meet", code=IMPOSSIBLE)
        self.assert_no_dungeon(source, modules, "--from", more=["--keep", "a"])
        self.assert_no_dungeon(source, SET1, 'no module "end"', more=["--from", "earlier.json", "--keep", "a"])
