"""Counts the CUDA back end's instructions under softgpu. A count is not a time."""

import json
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

SOFTGPU = Path(__file__).resolve().parent.parent / "tests" / "softgpu" / "run"


def can_count(program: Path) -> bool:
    devices = subprocess.run([SOFTGPU, "--", program, "devices"], capture_output=True, text=True, check=False)
    return "(emulated)" in devices.stdout


def count_instructions(program: Path, jobs: Path, names: Iterable[str]) -> dict[str, float]:
    """Warp instructions for each solved cell of a few 24 x 24 maps, for jobs named NUMBER-NAME."""
    counts: dict[str, float] = {}
    if not can_count(program):
        return counts
    with tempfile.TemporaryDirectory() as folder:
        device, solver = Path(folder, "device.json"), Path(folder, "solver.json")
        for name in sorted(names, key=lambda name: int(name.split("-")[0])):
            options = f"--job {name.split('-')[0]} --size 24 --no-periodic --count 4 --seed 1 --backend cuda"
            command = [str(SOFTGPU), "--stats", str(device), "--", str(program), "generate", str(jobs)]
            command += [*options.split(), "--discard", "--stats", str(solver)]
            if subprocess.run(command, capture_output=True, check=False).returncode == 0:
                instructions = json.loads(device.read_text())["totals"]["warp_instructions"]
                counts[name] = instructions / json.loads(solver.read_text())["cells"]
    return counts
