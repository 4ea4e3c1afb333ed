"""Each format shows the adventure of the JSON."""

import json
import shutil
import struct
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from adventures import GRAMMAR, MEDIUM, SMALL, TRAINING_ROOMS, AdventureTest, one_puzzle_room, written
from player import finish, tiles_with
from support import contents, pixels
from test_schemas import Draft202012Validator, plain, snippets, validator

STORED = Path(__file__).resolve().parents[1] / "stored" / "version-1"
GROUND = {"floor": ".", "wall": "#", "door": "+", "stairs": "^", "upper-stairs": "^", "pit": "o", "open": ":"}
WALL = (0x42, 0x4A, 0x5C, 255)


def properties(element):
    return {one.get("name"): one.get("value") for one in element.findall("properties/property")}


class Formats(AdventureTest):
    def made(self, name, graph=MEDIUM):
        self.warpweave("adventure", graph, "--seed", 0, "-o", name)
        return self.one(graph)

    def test_tmx(self):
        adventure = self.made("out/a.tmx")
        root = ElementTree.parse("out/a.tmx").getroot()
        names = {int(tile.get("id")) + 1: properties(tile)["name"] for tile in root.findall("tileset/tile")}
        self.assertEqual(pixels(Path("out", root.find("tileset/image").get("source"))).shape, (64, 128, 4))
        objects, spots = {}, {}
        for level, (group, rows) in enumerate(zip(root.findall("group"), adventure["levels"], strict=True)):
            gids = map(int, group.find("layer[@name='Ground']/data").text.split(","))
            self.assertEqual("".join(GROUND[names[gid]] if gid else "_" for gid in gids), "".join(rows))
            for one in group.iter("object"):
                objects[one.get("id")] = one
                spots[one] = [int(one.get("x")) // 16, int(one.get("y")) // 16 - ("gid" in one.attrib), level]
        self.assertEqual(sorted(map(int, objects)), list(range(1, int(root.get("nextobjectid")))))
        steps = {one.get("name"): one for one in objects.values() if one.find("point") is not None}
        self.assertEqual(len(steps), len(adventure["solution"]))
        for number, step in enumerate(adventure["solution"], 1):
            point, thing = steps[str(number)], adventure["things"][step["thing"]]
            self.assertEqual((point.get("type"), spots[point]), (step["action"], step["path"][-1]))
            target = objects[properties(point)["thing"]]
            self.assertEqual((names[int(target.get("gid"))], spots[target]), (thing["kind"], thing["at"]))
            if "lift" in thing:
                lift = objects[properties(target)["lift"]]
                self.assertEqual(spots[lift], adventure["lifts"][thing["lift"]]["at"])

    @unittest.skipUnless(shutil.which("tmxrasterizer"), "needs Tiled")
    def test_tiled_draws_the_first_floor(self):
        adventure = self.made("a.tmx", SMALL)
        command = ["tmxrasterizer", "-platform", "offscreen", "a.tmx", "a.png"]
        command += ["--hide-layer", "Rooms", "--hide-layer", "Solution"]
        subprocess.run(command, check=True, capture_output=True, timeout=300)
        walls = (pixels("a.png")[3::16, 3::16] == WALL).all(axis=2)
        self.assert_same(walls, [[letter == "#" for letter in row] for row in adventure["levels"][1]])

    def test_gltf(self):
        adventure = self.made("a.gltf")
        placed = {}
        for node in json.loads(Path("a.gltf").read_text())["nodes"][1:]:
            x, height, y = node["translation"]
            placed.setdefault(node["name"], set()).add((x, y, height / 1.5))
        self.assertEqual(placed["wall"], tiles_with(adventure, "#"))
        self.assertEqual(placed["floor"], tiles_with(adventure, "."))
        for one in adventure["things"] + adventure["decorations"]:
            self.assertIn(tuple(one["at"]), placed[one["kind"]])
        self.assertLessEqual(placed["trail"], {tuple(at) for step in adventure["solution"] for at in step["path"]})

    def test_vox(self):
        adventure = self.made("a.vox", one_puzzle_room())
        data = Path("a.vox").read_bytes()
        size = struct.unpack_from("<3i", data, data.index(b"SIZE") + 12)
        self.assertEqual(size, (8 * adventure["width"], 8 * adventure["height"], 48))
        first = data.index(b"XYZI") + 12
        (count,) = struct.unpack_from("<i", data, first)
        voxels = np.frombuffer(data, np.uint8, 4 * count, first + 4).reshape(-1, 4)
        palette = np.frombuffer(data, np.uint8, 1024, data.rindex(b"RGBA") + 12).reshape(-1, 4)
        walls = voxels[(palette[voxels[:, 3] - 1] == WALL).all(axis=1)].astype(int)
        tiles = {(x // 8, (size[1] - 1 - y) // 8, z // 12) for x, y, z, _ in walls}
        self.assertEqual(tiles, tiles_with(adventure, "#"))

    def test_the_picture_has_every_level_and_a_colour_for_each_puzzle(self):
        adventure = self.made("a.png")
        picture = pixels("a.png")
        walls = (picture == WALL).all(axis=2).sum() / 256
        self.assertAlmostEqual(walls / len(tiles_with(adventure, "#")), 0.96, delta=0.04)
        for colour in [(0xD9, 0x66, 0x0B), (0x1B, 0x7F, 0xC4), (0xB5, 0x33, 0x9A)]:
            self.assertGreater((picture[:, :, :3] == colour).all(axis=2).sum(), 1000)

    def test_measures(self):
        adventure = self.one(MEDIUM)
        paths = [np.diff(room["path"], axis=0) for room in adventure["rooms"][1:]]
        turns = sum(90 * (1 - np.dot(a, b)) for steps in paths for a, b in zip(steps, steps[1:]))
        expected = {
            "area": len(tiles_with(adventure, ".+^")),
            "solution_length": sum(map(len, paths)),
            "spread": (adventure["width"] - 2) * (adventure["height"] - 2),
            "linearity": turns,
        }
        self.assertEqual(adventure["measures"], expected)

    def test_names_and_attributes_stay_text(self):
        name, attributes = '<a href="x">&\\ {é}', {"loot": [1, {"x": None}], "note": '"</property>'}
        nodes = ["entrance", {"name": name, "label": "puzzle", "attributes": attributes}]
        graph = written("graph.json", {"nodes": nodes, "edges": [["entrance", name]], "attributes": {"act": 2}})
        adventure = self.made("a.tmx", graph)
        self.assertEqual((adventure["rooms"][1]["name"], adventure["rooms"][1]["attributes"]), (name, attributes))
        self.assertEqual(adventure["attributes"], {"act": 2})
        room = ElementTree.parse("a.tmx").find(".//object[@type='puzzle']")
        self.assertEqual((room.get("name"), properties(room)["note"]), (name, attributes["note"]))

    def test_every_format_is_the_same_on_any_threads(self):
        for extension in ("png", "tmx", "vox", "glb"):
            for threads in (1, 3):
                options = ["--count", 2, "--threads", threads, "-o", f"{threads}/{{seed}}.{extension}"]
                self.warpweave("adventure", SMALL, "--seed", 0, *options)
        self.assertLessEqual({"0.png", "1.tmx", "1.vox", "1.glb"}, set(contents("1")))
        self.assertEqual(contents("1"), contents("3"))

    def test_an_unknown_format_or_an_input_as_output(self):
        self.assert_not_made(SMALL, ["-o", "a.tmz"], 'did you mean ".tmx"')
        self.assert_not_made(SMALL, ["--grammar", shutil.copy(GRAMMAR, "g.json"), "-o", "g.json"], "g.json")


class Files(AdventureTest):
    def test_version_one(self):
        self.assertEqual(finish(json.loads((STORED / "adventure.json").read_text())), ["treasure"])
        options = ["--grammar", STORED / "puzzle-grammar.json"]
        options += ["--training-rooms", STORED / "training-rooms.json"]
        adventure = self.one(one_puzzle_room(), *options)
        self.assertEqual(finish(adventure), ["treasure"])
        self.assertTrue(adventure["decorations"])

    @unittest.skipUnless(Draft202012Validator, "needs python3-jsonschema")
    def test_schemas_and_the_manual(self):
        graph, grammar = snippets("adventures.md")
        validator("puzzle-grammar").validate(plain(GRAMMAR.read_text()))
        validator("puzzle-grammar").validate(plain(grammar))
        validator("training-rooms").validate(plain(TRAINING_ROOMS.read_text()))
        validator("adventure").validate(self.one(MEDIUM))
        self.assertFalse(validator("puzzle-grammar").is_valid({"phases": [{"reward": "map"}]}))
        self.assertFalse(validator("training-rooms").is_valid({"rooms": [["..X"]]}))
        self.assertFalse(validator("adventure").is_valid({**self.one(SMALL), "start": [1, 1, 4]}))
        adventure = self.one(written("graph.json", graph), "--grammar", written("grammar.json", grammar))
        self.assertEqual(finish(adventure), ["shoot", "treasure"])
