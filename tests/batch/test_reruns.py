"""What a run does to the files that an earlier run left under its names."""

import os
import resource
import shutil
from pathlib import Path

import numpy as np
from support import OUT_OF_BUDGET, PIPES, SYSTEM_FAILURE, ProgramTest, contents, records

ARRAY = ("--size", 24, "--count", 100, "-o", "out/m.npy")
FILES = ("--size", 4, "--count", 400, "-o", "out/{seed}.csv")
MANIFEST = "out/m.npy.manifest.jsonl"


def command(*options):
    return ["generate", PIPES, "--seed", 1, *options]


class Reruns(ProgramTest):
    def cut_short(self, *options):
        """Runs a batch until a file of it has 30,000 bytes."""

        def fill_disk_early():
            resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

        self.generate(PIPES, *options, code=SYSTEM_FAILURE, preexec_fn=fill_disk_early)

    def result_of(self, *options):
        shutil.rmtree("out", ignore_errors=True)
        self.generate(PIPES, *options)
        result = contents("out")
        shutil.rmtree("out")
        return result

    def test_a_finished_batch_is_replaced(self):
        for options in (ARRAY, FILES):
            expected = self.result_of(*options)
            self.generate(PIPES, *options, "--heuristic", "mrv")
            for _ in range(2):
                self.assertEqual(self.generate(PIPES, *options).stderr, "")
                self.assertTrue(contents("out") == expected)

    def test_an_unfinished_batch_is_replaced_only_on_request(self):
        for options, name in ((ARRAY, "out/m.npy.partial"), (FILES, "out/batch.csv.manifest.jsonl")):
            expected = self.result_of(*options)
            for by_deleting in (False, True):
                self.cut_short(*options)
                self.assert_refused(command(*options), name, "--resume", "--overwrite")
                if by_deleting:
                    os.remove(name)
                self.generate(PIPES, *options, *([] if by_deleting else ["--overwrite"]))
                self.assertTrue(contents("out") == expected)
                shutil.rmtree("out")

    def test_a_partial_array_is_safe_from_the_wrong_manifest(self):
        self.generate(PIPES, *ARRAY, "--manifest", "finished.jsonl")
        self.cut_short(*ARRAY, "--seed", 1000, "--manifest", "log.jsonl")
        for name in ("lgo.jsonl", "finished.jsonl"):
            self.assert_refused(command(*ARRAY, "--resume", "--manifest", name), "m.npy.partial", name)

    def test_a_run_that_solves_nothing_changes_nothing(self):
        for options in (ARRAY, FILES):
            self.generate(PIPES, *options)
            self.assert_refused(command(*options, "--time-limit", 0), "earlier run", code=OUT_OF_BUDGET)

    def test_an_array_and_its_manifest_are_replaced_together(self):
        expected = self.result_of(*ARRAY, "--seed", 1000)
        self.generate(PIPES, *ARRAY)
        earlier = contents("out")
        self.cut_short(*ARRAY, "--seed", 1000)
        self.assertTrue(earlier.items() <= contents("out").items())
        self.assertNotIn("(0 from", self.warpweave("generate", PIPES, *ARRAY, "--resume").stdout)
        self.assertTrue(contents("out") == expected)

    def test_no_manifest_is_left_to_describe_another_array(self):
        self.generate(PIPES, *ARRAY)
        self.assert_refused(command(*ARRAY, "--seed", 2, "--manifest", "other.jsonl"), MANIFEST)
        self.generate(PIPES, "--seed", 7, "-o", "out/m.npy")
        self.assertEqual([line["seed"] for line in records(MANIFEST)], [7])

    def test_resuming_a_complete_array_touches_nothing(self):
        def stamps():
            return {path: (path.stat().st_ino, path.stat().st_ctime_ns) for path in Path("out").iterdir()}

        self.generate(PIPES, *ARRAY)
        before = stamps()
        self.assertIn("100 from before", self.generate(PIPES, *ARRAY, "--resume").stdout)
        self.assertEqual(stamps(), before)

    def test_an_array_stays_usable_while_it_is_mended(self):
        self.generate(PIPES, *ARRAY)
        expected = contents("out")
        maps = np.load("out/m.npy")
        maps[50] = 255
        np.save("out/m.npy", maps)
        self.assert_refused(command(*ARRAY, "--resume", "--time-limit", 0), "time limit", code=OUT_OF_BUDGET)
        self.generate(PIPES, *ARRAY, "--resume")
        self.assertTrue(contents("out") == expected)

    def test_an_array_keeps_its_link_and_its_mode(self):
        os.mkdir("out")
        os.mkdir("disk")
        os.symlink("../disk/real.npy", "out/m.npy")
        self.generate(PIPES, *ARRAY)
        os.chmod("disk/real.npy", 0o640)
        self.generate(PIPES, *ARRAY, "--count", 3)
        self.assertTrue(Path("out/m.npy").is_symlink())
        self.assertEqual(os.listdir("disk"), ["real.npy"])
        self.assertEqual((len(np.load("disk/real.npy")), os.stat("disk/real.npy").st_mode & 0o777), (3, 0o640))

    def test_an_older_file_in_the_place_of_a_failed_map_gets_a_warning(self):
        options = ["--size", 15, "--periodic", "--count", 2, "-o", "out/{seed}.csv"]
        self.generate(PIPES, *options)
        message = self.generate(self.dominoes(), *options, code=OUT_OF_BUDGET).stderr
        self.assertRegex(message, "warning: out/1.csv: .*earlier run.*1 more")

    def test_replacing_the_manifest_of_other_maps_gets_a_warning(self):
        self.generate(PIPES, *FILES, "--count", 2)
        self.assertEqual(self.generate(PIPES, *FILES, "--count", 3).stderr, "")
        message = self.generate(PIPES, *FILES, "--count", 3, "--seed", 4).stderr
        self.assertIn("warning: out/batch.csv.manifest.jsonl", message)
