"""Every command that writes, against every way in which writing can go wrong."""

import json
import os
import resource
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image
from support import (
    EXAMPLES,
    INTERRUPTED,
    OUT_OF_BUDGET,
    PIPES,
    PROGRAM,
    ROOM,
    SANITIZED,
    SYSTEM_FAILURE,
    ProgramTest,
    contents,
    records,
)

GENERATE = ("generate", PIPES, "--seed", 1, "--size", 4)
VILLAGE = ("generate", EXAMPLES / "tilesets" / "village.json", "--seed", 1, "--size", 4)
RUN = ("run", "jobs.xml", "--seed", 1, "--count", 1)
GRID = ("grid", EXAMPLES / "shapes" / "disc.png", "--seed", 1, "--points", 20)
MODULES = ("--modules", EXAMPLES / "dungeons" / "set3.json")
DUNGEON = ("dungeon", EXAMPLES / "dungeons" / "linear5.json", *MODULES, "--seed", 1)
ADVENTURE = ("adventure", EXAMPLES / "adventures" / "small.json", "--seed", 1)
TRAIN = ("mazes", "train", "--seed", 1, "--population", 2)
SAMPLE = ("mazes", "sample", "--seed", 1)
ENDLESS = ("--count", 10**9, "--discard")


class Writer(NamedTuple):
    """A command whose last argument is `name`, unless `given` stands for that."""

    arguments: tuple
    name: str
    given: str = ""
    code: int = 0

    def command(self):
        return [*self.arguments, self.given or self.name]

    def is_manifest(self):
        return self.name.endswith(".jsonl")


WRITERS = [
    Writer((*GENERATE, "-o"), "out/map.png"),
    Writer((*GENERATE, "--count", 3, "-o"), "out/maps.npy"),
    Writer((*GENERATE, "--discard", "--stats"), "out/stats.json"),
    Writer((*GENERATE, "--discard", "--sheet"), "out/sheet.png"),
    Writer((*GENERATE, "--discard", "--manifest"), "out/manifest.jsonl"),
    Writer((*VILLAGE, "--discard", "--collapse-paths"), "out/paths.csv"),
    Writer(("generate", "set.xml", "--seed", 1, "--size", 9, "--periodic", "--discard", "--trouble"),
           "out/stuck.png", code=OUT_OF_BUDGET),
    Writer((*RUN, "-o"), "out/00-room-0.png", given="out"),
    Writer(("inspect", PIPES, "-o"), "out/tiles.png"),
    Writer((*GRID, "-o"), "out/grid.json"),
    Writer((*DUNGEON, "-o"), "out/dungeon.glb"),
    Writer((*ADVENTURE, "-o"), "out/adventure.json"),
    Writer((*TRAIN, "--iterations", 1, "-o"), "out/weights.json"),
    Writer((*TRAIN, "--iterations", 0, "--curve"), "out/curve.csv"),
    Writer((*SAMPLE, "-o"), "out/maze.txt"),
    Writer((*SAMPLE, "--discard", "--range"), "out/range.png"),
]  # fmt: skip

# The same commands with far too much to do. Each ends in the name of a file that is there already.
SLOW_WRITERS = [
    Writer((*GENERATE, "--size", 8192, "--backend", "cpu", "-o"), "out/map.png"),
    Writer((*GENERATE, *ENDLESS, "--backend", "cpu", "--sheet"), "out/sheet.png"),
    Writer((*RUN, "--size", 8192, "--backend", "cpu", "-o"), "out/00-room-0.png", given="out"),
    Writer(("inspect", "noise.png", "-o"), "out/tiles.png"),
    Writer((*GRID, "--points", 400_000, "-o"), "out/grid.json"),
    Writer((*DUNGEON, *ENDLESS, "--sheet"), "out/sheet.png"),
    Writer((*ADVENTURE, *ENDLESS, "--sheet"), "out/sheet.png"),
    Writer((*SAMPLE, *ENDLESS, "--range"), "out/range.png"),
]

OWN_MOUNTS = ["unshare", "--map-root-user", "--mount"]
# Root may write anywhere, until it gives that up.
AS_MERE_OWNER = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []


def can_run(command):
    return shutil.which(command[0]) and subprocess.run(command, capture_output=True, check=False).returncode == 0


needs_mounts = unittest.skipUnless(
    can_run([*OWN_MOUNTS, "mount", "-t", "tmpfs", "small", str(EXAMPLES)]), "needs a mount namespace"
)


def processor_seconds(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def catches_ctrl_c(process):
    caught = Path(f"/proc/{process.pid}/status").read_text().split("SigCgt:")[1].split()[0]
    return int(caught, 16) >> (signal.SIGINT - 1) & 1


class FaultTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.dominoes()
        self.sample(ROOM, "samples/room.png")
        Path("jobs.xml").write_text('<samples><overlapping name="room" size="8"/></samples>')

    def for_each(self, writers, check):
        """Each gets a folder "out" with an older file in the place of its own."""
        for writer in writers:
            with self.subTest(" ".join(map(str, writer.command()))):
                shutil.rmtree("out", ignore_errors=True)
                os.mkdir("out")
                Path(writer.name).write_text("" if writer.is_manifest() else "older")
                check(writer)

    def assert_fails(self, writer, cause, **options):
        before = contents(".")
        message = self.warpweave(*writer.command(), code=SYSTEM_FAILURE, **options).stderr
        self.assertRegex(message, f"warpweave: .*out/.*: cannot be written: {cause}")
        self.assertEqual(contents("."), before)

    def start(self, arguments, launcher=(), **streams):
        streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, **streams}
        process = subprocess.Popen([*launcher, PROGRAM, *map(str, arguments)], text=True, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def interrupt(self, process, busy_seconds=0.1):
        """Sends Ctrl-C once the process is well under way, and returns its messages."""
        while processor_seconds(process) < busy_seconds or not catches_ctrl_c(process):
            self.assertIsNone(process.poll(), "it ended before it caught Ctrl-C")
            time.sleep(0.005)
        process.send_signal(signal.SIGINT)
        message = process.communicate()[1]
        self.assertEqual(process.returncode, INTERRUPTED, message)
        self.assertIn("interrupted", message)
        return message

    def closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        return writer


class Disks(FaultTest):
    def test_a_file_in_the_place_of_the_folder(self):
        def check(writer):
            shutil.rmtree("out")
            Path("out").write_text("mine")
            try:
                self.assert_fails(writer, "Not a directory")
            finally:
                os.remove("out")

        self.for_each(WRITERS, check)

    def test_a_folder_in_the_place_of_the_file(self):
        def check(writer):
            os.remove(writer.name)
            os.mkdir(writer.name)
            self.assert_fails(writer, "Is a directory")

        self.for_each(WRITERS, check)

    @unittest.skipUnless(can_run([*AS_MERE_OWNER, "true"]), "root cannot give up its rights here")
    def test_a_protected_file_or_folder(self):
        def check(writer):
            for name, mode in ((writer.name, 0o444), ("out", 0o555)):
                os.chmod(name, mode)
                try:
                    self.assert_fails(writer, "Permission denied", launcher=AS_MERE_OWNER)
                finally:
                    os.chmod(name, 0o755)

        self.for_each(WRITERS, check)

    def test_a_limit_on_file_size(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

        self.for_each(WRITERS, lambda writer: self.assert_fails(writer, "File too large", preexec_fn=limit))

    def test_a_full_device(self):
        def check(writer):
            os.remove(writer.name)
            os.symlink("/dev/full", writer.name)
            self.assert_fails(writer, "No space left")

        # These two must be ordinary files.
        self.for_each([writer for writer in WRITERS if not writer.name.endswith((".npy", ".jsonl"))], check)

    @needs_mounts
    def test_a_full_disk(self):
        script = """cp -a out before && mount -t tmpfs -o size=64k small out && cp -a before/. out || exit 99
            cat /dev/zero > out/filler 2> /dev/null
            "$@"; code=$?
            rm out/filler && diff -r before out >&2 && rm -r before || exit 98
            exit $code"""
        launcher = [*OWN_MOUNTS, "sh", "-c", script, "sh"]
        self.for_each(WRITERS, lambda writer: self.assert_fails(writer, "No space left", launcher=launcher))


class Manifests(FaultTest):
    def test_a_large_file_of_another_kind_is_refused_unread(self):
        with open("large", "wb") as file:
            file.truncate(1 << 29)
        process = self.start([*GENERATE, "--discard", "--manifest", "large"])
        self.assertIn("not a warpweave manifest", process.stderr.read())
        self.assertLess(os.wait4(process.pid, 0)[2].ru_maxrss, 400 * 1024)


class Streams(FaultTest):
    def test_a_closed_stream_costs_no_file(self):
        def outcome(writer, **streams):
            shutil.rmtree("out")
            process = self.start(writer.command(), **streams)
            message = process.communicate()[1]
            self.assertTrue(Path(writer.name).exists())
            # Statistics hold times.
            return process.returncode, message, contents("out") if "stats" not in writer.name else {}

        def check(writer):
            code, _, files = outcome(writer)
            self.assertEqual(code, writer.code)
            self.assertEqual(outcome(writer, stderr=self.closed_pipe()), (code, None, files))
            if code != 0:
                return
            code, message, kept = outcome(writer, stdout=self.closed_pipe())
            self.assertEqual((code, kept), (SYSTEM_FAILURE, files))
            self.assertEqual(message.count("standard output cannot be written"), 1, message)

        self.for_each(WRITERS, check)

    def test_no_file_takes_the_number_of_a_stream_that_was_never_open(self):
        process = self.start([*GENERATE, *ENDLESS, "--manifest", "m.jsonl"], preexec_fn=lambda: os.close(1))
        while not Path("m.jsonl").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.005)
        self.assertNotIn("m.jsonl", os.readlink(f"/proc/{process.pid}/fd/1"))

    def test_a_log_on_standard_error_is_added_to(self):
        Path("log").write_text("earlier\n")
        with open("log", "a") as log:
            self.assertEqual(self.start([*GENERATE, "--discard", "--stats", "/dev/stderr"], stderr=log).wait(), 0)
        self.assertRegex(Path("log").read_text(), '^earlier\n{\n *"format"')


class Interrupts(FaultTest):
    def test_every_command_says_so_and_changes_nothing(self):
        Image.fromarray(np.random.default_rng(1).integers(0, 4, (60, 60), np.uint8) * 80).save("noise.png")

        def check(writer):
            before = contents(".")
            self.interrupt(self.start(writer.command()))
            self.assertEqual(contents("."), before)

        self.for_each(SLOW_WRITERS, check)

    def test_the_end_of_a_pipes_reader_does_not_hide_it(self):
        for command in ((*GENERATE, *ENDLESS), (*RUN, "--size", 8192), (*TRAIN, "--iterations", 10**6)):
            with self.subTest(command[0]):
                self.interrupt(self.start(command, stdout=self.closed_pipe()))

    def test_a_closed_terminal_counts_unless_nohup_was_used(self):
        for launcher, code in (([], INTERRUPTED), (["nohup"], OUT_OF_BUDGET)):
            self.addCleanup(signal.signal, signal.SIGHUP, signal.signal(signal.SIGHUP, signal.SIG_DFL))
            process = self.start([*GENERATE, *ENDLESS, "--time-limit", 1], launcher, stdin=subprocess.DEVNULL)
            while not catches_ctrl_c(process) or processor_seconds(process) < 0.02:
                self.assertIsNone(process.poll())
                time.sleep(0.005)
            process.send_signal(signal.SIGHUP)
            self.assertEqual(process.wait(), code)

    def test_between_the_jobs_of_a_list(self):
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (200, 200), np.uint8)).save("samples/noise.png")
        refused = '<overlapping name="noise"/>' * 500
        Path("jobs.xml").write_text(f'<samples><overlapping name="room" size="8"/>{refused}</samples>')
        process = self.start(["run", "jobs.xml", "--seed", 1], stdout=subprocess.PIPE)
        self.assertIn("room: ", process.stdout.readline())
        self.assertNotIn("job 500", self.interrupt(process))

    def test_only_a_finished_training_replaces_older_files(self):
        older = {"w.json": b"older", "c.csv": b"older"}
        os.mkdir("out")
        for name, data in older.items():
            Path("out", name).write_bytes(data)
        command = [*TRAIN, "-o", "out/w.json", "--curve", "out/c.csv", "--iterations"]
        # A slow build may not have begun to train at first.
        for busy_seconds in (0.1, 2, 40):
            message = self.interrupt(self.start([*command, 10**6]), busy_seconds)
            if Path("out/w-unfinished.json").exists():
                break
        self.assertIn("--from out/w-unfinished.json", message)
        left = contents("out")
        self.assertEqual({name: data for name, data in left.items() if "-unfinished" not in name}, older)
        self.warpweave(*command, 1, "--from", "out/w-unfinished.json")
        changed = {name for name, data in contents("out").items() if data != left.get(name)}
        self.assertEqual(changed, set(older))

    @needs_mounts
    @unittest.skipIf(SANITIZED, "the sanitizers need /proc")
    def test_a_temporary_file_with_a_name_goes_too(self):
        # Without /proc, as on NFS, a file has a name from the start. The program stops while it writes it.
        launcher = [*OWN_MOUNTS, "sh", "-c", 'mount -t tmpfs none /proc && exec "$@"', "sh"]
        os.mkdir("out")
        process = self.start([*GRID, "--points", 2000, "--preview", "out/grid.png", "-o", "g.json"], launcher)
        while True:
            process.send_signal(signal.SIGSTOP)
            os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            if Path("g.json").exists() and list(Path("out").glob(".*.tmp")):
                break
            self.assertIsNone(process.poll(), "it ended unseen")
            process.send_signal(signal.SIGCONT)
            time.sleep(0.0005)
        process.send_signal(signal.SIGINT)
        process.send_signal(signal.SIGCONT)
        self.assertEqual(process.wait(), INTERRUPTED)
        self.assertEqual(list(Path("out").glob(".*")), [])


class NamesInInputs(FaultTest):
    """Each command runs in a/b, and writes to a/b/out."""

    def setUp(self):
        super().setUp()
        self.top = Path.cwd()
        self.sample(ROOM, "a/b/samples/room.png")
        Path("a/mine.csv").write_text("mine")
        os.chdir("a/b")

    def assert_stays_inside(self, *arguments, **options):
        def outside():
            return {name: data for name, data in contents(self.top).items() if not name.startswith("a/b/out/")}

        before = outside()
        self.warpweave(*arguments, **options)
        self.assertEqual(outside(), before)

    def test_the_name_of_a_job(self):
        names = ["../../../samples/room", "../samples/room", "..\\samples\\room"]
        jobs = "".join(f'<overlapping name="{name}" size="8"/>' for name in names)
        Path("jobs.xml").write_text(f"<samples>{jobs}</samples>")
        self.assert_stays_inside(*RUN, "-o", "out")
        os.chdir("out")
        self.assert_stays_inside("generate", "../jobs.xml", "--job", 0)
        self.assertEqual([path.is_file() for path in Path().iterdir()], [True] * 4)

    def test_the_names_in_a_graph(self):
        for command, source, more, extension in (
            ("dungeon", DUNGEON[1], MODULES, "gltf"),
            ("adventure", ADVENTURE[1], (), "tmx"),
        ):
            text = source.read_text()
            for node, name in zip(("n1", "n2", "cellar", "vault"), ("../x", self.top / "y") * 2):
                text = text.replace(f'"{node}"', f'"{name}"')
            Path("graph.json").write_text(text)
            self.assert_stays_inside(command, "graph.json", *more, "--seed", 1, "-o", f"out/level.{extension}")

    def test_the_files_of_a_manifest(self):
        for output, manifest in (("{seed}.csv", "batch.csv"), ("maps.npy", "maps.npy")):
            command = [*GENERATE, "--count", 2, "-o", f"out/{output}"]
            self.warpweave(*command)
            expected = contents("out")
            file = Path(f"out/{manifest}.manifest.jsonl")
            header = json.loads(file.read_text().splitlines()[0])
            names = ["../../mine.csv", str(self.top / "a" / "mine.csv")]
            lines = [{**record, "file": name} for record, name in zip(records(file), names)]
            for flag, first in (("--resume", header), ("--overwrite", {**header, "output": names[0]})):
                file.write_text("".join(json.dumps(line) + "\n" for line in [first, *lines]))
                self.assert_stays_inside(*command, flag)
                self.assertEqual(contents("out"), expected)
