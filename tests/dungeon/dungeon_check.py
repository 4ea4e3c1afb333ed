"""Checks saved dungeons from their JSON alone. It shares no code with the program, and needs no package.

Usage: dungeon_check.py DUNGEON.json...
"""

import itertools
import json
import math
import sys
from pathlib import Path

# Solids that reach no further into each other only touch.
TOUCH = 1e-5
JOINT_GENDERS = {("none", "none"): "none", ("out", "in"): "forward", ("in", "out"): "backward"}


def turned(vector, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    x, y, z = vector
    return cos * x + sin * z, y, cos * z - sin * x


def placed(point, frame):
    return tuple(a + b for a, b in zip(turned(point, frame.get("yaw", 0)), frame["position"]))


def sides(polygon):
    return zip(polygon, polygon[1:] + polygon[:1])


def depth(point, a, b):
    """Above 0 on the inner side of the line from a to b."""
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])


def between(p, q, share):
    return p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])


def clipped(polygon, window):
    for a, b in sides(window):
        kept = []
        for p, q in sides(polygon):
            first, second = depth(p, a, b), depth(q, a, b)
            if first > 0:
                kept.append(p)
            if (first > 0) != (second > 0):
                kept.append(between(p, q, first / (first - second)))
        polygon = kept
    return polygon


def distance_to_side(point, a, b):
    along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / math.dist(a, b) ** 2
    return math.dist(point, between(a, b, min(max(along, 0), 1)))


class Solid:
    """A collider in the world, made smaller by `margin`."""

    def __init__(self, collider, node, margin):
        self.middle = placed(collider["position"], node)
        self.outline = None
        if "sphere" in collider:
            self.radius = collider["sphere"] - margin
            return
        x, y, z = (max(side / 2 - margin, TOUCH) for side in collider["box"])
        self.radius = math.hypot(x, y, z)
        self.bottom, self.top = self.middle[1] - y, self.middle[1] + y
        corners = [(-x, 0, -z), (x, 0, -z), (x, 0, z), (-x, 0, z)]
        self.outline = [placed(placed(corner, collider), node)[::2] for corner in corners]

    def distance_to(self, point):
        flat = point[::2]
        is_over = all(depth(flat, a, b) >= 0 for a, b in sides(self.outline))
        aside = 0 if is_over else min(distance_to_side(flat, a, b) for a, b in sides(self.outline))
        return math.hypot(aside, max(self.bottom - point[1], point[1] - self.top, 0))

    def overlaps(self, other):
        if math.dist(self.middle, other.middle) >= self.radius + other.radius:
            return False
        if self.outline and other.outline:
            share_height = self.bottom < other.top and other.bottom < self.top
            return share_height and bool(clipped(self.outline, other.outline))
        if self.outline or other.outline:
            box, ball = (self, other) if self.outline else (other, self)
            return box.distance_to(ball.middle) < ball.radius
        return True


def modules_by_node(dungeon):
    modules = {module["name"]: module for module in dungeon["modules"]}
    return {node["name"]: modules[node["module"]] for node in dungeon["nodes"]}


def overlapping_pairs(dungeon, margin=TOUCH):
    modules = modules_by_node(dungeon)
    solids = [
        (node["name"], Solid(collider, node, margin))
        for node in dungeon["nodes"]
        for collider in modules[node["name"]]["colliders"]
    ]
    pairs = itertools.combinations(solids, 2)
    return {frozenset((a, b)) for (a, first), (b, second) in pairs if a != b and first.overlaps(second)}


def edge_faults(dungeon, edge, nodes, connectors):
    joint = edge["joint"]
    first, second = (placed(connector["position"], node) for node, connector in zip(nodes, connectors))
    if math.dist(first, second) > dungeon["tolerance"] + TOUCH:
        yield "gap"
    if math.dist(first, joint["position"]) > TOUCH:
        yield "position"
    for key in ("direction", "facing"):
        ways = [turned(connector.get(key, (0, 0, 0)), node["yaw"]) for node, connector in zip(nodes, connectors)]
        chord = 2 * math.sin(math.radians(dungeon["angle_tolerance"]) / 2)
        if math.hypot(*map(sum, zip(*ways))) > chord + TOUCH:
            yield key
    plugs = {connector["plug"] for connector in connectors}
    if plugs != {joint["plug"]} or joint["plug"] not in edge.get("plugs", plugs):
        yield "plug"
    asked = edge.get("gender", "any")
    allowed = {"any": ["none", "forward", "backward"], "either": ["forward", "backward"]}.get(asked, [asked])
    gender = JOINT_GENDERS.get(tuple(connector["gender"] for connector in connectors))
    if gender != joint["gender"] or gender not in allowed:
        yield "gender"


def faults(dungeon):
    """Each fault, as a word and then the names of its nodes."""
    nodes = {node["name"]: node for node in dungeon["nodes"]}
    modules = modules_by_node(dungeon)
    used = {name: [] for name in nodes}
    found = []
    for edge in dungeon["edges"]:
        ends = edge["from"], edge["to"]
        connectors = []
        for name, number in zip(ends, edge["joint"]["connectors"], strict=True):
            used[name].append(number)
            connectors.append(modules[name]["connectors"][number])
        found += [(word, *ends) for word in edge_faults(dungeon, edge, [nodes[end] for end in ends], connectors)]
    for name, module in modules.items():
        if sorted(used[name]) != list(range(len(module["connectors"]))):
            found.append(("dangling", name))
        labels = nodes[name].get("labels")
        if labels and not {module["name"], *module.get("labels", [])} & set(labels):
            found.append(("label", name))
    neighbours = {frozenset((edge["from"], edge["to"])) for edge in dungeon["edges"]}
    return found + [("overlap", *sorted(pair)) for pair in overlapping_pairs(dungeon) - neighbours]


if __name__ == "__main__":
    verdicts = {name: faults(json.loads(Path(name).read_text(encoding="utf-8"))) for name in sys.argv[1:]}
    for name, verdict in verdicts.items():
        print(f"{name}: {verdict or 'valid'}")
    sys.exit(0 if verdicts and not any(verdicts.values()) else 1)
