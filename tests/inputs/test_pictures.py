"""Sample pictures: their formats, their colours and their patterns."""

import struct
import zlib
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter
from support import CHESS, IMPOSSIBLE, ROOM, ProgramTest, drawing, pixels, squares

ADAM7 = [
    (0, 0, 8, 8),
    (4, 0, 8, 8),
    (0, 4, 4, 8),
    (2, 0, 4, 4),
    (0, 2, 2, 4),
    (1, 0, 2, 2),
    (0, 1, 1, 2),
]
GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6


def chunk(kind, data):
    return (
        struct.pack(">I", len(data))
        + kind
        + data
        + struct.pack(">I", zlib.crc32(kind + data))
    )


def png(samples, colour_type, bits, interlaced=False, extra=b"", size=None):
    """Encodes the kinds of PNG that PIL cannot write."""

    def row_bytes(row):
        text = "".join(f"{int(value):0{bits}b}" for value in row.ravel())
        text += "0" * (-len(text) % 8)
        return b"\0" + int(text, 2).to_bytes(len(text) // 8, "big")

    passes = [
        samples[y::dy, x::dx]
        for x, y, dx, dy in (ADAM7 if interlaced else [(0, 0, 1, 1)])
    ]
    data = b"".join(row_bytes(row) for part in passes if part.size for row in part)
    header = struct.pack(
        ">IIBBBBB", *(size or samples.shape[1::-1]), bits, colour_type, 0, 0, interlaced
    )
    body = (
        chunk(b"IHDR", header)
        + extra
        + chunk(b"IDAT", zlib.compress(data))
        + chunk(b"IEND", b"")
    )
    return b"\x89PNG\r\n\x1a\n" + body


def noise(side):
    return np.random.default_rng(1).integers(0, 256, (side, side, 3), np.uint8)


class Formats(ProgramTest):
    def assert_all_read_as(self, rows, files):
        expected = self.picture_of(self.sample(rows))
        for name, data in files.items():
            with self.subTest(name):
                Path("other.png").write_bytes(data)
                self.assert_same(self.picture_of("other.png"), expected)

    def test_every_depth_and_interlace_of_png(self):
        rows = [row.replace("r", ".") for row in ROOM]
        white = (drawing(rows)[:, :, :1] // 255).astype(int)
        palette = chunk(b"PLTE", bytes([0, 0, 0, 255, 255, 255]))
        files = {}
        for interlaced in (False, True):
            for bits in (1, 2, 4, 8, 16):
                grey, opaque = white * (2**bits - 1), np.full_like(white, 2**bits - 1)
                kinds = {GREY: grey}
                if bits <= 8:
                    kinds[PALETTE] = white
                if bits >= 8:
                    kinds[RGB] = np.dstack([grey] * 3)
                    kinds[GREY_ALPHA] = np.dstack([grey, opaque])
                    kinds[RGBA] = np.dstack([grey] * 3 + [opaque])
                for kind, samples in kinds.items():
                    extra = palette if kind == PALETTE else b""
                    files[f"type {kind}, {bits} bits, {interlaced=}"] = png(
                        samples, kind, bits, interlaced, extra
                    )
        self.assert_all_read_as(rows, files)

    def test_transparency_by_palette_and_by_colour_key(self):
        rows = [row.replace("r", ".").replace("#", "_") for row in ROOM]
        white = drawing(rows)[:, :, :1] // 255
        palette = chunk(b"PLTE", bytes([0, 0, 0, 255, 255, 255])) + chunk(
            b"tRNS", b"\0"
        )
        files = {
            "palette": png(white, PALETTE, 1, extra=palette),
            "grey key": png(white * 255, GREY, 8, extra=chunk(b"tRNS", bytes(2))),
            "colour key": png(
                np.dstack([white * 255] * 3), RGB, 8, extra=chunk(b"tRNS", bytes(6))
            ),
        }
        self.assert_all_read_as(rows, files)
        self.assertEqual(set(pixels("map.png")[:, :, 3].ravel()), {0, 255})

    def test_other_formats_under_the_name_png(self):
        files = {}
        for kind in ("BMP", "GIF", "TGA", "PPM"):
            Image.fromarray(drawing(ROOM)).convert("RGB").save("saved", kind)
            files[kind] = Path("saved").read_bytes()
        self.assert_all_read_as(ROOM, files)

    def test_every_kind_and_depth_of_pnm(self):
        def pnm(kind, values, most=""):
            header = f"P{kind} # a comment\n6 6\n{most}".strip().encode() + b"\n"
            if kind <= 3:
                return header + " ".join(map(str, values.ravel())).encode()
            return header + values.astype(">u2" if most and most > 255 else "u1").tobytes()

        rows = [row.replace("r", ".") for row in ROOM]
        white = (drawing(rows)[:, :, 0] // 255).astype(int)
        files = {"P1": pnm(1, 1 - white), "P4": pnm(4, np.packbits(1 - white, axis=1))}
        for most in (1, 15, 255, 1000, 65535):
            files |= {f"P{kind} {most}": pnm(kind, white * most, most) for kind in (2, 5)}
        self.assert_all_read_as(rows, files)
        colours = drawing(ROOM)[:, :, :3].astype(int)
        self.assert_all_read_as(
            ROOM, {f"P{kind} {k}": pnm(kind, colours * k, 255 * k) for kind in (3, 6) for k in (1, 257)}
        )

    def test_a_damaged_pnm(self):
        for data, words in (
            (b"P5 3 3 0\n123456789", "the maximum value"),
            (b"P5 99999999999999999999 3 255\n", "the width"),
            (b"P2 3 3 7\n1 2 8", "a pixel"),
            (b"P5 3 3 7\n123456789", "a pixel"),
            (b"P2 3 3 7\n1 2 3", "cut short"),
        ):
            Path("bad.pgm").write_bytes(data)
            self.assert_refused(["generate", "bad.pgm"], "bad.pgm", words)

    def test_a_picture_that_is_cut_short_is_refused(self):
        options = ["--n", 1, "--size", 1, "--discard"]
        for kind, how in (("TGA", {}), ("TGA", {"rle": True}), ("PPM", {}), ("BMP", {}), ("GIF", {})):
            for side in (4, 64):
                Image.fromarray(noise(side)).save("whole", kind, **how)
                self.generate("whole", *options)
                whole = Path("whole").read_bytes()
                # A TGA ends with 26 bytes that no reader needs, and a GIF with 1.
                end = len(whole) - {"TGA": 26, "GIF": 1}.get(kind, 0)
                for missing in (1, side * side):
                    with self.subTest(kind=kind, how=how, side=side, missing=missing):
                        Path("cut").write_bytes(whole[: end - missing])
                        self.assert_refused(["generate", "cut", *options], "cut: the picture is cut short")

    def test_a_jpeg_named_png(self):
        blocks = np.kron([[0, 255], [255, 0]], np.ones((8, 8))).astype(np.uint8)
        Image.fromarray(blocks).save("plain.png")
        Image.fromarray(blocks).save("jpeg.png", "JPEG", quality=100)
        self.assert_same(self.picture_of("jpeg.png"), self.picture_of("plain.png"))

    def test_damaged_files_are_named(self):
        whole = Path(self.sample(ROOM)).read_bytes()
        for length in range(0, len(whole) - 20, 7):
            Path("cut.png").write_bytes(whole[:length])
            self.assert_refused(["generate", "cut.png"], "cut.png")
        Path("words.png").write_text("not a picture")
        self.assert_refused(["generate", "words.png"], "words.png", "neither a picture")
        self.assert_refused(
            ["generate", "smaple.png"], "smaple.png", "no such file", '"sample.png"'
        )
        self.assert_refused(["generate", "."], "folder")

    def test_a_huge_picture_is_refused_by_its_header(self):
        Path("huge.png").write_bytes(
            png(np.zeros((1, 1, 1)), GREY, 8, size=(100_000, 100_000))
        )
        self.assert_refused(["generate", "huge.png"], "huge.png", "100000 x 100000")


class Patterns(ProgramTest):
    def test_maps_hold_only_the_samples_patterns(self):
        for n in (2, 3, 4):
            for wrap in (False, True):
                with self.subTest(n=n, wrap=wrap):
                    flag = "--periodic" if wrap else "--no-periodic"
                    picture = self.picture_of(
                        self.sample(ROOM), "--n", n, "--size", "24x18", flag
                    )
                    self.assertEqual(picture.shape, (18, 24, 4))
                    self.assertLessEqual(
                        squares(picture, n, wrap), squares(drawing(ROOM), n, True)
                    )

    def test_symmetry_adds_a_mirror_before_a_turn(self):
        shape = drawing(["#r", "g."])
        forms = [
            np.rot90(shape, k // 2)[:, :: -1 if k % 2 else 1].tobytes()
            for k in range(8)
        ]
        options = ["--n", 2, "--size", 2, "--no-periodic-input", "--count", 100]
        for k in (1, 2, 3, 8):
            self.generate(
                self.sample(["#r", "g."]),
                *options,
                "--symmetry",
                k,
                "-o",
                f"{k}/{{seed}}.png",
            )
            self.assertEqual(
                {pixels(path).tobytes() for path in Path(str(k)).glob("*.png")},
                set(forms[:k]),
            )

    def test_a_pattern_without_a_neighbour_stays_on_its_edge(self):
        sample = self.sample(["r...", "r.#.", "r...", "r..."])
        maps = self.ids_of(
            sample,
            "--n",
            2,
            "--symmetry",
            1,
            "--no-periodic-input",
            "--size",
            8,
            "--count",
            40,
        )
        red = maps == 0
        self.assertTrue(red[:, :, 0].any())
        self.assertFalse(red[:, :, 1:].any())

    def test_a_chessboard_cannot_wrap_at_an_odd_size(self):
        command = ["generate", self.sample(CHESS), "--n", 2, "--periodic", "--size", 47]
        self.assert_refused(command, "sample.png", "impossible", code=IMPOSSIBLE)
        self.assert_refused(
            [*command, "--count", 10**6, "-o", "all.npy"], "impossible", code=IMPOSSIBLE
        )

    def test_a_proof_says_where_its_patterns_are_in_the_sample(self):
        options = ["--n", 2, "--symmetry", 1, "--no-periodic-input", "--size", "3x2"]
        message = self.generate(self.sample(["#r", "g."]), *options, code=IMPOSSIBLE).stderr
        self.assertIn("pattern 0 (at 0, 0 in the sample)", message)

    def test_a_sample_or_output_smaller_than_n(self):
        self.assert_refused(
            ["generate", self.sample(CHESS)],
            "sample.png",
            "2 x 2",
            "smaller than N = 3",
        )
        self.sample(ROOM)
        for flag in ("--periodic", "--no-periodic"):
            self.assert_refused(
                ["generate", "sample.png", "--size", "9x2", flag],
                "9 x 2",
                "smaller than N = 3",
            )
        self.assertEqual(self.picture_of("sample.png", "--size", 3).shape, (3, 3, 4))

    def test_hundreds_of_colours_give_exact_patterns(self):
        Image.fromarray(noise(18)).save("noise.png")
        options = ["--n", 5, "--symmetry", 1, "--size", 18, "--periodic"]
        picture = self.picture_of("noise.png", *options)
        self.assertEqual(
            squares(picture, 5, True), squares(pixels("noise.png"), 5, True)
        )
        indices = self.ids_of("noise.png", *options)[0]
        self.assertEqual(indices.dtype, np.uint16)
        self.assert_same(pixels("noise.png").reshape(-1, 4)[indices], picture)


class Colours(ProgramTest):
    def test_noise_gets_a_warning_with_counts_and_a_remedy(self):
        Image.fromarray(noise(10)).save("noise.png")
        message = self.generate(
            "noise.png", "--symmetry", 1, "--size", 8, "--discard"
        ).stderr
        for word in ("warning", "noise.png", "100 colours", "100 patterns", "--colors"):
            self.assertIn(word, message)
        self.assertNotIn(
            "warning", self.generate(self.sample(ROOM), "--discard").stderr
        )

    def test_too_many_patterns_are_refused(self):
        for side in (100, 300):
            Image.fromarray(noise(side)).save("noise.png")
            self.assert_refused(
                ["generate", "noise.png"], "noise.png", "32768 patterns", "--colors"
            )

    def test_a_colour_limit_restores_a_blurred_drawing(self):
        clean = Image.fromarray(drawing(ROOM)).resize((30, 30), Image.NEAREST)
        clean.save("clean.png")
        clean.filter(ImageFilter.GaussianBlur(0.4)).save("blurred.png")
        self.assertGreater(len(squares(pixels("blurred.png"), 1, False)), 3)
        self.assert_same(
            self.picture_of("blurred.png", "--colors", 3), self.picture_of("clean.png")
        )

    def test_deep_colours_that_become_one_get_a_warning(self):
        for second, merges in ((0x1235, True), (0x1334, False)):
            values = np.array([[0x1234, second], [second, 0x1234]])
            for data in (png(values, GREY, 16), b"P5 2 2 65535\n" + values.astype(">u2").tobytes()):
                Path("deep").write_bytes(data)
                self.assertEqual("top 8 bits" in self.generate("deep", "--n", 2, "--discard").stderr, merges)

    def test_colours_hidden_by_transparency_get_a_warning(self):
        picture = drawing(ROOM)
        picture[:2, :, 3] = 0
        Image.fromarray(picture).save("hidden.png")
        self.assertIn(
            "transparent pixels hide 2 colours",
            self.generate("hidden.png", "--discard").stderr,
        )
