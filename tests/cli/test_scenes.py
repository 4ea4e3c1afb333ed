""".vox and glTF: what the files hold, and that another program loads them."""

import json
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np
from model_files import placed_vertices, read_glb, read_vox, write_json, write_vox
from PIL import Image
from support import BAD_INPUT, PIPES, REALM, TOWN, ProgramTest, pixels

# A red slab in the north-west of its cell's floor, longer from west to east than from north to south.
SLAB = "mtllib slab.mtl\nusemtl red\nv -.5 0 -.5\nv -.5 0 -.25\nv 0 0 -.25\nv 0 0 -.5\nf 1 2 3 4\n"


def one_tile(**looks):
    tile = {"name": "t", "turn": True, "mirror": True, "sockets": "s", **looks}
    return write_json("set.json", lattice="cubic", tiles=[tile])


def slab():
    Path("slab.mtl").write_text("newmtl red\nKd 1 0 0\n")
    Path("slab.obj").write_text(SLAB)
    return "slab.obj"


class Scenes(ProgramTest):
    def test_a_large_vox_is_split_and_holds_each_tile_in_its_pose(self):
        tile = np.random.default_rng(1).integers(0, 2, (3, 5, 5))
        self.assert_reads_back(one_tile(voxels=write_vox("t.vox", tile)), "npy vox", size="53x52x2")
        colours, sizes = read_vox("map.vox")
        self.assertEqual((len(sizes), sizes.max()), (4, 256))
        turned = [np.rot90(tile, turn, (1, 2)) for turn in range(4)]
        poses = np.array(turned + [pose[..., ::-1] for pose in turned])
        expected = poses[np.load("map.npy")[0]].transpose(0, 3, 1, 4, 2, 5).reshape(6, 260, 265)
        self.assert_same(colours, np.stack([255 * expected] * 4, -1))

    def test_pictures_lie_flat_in_a_vox(self):
        self.assert_reads_back(PIPES, "png vox", size="3x2")
        self.assert_same(read_vox("map.vox")[0], [pixels("map.png")])

    def test_more_colours_than_a_palette_holds_are_merged(self):
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (20, 20, 3), np.uint8)).save("t.png")
        self.assert_reads_back(write_json("set.json", tiles=[{"name": "t", "picture": "t.png"}]), "vox", size=1)
        self.assertEqual(len(np.unique(read_vox("map.vox")[0].reshape(-1, 4), axis=0)), 255)

    def test_nodes_put_one_mesh_where_the_voxels_are(self):
        block = np.zeros((12, 12, 12))
        block[0, :3, :6] = 36
        for looks in ({"mesh": slab()}, {"voxels": write_vox("t.vox", block)}):
            self.assert_reads_back(one_tile(**looks), "npy vox glb", size="8x6x1")
            self.assertEqual((len(read_glb("map.glb")[0]["meshes"]), len(set(np.load("map.npy").flat))), (1, 8))
            covered = np.zeros((72, 96), bool)
            for vertices in placed_vertices("map.glb"):
                (west, _, north), (east, _, south) = np.rint([12 * vertices.min(0), 12 * vertices.max(0)]).astype(
                    int
                )
                covered[north:south, west:east] = True
            self.assertEqual(covered.sum(), 48 * 18)
            self.assert_same(read_vox("map.vox")[0][0, ..., 0] == 255, covered)

    def test_a_gltf_is_a_tile_with_its_nodes_and_textures(self):
        write_json("flat.json", tiles=[{"name": "t", "picture": self.sample(["rg", "#."])}])
        for name in ("tile.glb", "tile.gltf"):
            self.generate("flat.json", "--size", 1, "-o", name)
            write_json("set.json", mesh_origin="corner", tiles=[{"name": "t", "mesh": name}])
            self.assert_same(self.picture_of("set.json", "--size", 1)[3::6, 3::6], pixels("sample.png"))

    def test_a_broken_mesh_is_refused(self):
        self.generate(one_tile(mesh=slab()), "--size", "1x1x1", "-o", "tile.gltf")
        document = json.loads(Path("tile.gltf").read_text())
        document["accessors"][1]["count"] = 1000
        write_json("tile.gltf", **document)
        Path("slab.obj").write_text(SLAB + "f 1 2 9\n")
        for name in ("tile.gltf", "slab.obj"):
            self.assert_refused(["generate", one_tile(mesh=name)], "set.json:", name)

    def test_check_finds_a_node_that_was_changed(self):
        self.generate(TOWN, "--size", "3x3x3", "-o", "map.gltf")
        document = json.loads(Path("map.gltf").read_text())
        document["nodes"][1]["mesh"] = len(document["meshes"]) - 1
        self.assertIn(
            "(0, 0, 0)", self.warpweave("check", TOWN, write_json("a.gltf", **document), code=BAD_INPUT).stdout
        )
        document["nodes"][1]["translation"][0] += 0.25
        self.assert_refused(["check", TOWN, write_json("a.gltf", **document)], "no cell")

    @unittest.skipUnless(shutil.which("assimp"), "needs assimp-utils")
    def test_assimp_loads_each_kind_of_scene(self):
        for source, size, east in ((TOWN, "4x3x3", 4), (REALM, "4x3", 4.5), (PIPES, "5x2", 5)):
            for name in ("map.glb", "map.gltf"):
                self.generate(source, "--size", size, "-o", name)
                report = subprocess.run(
                    ["assimp", "info", name], capture_output=True, text=True, check=True
                ).stdout
                self.assertAlmostEqual(float(re.search(r"Maximum point +\((\S+)", report)[1]), east, 3)
