"""Learning from Tiled's maps, and writing and checking .tmx files."""

import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from model_files import write_json
from support import BAD_INPUT, PIPES, REALM, ROOM, TOWN, ProgramTest, contents, squares
from tiled_files import (
    ISLAND,
    STAGGERS,
    D,
    H,
    V,
    encoded,
    layer,
    layers_of,
    stacks_of,
    tile_set,
    touching,
    write_map,
)

CELLS = np.array([[1, 1, 1, 1, 1], [1, 2, 3 | H, 1, 1], [1, 4 | V | D, 0, 1, 1], [1, 1, 1, 1, 1]])


def example(inside=None, **attributes):
    return write_map(tile_set() + (inside or layer(CELLS)), (5, 4), **attributes)


def edit(file, old, new):
    text = Path(file).read_text()
    assert old in text
    Path(file).write_text(text.replace(old, new, 1))
    return file


class Reading(ProgramTest):
    def map_of(self, source, *options):
        self.assertNotIn("warning", self.generate(source, "-o", "map.tmx", *options).stderr)
        return stacks_of("map.tmx")

    def test_every_encoding_gives_the_same_map(self):
        expected = self.map_of(example())
        self.assertEqual(set(expected.flat), set(CELLS.flat))
        for form in ("xml", "", "zlib", "gzip", "zstd"):
            self.assert_same(self.map_of(example(layer(CELLS, form=form))), expected)

    def test_the_way_of_saving_does_not_matter(self):
        expected = self.map_of(example())
        text = Path("example.tmx").read_text()
        shouted = text.replace("map", "MAP").replace("orthogonal", " Orthogonal ").replace("csv", "CSV")
        for data in (
            text.encode("utf-8-sig"),
            text.replace("\n", "\r\n").encode("utf-16"),
            shouted.replace(",", " ; ").encode(),
        ):
            Path("saved.tmx").write_bytes(data)
            self.assert_same(self.map_of("saved.tmx"), expected)

    def test_an_infinite_map_is_the_box_around_its_tiles(self):
        padded = np.pad(CELLS, ((1, 1), (2, 1)))
        chunks = "".join(
            f'<chunk x="{x - 4}" y="-4" width="4" height="6">{encoded(padded[:, x : x + 4], "zlib")[1]}</chunk>'
            for x in (0, 4)
        )
        endless = f'<layer name="ground"><data encoding="base64" compression="zlib">{chunks}</data></layer>'
        self.assert_same(self.map_of(example(endless, infinite=1)), self.map_of(example()))
        # The box starts in an odd row, so its pushed rows are the even ones.
        self.map_of(example(endless, infinite=1, orientation="staggered", staggerindex="odd"))
        self.assertEqual(ElementTree.parse("map.tmx").getroot().get("staggerindex"), "even")

    def test_neighbours_are_the_cells_that_touch(self):
        cells = np.ones((8, 8), int)
        cells[3:5, 3:5] = [[2, 3], [4, 5]]
        for orientation, stagger in [("isometric", None)] + [
            (orientation, stagger) for orientation in ("staggered", "hexagonal") for stagger in STAGGERS
        ]:
            with self.subTest(orientation=orientation, stagger=stagger):
                layout = dict(zip(("staggeraxis", "staggerindex"), stagger or ()))
                source = write_map(tile_set() + layer(cells), (8, 8), orientation=orientation, **layout)
                made = self.map_of(source, "--size", "60x60")
                hexagons = orientation == "hexagonal"
                self.assertEqual(touching(made, stagger, hexagons), touching(cells, stagger, hexagons))

    def test_staggered_cells_that_meet_at_a_point_are_free(self):
        cells = [[1, 1, 1], [2, 2, 2], [3, 3, 3], [2, 2, 2], [1, 1, 1]]
        made = self.map_of(write_map(tile_set() + layer(cells), (3, 5), orientation="staggered"))
        self.assertIn({1, 3}, [set(row.flat) for row in made])

    def test_overlapping_patterns_span_all_layers(self):
        made = self.map_of(ISLAND, "--n", 2, "--size", "12x12")
        self.assertLessEqual(squares(made, 2, False), squares(stacks_of(ISLAND), 2, False))

    def test_layers_are_picked_by_name_or_group(self):
        source = example(
            layer(CELLS) + f'<group name="Top" opacity="0.5">{layer(CELLS, "a")}{layer(CELLS, "b")}</group>'
        )
        for names, expected in (("B, ground", ["ground", "b"]), ("top", ["a", "b"])):
            self.map_of(source, "--layers", names)
            self.assertEqual(list(layers_of("map.tmx")), expected)
            self.assertEqual(ElementTree.parse("map.tmx").find("group").get("opacity"), "0.5")
        self.assert_refused(["generate", source, "--layers", "grund"], 'did you mean "ground"')
        self.assert_refused(["generate", PIPES, "--layers", "a"], "--layers is for")

    def test_a_turned_example_has_turned_tiles(self):
        source = write_map(tile_set() + layer([[1, 1], [1, 1]]), (2, 2))
        for symmetry, flags in ((2, {0, H}), (3, {0, H, V | D})):
            self.generate(source, "--symmetry", symmetry, "--count", 20, "--size", "2x2", "-o", "{seed}.tmx")
            self.assertEqual({stacks_of(f"{seed}.tmx").max() - 1 for seed in range(1, 21)}, flags)
        self.assert_refused(["generate", example(orientation="isometric"), "--symmetry", 2], "--symmetry 1")

    def test_flags_turn_with_the_neighbours(self):
        for orientation, symmetry, flags, side in (
            ("orthogonal", 8, "vd", "north"),
            ("hexagonal", 12, "hv120", "northeast"),
        ):
            source = write_map(tile_set() + layer([[1, 2]]), (2, 1), orientation=orientation)
            tiles = {tile["name"]: tile for tile in self.inspect(source, "--symmetry", symmetry)["tiles"]}
            self.assertEqual(tiles[f"set 0 ({flags})"]["neighbours"][side], [tiles[f"set 1 ({flags})"]["id"]])

    def test_classes_name_tiles_and_other_layers_get_a_remark(self):
        source = write_map(
            tile_set(inside='<tile id="1" class="well"/>') + layer(CELLS) + '<objectgroup name="spawns"/>', (5, 4)
        )
        report = self.warpweave("inspect", source)
        for words in ("well 1", "set 2 (h)", 'the object layer "spawns" is ignored'):
            self.assertIn(words, report.stdout + report.stderr)
        self.assertIn('"opacity"?', self.generate(example(layer(CELLS, attributes='opacty="1"'))).stderr)

    def test_faults_are_named(self):
        for old, new, *words in (
            ("1,2,", "1,99,", "99 at (1, 1)", "none of the tile sets"),
            ("1,2,", "1,", "example.tmx:6", "only 19"),
            ("1,2,", "1,two,", '"two"'),
            ("set.png", "sett.png", "example.tmx:3", "no such file"),
            ("orthogonal", "hexagnal", 'did you mean "hexagonal"'),
            ('name="set"', 'source="gone.tsx"', "gone.tsx is missing"),
            ('"ground" width="5"', '"ground" width="100000000"', "more than 134217728 cells"),
        ):
            self.assert_refused(["generate", edit(example(), old, new)], *words)
        for form in ("zlib", "zstd"):
            packed = encoded(CELLS, form)[1]
            for content, words in ((encoded(np.ones((99, 99)), form)[1], "more than"), (packed[:24], "cut short")):
                source = edit(example(layer(CELLS, form=form)), packed, content)
                self.assert_refused(["generate", source], words)


class Writing(ProgramTest):
    def test_tile_sets_are_found_from_any_folder(self):
        shutil.copytree(ISLAND.parent, "art & maps")
        self.generate("art & maps/island.tmx", "-o", "out/deep/map.tmx")
        root = ElementTree.parse("out/deep/map.tmx")
        sources = [element.get("source") for element in root.iter() if element.get("source")]
        self.assertEqual(sources, ["../../art & maps/lakeland.tsx", "../../art & maps/props.png"])
        self.assertLessEqual(touching(stacks_of("out/deep/map.tmx")), touching(stacks_of(ISLAND)))
        self.assert_refused(["generate", "art & maps/island.tmx", "-o", "art & maps/props.png"], "is an input")

    def test_check_reads_what_generate_writes(self):
        Path("level.csv").write_text("a,a,a\na,b,a\na,a,a\n")
        mask = self.sample(["._.", "...", "..."], "mask.png")
        for source, *options in (
            (ISLAND,),
            (ISLAND, "--n", 2),
            (ISLAND, "--layers", "Ground", "--symmetry", 2, "--mask", mask),
            (PIPES, "--mask", mask),
            (REALM, "--hex", "even-rows"),
            (self.sample(ROOM),),
            ("level.csv", "--hex", "odd-columns"),
        ):
            self.assert_reads_back(source, "tmx npy csv", *options, size="9x9")
        self.assert_reads_back(example(), "tmx png txt glb")
        self.assert_refused(["generate", TOWN, "-o", "map.tmx"], "flat grids")

    def test_check_finds_faults_and_follows_renumbered_tile_sets(self):
        example()
        moved = write_map(tile_set(first=11) + layer(CELLS + 10 * (CELLS > 0)), (5, 4), "moved.tmx")
        self.warpweave("check", "example.tmx", moved)
        for old, new, words in (("11,12,", "12,12,", "may not have"), ("12,12,", "11,17,", "holds no tile")):
            verdict = self.warpweave("check", "example.tmx", edit(moved, old, new), code=BAD_INPUT).stdout
            self.assertIn(words, verdict)
        self.generate(ISLAND, "-o", "map.png")
        self.assert_refused(["check", ISLAND, "map.png"], "cover each other")

    def test_shards_share_one_atlas_and_resuming_restores_it(self):
        batch = (PIPES, "--count", 4, "--size", "4x4", "-o", "out/{seed}.tmx")
        for shard in ("0/2", "1/2"):
            self.generate(*batch, "--shard", shard)
        (atlas,) = Path("out").glob("*.png")
        self.assertEqual(ElementTree.parse("out/4.tmx").find("tileset/image").get("source"), atlas.name)
        before = contents("out")[atlas.name]
        atlas.write_bytes(b"damaged")
        self.generate(*batch, "--shard", "0/2", "--resume")
        self.assertEqual(atlas.read_bytes(), before)
        self.generate(PIPES, "--count", 2, "--manifest", "all.jsonl", "-o", "each/{seed}/map.tmx")
        self.assertEqual(len(list(Path("each").glob(f"*/{atlas.name}"))), 2)

    def test_names_stay_text(self):
        name = '<a> & "b" é'
        source = write_json("set.json", version=1, tiles=[{"name": name, "color": "#123456", "sockets": "x"}])
        self.generate(source, "-o", "map.tmx")
        self.assertEqual(ElementTree.parse("map.tmx").find(".//property").get("value"), name)
        self.generate(example(layer(CELLS, "&lt;a&gt; &amp; &quot;b&quot; é")), "-o", "map.tmx")
        self.assertEqual(list(layers_of("map.tmx")), [name])
