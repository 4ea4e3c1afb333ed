"""Shows how far windows shift the tile frequencies: a large map against the interiors of small whole maps.

For each job it prints the total variation between the two, and that between two batches of the small maps,
which is the noise. Jobs must be tile sets.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

SMALL, RIM, SMALL_MAPS = 48, 8, 400


def frequencies(program: Path, jobs: Path, job: int, options: str, rim: int) -> NDArray[np.float64]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "maps.npy")
        command = [str(program), "generate", str(jobs), "--job", str(job), "--no-periodic", "-o", str(path)]
        subprocess.run(command + options.split(), check=True, capture_output=True)
        tiles = np.load(path)[:, rim:-rim, rim:-rim]
    shares: NDArray[np.float64] = np.bincount(tiles.ravel(), minlength=1 << 15) / tiles.size
    return shares


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the warpweave program")
    parser.add_argument("jobs", type=Path, help="a job list")
    parser.add_argument("numbers", type=int, nargs="+", help="which jobs")
    parser.add_argument("--size", type=int, default=1024, help="the side of the large map")
    options = parser.parse_args()
    program = options.program.absolute()
    for job in options.numbers:
        large, small, again = (
            frequencies(program, options.jobs, job, f"--size {side} --count {count} --seed {seed}", RIM)
            for side, count, seed in [(options.size, 1, 1), (SMALL, SMALL_MAPS, 1), (SMALL, SMALL_MAPS, 10**6)]
        )
        print(f"job {job}: {abs(large - small).sum() / 2:.3f}, with noise of {abs(again - small).sum() / 2:.3f}")


if __name__ == "__main__":
    main()
