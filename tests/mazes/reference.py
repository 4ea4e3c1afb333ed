"""The network, the player and the reward once more, in plain numpy, sharing nothing with the program."""

import json
from collections import deque
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
SHIPPED = HERE.parents[1] / "host" / "dungeon" / "mazes" / "weights.json"
STORED = HERE.parent / "stored" / "version-1"
SQUARE_STEPS = ((1, 0), (0, 1), (-1, 0), (0, -1))


def mazes_in(file):
    return json.loads(Path(file).read_text())["mazes"]


def places_of(rows, letter):
    return {(x, y) for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == letter}


def distances(floor, source):
    steps, frontier = {source: 0}, deque([source])
    while frontier:
        x, y = frontier.popleft()
        for dx, dy in SQUARE_STEPS:
            if (x + dx, y + dy) in floor and (x + dx, y + dy) not in steps:
                steps[x + dx, y + dy] = steps[x, y] + 1
                frontier.append((x + dx, y + dy))
    return steps


def best_way(floor, source, goal):
    """The steps of a shortest way and the fewest turns of any such, or None."""
    steps = distances(floor, source)
    if goal not in steps:
        return None
    turns = {source: dict.fromkeys(SQUARE_STEPS, 0)}
    for x, y in list(steps)[1:]:
        turns[x, y] = {
            (dx, dy): min(count + (heading != (dx, dy)) for heading, count in turns[x - dx, y - dy].items())
            for dx, dy in SQUARE_STEPS
            if steps.get((x - dx, y - dy)) == steps[x, y] - 1
        }
    return steps[goal], min(turns[goal].values())


def degrees_turned(way):
    strides = np.diff(np.array(way), axis=0)
    return int((90 - 90 * (strides[1:] * strides[:-1]).sum(axis=1)).sum())


def isolated_walls(rows):
    walls = places_of(rows, "#")
    return sum(all((x + dx, y + dy) not in walls for dx, dy in SQUARE_STEPS) for x, y in walls)


def transposed_convolution(image, weights):
    """With a kernel of 4 x 4, a stride of 2 and a padding of 1. The weights are by input and output."""
    side = image.shape[0]
    # The file has the kernel by (input row, input column, input channel, output row, output column, channel).
    output = np.zeros((2 * side + 2, 2 * side + 2, weights.shape[-1]), np.int64)
    for row, column in np.ndindex(4, 4):
        tap = weights[1 - row // 2, 1 - column // 2, :, row % 2, column % 2]
        output[row : row + 2 * side : 2, column : column + 2 * side : 2] += image @ tap
    return output[1:-1, 1:-1]


def network_rows(weights, latent):
    """The maze that docs/mazes.md says a network makes of a latent point."""

    def activated(sums):
        return np.trunc(np.clip(sums / 1024, -128, 128)).astype(np.int64)

    linear, first, second, last, biases = np.split(np.array(weights), np.cumsum([6400, 2048, 512, 128]))
    code = np.round(np.clip(latent * 32, -128, 128)).astype(np.int64)
    image = activated(code @ linear.reshape(2, 2, 100, 16))
    image = activated(transposed_convolution(image, first.reshape(2, 2, 16, 2, 2, 8)))
    image = activated(transposed_convolution(image, second.reshape(2, 2, 8, 2, 2, 4)))
    sums = transposed_convolution(image, last.reshape(2, 2, 4, 2, 2, 2).transpose(0, 1, 2, 4, 5, 3)) + 512 * biases
    return ["".join(row) for row in np.where(sums[..., 0] > 0, "#", np.where(sums[..., 1] > 0, "o", "."))]
