"""What people try first gets a message that leads on."""

from support import PIPES, ProgramTest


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
