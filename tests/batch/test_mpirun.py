"""The same command under mpirun, with real ranks that talk through shared memory."""

import shutil
import subprocess
import unittest
from pathlib import Path

from support import (
    BAD_INPUT,
    CHESS,
    IMPOSSIBLE,
    MPIRUN,
    PIPES,
    PROGRAM,
    SYSTEM_FAILURE,
    ProgramTest,
    contents,
    ranks,
)

BATCH = ("--size", 6, "--count", 20, "--backend", "cpu")


@unittest.skipUnless(MPIRUN, "this build has no MPI, or mpirun was not found")
class Ranks(ProgramTest):
    def test_any_number_of_ranks_gives_the_same_bytes_and_one_manifest(self):
        for name, count in (("{seed}.png", 2), ("maps.npy", 3)):
            options = [*BATCH, "-o", f"out/{name}", "--sheet", "out/sheet.png"]
            alone = self.statistics(PIPES, *options)
            expected = contents("out")
            shutil.rmtree("out")
            shared = self.statistics(PIPES, *options, launcher=ranks(count))
            self.assertEqual(contents("out"), expected)
            self.assertEqual(shared["ranks"], count)
            for key in ("digest", "maps", "solved", "cells"):
                self.assertEqual(shared[key], alone[key])
            shutil.rmtree("out")

    def test_the_ranks_replace_a_finished_batch(self):
        self.generate(PIPES, *BATCH, "-o", "alone/maps.npy")
        self.generate(PIPES, *BATCH, "-o", "shared/maps.npy", "--seed", 100)
        for more in ([], ["--resume"]):
            self.generate(PIPES, *BATCH, "-o", "shared/maps.npy", *more, launcher=ranks(2))
            self.assertEqual(contents("shared"), contents("alone"))

    def test_the_ranks_agree_on_a_picked_seed_and_only_one_speaks(self):
        result = self.warpweave(
            "generate", PIPES, *BATCH, "-o", "maps.npy", launcher=ranks(2)
        )
        self.assertEqual(
            (result.stderr.count("seed"), result.stdout.count("20 maps")), (1, 1)
        )
        self.assertIn(
            "20 from before",
            self.warpweave(
                "generate", PIPES, *BATCH, "-o", "maps.npy", "--resume"
            ).stdout,
        )

    def test_a_failure_on_one_rank_ends_all_and_other_ranks_can_resume(self):
        options = [*BATCH, "-o", "out/{seed}.csv"]
        self.generate(PIPES, *options)
        expected = contents("out")
        shutil.rmtree("out")
        Path("out/15.csv").mkdir(parents=True)
        result = self.generate(
            PIPES, *options, "--threads", 1, launcher=ranks(2), code=SYSTEM_FAILURE
        )
        self.assertIn("rank 1: out/15.csv", result.stderr)
        Path("out/15.csv").rmdir()
        self.assertEqual(
            self.statistics(PIPES, *options, "--resume", launcher=ranks(3))["resumed"],
            14,
        )
        self.assertEqual(contents("out"), expected)

    def test_no_rank_waits_for_one_that_has_ended(self):
        command = [PROGRAM, "generate", PIPES, *map(str, BATCH), "--seed", "1", "-o", "maps.npy"]
        # Only the second rank gets an option that is refused before the ranks first meet.
        both = [*ranks(1), "--timeout", "120", *command, ":", *ranks(1)[-4:], *command, "--stats", "{x}.json"]
        result = subprocess.run(both, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, BAD_INPUT, result.stderr)
        self.assertEqual(result.stderr.count("warpweave: rank 1: {x}.json"), 1)
        self.assertEqual(contents("."), {})

    def test_run_shares_each_job_and_reports_faults_once(self):
        self.sample(CHESS, "samples/Chess.png")
        job = '<overlapping name="Chess" N="2" periodic="True" size="{}" screenshots="3" seed="1"/>'
        Path("jobs.xml").write_text(
            f"<samples>{job.format(7)}{job.format(1)}{job.format(8)}</samples>"
        )
        alone = self.warpweave("run", "jobs.xml", "-o", "alone", code=BAD_INPUT)
        shared = self.warpweave(
            "run", "jobs.xml", "-o", "shared", launcher=ranks(2), code=BAD_INPUT
        )
        self.assertEqual(contents("shared"), contents("alone"))
        self.assertEqual(
            shared.stderr.count("warpweave: job"), alone.stderr.count("warpweave: job")
        )

    def test_an_impossible_batch_leaves_nothing(self):
        options = [
            "--n",
            2,
            "--periodic",
            "--size",
            7,
            "--count",
            4,
            "-o",
            "out/maps.npy",
        ]
        self.generate(self.sample(CHESS), *options, launcher=ranks(2), code=IMPOSSIBLE)
        self.assertEqual(contents("out"), {})
