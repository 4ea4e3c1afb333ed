#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "host/formats/input_file.hpp"
#include "host/formats/job_list.hpp"
#include "host/model/examples/example.hpp"
#include "host/model/limits.hpp"
#include "host/model/orientation.hpp"
#include "host/model/rule_blocks.hpp"
#include "host/topology/lattice.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::reject;
using formats::Value;
namespace {

Learning choose_learning(const Example& example, const Compass& compass, const Input& input) {
  const ModelOptions& options = input.options;
  Learning learning;
  learning.overlapping = options.overlapping.value_or(options.n || example.usual.overlapping);
  learning.n = learning.overlapping ? options.n.value_or(example.usual.n) : 1;
  learning.symmetry = options.symmetry.value_or(example.usual.symmetry);
  learning.periodic = options.periodic_input.value_or(example.usual.periodic);
  learning.ground = options.ground.value_or(example.usual.ground);
  learning.ground_pattern = options.ground_pattern;
  require_range(input, "N", learning.n, 1, ModelOptions::max_n);
  require_range(input, "the symmetry", learning.symmetry, 1, 2 * compass.turns());
  if (learning.overlapping && compass.is_hex())
    reject(input.file, fmt::format("{} are learnt by adjacency, not as overlapping patterns",
                                   example.loose_direction ? "staggered maps" : "hexagons"));
  return learning;
}

Grid shape_of(const Example& example, const Learning& learning, const Input& input) {
  const formats::ValueGrid& cells = example.cells;
  const bool is_volume = example.lattice == Lattice::cubic;
  if (std::min({cells.width, cells.height, is_volume ? cells.depth : learning.n}) < learning.n) {
    reject(input.file, fmt::format("the sample is {} x {}{} {}, smaller than N = {}", cells.width,
                                   cells.height, is_volume ? fmt::format(" x {}", cells.depth) : "",
                                   example.is_picture ? "pixels" : "cells", learning.n));
  }
  return {cells.width,       cells.height,      cells.depth,
          learning.periodic, learning.periodic, learning.periodic && is_volume && !learning.ground,
          example.lattice};
}

/// Calls `visit(value, direction, neighbouring value)` for each pair of the example's cells.
template <class Visit>
void for_each_pair_seen(const Example& example, const Grid& shape, const Input& input, Visit visit) {
  kernels::Layout layout;
  try {
    layout = layout_of(shape);
  } catch (const InputError& error) {
    reject(input.file, error.what());
  }
  example.cells.for_each_place([&](int x, int y, int z) {
    for (Direction towards = 0; towards < layout.directions; towards += 2) {
      const kernels::Point next = layout.wrapped(layout.step({x, y, z}, towards));
      if (layout.holds(next))
        visit(example.cells.at(x, y, z), towards, example.cells.at(next.x, next.y, next.z));
    }
  });
}

void add_adjacency_rules(const Example& example, const Grid& shape, int symmetry, const Input& input,
                         Model::Data& data) {
  std::vector<int> tile_of(example.values.count());
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    tile_of[data.patterns.at(tile)] = tile;
    const std::string& name = example.values.looks[data.patterns.at(tile)].name;
    data.rules.set_name(tile, name.empty() ? "(blank)" : name);
  }
  for_each_pair_seen(example, shape, input, [&](Value value, Direction towards, Value neighbour) {
    for (int k = 0; k < symmetry; ++k) {
      const Pose pose = nth_pose(k);
      data.rules.allow(tile_of[example.moves.posed(value, pose)], data.compass.posed(towards, pose),
                       tile_of[example.moves.posed(neighbour, pose)]);
    }
  });
  if (!example.loose_direction) return;
  std::vector<Tile> all(data.rules.tiles());
  std::iota(all.begin(), all.end(), 0);
  set_pairs(data.rules, all, *example.loose_direction, all);
}

std::vector<Border> ground_and_sky(const Example& example, const Census& census) {
  const Patterns& patterns = census.patterns;
  const auto is_filled = [&](int tile, int layer, std::optional<Value> filling) {
    const Value* const first = &patterns.values[patterns.index(tile, 0, 0, layer)];
    return std::all_of(first, first + patterns.n * patterns.n, [&](Value value) { return value == filling; });
  };
  Border ground{{direction::previous_layer}, {}, "ground"};
  Border sky{{direction::next_layer}, {}, "sky"};
  for (int tile = 0; tile < patterns.count(); ++tile) {
    if (census.counts_at_bottom[tile] > 0 && (!example.floor || is_filled(tile, 0, example.floor)))
      ground.tiles.push_back(tile);
    if (is_filled(tile, patterns.layers - 1, example.sky) ||
        (!example.floor && census.counts_at_top[tile] > 0))
      sky.tiles.push_back(tile);
  }
  return {ground, sky};
}

void warn_of_noise(const Census& census, int colors, Input& input) {
  // Drawings have few colours or repeat themselves. Noise gives hardly a pattern twice, and soft edges give
  // thousands beside their plain areas.
  constexpr int colors_of_a_drawing = 32;
  constexpr std::int64_t patterns_of_a_drawing = 4096;
  const std::int64_t sightings = std::accumulate(census.counts.begin(), census.counts.end(), std::int64_t{0});
  if (colors <= colors_of_a_drawing ||
      census.patterns.count() < std::min(sightings / 4, patterns_of_a_drawing))
    return;
  input.warnings.push_back(fmt::format(
      "{}: {} colours give {} patterns, so maps will copy the picture or fail; if it is a JPEG or "
      "blurred, merge similar colours with --colors 8, and if it is made of tiles, give --tile-size",
      input.file.string(), colors, census.patterns.count()));
}

[[noreturn]] void reject_too_many_patterns(const Example& example, std::size_t volume, const Input& input) {
  const int values = example.values.count();
  reject(input.file,
         fmt::format("{} {} give more than the {} patterns that can be solved; {}lower --n or "
                     "--symmetry, or crop the {}",
                     values, example.is_picture ? "colours" : "kinds of cell", max_patterns(volume),
                     example.is_picture && values > 8 ? "merge similar colours with --colors 8, " : "",
                     example.is_picture ? "picture" : "example"));
}

Size usual_size(const Example& example) {
  const int side = example.is_picture ? formats::default_pixels_a_side : formats::default_tiles_a_side;
  return {side, side, example.cells.depth};
}

}  // namespace

void require_range(const Input& input, std::string_view name, int value, int least, int most) {
  if (value >= least && value <= most) return;
  reject(input.file, fmt::format("{} is {}, but must be from {} to {}", name, value, least, most));
}

Model::Data learn(Example example, Input& input) {
  Model::Data data;
  data.compass = Compass(example.lattice);
  const Learning learning = choose_learning(example, data.compass, input);
  const Grid shape = shape_of(example, learning, input);
  const std::int64_t volume = learning.n * learning.n * (data.compass.is_cubic() ? learning.n : 1);
  if (std::ssize(example.cells.items) * volume > max_cells_learnt) {
    reject(input.file, fmt::format("with N = {}, an example can have {} cells at most, and this one has {}",
                                   learning.n, max_cells_learnt / volume, example.cells.items.size()));
  }
  const std::optional<Census> census = take_census(example.cells, shape, example.moves, learning);
  if (!census) reject_too_many_patterns(example, volume, input);

  const int tiles = census->patterns.count();
  data.kind = learning.overlapping ? Model::Kind::overlapping : Model::Kind::adjacent;
  data.patterns = census->patterns;
  data.rules = Rules(tiles, data.compass.directions());
  for (int tile = 0; tile < tiles; ++tile)
    data.rules.set_weight(tile, static_cast<double>(census->counts[tile]));
  if (learning.overlapping) {
    add_overlap_rules(*census, data.rules);
  } else {
    add_adjacency_rules(example, shape, learning.symmetry, input, data);
  }
  if (learning.ground && data.compass.is_cubic()) {
    data.borders = ground_and_sky(example, *census);
  } else if (learning.ground) {
    require_range(input, "the ground pattern", learning.ground_pattern.value_or(0), -tiles, tiles - 1);
    data.ground = find_ground(example.cells, *census, data.rules, learning);
  }
  if (example.is_picture) warn_of_noise(*census, example.values.count(), input);
  data.default_size = usual_size(example);
  data.values = std::move(example.values);
  return data;
}

}  // namespace warpweave::model
