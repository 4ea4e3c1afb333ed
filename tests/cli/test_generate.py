"""`generate`: its formats, seeds, statistics, usage and failures."""

import json
import os
import pty
import re
import resource
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image
from support import (
    EXAMPLES,
    OUT_OF_BUDGET,
    PIPES,
    PROGRAM,
    ROOM,
    SYSTEM_FAILURE,
    ProgramTest,
    contents,
    drawing,
)


class Formats(ProgramTest):
    def test_csv_and_npy_hold_the_same_ids(self):
        for name in ("deep/er/map.CSV", "whole.npy", "{seed}.npy"):
            self.generate(PIPES, "--size", "7x5", "-o", name)
        ids = np.loadtxt("deep/er/map.CSV", int, delimiter=",")
        self.assertEqual(ids.shape, (5, 7))
        self.assert_same(np.load("1.npy"), ids)
        self.assertEqual(np.load("whole.npy").shape, (1, 5, 7))
        self.assert_same(np.load("whole.npy")[0], ids)

    def test_a_pictures_array_indexes_its_colours_in_the_order_first_seen(self):
        picture = self.picture_of(self.sample(ROOM), "--size", "30x20")
        self.assert_same(
            drawing([".#r"])[0][self.ids_of("sample.png", "--size", "30x20")[0]],
            picture,
        )
        with Image.open("map.png") as image:
            self.assertEqual(image.mode, "P")

    def test_every_depth_of_palette_at_every_width(self):
        self.tile_set({"a": ""})
        for colours in (2, 4, 16, 256):
            art = (np.arange(256) % colours).astype(np.uint8).reshape(256, 1)
            Image.fromarray(art).save("set/a.png")
            for width in (1, 3, 8, 13):
                picture = self.picture_of("set.xml", "--size", f"{width}x1")
                self.assert_same(picture[:, :, 0], np.tile(art, width))

    def test_tiles_with_many_colours_keep_them_all(self):
        self.tile_set({"a": ""})
        for channels in (3, 4):
            art = np.random.default_rng(1).integers(
                0, 256, (20, 20, channels), np.uint8
            )
            Image.fromarray(art).save("set/a.png")
            self.assert_same(
                self.picture_of("set.xml", "--size", "3x2")[:, :, :channels],
                np.tile(art, (2, 3, 1)),
            )


class Seeds(ProgramTest):
    def test_a_map_of_a_batch_can_be_made_alone(self):
        maps = self.ids_of(PIPES, "--count", 4, "--seed", 2**64 - 4)
        self.assertEqual(len({one.tobytes() for one in maps}), 4)
        self.assert_same(self.ids_of(PIPES, "--seed", 2**64 - 2)[0], maps[2])

    def test_a_picked_seed_is_printed_and_names_the_file(self):
        result = self.warpweave("generate", PIPES)
        seed = re.search(r"seed (\d+)", result.stderr)[1]
        self.assertIn(f"pipes-{seed}.png", result.stdout)
        self.generate(PIPES, "--seed", seed, "-o", "again.png")
        self.assertEqual(
            contents("."),
            dict.fromkeys(
                [f"pipes-{seed}.png", "again.png"], Path("again.png").read_bytes()
            ),
        )

    def test_each_heuristic_gives_its_own_map(self):
        maps = {
            self.ids_of(PIPES, "--heuristic", name).tobytes()
            for name in ("entropy", "MRV", "scanline")
        }
        self.assertEqual(len(maps), 3)


class Statistics(ProgramTest):
    def test_the_keys(self):
        stats = self.statistics(
            PIPES,
            "--size",
            "6x5",
            "--count",
            3,
            "--backend",
            "cpu",
            "--threads",
            2,
            "--discard",
        )
        expected = {
            "backend": "cpu",
            "threads": 2,
            "maps": 3,
            "solved": 3,
            "cells": 90,
            "emulated": False,
        }
        self.assertEqual({key: stats[key] for key in expected}, expected)
        self.assertEqual(
            (stats["maps_from_repeated_patch"], stats["write_seconds"]), (0, 0)
        )
        self.assertGreaterEqual(stats["attempts"], 3)
        self.assertTrue(
            stats["device"] and stats["load_seconds"] > 0 and stats["solve_seconds"] > 0
        )
        self.assertNotIn("kernel_seconds", stats)
        self.assertEqual(os.listdir(), ["stats.json"])

    def test_the_digest_follows_the_maps_and_not_the_output(self):
        def digest(*options):
            return self.statistics(PIPES, "--count", 3, *options)["digest"]

        self.assertEqual(
            len(
                {digest("--discard"), digest("-o", "a.npy"), digest("-o", "{seed}.png")}
            ),
            1,
        )
        self.assertNotEqual(digest("--discard"), digest("--discard", "--seed", 2))

    def test_statistics_can_go_to_standard_output(self):
        self.assertEqual(
            json.loads(self.generate(PIPES, "--discard", "--stats", "-").stdout)[
                "maps"
            ],
            1,
        )


class Usage(ProgramTest):
    def test_help_and_version(self):
        overview = self.warpweave("--help").stdout
        for command in ("generate", "run", "check", "compare", "devices"):
            self.assertIn(command, overview)
            self.assertIn("Exit codes", self.warpweave(command, "--help").stdout)
        self.assertRegex(
            self.warpweave("--version").stdout, r"^warpweave \d+\.\d+\.\d+\n$"
        )

    def test_bad_usage(self):
        self.assert_refused([], "command")
        self.assert_refused(["genrate"], 'mean "generate"')
        self.assert_refused(["generate"], "INPUT")
        for options, word in [
            ("--sise 4", 'mean "--size"'),
            ("--size", "--size"),
            ("--size 0x4", '--size: "0x4"'),
            ("--size 4x", '--size: "4x"'),
            ("--size 4x4x4", "3D"),
            ("--size 1000000x1000000", "too large"),
            ("--count 0", "--count"),
            ("--seed -1", "--seed"),
            ("--seed 18446744073709551615 --count 2", "64 bits"),
            ("--threads many", "--threads"),
            ("--effort 0", "--effort"),
            ("--time-limit soon", "--time-limit"),
            ("--backend gpu", "auto, cpu or cuda"),
            ("--periodic=false", "periodic"),
            ("--n 3", "for pictures"),
            ("-o map.jpg", "map.jpg"),
            ("-o map.png --count 2", "{seed}"),
            ("-o map.png --discard", "--discard"),
            ("-o map.npy --limit 3", "half-decided"),
            ("-o map.png --sheet map.png", "two outputs"),
            ("--shard 2/2 --seed 1", "--shard"),
            ("--shard 0/2", "--seed"),
            ("--resume --discard", "resumed"),
        ]:
            with self.subTest(options):
                self.assert_refused(["generate", PIPES, *options.split()], word)

    def test_a_list_of_tiles_may_be_given_in_parts(self):
        rooms = ["mazes", "sample", "--rooms", EXAMPLES / "tilesets" / "cave.json", "--walkable", "floor"]
        for option in ("--walkable", "--pits"):
            self.assert_refused([*rooms, option, "nowhere", option, "floor"], "nowhere")

    def test_one_number_is_a_place_only_in_a_single_row(self):
        tiles = self.tile_set({"a": "", "b": 'weight="0"'})
        Path("row.json").write_text(json.dumps({"cells": 4, "edges": [[0, 1, "east"], [1, 3, "south"]]}))
        for shape in (["--size", "4x1"], ["--graph", "row.json"]):
            self.assert_same(self.ids_of(tiles, *shape, "--pin", "3=b"), [[[0, 0, 0, 1]]])
            self.warpweave("check", tiles, "map.npy", "--pin", "3=b", *shape * (shape[0] == "--graph"))
        self.generate(tiles, "--size", 4, "-o", "map.csv")
        for command in (
            ["generate", tiles, "--pin", "3=b"],
            ["generate", tiles, "--walkable", "a", "--path", "0,0:3"],
            ["generate", tiles, "--from", "map.csv", "--region", "0,0,4,4", "--pin", "3=b"],
            ["check", tiles, "map.csv", "--pin", "3=a"],
        ):
            self.assert_refused(command, '"3" is not a place X,Y')

    def test_an_input_is_never_overwritten(self):
        self.tile_set({"a": ""})
        for options in (
            ["-o", "./set/a.png"],
            ["--sheet", "set/a.png"],
            ["--stats", "set.xml"],
        ):
            self.assert_refused(["generate", "set.xml", *options], "is an input")


class Failures(ProgramTest):
    def test_statistics_that_cannot_be_written_are_found_before_the_work(self):
        Path("file").write_text("mine")
        self.assert_refused(["generate", PIPES, "--stats", "file/s.json"], "file/s.json", code=SYSTEM_FAILURE)

    def test_a_failed_write_leaves_the_older_file(self):
        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        for name in ("map.png", "map.npy", "map.csv"):
            Path(name).write_text("older")
            result = self.generate(
                PIPES,
                "--size",
                64,
                "-o",
                name,
                code=SYSTEM_FAILURE,
                preexec_fn=limit_file_size,
            )
            self.assertIn(name, result.stderr)
        self.assertEqual(
            contents("."), dict.fromkeys(["map.png", "map.npy", "map.csv"], b"older")
        )

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        result = subprocess.run(
            [PROGRAM, "--version"],
            stdout=writer,
            stderr=subprocess.PIPE,
            text=True,
            check=False,
        )
        os.close(writer)
        self.assertEqual(result.returncode, SYSTEM_FAILURE)
        self.assertIn("standard output", result.stderr)

    def test_the_time_limit(self):
        command = [
            "generate",
            PIPES,
            "--size",
            4096,
            "--time-limit",
            0.01,
            "-o",
            "map.npy",
        ]
        self.assert_refused(command, "time limit", code=OUT_OF_BUDGET)


class Progress(ProgramTest):
    COMMAND = (
        "generate",
        PIPES,
        "--size",
        "8",
        "--count",
        "1000000000",
        "--discard",
        "--backend",
        "cpu",
    )

    def test_a_terminal_gets_a_bar_with_rate_and_time_left(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen(
            [PROGRAM, *self.COMMAND, "--time-limit", "60"],
            stdout=terminal,
            stderr=terminal,
        ) as process:
            os.close(terminal)
            shown = b""
            while b" left" not in shown:
                shown += os.read(screen, 4096)
            process.kill()
        self.assertRegex(
            shown.decode(), r"\[[#.]+\] +\d+% +\d+/1000000000 maps .* cells/s .* left"
        )

    def test_a_pipe_gets_none(self):
        self.assertNotIn(
            "cells/s",
            self.warpweave(
                *self.COMMAND, "--time-limit", 0.5, code=OUT_OF_BUDGET
            ).stderr,
        )
