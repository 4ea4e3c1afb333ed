"""Puzzles come of their grammar, and a grammar that can yield one without a solution is refused."""

import json
import random
import re
import subprocess
from collections import Counter
from pathlib import Path

from adventures import GRAMMAR, SMALL, AdventureTest, one_puzzle_room, written
from player import finish
from support import BAD_INPUT, PROGRAM, SANITIZED

LETTERS = dict(zip(["key", "weight", "plate", "enemy", "tower", "shield-tower", "map", "bonus"], "kbpetsmo"))
LOCKS = {"(": "none", "<": "key", "[": "plates", "{": "guards"}


def language(rules, text):
    """Of a grammar without recursion."""
    name = re.search(r"[A-Z][A-Z_]*", text)
    if not name:
        return {text.replace(" ", "")}
    rights = [rule["to"] if isinstance(rule, dict) else rule for rule in rules[name[0]]]
    return set().union(*(language(rules, f"{text[: name.start()]} {to} {text[name.end() :]}") for to in rights))


def grammar(rules, abilities=(), **more):
    phase = {"name": "only", "abilities": list(abilities), "reward": "treasure", "rules": rules}
    return ["--grammar", written("grammar.json", {"phases": [phase], **more})]


class Puzzles(AdventureTest):
    def test_the_built_in_ones_are_those_of_the_example_file(self):
        source = json.loads(re.sub(r"(?m)^\s*//.*", "", GRAMMAR.read_text()))
        languages = {phase["name"]: language(source["rules"] | phase["rules"], "S") for phase in source["phases"]}
        self.assertEqual([len(puzzles) for puzzles in languages.values()], [9, 42, 90])
        seen = {name: set() for name in languages}
        for adventure in self.each(SMALL, 300):
            for room in adventure["rooms"][1:]:
                seen[room["phase"]].add(room["puzzle"])
        for name, puzzles in languages.items():
            self.assertLessEqual(seen[name], puzzles)
            self.assertGreater(len(seen[name]), 0.75 * len(puzzles))
        self.assertEqual(self.one(SMALL, "--grammar", GRAMMAR), self.one(SMALL))

    def test_a_room_holds_what_its_puzzle_spells(self):
        for adventure in self.each(SMALL, 50):
            for number, room in enumerate(adventure["rooms"][1:], 1):
                things = [LETTERS.get(one["kind"], "r") for one in adventure["things"] if one["room"] == number]
                self.assertCountEqual(things, re.findall("[a-z]", room["puzzle"]))
                locks = [LOCKS[letter] for letter in room["puzzle"].replace("()", "") if letter in LOCKS]
                self.assertEqual([lift["lock"] for lift in adventure["lifts"] if lift["room"] == number], locks)

    def puzzles_of(self, count, options):
        return Counter(made["rooms"][1]["puzzle"] for made in self.each(one_puzzle_room(), count, *options))

    def test_rules_are_drawn_by_weight(self):
        drawn = self.puzzles_of(400, grammar({"S": [{"to": "(r)", "weight": 3}, "(mr)"]}))
        self.assertAlmostEqual(drawn["(r)"], 300, delta=35)

    def test_recursion_ends_at_the_depth(self):
        drawn = self.puzzles_of(100, grammar({"S": ["(X r)"], "X": ["", "oX"]}, depth=4))
        self.assertEqual(set(drawn), {"(r)", "(or)", "(oor)"})

    def test_any_puzzle_that_is_accepted_can_be_played(self):
        chance = random.Random(1)

        def chamber(reward):
            opening, closing, needed = chance.choice(list(zip("(<[{", ")>]}", ["", "", "p", "e"])))
            outside = needed * chance.randint(1, 2) + "".join(chance.choices("kbets", k=chance.randint(0, 2)))
            inside = "".join(chance.choices("kkbbetso", k=chance.randint(0, 4)))
            return outside + opening + inside + reward + closing

        verdicts = Counter()
        for _ in range(30 if SANITIZED else 80):
            puzzle = chamber("") + chamber("") + chamber("r")
            text = f'digraph {{ entrance; node [label=puzzle]; entrance -> {{a b c}}; c [puzzle="{puzzle}"] }}'
            result = self.attempt(written("graph.dot", text), "--count", 2, "-o", "{seed}.json")
            verdicts[result.returncode] += 1
            with self.subTest(puzzle):
                if result.returncode != 0:
                    self.assertIn("cannot be solved", result.stderr)
                    continue
                for seed in (0, 1):
                    self.assertIn("treasure", finish(json.loads(Path(f"{seed}.json").read_text())))
        self.assertGreater(min(verdicts[0], verdicts[BAD_INPUT]), 2)

    @staticmethod
    def attempt(graph, *options):
        command = [PROGRAM, "adventure", graph, "--seed", "0", *map(str, options)]
        return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


class Refusals(AdventureTest):
    def test_an_unsolvable_puzzle_is_shown(self):
        both = ["shoot", "magnet"]
        for puzzle, abilities, reason in [
            ("(m)<r>", [], "the key of chamber 2 is missing"),
            ("<k><kr>", [], "the key of chamber 1 is missing, or is locked away"),
            ("e{r}", [], "the player cannot shoot"),
            ("(b)p[r]", ["shoot"], "the player has no magnet"),
            ("(b)pp[br]", both, "chamber 2 has 2 plates, and the player can get 1 weight"),
            ("(s)p[r]", both, "can get 0 weights"),
            ("(b)[r]", both, "no plate p stands before"),
            ("{r}", both, "no enemy e stands before"),
            ("(k)", [], "the reward r must lie in the last chamber"),
            ("()()()(r)", [], "more than 3 chambers"),
            ("(r>", [], "a > where a ) is due"),
        ]:
            with self.subTest(puzzle):
                options = grammar({"S": ["(r)", {"to": puzzle, "weight": 0.001}]}, abilities)
                self.assert_not_made(SMALL, options, "grammar.json:", f'the puzzle "{puzzle}"', reason)

    def test_its_rules_are_shown_with_their_lines(self):
        text = GRAMMAR.read_text().replace('"WEIGHT": ["b",', '"WEIGHT": ["s", "b",')
        line = next(number for number, row in enumerate(text.splitlines(), 1) if '"WEIGHT": [' in row)
        options = ["--grammar", written("edited.json", text)]
        self.assert_not_made(SMALL, options, 'the phase "weights"', f"edited.json:{line}: WEIGHT -> s")

    def test_a_fault_deep_in_a_recursion(self):
        rules = {"S": ["(bbb)X[r]"], "X": ["p", "pX"]}
        self.assert_not_made(SMALL, grammar(rules, ["magnet"]), '"(bbb)pppp[r]"')

    def test_faults_of_the_file(self):
        for rules, more, message in [
            ({"S": ["(KEY)<r>"], "KEYS": ["k"]}, {}, 'no rule for "KEY"; did you mean "KEYS"'),
            ({"S": ["(x)"]}, {}, "neither a name in capitals nor"),
            ({"start": ["(r)"]}, {}, "cannot be a rule's name"),
            ({"S": ["S"]}, {}, "never ends"),
            ({"S": [{"to": "(r)", "weight": 0}]}, {}, "a weight is from"),
            ({"S": ["(XXXXXXX)"], "X": ["m"]}, {}, "two names need a space"),
            ({"S": ["(X X X X X X X)(X X X X X X X r)"], "X": list("kmob")}, {}, "too many puzzles"),
            ({"S": ["(r)"]}, {"version": 2}, "version 2 needs a newer warpweave"),
        ]:
            with self.subTest(message):
                self.assert_not_made(one_puzzle_room(), grammar(rules, **more), "grammar.json:", message)

    def test_warnings(self):
        unused = grammar({"S": "(r)", "X": "k"})
        self.assertIn('no rule leads to "X"', self.warnings_of(one_puzzle_room(), *unused))
        early = written("early.json", GRAMMAR.read_text().replace('"FOES": ["e",', '"FOES": ["o", "e",'))
        self.assertIn('gives its reward without "shoot"', self.warnings_of(SMALL, "--grammar", early))
