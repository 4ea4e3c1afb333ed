"""Batches: threads, shards, the manifest, the contact sheet and memory."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
from support import (
    OUT_OF_BUDGET,
    PIPES,
    PROGRAM,
    ROOM,
    SANITIZED,
    ProgramTest,
    contents,
    pixels,
    records,
)

SMALL = ("--size", 6, "--count", 50)


class Batches(ProgramTest):
    def test_any_number_of_threads_gives_the_same_bytes(self):
        results = []
        for threads in (1, 2, 7):
            for name in ("{seed}.png", "{seed}/map.csv", "all.npy"):
                options = [
                    "--threads",
                    threads,
                    "-o",
                    f"{threads}/{name}",
                    "--sheet",
                    f"{threads}/sheet.png",
                ]
                stats = self.statistics(PIPES, *SMALL, *options)
            results.append((stats["digest"], contents(str(threads))))
        self.assertEqual(len(results[0][1]), 50 + 50 + 1 + 1 + 3)
        self.assertEqual(results[1:], [results[0]] * 2)

    def test_the_manifest_lists_each_map_in_order(self):
        self.generate(
            PIPES,
            *SMALL,
            "--seed",
            100,
            "-o",
            'out/"odd" {seed}.csv',
            "--manifest",
            "logs/m.jsonl",
        )
        header = json.loads(Path("logs/m.jsonl").read_text().splitlines()[0])
        self.assertEqual(
            (header["format"], header["version"], header["count"]),
            ("warpweave-manifest", 1, 50),
        )
        lines = records("logs/m.jsonl")
        self.assertEqual(
            [
                (line["index"], line["seed"], line["outcome"], line["file"])
                for line in lines
            ],
            [(i, 100 + i, "solved", f'../out/"odd" {100 + i}.csv') for i in range(50)],
        )
        self.assertEqual(len({line["digest"] for line in lines}), 50)
        self.assertEqual(os.listdir("logs"), ["m.jsonl"])

    def test_shards_add_up_to_the_batch(self):
        digest = int(self.statistics(PIPES, *SMALL, "-o", "whole.npy")["digest"], 16)
        self.generate(PIPES, *SMALL, "-o", "whole/{seed}.csv")
        digests = 0
        for shard in range(3):
            stats = self.statistics(
                PIPES, *SMALL, "--shard", f"{shard}/3", "-o", "part-{shard}.npy"
            )
            digests += int(stats["digest"], 16)
            self.generate(
                PIPES, *SMALL, "--shard", f"{shard}/3", "-o", "parts/{seed}.csv"
            )
        self.assertEqual(digests % 2**64, digest)
        self.assert_same(
            np.concatenate([np.load(f"part-{shard}.npy") for shard in range(3)]),
            np.load("whole.npy"),
        )
        listed = [
            line
            for shard in range(3)
            for line in records(f"parts/batch.csv.{shard}-of-3.manifest.jsonl")
        ]
        self.assertEqual(listed, records("whole/batch.csv.manifest.jsonl"))

    def test_a_shard_may_be_empty(self):
        for count, shard in ((2, "2/3"), (1, "1/2")):
            self.assertEqual(self.ids_of(PIPES, "--count", count, "--shard", shard).shape, (0, 24, 24))
            self.assertEqual(self.warpweave("check", PIPES, "map.npy").stdout, "map.npy: valid (0 maps)\n")

    def test_a_shard_does_not_overwrite_another(self):
        command = ["generate", PIPES, "--seed", 1, *SMALL, "-o", "maps.npy", "--shard"]
        self.warpweave(*command, "0/2")
        self.assert_refused([*command, "1/2"], "maps.npy", "{shard}")
        self.assert_refused([*command, "1/2", "--manifest", "own.jsonl"], "maps.npy", "{shard}")
        self.warpweave(*command, "1/2", "-o", "other.npy")

    def test_shards_do_not_share_a_manifest(self):
        for name in ("{seed}.csv", "{shard}.npy"):
            command = ["generate", PIPES, "--seed", 1, *SMALL, "-o", name, "--manifest", "all.jsonl", "--shard"]
            self.warpweave(*command, "0/2")
            self.assert_refused([*command, "1/2"], "all.jsonl", "{shard}")

    def test_the_contact_sheet_shows_each_map(self):
        self.generate(
            self.sample(ROOM),
            "--size",
            96,
            "--count",
            3,
            "-o",
            "{seed}.png",
            "--sheet",
            "sheet.png",
        )
        sheet = pixels("sheet.png")
        for seed, (left, top) in enumerate([(8, 8), (208, 8), (8, 222)], 1):
            self.assert_same(
                sheet[top : top + 192 : 2, left : left + 192 : 2], pixels(f"{seed}.png")
            )

    def test_the_contact_sheet_of_square_levels_has_no_wide_gaps(self):
        self.warpweave("mazes", "sample", "--seed", 1, "--count", 4, "--discard", "--sheet", "sheet.png")
        sheet = pixels("sheet.png")
        self.assertEqual((sheet == sheet[0, 0]).all(axis=(0, 2)).sum(), 3 * 8)

    def test_the_contact_sheet_of_a_large_batch_says_what_it_leaves_out(self):
        result = self.generate(
            PIPES, "--size", 1, "--count", 1100, "--discard", "--sheet", "sheet.png"
        )
        self.assertIn("first 1024 maps", result.stderr)

    def test_a_stopped_batch_says_that_it_has_no_contact_sheet(self):
        options = ["--size", 4, "--count", 10**9, "--discard", "--backend", "cpu", "--time-limit", 1]
        message = self.generate(PIPES, *options, "--sheet", "sheet.png", code=OUT_OF_BUDGET).stderr
        self.assertIn("sheet.png was not written", message)
        self.assertNotIn("shows", message)

    def test_maps_that_run_out_of_budget_are_recorded_and_leave_no_file(self):
        self.dominoes()
        options = ["--size", 15, "--periodic", "--count", 2, "-o", "out/maps.npy"]
        result = self.generate("set.xml", *options, code=OUT_OF_BUDGET)
        self.assertIn("2 of 2 maps failed", result.stderr)
        self.assertEqual(os.listdir("out"), ["maps.npy.manifest.jsonl"])
        self.assertEqual(
            [line["outcome"] for line in records("out/maps.npy.manifest.jsonl")],
            ["out_of_budget"] * 2,
        )

    def test_solved_and_failed_maps_share_a_batch(self):
        # Few maps of this noise wrap, so about one seed in four runs out of budget.
        self.sample([".#.#..#", "...#.#.", "#...#.#", "#...#..", "..#..#.", "#.##...", "....#.#"])
        options = ["--symmetry", 2, "--periodic", "--size", 17, "--count", 24]
        for name in ("maps.npy", "out/{seed}.npy"):
            self.generate("sample.png", *options, "-o", name, code=OUT_OF_BUDGET)
        maps = np.load("maps.npy")
        solved = [line["outcome"] == "solved" for line in records("maps.npy.manifest.jsonl")]
        self.assertEqual(set(solved), {False, True})
        self.assertEqual([Path(f"out/{1 + index}.npy").exists() for index in range(24)], solved)
        for index, one in enumerate(maps):
            self.assert_same(one, np.load(f"out/{1 + index}.npy") if solved[index] else 255)
        retried = self.statistics("sample.png", *options, "-o", "maps.npy", "--resume", "--effort", 100)
        self.assertEqual((retried["resumed"], retried["solved"]), (sum(solved), 24))
        self.assert_same(np.load("maps.npy")[solved], maps[solved])

    def peak_mib(self, *arguments):
        with subprocess.Popen(
            [
                PROGRAM,
                "generate",
                "--seed",
                "1",
                "--backend",
                "cpu",
                "--threads",
                "2",
                *arguments,
            ],
            stdout=subprocess.DEVNULL,
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        return usage.ru_maxrss / 1024

    def test_memory_follows_neither_the_count_nor_the_picture(self):
        if SANITIZED:
            self.skipTest("sanitizers hold on to freed memory")
        self.assertLess(
            self.peak_mib(PIPES, "--size", "4", "--count", "300000", "-o", "many.npy"),
            60,
        )
        # This picture has 100 million pixels.
        self.assertLess(self.peak_mib(PIPES, "--size", "640", "-o", "large.png"), 80)
