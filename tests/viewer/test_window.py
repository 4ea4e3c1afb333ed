"""The real window, under the validation layers."""

import json
import shutil
import signal
from pathlib import Path

import numpy as np
from desktop import ViewerTest, wait_for
from PIL import Image
from support import EXAMPLES, INTERRUPTED, TOWN, pixels

VILLAGE = EXAMPLES / "tilesets" / "village.json"
# In a window of the usual size.
FIRST_SWATCH, WIDTH_FIELD, MIDDLE, RIGHT_OF_MIDDLE = (100, 221), (1160, 63), (640, 416), (760, 416)


def shows(screen, picture):
    """Whether the picture stands anywhere on the screen, pixel for pixel."""
    picture = picture[:, :, :3]
    height, width = picture.shape[:2]
    starts = np.argwhere((screen[:-height, :-width] == picture[0, 0]).all(axis=2))
    return any(
        np.array_equal(screen[y, x : x + width], picture[0])
        and np.array_equal(screen[y : y + height, x : x + width], picture)
        for y, x in starts
    )


class RealWindow(ViewerTest):
    def sketch(self, window, name):
        return json.loads(window.write("ctrl+shift+s", f"{name}.json").read_text())

    def assert_ends_silently(self, window):
        self.assertEqual(window.wait_for_end(), (0, ""))

    def test_paint_generate_undo_resize_save_and_reopen(self):
        window = self.window(VILLAGE, "--size", "20x14", "--seed", 1)
        first = pixels(window.write("ctrl+e", "first.png"))
        self.assert_same(first, self.picture_of(VILLAGE, "--size", "20x14"))

        window.click(*FIRST_SWATCH)
        window.drag(MIDDLE, RIGHT_OF_MIDDLE)
        window.wait_for_title("village.json*")
        painted = self.sketch(window, "painted")
        self.assertEqual([brush["name"] for brush in painted["brushes"]], ["sea"])
        self.assertEqual(painted["painted"][0], "20*0")
        self.assertRegex(painted["painted"][7], r"^\d+\*0 \d+\*1 \d+\*0$")

        window.press("n")
        generated = self.sketch(window, "generated")
        self.assertEqual(generated["painted"], painted["painted"])
        self.assertNotEqual(generated["decided"], painted["decided"])
        second = pixels(window.write("ctrl+e", "second.png"))
        self.warpweave("check", VILLAGE, "second.png", "--sketch", "generated.json")

        window.press("ctrl+z")
        self.assertEqual(self.sketch(window, "undone"), painted)
        window.press("ctrl+z")
        self.assert_same(pixels(window.write("ctrl+e", "third.png")), first)
        window.press("ctrl+y", "1")
        for size in (1, 1), (300, 2), (1380, 880), (1100, 640):
            window.resize(*size)
            window.press("ctrl+2", "ctrl+1")

        window.press("ctrl+o")
        window.answer("generated.json")
        window.wait_for_title("generated.json")
        window.press("1")
        window.xdotool("mousemove", 1, 1)
        wait_for(lambda: shows(window.pixels(), second), "the reopened map")
        self.assertEqual(self.sketch(window, "reopened"), generated)
        window.press("ctrl+q")
        self.assert_ends_silently(window)

    def test_unsaved_work_is_asked_for_and_outlasts_a_reload(self):
        shutil.copytree(VILLAGE.with_suffix(""), "village")
        shutil.copy(VILLAGE, ".")
        window = self.window("village.json", "--size", 12, "--seed", 1)
        before = pixels(window.write("ctrl+e", "before.png"))
        window.click(*FIRST_SWATCH)
        window.click(*MIDDLE)
        window.wait_for_title("village.json*")
        window.press("ctrl+q", "Escape", "1")
        painted = pixels(window.write("ctrl+e", "painted.png"))
        self.assertFalse(np.array_equal(before, painted))

        for atlas in Path("village").glob("*.png"):
            Image.fromarray(pixels(atlas)[:, :, [2, 1, 0, 3]]).save(atlas)
        window.xdotool("mousemove", 1, 1)
        wait_for(lambda: shows(window.pixels(), painted[:, :, [2, 1, 0, 3]]), "the new colours")
        for keys in ("1", "2", "Return"), ("9", "Escape"):
            window.click(*WIDTH_FIELD)
            window.press("ctrl+a", *keys)
        window.press("ctrl+s")
        window.answer("village.json")
        window.press("Return")
        wait_for(lambda: "village.json" in window.messages(), "the refusal to replace the rules")
        window.press("ctrl+q", "Return")
        window.answer("kept.v2")
        code, messages = window.wait_for_end()
        self.assertEqual((code, messages.count("\n")), (0, 1), messages)
        self.assertEqual(Path("village.json").read_bytes(), VILLAGE.read_bytes())
        self.assert_same(self.picture_of(VILLAGE, "--sketch", "kept.v2.sketch.json"), painted)

    def test_a_full_disk_holds_up_quitting_and_ctrl_c_rescues_the_work(self):
        Path("full.json").symlink_to("/dev/full")
        window = self.window(VILLAGE, "--size", 12, "--seed", 1)
        window.click(*FIRST_SWATCH)
        window.click(*MIDDLE)
        window.wait_for_title("village.json*")
        window.press("ctrl+q", "Return")
        window.answer("full.json")
        window.press("Return")
        wait_for(lambda: "full.json: cannot be written: No space left" in window.messages(), "the failure")
        self.assertEqual(window.title(), "village.json* - warpweave")
        window.process.send_signal(signal.SIGINT)
        code, messages = window.wait_for_end()
        self.assertEqual(code, INTERRUPTED, messages)
        self.assertIn("saved rescued.sketch.json", messages)
        brushes = json.loads(Path("rescued.sketch.json").read_text())["brushes"]
        self.assertEqual([brush["name"] for brush in brushes], ["sea"])

    def test_a_scene_is_watched_turned_and_sliced(self):
        window = self.window(TOWN, "--size", "5x5x3", "--seed", 1, "--window", "800x500")
        window.press("Delete", "h", "period", "period", "Prior", "Next")
        window.drag((400, 300), (450, 280), button=3)
        window.press("space")
        window.press("Escape", "g", "F1", "Escape", "u", "k")
        self.assert_same(np.load(window.write("ctrl+e", "town.npy")), self.ids_of(TOWN, "--size", "5x5x3")[0])
        window.press("ctrl+q")
        self.assert_ends_silently(window)

    def test_a_tile_set_is_taught_by_example(self):
        atlas = np.zeros((16, 32, 3), np.uint8)
        atlas[:, :16], atlas[:, 16:] = (200, 0, 0), (0, 0, 200)
        Image.fromarray(atlas).save("atlas.png")
        window = self.window("--rules", "atlas.png")
        for tile, rows in ((40, 160), (300, 344)), ((130, 160), (322, 366)):
            window.click(*tile)
            for row in rows:
                window.drag((400, row), (700, row))
        window.wait_for_title("atlas.png*")
        window.write("ctrl+s", "stripes.json")
        window.press("ctrl+q")
        self.assert_ends_silently(window)
        ids = self.ids_of("stripes.json", "--size", 6)[0]
        self.assertTrue((ids == ids[:, :1]).all() and (ids[1:] != ids[:-1]).all(), ids)
