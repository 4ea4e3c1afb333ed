"""A player of adventures that knows the rules in docs/adventures.md and the JSON, and none of the generator.

`Game` allows only legal moves. `replay` follows the file's solution, and `explore` finds one of its own.
"""

import re

PICKED_UP = {"key", "map", "bonus", "shoot", "magnet", "treasure"}
REWARDS = {"shoot", "magnet", "treasure"}
TARGETS = {"enemy", "tower"}


class Foul(AssertionError):
    """A move that the rules forbid, or a game that does not end."""


def require(condition, complaint):
    if not condition:
        raise Foul(complaint)


def tiles_of(box):
    x, y, level = box["corner"]
    return {(x + i, y + j, level) for i in range(box["width"]) for j in range(box["height"])}


def tiles_with(adventure, letters):
    runs = re.compile(f"[{re.escape(letters)}]+")
    return {
        (x, y, level)
        for level, rows in enumerate(adventure["levels"])
        for y, row in enumerate(rows)
        for run in runs.finditer(row)
        for x in range(*run.span())
    }


def beside(tile):
    x, y, level = tile
    return (x, y - 1, level), (x + 1, y, level), (x, y + 1, level), (x - 1, y, level)


def ways_of(adventure):
    """For each tile that one can stand on, those that one step leads to."""
    level_ground = tiles_with(adventure, ".+")
    ways = {tile: level_ground.intersection(beside(tile)) for tile in level_ground}
    stairs = tiles_with(adventure, "^")
    ways.update({tile: set() for tile in stairs})
    for x, y, level in stairs:
        below, above = (x, y + 1, level), (x, y - 1, level)
        for end in [below] + ([] if above in stairs else [(x, y - 1, level + 1)]):
            if end in ways:
                ways[x, y, level].add(end)
                ways[end].add((x, y, level))
    return ways


class Game:
    def __init__(self, adventure, ways=None):
        self.ways = dict(ways or ways_of(adventure))
        self.lifts = adventure["lifts"]
        self.kinds = [thing["kind"] for thing in adventure["things"]]
        self.owners = [thing.get("lift") for thing in adventure["things"]]
        self.lying = {number: tuple(thing["at"]) for number, thing in enumerate(adventure["things"])}
        self.blocked = {at for n, at in self.lying.items() if self.kinds[n] in TARGETS | {"shield-tower"}}
        self.chambers = {tile: n for n, lift in enumerate(self.lifts) for tile in tiles_of(lift["chamber"])}
        self.here = tuple(adventure["start"])
        self.taken, self.rewards, self.opened, self.carried = set(), [], [], None
        require(self.here in self.ways, "the start is not on floor")
        for number, lift in enumerate(self.lifts):
            if lift["lock"] == "none":
                self.open(number)

    def open(self, number):
        lift = self.lifts[number]
        top = tuple(lift["at"])
        landing = (*top[:2], {1: 0, 2: 3}[top[2]])
        require(top in self.ways and landing in self.ways, "a lift does not end on floor")
        require(self.chambers.get(landing) == number, "a lift misses its chamber")
        self.ways[top] = self.ways[top] | {landing}
        self.ways[landing] = self.ways[landing] | {top}
        self.opened.append(number)

    def walk(self, path):
        require(path[0] == self.here, "a walk starts elsewhere")
        require(self.blocked.isdisjoint(path), "a walk is blocked")
        for tile, following in zip(path, path[1:]):
            if following not in self.ways[tile]:
                raise Foul(f"no step leads from {tile} to {following}")
        self.here = path[-1]

    def of_lift(self, lift, kind):
        return [n for n in self.lying if self.kinds[n] == kind and self.owners[n] == lift]

    def is_guarded(self, tile):
        chamber = self.chambers.get(tile)
        enemies = (at for n, at in self.lying.items() if self.kinds[n] == "enemy")
        return chamber is not None and any(self.chambers.get(at) == chamber for at in enemies)

    def has_weight(self, tile):
        return any(at == tile and self.kinds[n] == "weight" for n, at in self.lying.items())

    def fetch(self, thing):
        require(self.lying.get(thing) == self.here, "the thing is not here")
        require(not self.is_guarded(self.here), "an enemy guards the chamber")
        del self.lying[thing]

    def take(self, thing):
        require(self.kinds[thing] in PICKED_UP, "that cannot be taken")
        self.fetch(thing)
        self.taken.add(thing)
        if self.kinds[thing] in REWARDS:
            self.rewards.append(self.kinds[thing])

    def shoot(self, thing):
        require("shoot" in self.rewards, "the player cannot shoot")
        require(self.kinds[thing] in TARGETS and self.lying.get(thing) in beside(self.here), "there is no target")
        self.blocked.remove(self.lying[thing])
        if self.kinds[thing] == "tower":
            self.kinds[thing] = "weight"
            return
        del self.lying[thing]
        lift = self.owners[thing]
        if lift is not None and self.lifts[lift]["lock"] == "guards" and not self.of_lift(lift, "enemy"):
            self.open(lift)

    def unlock(self, key):
        lift = self.owners[key]
        require(self.kinds[key] == "key" and key in self.taken and lift is not None, "the player has no such key")
        require(self.lifts[lift]["lock"] == "key" and tuple(self.lifts[lift]["at"]) == self.here, "wrong lock")
        self.taken.remove(key)
        self.open(lift)

    def carry(self, weight):
        require("magnet" in self.rewards, "the player has no magnet")
        require(self.kinds[weight] == "weight" and self.carried is None, "that cannot be carried")
        self.fetch(weight)
        self.carried = weight

    def place(self, plate):
        require(self.kinds[plate] == "plate" and self.lying[plate] == self.here, "there is no plate")
        require(self.carried is not None and not self.has_weight(self.here), "there is nothing to put, or no room")
        self.lying[self.carried], self.carried = self.here, None
        lift = self.owners[plate]
        loaded = all(self.has_weight(self.lying[other]) for other in self.of_lift(lift, "plate"))
        if loaded and self.lifts[lift]["lock"] == "plates" and lift not in self.opened:
            self.open(lift)

    def require_finished(self):
        require(len(self.opened) == len(self.lifts), "a lift is still locked")
        require(not any(self.kinds[n] in PICKED_UP for n in self.lying), "something is still to be taken")


def replay(adventure, ways=None):
    game = Game(adventure, ways)
    for step in adventure["solution"]:
        before = len(game.opened)
        game.walk(list(map(tuple, step["path"])))
        getattr(game, step["action"])(step["thing"])
        require(game.opened[before:] == ([step["opens"]] if "opens" in step else []), "another lift opens")
    game.require_finished()
    return game


class Explorer:
    """Keeps a tree of the tiles that it can reach, and walks along its branches."""

    def __init__(self, game):
        self.game = game
        self.parents = {game.here: None}
        self.look_from(game.here)

    def look_from(self, tile):
        queue, parents, ways, blocked = [tile], self.parents, self.game.ways, self.game.blocked
        for known in queue:
            for near in ways[known]:
                if near not in parents and near not in blocked:
                    parents[near] = known
                    queue.append(near)

    def branch(self, tile):
        tiles = []
        while tile is not None:
            tiles.append(tile)
            tile = self.parents[tile]
        return tiles

    def do(self, action, thing, tile):
        back, out = self.branch(self.game.here), self.branch(tile)
        while len(back) > 1 and len(out) > 1 and back[-2] == out[-2]:
            del back[-1], out[-1]
        self.game.walk(back + out[-2::-1])
        action(thing)
        for known in [tile] + [tuple(self.game.lifts[lift]["at"]) for lift in self.game.opened[-1:]]:
            if known in self.parents:
                self.look_from(known)
        return True

    def can_fetch(self, thing):
        tile = self.game.lying[thing]
        return tile in self.parents and not self.game.is_guarded(tile)

    def try_thing(self, thing, refused):
        game, kind, tile = self.game, self.game.kinds[thing], self.game.lying[thing]
        if kind in PICKED_UP and kind != refused and self.can_fetch(thing):
            return self.do(game.take, thing, tile)
        if kind in TARGETS and "shoot" in game.rewards:
            return any(near in self.parents and self.do(game.shoot, thing, near) for near in beside(tile))
        return False

    def try_lift(self, lift):
        game, tile = self.game, tuple(self.game.lifts[lift]["at"])
        if lift in game.opened or tile not in self.parents:
            return False
        for key in game.taken:
            if game.owners[key] == lift:
                return self.do(game.unlock, key, tile)
        plates = game.of_lift(lift, "plate")
        if not plates or "magnet" not in game.rewards or any(game.lying[n] not in self.parents for n in plates):
            return False
        places = [game.lying[plate] for plate in plates]
        empty = [plate for plate in plates if not game.has_weight(game.lying[plate])]
        weights = [n for n, at in game.lying.items() if game.kinds[n] == "weight" and at not in places]
        weights = [weight for weight in weights if self.can_fetch(weight)]
        if not 0 < len(empty) <= len(weights):
            return False
        for weight, plate in zip(weights, empty):
            self.do(game.carry, weight, game.lying[weight])
            self.do(game.place, plate, game.lying[plate])
        return True


def explore(adventure, ways=None, refused=None):
    """Does all that can be done, without a look at the solution, and leaves things of the kind `refused`."""
    game = Game(adventure, ways)
    explorer = Explorer(game)
    while True:
        done = [explorer.try_thing(thing, refused) for thing in reversed(list(game.lying))]
        done += [explorer.try_lift(lift) for lift in range(len(game.lifts))]
        if not any(done):
            return game


def finish(adventure):
    """Plays both ways. Gives the rewards in the order in which the explorer got them."""
    ways = ways_of(adventure)
    replay(adventure, ways)
    game = explore(adventure, ways)
    game.require_finished()
    return game.rewards
