"""Counts the CUDA back end's instructions under softgpu. A count is not a time."""

import json
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

SOFTGPU = Path(__file__).resolve().parent.parent / "tests" / "softgpu" / "run"

Counts = dict[str, float | None]


def can_count(program: Path) -> bool:
    devices = subprocess.run([SOFTGPU, "--", program, "devices"], capture_output=True, text=True, check=False)
    return "(emulated)" in devices.stdout


def count(program: Path, jobs: Path, job: str, side: int, maps: int) -> float | None:
    """Warp instructions for each solved cell, over all kernels. None if the job makes no map."""
    with tempfile.TemporaryDirectory() as folder:
        device, solver = Path(folder, "device.json"), Path(folder, "solver.json")
        options = f"--job {job} --size {side} --no-periodic --count {maps} --seed 1 --backend cuda --discard"
        command = [str(SOFTGPU), "--stats", str(device), "--", str(program), "generate", str(jobs)]
        command += [*options.split(), "--stats", str(solver)]
        if subprocess.run(command, capture_output=True, check=False).returncode != 0:
            return None
        instructions: int = json.loads(device.read_text())["totals"]["warp_instructions"]
        cells: int = json.loads(solver.read_text())["cells"]
    return instructions / cells


def count_instructions(program: Path, jobs: Path, names: Iterable[str]) -> Counts:
    """For jobs named NUMBER-NAME. Only cheap ones are counted on a large map, as the emulator is slow."""
    counts: Counts = {}
    if not can_count(program):
        return counts
    for name in sorted(names, key=lambda name: int(name.split("-")[0])):
        job = name.split("-")[0]
        small = count(program, jobs, job, 24, 8)
        counts[f"{name}, 24 x 24"] = small
        if small is not None and small < 400:
            counts[f"{name}, 256 x 256"] = count(program, jobs, job, 256, 1)
    return counts
