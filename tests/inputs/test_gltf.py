"""Meshes in the forms that glTF 2.0 allows, and the rules that it sets for the scenes that are written."""

import io
import json
from pathlib import Path

import numpy as np
from gltf_files import CORNERS, TRIANGLE, Gltf, picture_bytes, tile_of
from model_files import read_glb, write_json
from PIL import Image
from support import PIPES, REALM, TOWN, ProgramTest

FADING = [[(200, 0, 0, alpha) for alpha in (0, 100, 200, 255)]]


class Scene:
    """A .glb that warpweave has written."""

    def __init__(self, name):
        self.document, self.buffer = read_glb(name)
        self.primitives = [primitive for mesh in self.document["meshes"] for primitive in mesh["primitives"]]
        self.material = self.document["materials"][0]

    def view(self, index):
        view = self.document["bufferViews"][index]
        return self.buffer[view.get("byteOffset", 0) :][: view["byteLength"]]

    def items(self, index):
        accessor = self.document["accessors"][index]
        dtype = {5125: "u4", 5126: "f4"}[accessor["componentType"]]
        return np.frombuffer(self.view(accessor["bufferView"]), dtype).reshape(accessor["count"], -1)

    def attribute(self, name="POSITION"):
        return np.concatenate([self.items(primitive["attributes"][name]) for primitive in self.primitives])

    def texture(self):
        return np.array(
            Image.open(io.BytesIO(self.view(self.document["images"][0]["bufferView"]))).convert("RGBA")
        )


class MeshTest(ProgramTest):
    def scene_of(self, mesh):
        self.messages = self.generate(tile_of(mesh), "--size", "1x1x1", "-o", "map.glb").stderr
        return Scene("map.glb")

    def assert_close(self, first, second):
        np.testing.assert_allclose(first, second, atol=1e-6)

    def assert_shows(self, mesh, positions=TRIANGLE):
        self.assert_close(self.scene_of(mesh).attribute(), positions)

    def assert_mesh_refused(self, mesh, *words):
        self.assert_refused(["generate", tile_of(mesh)], mesh, *words)


class Reading(MeshTest):
    def test_a_sparse_accessor_changes_its_view_or_zeros(self):
        tile = Gltf()
        accessor = tile["accessors"][0]
        accessor["sparse"] = {
            "count": 1,
            "indices": {"bufferView": tile.view(bytes([2])), "componentType": 5121},
            "values": {"bufferView": tile.view(np.array([0.25, 0.5, 0], "f4").tobytes())},
        }
        self.assert_shows(tile.save(), [*TRIANGLE[:2], [0.25, 0.5, 0]])
        del accessor["bufferView"]
        self.assert_shows(tile.save(), [[0, 0, 0], [0, 0, 0], [0.25, 0.5, 0]])
        accessor["count"] = 2
        self.assert_mesh_refused(tile.save(), "an item that it lacks")

    def test_strides_strips_and_normalised_numbers(self):
        tile = Gltf()
        points = [[-128, 0, 0, 9], [0, 0, 127, 9], [127, 0, 0, 9], [127, 0, 127, 9]]
        tile.attributes["POSITION"] = tile.accessor(points, "i1", normalized=True)
        tile["accessors"][-1]["type"] = "VEC3"
        tile["bufferViews"][-1]["byteStride"] = 4
        tile.primitive["mode"] = 5
        scene = self.scene_of(tile.save())
        self.assert_close(scene.attribute(), [[-1, 0, 0], [0, 0, 1], [1, 0, 0], [1, 0, 1]])
        self.assertEqual(list(scene.items(scene.primitives[0]["indices"]).flat), [0, 1, 2, 1, 3, 2])

    def test_whole_numbers_may_have_a_point(self):
        tile = Gltf()
        tile["accessors"][0]["count"] = 3.0
        tile["nodes"][0]["mesh"] = 0.0
        self.assert_shows(tile.save())

    def test_a_buffers_file_has_an_escaped_name_and_may_be_longer(self):
        tile = Gltf()
        Path("a+b c.bin").write_bytes(tile.data + b"more")
        self.assert_shows(tile.save(uri="a+b%20c.bin"))
        self.assert_refused(["generate", "set.json", "--discard", "--stats", "a+b c.bin"], "is an input")

    def test_a_buffer_is_not_taken_from_the_working_folder(self):
        tile = Gltf()
        Path("art").mkdir()
        Path("tile.bin").write_bytes(tile.data)
        self.assert_mesh_refused(tile.save("art/tile.gltf", "tile.bin"), "art/tile.bin", "no such file")

    def test_chunks_of_unknown_types_are_skipped(self):
        tile = Gltf()
        self.assert_shows(tile.save_binary())
        Path("tile.bin").write_bytes(tile.data)
        tile["buffers"] = [{"uri": "tile.bin", "byteLength": len(tile.data)}]
        self.assert_shows(tile.save_binary(second=b"ELSE"))

    def test_a_file_without_scenes_shows_all_it_has(self):
        tile = Gltf()
        del tile["scenes"]
        tile.add("nodes", children=[0], translation=[0, 0.5, 0])
        self.assert_shows(tile.save(), np.add(TRIANGLE, [0, 0.5, 0]))
        del tile["nodes"]
        self.assert_shows(tile.save())

    def test_a_primitive_without_positions_is_skipped(self):
        tile = Gltf()
        tile["meshes"][0]["primitives"].append({"attributes": {}, "indices": tile.accessor([0, 1, 2], "u2")})
        self.assert_shows(tile.save())

    def test_morph_targets_have_the_weights_of_the_node_or_else_the_mesh(self):
        tile = Gltf()
        tile.primitive["targets"] = [{"POSITION": tile.accessor([[0, 1, 0]] * 3)}]
        for holder, weight in (("meshes", 0.5), ("nodes", 0.25)):
            tile[holder][0]["weights"] = [weight]
            self.assert_shows(tile.save(), np.add(TRIANGLE, [0, weight, 0]))

    def test_a_skinned_mesh_ignores_its_nodes_place(self):
        tile = Gltf()
        tile["nodes"][0] |= {"skin": tile.add("skins", joints=[tile.add("nodes")]), "translation": [9, 9, 9]}
        self.assert_shows(tile.save())
        self.assertIn("skinned", self.messages)

    def test_a_texture_has_its_own_set_of_places_and_its_transform(self):
        tile = Gltf()
        use = tile.paint(picture_bytes(FADING))
        use["texCoord"] = 1
        tile.attributes["TEXCOORD_1"] = tile.accessor(np.multiply(CORNERS, 0.5))
        self.assert_close(self.scene_of(tile.save()).attribute("TEXCOORD_0"), np.multiply(CORNERS, 0.5))
        transform = {"offset": [0, 1], "rotation": np.pi / 2, "scale": [0.25, 0.5], "texCoord": 0}
        use["extensions"] = {"KHR_texture_transform": transform}
        tile["extensionsRequired"] = ["KHR_texture_transform", "KHR_lights_punctual"]
        self.assert_close(self.scene_of(tile.save()).attribute("TEXCOORD_0"), [[0, 1], [0.5, 1], [0, 0.75]])

    def test_alpha_counts_as_its_mode_says(self):
        for material, alphas in (
            ({}, [255] * 4),
            ({"alphaMode": "MASK"}, [0, 0, 255, 255]),
            ({"alphaMode": "MASK", "alphaCutoff": 0.3}, [0, 255, 255, 255]),
            ({"alphaMode": "BLEND"}, [0, 100, 200, 255]),
        ):
            tile = Gltf()
            tile.paint(picture_bytes(FADING), **material)
            scene = self.scene_of(tile.save())
            self.assertEqual(list(scene.texture()[0, :, 3]), alphas)
            self.assertEqual(scene.material.get("alphaMode"), material.get("alphaMode"))
        tile["materials"] = [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 0]}}]
        self.assertEqual(
            self.scene_of(tile.save()).material["pbrMetallicRoughness"]["baseColorFactor"], [1, 0, 0, 1]
        )

    def test_a_jpeg_texture_keeps_its_square_pixels(self):
        tile = Gltf()
        tile.paint(picture_bytes(np.full((8, 8), 128), "JPEG"))
        tile["textures"][0]["sampler"] = tile.add("samplers", magFilter=9728, wrapS=33648)
        scene = self.scene_of(tile.save())
        self.assert_same(scene.texture(), np.full((8, 8, 4), (128, 128, 128, 255)))
        self.assertEqual(scene.document["samplers"][0]["magFilter"], 9728)
        tile.attributes["TEXCOORD_0"] = tile.accessor(np.multiply(CORNERS, 2))
        self.assertNotIn("samplers", self.scene_of(tile.save()).document)
        self.assertIn("will be repeated", self.messages)

    def test_a_diffuse_colour_is_the_base_colour(self):
        tile = Gltf()
        glossy = {"diffuseFactor": [1, 0, 0, 1], "diffuseTexture": tile.paint(picture_bytes([[(1, 2, 3)]], "PNG"))}
        tile["materials"] = [{"extensions": {"KHR_materials_pbrSpecularGlossiness": glossy}}]
        scene = self.scene_of(tile.save())
        self.assertEqual(scene.material["pbrMetallicRoughness"]["baseColorFactor"], [1, 0, 0, 1])
        self.assert_same(scene.texture(), [[(1, 2, 3, 255)]])

    def test_an_obj_with_two_libraries_byte_colours_and_a_tiff(self):
        Path("a.mtl").write_text("newmtl other\n")
        Path("b.mtl").write_text("newmtl red\nKd 1 0 0\nmap_Kd skin.tif\n")
        Image.new("RGB", (4, 4)).save("skin.tif")
        vertices = "".join(f"v {x} {y} {z} 255 51 0\n" for x, y, z in TRIANGLE)
        Path("t.obj").write_text(f"mtllib a.mtl b.mtl\nusemtl red\n{vertices}f 1 2 3\n")
        scene = self.scene_of("t.obj")
        self.assertEqual(scene.material["pbrMetallicRoughness"]["baseColorFactor"], [1, 0, 0, 1])
        self.assert_close(scene.attribute("COLOR_0")[0, :3], [1, 0.2, 0])
        self.assertIn("skin.tif is no picture that can be read", self.messages)

    def test_a_missing_texture_gets_a_warning(self):
        tile = Gltf()
        tile.paint(b"")
        tile["images"] = [{"uri": "lost.png"}]
        self.assert_shows(tile.save())
        self.assertIn("lost.png is missing", self.messages)

    def test_other_versions_and_extensions_are_refused_by_name(self):
        for change, words in (
            ({"asset": {"version": "3.0"}}, "glTF 3.0"),
            ({"asset": {"version": "2.1", "minVersion": "2.1"}}, "glTF 2.1"),
            ({"extensionsRequired": ["KHR_draco_mesh_compression"]}, "KHR_draco_mesh_compression"),
        ):
            tile = Gltf()
            tile.update(change)
            self.assert_mesh_refused(tile.save(), words)
        self.assert_mesh_refused(Gltf().save_binary(version=1), "version 1")
        tile = Gltf()
        tile["asset"]["version"] = "2.1"
        self.assert_shows(tile.save())


class Writing(MeshTest):
    def assert_lawful(self, scene):
        for primitive in scene.primitives:
            lists = {name: scene.items(index) for name, index in primitive["attributes"].items()}
            bounds = scene.document["accessors"][primitive["attributes"]["POSITION"]]
            self.assert_same(np.float32([bounds["min"], bounds["max"]]), np.sort(lists["POSITION"], 0)[[0, -1]])
            self.assertEqual({len(items) for items in lists.values()}, {bounds["count"]})
            self.assertLess(scene.items(primitive["indices"]).max(), bounds["count"])
            if "NORMAL" in lists:
                self.assert_close(np.linalg.norm(lists["NORMAL"], axis=1), 1)
            material = scene.document["materials"][primitive["material"]].get("pbrMetallicRoughness", {})
            for shares in (lists.get("COLOR_0", 1), material.get("baseColorFactor", 1)):
                self.assert_same(shares, np.clip(shares, 0, 1))
        self.assertEqual({view.get("byteOffset", 0) % 4 for view in scene.document["bufferViews"]}, {0})
        self.assert_close([np.linalg.norm(node.get("rotation", [1])) for node in scene.document["nodes"]], 1)

    def test_the_examples(self):
        for source, size in ((TOWN, "3x3x3"), (REALM, "4x3"), (PIPES, "3x3")):
            self.generate(source, "--size", size, "-o", "map.glb")
            self.assert_lawful(Scene("map.glb"))

    def test_normals_and_colours_of_an_obj_are_brought_into_range(self):
        Path("t.mtl").write_text("newmtl glow\nKd 4 -1 0.5\n")
        vertices = "".join(f"v {x} {y} {z} 2 0 1\n" for x, y, z in TRIANGLE)
        for normal in ("0 3 4", "0 0 0"):
            Path("t.obj").write_text(f"mtllib t.mtl\nusemtl glow\n{vertices}vn {normal}\nf 1//1 2//1 3//1\n")
            self.assert_lawful(self.scene_of("t.obj"))

    def test_a_half_clear_picture_is_blended(self):
        Path("t.png").write_bytes(picture_bytes([FADING[0][1:]] * 3))
        self.generate(
            write_json("set.json", tiles=[{"name": "t", "picture": "t.png", "sockets": "s"}]), "-o", "map.gltf"
        )
        self.assertEqual(json.loads(Path("map.gltf").read_text())["materials"][0]["alphaMode"], "BLEND")
