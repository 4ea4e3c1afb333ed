"""The examples, and the JSON in the docs, fit their schemas and load without a warning."""

import json
import re
import unittest
from pathlib import Path

from support import EXAMPLES, PIPES, ProgramTest

try:
    from jsonschema import Draft202012Validator
except ImportError:
    Draft202012Validator = None

ROOT = EXAMPLES.parent


def plain(text):
    return json.loads(re.sub(r",(\s*[]}])", r"\1", re.sub(r"(?m)^\s*//.*", "", text)))


def snippets(page):
    return re.findall(r"```jsonc\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def validator(name):
    schema = json.loads((ROOT / "schemas" / f"{name}.schema.json").read_text())
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@unittest.skipUnless(Draft202012Validator, "needs python3-jsonschema")
class Schemas(ProgramTest):
    def test_tile_sets(self):
        files = list(EXAMPLES.glob("tilesets/*.json"))
        for number, text in enumerate(snippets("tile-sets.md") + snippets("hierarchies.md")):
            files.append(Path(f"{number}.json"))
            files[-1].write_text(text)
        self.assertGreaterEqual(len(files), 4)
        for file in files:
            with self.subTest(file):
                validator("tiles").validate(plain(file.read_text()))
                self.assertEqual(self.inspect(file)["warnings"], [])
                self.generate(file, "--discard")

    def test_graphs(self):
        (text,) = snippets("shapes.md")
        validator("graph").validate(plain(text))
        Path("graph.json").write_text(text)
        self.assert_reads_back(PIPES, "png", "--graph", "graph.json")

    def test_faults_are_found(self):
        for tile in ({}, {"name": "a", "wieght": 1}, {"name": "a", "weight": -1}, {"name": "a", "sockets": ["a"]}):
            self.assertFalse(validator("tiles").is_valid({"tiles": [tile]}))
        self.assertFalse(validator("graph").is_valid({"cells": 2, "edges": [[0, 1]]}))
