"""Readers and writers of the files that the tests exchange with the program. They share no code with it."""

import json
import struct
from pathlib import Path

import numpy as np


def write_json(name, **members):
    Path(name).write_text(json.dumps(members, indent=1), encoding="utf-8")
    return name


def chunk(name, content):
    return name + struct.pack("<II", len(content), 0) + content


def dictionary(**entries):
    texts = [text.encode() for pair in entries.items() for text in pair]
    return struct.pack("<I", len(entries)) + b"".join(struct.pack("<I", len(text)) + text for text in texts)


def write_vox(name, *models, more=b""):
    """Each model is an array of palette indices by (z, y, x), with y to the south. There is no palette."""
    body = b""
    for model in map(np.array, models):
        z, y, x = np.nonzero(model[:, ::-1])
        voxels = np.stack([x, y, z, model[:, ::-1][z, y, x]], 1).astype(np.uint8)
        body += chunk(b"SIZE", struct.pack("<3I", *model.shape[::-1]))
        body += chunk(b"XYZI", struct.pack("<I", len(voxels)) + voxels.tobytes())
    body += more
    Path(name).write_bytes(b"VOX " + struct.pack("<I", 150) + b"MAIN" + struct.pack("<II", 0, len(body)) + body)
    return name


def scene(*frames, hidden=()):
    """The chunks that place model i by the attributes of frame i."""
    ids = range(2, 2 + 2 * len(frames), 2)
    chunks = chunk(b"nTRN", struct.pack("<7i", 0, 0, 1, -1, -1, 1, 0))
    chunks += chunk(b"nGRP", struct.pack(f"<{3 + len(ids)}i", 1, 0, len(ids), *ids))
    for model, (node, frame) in enumerate(zip(ids, frames, strict=True)):
        own = struct.pack("<i", node) + dictionary(_hidden=str(int(model in hidden)))
        chunks += chunk(b"nTRN", own + struct.pack("<4i", node + 1, -1, 0, 1) + dictionary(**frame))
        chunks += chunk(b"nSHP", struct.pack("<5i", node + 1, 0, 1, model, 0))
    return chunks


def read_vox(name):
    """The colours of a scene without rotations, by (z, y, x) with y to the south, and the sizes of its models."""
    data, place = Path(name).read_bytes(), 20
    assert struct.unpack_from("<I", data, 16)[0] == len(data) - place
    found = {b"SIZE": [], b"XYZI": [], b"nTRN": [], b"RGBA": []}
    while place < len(data):
        kind, length = struct.unpack_from("<4sI", data, place)
        found.get(kind, []).append(data[place + 12 : place + 12 + length])
        place += 12 + length
    sizes = np.array([struct.unpack("<3I", size) for size in found[b"SIZE"]])
    centres = [list(map(int, node.split(b"_t", 1)[1][4:].split())) for node in found[b"nTRN"][1:]]
    corners = centres - sizes // 2
    corners -= corners.min(0)
    palette = np.roll(np.frombuffer(found[b"RGBA"][0], np.uint8).reshape(256, 4), 1, 0)
    colours = np.zeros((*(corners + sizes).max(0)[::-1], 4), np.uint8)
    for corner, content in zip(corners, found[b"XYZI"], strict=True):
        voxels = np.frombuffer(content[4:], np.uint8).reshape(-1, 4)
        x, y, z = (voxels[:, :3] + corner).T
        colours[z, y, x] = palette[voxels[:, 3]]
    return colours[:, ::-1], sizes


def read_glb(name):
    """The document and its buffer."""
    data = Path(name).read_bytes()
    magic, version, length, text = struct.unpack_from("<4s3I", data)
    assert (magic, version, length, text % 4) == (b"glTF", 2, len(data), 0)
    return json.loads(data[20 : 20 + text]), data[28 + text :]


def placed_vertices(name):
    """For each node of a .glb that has a mesh, its vertices in the scene. Nodes may turn only about y."""
    document, buffer = read_glb(name)
    for node in document["nodes"]:
        if "mesh" not in node:
            continue
        accessor = document["accessors"][
            document["meshes"][node["mesh"]]["primitives"][0]["attributes"]["POSITION"]
        ]
        start = document["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        vertices = np.frombuffer(buffer, np.float32, 3 * accessor["count"], start).reshape(-1, 3)
        _, sine, _, cosine = node.get("rotation", (0, 0, 0, 1))
        angle = 2 * np.arctan2(sine, cosine)
        turn = np.array([[np.cos(angle), 0, np.sin(angle)], [0, 1, 0], [-np.sin(angle), 0, np.cos(angle)]])
        yield (vertices * node.get("scale", 1)) @ turn.T + node["translation"]


def hex_pairs(cells, layout):
    """Each pair of neighbours on hexagons, as (cell, direction, neighbour), found from the cells' centres."""
    rows, pushed = layout.endswith("rows"), layout.startswith("odd")
    places = {}
    for (y, x), cell in np.ndenumerate(cells):
        places[(2 * x + (y % 2 == pushed), y) if rows else (x, 2 * y + (x % 2 == pushed))] = cell
    steps = {"southeast": (1, 1), "southwest": (-1, 1), **({"east": (2, 0)} if rows else {"south": (0, 2)})}
    return {
        (cell, name, places[x + dx, y + dy])
        for (x, y), cell in places.items()
        for name, (dx, dy) in steps.items()
        if (x + dx, y + dy) in places
    }


def box_pairs(cells):
    """Each pair of neighbours in an array, as (cell, axis, neighbour)."""
    cells = np.asarray(cells)
    return {
        (cell, axis, neighbour)
        for axis in range(cells.ndim)
        for cell, neighbour in zip(np.delete(cells, -1, axis).flat, np.delete(cells, 0, axis).flat, strict=True)
    }
