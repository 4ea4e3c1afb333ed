"""`mazes train`, its files, and the shipped weights, judged by a network and a player of the tests' own."""

import csv
import json
import signal
import subprocess
import time
import unittest
from pathlib import Path

import numpy as np
from reference import SHIPPED, STORED, best_way, isolated_walls, network_rows, places_of
from support import INTERRUPTED, PROGRAM, SANITIZED, ProgramTest, contents, pixels

TRAIN = ["mazes", "train", "--seed", 1]
# Training puts start, orb and exit in the columns 1, 7 and 14 alone.
UNTRAINED_CELLS = [(x, y) for x in range(2, 14) for y in range(1, 15) if x != 7]
optimised_only = unittest.skipIf(SANITIZED, "takes minutes under the sanitizers")


def weights_in(file):
    return json.loads(Path(file).read_text())["weights"]


def judge(file, tries=200):
    """The playable share, and the reward less the turn at the orb, which depends on how ties are broken."""
    random, weights = np.random.default_rng(1), weights_in(file)
    playable, reward = [], []
    while len(reward) < tries:
        start, orb, goal = cells = [UNTRAINED_CELLS[i] for i in random.choice(len(UNTRAINED_CELLS), 3)]
        if abs(np.array(cells) - np.roll(cells, 1, axis=0)).sum(axis=1).min() < 7:
            continue
        rows = [list(row) for row in network_rows(weights, random.normal(size=100))]
        for x, y in cells:
            rows[y][x] = "."
        legs = [best_way(places_of(rows, "."), orb, end) for end in (start, goal)]
        playable.append(None not in legs)
        turns = legs[0][1] + legs[1][1] if playable[-1] else 0
        reward.append(0.8 * turns / 32 - (isolated_walls(rows) + len(places_of(rows, "o"))) / 256)
    return np.mean(playable), np.mean(reward)


class Training(ProgramTest):
    def curve(self, *options):
        self.warpweave(*TRAIN, "--curve", "curve.csv", *options)
        rows = csv.DictReader(Path("curve.csv").read_text().splitlines())
        return [{key: float(value) for key, value in row.items() if value} for row in rows]

    @optimised_only
    def test_a_short_training_beats_the_untrained_network(self):
        self.warpweave(*TRAIN, "--iterations", 0, "-o", "untrained.json")
        curve = self.curve("--iterations", 60, "--population", 32, "-o", "trained.json", "--curve", "curve.png")
        self.assertEqual([point["iteration"] for point in curve], [0, 25, 50, 60])
        before, after = judge("untrained.json"), judge("trained.json")
        self.assertGreater(after[0], before[0] + 0.2)
        self.assertGreater(after[1], before[1] + 0.08)
        for point, (playable, reward) in ((curve[0], before), (curve[-1], after)):
            self.assertAlmostEqual(point["playable"], playable, delta=0.1)
            self.assertAlmostEqual(point["reward"], reward, delta=0.07)
        green = np.argwhere((pixels("curve.png")[:, :640] == (45, 145, 80, 255)).all(axis=2))
        self.assertLess(green[green[:, 1].argmax(), 0], green[green[:, 1].argmin(), 0] - 100)

    def test_the_shipped_weights_are_trained_and_diverse(self):
        playable, reward = judge(SHIPPED)
        self.assertGreater(playable, 0.8)
        self.assertGreater(reward, 0.25)
        (point,) = self.curve("--from", SHIPPED, "--iterations", 0, "-o", "maze-weights.json")
        self.assertAlmostEqual(point["playable"], playable, delta=0.07)
        self.assertAlmostEqual(point["reward"], reward, delta=0.07)
        self.assertGreater(point["diversity"], 0.25)
        self.assertEqual(Path("maze-weights.json").read_bytes(), SHIPPED.read_bytes())

    def test_the_weights_depend_on_the_seed_and_not_on_the_threads(self):
        short = ["--iterations", 5, "--population", 16]
        self.warpweave(*TRAIN, *short, "--threads", 1, "-o", "one.json")
        self.warpweave(*TRAIN, *short, "--threads", 5, "-o", "five.json")
        self.assertEqual(Path("one.json").read_bytes(), Path("five.json").read_bytes())
        self.warpweave("mazes", "train", "--seed", 2, *short, "-o", "other.json")
        self.assertNotEqual(weights_in("other.json"), weights_in("one.json"))

    @optimised_only
    def test_pits_and_diversity_follow_their_options(self):
        common = ["--from", SHIPPED, "--iterations", 40, "--population", 16, "--learning-rate", 0.15]
        plain = self.curve(*common, "--pit-count", 0, "--diversity", 0)[-1]
        self.assertGreater(self.curve(*common, "--pit-count", 40, "--diversity", 0)[-1]["pits"], plain["pits"])
        self.assertGreater(
            self.curve(*common, "--pit-count", 0, "--diversity", 1)[-1]["diversity"], plain["diversity"]
        )

    def test_version_one_opens_and_training_goes_on_from_it(self):
        curve = self.curve("--from", STORED / "maze-network.json", "--iterations", 2, "--population", 2)
        self.assertEqual([point["iteration"] for point in curve], [60, 62])
        self.assertGreater(curve[0]["playable"], 0.5)

    def test_weights_are_replaced_only_by_name(self):
        Path("maze-weights-1.json").write_text("earlier")
        for iterations in (0, 1):
            self.warpweave(*TRAIN, "--iterations", iterations, "--population", 2)
        self.assertEqual(sorted(map(str, Path().iterdir())), ["maze-weights-1-2.json", "maze-weights-1.json"])
        self.assertEqual(Path("maze-weights-1.json").read_text(), "earlier")

    def test_an_interrupt_saves_the_weights_so_far(self):
        command = [PROGRAM, "mazes", "train", "--iterations", "1000000", "--population", "2"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
            self.addCleanup(process.kill)
            name = f"maze-weights-{int(process.stdout.readline().split('seed')[1])}.json"
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            self.assertIn(f"--from {name}", process.stdout.read())
        self.assertEqual(process.returncode, INTERRUPTED)
        self.assertEqual(list(contents(".")), [name])
        self.assertEqual(len(weights_in(name)), 9090)

    def test_bad_weights_are_named(self):
        good = json.loads(SHIPPED.read_text())
        for change, word in (
            ({"version": 2}, "version 2"),
            ({"format": "warpweave-mazes"}, "warpweave-maze-network"),
            ({"weights": [1, 2]}, "9090 weights, not 2"),
            ({"weights": [5000] * 9090}, "1023"),
            ({"weights": [0.5] * 9090}, "whole"),
        ):
            Path("bad.json").write_text(json.dumps({**good, **change}))
            self.assert_refused(["mazes", "sample", "--weights", "bad.json"], "bad.json", word)

    def test_bad_arguments_are_refused_before_training(self):
        Path("old.json").write_bytes(SHIPPED.read_bytes())
        for options, word in (
            (["--population", 7], "even"),
            (["--sigma", 0], "--sigma"),
            (["--diversity", "nan"], "--diversity"),
            (["-o", "weights.png"], ".json"),
            (["-o", "-"], ".json"),
            (["--curve", "curve.svg"], ".csv or .png"),
            (["--from", "missing.json"], "missing.json"),
            (["--from", "old.json", "-o", "old.json"], "old.json"),
        ):
            self.assert_refused([*TRAIN, *options], word)
