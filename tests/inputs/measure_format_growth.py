"""Prints how processor time and peak memory grow when a picture, map, model or mesh is ten times as large.

It is no test, but shares the tests' writers of files. `./dev bench formats [WORD]` runs the cases whose names
hold the word.
"""

import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from gltf_files import TRIANGLE, Gltf, picture_bytes, tile_of
from model_files import scene, write_json, write_vox
from support import PIPES, PROGRAM
from tiled_files import encoded, layer, noise, tile_set, write_map

Command = list[str]
RANDOM = np.random.default_rng(1)


def inspect(name: str, *options: str) -> Command:
    return ["inspect", name, *options]


def picture(kind: str) -> Callable[[int], Command]:
    def make(scale: int) -> Command:
        blocks = np.kron(RANDOM.integers(0, 2, (64 * scale, 128)), np.full((8, 8), 255))
        Path("picture").write_bytes(picture_bytes(blocks, kind))
        return inspect("picture", "--n", "1", "--symmetry", "1")

    return make


def tiled_layer(form: str) -> Callable[[int], Command]:
    def make(scale: int) -> Command:
        cells = RANDOM.integers(1, 9, (256 * scale, 512))
        return inspect(write_map(tile_set() + layer(cells, form=form), cells.shape[::-1]))

    return make


def tiled_chunks(scale: int) -> Command:
    cells = encoded(RANDOM.integers(1, 9, (16, 16)), "csv")[1]
    places = ((16 * (i % 32), 16 * (i // 32)) for i in range(512 * scale))
    chunks = "".join(f'<chunk x="{x}" y="{y}" width="16" height="16">{cells}</chunk>' for x, y in places)
    return inspect(
        write_map(f'{tile_set()}<layer><data encoding="csv">{chunks}</data></layer>', (1, 1), infinite=1)
    )


def tiled_layers_and_sets(scale: int) -> Command:
    one = tile_set()
    sets = "".join(one.replace('firstgid="1"', f'firstgid="{1 + 8 * i}"') for i in range(200 * scale))
    name = write_map(sets + layer(np.ones((16, 16), int)) * 200 * scale, (16, 16))
    return ["check", name, name]


def wang_tiles(scale: int) -> Command:
    tiles = "".join(f'<wangtile tileid="{i}" wangid="0,1,0,1,0,1,0,1"/>' for i in range(3000 * scale))
    name = write_map(
        f'<tileset firstgid="1" tilewidth="1" tileheight="1"><image source="{noise("a.png", 200, 200)}"/>'
        f'<wangsets><wangset><wangcolor name="a"/>{tiles}</wangset></wangsets></tileset>'
        + layer(np.arange(1, 1 + 3000 * scale, 30).reshape(-1, 10)),
        (10, 10 * scale),
    )
    return ["check", name, name]


def vox_models(scale: int) -> Command:
    models = RANDOM.integers(0, 3, (16 * scale, 32, 32, 32))
    frames = scene(*({"_t": f"{32 * i} 0 0"} for i in range(len(models))))
    return inspect(write_vox("a.vox", *models, more=frames), "--model", "adjacent")


def gltf_triangles(scale: int) -> Command:
    tile = Gltf()
    tile.attributes["POSITION"] = tile.accessor(np.tile(TRIANGLE, (50_000 * scale, 1)) / 50)
    return inspect(tile_of(tile.save_binary()))


def gltf_materials(scale: int) -> Command:
    tile, count = Gltf(), 2000 * scale
    tile["materials"] = [{"pbrMetallicRoughness": {"baseColorFactor": [i / count, 0, 0, 1]}} for i in range(count)]
    tile["meshes"][0]["primitives"] = [{**tile.primitive, "material": i} for i in range(count)]
    return ["generate", tile_of(tile.save_binary()), "--size", "1x1x1", "--seed", "1", "-o", "map.glb"]


def obj_triangles(scale: int) -> Command:
    Path("a.obj").write_text("v 0 0 0\nv 0 0 .01\nv .01 0 0\nf -3 -2 -1\n" * 20_000 * scale)
    return inspect(tile_of("a.obj"))


def checked(extension: str, width: int) -> Callable[[int], Command]:
    def make(scale: int) -> Command:
        plain = write_json("set.json", tiles=[{"name": "t", "color": "#123456", "sockets": "s"}])
        source, name = plain if extension == "glb" else str(PIPES), f"map.{extension}"
        command = [PROGRAM, "generate", source, "--size", f"{width}x{width * scale}", "--seed", "1", "-o", name]
        subprocess.run(command, capture_output=True, check=True)
        return ["check", source, name]

    return make


CASES: dict[str, Callable[[int], Command]] = {
    "PNG of 0.5 million pixels": picture("PNG"),
    "JPEG of 0.5 million pixels": picture("JPEG"),
    "GIF of 0.5 million pixels": picture("GIF"),
    "TMX of 131,072 cells, CSV": tiled_layer("csv"),
    "TMX of 131,072 cells, zlib": tiled_layer("zlib"),
    "TMX of 512 chunks": tiled_chunks,
    "TMX of 200 layers and 200 tile sets, checked": tiled_layers_and_sets,
    "TMX of 3,000 Wang tiles, 100 in use, checked": wang_tiles,
    "VOX of 16 models of 32 a side": vox_models,
    "glTF of 50,000 triangles": gltf_triangles,
    "glTF of 2,000 materials, written again": gltf_materials,
    "OBJ of 20,000 triangles": obj_triangles,
    "glTF of 128 x 128 nodes, checked": checked("glb", 128),
    "NPY of 512 x 512, checked": checked("npy", 512),
}


def cost(command: Command) -> tuple[float, float]:
    """Seconds and MiB. A child of Python's own would start with Python's peak."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    timed = ["time", "-f", "%M", "-o", "peak", PROGRAM, *command]
    subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return seconds, int(Path("peak").read_text()) / 1024


def main() -> None:
    print("| Input | Seconds | At 10 times | Ratio | MiB | At 10 times | Ratio |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name, make in CASES.items():
            if all(word in name for word in sys.argv[1:]):
                (time, peak), (more_time, more_peak) = cost(make(1)), cost(make(10))
                print(
                    f"| {name} | {time:.2f} | {more_time:.2f} | {more_time / time:.1f} "
                    f"| {peak:.0f} | {more_peak:.0f} | {more_peak / peak:.1f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
