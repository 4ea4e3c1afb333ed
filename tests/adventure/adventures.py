"""What the tests of adventures share."""

import json
import tempfile
from pathlib import Path

from support import EXAMPLES, ProgramTest

SMALL, MEDIUM, LARGE = (EXAMPLES / "adventures" / f"{name}.json" for name in ("small", "medium", "large"))
GRAMMAR = EXAMPLES / "adventures" / "grammar.json"
TRAINING_ROOMS = EXAMPLES / "adventures" / "training-rooms.json"


def written(name, content):
    """A value a line, so that messages have lines to name."""
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content, indent=1), encoding="utf-8")
    return name


def one_puzzle_room(**attributes):
    nodes = ["entrance", {"name": "puzzle", "attributes": attributes}]
    return written("graph.json", {"nodes": nodes, "edges": [["entrance", "puzzle"]]})


class AdventureTest(ProgramTest):
    def each(self, graph, count, *options):
        """The adventures of the seeds from 0, which come without a warning."""
        with tempfile.TemporaryDirectory() as folder:
            name = f"{folder}/{{seed}}.json"
            result = self.warpweave("adventure", graph, "--seed", 0, "--count", count, "-o", name, *options)
            self.assertNotIn("warning", result.stderr)
            for seed in range(count):
                yield json.loads(Path(folder, f"{seed}.json").read_bytes())

    def batch(self, graph, count, *options):
        return list(self.each(graph, count, *options))

    def one(self, graph, *options):
        return self.batch(graph, 1, *options)[0]

    def warnings_of(self, graph, *options):
        return self.warpweave("adventure", graph, "--seed", 0, "--discard", *options).stderr

    def assert_not_made(self, graph, options, *words, **code):
        self.assert_refused(["adventure", graph, "--seed", 0, *options], *words, **code)
