"""`check` passes what `generate` writes, and finds what is wrong with anything else."""

from pathlib import Path

import numpy as np
from PIL import Image
from support import BAD_INPUT, CHESS, PIPES, ROOM, ProgramTest, pixels


class Check(ProgramTest):
    def faults(self, *arguments):
        return self.warpweave("check", *arguments, code=BAD_INPUT).stdout

    def alternating(self):
        return self.tile_set({"a": "", "b, c": ""}, [("a", "b, c")])

    def test_every_format_reads_back(self):
        for source, kinds in (
            (PIPES, "png npy csv txt"),
            (self.alternating(), "txt"),
            (self.sample(ROOM), "png npy csv"),
        ):
            for wrap in ("--periodic", "--no-periodic"):
                names = [f"map.{kind}" for kind in kinds.split()]
                for name in names:
                    self.generate(source, "--size", "12x18", wrap, "-o", name)
                result = self.warpweave("check", source, *names, wrap)
                self.assertEqual(
                    result.stdout, "".join(f"{name}: valid\n" for name in names)
                )

    def test_a_table_of_names_may_begin_like_a_picture(self):
        self.generate(self.tile_set({"P5": ""}), "-o", "map.txt")
        self.warpweave("check", "set.xml", "map.txt")

    def test_a_wrong_pixel_is_placed(self):
        picture = self.picture_of(self.sample(CHESS), "--n", 2, "--size", 6)
        picture[5, 5] = picture[5, 4]
        Image.fromarray(picture).save("map.png")
        self.assertIn(
            "1 fault\n  the 2 x 2 square at (4, 4)",
            self.faults("sample.png", "map.png", "--n", 2),
        )

    def test_a_wrong_pair_is_named_with_its_map(self):
        np.save("maps.npy", [[[0, 1, 0]], [[0, 1, 1]], [[0, 1, 7]], [[-1, 1, 0]]])
        found = self.faults(self.alternating(), "maps.npy")
        self.assertIn("3 faults (4 maps)", found)
        self.assertIn(
            'map 1: "b, c 0" at (1, 0) may not have "b, c 0" on its right', found
        )
        self.assertIn("map 2: (2, 0) holds no tile", found)

    def test_the_seam_counts_only_with_wrap(self):
        Path("map.csv").write_text("0,1,0\n1,0,1\n")
        self.warpweave("check", self.alternating(), "map.csv")
        self.assertIn("2 faults", self.faults("set.xml", "map.csv", "--periodic"))

    def test_tiles_that_look_alike_need_one_reading_that_fits_all_over(self):
        self.tile_set(
            {"a": "", "b": "", "by a": "", "by b": ""}, [("a", "by a"), ("b", "by b")]
        )
        Path("set/by b.png").write_bytes(Path("set/by a.png").read_bytes())
        for name, last in (("fits.png", "b"), ("clashes.png", "a")):
            Image.fromarray(
                np.hstack([pixels(f"set/{tile}.png") for tile in ("b", "by a", last)])
            ).save(name)
        self.assertEqual(
            self.warpweave("check", "set.xml", "fits.png").stdout, "fits.png: valid\n"
        )
        self.assertIn("look alike", self.faults("set.xml", "clashes.png"))

    def test_arrays_of_any_integer_type_and_order(self):
        ids = self.ids_of(PIPES, "--size", "9x4")[0]
        for array in (
            ids.astype("i8"),
            ids.astype(">u2"),
            np.asfortranarray(ids.astype("i4")),
        ):
            np.save("other.npy", array)
            self.warpweave("check", PIPES, "other.npy")

    def test_tables_as_spreadsheets_save_them(self):
        self.alternating()
        for data in (
            b"\xef\xbb\xbf0,1\r\n1,0\r\n",
            b"sep=;\n0;1\n1;0\n;\n",
            b'"0","1",\n"1","0",\n\n',
            b"0,0;1,0\n1,0;0,0",
            b"# by numpy.savetxt\n0.000e+00 1.000e+00\n1.000e+00 0.000e+00\n",
            b" 0  1\n 1  0\n",
            "0\t1\r\n1\t0\r\n".encode("utf-16"),
        ):
            with self.subTest(data):
                Path("map.csv").write_bytes(data)
                self.warpweave("check", "set.xml", "map.csv", "--periodic")

    def test_files_that_are_no_maps(self):
        self.alternating()
        Path("header.csv").write_text("x,y\n0,1\n")
        Path("error.csv").write_text("0,1\n#N/A,0\n")
        Path("ragged.csv").write_text("0,1\n1\n")
        Path("names.txt").write_text("a 0, z 0, \n")
        np.save("floats.npy", np.zeros((2, 2)))
        np.save("line.npy", np.zeros(4, int))
        Path("cut.npy").write_bytes(
            Path("line.npy").read_bytes().replace(b"(4,), ", b"(4,9),")
        )
        self.sample(["..."], "odd.png")
        for name, words in {
            "header.csv": ':1: "x"',
            "error.csv": ':2: "#N/A"',
            "ragged.csv": ":2: this row has 1 number",
            "names.txt": ':1: there is no tile "z 0"',
            "floats.npy": ": the array's type",
            "line.npy": ": the shape",
            "cut.npy": ": the array is cut short",
            "odd.png": ": 3 x 1 pixels",
            "absent.png": ": no such file",
        }.items():
            self.assert_refused(["check", "set.xml", name], name + words)
