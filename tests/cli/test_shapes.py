"""3D maps, hexagons, wrap for each axis, masks and graphs, from the command line."""

from pathlib import Path

import numpy as np
from model_files import hex_pairs, write_json
from PIL import Image
from support import BAD_INPUT, IMPOSSIBLE, PIPES, REALM, ROOM, TOWN, ProgramTest, drawing, pixels, squares

SHAPE = ["##......##", "#........#", "....##....", "....##....", "..........", "#.........", "##########"]
INSIDE = np.array([[letter == "." for letter in row] for row in SHAPE])


def chess(name="chess.json", **members):
    tiles = [
        {"name": "white", "color": "#fff", "sockets": "s+"},
        {"name": "black", "color": "#000", "sockets": "s-"},
    ]
    return write_json(name, tiles=tiles, **members)


class Shapes(ProgramTest):
    def faults(self, *arguments):
        return self.warpweave("check", *arguments, code=BAD_INPUT).stdout

    def test_each_axis_wraps_alone(self):
        chess(lattice="cubic")
        for axis, size in zip("xyz", ("3x2x2", "2x3x2", "2x2x3"), strict=True):
            self.generate("chess.json", "--size", size, "--wrap", axis, "--discard", code=IMPOSSIBLE)
            self.generate("chess.json", "--size", size, "--periodic", "--discard", code=IMPOSSIBLE)
            self.assert_reads_back("chess.json", "npy", "--wrap", "xyz".replace(axis, ""), size=size)
            self.assertIn("4 faults", self.faults("chess.json", "map.npy", "--wrap", axis))
        self.assert_refused(["generate", PIPES, "--wrap", "xz"], "3D")
        self.assert_refused(["generate", PIPES, "--wrap", "w"], "--wrap")
        self.assert_refused(["generate", REALM, "--size", 5, "--wrap", "y"], "even height")

    def test_a_3d_map_is_the_same_in_every_format(self):
        self.assert_reads_back(TOWN, "npy csv txt vox glb gltf", size="6x5x4")
        ids = np.load("map.npy")
        self.assertEqual(ids.shape, (1, 4, 5, 6))
        layers = [
            np.loadtxt(text.splitlines(), int, delimiter=",") for text in Path("map.csv").read_text().split("\n\n")
        ]
        self.assert_same(layers, ids[0])
        ids[0, 0, 2, 3] = 0
        np.save("wrong.npy", np.asfortranarray(ids[0]))
        self.assertIn('"air" at (3, 2, 0) breaks the rule of the bottom border', self.faults(TOWN, "wrong.npy"))
        self.generate(TOWN, "--size", "3x3x3", "-o", "map.png")
        self.assert_refused(["check", TOWN, "map.png"], "only the outside")

    def test_the_view_shows_the_south_east_from_above(self):
        tiles = [
            {"name": name, "color": colour, "sockets": "s"} for name, colour in (("r", "#f00"), ("g", "#0f0"))
        ]
        write_json("set.json", lattice="cubic", tiles=tiles, borders={"east": "r", "west": "g"})
        view = self.picture_of("set.json", "--size", "2x1x1").astype(int)
        top, south, east, behind = view[32, 64], view[64, 48], view[56, 80], view[16, 32]
        self.assertEqual((view.shape, view[0, 0, 3], list(behind[[0, 2]])), ((80, 96, 4), 0, [0, 0]))
        self.assertTrue(top[0] > south[0] > east[0] > 100 and behind[1] > 200)

    def test_batches_sheets_and_blends_take_every_shape(self):
        mask = self.sample(SHAPE, "mask.png")
        cells = [{"position": [x, 0]} for x in range(3)]
        graph = write_json("graph.json", cells=cells, edges=[[0, 1, "east"], [1, 2, "east"]])
        for source, options, shape in (
            (TOWN, ["--size", "4x3x3"], (3, 3, 4)),
            (REALM, ["--mask", mask], (7, 10)),
            (PIPES, ["--graph", graph], (1, 3)),
        ):
            with self.subTest(source):
                batch = [source, *options, "--count", 3, "-o", "maps.npy"]
                self.generate(*batch, "--sheet", "sheet.png")
                self.assertEqual(np.load("maps.npy").shape, (3, *shape))
                self.assertGreater(len(np.unique(pixels("sheet.png").reshape(-1, 4), axis=0)), 5)
                self.assertIn("3 from before", self.generate(*batch, "--resume").stdout)
                finished = self.picture_of(source, *options)
                self.assertEqual(self.picture_of(source, *options, "--limit", 1).shape, finished.shape)
                self.generate(source, *options, "--limit", 1000, "-o", "blend.png")
                self.assertGreater(pixels("blend.png")[..., 3].mean(), 20)

    def test_a_resume_notices_another_shape(self):
        batch = ["generate", REALM, "--seed", 1, "--size", 6, "--count", 2, "-o", "maps.npy"]
        self.warpweave(*batch, "--wrap", "x")
        self.assert_refused([*batch, "--resume", "--wrap", "xy"], '"wrap" was "x"')
        self.assert_refused([*batch, "--resume", "--wrap", "x", "--hex", "even-rows"], "have changed")
        self.assert_refused([*batch, "--resume", "--wrap", "x", "--mask", self.sample(SHAPE)], "have changed")

    def test_hexagons_are_drawn_as_tiled_places_them(self):
        art = np.random.default_rng(1).integers(0, 256, (2, 13, 10, 4), np.uint8)
        art[..., 3] = np.where(art[..., 3] < 128, 0, 255)
        for number, picture in enumerate(art):
            Image.fromarray(picture).save(f"{number}.png")
        tiles = [{"name": f"t{number}", "picture": f"{number}.png", "sockets": "s"} for number in range(2)]
        for layout in ("odd-rows", "even-rows", "odd-columns", "even-columns"):
            hexagon = {"layout": layout, "width": 10, "height": 8, "side": 4}
            write_json("set.json", lattice="hex", hexagon=hexagon, tiles=tiles)
            ids = self.ids_of("set.json", "--size", "4x20")[0]
            rows, pushed = layout.endswith("rows"), layout.startswith("odd")
            corners = {
                ((6 * y, 10 * x + 5 * (y % 2 == pushed)) if rows else (8 * y + 4 * (x % 2 == pushed), 7 * x)): tile
                for (y, x), tile in np.ndenumerate(ids)
            }
            expected = Image.new("RGBA", (45, 122) if rows else (31, 164))
            for (top, left), tile in sorted(corners.items()):
                expected.paste(Image.fromarray(art[tile]), (left, top - 5), Image.fromarray(art[tile, ..., 3]))
            self.assert_same(self.picture_of("set.json", "--size", "4x20"), np.array(expected))
            self.warpweave("check", "set.json", "map.png")

    def test_turned_hexagons_leave_no_gaps_and_check_finds_a_wrong_one(self):
        self.assert_reads_back(REALM, "npy csv txt glb png", size="12x10")
        self.assertTrue((pixels("map.png")[16:-16, 28:-28, 3] == 255).all())
        tiles, ids = self.inspect(REALM)["tiles"], np.load("map.npy")[0]
        for tile, side, neighbour in hex_pairs(ids, "odd-rows"):
            own, other = {"east": (1, 5), "southeast": (2, 0), "southwest": (3, 1)}[side]
            self.assertEqual(tiles[tile]["corners"][own], tiles[neighbour]["corners"][other])
        self.assertGreater(len(set(ids.flat)), 10)
        with Image.open("map.png") as picture, Image.open(REALM.with_suffix(".png")) as atlas:
            meadow = atlas.crop((280, 0, 336, 64))
            picture.paste(meadow, (0, 0), meadow)
            picture.save("wrong.png")
        self.assertIn('"meadow" at (0, 0) may not have', self.faults(REALM, "wrong.png"))

    def test_a_mask_is_what_is_opaque_or_else_light(self):
        dark_on_clear = np.zeros((*INSIDE.shape, 4), np.uint8)
        dark_on_clear[INSIDE, 3] = 255
        for picture in (drawing(SHAPE), dark_on_clear, INSIDE.astype(np.uint8)):
            Image.fromarray(picture).save("mask.png")
            self.assert_same(self.ids_of(PIPES, "--mask", "mask.png")[0] != 255, INSIDE)
        self.assert_same(self.ids_of(PIPES, "--mask", "mask.png", "--size", "20x7")[0] != 255, INSIDE.repeat(2, 1))
        self.assert_refused(["generate", PIPES, "--mask", "mask.png", "-o", "mask.png"], "an input")
        self.assert_refused(["generate", PIPES, "--mask", self.sample(["##"], "black.png")], "no inside")

    def test_every_format_leaves_the_outside_empty(self):
        mask = ["--mask", self.sample(SHAPE, "mask.png")]
        self.assert_reads_back(REALM, "png npy csv txt glb", *mask)
        self.assert_reads_back(TOWN, "npy csv txt vox glb", *mask, size="10x7x3")
        self.assert_same(np.load("map.npy")[0] != 255, [INSIDE] * 3)
        self.assert_reads_back(PIPES, "png npy csv txt vox glb", *mask)
        self.assert_same(pixels("map.png")[::16, ::16, 3] > 0, INSIDE)
        self.assert_same(
            [[field != "" for field in line.split(",")] for line in Path("map.csv").read_text().split()], INSIDE
        )
        self.assertIn("(0, 0) holds no tile", self.faults(PIPES, "map.png"))
        self.generate(PIPES, "--size", "10x7", "-o", "full.png")
        self.assertIn("(0, 0) lies outside the mask", self.faults(PIPES, "full.png", *mask))

    def test_a_border_follows_the_mask(self):
        tiles = [{"name": "rim", "weight": 0, "sockets": "s"}, {"name": "fill", "sockets": "s"}]
        write_json("set.json", tiles=tiles, borders={"sides": "rim"})
        padded = np.pad(INSIDE, 1)
        deep = INSIDE & padded[:-2, 1:-1] & padded[2:, 1:-1] & padded[1:-1, :-2] & padded[1:-1, 2:]
        self.assert_same(self.ids_of("set.json", "--mask", self.sample(SHAPE))[0] == 1, deep)

    def test_a_hex_border_names_a_side_of_the_map(self):
        tiles = [{"name": "rim", "weight": 0, "sockets": "s"}, {"name": "fill", "sockets": "s"}]
        write_json("set.json", lattice="hex", tiles=tiles, borders={"north": "rim", "east": "rim"})
        self.assert_same(self.ids_of("set.json", "--size", "3x4")[0], [[0, 0, 0]] + [[1, 1, 0]] * 3)

    def test_a_mask_cuts_overlapping_patterns_at_the_pixel(self):
        options = ["--mask", self.sample(SHAPE, "mask.png"), "--symmetry", 1]
        self.assert_reads_back(self.sample(ROOM), "csv npy png", *options, size="30x21")
        picture = pixels("map.png")
        self.assert_same(picture[..., 3] > 0, INSIDE.repeat(3, 0).repeat(3, 1))
        whole = {square for square in squares(picture, 3, False) if all(square[3::4])}
        self.assertLessEqual(whole, squares(drawing(ROOM), 3, True))
        picture[0, 6:8] = drawing(["rr"])
        Image.fromarray(picture).save("wrong.png")
        self.assertIn("square at (5, 0)", self.faults("sample.png", "wrong.png", *options))

    def test_a_graph_is_coloured_and_drawn(self):
        chess(lattice="graph", directions=["touches"])
        cells = [{"name": f"c{i}", "position": [2 * (i % 2), 2 * (i // 2)]} for i in range(4)]
        edges = [["c0", "c1", "touches"], ["c3", "c1", "Touches"], {"from": 2, "to": 3, "direction": "touches"}]
        graph = ["--graph", write_json("graph.json", cells=cells, edges=edges)]
        self.assert_reads_back("chess.json", "npy csv txt glb png", *graph)
        ids = np.load("map.npy")[0, 0]
        self.assert_same(ids ^ ids[0], [0, 1, 1, 0])
        self.assert_same(pixels("map.png")[16::64, 16::64, 0].flatten(), 255 - 255 * ids)
        self.assert_same(pixels("map.png")[[16, 48], [48, 16], 3], [255, 0])
        write_json("graph.json", cells=cells, edges=[*edges, [0, 3, "touches"]])
        self.assertIn("at cell 0 may not have", self.faults("chess.json", "map.png", *graph))
        self.generate("chess.json", *graph, code=IMPOSSIBLE)

    def test_a_graphs_directions_and_borders_tell_its_ends_apart(self):
        tiles = [{"name": name} for name in ("start", "room", "boss")]
        allow = [{"tile": ["start", "room"], "next": ["room", "boss"]}]
        borders = {"next": "boss", "previous": "start"}
        write_json(
            "set.json",
            lattice="graph",
            directions=[["next", "previous"]],
            tiles=tiles,
            allow=allow,
            borders=borders,
        )
        write_json("graph.json", cells=4, edges=[[3, 0, "next"], [0, 1, "next"], [2, 0, "previous"]])
        self.assert_same(self.ids_of("set.json", "--graph", "graph.json"), [[[1, 2, 2, 0]]])

    def test_faults_of_graphs(self):
        chess(lattice="graph", directions=["touches"])
        self.assert_refused(["generate", "chess.json"], "--graph")
        for edge, options, *words in (
            ([0, 2, "touches"], [], "graph.json:", "0 to 1"),
            (["hal", 1, "touches"], [], "graph.json:", 'did you mean "hall"'),
            ([0, 1, "toches"], [], "graph.json:", 'did you mean "touches"'),
            ([0, 1], [], "graph.json:", "[from, to, direction]"),
            ([0, 1, "touches"], [], "no positions"),
            ([0, 1, "touches"], ["-o", "map.vox"], "square or cubic"),
            ([0, 1, "touches"], ["--size", 5], "one row of 2"),
            ([0, 1, "touches"], ["--periodic"], "wraps"),
        ):
            write_json("graph.json", cells=["hall", "yard"], edges=[edge])
            self.assert_refused(["generate", "chess.json", "--graph", "graph.json", *options], *words)
