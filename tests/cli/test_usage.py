"""What people try first gets a message that leads on."""

from PIL import Image
from support import EXAMPLES, PIPES, ROOM, TOWN, ProgramTest, drawing


class Usage(ProgramTest):
    def test_help_is_a_word_too(self):
        for command in ([], ["generate"], ["mazes", "train"]):
            self.assertEqual(self.warpweave("help", *command).stdout, self.warpweave(*command, "--help").stdout)

    def test_a_missing_or_shortened_command(self):
        self.assert_refused([PIPES], f'"warpweave generate {PIPES}"')
        self.assert_refused(["gen", "absent.png"], 'did you mean "generate"')

    def test_options_as_other_tools_have_them(self):
        self.assert_refused(["generate", PIPES, "--width", 64], "--size WxH")
        self.assert_refused(["generate", PIPES, "--periodic=false"], "--periodic takes no value")
        self.assert_refused(["generate", PIPES, "--walkable"], "--walkable needs a value", "quotes")

    def test_a_folder_as_the_output(self):
        for name in ("out", "out/"):
            self.assert_refused(["generate", PIPES, "-o", name], "-o 'out/{seed}.png'")

    def test_tile_pictures_as_the_input(self):
        self.assert_refused(["generate", *sorted(PIPES.with_suffix("").iterdir())], "a tile set is one file")

    def test_an_input_for_another_command(self):
        for name in ("crypt.dot", "loop5.json"):
            self.assert_refused(["generate", EXAMPLES / "dungeons" / name], name, '"warpweave dungeon"')
        self.assert_refused(["run", PIPES], '"warpweave generate"')
        self.assert_refused(["check", self.sample(ROOM), TOWN], "the rules come first")

    def test_a_kind_of_picture_that_is_not_read(self):
        Image.fromarray(drawing(ROOM)).save("drawing.tiff")
        self.assert_refused(["generate", "drawing.tiff"], "save a picture as PNG")

    def test_an_enlarged_drawing(self):
        self.assertNotIn("warning", self.generate(self.sample(ROOM)).stderr)
        Image.fromarray(drawing(ROOM)).resize((48, 48), Image.NEAREST).save("large.png")
        self.assertIn("large.png: the picture looks enlarged 8 times", self.generate("large.png").stderr)
        as_tiles = ("--tile-size", 8, "--n", 3, "--periodic-input")
        self.assertNotIn("warning", self.generate("large.png", *as_tiles).stderr)

    def test_a_smoothed_drawing(self):
        with Image.open(EXAMPLES / "samples/archipelago.png") as sample:
            smooth = sample.convert("RGB").resize((40, 40), Image.BILINEAR)
        canvas = Image.new("RGB", (200, 200), smooth.getpixel((0, 0)))
        canvas.paste(smooth)
        canvas.save("smooth.png")
        self.assertIn("--colors", self.generate("smooth.png", "--size", 3).stderr)

    def test_roads_without_open_sides(self):
        def told(walkable):
            return self.generate(PIPES, "--size", 6, "--connected", "--walkable", walkable).stderr

        self.assertIn("is open on all sides", told("straight,bend,tee,bridge,twin,valve"))
        self.assertNotIn("warning", told("*"))
