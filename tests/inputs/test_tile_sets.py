"""Tile sets: names, weights, symmetries, encodings and faults."""

import os
from pathlib import Path

import numpy as np
from PIL import Image
from support import BAD_INPUT, ProgramTest, drawing, pixels

TWO = {"grass": "", "water": ""}

# For each symmetry letter, a picture that has just that symmetry.
SHAPES = {
    "X": [".#.", "###", ".#."],
    "I": [".#.", ".#.", ".#."],
    "\\": ["##.", "#.#", ".##"],
    "L": [".#.", ".##", "..."],
    "T": ["...", "###", ".#."],
    "F": ["##.", ".##", "..."],
}


def oriented(picture, orientation):
    turned = np.rot90(picture, orientation % 4)
    return np.fliplr(turned) if orientation >= 4 else turned


class Symmetries(ProgramTest):
    def test_rules_and_pictures_turn_together(self):
        """With a rule for each pair of matching edges, the maps are just those whose edges match."""
        for letter, rows in {**SHAPES, "P": SHAPES["F"]}.items():
            with self.subTest(letter):
                forms = [oriented(drawing(rows), k) for k in range(8)]
                pairs = [
                    (a, b)
                    for a in range(8)
                    for b in range(8)
                    if (forms[a][:, -1] == forms[b][:, 0]).all()
                ]
                self.tile_set(
                    {"t": f'symmetry="{letter}"'},
                    [(f"t {a}", f"t {b}") for a, b in pairs],
                )
                self.sample(rows, "set/t.png")
                picture, ids = (
                    self.picture_of("set.xml", "--size", 9),
                    self.ids_of("set.xml", "--size", 9)[0],
                )
                self.assert_same(picture[:, 2:-1:3], picture[:, 3::3])
                self.assert_same(picture[2:-1:3], picture[3::3])
                self.assert_same(
                    picture,
                    np.vstack([np.hstack([forms[i] for i in row]) for row in ids]),
                )
                variants = len({form.tobytes() for form in forms})
                alone = self.ids_of("set.xml", "--size", 1, "--count", 200)
                self.assertEqual(set(alone.ravel()), set(range(variants)))

    def test_one_rule_holds_turned_and_mirrored(self):
        self.tile_set({"dot": "", "f": 'symmetry="F"'}, [("f", "dot")])
        across = {
            tuple(pair)
            for pair in self.ids_of("set.xml", "--size", "2x1", "--count", 99).reshape(
                -1, 2
            )
        }
        down = {
            tuple(pair)
            for pair in self.ids_of("set.xml", "--size", "1x2", "--count", 99).reshape(
                -1, 2
            )
        }
        self.assertEqual(across, {(1, 0), (7, 0), (0, 3), (0, 5)})
        self.assertEqual(down, {(0, 2), (0, 6), (4, 0), (8, 0)})

    def test_unique_sets_have_a_picture_for_each_variant(self):
        self.tile_set(
            {"bar": 'symmetry="I"'},
            [("bar", "bar"), ("bar 1", "bar 1"), ("bar", "bar 1")],
        )
        Path("set.xml").write_text(
            Path("set.xml").read_text().replace("<set>", '<set unique="True">')
        )
        self.sample(["r"], "set/bar 0.png")
        self.assert_refused(["generate", "set.xml"], "set.xml:2", "bar 1.png")
        self.sample(["g"], "set/bar 1.png")
        self.assert_same(
            self.picture_of("set.xml"), drawing(["rg"])[0][self.ids_of("set.xml")[0]]
        )


class Names(ProgramTest):
    def test_names_with_spaces_or_a_final_number(self):
        self.tile_set(
            {"dirt track": "", "road 2": 'symmetry="I"'},
            [("dirt track", "road 2 1"), ("road 2", "dirt track 0")],
        )
        self.generate("set.xml", "--size", "2x1", "--count", 60, "-o", "{seed}.txt")
        found = {path.read_text() for path in Path().glob("*.txt")}
        self.assertEqual(len(found), 4)
        self.assertIn("dirt track 0, road 2 1, \n", found)
        self.assertIn("road 2 0, dirt track 0, \n", found)

    def test_a_whole_name_beats_a_turned_tile_with_a_warning(self):
        self.tile_set({"road": 'symmetry="L"', "road 2": ""}, [("road 2", "road 2")])
        message = self.generate("set.xml", "-o", "map.npy").stderr
        self.assertIn('set.xml:5: "road 2" is read as the tile of that name', message)
        self.assertEqual(set(np.load("map.npy").ravel()), {4})

    def test_pictures_are_found_in_any_letter_case(self):
        expected = self.picture_of(self.tile_set(TWO))
        os.rename("set/grass.png", "set/Grass.PNG")
        os.rename("set", "Set")
        self.assert_same(self.picture_of("set.xml"), expected)

    def test_a_subset_numbers_its_tiles_in_the_order_of_declaration(self):
        more = '<subsets><subset name="wet land"><tile name="water"/><tile name="sand"/></subset></subsets>'
        self.tile_set({"grass": "", "sand": "", "water": ""}, more=more)
        art = np.array([pixels(f"set/{name}.png")[0, 0] for name in ("sand", "water")])
        ids = self.ids_of("set.xml", "--subset", "wet land")[0]
        self.assert_same(
            self.picture_of("set.xml", "--subset", "wet land")[::2, ::2], art[ids]
        )
        self.assert_refused(
            ["generate", "set.xml", "--subset", "wetland"], "set.xml", 'mean "wet land"'
        )


class Weights(ProgramTest):
    def ids_with_weight(self, weight, **options):
        self.generate(
            self.tile_set({"a": f'weight="{weight}"', "b": ""}),
            "--size",
            80,
            "-o",
            "m.npy",
            **options,
        )
        return np.load("m.npy")

    def test_every_spelling_of_a_half(self):
        expected = self.ids_with_weight("0.5")
        self.assertAlmostEqual((expected == 0).mean(), 1 / 3, delta=0.03)
        for spelling in ("0,5", " .5 ", "5e-1", "5E-01", "+0.50", "0,500"):
            self.assert_same(self.ids_with_weight(spelling), expected)
        self.assert_same(
            self.ids_with_weight("0.5", env={**os.environ, "LC_ALL": "de_DE.UTF-8"}),
            expected,
        )

    def test_weight_zero_is_not_chosen(self):
        self.assertEqual(set(self.ids_with_weight("0").ravel()), {1})

    def test_unclear_weights_are_refused(self):
        for weight in ("1,000", "heavy", "-1", "nan", "inf", "1e999", "1.2.3"):
            self.assert_refused(
                ["generate", self.tile_set({"a": f'weight="{weight}"'})],
                "set.xml:2",
                weight,
            )


class Encodings(ProgramTest):
    def test_however_the_file_was_saved(self):
        expected = self.picture_of(self.tile_set({"Straße": "", "café": 'weight="2"'}))
        text = Path("set.xml").read_text(encoding="utf-8")
        files = {
            "byte-order mark": text.encode("utf-8-sig"),
            "CRLF": text.replace("\n", "\r\n").encode(),
            "CR": text.replace("\n", "\r").encode(),
            "UTF-16": text.encode("utf-16"),
            "UTF-16 big-endian": ("\ufeff" + text).encode("utf-16-be"),
            "UTF-16 without a mark": text.encode("utf-16-le"),
            "UTF-32": text.encode("utf-32"),
            "declared": ('<?xml version="1.0" encoding="IBM850"?>' + text).encode(
                "cp850"
            ),
            "wrongly declared": (
                '<?xml version="1.0" encoding="utf-16"?>' + text
            ).encode(),
            "Windows-1252": text.encode("cp1252"),
            "capitals": text.replace("<tile ", "<Tile ")
            .replace("weight", "WEIGHT")
            .encode(),
            "stray spaces": text.replace('="', ' = " ').encode(),
        }
        for name, data in files.items():
            with self.subTest(name):
                Path("set.xml").write_bytes(data)
                self.assert_same(self.picture_of("set.xml"), expected)

    def test_line_numbers_hold_in_utf16_with_crlf(self):
        text = Path(self.tile_set(TWO, [("grass", "lava")])).read_text()
        Path("set.xml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
        self.assert_refused(["generate", "set.xml"], "set.xml:5", '"lava"')


class Faults(ProgramTest):
    def assert_set_refused(self, *words, options=()):
        self.assert_refused(["generate", "set.xml", *options], *words)

    def test_a_rule_with_an_unknown_tile(self):
        self.tile_set(TWO, [("grass", "grass"), ("grass", "watre 1")])
        self.assert_set_refused("set.xml:6", '"watre"', 'mean "water"')
        self.tile_set(TWO, [("grass 8", "grass")])
        self.assert_set_refused("set.xml:5", '"grass 8"', "0 to 7")

    def test_a_subset_with_an_unknown_tile(self):
        self.tile_set(
            TWO,
            [("grass", "water")],
            '<subsets><subset name="s"><tile name="gras"/></subset></subsets>',
        )
        self.assert_set_refused(
            "set.xml:6", '"gras"', 'mean "grass"', options=["--subset", "s"]
        )
        self.assertIn(
            'warning: set.xml:6: there is no tile "gras"',
            self.generate("set.xml", "--discard").stderr,
        )

    def test_a_missing_or_unfit_picture(self):
        self.tile_set(TWO)
        os.rename("set/water.png", "set/watr.png")
        self.assert_set_refused("set.xml:3", "set/water.png", 'mean "watr.png"')
        Image.new("RGB", (3, 3)).save("set/water.png")
        self.assert_set_refused("set.xml:3", "set/water.png", "3 x 3", "2 x 2")

    def test_broken_xml(self):
        text = Path(self.tile_set(TWO)).read_text()
        water = '<tile name="water" />'
        for replacement, words in [
            (
                f"<<<<<<< HEAD\n{water}\n=======\n>>>>>>> other",
                ["set.xml:3", "merge conflict"],
            ),
            ("<tile name=water/>", ["set.xml:3", "XML"]),
            ("<tile/>", ["set.xml:3", '"name"']),
            ('<tile name="grass"/>', ["set.xml:3", "twice", "set.xml:2"]),
            ('<tile name="water" weight="1" weight="2"/>', ["set.xml:3", "twice"]),
            ('<tile name="water" symmetry="Q"/>', ["set.xml:3", '"Q"']),
            ("<a>" * 999 + "</a>" * 999, ["set.xml:3", "nested"]),
        ]:
            Path("set.xml").write_text(text.replace(water, replacement))
            self.assert_set_refused(*words)
        for length in range(0, len(text) - 1, 13):
            Path("set.xml").write_text(text[:length])
            self.assertIn(
                "set.xml", self.warpweave("generate", "set.xml", code=BAD_INPUT).stderr
            )

    def test_a_misspelt_attribute_gets_a_warning(self):
        message = self.generate(self.tile_set({"a": 'wieght="2"'}), "--discard").stderr
        self.assertRegex(message, 'warning: set.xml:2: .*"wieght".*mean "weight"')

    def test_a_tile_without_neighbours_gets_a_warning_and_breaks_no_rule(self):
        self.tile_set(
            {"grass": "", "pole": 'symmetry="I"', "lost": ""},
            [("grass", "grass"), ("grass", "pole")],
        )
        message = self.generate(
            "set.xml", "--size", 5, "--count", 20, "-o", "maps.npy"
        ).stderr
        self.assertIn(
            'set.xml:3: the tile "pole" has no neighbour on its bottom or top side',
            message,
        )
        self.assertRegex(
            message, 'set.xml:4: the tile "lost" has no neighbour .* no rule'
        )
        self.assertEqual(set(np.load("maps.npy").ravel()), {0})
