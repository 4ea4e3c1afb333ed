"""Ground stays along the bottom, however the sample and the map wrap."""

import itertools
from pathlib import Path

from support import BAD_INPUT, COLOURS, ProgramTest, drawing, squares

SKY = ["............"] * 3
PLAIN = [*SKY, "..r.....r...", "..g.....g...", "..g.....g...", "############"]
THICK = [*PLAIN, "############"]
STEM_IN_THE_MIDDLE = [*SKY, "......r.....", "......g.....", "############"]
STRIPED = [*SKY, "............", "#r#r#r#r#r#r"]


class Ground(ProgramTest):
    def test_every_combination_of_wraps(self):
        samples = (PLAIN, THICK, STEM_IN_THE_MIDDLE, STRIPED)
        for rows, n, wrap_in, wrap_out in itertools.product(
            samples, (2, 3), (True, False), (True, False)
        ):
            with self.subTest(rows=rows, n=n, wrap_in=wrap_in, wrap_out=wrap_out):
                options = ["--ground", "--n", n, "--symmetry", 1]
                options.append("--periodic-input" if wrap_in else "--no-periodic-input")
                options.append("--periodic" if wrap_out else "--no-periodic")
                picture = self.picture_of(
                    self.sample(rows), "--size", "24x16", *options
                )
                soil = {COLOURS[letter] for letter in rows[-1]}
                self.assertEqual({tuple(pixel) for pixel in picture[-1]}, soil)
                if rows is not THICK:
                    self.assertFalse((picture[:-1] == COLOURS["#"]).all(axis=2).any())
                known = squares(drawing(rows), n, wrap_in)
                self.assertLessEqual(squares(picture, n, wrap_in and wrap_out), known)
                self.warpweave("check", "sample.png", "map.png", *options)

    def test_thick_ground_is_no_thicker_than_in_the_sample(self):
        stem = [*SKY, "......r.....", "......r....."]
        for ground, wrap_in, wrap_out in itertools.product(
            (["#" * 12] * 4, ["#" * 12] * 4 + ["g" * 12]),
            ("--periodic-input", "--no-periodic-input"),
            ("--periodic", "--no-periodic"),
        ):
            with self.subTest(ground=ground, wrap_in=wrap_in, wrap_out=wrap_out):
                options = ["--ground", "--symmetry", 1, wrap_in, wrap_out]
                maps = self.ids_of(self.sample(stem + ground), "--size", 24, "--count", 8, *options)
                is_ground = maps >= 2
                self.assertTrue(is_ground[:, -1].all())
                self.assertFalse(is_ground[:, : -len(ground)].any())
                self.warpweave("check", "sample.png", "map.npy", *options)

    def test_thick_ground_fills_a_map_whose_sky_cannot_stretch(self):
        self.generate(self.sample(["...."] + ["####"] * 5), "--ground", "--symmetry", 1, "--periodic")

    def test_a_sample_without_wrap_says_that_the_map_wraps_only_sideways(self):
        result = self.generate(
            self.sample(PLAIN),
            "--ground",
            "--no-periodic-input",
            "--periodic",
            "--discard",
        )
        self.assertIn("only sideways", result.stderr)

    def test_check_finds_missing_ground(self):
        self.sample(SKY * 2, "sky.png")
        self.warpweave("check", self.sample(PLAIN), "sky.png")
        result = self.warpweave(
            "check", "sample.png", "sky.png", "--ground", code=BAD_INPUT
        )
        self.assertIn("ground", result.stdout)

    def test_the_older_dialect_names_the_pattern_by_number(self):
        self.sample(["....", "rrrr", "####"], "samples/layers.png")
        for ground, bottom in (("-1", "#"), ("True", "#"), ("1", "r")):
            job = f'<overlapping name="layers" N="2" symmetry="1" periodic="True" ground="{ground}"/>'
            Path("jobs.xml").write_text(f"<samples>{job}</samples>")
            picture = self.picture_of("jobs.xml", "--job", 0, "--size", "4x3")
            self.assert_same(picture[-1], drawing([bottom * 4])[0])
        Path("jobs.xml").write_text(
            '<samples><overlapping name="layers" symmetry="1" ground="9"/></samples>'
        )
        self.assert_refused(
            ["generate", "jobs.xml", "--job", 0], "layers.png", "ground pattern is 9"
        )
