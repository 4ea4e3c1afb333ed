"""Reading graphs, module sets and saved dungeons, and writing each format."""

import re
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from dungeon_check import faults, placed
from dungeon_support import (
    CRYPT,
    DUNGEONS,
    END,
    SET1,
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
)
from model_files import placed_vertices, read_glb, write_json
from support import pixels, records
from test_schemas import Draft202012Validator, plain, snippets, validator

SAMPLE = Path(__file__).resolve().parents[1] / "stored" / "version-1" / "dungeon.json"
AWKWARD = '<é> & "a\\b"'


class Graphs(DungeonTest):
    def test_attributes_pass_through(self):
        attributes = {"text": AWKWARD, "digits": "007", "number": 1.5, "list": [1, None, {"deep": True}]}
        nodes = [{"name": AWKWARD, "attributes": attributes}, "b"]
        source = graph({"from": AWKWARD, "to": "b", "attributes": attributes}, nodes=nodes, attributes=attributes)
        dungeon = self.dungeon(source, SET1)
        self.assertEqual(dungeon["nodes"][0]["name"], AWKWARD)
        for owner in (dungeon, dungeon["nodes"][0], dungeon["edges"][0]):
            self.assertEqual(owner["attributes"], attributes)

    def test_dot_says_the_same_as_json(self):
        Path("graph.gv").write_text(
            '/* A comment */ strict digraph "a name" {\n  title = "x" + "y"\n  a [labels="closet, chamber"]\n'
            "  subgraph cluster { node [labels=room] c; d }\n  a -> b:port -> {c d} // more\n"
            "  a -> b [color=red]\n"
            "  c -> e [plug=drop gender=forward]; c [labels=ledge]\n}\n"
        )
        labels = {"a": ["closet", "chamber"], "c": ["ledge"], "d": ["room"], "b": [], "e": []}
        source = graph(
            {"from": "a", "to": "b", "attributes": {"color": "red"}},
            "bc",
            "bd",
            {"from": "c", "to": "e", "plug": "drop", "gender": "forward"},
            nodes=[{"name": name, "labels": words} for name, words in labels.items()],
            attributes={"title": "xy"},
        )
        self.assertEqual(self.dungeon("graph.gv", SET3), self.dungeon(source, SET3))

    def test_a_subgraph_that_is_opened_again(self):
        Path("a.dot").write_text(
            "graph { node [y=1]; subgraph s { node [x=1]; edge [z=1]; a }; b; node [x=2 y=2]\n"
            "  subgraph s { c -- a }; subgraph t { subgraph s { d } -- b }; a -- b }"
        )
        dungeon = self.dungeon("a.dot", SET3)
        nodes = {node["name"]: node["attributes"] for node in dungeon["nodes"]}
        # It keeps its own defaults, and follows its parent's others. In another parent, its name is free.
        expected = [{"x": "1", "y": "1"}, {"y": "1"}, {"x": "1", "y": "2"}, {"x": "2", "y": "2"}]
        self.assertEqual([nodes[name] for name in "abcd"], expected)
        edges = [(edge["from"], edge["to"], edge.get("attributes")) for edge in dungeon["edges"]]
        self.assertEqual(edges, [("c", "a", {"z": "1"}), ("d", "b", None), ("a", "b", None)])

    def test_files_from_windows(self):
        expected = self.dungeon(CRYPT, SET3)
        for encoding in ("utf-8-sig", "utf-16"):
            for file in (CRYPT, SET3):
                Path(file.name).write_text(file.read_text(), encoding=encoding, newline="\r\n")
            self.assertEqual(self.dungeon(CRYPT.name, SET3.name), expected)

    def test_faults(self):
        self.assert_no_dungeon(graph("aa"), SET1, "graph.json:", "to itself")
        self.assert_no_dungeon(graph(["hall", "gaol"], nodes=["hall", "goal"]), SET1, 'no node "gaol"')
        self.assert_no_dungeon(graph("ab", nodes=["a", "b", "a"]), SET1, 'two nodes are called "a"')
        self.assert_no_dungeon(graph("ab", version=2), SET1, "version 2")
        self.assert_no_dungeon(graph(), SET1, '"nodes" or "edges"')
        self.assert_no_dungeon(SET1, SET1, "warpweave-modules", "warpweave-level-graph")
        self.assert_refused(["dungeon", CRYPT], "--modules")
        for text, words in (
            ("graph {\n a -> b }", ["bad.dot:2", '"--"']),
            ("graph {\n\n a -- b [gender=foward] }", ["bad.dot:3", 'did you mean "forward"']),
            ("graph {\n a -- b", ["bad.dot:1", '"}"']),
            ("graph {" + "{" * 1000, ["nest"]),
        ):
            Path("bad.dot").write_text(text)
            self.assert_no_dungeon("bad.dot", SET1, *words)


class ModuleSets(DungeonTest):
    def test_faults(self):
        notch = [[0, 0, 0], [2, 0, 0], [1, 0, 0.5], [1, 0, 2]]
        for module, words in (
            (cell("drop", {**WEST, "gender": "out"}), ['plug "door"', "either symmetric or gendered"]),
            (END, ['two modules are called "end"']),
            (cell("a", {**WEST, "direction": "wets"}), ['"direction"', '"wets"']),
            (cell("a", {**WEST, "direction": [0, 0, 0]}), ["length"]),
            (cell("a", {**WEST, "position": [1, 2]}), ["[x, y, z]"]),
            (cell("a", WEST, weight=-1), ['"weight"']),
            (cell("a", WEST, colliders=[{"box": [1, 0, 1]}]), ['"box"']),
            (cell("a", WEST, colliders=[{}]), ['"sphere"']),
            (cell("a", WEST, floor=[notch]), ["convex"]),
            (cell("a", WEST, mesh="lost.obj"), ["lost.obj"]),
            (cell("a", *[WEST] * 17), ["at most 16"]),
        ):
            self.assert_no_dungeon(graph("ab"), module_set(END, module), "set.json:", *words)
        self.assert_no_dungeon(graph("ab"), module_set(END, version=2), "version 2")

    def test_warnings(self):
        modules = module_set(END, cell("a", {**WEST, "plug": "drop", "gender": "in"}, wieght=2))
        message = self.run_dungeon(graph("ab"), modules, "--discard").stderr
        self.assertIn('did you mean "weight"', message)
        self.assertIn("no connector can meet this one", message)

    @unittest.skipUnless(Draft202012Validator, "needs python3-jsonschema")
    def test_likely_mistakes_get_a_warning(self):
        Path("a.dot").write_text("graph { start=zz; a [label=closet]; a -- b -- goal }")
        warnings = self.run_dungeon("a.dot", SET3, "--discard").stderr
        for words in 'the start "zz" is no node', "only a caption", 'may cut the goal "goal" off':
            self.assertIn(words, warnings)
        Path("a.dot").write_text("graph { edge [gender=none]; a -- b -- goal }")
        self.assertEqual(self.run_dungeon("a.dot", SET3, "--discard").stderr, "")
        inward = module_set(END, cell("odd", door(0, 1, "north")))
        self.assertIn('points into "odd"', self.run_dungeon(graph("ab"), inward, "--discard").stderr)

    def test_kept_nodes_are_blamed_for_a_loop_that_cannot_close(self):
        self.run_dungeon(CRYPT, SET3, "-o", "old.json", seed=2)
        Path("a.dot").write_text(CRYPT.read_text().replace("-- f -- g", "-- f"))
        self.assert_no_dungeon("a.dot", SET3, "stay as they were", more=["--from", "old.json"], code=3)

    def test_schemas(self):
        for file in DUNGEONS.glob("*.json"):
            validator("modules" if file.name.startswith("set") else "level-graph").validate(read(file))
        source, modules = snippets("dungeons.md")
        for name, text in (("level-graph", source), ("modules", modules)):
            validator(name).validate(plain(text))
            Path(f"{name}.json").write_text(text)
        self.assertEqual(self.run_dungeon("level-graph.json", "modules.json", "--discard").stderr, "")
        self.assertFalse(validator("level-graph").is_valid({"edges": [["a"]]}))
        self.assertFalse(validator("modules").is_valid({"modules": [{"name": "a", "connectors": [{}]}]}))


class SavedDungeons(DungeonTest):
    def test_version_1(self):
        self.assertEqual(faults(read(SAMPLE)), [])
        edges = [{key: edge[key] for key in edge if key != "joint"} for edge in read(SAMPLE)["edges"]]
        self.assertEqual(poses(self.dungeon(graph(*edges), SET3, "--from", SAMPLE)), poses(read(SAMPLE)))

    def test_faults(self):
        for change, word in (
            (lambda dungeon: dungeon.update(version=2), "version 2"),
            (lambda dungeon: dungeon.pop("format"), "no saved dungeon"),
            (lambda dungeon: dungeon.update(seed=-1), '"seed"'),
            (lambda dungeon: dungeon.pop("nodes"), '"nodes"'),
            (lambda dungeon: dungeon["nodes"][0].update(module="lost"), 'no module "lost"'),
            (lambda dungeon: dungeon["nodes"][0].update(yaw=10), "do not meet"),
            (lambda dungeon: dungeon["edges"][0]["joint"].update(connectors=[0, 9]), '"connectors"'),
        ):
            dungeon = read(SAMPLE)
            change(dungeon)
            self.assert_no_dungeon(
                CRYPT, SET3, "old.json", word, more=["--from", write_json("old.json", **dungeon)]
            )

    def test_an_input_is_not_overwritten(self):
        self.run_dungeon(graph("ab"), SET1, "-o", "out.json")
        self.assert_no_dungeon("graph.json", SET1, "out.json", more=["--from", "out.json"])


class Views(DungeonTest):
    def test_the_floor_plan_shows_each_module_in_its_place(self):
        modules = module_set({**END, "color": "#ff0000"}, {**STRAIGHT, "color": "#00ff00"})
        source = graph(["a", AWKWARD], [AWKWARD, "c"])
        for name in ("plan.png", "plan.svg"):
            self.run_dungeon(source, modules, "-o", name)
        # A margin of 28 pixels, and 48 for each module.
        picture = pixels("plan.png")
        self.assertEqual(picture.shape, (104, 200, 4))
        self.assertEqual(picture[36, [52, 100, 148], :3].tolist(), [[255, 0, 0], [0, 255, 0], [255, 0, 0]])
        self.assertLess(picture[36, 76, :3].max(), 80, "a wall")
        self.assertGreater(picture[44, 76, :3].max(), 120, "a door")
        drawing = ElementTree.parse("plan.svg")
        self.assertEqual([text.text for text in drawing.iterfind(".//{*}text")], ["a", AWKWARD, "c"])
        self.assertEqual(drawing.findall(".//{*}title")[1].text, f"{AWKWARD}: straight")
        floor = drawing.find(".//{*}path[@fill='#00ff00']").get("d")
        self.assertEqual({float(x) for x in re.findall(r"([\d.]+),", floor)}, {76, 124})

    def test_meshes_stand_where_the_json_says(self):
        corners = [(1, 0, 0), (0, 2, 0), (0, 0, 3)]
        Path("art").mkdir()
        Path("art/a.obj").write_text("".join(f"v {x} {y} {z}\n" for x, y, z in corners) + "f 1 2 3\n")
        modules = module_set(*({**module, "mesh": "art/a.obj"} for module in read(SET3)["modules"]))
        dungeon = self.dungeon(CRYPT, modules)
        self.assertEqual(dungeon["modules"][0]["mesh"], "../art/a.obj")
        self.run_dungeon(CRYPT, modules, "-o", "scene.glb")
        for node, vertices in zip(dungeon["nodes"], placed_vertices("scene.glb"), strict=True):
            np.testing.assert_allclose(vertices, [placed(corner, node) for corner in corners], atol=1e-4)

    def test_floors_stand_in_for_meshes(self):
        dungeon = self.dungeon(CRYPT, SET3)
        for name in ("scene.glb", "scene.gltf"):
            self.run_dungeon(CRYPT, SET3, "-o", name)
        nodes = read_glb("scene.glb")[0]["nodes"]
        self.assertEqual(nodes, read("scene.gltf")["nodes"])
        self.assertEqual([node["name"] for node in nodes[1:]], [node["module"] for node in dungeon["nodes"]])
        bare = module_set({"name": "bare", "connectors": [WEST]})
        for name in ("bare.glb", "bare.png", "bare.svg"):
            self.run_dungeon(graph("ab"), bare, "-o", name)
        self.assertEqual(len(list(placed_vertices("bare.glb"))), 2)

    def test_floors_and_walls_face_outwards(self):
        self.run_dungeon(graph("ab"), module_set(END), "-o", "scene.glb")
        document, buffer = read_glb("scene.glb")

        def triples(index, kind):
            view = document["bufferViews"][document["accessors"][index]["bufferView"]]
            return np.frombuffer(buffer, kind, view["byteLength"] // 4, view.get("byteOffset", 0)).reshape(-1, 3)

        volumes = [
            np.linalg.det(triples(part["attributes"]["POSITION"], "f4")[triples(part["indices"], "u4")]).sum() / 6
            for part in document["meshes"][0]["primitives"]
        ]
        # A slab of 2 by 2, and walls around it with a door of 1.
        np.testing.assert_allclose(volumes, [4 * 0.2, 7 * 0.6 / 12], rtol=1e-4)

    def test_batches(self):
        more = ["--count", 4, "--stats", "stats.json", "--sheet", "sheet.png", "--range", "range.png"]
        self.run_dungeon(
            graph("ab", "bc"), module_set(END, STRAIGHT), *more, "-o", "a/{seed}.svg", "--manifest", "m"
        )
        self.assertEqual([read("stats.json")[key] for key in ("solved", "cells")], [4, 12])
        self.assertEqual([record["seed"] for record in records("m")], [1, 2, 3, 4])
        for name in ("sheet.png", "range.png"):
            self.assertGreater(pixels(name).std(), 0)
        self.assert_refused(["dungeon", CRYPT, "--modules", SET3, "-o", "a.vox"], "a.vox", ".svg")
