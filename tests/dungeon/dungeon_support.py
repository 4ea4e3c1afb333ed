"""What the tests of graph-defined dungeons share."""

import json
from pathlib import Path

from dungeon_check import faults
from model_files import write_json
from support import EXAMPLES, ProgramTest

DUNGEONS = EXAMPLES / "dungeons"
SET1, SET2, SET3 = (DUNGEONS / f"set{number}.json" for number in (1, 2, 3))
CRYPT = DUNGEONS / "crypt.dot"


def read(name):
    return json.loads(Path(name).read_text(encoding="utf-8"))


def door(x, z, direction, **more):
    return {"position": [x, 0, z], "direction": direction, **more}


def cell(name, *connectors, **more):
    """A module that fills a cube of 2."""
    return {"name": name, "colliders": [{"box": [2, 2, 2]}], "connectors": connectors, **more}


WEST, EAST, NORTH = door(-1, 0, "west"), door(1, 0, "east"), door(0, -1, "north")
END, STRAIGHT, CORNER = cell("end", WEST), cell("straight", WEST, EAST), cell("corner", WEST, NORTH)


def module_set(*modules, **more):
    return write_json("set.json", modules=modules, **more)


def graph(*edges, **more):
    """An edge may be two letters."""
    return write_json(
        "graph.json", edges=[list(edge) if isinstance(edge, str) else edge for edge in edges], **more
    )


def ring(count):
    return graph(*([node, (node + 1) % count] for node in range(count)))


def poses(dungeon):
    return {node["name"]: (node["module"], node["position"], node["yaw"]) for node in dungeon["nodes"]}


class DungeonTest(ProgramTest):
    def run_dungeon(self, source, modules, *arguments, seed=1, **options):
        return self.warpweave("dungeon", source, "--modules", modules, "--seed", seed, *arguments, **options)

    def dungeons(self, source, modules, count, *arguments, seed=1):
        """Each has passed the independent check."""
        batch = ["--count", count, "--overwrite", "-o", "made/{seed}.json"]
        self.run_dungeon(source, modules, *batch, *arguments, seed=seed)
        made = [read(f"made/{seed + number}.json") for number in range(count)]
        for dungeon in made:
            self.assertEqual(faults(dungeon), [], (source, modules, dungeon["seed"]))
        return made

    def dungeon(self, source, modules, *arguments, seed=1):
        return self.dungeons(source, modules, 1, *arguments, seed=seed)[0]

    def assert_no_dungeon(self, source, modules, *words, more=(), **options):
        command = ["dungeon", source, "--modules", modules, "--seed", 1, "-o", "out.json", *more]
        self.assert_refused(command, *words, **options)
