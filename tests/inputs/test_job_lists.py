"""Job lists in both dialects, through `run` and `generate --job`."""

import json
import os
from pathlib import Path

import numpy as np
from support import (
    BAD_INPUT,
    CHESS,
    COLOURS,
    EXAMPLES,
    IMPOSSIBLE,
    ROOM,
    ProgramTest,
    contents,
    pixels,
)


class JobLists(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sample(ROOM, "samples/My Room.png")
        self.sample(CHESS, "samples/Chess.png")
        self.tile_set({"a": "", "b": 'weight="3"'}, name="tilesets/Two.xml")

    @staticmethod
    def jobs(*lines):
        Path("jobs.xml").write_text("\n".join(["<samples>", *lines, "</samples>"]))
        return "jobs.xml"

    def test_the_defaults_of_todays_dialect(self):
        self.jobs(
            '<overlapping name="My Room"/>',
            "<!-- no job -->",
            '<simpletiled name="Two"/>',
        )
        self.warpweave("run", "jobs.xml", "-o", "out", "--seed", 1)
        names = ["00-My Room-0.png", "00-My Room-1.png", "01-Two-0.png", "01-Two-1.png"]
        self.assertEqual(sorted(os.listdir("out")), names)
        self.assert_same(
            pixels("out/00-My Room-0.png"),
            self.picture_of("samples/My Room.png", "--n", 3),
        )
        self.assert_same(
            pixels("out/01-Two-0.png"),
            self.picture_of("tilesets/Two.xml", "--size", 24),
        )

    def test_the_defaults_of_the_older_dialect(self):
        os.rename("tilesets/Two", "samples/Two")
        os.rename("tilesets/Two.xml", "samples/Two/data.xml")
        self.jobs(
            '<overlapping name="My Room" limit="0"/>', '<simpletiled name="Two"/>'
        )
        self.assertEqual(self.warpweave("run", "jobs.xml", "-o", "out", "--seed", 1).stderr, "")
        self.assert_same(
            pixels("out/00-My Room-0.png"),
            self.picture_of("samples/My Room.png", "--n", 2),
        )
        self.assert_same(
            pixels("out/01-Two-0.png"),
            self.picture_of("samples/Two/data.xml", "--size", 10),
        )

    def test_one_attribute_that_changes_the_defaults_of_other_jobs_gets_one_note(self):
        older = '<simpletiled name="Two" width="3" height="3" black="True"/>'
        for other, notes in (('<overlapping name="My Room"/>', 1), ('<overlapping name="My Room" N="3"/>', 0)):
            message = self.warpweave("run", self.jobs(other, older, other), "--seed", 1).stderr
            self.assertEqual(message.count('jobs.xml:3: the attribute "black"'), notes)

    def test_text_output_with_a_limit_gets_a_warning(self):
        self.jobs('<simpletiled name="Two" limit="3" textOutput="True"/>')
        self.assertIn("textOutput writes no .txt", self.warpweave("run", "jobs.xml").stderr)

    def test_attributes_mean_what_the_options_do_and_options_override_them(self):
        self.jobs(
            '<overlapping name="My Room" N="2" symmetry="2" periodicInput="false" periodic="TRUE" size="9"'
            ' height="12" heuristic="MRV" seed="7" screenshots="3"/>'
        )
        self.warpweave("run", "jobs.xml", "-o", "out")
        options = [
            "--n",
            2,
            "--symmetry",
            2,
            "--no-periodic-input",
            "--periodic",
            "--heuristic",
            "mrv",
        ]
        expected = self.picture_of(
            "samples/My Room.png", *options, "--size", "9x12", "--seed", 9
        )
        self.assert_same(pixels("out/00-My Room-2.png"), expected)
        self.assert_same(
            self.picture_of(
                "jobs.xml", "--job", 0, "--n", 3, "--periodic-input", "--size", 20
            ),
            self.picture_of(
                "samples/My Room.png",
                *options,
                "--n",
                3,
                "--periodic-input",
                "--size",
                20,
            ),
        )

    def test_run_goes_on_past_failed_jobs_and_exits_with_the_gravest_code(self):
        impossible, fine = (
            '<overlapping name="Chess" N="2" size="7" periodic="True"/>',
            '<simpletiled name="Two"/>',
        )
        self.warpweave(
            "run", self.jobs(impossible, fine), "-o", "first", code=IMPOSSIBLE
        )
        self.assertEqual(sorted(os.listdir("first")), ["01-Two-0.png", "01-Two-1.png"])

        self.jobs(
            '<overlapping name="Ches"/>',
            '<overlaping name="Chess"/>',
            '<simpletiled name="Two" size="x"/>',
            impossible,
            fine,
        )
        message = self.warpweave(
            "run", "jobs.xml", "-o", "second", "--stats", "s.json", code=BAD_INPUT
        ).stderr
        for pattern in (
            'jobs.xml:2: .*"Chess.png"',
            'jobs.xml:3: .*"overlapping"',
            'jobs.xml:4: size="x"',
            "job 3 .*impossible",
        ):
            self.assertRegex(message, pattern)
        self.assertEqual(sorted(os.listdir("second")), ["04-Two-0.png", "04-Two-1.png"])
        self.assertEqual(json.loads(Path("s.json").read_text())["solved"], 2)

    def test_text_output(self):
        self.jobs(
            '<simpletiled name="Two" width="3" height="2" textOutput="True" seed="1"/>'
        )
        self.warpweave("run", "jobs.xml", "-o", "out")
        ids = self.ids_of("jobs.xml", "--job", 0)[0]
        expected = "".join(
            "".join(f"{'ab'[tile]} 0, " for tile in row) + "\n" for row in ids
        )
        self.assertEqual(Path("out/00-Two-0.txt").read_text(), expected)

    def test_a_limit_blends_the_undecided_tiles_by_weight(self):
        job = '<simpletiled name="Two" size="4" limit="3" {}/>'
        self.warpweave(
            "run",
            self.jobs(job.format(""), job.format('blackBackground="True"')),
            "-o",
            "out",
        )
        for name, undecided in (("00", (30, 90, 200, 255)), ("01", COLOURS["#"])):
            cells = pixels(f"out/{name}-Two-0.png")[::2, ::2]
            self.assertEqual((cells == undecided).all(axis=2).sum(), 16 - 3)
        self.warpweave(
            "check", "jobs.xml", "--job", 0, "out/00-Two-0.png", code=BAD_INPUT
        )

    def test_a_limit_blends_overlapping_patterns(self):
        self.jobs('<overlapping name="Chess" N="2" size="6" limit="0"/>')
        self.assert_same(
            self.picture_of("jobs.xml", "--job", 0),
            np.full((6, 6, 4), (128, 128, 128, 255)),
        )
        finished = self.picture_of("jobs.xml", "--job", 0, "--size", 8)
        self.assertEqual(set(finished[:, :, 0].ravel()), {0, 255})

    def test_a_name_cannot_lead_out_of_the_output_folder(self):
        self.sample(ROOM, "{seed}.png")
        self.jobs(
            '<overlapping name="../{seed}" screenshots="1"/>',
            '<overlapping name="..\\{seed}" screenshots="1"/>',
        )
        before = set(contents("."))
        self.warpweave("run", "jobs.xml", "-o", "out")
        self.assertEqual(
            set(contents(".")) - before,
            {"out/00-.._{seed}-0.png", "out/01-.._{seed}-0.png"},
        )

    def test_a_list_needs_a_job_that_exists(self):
        self.jobs('<simpletiled name="Two"/>')
        self.assert_refused(["generate", "jobs.xml"], "jobs.xml", "--job")
        self.assert_refused(
            ["generate", "jobs.xml", "--job", 1], "jobs.xml", "no job 1"
        )
        self.assert_refused(
            ["generate", "tilesets/Two.xml", "--job", 0], "Two.xml", "job list"
        )
        self.assert_refused(["run", "tilesets/Two.xml"], "Two.xml:1", "<samples>")

    def test_the_examples_run_without_a_warning_and_pass_the_check(self):
        result = self.warpweave(
            "run", EXAMPLES / "samples.xml", "-o", "out", "--count", 1
        )
        self.assertEqual(result.stderr, "")
        self.assertGreater(len(os.listdir("out")), 5)
        for path in Path("out").iterdir():
            self.warpweave(
                "check", EXAMPLES / "samples.xml", "--job", int(path.name[:2]), path
            )
