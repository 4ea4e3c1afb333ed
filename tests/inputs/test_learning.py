"""Learning from cut pictures, CSV and text maps, voxel models and Merrell's models."""

import csv
from pathlib import Path

import numpy as np
from model_files import box_pairs, hex_pairs, scene, write_vox
from PIL import Image
from support import BAD_INPUT, EXAMPLES, ROOM, ProgramTest

ISLE = ["~~~~~~", "~~..~~", "~.é♣.~", "~.♣é.~", "~~..~~", "~~~~~~"]
NUMBERS = np.array([[7, 7, 7, 7], [7, 2, 2, 7], [7, 2, 300, 2], [7, 7, 2, 7]])


def pillar():
    """A floor of 1, with a pillar of 2 under a cap of 3."""
    cells = np.zeros((6, 5, 6), int)
    cells[0], cells[1:3, 2, 2], cells[3, 2, 2:4] = 1, 2, 3
    return cells


def cubes(cells, n):
    windows = np.lib.stride_tricks.sliding_window_view(np.asarray(cells, int), (n,) * cells.ndim)
    return set(map(tuple, windows.reshape(-1, n**cells.ndim)))


def merrell_text(cells):
    layers = "\n\n".join("\n".join(" ".join(map(str, line)) for line in layer.T) for layer in cells)
    extents = " ".join(map(str, cells.shape[::-1]))
    return f"A model.\n\nx, y, and z extents\n{extents}\n\n{layers}\n\n<Objects>\n1\n$Floor\n#\n"


class Learning(ProgramTest):
    def write(self, name, text):
        Path(name).write_text(text, encoding="utf-8")
        return name

    def test_a_text_map_gives_its_pairs_weights_and_characters(self):
        self.write("isle.txt", "\n".join(ISLE))
        weights = {tile["name"]: tile["weight"] for tile in self.inspect("isle.txt")["tiles"]}
        self.assertEqual(weights, {"~": 24, ".": 8, "é": 2, "♣": 2})
        self.assert_reads_back("isle.txt", "txt csv npy png vox glb", size="30x20")
        made = [list(line) for line in Path("map.txt").read_text(encoding="utf-8").splitlines()]
        self.assertEqual(np.shape(made), (20, 30))
        self.assertLessEqual(box_pairs(made), box_pairs([list(line) for line in ISLE]))
        self.assertLess({"~", "."}, set(np.ravel(made)))

    def test_spaces_are_cells_even_where_an_editor_stripped_them(self):
        rows = ["     ", " # # ", " ####", "     ", " #   "]
        expected = self.inspect(self.write("a.txt", "\n".join(rows)))["tiles"]
        self.assertEqual(self.inspect(self.write("a.txt", "\n".join(map(str.rstrip, rows))))["tiles"], expected)
        self.assert_reads_back("a.txt", "txt csv", size=3)

    def test_a_csv_of_numbers_keeps_them_and_n_implies_overlapping(self):
        np.savetxt("level.csv", NUMBERS, "%d", ",")
        self.assertEqual(box_pairs(self.ids_of("level.csv")[0]) - box_pairs(NUMBERS), set())
        self.assert_reads_back("level.csv", "csv npy png", "--n", 2, "--symmetry", 8)
        self.assert_same(np.loadtxt("map.csv", int, delimiter=","), np.load("map.npy")[0])
        poses = [np.rot90(side, turn) for side in (NUMBERS, NUMBERS.T) for turn in range(4)]
        self.assertLessEqual(cubes(np.load("map.npy")[0], 2), set().union(*(cubes(pose, 2) for pose in poses)))

    def test_what_is_seen_only_at_an_edge_stays_there(self):
        ids = self.ids_of(self.write("level.csv", "1,0,0\n0,0,0\n0,0,0\n"), "--size", 3, "--count", 100)
        self.assertEqual({(y, x) for _, y, x in np.argwhere(ids == 1)}, {(0, 0)})

    def test_learnt_tiles_are_listed_with_their_tags(self):
        for options in ([], ["--n", 2]):
            tiles = self.inspect(EXAMPLES / "tiled" / "island.tmx", *options)["tiles"]
            self.assertTrue(any("oak" in tile["tags"] for tile in tiles))
        self.assertEqual(self.inspect(self.sample(ROOM))["tiles"][0]["tags"], [])

    def test_labels_are_written_back_as_text(self):
        labels = ["=SUM(A1)", 'a "b", c', "-1", "", "#ff0000"]
        with open("words.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([labels, labels])
        self.assert_reads_back("words.csv", "csv txt png", size="5x1")
        self.assertEqual(list(csv.reader(Path("map.csv").read_text().splitlines())), [["'=SUM(A1)", *labels[1:]]])
        self.assertEqual(self.inspect("map.csv")["values"], labels)
        self.assertEqual(list(self.picture_of("words.csv", "--size", "5x1")[0, -1]), [255, 0, 0, 255])

    def test_the_way_a_map_is_saved_makes_no_difference(self):
        table = "sea,sea,île\nsea,île,île\nsea,sea,sea\n"
        for name, text, others in (
            (
                "a.csv",
                table,
                [table.replace(",", other) for other in (";", "\t", " , ")] + [f"sep=,\n,,\n{table},,\n"],
            ),
            ("a.txt", "\n".join(ISLE), [" \n".join(ISLE), "\n\n".join(ISLE), "\n " + "\n ".join(ISLE) + "\n\n"]),
            ("m.txt", merrell_text(pillar()), [merrell_text(pillar()).upper().replace("\n", " \n ")]),
        ):
            expected = self.inspect(self.write(name, text))
            saved = [text.encode("utf-8-sig"), text.encode("utf-16"), text.replace("\n", "\r\n").encode()]
            for data in saved + [other.encode() for other in others]:
                with self.subTest(data):
                    Path(name).write_bytes(data)
                    self.assertEqual(self.inspect(name), expected)

    def test_labels_that_look_like_slips_get_a_warning(self):
        for text, words in (
            ("1,1,1,1\n" * 3 + "1,#N/A,1,1\n", 'a.csv:4: "#N/A"'),
            ("sea,sea\nSea,sea\n", 'a.csv:2: "Sea"'),
        ):
            self.assertIn(words, self.generate(self.write("a.csv", text), "--size", 2, "--discard").stderr)

    def test_hexagons_are_learnt_in_each_layout(self):
        cells = np.random.default_rng(1).integers(0, 5, (6, 6))
        np.savetxt("hex.csv", cells, "%d", ",")
        for layout in ("odd-rows", "even-rows", "odd-columns", "even-columns"):
            tiles = self.inspect("hex.csv", "--hex", layout)["tiles"]
            seen = hex_pairs(cells, layout)
            learnt = {
                (int(tile["name"]), side, int(tiles[other]["name"]))
                for tile in tiles
                for side in {side for _, side, _ in seen}
                for other in tile["neighbours"][side]
            }
            self.assertEqual(learnt, seen)
            self.assert_reads_back("hex.csv", "npy png glb", "--hex", layout, size="7x5")
            self.assertLessEqual(hex_pairs(np.load("map.npy")[0], layout), seen)

    def test_a_picture_is_cut_into_tiles_that_turn_with_it(self):
        tiles = np.random.default_rng(1).integers(1, 256, (2, 3, 3, 4), np.uint8)
        sheet = np.full((11, 11, 4), 9, np.uint8)
        for y, x in np.ndindex(2, 2):
            sheet[2 + 4 * y : 5 + 4 * y, 2 + 4 * x : 5 + 4 * x] = tiles[(x + y) % 2]
        Image.fromarray(sheet).save("shot.png")
        cut = ["shot.png", "--tile-size", 3, "--margin", 2, "--spacing", 1]
        pair = np.hstack(tiles)
        self.assertIn(
            self.picture_of(*cut, "--size", "2x1").tobytes(), {pair.tobytes(), np.roll(pair, 3, 1).tobytes()}
        )
        self.assertEqual(len(self.inspect(*cut, "--symmetry", 8)["tiles"]), 16)
        self.assert_reads_back(cut[0], "png npy", *cut[1:], "--n", 2, "--symmetry", 8, "--periodic-input", size=5)
        self.assert_refused(["generate", "shot.png", "--tile-size", 4], "11 pixels", "whole number")

    def test_a_voxel_model_gives_only_its_own_cubes_with_turns_about_the_vertical(self):
        write_vox("pillar.vox", pillar())
        options = ["--symmetry", 8, "--ground"]
        self.assert_reads_back("pillar.vox", "npy csv vox glb", *options, size="14x12x7")
        made = np.load("map.npy")[0]
        poses = [np.rot90(side, turn, (1, 2)) for side in (pillar(), pillar()[:, ::-1]) for turn in range(4)]
        self.assertLessEqual(cubes(made, 2), set().union(*(cubes(pose, 2) for pose in poses)))
        self.assertEqual((made.shape, set(made[0].flat), set(made[-1].flat)), ((7, 12, 14), {1}, {0}))
        self.assertIn(3, made)
        made[5, 5, 5] = 1
        np.save("wrong.npy", made)
        self.assertIn(
            "cube at", self.warpweave("check", "pillar.vox", "wrong.npy", *options, code=BAD_INPUT).stdout
        )

    def test_a_scene_is_assembled_and_the_default_palette_is_used(self):
        # The second model lies along x, and a quarter turn anticlockwise points it north.
        frames = scene({"_t": "0 0 0"}, {"_t": "1 1 0", "_r": "17"}, {"_t": "50 0 0"}, hidden=[2])
        write_vox("scene.vox", [[[1], [2]]], [[[216, 255]]], [[[9]]], more=frames)
        found = self.inspect("scene.vox", "--model", "adjacent")
        names = [tile["name"] for tile in found["tiles"]]
        self.assertEqual(names, ["#111111", "#ee0000", "#ffffcc"])
        self.assertEqual([tile["neighbours"]["south"] for tile in found["tiles"]], [[1], [2], []])

    def test_of_an_animation_the_first_frame_is_read(self):
        found = self.inspect(write_vox("frames.vox", np.ones((2, 2, 2)), np.full((2, 2, 2), 2)))
        self.assertEqual([tile["values"] for tile in found["tiles"]], [[1] * 8])
        self.assertIn("only the first", found["warnings"][0])

    def test_a_model_that_is_cut_short_is_refused(self):
        whole = Path(write_vox("a.vox", np.ones((2, 2, 2)), more=scene({"_t": "0 0 0"}))).read_bytes()
        for length in range(4, len(whole), 23):
            Path("a.vox").write_bytes(whole[:length])
            self.assert_refused(["generate", "a.vox"], "a.vox", "cut short")

    def test_merrells_models_have_ground_and_sky(self):
        self.write("model.txt", merrell_text(pillar()))
        self.assert_reads_back("model.txt", "npy csv txt vox", size="15x11x8")
        made = np.load("map.npy")[0]
        self.assertLessEqual(box_pairs(made), box_pairs(pillar()))
        self.assertEqual((set(made[0].flat), set(made[-1].flat)), ({1}, {0}))
        self.assertEqual(Path("map.txt").read_text().split()[4:], merrell_text(made).split()[2:])
        np.save("sky.npy", np.zeros((3, 2, 2), int))
        self.assertIn("rule of the ground", self.warpweave("check", "model.txt", "sky.npy", code=BAD_INPUT).stdout)
        self.warpweave("check", "model.txt", "sky.npy", "--no-ground")

    def test_layers_of_text_are_3d_and_a_side_view_has_ground(self):
        result = self.generate(
            self.write("a.txt", "##\n##\n\n..\n..\n\n..\n..\n"), "--ground", "--size", "3x1x3", "-o", "b.txt"
        )
        self.assertIn("3 layers", result.stderr)
        self.assertEqual(Path("b.txt").read_text(), "###\n\n...\n\n...\n")
        self.generate(self.write("a.txt", "..\n..\n##\n"), "--ground", "--size", "2x4", "-o", "b.txt")
        self.assertEqual(Path("b.txt").read_text(), "..\n..\n..\n##\n")

    def test_faults_name_the_line_and_the_cause(self):
        model = merrell_text(pillar())
        for name, text, options, *words in (
            ("a.csv", "1,2\n1\n", [], "a.csv:2", "1 number"),
            ("a.csv", "x,y\n1,2\n", [], "a.csv:1", "header"),
            ("a.csv", "My map,\n,\na,b\n", [], "a.csv:1", "title"),
            ("a.csv", 'a,b\na,"b\n', [], "a.csv:2", "quote"),
            ("a.csv", "1,2\n", ["--n", 2], "smaller than N = 2"),
            ("a.csv", "1,2\n", ["--n", 1, "--hex", "odd-rows"], "adjacency"),
            ("a.csv", "1,2\n", ["--n", 2, "--model", "adjacent"], "--n"),
            ("a.csv", "1,2\n", ["--tile-size", 2], "for pictures"),
            ("a.txt", "###\n##\n", [], "a.txt:2", "2 characters"),
            ("m.txt", model.replace("6 5 6", "6 5 7"), [], "m.txt:", "fewer labels"),
            ("m.txt", model.replace("6 5 6", "6 5 5"), [], "m.txt:", "more labels"),
            ("m.txt", model.replace("1 1 1", "1 x 1", 1), [], "m.txt:6", '"x"'),
            ("m.txt", model, ["--n", 2, "--size", "9x9x1"], "smaller than N = 2"),
        ):
            with self.subTest(words):
                self.assert_refused(["generate", self.write(name, text), *options], *words)
