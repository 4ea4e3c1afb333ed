"""Writes small glTF files for the tests."""

import base64
import io
import json
import struct
from pathlib import Path

import numpy as np
from model_files import write_json
from PIL import Image

TRIANGLE = [[0, 0, 0], [0, 0, 0.5], [0.5, 0, 0]]
CORNERS = [[0, 0], [0, 1], [1, 0]]
COMPONENT_TYPES = {"i1": 5120, "u1": 5121, "i2": 5122, "u2": 5123, "u4": 5125, "f4": 5126}


def picture_bytes(pixels, kind="PNG"):
    stream = io.BytesIO()
    Image.fromarray(np.array(pixels, np.uint8)).save(stream, kind)
    return stream.getvalue()


def tile_of(mesh):
    """A tile set whose one tile has this mesh."""
    return write_json("set.json", lattice="cubic", tiles=[{"name": "t", "sockets": "s", "mesh": mesh}])


class Gltf(dict):
    """A document with one node, which shows one triangle."""

    def __init__(self):
        super().__init__(asset={"version": "2.0"}, scenes=[{"nodes": [0]}], nodes=[{"mesh": 0}])
        self.data = b""
        self.attributes = {"POSITION": self.accessor(TRIANGLE)}
        self.primitive = {"attributes": self.attributes}
        self["meshes"] = [{"primitives": [self.primitive]}]

    def add(self, kind, **item):
        self.setdefault(kind, []).append(item)
        return len(self[kind]) - 1

    def view(self, data):
        index = self.add("bufferViews", buffer=0, byteOffset=len(self.data), byteLength=len(data))
        self.data += data + bytes(-len(data) % 4)
        return index

    def accessor(self, items, dtype="f4", **more):
        items = np.array(items, dtype)
        return self.add(
            "accessors",
            bufferView=self.view(items.tobytes()),
            componentType=COMPONENT_TYPES[dtype],
            count=len(items),
            type="SCALAR" if items.ndim == 1 else f"VEC{items.shape[1]}",
            **more,
        )

    def paint(self, picture, **material):
        """Gives the triangle a texture, and returns the material's use of it."""
        image = self.add("images", bufferView=self.view(picture), mimeType="image/png")
        use = {"index": self.add("textures", source=image)}
        self.attributes["TEXCOORD_0"] = self.accessor(CORNERS)
        self.primitive["material"] = self.add(
            "materials", pbrMetallicRoughness={"baseColorTexture": use}, **material
        )
        return use

    def save(self, name="tile.gltf", uri=None):
        uri = uri or "data:application/octet-stream;base64," + base64.b64encode(self.data).decode()
        return write_json(name, **{"buffers": [{"uri": uri, "byteLength": len(self.data)}], **self})

    def save_binary(self, name="tile.glb", second=b"BIN\0", version=2):
        text = json.dumps({"buffers": [{"byteLength": len(self.data)}], **self}).encode()
        chunks = ((b"JSON", text + b" " * (-len(text) % 4)), (second, self.data), (b"MORE", b"1234"))
        body = b"".join(struct.pack("<I4s", len(content), kind) + content for kind, content in chunks)
        Path(name).write_bytes(struct.pack("<4sII", b"glTF", version, 12 + len(body)) + body)
        return name
