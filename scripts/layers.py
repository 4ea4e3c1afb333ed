"""Checks that includes point one way: each folder may include itself and the folders below it."""

import re
import sys
from pathlib import Path

# From the bottom up. Folders of one line do not include each other. A file belongs to the longest that fits.
LAYERS = [
    "host/include kernels/common",
    "kernels/cpu kernels/cuda host",
    "host/formats host/topology",
    "host/control",
    "host/grid host/refine",
    "host/solve",
    "host/model",
    "host/edit",
    "host/steering",
    "host/dungeon",
    "host/batch",
    "host/cli",
    "viewer/sight bench",
    "viewer/gpu viewer/work",
    "viewer/ui",
    "viewer/app",
    "tests",
]
HEIGHTS = {folder: height for height, line in enumerate(LAYERS) for folder in line.split()}


def layer_of(file: Path) -> str:
    return next(str(folder) for folder in file.parents if str(folder) in HEIGHTS)


def faults_of(file: Path) -> list[str]:
    own = layer_of(file)
    faults = []
    for name in re.findall(
        r'^#include "((?:bench|host|kernels|tests|viewer|warpweave)/.*)"', file.read_text(), re.M
    ):
        other = "host/include" if name.startswith("warpweave/") else layer_of(Path(name))
        below = HEIGHTS[other] < HEIGHTS[own] and (other.startswith("kernels") or not own.startswith("kernels"))
        if other != own and not below:
            faults.append(f"{file}: {own} may not include {name}")
    return faults


if __name__ == "__main__":
    found = [fault for name in sys.argv[1:] for fault in faults_of(Path(name))]
    sys.exit("\n".join(found) or 0)
