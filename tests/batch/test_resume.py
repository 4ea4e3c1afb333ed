"""A batch that was cut short, in any way, ends with the bytes of one that was not."""

import json
import os
import resource
import shutil
import signal
import subprocess
import time
from pathlib import Path

from PIL import Image
from support import (
    EXAMPLES,
    INTERRUPTED,
    OUT_OF_BUDGET,
    PIPES,
    PROGRAM,
    SYSTEM_FAILURE,
    ProgramTest,
    contents,
    records,
)

FILES = ("--size", 8, "--count", 600, "-o", "out/{seed}.png")
ARRAY = ("--size", 24, "--count", 3000, "-o", "out/maps.npy")
FEW = ("--size", 4, "--count", 6, "-o", "out/{seed}.csv")
MANIFEST_OF_FEW = Path("out/batch.csv.manifest.jsonl")


class Resume(ProgramTest):
    def expect(self, options):
        """Runs the batch to its end, and remembers the result in place of keeping it."""
        self.expected = (self.statistics(PIPES, *options)["digest"], contents("out"))
        shutil.rmtree("out")

    def assert_resumes(self, options):
        """Returns the number of maps that were kept."""
        self.warpweave("generate", PIPES, *options, "--resume", "--stats", "stats.json")
        stats = json.loads(Path("stats.json").read_text())
        self.assertTrue((stats["digest"], contents("out")) == self.expected)
        self.assertEqual(
            stats["cells"], (stats["maps"] - stats["resumed"]) * options[1] ** 2
        )
        return stats["resumed"]

    def test_another_release_goes_on_with_a_warning(self):
        self.expect(FEW)
        self.generate(PIPES, *FEW)
        header, *lines = MANIFEST_OF_FEW.read_text().splitlines(keepends=True)
        older = json.loads(header) | {"warpweave": "0.0.1"}
        MANIFEST_OF_FEW.write_text("".join([json.dumps(older), "\n", *lines[:4]]))
        self.warpweave("generate", PIPES, *FEW, "--resume", "--time-limit", 0, code=OUT_OF_BUDGET)
        self.assertIn(
            "warpweave 0.0.1 began this batch", self.warpweave("generate", PIPES, *FEW, "--resume").stderr
        )
        first, *rest = MANIFEST_OF_FEW.read_text().splitlines(keepends=True)
        self.assertEqual(json.loads(first), older)
        MANIFEST_OF_FEW.write_text("".join([header, *rest]))
        self.assertEqual(contents("out"), self.expected[1])

    def test_it_excludes_starting_again(self):
        self.assert_refused(["generate", PIPES, *FEW, "--resume", "--overwrite"], "exclude each other")

    def start(self, *options):
        """Starts a batch, and freezes it once it has recorded more maps than there were."""

        def recorded():
            try:
                return sum(
                    path.read_text().count('"index"')
                    for path in Path("out").glob("*.jsonl*")
                )
            except FileNotFoundError:
                return 0

        enough = recorded() + 20
        command = [PROGRAM, "generate", PIPES, "--seed", "1", *map(str, options)]
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        # It runs only in short slices, so that a busy machine cannot let it finish unseen.
        while True:
            process.send_signal(signal.SIGSTOP)
            os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            if recorded() >= enough:
                return process
            self.assertIsNone(process.poll(), "the batch ended too early")
            process.send_signal(signal.SIGCONT)
            time.sleep(0.001)

    def assert_no_file_is_half_written(self):
        for name, data in contents("out").items():
            if ".jsonl" not in name and not name.endswith(".partial"):
                self.assertTrue(data == self.expected[1][name], name)

    def test_after_ctrl_c(self):
        for options in (FILES, ARRAY):
            self.expect(options)
            process = self.start(*options, "--threads", 2)
            process.send_signal(signal.SIGINT)
            process.send_signal(signal.SIGCONT)
            self.assertEqual(process.wait(), INTERRUPTED)
            self.assertIn("--resume", process.stderr.read())
            self.assert_no_file_is_half_written()
            self.assertGreaterEqual(self.assert_resumes(options), 20)
            shutil.rmtree("out")

    def test_after_being_killed_twice(self):
        for options in (FILES, ARRAY):
            self.expect(options)
            for threads in (2, 1):
                process = self.start(*options, "--threads", threads, "--resume")
                process.kill()
                process.wait()
                self.assert_no_file_is_half_written()
            self.assertGreaterEqual(self.assert_resumes(options), 39)
            shutil.rmtree("out")

    def test_after_a_full_disk(self):
        def fill_disk_early():
            resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

        for options in (FILES, ARRAY):
            self.expect(options)
            result = self.generate(
                PIPES, *options, code=SYSTEM_FAILURE, preexec_fn=fill_disk_early
            )
            self.assertRegex(result.stderr, "out/.* cannot be written.*--resume")
            self.assert_no_file_is_half_written()
            listed = len(records(next(Path("out").glob("*.jsonl"))))
            self.assertGreater(listed, 0)
            self.assertEqual(self.assert_resumes(options), listed)
            shutil.rmtree("out")

    def test_lost_and_damaged_files_are_made_again_and_no_others(self):
        self.expect(FEW)
        self.generate(PIPES, *FEW)
        os.remove("out/2.csv")
        Path("out/4.csv").write_text("damaged")
        MANIFEST_OF_FEW.write_bytes(MANIFEST_OF_FEW.read_bytes()[:-30])
        untouched = os.stat("out/3.csv").st_ino
        self.assertEqual(self.assert_resumes(FEW), 3)
        self.assertEqual(os.stat("out/3.csv").st_ino, untouched)
        self.assertEqual(self.assert_resumes(FEW), 6)

    def test_the_files_that_go_with_a_map_are_made_again(self):
        adventure = ("adventure", EXAMPLES / "adventures" / "small.json", "-o", "out/{seed}.tmx")
        village = ("generate", EXAMPLES / "tilesets" / "village.json", "--size", 4)
        for command, lost in (
            (adventure, "tiles-*.png"),
            ((*village, "-o", "out/{seed}.tmx"), "tiles-*.png"),
            ((*village, "-o", "out/maps.npy", "--collapse-paths", "out/{seed}.csv"), "2.csv"),
        ):
            with self.subTest(command):
                resume = [*command, "--seed", 1, "--count", 2, "--resume"]
                shutil.rmtree("out", ignore_errors=True)
                self.warpweave(*resume)
                expected = contents("out")
                self.assertIn("2 from before", self.warpweave(*resume).stdout)
                next(Path("out").glob(lost)).unlink()
                self.warpweave(*resume)
                self.assertEqual(contents("out"), expected)

    def test_a_name_that_is_not_utf8_is_resumed(self):
        options = ("--size", 4, "--count", 2, "--resume", "-o", os.fsdecode(b"\xe9{seed}.csv"))
        self.generate(PIPES, *options)
        self.assertIn("2 from before", self.generate(PIPES, *options).stdout)

    def test_a_damaged_array_is_mended_and_the_sheet_is_whole(self):
        options = (
            "--size",
            4,
            "--count",
            6,
            "-o",
            "out/maps.npy",
            "--sheet",
            "out/sheet.png",
        )
        self.expect(options)
        self.generate(PIPES, *options)
        Path("out/maps.npy").write_bytes(Path("out/maps.npy").read_bytes()[:-20])
        self.assertEqual(self.assert_resumes(options), 4)

    def test_a_change_of_input_or_options_is_refused(self):
        command = [
            "generate",
            self.tile_set({"a": "", "b": ""}),
            "--seed",
            1,
            *FEW,
            "--resume",
        ]
        self.warpweave(*command)
        for change, word in [
            ("--seed 2", '"seed" was 1 and is now 2'),
            ("--size 5", '"size"'),
            ("--count 7", '"count"'),
            ("--periodic", '"periodic"'),
            ("--heuristic mrv", '"heuristic"'),
        ]:
            self.assert_refused([*command, *change.split()], str(MANIFEST_OF_FEW), word)
        self.warpweave(*command, "--threads", 3, "--effort", 2, "--backend", "cpu")
        Image.new("RGB", (2, 2)).save("set/b.png")
        self.assert_refused(command, "input")
        self.tile_set({"a": "", "b": 'weight="2"'})
        self.assert_refused(command, "input")

    def test_a_later_version_of_the_manifest_is_refused(self):
        self.generate(PIPES, *FEW)
        MANIFEST_OF_FEW.write_text(
            MANIFEST_OF_FEW.read_text().replace('"version":1', '"version":2')
        )
        self.assert_refused(
            ["generate", PIPES, *FEW, "--resume"], str(MANIFEST_OF_FEW), "version 2"
        )

    def test_two_processes_cannot_write_one_batch(self):
        self.start(*ARRAY)
        for more in (["--resume"], ["--overwrite", "--manifest", "own.jsonl"]):
            self.assert_refused(["generate", PIPES, "--seed", 1, *ARRAY, *more], "another warpweave")
