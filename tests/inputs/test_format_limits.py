"""Small pictures, Tiled maps, voxel models, meshes and arrays that ask for much.

Each is refused, or read, within a cap on memory and processor time.
"""

import base64
import gzip
import struct
import zlib
from functools import cache
from pathlib import Path

import numpy as np
from gltf_files import TRIANGLE, Gltf, picture_bytes, tile_of
from model_files import chunk, scene, write_json, write_vox
from support import BAD_INPUT, PIPES, ROOM, ProgramTest, caps
from test_pictures import chunk as png_chunk
from tiled_files import layer, tile_set, write_map

MAX_PIXELS = "67108864"
CAPS = caps(256, 5)


@cache
def zeros(count):
    return zlib.compress(bytes(count))


def black_png(width, height, bits=1, interlaced=False, rows=None, more=b""):
    """It holds only `rows` rows, if that is given."""
    header = struct.pack(">IIBBBBB", width, height, bits, 0, 0, 0, interlaced)
    data = zeros((height if rows is None else rows) * (1 + (width * bits + 7) // 8))
    chunks = png_chunk(b"IHDR", header) + more + png_chunk(b"IDAT", data) + png_chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunks


def claiming(kind, side):
    """A picture of 8 x 8 whose header gives another side."""
    data = bytearray(picture_bytes(np.zeros((8, 8, 3)), kind))
    layout, place = {"GIF": ("<HH", 6), "BMP": ("<ii", 18), "TGA": ("<HH", 12), "JPEG": (">HH", None)}[kind]
    struct.pack_into(layout, data, place or data.index(b"\xff\xc0") + 5, side, side)
    return bytes(data)


def zstd_zeros(blocks):
    """Each block repeats one byte for 128 KiB."""
    headers = ((1 << 20 | 2 | (block == blocks - 1)).to_bytes(3, "little") for block in range(blocks))
    return struct.pack("<IBB", 0xFD2FB528, 0, 0x38) + b"".join(header + b"\0" for header in headers)


def packed_layer(data, method):
    return (
        f'<layer><data encoding="base64" compression="{method}">{base64.b64encode(data).decode()}</data></layer>'
    )


def saved(name, data):
    Path(name).write_bytes(data)
    return name


class LimitTest(ProgramTest):
    def assert_stopped(self, arguments, *words):
        message = self.warpweave(*arguments, code=BAD_INPUT, preexec_fn=CAPS).stderr
        for word in words:
            self.assertIn(word, message)

    def assert_input_stopped(self, name, *words):
        self.assert_stopped(["inspect", name], name, *words)

    def assert_read(self, name):
        self.warpweave("inspect", name, preexec_fn=CAPS)


class Pictures(LimitTest):
    def test_too_many_pixels(self):
        pictures = [black_png(8193, 8192), black_png(8193, 8192, interlaced=True), black_png(2**26 + 1, 1)]
        pictures += [claiming(kind, 30000 if kind != "BMP" else 9000) for kind in ("JPEG", "GIF", "BMP", "TGA")]
        for data in pictures:
            with self.subTest(data[:4]):
                self.assert_input_stopped(saved("large", data), MAX_PIXELS)

    def test_more_pixels_than_the_file_can_hold(self):
        pictures = [black_png(8192, 8192, 16, interlaced, rows=1) for interlaced in (False, True)]
        pictures += [black_png(2**26, 1, 16, rows=0), b"P6 8192 8192 255\n123"]
        pictures += [claiming(kind, 8192) for kind in ("JPEG", "BMP", "TGA")]
        for data in pictures:
            with self.subTest(data[:4]):
                self.assert_input_stopped(saved("short", data), "cannot hold")

    def test_compressed_texts_are_not_unpacked(self):
        texts = png_chunk(b"zTXt", b"Comment\0\0" + zeros(7_000_000)) * 900
        self.assert_read(saved("texts.png", black_png(4, 4, more=texts)))

    def test_a_row_of_tiles_that_is_too_long_to_check(self):
        saved("tile.png", black_png(512, 512))
        source = write_json("set.json", tiles=[{"name": "t", "picture": "tile.png"}])
        self.assert_stopped(
            ["check", source, saved("map.png", black_png(512 * 1025, 512))], "map.png", "268435456"
        )


class TiledMaps(LimitTest):
    def test_layer_data_that_unpack_to_more_than_the_layer(self):
        packed = {"zlib": zeros(7_000_000), "gzip": gzip.compress(bytes(10**6)), "zstd": zstd_zeros(1 << 15)}
        for method, data in packed.items():
            source = write_map(tile_set() + packed_layer(data, method), (4, 4))
            self.assert_input_stopped(source, "more than the 16 cells")

    def test_many_stacks_beside_one_large_tile(self):
        cells = np.random.default_rng(1).integers(1, 9, (12, 20, 20))
        cells[0, 0, 0] = 9
        sets = tile_set() + tile_set(256, 256, name="trees", first=9)
        source = write_map(sets + "".join(layer(one, f"l{i}") for i, one in enumerate(cells)), (20, 20))
        self.warpweave("inspect", source, preexec_fn=caps(512, 10))

    def test_a_skewed_picture_that_is_wider_than_an_int(self):
        skewed = {"orientation": "oblique", "skewx": 2047, "tilewidth": 2047}
        source = write_map(tile_set() + layer([[1, 1]] * 2), (2, 2), **skewed)
        self.assert_stopped(["generate", source, "--size", "1048576x600", "-o", "a.png"], "a.png", "too large")

    def test_a_layer_that_claims_more_than_it_holds(self):
        for method, data in (("zlib", zeros(400_000)), ("zstd", zstd_zeros(2)), ("", bytes(40))):
            source = write_map(tile_set() + packed_layer(data, method), (11000, 11000))
            self.assert_input_stopped(source, "121000000 cells, but there are only")

    def test_tightly_packed_layers_are_read_whole(self):
        cells = np.ones((600, 500), int)
        cells[-1, -1] = 2
        source = write_map(tile_set() + layer(cells, form="zlib"), (500, 600))
        self.assertEqual(len(self.inspect(source)["tiles"]), 2)

    def test_all_layers_are_counted_before_one_is_unpacked(self):
        for layers in (packed_layer(zstd_zeros(2048), "zstd") * 3, "<layer/>" * 3):
            self.assert_input_stopped(write_map(tile_set() + layers, (8192, 8192)), "134217728 cells")

    def test_chunks_far_apart(self):
        chunks = "".join(f'<chunk x="{at}" y="{at}" width="1" height="1">1</chunk>' for at in (0, 10**6))
        source = write_map(f'{tile_set()}<layer><data encoding="csv">{chunks}</data></layer>', (1, 1), infinite=1)
        self.assert_input_stopped(source, "134217728 cells")

    def test_groups_within_groups(self):
        def nested(depth):
            return write_map(tile_set() + "<group>" * depth + layer([[1]]) + "</group>" * depth, (1, 1))

        self.assert_read(nested(25))
        self.assert_input_stopped(nested(50_000), "nested more than")

    def test_one_tile_set_named_again_and_again(self):
        Path("set.tsx").write_text(tile_set(inside="".join(f'<tile id="{id}"/>' for id in range(1000))))
        sets = "".join(f'<tileset firstgid="{1 + 1000 * i}" source="set.tsx"/>' for i in range(2000))
        self.assert_input_stopped(write_map(sets + layer([[1]]), (1, 1)), "set.tsx", "more than 16 times")


class Voxels(LimitTest):
    @staticmethod
    def doubling(levels, model):
        """Each group holds the next one twice."""
        groups = b"".join(chunk(b"nGRP", struct.pack("<5i", i, 0, 2, i + 1, i + 1)) for i in range(levels))
        return write_vox("a.vox", model, more=groups + chunk(b"nSHP", struct.pack("<5i", levels, 0, 1, 0, 0)))

    def test_copies_of_copies(self):
        self.assert_read(self.doubling(10, np.ones((2, 2, 2))))
        self.assert_input_stopped(self.doubling(60, [[[1]]]), "1048576 nodes")
        self.assert_input_stopped(self.doubling(16, np.ones((32, 32, 32))), "1073741824 voxels")

    def test_a_group_that_holds_itself(self):
        source = write_vox("a.vox", [[[1]]], more=chunk(b"nGRP", struct.pack("<4i", 0, 0, 1, 0)))
        self.assert_input_stopped(source, "256 deep")

    def test_models_far_apart(self):
        source = write_vox("a.vox", [[[1]]], [[[1]]], more=scene({}, {"_t": "2000000000 2000000000 2000000000"}))
        self.assert_input_stopped(source, "134217728 voxels")

    def test_counts_that_the_file_does_not_hold(self):
        many = 2**31 - 1
        for more, words in (
            (chunk(b"SIZE", struct.pack("<3i", 1024, 1024, 1024)) + scene({}, {}), "1 to 256"),
            (chunk(b"XYZI", struct.pack("<i", many)), "cut short"),
            (chunk(b"nGRP", struct.pack("<3i", 0, 0, many)), "cut short"),
            (chunk(b"nSHP", struct.pack("<3i", 0, 0, many)), "cut short"),
            (chunk(b"LAYR", struct.pack("<2i", 0, many)), "cut short"),
        ):
            self.assert_input_stopped(write_vox("a.vox", [[[1]]], more=more), words)


class Meshes(LimitTest):
    def assert_mesh_stopped(self, name, *words):
        self.assert_stopped(["inspect", tile_of(name)], name, *words)

    @staticmethod
    def copies(tile, count):
        tile.update(nodes=[{"mesh": 0}] * count, scenes=[{"nodes": list(range(count))}])
        return tile.save_binary()

    def test_nodes_that_are_no_tree(self):
        tile = Gltf()
        for nodes, words in (
            ([{"children": [0]}], "its own ancestor"),
            ([{"children": [i + 1, i + 1]} for i in range(60)] + [{"mesh": 0}], "two parents"),
            ([{"children": [i + 1]} for i in range(5000)] + [{"mesh": 0}], "256 deep"),
        ):
            tile["nodes"] = nodes
            self.assert_mesh_stopped(tile.save(), words)

    def test_copies_are_counted_before_they_are_made(self):
        tile = Gltf()
        tile.attributes["POSITION"] = tile.accessor(TRIANGLE * 10_000)
        self.assert_mesh_stopped(self.copies(tile, 2000), "33554432 vertices")
        tile = Gltf()
        tile.primitive["indices"] = tile.accessor([0, 1, 2] * 100_000, "u1")
        self.assert_mesh_stopped(self.copies(tile, 400), "33554432 triangles")
        tile["meshes"][0]["primitives"] = [{"attributes": {}}] * 2000
        self.assert_mesh_stopped(self.copies(tile, 2000), "1048576 primitives")

    def test_lengths_that_the_file_does_not_hold(self):
        for kind, index, change, words in (
            ("accessors", 0, {"count": 30_000_000}, "does not fit"),
            ("accessors", 1, {"count": 2**31, "bufferView": None}, "differ in length"),
            ("bufferViews", 0, {"byteLength": 12}, "does not fit"),
            ("bufferViews", 1, {"byteOffset": 2**31}, "does not fit"),
        ):
            tile = Gltf()
            tile.paint(black_png(4, 4))
            tile[kind][index].update(change)
            self.assert_mesh_stopped(tile.save_binary(), words)
        tile = Gltf()
        tile["buffers"] = [{"byteLength": 2**31}]
        self.assert_mesh_stopped(tile.save_binary(), "claims 2147483648 bytes")
        self.assert_mesh_stopped(saved("cut.glb", Path(Gltf().save_binary()).read_bytes()[:-20]), "cut short")

    def test_a_kit_holds_its_one_texture_once(self):
        tile = Gltf()
        tile.paint(black_png(2048, 2048))
        tiles = [{"name": f"t{i}", "mesh": tile.save_binary(f"{i}.glb")} for i in range(40)]
        self.assert_read(write_json("kit.json", lattice="cubic", tiles=tiles))

    def test_a_mesh_of_another_kind(self):
        self.assert_mesh_stopped(saved("a.fbx", b"Kaydara FBX Binary  \0\x1a\0"), "export it as .glb")

    def test_what_no_triangle_shows_is_not_read(self):
        tile = Gltf()
        tile.add("images", bufferView=tile.view(black_png(16384, 16384)), mimeType="image/png")
        tile.data += bytes(10**6)
        tile["buffers"] = [{"byteLength": len(tile.data)}] * 1000
        self.assert_read(tile_of(tile.save_binary()))

    def test_extras_may_nest_to_any_depth(self):
        text = Path(Gltf().save()).read_text()
        extras = '"extras": ' + "[" * 200_000 + "]" * 200_000
        self.assert_read(tile_of(saved("deep.gltf", text.replace('"mesh"', extras + ', "mesh"').encode())))

    def test_embedded_pictures(self):
        for picture in (black_png(16384, 16384), claiming("JPEG", 16384)):
            tile = Gltf()
            tile.paint(picture)
            self.assert_mesh_stopped(tile.save_binary(), "image 0", MAX_PIXELS)
        tile = Gltf()
        for i in range(5):
            tile.paint(black_png(8192, 8192 - i))
            tile["meshes"][0]["primitives"].append(dict(tile.primitive))
        self.assert_mesh_stopped(tile.save_binary(), "268435456 pixels")

    @staticmethod
    def obj_with(pictures):
        Path("t.mtl").write_text("".join(f"newmtl m{i}\nmap_Kd {name}\n" for i, name in enumerate(pictures)))
        faces = "".join(f"mtllib t.mtl\nusemtl m{i}\nf 1 2 3\n" for i in range(len(pictures)))
        return saved("t.obj", f"v 0 0 0\nv 0 0 .1\nv .1 0 0\n{faces}".encode())

    def test_an_objs_pictures(self):
        self.assert_read(tile_of(self.obj_with([saved("a.png", black_png(512, 512))] * 2000)))
        pictures = [saved(f"{i}.png", black_png(8192, 8192 - i)) for i in range(5)]
        self.assert_mesh_stopped(self.obj_with(pictures), "268435456 pixels")

    def test_a_face_with_too_many_corners(self):
        self.assert_mesh_stopped(
            saved("t.obj", b"v 0 0 0\nv 0 0 1\nv 1 0 0\nf" + b" 1 2 3" * 1366), "4096 corners"
        )


class Arrays(LimitTest):
    def test_shapes_that_the_file_does_not_hold(self):
        for shape, words in (
            ((60000, 60000), "cut short"),
            ((2**62, 4, 4), "cut short"),
            ((2**20, 2**20), "4294967296"),
        ):
            with open("a.npy", "wb") as file:
                np.lib.format.write_array_header_1_0(file, {"descr": "|u1", "fortran_order": True, "shape": shape})
                file.write(bytes(64))
            self.assert_stopped(["check", PIPES, "a.npy"], "a.npy", words)

    def test_a_long_header(self):
        name = saved("a.npy", b"\x93NUMPY\2\0\xff\xff\xff\xff{")
        self.assert_stopped(["check", self.sample(ROOM), name], name, "65535 bytes")
