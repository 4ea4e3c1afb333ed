"""The seldom used parts of the TMX, VOX, NPY and PNG formats."""

import base64
import struct
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from model_files import chunk, dictionary, scene, write_json, write_vox
from PIL import Image
from support import BAD_INPUT, PIPES, ROOM, TOWN, ProgramTest, contents, pixels
from test_pictures import chunk as png_chunk
from tiled_files import layer, noise, stacks_of, tile_set, write_map

CELLS = [[1, 2, 3], [2, 3, 1], [3, 1, 2]]


def example(inside="", tiles=None, **attributes):
    return write_map(inside + (tiles or tile_set()) + layer(CELLS), (3, 3), **attributes)


class Tmx(ProgramTest):
    def written(self, source):
        self.generate(source, "-o", "out/map.tmx")
        return ElementTree.parse("out/map.tmx").getroot()

    def test_an_oblique_map_is_skewed(self):
        for skew_x, skew_y in ((3, 0), (-2, 5), (0, -3)):
            source = example(orientation="oblique", skewx=skew_x, skewy=skew_y)
            self.assert_reads_back(source, "tmx", size="12x20")
            root = ElementTree.parse("map.tmx").getroot()
            self.assertEqual([root.get("skewx"), root.get("skewy")], [str(skew_x), str(skew_y)])
            expected = Image.new("RGBA", (96 + 20 * abs(skew_x), 160 + 12 * abs(skew_y)))
            for (y, x), gid in np.ndenumerate(stacks_of("map.tmx")[..., 0]):
                tile = Image.fromarray(pixels("set.png")[:8, 8 * gid - 8 : 8 * gid])
                left = 8 * x + (y + 1) * skew_x - min(0, 20 * skew_x)
                expected.paste(tile, (left, 8 * y + x * skew_y - min(0, 12 * skew_y)), tile)
            self.assert_same(self.picture_of(source, "--size", "12x20"), np.array(expected))
        self.assert_refused(["generate", source, "--symmetry", 2], "oblique tiles cannot turn")

    def test_a_picture_may_be_inside_the_file(self):
        expected = self.picture_of(example())
        data = base64.encodebytes(Path("set.png").read_bytes()).decode()
        inside = tile_set().replace(
            'source="set.png"/>', f'format="png"><data encoding="base64">{data}</data></image>'
        )
        Path("set.png").unlink()
        self.assert_same(self.picture_of(example(tiles=inside)), expected)
        self.assertEqual(self.written("example.tmx").find("tileset/image/data").text.split(), data.split())
        self.assert_refused(
            ["generate", example(tiles=inside.replace(data, data[:76]))], "example.tmx:3", "cut short"
        )

    def test_a_picture_that_has_grown_gets_a_warning(self):
        for width, warns in ((24, True), (33, False)):
            source = example(tiles=tile_set().replace("<image", f'<image width="{width}"'))
            self.assertEqual(self.generate(source, "--discard").stderr.count("other numbers now"), warns)

    def test_a_property_of_several_lines(self):
        tags = '<tile id="0"><properties><property name="tags">wet,\ncold</property></properties></tile>'
        self.generate(example(tiles=tile_set(inside=tags)), "--pin", "0,0=cold", "-o", "map.tmx")
        self.assertEqual(stacks_of("map.tmx")[0, 0], [1])

    def test_a_property_keeps_its_spaces(self):
        root = self.written(example('<properties><property name="prompt" value=" say:  "/></properties>'))
        self.assertEqual(root.find(".//property").get("value"), " say:  ")

    def test_properties_keep_their_files_and_lose_their_objects(self):
        root = self.written(
            example(
                '<properties><property name="songs" type="list"><item type="file" value="a.ogg"/></property>'
                '<property name="boss" type="object" value="7"/></properties>'
            )
        )
        self.assertEqual(root.find(".//item").get("value"), "../a.ogg")
        self.assertEqual(root.find(".//property[@name='boss']").get("value"), "0")

    def test_no_name_in_an_input_moves_a_file_out_of_the_outputs_folder(self):
        Path("in").mkdir()
        noise("in/tile.png", 8, 8)
        tile_set()
        for name in ("../escaped", str(Path("escaped").absolute()), "..\\escaped"):
            Path("in/set.tsx").write_text(
                f'<tileset name="{name}" tilewidth="8" tileheight="8"><image source="../set.png"/>'
                f'<editorsettings><export target="{name}.lua" format="lua"/></editorsettings></tileset>'
            )
            sets = (
                f'<tileset firstgid="1" source="set.tsx"/><tileset firstgid="9" name="{name}" tilewidth="8" '
                f'tileheight="8"><image source="{name}.png"/></tileset>'
            )
            for source, atlases in (
                (write_map(sets + layer(CELLS, name), (3, 3), "in/map.tmx"), 0),
                (
                    write_json("in/set.json", tiles=[{"name": name, "picture": "../in/tile.png", "sockets": "s"}]),
                    1,
                ),
            ):
                before = contents(".")
                self.generate(source, "-o", "out/map.tmx")
                made = contents("out")
                self.assertEqual(contents("."), before | {f"out/{file}": data for file, data in made.items()})
                self.assertEqual(len(made), 1 + atlases)
                for file in made:
                    self.assertRegex(file, r"^(map\.tmx|tiles-[0-9a-f]{16}\.png)$")
                    Path("out", file).unlink()


class Vox(ProgramTest):
    def names_in(self, *models, more):
        found = self.inspect(write_vox("a.vox", *models, more=more), "--model", "adjacent")
        return {tile["name"] for tile in found["tiles"]}

    def test_the_first_frame_is_the_earliest_wherever_it_is_stored(self):
        frames = struct.pack("<4i", 0, 0, 2, 0) + dictionary(_f="5") + struct.pack("<i", 1) + dictionary(_f="0")
        self.assertEqual(self.names_in([[[1]]], [[[255]]], more=chunk(b"nSHP", frames)), {"#111111"})

    def test_a_translation_is_three_numbers(self):
        models = [[[1]]], [[[255]]]
        self.assertEqual(self.names_in(*models, more=scene({}, {"_t": "0  0  1"})), {"#ffffff", "#111111"})
        source = write_vox("a.vox", *models, more=scene({}, {"_t": "0 0 up"}))
        self.assert_refused(["generate", source], "a.vox", "translation")


class Npy(ProgramTest):
    @staticmethod
    def save(header, data, version=1):
        length = struct.pack("<H" if version == 1 else "<I", len(header) + 1)
        Path("a.npy").write_bytes(b"\x93NUMPY" + bytes([version, 0]) + length + header.encode() + b"\n" + data)
        return "a.npy"

    def test_the_header_is_any_python_dictionary(self):
        cells = self.ids_of(PIPES, "--size", "9x7")[0].astype("<u2")
        for header, order, version in (
            ("{'shape': (7, 9), 'descr': '<u2', 'fortran_order': True}", "F", 1),
            ('{"descr": "<u2", "fortran_order": False, "shape": (7, 9)}', "C", 2),
            ("{'descr':'uint16','fortran_order':False,'shape':(7,9,)}", "C", 3),
            ("{'descr': 'i2', 'fortran_order': False, 'shape': (7L, 9L), }", "C", 1),
        ):
            with self.subTest(header):
                self.warpweave("check", PIPES, self.save(header, cells.tobytes(order), version))
        self.assert_refused(["check", PIPES, self.save(header, cells.tobytes(), 4)], "a.npy", "version 4")
        np.save("a.npy", np.zeros((7, 9), [("xu1", "u1"), ("more", "u1")]))
        self.assert_refused(["check", PIPES, "a.npy"], "a.npy", "holds integers")

    def test_a_batch_in_fortran_order(self):
        maps = np.asfortranarray(self.ids_of(TOWN, "--size", "5x4x3", "--count", 2), ">i4")
        np.save("a.npy", maps)
        self.warpweave("check", TOWN, "a.npy")
        maps[1, 2, 3, 4] = 9999
        np.save("a.npy", maps)
        self.assertIn("map 1: (4, 3, 2)", self.warpweave("check", TOWN, "a.npy", code=BAD_INPUT).stdout)


class Png(ProgramTest):
    def with_chunk(self, kind, data):
        whole = Path(self.sample(ROOM)).read_bytes()
        Path("more.png").write_bytes(whole[:33] + png_chunk(kind, data) + whole[33:])
        return "more.png"

    def test_ancillary_chunks_change_nothing_at_any_size(self):
        expected = self.picture_of(self.sample(ROOM))
        for kind, data in ((b"gAMA", struct.pack(">I", 100000)), (b"tEXt", b"Comment\0" + b"x" * 9_000_000)):
            self.assert_same(self.picture_of(self.with_chunk(kind, data)), expected)

    def test_an_unknown_critical_chunk_is_refused(self):
        self.assert_refused(["generate", self.with_chunk(b"NEWS", b"")], "more.png", "NEWS")
