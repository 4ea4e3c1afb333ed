"""A private X server, and the viewer's window on it, driven with real mouse and key events."""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import ImageGrab
from support import ProgramTest

VIEWER = os.environ["WARPWEAVE_VIEW"]
PATIENCE_SECONDS = 120


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"{what} did not come")
        time.sleep(0.05)
    return result


class Screen:
    def __init__(self):
        reading, writing = os.pipe()
        command = [
            "Xvfb",
            "-displayfd",
            str(writing),
            "-screen",
            "0",
            "1400x900x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]
        self.server = subprocess.Popen(command, pass_fds=[writing], stderr=subprocess.DEVNULL)
        os.close(writing)
        with os.fdopen(reading) as pipe:
            self.name = f":{int(pipe.readline())}"
        self.environment = {**os.environ, "DISPLAY": self.name, "XDG_RUNTIME_DIR": tempfile.gettempdir()}

    def close(self):
        self.server.terminate()
        self.server.wait()


class Window:
    """Places are pixels from the window's top left corner."""

    def __init__(self, screen, *arguments):
        self.screen = screen
        self.errors = tempfile.TemporaryFile("w+")  # noqa: SIM115
        command = [VIEWER, "--validate", *map(str, arguments)]
        self.process = subprocess.Popen(command, env=screen.environment, stderr=self.errors)
        # The title changes once the first frame is shown.
        found = wait_for(lambda: self.xdotool("search", "--name", ". - warpweave$"), "the window")
        self.id = found.split()[0]
        self.xdotool("windowmove", self.id, 0, 0, "windowfocus", "--sync", self.id)

    def messages(self):
        self.errors.seek(0)
        return self.errors.read()

    def xdotool(self, *words):
        if self.process.poll() is not None:
            raise AssertionError(f"the viewer ended with code {self.process.returncode}: {self.messages()}")
        command = ["xdotool", *map(str, words)]
        return subprocess.run(
            command, env=self.screen.environment, capture_output=True, text=True, check=False
        ).stdout

    def press(self, *keys):
        self.xdotool("key", *keys)

    def answer(self, text):
        self.xdotool("type", "--delay", 1, text)
        self.press("Return")

    def click(self, x, y, button=1):
        self.xdotool("mousemove", x, y, "click", button)

    def drag(self, start, end, button=1):
        self.xdotool("mousemove", *start, "mousedown", button, "mousemove", *end, "mouseup", button)

    def resize(self, width, height):
        self.xdotool("windowsize", "--sync", self.id, width, height)

    def title(self):
        return self.xdotool("getwindowname", self.id).strip()

    def wait_for_title(self, name):
        wait_for(lambda: self.title() == f"{name} - warpweave", f"the title {name}")

    def write(self, shortcut, name):
        """Saves or exports. The viewer works in order, so the file shows all that was done before."""
        self.press(shortcut)
        self.answer(name)
        wait_for(lambda: self.title() and Path(name).exists(), name)
        return Path(name)

    def pixels(self):
        return np.array(ImageGrab.grab(xdisplay=self.screen.name).convert("RGB"))

    def wait_for_end(self):
        return self.process.wait(PATIENCE_SECONDS), self.messages()

    def close(self):
        self.process.kill()
        self.process.wait()
        self.errors.close()


class ViewerTest(ProgramTest):
    def view(self, *arguments, code=0, **variables):
        """Runs the viewer with no display, unless the variables name one."""
        environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        result = subprocess.run(
            [VIEWER, *map(str, arguments)],
            env={**environment, "XDG_RUNTIME_DIR": tempfile.gettempdir(), **variables},
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
        )
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stderr

    def screen(self):
        if not (shutil.which("Xvfb") and shutil.which("xdotool")):
            self.skipTest("needs xvfb and xdotool")
        screen = Screen()
        self.addCleanup(screen.close)
        return screen

    def window(self, *arguments):
        window = Window(self.screen(), *arguments)
        self.addCleanup(window.close)
        return window
