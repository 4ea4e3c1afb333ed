"""What only an emulated device can stage: little memory, failing calls, and a count of the host's waits."""

import json
import subprocess
import unittest
from pathlib import Path

from model_files import write_json
from support import (
    EXAMPLES,
    MPIRUN,
    PIPES,
    PROGRAM,
    REALM,
    SYSTEM_FAILURE,
    TOWN,
    ProgramTest,
    contents,
    ranks,
    records,
)

SOFTGPU = str(Path(__file__).resolve().parents[1] / "softgpu" / "run")
HAS_CUDA = b"no CUDA back end" not in subprocess.run([PROGRAM, "devices"], capture_output=True, check=True).stdout
HAS_SOFTGPU = subprocess.run([SOFTGPU, "--check"], capture_output=True, check=False).returncode == 0


@unittest.skipUnless(HAS_CUDA and HAS_SOFTGPU, "needs a build with CUDA, and softgpu")
class EmulatedDevice(ProgramTest):
    def on_device(self, softgpu, source, *arguments, launcher=(), **options):
        launcher = [*launcher, SOFTGPU, "--stats", "device.json", *softgpu.split(), "--"]
        return self.generate(source, "--backend", "cuda", *arguments, launcher=launcher, **options)

    def totals(self):
        return json.loads(Path("device.json").read_text())["totals"]

    def test_every_example_gives_the_files_that_the_cpu_gives(self):
        jobs = EXAMPLES / "samples.xml"
        common = ["run", jobs, "--size", 12, "--count", 1, "--no-periodic"]
        self.warpweave(*common, "--backend", "cuda", "-o", "cuda", launcher=[SOFTGPU, "--racecheck", "--"])
        self.warpweave(*common, "--backend", "cpu", "-o", "cpu")
        self.assertEqual(len(contents("cpu")), 13)
        self.assertEqual(contents("cuda"), contents("cpu"))

    def test_3d_hex_graph_and_masked_maps_are_the_same(self):
        mask = self.sample(["#......#", "........", "...##...", "........", "........", "##.....#"], "mask.png")
        ring = write_json(
            "ring.json", cells=30, edges=[[i, (i + 1) % 30, ("east", "south")[i % 2]] for i in range(30)]
        )
        for source, *options in (
            (TOWN, "--size", "5x4x3", "--wrap", "x"),
            (REALM, "--size", "8x6", "--hex", "even-rows"),
            (REALM, "--mask", mask),
            (self.sample([".#", "#."], "chess.png"), "--n", 2, "--mask", mask),
            (PIPES, "--graph", ring),
        ):
            with self.subTest(source=source, options=options):
                self.on_device("", source, *options, "--count", 2, "-o", "cuda.npy")
                self.generate(source, *options, "--count", 2, "--backend", "cpu", "-o", "cpu.npy")
                self.assertGreater(self.totals()["device_to_host"]["bytes"], 0)
                self.assertEqual(Path("cuda.npy").read_bytes(), Path("cpu.npy").read_bytes())

    def test_a_half_decided_picture_is_the_same(self):
        self.on_device("", PIPES, "--size", 10, "--limit", 20, "-o", "cuda.png")
        self.generate(PIPES, "--size", 10, "--limit", 20, "-o", "cpu.png")
        self.assertEqual(Path("cuda.png").read_bytes(), Path("cpu.png").read_bytes())

    def test_a_batch_larger_than_the_device_is_split(self):
        self.sample([".#", "#."], "chess.png")
        batch = ["chess.png", "--n", 2, "--size", 64, "--periodic", "--count", 160]
        self.on_device("--device-memory 1M", *batch, "-o", "cuda.npy")
        self.generate(*batch, "-o", "cpu.npy")
        self.assertGreater(self.totals()["device_to_host"]["bytes"], 1 << 20)
        self.assertEqual(Path("cuda.npy").read_bytes(), Path("cpu.npy").read_bytes())

    def test_a_map_larger_than_the_device_is_refused(self):
        result = self.on_device("--device-memory 1M", PIPES, "--size", 1000, "--discard", code=SYSTEM_FAILURE)
        self.assertIn("use the CPU back end", result.stderr)

    def test_a_failing_device_keeps_the_finished_maps_for_a_resume(self):
        batch = [PIPES, "--size", 4, "--count", 900, "--threads", 1]
        failing = "--device-memory 1M --fail-call cudaLaunchKernel:6"
        result = self.on_device(failing, *batch, "-o", "cuda/{seed}.csv", code=SYSTEM_FAILURE)
        self.assertIn("the CUDA device failed", result.stderr)
        kept = records("cuda/batch.csv.manifest.jsonl")
        self.assertTrue(0 < len(kept) < 900)
        self.assertEqual(len(list(Path("cuda").glob("*.csv"))), len(kept))
        self.generate(*batch, "-o", "cuda/{seed}.csv", "--resume")
        self.generate(*batch, "-o", "cpu/{seed}.csv")
        self.assertEqual(contents("cuda"), contents("cpu"))

    def test_every_kind_of_call_is_checked(self):
        calls = "SetDevice MemGetInfo Malloc MallocHost MemcpyAsync MemsetAsync StreamSynchronize EventRecord"
        failures = [f"cuda{call}:1" for call in calls.split()] + [f"cudaLaunchKernel:{k}" for k in range(1, 5)]
        for failure in failures:
            with self.subTest(failure):
                result = self.on_device(f"--fail-call {failure}", PIPES, "--size", 4, code=SYSTEM_FAILURE)
                self.assertIn("the CUDA device failed", result.stderr)
                self.assertEqual(list(Path().glob("*.png")), [])

    def test_the_kernel_is_loaded_before_any_file_is_touched(self):
        failing = "--fail-call cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags:1"
        result = self.on_device(failing, PIPES, "--size", 4, "-o", "out/map.png", code=SYSTEM_FAILURE)
        self.assertIn("the CUDA device failed", result.stderr)
        self.assertFalse(Path("out").exists())

    def test_the_hosts_waits_follow_the_waves_not_the_cells_or_the_maps(self):
        self.sample([".#", "#."], "chess.png")

        def waits(side, count):
            self.on_device("", "chess.png", "--n", 2, "--size", side + 1, "--count", count, "--discard")
            calls = self.totals()["host_synchronisations_by_call"]
            # Buffers are freed when they double and at the end. A lone map is copied straight to its place.
            return sum(calls.values()) - calls["cudaFree"] - (count == 1)

        def waves(side):
            return 3 * (side // 16) - 2

        # The tables take a wait each, and the finished maps one.
        fixed = waits(80, 1) - waves(80)
        self.assertEqual(waits(80, 12), waves(80) + fixed)
        self.assertEqual(waits(240, 1), waves(240) + fixed)

    @unittest.skipUnless(MPIRUN, "needs Open MPI")
    def test_each_rank_takes_a_device_of_its_own(self):
        batch = [PIPES, "--size", 6, "--count", 6]
        self.on_device("--devices 2", *batch, "-o", "cuda.npy", launcher=ranks(2))
        self.generate(*batch, "-o", "cpu.npy")
        self.assertEqual(Path("cuda.npy").read_bytes(), Path("cpu.npy").read_bytes())
