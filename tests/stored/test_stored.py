"""Files of each stored format's first version still open whole, and newer ones are refused by name."""

import json
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np
from model_files import placed_vertices, write_json
from support import BAD_INPUT, EXAMPLES, ProgramTest, contents, pixels
from test_schemas import plain

ROOT = EXAMPLES.parent
SAMPLES = Path(__file__).resolve().parent / "version-1"
VIEWER = os.environ.get("WARPWEAVE_VIEW")
needs_viewer = unittest.skipUnless(VIEWER, "only the viewer opens this format, and it is left out of this build")

# For each format a sample, and the arguments that open the file FILE.
OPENED_BY_THE_PROGRAM = {
    "tiles": ("tiles.json", "inspect FILE"),
    "hierarchy": ("hierarchy.json", "inspect tiles-pairs.json --hierarchy FILE"),
    "graph": ("graph.json", "inspect tiles-graph.json --graph FILE"),
    "grid": ("grid.json", "inspect tiles-pairs.json --grid FILE"),
    "sketch": ("sketch.json", "generate tiles-pairs.json --sketch FILE"),
    "manifest": ("manifest.jsonl", "generate tiles-pairs.json --count 2 --resume --manifest FILE"),
    "level-graph": ("level-graph.json", "dungeon FILE --modules modules.json"),
    "modules": ("modules.json", "dungeon level-graph.json --modules FILE"),
    "dungeon": ("dungeon-shapes.json", "dungeon level-graph.json --modules modules.json --from FILE"),
    "maze-network": ("maze-network.json", "mazes sample --weights FILE"),
    "puzzle-grammar": ("puzzle-grammar.json", "adventure control-graph.json --grammar FILE"),
    "training-rooms": ("training-rooms.json", "adventure control-graph.json --training-rooms FILE"),
}
OPENED_BY_THE_VIEWER = {
    "draft": ("draft.json", "--rules FILE"),
    "mazes": ("mazes.json", "--map FILE"),
    "adventure": ("adventure.json", "--map FILE"),
}
# Other names in the source that start with "warpweave-".
NEVER_READ = {"comparison", "inspection", "statistics"}
PROGRAMS = {"view"}


def read(name):
    return plain(Path(name).read_text())


def objects_in(value):
    """Every JSON object in a value, at any depth."""
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    for item in value if isinstance(value, list) else ():
        yield from objects_in(item)


def column(items, key):
    return [item[key] for item in items]


class StoredTest(ProgramTest):
    """Each test runs in a copy of the samples."""

    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES, ".", dirs_exist_ok=True)

    def warpweave(self, *arguments, **options):
        result = super().warpweave(*arguments, **options)
        self.assertNotIn("warning", result.stderr)
        return result

    def inspect(self, source, *arguments):
        model = super().inspect(source, *arguments)
        self.assertEqual(model["warnings"], [])
        return model

    def view(self, *arguments, code=0):
        command = [VIEWER, *arguments, "--screenshot", "shot.png"]
        # Vulkan's drivers are unloaded before the leak check, which then takes their caches for leaks.
        environment = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}
        result = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300, check=False)
        self.assertEqual(result.returncode, code, result.stderr)
        self.assertNotIn("warning", result.stderr)
        return result

    def screenshot(self, *arguments):
        self.view(*arguments)
        return pixels("shot.png")

    def assert_each_part_shows(self, option, name, *edits):
        """The picture changes with each edit of the file's text."""
        text = Path(name).read_text()
        Path("edited.json").write_text(text)
        whole = self.screenshot(option, "edited.json")
        self.assert_same(self.screenshot(option, "edited.json"), whole)
        for old, new in edits:
            with self.subTest(old):
                Path("edited.json").write_text(text.replace(old, new))
                self.assertFalse(np.array_equal(self.screenshot(option, "edited.json"), whole))


class TileSets(StoredTest):
    def test_squares(self):
        model = self.inspect("tiles.json")
        tiles = model["tiles"]
        names = ["grass", "road 0", "road 1", "gate 0", "gate 1", "rock", "sign 0", "sign 1"]
        self.assertEqual(model["values"], names)
        self.assertEqual(column(tiles, "weight"), [4, 1, 1, 0.5, 0.5, 1, 1, 1])
        self.assertEqual(column(tiles, "tags"), [[]] + [["paved"]] * 4 + [[]] * 3)
        self.assertEqual(column(tiles, "mirrored"), [False] * 7 + [True])
        self.assertEqual(tiles[2]["sockets"], {"north": "lawn", "east": "road", "south": "lawn", "west": "road"})
        self.assertEqual(tiles[3]["sockets"], tiles[1]["sockets"])
        self.assertEqual(tiles[5]["neighbours"]["north"], [0, 1, 2, 4, 6, 7])
        self.assertCountEqual(
            column(model["borders"], "tiles"), [[0, 2, 4, 5, 6, 7], [0, 1, 2, 3, 4], [0, 1, 2, 3, 4, 5]]
        )
        self.assertEqual(
            self.inspect("tiles.json", "--subset", "plain", "--periodic", "--size", 4)["values"], ["grass", "rock"]
        )

    def test_pictures(self):
        atlas, sign = pixels("atlas.png"), pixels("sign.png")
        art = [atlas[y : y + 4, x : x + 4] for y in (1, 7) for x in (1, 7, 13)]
        looks = [art[0], art[1], art[1], art[2], art[3], art[4], sign, sign[:, ::-1]]
        self.assertEqual(self.ids_of("tiles.json").shape, (1, 5, 7))
        options = ["--size", 20, "--pin=3,0=road 0", "--pin=5,0=gate 0", "--pin=0,15=road 1", "--pin=1,15=gate 1"]
        ids = self.ids_of("tiles.json", *options)[0]
        self.assertEqual(len(np.unique(ids)), len(looks))
        drawn = np.concatenate([np.concatenate([looks[tile] for tile in row], 1) for row in ids])
        self.assert_same(self.picture_of("tiles.json", *options), drawn)

    def test_open_sides(self):
        road, gate = 1, 3
        for tile, joined, apart in ((road, "0,0:0,1", "0,0:1,0"), (gate, "0,0:1,0", "0,0:0,1")):
            np.savetxt("map.csv", np.full((2, 2), tile), "%d", ",")
            check = ["check", "tiles.json", "map.csv", "--periodic", "--path"]
            self.warpweave(*check, joined)
            self.assertIn("a path is broken", self.warpweave(*check, apart, code=BAD_INPUT).stdout)

    def test_density(self):
        self.sample(["..##"], "light-and-dark.png")
        ids = self.ids_of("tiles.json", "--size", 24, "--density", "light-and-dark.png")[0, 1:-1]
        light, dark = ids[:, :8], ids[:, 16:-1]
        self.assertGreater((light == 0).sum(), 2 * (dark == 0).sum())
        self.assertGreater((dark == 5).sum(), 2 * (light == 5).sum())

    def test_cubes(self):
        self.assertEqual(self.inspect("tiles-cubic.json")["lattice"], "cubic")
        self.assertEqual(self.ids_of("tiles-cubic.json").tolist(), [[[[0]], [[1]], [[2]]]])
        self.generate("tiles-cubic.json", "-o", "map.glb")
        block, roof = placed_vertices("map.glb")
        self.assert_same(np.ptp(block, axis=0), [4, 4, 4])
        self.assert_same(np.ptp(roof, axis=0), [4, 2, 4])
        self.assert_same(roof.min(0) - block.min(0), [0, 4, 0])

    def test_hexagons(self):
        model = self.inspect("tiles-hex.json")
        self.assertEqual(model["lattice"], "even-columns")
        self.assertEqual(model["tiles"][1]["corners"], ["land"] + ["sea"] * 5)
        self.assertEqual(column(model["tiles"], "turns"), [0, 0, 1, 2, 3, 4, 5])
        self.assertEqual([len(border["tiles"]) for border in model["borders"]], [5] * 6)
        self.assertEqual(self.picture_of("tiles-hex.json").shape[:2], (6 * 4 + 2, 6 * 3 + 1))

    def test_matched_edges(self):
        tiles = self.inspect("tiles-edges.json")["tiles"]
        self.assertEqual(column(column(tiles, "neighbours"), "east"), [[0, 1], [0, 1], [2]])

    def test_graphs(self):
        options = ["--graph", "graph.json", "--pin", "1=hall"]
        self.assertEqual(self.ids_of("tiles-graph.json", *options).ravel().tolist(), [2, 0, 1])
        picture = self.picture_of("tiles-graph.json", *options)
        hall, yard, cellar = (np.argwhere((picture == [*rgb, 255]).all(2)).mean(0) for rgb in 255 * np.eye(3))
        step = (yard - hall)[1] / 5
        self.assertGreater(step, 0)
        np.testing.assert_allclose([(yard - hall) / step, (cellar - hall) / step], [[0, 5], [3, 0]], atol=0.1)


class Hierarchies(StoredTest):
    def tree(self, *arguments):
        return {
            meta["name"]: (meta["color"], {child["name"]: child["weight"] for child in meta["children"]})
            for meta in self.inspect(*arguments)["hierarchy"]
        }

    def test_in_a_tile_set(self):
        land = ("#00ff00", {"sand": 1, "grass": 1, "rock": 1})
        self.assertEqual(
            self.tree("tiles-hierarchy.json"), {"world": ("#000000", {"sea": 2, "land": 3}), "land": land}
        )

    def test_in_a_file_of_its_own(self):
        option = ["--hierarchy", "hierarchy.json"]
        tree = {
            "all": ("#102030", {"shore": 3, "cliffs": 0.5}),
            "shore": ("#405060", {"sand": 1, "grass": 1}),
            "cliffs": ("#708090", {"sea": 1, "rock": 7}),
        }
        self.assertEqual(self.tree("tiles-pairs.json", *option), tree)
        for pair, without, under in (("0,3", BAD_INPUT, 0), ("1,1", 0, BAD_INPUT)):
            Path("map.csv").write_text(pair)
            self.warpweave("check", "tiles-pairs.json", "map.csv", code=without)
            self.warpweave("check", "tiles-pairs.json", "map.csv", *option, code=under)

    def test_a_draft_is_a_tile_set(self):
        wet = '100% "wet"'
        self.assertEqual(
            self.tree("draft.json"), {"all": ("#808080", {"dry": 3, wet: 1}), wet: ("#3060d0", {"wet": 3})}
        )

    @needs_viewer
    def test_a_draft_in_the_viewer(self):
        edits = [("[5,5,3,0]", "[6,5,3,0]"), ('"name": "wet"', '"name": "damp"'), ("#3060d0", "#d06030")]
        self.assert_each_part_shows("--rules", "draft.json", *edits)


class Maps(StoredTest):
    def test_grid(self):
        self.assertEqual(self.ids_of("tiles-pairs.json", "--grid", "grid.json").shape, (1, 2, 3))
        self.generate("tiles-pairs.json", "--grid", "grid.json", "-o", "map.glb")
        bent = np.concatenate(list(placed_vertices("map.glb")))[:, [0, 2]]
        points = np.reshape(read("grid.json")["points"], (-1, 2))
        bent, points = ((each - each.min(0)) / np.ptp(each[:, 0]) for each in (bent, points))
        for point in points:
            self.assertLess(np.linalg.norm(bent - point, axis=1).min(), 1e-4)

    def test_a_grids_frame(self):
        self.sample(["...#########"] * 8, "mask.png")
        ids = self.ids_of("tiles-pairs.json", "--grid", "grid.json", "--mask", "mask.png")[0]
        self.assert_same(ids != 255, [[True, False, False]] * 2)

    def test_sketch(self):
        maps = self.ids_of("tiles-pairs.json", "--sketch", "sketch.json", "--count", 20)
        self.assertEqual(maps.shape, (20, 3, 6))
        painted, decided, weighted = maps[:, :, 0], maps[:, 2, 5], maps[:, 0, 5]
        self.assertEqual([set(cells.flat) for cells in (painted, decided, weighted)], [{0}, {2}, {3}])


class Manifests(StoredTest):
    def assert_resumes(self, command):
        """The header holds hashes of the inputs, so those may never change either."""
        before = contents(".")
        statistics = json.loads(self.warpweave(*command.split(), "--count", 2, "--resume", "--stats", "-").stdout)
        self.assertEqual(statistics["resumed"], 2)
        self.assertEqual(contents("."), before)

    def test_of_steered_maps(self):
        command = "generate tiles-hierarchy.json --size 4x2 --wrap x --pin 0,0=sea --seed 7 -o steered/{seed}.csv"
        self.assert_resumes(command + " --collapse-paths steered/paths-{seed}.csv")

    def test_of_half_decided_maps(self):
        command = "generate tiles-pairs.json --size 4x2 --limit 2 --seed 7 -o half-decided/{seed}.png"
        self.assert_resumes(command)

    def test_of_dungeons(self):
        command = "dungeon level-graph.json --modules modules.json --seed 1 -o dungeons/{seed}.json"
        self.assert_resumes(command)

    @needs_viewer
    def test_in_the_viewer(self):
        self.assert_same(self.screenshot("--map", "half-decided"), pixels("half-decided/7.png"))


class Dungeons(StoredTest):
    def dungeon(self, graph, modules, *options):
        self.warpweave("dungeon", graph, "--modules", modules, "--seed", 1, "-o", "made.json", *options)
        return read("made.json")

    def assert_has(self, made, stored):
        """A later release may write more keys."""
        if isinstance(stored, dict):
            for key in stored.keys() - {"version"}:
                self.assert_has(made[key], stored[key])
        elif isinstance(stored, list):
            for pair in zip(made, stored, strict=True):
                self.assert_has(*pair)
        else:
            self.assertEqual(made, stored)

    def test_a_graph_and_its_modules_allow_one_dungeon(self):
        self.assert_has(self.dungeon("level-graph.json", "modules.json"), read("dungeon-shapes.json"))

    def test_dungeons_are_kept_whole(self):
        for name in ("dungeon.json", "dungeon-shapes.json"):
            with self.subTest(name):
                stored = read(name)
                nodes = [
                    {key: node[key] for key in node.keys() - {"module", "position", "yaw"}}
                    for node in stored["nodes"]
                ]
                edges = [{key: edge[key] for key in edge.keys() - {"joint"}} for edge in stored["edges"]]
                # A goal at the start cannot be cut off, so no warning says that it may.
                attributes = stored.get("attributes", {"goal": "start"})
                write_json("its-graph.json", nodes=nodes, edges=edges, attributes=attributes)
                keys = ("tolerance", "angle_tolerance", "door_width", "modules")
                write_json("its-modules.json", **{key: stored[key] for key in keys})
                options = ["--from", name, "--redo", nodes[-1]["name"]]
                self.assert_has(self.dungeon("its-graph.json", "its-modules.json", *options), stored)


class Adventures(StoredTest):
    def test_maze_network(self):
        self.warpweave("mazes", "train", "--from", "maze-network.json", "--iterations", 0, "-o", "again.json")
        for key in ("iterations", "weights"):
            self.assertEqual(read("again.json")[key], read("maze-network.json")[key])

    def test_puzzle_grammar(self):
        batch = ["--seed", 1, "--count", 30, "-o", "out/{seed}.json"]
        self.warpweave("adventure", "control-graph.json", "--grammar", "puzzle-grammar.json", *batch)
        adventures = [read(file) for file in Path("out").glob("*.json")]
        rooms = [adventure["rooms"][1] for adventure in adventures]
        self.assertEqual(set(column(rooms, "phase")), {"only"})
        self.assertEqual(set(column(rooms, "puzzle")), {"(k)<mk><r>", "k()<mk><r>"})
        self.assertIn("treasure", column(adventures[0]["things"], "kind"))

    def test_training_rooms(self):
        text = Path("training-rooms.json").read_text()
        Path("no-pillars.json").write_text(text.replace("P", "."))
        for name, kinds in (("training-rooms.json", {"carpet", "pillar"}), ("no-pillars.json", {"carpet"})):
            self.warpweave(
                "adventure", "control-graph.json", "--training-rooms", name, "--seed", 1, "-o", "made.json"
            )
            decorations = read("made.json")["decorations"]
            self.assertEqual(set(column(decorations, "kind")) - {"rubble", "chandelier"}, kinds)

    @needs_viewer
    def test_mazes(self):
        for name in ("mazes.json", "mazes-solved.json"):
            picture, mazes = self.screenshot("--map", name), read(name)["mazes"]
            side = len(picture)
            for part, maze in ((picture[:, :side], mazes[0]), (picture[:, -side:], mazes[-1])):
                middles = part[side // 32 :: side // 16, side // 32 :: side // 16]
                rows = np.array([list(row) for row in maze["rows"]])
                for letter in "#o":
                    self.assert_same((middles == middles[rows == letter][0]).all(2), rows == letter)
        self.assert_each_part_shows(
            "--map", "mazes.json", ("[0, 0]", "[1, 0]"), ("[0, 9]", "[1, 9]"), ("[7, 0]", "[8, 0]")
        )

    @needs_viewer
    def test_adventure(self):
        edits = [
            ('"#................#________"', '"#...............o#________"'),
            ('"name": "entrance"', '"name": "porch"'),
            ('"lock": "key"', '"lock": "none"'),
            ('"kind": "map"', '"kind": "bonus"'),
            ('"kind": "rubble"', '"kind": "pillar"'),
            ('"action": "unlock"', '"action": "take"'),
        ]
        self.assert_each_part_shows("--map", "adventure.json", *edits)


class NewerVersions(StoredTest):
    def assert_each_is_refused(self, formats, run):
        for name, (sample, arguments) in formats.items():
            with self.subTest(name):
                newer = Path("newer" + Path(sample).suffix)
                version = rf'("warpweave-{name}",\s*"version": ?)1'
                text, changes = re.subn(version, r"\g<1>2", Path(sample).read_text())
                self.assertEqual(changes, 1)
                newer.write_text(text)
                before = contents(".")
                message = run(*arguments.replace("FILE", newer.name).split(), code=BAD_INPUT).stderr
                for word in (newer.name, name, "version 2"):
                    self.assertIn(word, message)
                self.assertEqual(contents("."), before)

    def test_the_program_refuses_them(self):
        self.assert_each_is_refused(OPENED_BY_THE_PROGRAM, self.warpweave)

    @needs_viewer
    def test_the_viewer_refuses_them(self):
        self.assert_each_is_refused(OPENED_BY_THE_VIEWER, self.view)


class Completeness(unittest.TestCase):
    def test_each_format_in_the_source_has_a_sample_and_is_in_the_manual(self):
        sources = [file for folder in ("host", "viewer") for file in (ROOT / folder).rglob("*.[ch]pp")]
        named = {name for file in sources for name in re.findall(r'"warpweave-([a-z-]+)\\?"', file.read_text())}
        self.assertEqual(named - NEVER_READ - PROGRAMS, OPENED_BY_THE_PROGRAM.keys() | OPENED_BY_THE_VIEWER.keys())
        listed = re.findall(r"(?m)^\| `warpweave-([a-z-]+)` \|", (ROOT / "docs" / "formats.md").read_text())
        self.assertEqual(named - PROGRAMS - set(listed), set())

    def test_each_key_of_a_schema_is_in_a_sample(self):
        samples = [read(file) for file in SAMPLES.glob("*.json")]
        schemas = list((ROOT / "schemas").glob("*.schema.json"))
        self.assertTrue(schemas)
        for file in schemas:
            with self.subTest(file.name):
                schema = read(file)
                own = [sample for sample in samples if sample["format"] == schema["properties"]["format"]["const"]]
                keys = {key for part in objects_in(schema) for key in part.get("properties", ())}
                self.assertEqual(keys - {key for part in objects_in(own) for key in part}, set())
