"""Past a limit, the refusal names the file and the limit, and needs little memory or time."""

import struct
import zlib
from pathlib import Path

import numpy as np
from capped import CappedTest, document, meta_tiles, tiles, write
from model_files import scene, write_vox
from PIL import Image
from support import CHESS, EXAMPLES, PIPES

DISC = EXAMPLES / "shapes" / "disc.png"
VILLAGE = EXAMPLES / "tilesets" / "village.json"


def blank(side, name="blank.png"):
    Image.new("1", (side, side)).save(name)
    return name


def noise(*shape):
    return np.random.default_rng(1).integers(0, 2, shape, np.uint8)


def sketch(**members):
    return document("sketch.json", format="warpweave-sketch", **members)


class Files(CappedTest):
    def test_bytes(self):
        with open("huge.csv", "wb") as file:
            file.truncate(2**30 + 1)
        self.assert_past_limit("huge.csv", says=["huge.csv", "1 GiB"])

    def test_lines(self):
        self.assert_past_limit(write("tall.txt", "a" + "\n" * (2**25 + 1)), says=["tall.txt", f"{2**25} lines"])

    def test_cells_of_a_row(self):
        for name, cell in (("wide.txt", "a"), ("wide.csv", "0,")):
            self.assert_past_limit(write(name, cell * (2**20 + 1)), says=[f"{name}:1", f"more than {2**20}"])

    def test_spaces_that_fill_up_a_text_map(self):
        source = write("ragged.txt", "a b" * 3000 + "\na" * 10000)
        self.assert_past_limit(source, says=["ragged.txt", f"{2**26} spaces"])

    def test_json_values_keys_and_nesting(self):
        for text, limit in (
            ('{"tiles": [' + "0," * 2**25 + "0]}", f"{2**25} values"),
            ('{"' + "k" * 10**5 + '": [' + "0," * 10**5 + "0]}", "256 bytes"),
            ('{"tiles": ' + "[" * 10**5, "64 deep"),
        ):
            self.assert_past_limit(write("set.json", text), says=["set.json", limit])

    def test_xml_tags_and_nesting(self):
        for text, limit in (
            ("<set>" + "<a/>" * 2**24 + "</set>", f"{2**24} tags"),
            ("<set>" * 10**5 + "</set>" * 10**5, "32 deep"),
        ):
            self.assert_past_limit(write("set.xml", text), says=["set.xml", limit])

    def test_pixels_that_a_header_claims(self):
        data = bytearray(Path(blank(8)).read_bytes())
        data[16:24] = struct.pack(">2I", 60000, 60000)
        data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
        # Bytes enough to hold that many, or the file would be refused as cut short.
        Path("huge.png").write_bytes(data + bytes(2**24))
        for arguments in (["huge.png"], [PIPES, "--mask", "huge.png"], [PIPES, "--paint", "huge.png"]):
            self.assert_past_limit(*arguments, says=["huge.png", f"{2**26} pixels"])

    def test_faults_that_repeat_are_found_in_one_pass(self):
        self.assert_past_limit(write("set.json", "{" + "/* " * 10**6), says=["set.json:1", "broken"])
        self.assert_past_limit(write("marks.txt", "\ufeff" * 3 * 10**6), says=["marks.txt", "no map"])
        write("map.txt", "x," * 10**6)
        self.assert_refused(["check", VILLAGE, "map.txt"], "map.txt:1", 'no tile "x"')


class Examples(CappedTest):
    def test_patterns_by_their_size(self):
        Image.fromarray(noise(300, 300) * 255).save("noise.png")
        self.assert_past_limit("noise.png", "--n", 5, says=["noise.png", "32768 patterns"])
        self.assert_past_limit("noise.png", "--n", 32, says=["noise.png", "16384 patterns"])
        self.assert_past_limit(write_vox("noise.vox", noise(48, 48, 48)), "--n", 32, says=["512 patterns"])

    def test_cells_by_the_size_of_a_pattern(self):
        self.assert_past_limit(blank(3000), "--n", 32, says=["blank.png", "N = 32", f"{2**22} cells"])

    def test_two_voxels_far_apart(self):
        source = write_vox("far.vox", [[[1]]], [[[1]]], more=scene({}, {"_t": "999 999 999"}))
        self.assert_past_limit(source, says=["far.vox", f"{2**27} voxels"])
        self.assert_past_limit(document(tiles=tiles(1, voxels=source)), says=["far.vox", "256 voxels a side"])

    def test_parts_of_patterns_for_goals(self):
        Image.fromarray(noise(32, 32) * 255).save("noise.png")
        options = ["--n", 32, "--symmetry", 1, "--amount", "#000000=1.."]
        self.assert_past_limit("noise.png", *options, says=["noise.png", "16384 patterns"])


class TileSets(CappedTest):
    def test_tiles_and_variants(self):
        self.assert_past_limit(document(tiles=tiles(32769)), says=["set.json", "32768 tiles"])
        self.assert_past_limit(document(tiles=tiles(5000, symmetry="F")), says=["set.json", "32768 variants"])
        write("set.xml", "<set><tiles>" + "".join(f'<tile name="{i}"/>' for i in range(32769)) + "</tiles></set>")
        self.assert_past_limit("set.xml", says=["set.xml", "32768 tiles"])

    def test_many_tiles_with_large_looks(self):
        picture, voxels = blank(1000), write_vox("block.vox", np.zeros((100, 100, 100), np.uint8) + np.eye(100))
        for many in (
            tiles(300, picture=picture),
            tiles(40, picture=picture, symmetry="F"),
            tiles(300, voxels=voxels),
        ):
            self.assert_past_limit(document(tiles=many), says=["set.json", 2**28])

    def test_tiles_that_rules_name(self):
        source = document(tiles=tiles(4000), allow=[{"tile": "t0", "east": "*"}] * 5000)
        self.assert_past_limit(source, says=["set.json", f"{2**24} tiles"])

    def test_hierarchies_and_their_unfolding(self):
        def chain(length, letters):
            below = [[f"{letter}{level}" for letter in letters] for level in range(length)] + [["*"]]
            steps = {name: {"children": below[level + 1]} for level in range(length) for name in below[level]}
            return {"root": {"children": below[0]}, **steps}

        for count, hierarchy, limit in (
            (2, chain(64, "a"), "64 levels"),
            (2, chain(60, "ab"), "32768"),
            (2, meta_tiles(4096, lambda _: {"children": "t0"}), "4096 meta-tiles"),
            (4000, meta_tiles(4000, lambda _: {"children": "*"}), f"{2**21} tiles"),
        ):
            self.assert_past_limit(document(tiles=tiles(count), hierarchy=hierarchy), says=["set.json", limit])

    def test_a_hierarchy_over_many_patterns(self):
        Image.fromarray(noise(64, 64) * 255).save("noise.png")
        tree = document("tree.json", hierarchy=meta_tiles(4000, lambda _: {"children": "*"}))
        self.assert_past_limit("noise.png", "--n", 4, "--symmetry", 2, "--hierarchy", tree, says=[tree, 32768])


class Maps(CappedTest):
    def test_size(self):
        self.assert_past_limit(PIPES, "--size", 70000, says=["pipes.xml", 2**32])
        self.assert_past_limit(PIPES, "--size", f"{2**20 + 1}x1", says=[2**20])

    def test_size_times_the_pixels_of_a_tile(self):
        source = document(tiles=tiles(1, picture=blank(1000), sockets="any"))
        for size in ("1000000x2", "60000x60000"):
            self.assert_past_limit(source, "--size", size, "-o", "map.png", says=["map.png", 2**24, 2**36])

    def test_what_is_laid_over_every_cell(self):
        for options in (
            ["--mask", DISC],
            ["--paint", EXAMPLES / "tilesets" / "village" / "plan.png"],
            ["--density", DISC],
            ["--weight", "grass=2@0,0,8,8"],
            ["--connected"],
        ):
            self.assert_past_limit(VILLAGE, "--size", 60000, *options, says=["village.json", 2**28])
        self.assert_past_limit(self.sample(CHESS), "--n", 2, "--size", 60000, "--mask", DISC, says=[2**28])

    def test_graphs(self):
        for members, limit in (
            ({"cells": 2**18 + 1, "edges": []}, 2**18),
            ({"cells": 34, "edges": [[0, cell, "east"] for cell in range(1, 34)]}, "32 edges"),
        ):
            self.assert_past_limit(PIPES, "--graph", document("graph.json", **members), says=["graph.json", limit])

    def test_sketches(self):
        source = document(tiles=tiles(1000, sockets="any"))
        for members, limit in (
            ({"size": [2**20, 2**20]}, f"{2**28} cells"),
            ({"size": [2**14, 2**14], "painted": ["0"]}, f"needs {2**14}"),
            ({"size": [2, 1], "painted": [f"{2**62}*0"]}, "more than 2 cells"),
            ({"size": [2, 1], "tiles": ["t0"], "weights": [[1]] * 65536}, "65535 items"),
            ({"size": [2, 1], "tiles": ["t0"], "weights": [[1]] * 65535}, f"{2**24} weights"),
        ):
            self.assert_past_limit(source, "--sketch", sketch(**members), says=["sketch.json", limit])
