"""warpweave's own tile sets: each way to state a rule, and the ways a file can be saved or broken."""

import itertools
import json
from pathlib import Path

import numpy as np
from model_files import write_json, write_vox
from PIL import Image
from support import IMPOSSIBLE, ProgramTest, drawing

ROADS = """{
  "format": "warpweave-tiles", "version": 1, "lattice": "square",
  "tiles": [
    {"name": "grass", "weight": 0.5, "color": "#0a0", "sockets": {"sides": "g"}},
    {"name": "road é", "turn": true, "sockets": ["r", "g", "r", "g"]}
  ],
  "forbid": [{"tile": "road é", "east": "road é"}]
}
"""


class JsonSets(ProgramTest):
    def rules(self, *tiles, options=(), **members):
        """By name and direction, the names of each variant's neighbours."""
        found = self.inspect(write_json("set.json", tiles=tiles, **members), *options)["tiles"]
        return {
            tile["name"]: {side: {found[i]["name"] for i in ids} for side, ids in tile["neighbours"].items()}
            for tile in found
        }

    def test_each_kind_of_socket_fits_its_mate(self):
        mates = {"grass": "grass", "001": "100", "010": "010", "a b": "b a", "plug+": "plug-", "x+ y": "y x-"}
        mates |= {mate: socket for socket, mate in mates.items()}
        rules = self.rules(*({"name": socket, "sockets": socket} for socket in mates))
        for socket, mate in mates.items():
            self.assertEqual(list(rules[socket].values()), [{mate}] * 4)

    def test_a_bare_number_is_symmetric_and_a_bar_offers_several(self):
        rules = self.rules(
            {"name": "a", "sockets": 12}, {"name": "b", "sockets": "b"}, {"name": "c", "sockets": "c|b"}
        )
        self.assertEqual([rules[name]["east"] for name in "abc"], [{"a"}, {"b", "c"}, {"b", "c"}])

    def test_a_mirror_reverses_a_socket_and_equal_poses_are_one_variant(self):
        tiles = [
            {"name": "f", "mirror": True, "sockets": {"east": "001", "sides": "0"}},
            {"name": "bar", "turn": True, "mirror": True, "sockets": ["1", "0", "1", "0"]},
        ]
        found = self.inspect(write_json("set.json", tiles=tiles))["tiles"]
        self.assertEqual([tile["name"] for tile in found], ["f 0", "f 1", "bar 0", "bar 1"])
        self.assertEqual(found[1]["sockets"], {"north": "0", "east": "0", "south": "0", "west": "1 0 0"})

    def test_top_and_bottom_sockets_turn_with_their_tile(self):
        rules = self.rules(
            {"name": "low", "turn": True, "sockets": {"top": "stair@north"}},
            {"name": "high", "turn": True, "sockets": {"bottom": "stair@west", "top": "flat"}},
            {"name": "lid", "sockets": {"bottom": "flat"}},
            {"name": "nook", "mirror": True, "sockets": {"top": "c@northeast", "bottom": "c@northwest"}},
            lattice="cubic",
        )
        self.assertEqual([rules[f"low {turn}"]["top"] for turn in range(4)], [{f"high {k}"} for k in (3, 0, 1, 2)])
        self.assertEqual(len(rules["lid"]["bottom"]), 4)
        self.assertEqual(rules["nook 0"]["top"], {"nook 1"})

    def test_corners_match_as_in_marching_squares(self):
        shapes = {"sea": "....", "land": "####", "cape": "#...", "coast": "##..", "bay": "###."}
        Image.fromarray(np.hstack([drawing([c[:2], c[3] + c[2]]) for c in shapes.values()])).save("atlas.png")
        tiles = [
            {"name": name, "picture": number, "turn": True, "mirror": True, "corners": list(corners)}
            for number, (name, corners) in enumerate(shapes.items())
        ]
        atlas = {"picture": "atlas.png", "tile_size": 2}
        for more in ({"borders": {"all": {"corner": "."}}}, {"match_edges": True}):
            write_json("set.json", tiles=tiles, atlas=atlas, **more)
            self.assertEqual(len(self.inspect("set.json")["tiles"]), 14)
            picture = self.picture_of("set.json", "--size", 12)[..., 0]
            self.assert_same(picture[:, 1:-1:2], picture[:, 2::2])
            self.assert_same(picture[1:-1:2], picture[2::2])
            self.assertEqual(set(picture.flat), {0, 255})
            self.assertEqual(picture[[0, -1]].all() and picture[:, [0, -1]].all(), "borders" in more)
            for tile in tiles:
                tile.pop("corners", None)

    def test_voxels_match_on_all_six_faces(self):
        shapes = {"air": [0, 0], "top": [1, 0], "rock": [1, 1]}
        tiles = [
            {"name": name, "voxels": write_vox(f"{name}.vox", np.tile(np.reshape(layers, (2, 1, 1)), (1, 2, 2)))}
            for name, layers in shapes.items()
        ]
        rules = self.rules(*tiles, lattice="cubic", match_edges=True)
        self.assertEqual(rules["top"]["east"], {"top"})
        self.assertEqual((rules["rock"]["top"], rules["top"]["top"]), ({"rock", "top"}, {"air"}))

    def test_hex_tiles_take_six_turns_and_their_mirrors(self):
        for layout, first, second, last in (
            ("odd-rows", "northeast", "northwest", "northwest"),
            ("even-columns", "north", "northwest", "north"),
        ):
            tile = {"name": "t", "turn": True, "mirror": True, "sockets": ["a b", *"ccccc"]}
            write_json("set.json", lattice="hex", hexagon={"layout": layout}, tiles=[tile])
            found = [tile["sockets"] for tile in self.inspect("set.json")["tiles"]]
            self.assertEqual(
                (len(found), found[0][first], found[1][second], found[6][last]), (12, "a b", "a b", "b a")
            )

    def test_tiles_that_must_not_turn_have_their_own_up_and_down(self):
        tiles = [{"name": "sky"}, {"name": "turf", "tags": "land"}, {"name": "soil", "tags": ["land"]}]
        allow = [
            {"tile": "sky", "right": "sky", "down": ["sky", "turf"]},
            {"tile": "turf", "east": "turf"},
            {"tile": "soil", "east": "soil", "up": "land"},
        ]
        write_json("set.json", tiles=tiles, allow=allow, borders={"top": "sky", "bottom": "soil"})
        for ids in self.ids_of("set.json", "--size", "3x6", "--count", 10):
            self.assertRegex("".join(map(str, ids.flat)), "^(000)+111(222)+$")
        self.assertIn("impossible", self.generate("set.json", "--size", "3x2", code=IMPOSSIBLE).stderr)

    def test_a_rule_turns_with_its_tile_and_an_exclusion_wins(self):
        rules = self.rules(
            {"name": "arrow", "turn": True},
            {"name": "target"},
            {"name": "road 2"},
            allow=[{"tile": "arrow", "north": ["target", "arrow 0"]}, {"tile": "road 2", "all": "*"}],
            forbid=[{"tile": "arrow", "south": "road 2"}],
        )
        self.assertEqual(rules["arrow 1"]["west"], {"target", "arrow 1", "road 2"})
        self.assertEqual(rules["arrow 1"]["north"], {"road 2"})
        self.assertEqual(rules["arrow 1"]["east"], {"arrow 1"})

    def test_sides_fit_by_the_kinds_that_both_have(self):
        kinds = [{"sockets": socket} for socket in ("a", "b", "a|b")] + [{}]
        tiles = [{**kind, **corners} for kind in kinds for corners in ({}, {"corners": "p"}, {"corners": "q"})] * 6
        source = write_json("set.json", tiles=[{"name": f"t{i}", **tile} for i, tile in enumerate(tiles)])

        def fit(one, other):
            shared = one.keys() & other.keys()
            return shared and all(set(one[kind].split("|")) & set(other[kind].split("|")) for kind in shared)

        for tile, found in zip(tiles, self.inspect(source)["tiles"], strict=True):
            expected = [number for number, other in enumerate(tiles) if fit(tile, other)]
            self.assertEqual(list(found["neighbours"].values()), [expected] * 4)

    def test_the_order_of_meta_tiles_has_no_bearing(self):
        tiles = [{"name": name, "sockets": "any"} for name in "ab"]
        tree = {
            "root": {"children": ["near", "far"]},
            "near": {"children": ["a"], "allow": {"tile": "a", "all": "b"}},
            "far": {"children": ["b"], "forbid": {"tile": "b", "all": "a"}},
        }
        seen = set()
        for order in itertools.permutations(tree):
            source = write_json("set.json", tiles=tiles, hierarchy={name: tree[name] for name in order})
            seen.add((str(self.inspect(source)["hierarchy"]), self.ids_of(source).tobytes()))
        self.assertEqual(len(seen), 1)

    def test_a_subset_keeps_its_tiles_and_their_rules(self):
        tiles = [{"name": "a"}, {"name": "b", "tags": ["t"]}, {"name": "c", "tags": ["t"]}]
        allow = [{"tile": ["a", "b"], "all": ["a", "c"]}]
        rules = self.rules(*tiles, allow=allow, subsets={"some": ["t"]}, options=["--subset", "some"])
        self.assertEqual({name: sides["east"] for name, sides in rules.items()}, {"b": {"c"}, "c": {"b"}})
        self.assert_refused(["generate", "set.json", "--subset", "sme"], 'did you mean "some"')

    def test_pictures_come_from_atlases_parts_and_lists(self):
        sheet = np.arange(7 * 7 * 4, dtype=np.uint8).reshape(7, 7, 4)
        Image.fromarray(sheet).save("sheet.png")
        atlas = {"picture": "sheet.png", "tile_size": [2, 2], "margin": 1, "spacing": 1}
        for looks, expected in (
            ({"picture": [1, 0]}, sheet[1:3, 4:6]),
            ({"picture": 2}, sheet[4:6, 1:3]),
            ({"picture": {"file": "SHEET.png", "rect": [0, 3, 4, 1]}}, sheet[3:4, 0:4]),
            ({"pictures": [0, 3], "turn": 2}, sheet[4:6, 4:6]),
        ):
            borders = {"all": "t 1" if "turn" in looks else "t"}
            write_json("set.json", atlas=atlas, tiles=[{"name": "t", **looks}], borders=borders)
            self.assert_same(self.picture_of("set.json", "--size", 1), expected)

    def test_the_way_a_set_is_saved_makes_no_difference(self):
        Path("set.json").write_text(ROADS, encoding="utf-8")
        expected = self.inspect("set.json")
        self.assertEqual((len(expected["tiles"]), expected["warnings"]), (3, []))
        shouted = ROADS
        for word in ("format", "tiles", "square", "sockets", "sides", "east", "forbid", "turn"):
            shouted = shouted.replace(f'"{word}"', f'"{word.upper()}"')
        for data in (
            ROADS.encode("utf-8-sig"),
            ROADS.encode("utf-16"),
            ROADS.replace("\n", "\r\n").encode(),
            shouted.encode(),
            ROADS.replace('"grass"', '" grass "').replace('"name":', '" name " :').encode(),
            ("// one\n" + ROADS.replace("]}\n", '], /* "two" */ }, // three\n')).encode(),
            ROADS.replace("0.5", '"0,5"').replace('"version"', '"comment": "a // b", "version"').encode(),
        ):
            with self.subTest(data):
                Path("set.json").write_bytes(data)
                self.assertEqual(self.inspect("set.json"), expected)

    def test_unknown_keys_get_a_suggestion(self):
        Path("set.json").write_text(
            ROADS.replace("weight", "wieght").replace('"east"', '"eats"'), encoding="utf-8"
        )
        message = self.generate("set.json", "--discard").stderr
        self.assertRegex(message, 'set.json:4: .*"wieght".*did you mean "weight"')
        self.assertRegex(message, 'set.json:7: .*"eats".*did you mean "east"')

    def test_faults_name_the_line_and_the_cause(self):
        for old, new, *words in (
            ('"east": "road é"', '"east": "gras"', "set.json:7", 'did you mean "grass"'),
            ('"east": "road é"', '"east": "road é 2"', "set.json:7", "no variant 2"),
            ("0.5", "-1", "set.json:4", "negative"),
            ("0.5", '"1,000"', "set.json:4", "a number"),
            ("0.5", '1, "Weight": 2', "set.json:4", "twice"),
            ('"g"}},', '"g"}}', "set.json:5", "broken"),
            ('"#0a0"', '"green"', "set.json:4", "colour"),
            ('"color": "#0a0"', '"picture": "absent.png"', "set.json:4", '"grass"', "absent.png"),
            ('"color": "#0a0"', '"mesh": "set.json"', "set.json:4", "mesh"),
            ('"color": "#0a0"', '"voxels": "set.json"', "set.json:4", "MagicaVoxel"),
            ('"r", "g"]', '"r"]', "set.json:5", "needs 4"),
            ('"r", "g"]', '"r", "g@north"]', "set.json:5", "top or a bottom"),
            ("true", "3", "set.json:5", "divides 4"),
            ('"grass"', '"road é"', "set.json:5", "twice"),
            ('"grass"', '"road é 1"', "set.json:5", "rename"),
            ('"square"', '"sqare"', "set.json:2", 'did you mean "square"'),
            ('"version": 1', '"version": 2', "set.json:2", "newer"),
            ("warpweave-tiles", "warpweave-graph", "set.json:2", "warpweave-tiles"),
            ('"tiles"', '"tils"', "set.json:3", 'did you mean "tiles"'),
            ('  "forbid"', '<<<<<<< HEAD\n"forbid"', "set.json:7", "merge conflict"),
        ):
            with self.subTest(new):
                Path("set.json").write_text(ROADS.replace(old, new), encoding="utf-8")
                self.assert_refused(["generate", "set.json"], *words)

    def test_names_stay_text(self):
        names = ['say "hi"', "a\\b, c", "=1+1 <&>"]
        write_json("set.json", tiles=[{"name": name, "sockets": "s"} for name in names])
        self.assertEqual(self.inspect("set.json")["values"], names)
        self.assert_reads_back("set.json", "txt gltf")
        self.assertEqual([mesh["name"] for mesh in json.loads(Path("map.gltf").read_text())["meshes"]], names)
