"""Tiled's Wang sets."""

import itertools
from pathlib import Path

import numpy as np
from support import ProgramTest
from tiled_files import LAKELAND, STAGGERS, D, H, V, layer, stacks_of, tile_set, touching, write_map

COLOURS = '<wangcolor name="sea"/><wangcolor name="land+"/>'
# Flips and turns of these make 14 of the 16 tiles with two colours.
SHAPES = [(1, 1, 1, 1), (2, 1, 1, 1), (2, 2, 1, 1), (2, 2, 2, 1), (2, 2, 2, 2)]
CORNERS = [(0, a, 0, b, 0, c, 0, d) for a, b, c, d in SHAPES]
EDGES = [(a, 0, b, 0, c, 0, d, 0) for a, b, c, d in SHAPES]
MIXED = [(1,) * 8, (2, 1, 1, 1, 1, 1, 1, 1), (2, 2, 2, 1, 1, 1, 1, 1), (2, 2, 2, 2, 2, 1, 1, 1), (2,) * 8]
ANY_WAY = '<transformations hflip="1" vflip="1" rotate="1"/>'


def wang_set(ids, name="coast", colours=COLOURS):
    tiles = (f'<wangtile tileid="{tile}" wangid="{",".join(map(str, id))}"/>' for tile, id in enumerate(ids))
    return f'<wangset name="{name}">{colours}{"".join(tiles)}</wangset>'


def write_set(sets, more=""):
    Path("set.tsx").write_text(tile_set(inside=f"{more}<wangsets>{sets}</wangsets>"))
    return "set.tsx"


def colours_shown(gid, ids):
    """As a 3 x 3 picture, with the cell's flips."""
    a, b, c, d, e, f, g, h = ids[(gid & 0xFFFF) - 1] if gid else [0] * 8
    picture = np.array([[h, a, b], [g, 0, c], [f, e, d]])
    return (picture.T if gid & D else picture)[:: -1 if gid & V else 1, :: -1 if gid & H else 1]


class WangSets(ProgramTest):
    def gids_of(self, source, *options):
        self.generate(source, "-o", "map.tmx", *options)
        return stacks_of("map.tmx")[..., 0]

    def assert_colours_meet(self, gids, ids):
        for (first,), (dx, _), (second,) in touching(gids):
            near, far = colours_shown(first, ids), colours_shown(second, ids)
            self.assert_same(*((near[:, 2], far[:, 0]) if dx else (near[2], far[0])))

    def test_colours_meet_under_flips_and_turns(self):
        for ids in (CORNERS, EDGES, MIXED):
            gids = self.gids_of(write_set(wang_set(ids), ANY_WAY))
            self.assert_colours_meet(gids, ids)
            self.assertEqual(len(set((gids >> 29).flat)), 8)

    def test_only_the_allowed_transformations_are_used(self):
        for allowed, flags in (
            ("", {0}),
            ('hflip="1"', {0, H}),
            ('vflip="1"', {0, V}),
            ('rotate="1"', {0, H | D, H | V, V | D}),
            ('rotate="1" preferuntransformed="1"', {0}),
        ):
            gids = self.gids_of(write_set(wang_set(CORNERS[:1]), f"<transformations {allowed}/>"))
            self.assertEqual(set((gids - 1).flat), flags)

    def test_probabilities_of_tiles_and_colours_multiply(self):
        colours = '<wangcolor name="sea"/><wangcolor name="land" probability="0.5"/>'
        source = write_set(wang_set(CORNERS, colours=colours), '<tile id="2" probability="3"/>')
        tiles = self.inspect(source)["tiles"]
        self.assertEqual([tile["weight"] for tile in tiles], [1, 0.5, 0.75, 0.125, 0.0625])
        self.assertEqual([sorted(tile["tags"]) for tile in tiles[:2]], [["sea"], ["land", "sea"]])

    def test_places_without_a_colour_meet_empty_cells(self):
        ids = [tuple(colour // 2 for colour in id) for id in CORNERS[1:]]
        gids = self.gids_of(write_set(wang_set(ids), ANY_WAY), "--size", "40x40")
        self.assert_colours_meet(gids, ids)
        self.assertIn(0, gids)

    def test_older_forms_give_the_same_map(self):
        shapes = [(1, 1, 1, 1), (2, 1, 1, 1), (1, 2, 1, 1), (1, 1, 2, 1), (1, 1, 1, 2)]
        expected = self.gids_of(write_set(wang_set([(0, a, 0, b, 0, c, 0, d) for a, b, c, d in shapes])))
        self.assertEqual(len(set(expected.flat)), 5)
        packed = [[f"0x{d}0{c}0{b}0{a}0"] for a, b, c, d in shapes]
        source = write_set(wang_set(packed, colours=COLOURS.replace("wangcolor", "wangcornercolor")))
        self.assert_same(self.gids_of(source), expected)
        terrains = "".join(
            f'<tile id="{tile}" terrain="{d - 1},{a - 1},{c - 1},{b - 1}"/>'
            for tile, (a, b, c, d) in enumerate(shapes)
        )
        source = write_set("", f'<terraintypes><terrain name="a"/><terrain name="b"/></terraintypes>{terrains}')
        self.assert_same(self.gids_of(source), expected)

    def test_a_staggered_map_lends_its_geometry(self):
        ids = [(a, 0, b, 0, c, 0, 1, 0) for a, b, c in itertools.product((1, 2), repeat=3)]
        inside = tile_set(inside=f'<transformations hflip="1"/><wangsets>{wang_set(ids)}</wangsets>')
        # Clockwise from the upper right.
        sides = {tile + 1: id[::2] for tile, id in enumerate(ids)}
        sides |= {gid | H: colours[::-1] for gid, colours in sides.items()}
        for axis, index in STAGGERS:
            layout = {"orientation": "staggered", "staggeraxis": axis, "staggerindex": index}
            gids = self.gids_of(write_map(inside + layer([[0]]), (1, 1), **layout), "--wang-set", "coast")
            self.assertEqual(set(gids.flat), set(sides))
            for (first,), (_, dy), (second,) in touching(gids, (axis, index)):
                self.assertEqual(sides[first][dy > 0], sides[second][2 + (dy > 0)])

    def test_one_of_several_sets_is_picked(self):
        source = write_set(wang_set(CORNERS[:1]) + wang_set(EDGES, "roads"))
        self.assert_refused(["generate", source], "--wang-set", '"coast" (1) or "roads" (2)')
        self.assert_refused(["generate", source, "--wang-set", "road"], 'did you mean "roads"')
        self.assert_same(self.gids_of(source, "--wang-set", "Roads"), self.gids_of(source, "--wang-set", 2))
        self.assertEqual(set(self.gids_of(source, "--wang-set", "coast").flat), {1})

    def test_faults_are_named(self):
        for sets, words in (
            ("", "no Wang set"),
            (wang_set([(1, 2, 3)]), "list of 8"),
            (wang_set([(3,) * 8]), "has 2 colours"),
            (wang_set([(1,) * 8] * 9), "no tile 8"),
        ):
            self.assert_refused(["generate", write_set(sets)], "set.tsx", words)

    def test_the_example_reads_back(self):
        self.assert_reads_back(LAKELAND, "tmx png csv txt", "--periodic", size="10x10")
