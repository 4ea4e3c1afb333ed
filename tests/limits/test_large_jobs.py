"""Large jobs within the limits end: with their map, or with a message if memory is short."""

import unittest

import numpy as np
from capped import NO_MEMORY_CAP, CappedTest, document, meta_tiles, tiles
from support import PIPES, SANITIZED, SYSTEM_FAILURE, contents


class LargeJobs(CappedTest):
    @unittest.skipIf(SANITIZED, NO_MEMORY_CAP)
    def test_a_job_that_memory_cannot_hold_fails_with_a_message(self):
        source = document(tiles=tiles(32768, sockets="any"))
        sketch = document("sketch.json", format="warpweave-sketch", size=[2**14, 2**14])
        before = contents(".")
        for arguments in (
            [PIPES, "--size", 60000],
            [PIPES, "--size", 60000, "--pin", "5,5=*"],
            [PIPES, "--sketch", sketch],
            [source],
        ):
            self.assertIn("out of memory", self.generate(*arguments, "-o", "map.npy", code=SYSTEM_FAILURE).stderr)
            self.assertEqual(contents("."), before)

    def test_many_tiles_with_sides_of_their_own(self):
        chain = [{"name": f"t{i}", "sockets": f"s{i}|s{i + 1}"} for i in range(8000)]
        ids = self.ids_of(document(tiles=chain), "--size", "8x1")[0, 0].astype(int)
        self.assertLessEqual(abs(np.diff(ids)).max(), 1)

    def test_an_example_in_which_no_cell_repeats(self):
        example = np.arange(100 * 100).reshape(100, 100)
        np.savetxt("all.csv", example, "%d", ",")
        self.generate("all.csv", "--size", 48, "-o", "map.csv")
        made = np.loadtxt("map.csv", int, delimiter=",")
        np.testing.assert_array_equal(made - made[0, 0], example[:48, :48])

    def test_many_meta_tiles_with_rules_of_their_own(self):
        tree = meta_tiles(4000, lambda i: {"children": f"t{i}", "allow": {"tile": f"t{i}", "all": f"t{i}"}})
        self.assertEqual(len(np.unique(self.ids_of(document(tiles=tiles(4000), hierarchy=tree), "--size", 3))), 1)

    def test_many_subsets(self):
        subsets = {f"s{i}": f"t{i % 2}" for i in range(10**5)}
        source = document(tiles=tiles(2, sockets="any"), subsets=subsets)
        self.assertEqual([tile["name"] for tile in self.inspect(source, "--subset", "s99999")["tiles"]], ["t1"])

    @unittest.skipIf(SANITIZED, NO_MEMORY_CAP)
    def test_more_threads_than_the_memory_holds(self):
        options = ("--threads", 4000, "--count", 100000, "--discard")
        self.assertRegex(
            self.generate(PIPES, *options, code=SYSTEM_FAILURE).stderr, "warpweave: .*(thread|memory)"
        )
