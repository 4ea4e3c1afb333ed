"""Meta-tiles in a tile set, in a file of their own and in the HSWFC editor's format."""

from pathlib import Path

import numpy as np
from designs import CAVE, PLAN, VILLAGE, loose_tiles, table, write
from PIL import Image
from support import BAD_INPUT, IMPOSSIBLE, PIPES, ProgramTest


def meta_tiles(**children):
    return {name: {"children": each} for name, each in children.items()}


def touching(first, second):
    across = (first[:, 1:] & second[:, :-1]) | (first[:, :-1] & second[:, 1:])
    down = (first[1:] & second[:-1]) | (first[:-1] & second[1:])
    return across.sum() + down.sum()


class Hierarchies(ProgramTest):
    def paths_of(self, source, *options):
        self.generate(source, "-o", "map.npy", "--collapse-paths", "paths.csv", *options)
        return table("paths.csv")

    def test_cells_descend_by_edge_weights_and_maps_keep_declared_ids(self):
        tree = meta_tiles(root={"m": 3, "a": 1}, m={"c": 1, "b": 1, "a": 2})
        source = write("set.json", tiles=loose_tiles("abc"), hierarchy=tree)
        paths = self.paths_of(source, "--size", 100)
        for path, share, tile in (("root/a", 1 / 4, 0), ("root/m/a", 3 / 8, 0), ("root/m/c", 3 / 16, 2)):
            self.assertAlmostEqual((paths == path).mean(), share, delta=0.02)
            self.assertEqual(set(np.load("map.npy")[0][paths == path]), {tile})
        # A meta-tile keeps its whole weight while any of its terminals is possible.
        paths = self.paths_of(source, "--size", 100, "--amount", "b,c=0")
        self.assertAlmostEqual((paths == "root/m/a").mean(), 3 / 4, delta=0.02)
        self.assertNotIn("root/m/a", self.paths_of(source, "--weight", "m/a=0"))
        self.assert_reads_back(source, "png csv txt npy")

    def test_a_weight_reaches_tiles_through_any_edge_and_a_star_is_the_rest(self):
        tiles = loose_tiles("abcd")
        tiles[0]["tags"] = tiles[1]["tags"] = "ab"
        source = write(
            "set.json", tiles=tiles, hierarchy=meta_tiles(root=["m", "*"], m={"a": 1, "n": 1}, n=["ab"])
        )
        self.assertEqual(
            set(self.paths_of(source).flat), {"root/m/a", "root/m/n/a", "root/m/n/b", "root/c", "root/d"}
        )
        self.assertEqual(set(self.ids_of(source, "--weight", "a=0").flat), {1, 2, 3})
        source = write("set.json", tiles=tiles, hierarchy=meta_tiles(root=["a", "b", "c", "d"]))
        self.assertEqual(set(self.ids_of(source, "--weight", "ab=0").flat), {2, 3})

    def test_faulty_hierarchies_are_refused_by_name(self):
        ladder = {f"{side}{i}": [f"l{i + 1}", f"r{i + 1}"] for i in range(20) for side in "lr"}
        for tree, words in (
            (meta_tiles(root=["m"], m=["n", "a"], n=["m"]), "cycle: m > n > m"),
            (meta_tiles(one=["a"], two=["a"]), '"one" and "two" have no parent'),
            (meta_tiles(root=["aa"]), '"aa"'),
            (meta_tiles(a=["b"]), "both a meta-tile and a tile"),
            (meta_tiles(root={"a": -1}), "negative"),
            (meta_tiles(root=[]), "needs a child"),
            (meta_tiles(root=["l0", "r0"], **ladder, l20=["a"], r20=["b"]), "more than the 32768"),
            (meta_tiles(**{f"m{i}": [f"m{i + 1}"] for i in range(99)}, m99=["a"]), "levels deep"),
        ):
            self.assert_refused(
                ["generate", write("set.json", tiles=loose_tiles("ab"), hierarchy=tree)], "set.json:", words
            )

    def test_trees_touch_in_a_dense_forest_and_nowhere_else(self):
        paths = self.paths_of(VILLAGE, "--size", "80x56", "--paint", PLAN)
        trees = np.char.endswith(paths, "/oak") | np.char.endswith(paths, "/pine")
        dense = np.char.find(paths, "/dense forest/") >= 0
        self.assertGreater(touching(trees & dense, trees & dense), 100)
        self.assertGreater((trees & ~dense).sum(), 100)
        self.assertEqual(touching(trees & ~dense, trees), 0)
        self.assert_reads_back(VILLAGE, "png csv")

    def test_scoped_rules_are_inherited_and_overridden_at_any_depth(self):
        tree = meta_tiles(root=["wood", "t", "g"], wood=["deep", "g"], deep=["glade", "t"], glade=["t", "g"])
        rule = [{"tile": "t", "sides": "t"}]
        tree["wood"]["allow"], tree["glade"]["forbid"] = rule, rule
        source = write("set.json", tiles=loose_tiles("tg"), forbid=rule, hierarchy=tree)
        paths = self.paths_of(source, "--size", 64)
        deep, glade, plain = (paths == f"root/{path}t" for path in ("wood/deep/", "wood/deep/glade/", ""))
        self.assertGreater(min(touching(deep, deep), touching(deep, glade), glade.sum(), plain.sum()), 0)
        self.assertEqual(touching(glade, glade) + touching(plain, deep | glade | plain), 0)
        self.generate(source, "--pin", "0,0=glade/t", "--pin", "1,0=glade/t", code=IMPOSSIBLE)

    def test_rules_borders_and_subsets_may_name_meta_tiles(self):
        source = write(
            "set.json",
            tiles=loose_tiles("abcd"),
            hierarchy=meta_tiles(root=["wet", "dry", "d"], wet=["a", "b"], dry=["c"]),
            forbid=[{"tile": "wet", "sides": "dry"}],
            borders={"north": "wet"},
            subsets={"sea": ["wet"]},
        )
        ids = self.ids_of(source)[0]
        self.assertEqual((set(ids.flat), set(ids[0])), ({0, 1, 2, 3}, {0, 1}))
        self.assertEqual(touching(ids < 2, ids == 2), 0)
        self.assertEqual(set(self.paths_of(source, "--subset", "sea").flat), {"root/wet/a", "root/wet/b"})
        Path("bad.csv").write_text("0,0\n2,3\n")
        self.assertIn("may not have", self.warpweave("check", source, "bad.csv", code=BAD_INPUT).stdout)

    def test_a_hierarchy_is_laid_over_a_picture(self):
        write("tree.json", version=1, hierarchy=meta_tiles(root=["rock", "#fff"], rock=["#000000"]))
        options = ["--hierarchy", "tree.json"]
        ids = self.ids_of(self.sample(CAVE), *options, "--size", 16, "--pin", "15,15=rock", "--amount", "rock=60")
        self.assertEqual((ids[0, 15, 15], ids.sum()), (1, 60))
        self.assert_reads_back("sample.png", "png npy", *options, "--ground", size=16)
        write("tree.json", version=2, hierarchy={})
        self.assert_refused(["generate", "sample.png", *options], "tree.json:", "newer")

    def test_tiles_outside_the_hierarchy_are_warned_of(self):
        first = self.inspect(PIPES)["tiles"][0]["tile"]
        listing = self.inspect(PIPES, "--hierarchy", write("tree.json", hierarchy=meta_tiles(root=[first])))
        self.assertIn("no meta-tile holds", listing["warnings"][0])
        self.assertEqual([child["name"] for child in listing["hierarchy"][0]["children"]], [first, "(others)"])

    def test_inspect_shows_the_tree(self):
        self.assertIn("\n    house  weight 0.3  #b07840\n", self.warpweave("inspect", VILLAGE).stdout)

    def test_a_set_of_the_hswfc_editor(self):
        def node(neighbours, **children):
            return {"color": [1, 2, 3], "children": children, "adjacencies": dict.fromkeys("UDLR", neighbours)}

        Path("set").mkdir()
        for name, grey in (("sea", 0), ("sand", 100), ("turf", 200)):
            Image.new("L", (2, 2), grey).save(f"set/{name}.png")
        nodes = {"root": node(["root"], sea=1, land=1), "land": node(["land"], sand=1, turf=1)}
        nodes |= {"sea": node(["sea", "sand"]), "sand": node(["sea", "land"]), "turf": node(["turf", "sand"])}
        picture = self.picture_of(write("set.json", nodes=nodes))[::2, ::2, 0]
        self.assertEqual(set(picture.flat), {0, 100, 200})
        self.assertEqual(touching(picture == 0, picture == 200), 0)
