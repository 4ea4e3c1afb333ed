"""`devices`, `compare` and `--backend`, with whatever CUDA device there is, real or emulated."""

import json
import re
from pathlib import Path

from support import EXAMPLES, PIPES, SYSTEM_FAILURE, ProgramTest


class Devices(ProgramTest):
    def test_the_cpu_comes_first_and_cuda_is_accounted_for(self):
        self.assertRegex(self.warpweave("devices").stdout, r"^cpu +\S.*\ncuda.*: \S")

    def test_a_missing_device_is_an_error_and_no_fall_back(self):
        for command in (
            ["generate", PIPES, "--backend", "cuda", "--count", 2],
            ["compare", PIPES],
        ):
            self.assert_refused([*command, "--device", 99], "CUDA", code=SYSTEM_FAILURE)

    def test_run_fails_once_and_first_without_its_device(self):
        command = ["run", EXAMPLES / "samples.xml", "--backend", "cuda", "--device", 99, "--stats", "stats.json"]
        result = self.warpweave(*command, code=SYSTEM_FAILURE)
        self.assertEqual((len(result.stderr.splitlines()), result.stdout, list(Path().iterdir())), (1, "", []))


class Compare(ProgramTest):
    def test_compare_gives_a_ratio_only_for_a_physical_gpu(self):
        device = re.search("^cuda.*", self.warpweave("devices").stdout, re.MULTILINE)[0]
        if "not usable" in device:
            self.skipTest(device)
        result = self.warpweave(
            "compare", PIPES, "--size", 8, "--count", 2, "--stats", "stats.json"
        )
        stats = json.loads(Path("stats.json").read_text())
        self.assertIn("The maps are identical.", result.stdout)
        self.assertTrue(stats["identical"])
        physical = "(emulated)" not in device
        self.assertEqual("times as fast" in result.stdout, physical)
        self.assertEqual({"cuda_seconds", "speedup"} <= set(stats), physical)
