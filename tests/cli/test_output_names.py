"""The names of outputs: their words in braces, and those that lead to an input or to each other."""

import os
import shutil
from pathlib import Path

from support import PIPES, ROOM, ProgramTest, contents


class Clashes(ProgramTest):
    def assert_clash(self, source, options, *words):
        with self.subTest(options):
            self.assert_refused(["generate", source, "--seed", 1, *options.split()], *words)

    def test_no_seed_of_a_batch_overwrites_an_input(self):
        self.sample(ROOM, "2.png")
        self.sample(ROOM, "3/in-30.png")
        os.symlink(".", "here")
        os.symlink("2.png", "link-3.png")
        for name in ("{seed}.png", "here/{seed}.png", "new/../{seed}.png", "link-{seed}.png"):
            self.assert_clash("2.png", f"--count 3 -o {name}", "is an input")
        self.assert_clash("3/in-30.png", "--count 1000000000000 -o {seed}/in-{seed}0.png", "3/in-30.png")
        self.generate("2.png", "--seed", 3, "--count", 2, "-o", "{seed}.png")
        self.generate("2.png", "--count", 4, "--shard", "1/2", "-o", "{seed}.png")

    def test_the_list_and_the_files_of_its_jobs_are_inputs(self):
        self.tile_set({"a": ""}, name="tilesets/One.xml")
        self.sample(ROOM, "samples/00-One-1.png")
        Path("jobs.xml").write_text('<samples><simpletiled name="One"/><overlapping name="00-One-1"/></samples>')
        for options in ("--manifest jobs.xml", "--stats tilesets/One.xml", "--stats tilesets/One/a.png"):
            self.assert_clash("jobs.xml", f"--job 0 {options}", "is an input")
        for options in ("--stats tilesets/One/a.png", "--stats samples/00-One-1.png", "-o samples"):
            self.assert_refused(["run", "jobs.xml", *options.split()], "is an input")
        self.assert_refused(["run", "jobs.xml", "--stats", "out/00-One-0.png"], "two outputs")
        self.assert_refused(["compare", "jobs.xml", "--job", 0, "--stats", "tilesets/One.xml"], "is an input")

    def test_a_manifest_replaces_nothing_but_a_manifest(self):
        Path("notes.txt").write_text("mine")
        for more in ("", "--resume", "--overwrite"):
            self.assert_clash(PIPES, f"--count 2 -o m.npy --manifest notes.txt {more}", "not a warpweave manifest")
        Path("empty").touch()
        self.generate(PIPES, "--count", 2, "-o", "m.npy", "--manifest", "empty")

    def test_outputs_do_not_overwrite_each_other(self):
        for options in (
            "-o m.npy --stats m.npy",
            "-o a.png --sheet ./a.png",
            "--count 3 -o o/{seed}.png --sheet o/2.png",
            "--count 3 -o n.npy --manifest ./n.npy",
            "--count 3 -o n.npy --stats n.npy.manifest.jsonl",
            "--count 3 -o n.npy --stats n.npy.partial",
        ):
            self.assert_clash(PIPES, options, "two outputs")


class Words(ProgramTest):
    def test_every_name_may_hold_the_shard(self):
        names = "-o {shard}.npy --manifest {shard}.jsonl --sheet {shard}.png --stats {shard}.json"
        self.generate(PIPES, "--count", 4, "--shard", "1/2", *names.split())
        self.assertEqual(set(contents(".")), {"1.npy", "1.jsonl", "1.png", "1.json"})

    def test_an_unknown_word_is_refused(self):
        for option, name, hint in (
            ("-o", "{sead}.png", 'mean "{seed}"'),
            ("-o", "{seed:04}.png", "may hold {seed} and {shard}"),
            ("--manifest", "{Shard}.jsonl", 'mean "{shard}"'),
            ("--sheet", "{seed}.png", "may hold {shard}"),
            ("--stats", "{index}.json", "may hold {shard}"),
        ):
            self.assert_refused(["generate", PIPES, option, name], name, hint)
        self.assert_refused(["run", "jobs.xml", "-o", "{seed}"], "stands for nothing")

    def test_braces_in_the_inputs_name_are_plain_text(self):
        shutil.copy(self.sample(ROOM), "{room}.png")
        self.assertIn("{room}-1.png", self.generate("{room}.png").stdout)
