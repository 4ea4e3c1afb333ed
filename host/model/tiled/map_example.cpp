#include <fmt/core.h>

#include <algorithm>

#include "host/formats/bytes.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/examples/example.hpp"
#include "host/model/tiled/flips.hpp"
#include "host/model/tiled/looks.hpp"
#include "host/model/tiled/tiled_model.hpp"

namespace warpweave::model {
namespace tiled = formats::tiled;
using formats::reject;
using formats::Value;
using tiled::Gid;
namespace {

void keep_wanted_layers(tiled::Map& map, const Input& input) {
  if (map.layers.empty() || map.width == 0) reject(input.file, "the map has no tiles to learn from");
  const std::vector<std::string>& wanted = input.options.layers;
  if (wanted.empty()) return;
  const auto answers_to = [&](const tiled::Layer& layer, const std::string& name) {
    const auto is_called = [&](const std::string& own) {
      return formats::lower_case(own) == formats::lower_case(name);
    };
    return is_called(layer.name) ||
           std::ranges::any_of(layer.groups, [&](int group) { return is_called(map.groups[group].name); });
  };
  std::vector<std::string> names;
  names.reserve(map.layers.size());
  for (const tiled::Layer& layer : map.layers) names.push_back(layer.name);
  for (const std::string& name : wanted) {
    if (std::ranges::any_of(map.layers, [&](const tiled::Layer& layer) { return answers_to(layer, name); }))
      continue;
    reject(input.file, fmt::format("there is no tile layer \"{}\"; the map has {}{}", name,
                                   formats::listed(names, "and"), formats::suggestion(name, names)));
  }
  std::erase_if(map.layers, [&](const tiled::Layer& layer) {
    return std::ranges::none_of(wanted, [&](const std::string& name) { return answers_to(layer, name); });
  });
}

/// Flags can show only some of the turns and mirrors of a map.
void require_possible_symmetry(const tiled::Geometry& geometry, int symmetry, const Input& input) {
  if (symmetry > 1 && geometry.orientation != tiled::Orientation::orthogonal && !geometry.has_stagger())
    reject(input.file, fmt::format("{} tiles cannot turn or mirror with their grid; use --symmetry 1",
                                   tiled::orientation_names[static_cast<int>(geometry.orientation)]));
  if (symmetry > 2 && geometry.orientation == tiled::Orientation::staggered)
    reject(input.file, "the tiles of a staggered map cannot turn; use --symmetry 1 or 2");
  if (symmetry > 2 && !geometry.is_hexagonal() && geometry.cell_width != geometry.cell_height)
    reject(input.file, "only square tiles can turn; use --symmetry 1 or 2");
}

/// The different stacks of a map, in the order first seen.
class StackCatalogue {
 public:
  StackCatalogue(const tiled::Map& map, Sprites& sprites, const Input& input)
      : map_(map), sprites_(sprites), input_(input) {}

  formats::ValueGrid read_cells() {
    formats::ValueGrid cells(map_.width, map_.height);
    Stack stack(map_.layers.size());
    cells.for_each_place([&](int x, int y, int /*z*/) {
      for (std::size_t layer = 0; layer < stack.size(); ++layer)
        stack[layer] = gid_at(map_.layers[layer], x, y);
      cells.at(x, y) = add(stack);
    });
    return cells;
  }

  /// Adds the stacks that mirrors, and turns if wanted, make of the others.
  ValueMoves add_moves(bool with_turns) {
    for (const Stack& stack : stacks_) {
      for (const Gid gid : stack) {
        if (gid != 0 && std::ranges::count(gids_like(gid), gid) == 0) gids_like(gid).push_back(gid);
      }
    }
    ValueMoves moves;
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t value = 0; value < stacks_.size(); ++value) {
      if (with_turns) moves.turn.push_back(add_moved(stacks_[value], turned_gid));
      moves.mirror.push_back(add_moved(stacks_[value], mirrored_gid));
    }
    return moves;
  }

  const std::vector<Stack>& stacks() const { return stacks_; }

 private:
  Gid gid_at(const tiled::Layer& layer, int x, int y) {
    // Tiled keeps this flag in maps that are no longer hexagonal, where it means nothing.
    const Gid gid = layer.cells.at(x, y) & ~(map_.geometry.is_hexagonal() ? 0 : tiled::turned_120);
    if (gid == 0 || sprites_.has(gid)) return gid;
    reject(input_.file,
           fmt::format("the layer \"{}\" has the tile {} at ({}, {}), which is in none of the tile sets",
                       layer.name, tiled::without_flags(gid), x, y));
  }

  Value add(const Stack& stack) {
    const auto [entry, is_new] = numbers_.try_emplace(stack, stacks_.size());
    if (!is_new) return entry->second;
    if (stacks_.size() == Rules::max_tiles)
      reject(input_.file, fmt::format("the layers make more than {} kinds of cell; pick fewer --layers",
                                      Rules::max_tiles));
    stacks_.push_back(stack);
    return entry->second;
  }

  Value add_moved(Stack stack, Gid (*move)(Gid, bool)) {
    for (Gid& gid : stack) gid = lookalike_of(move(gid, map_.geometry.is_hexagonal()));
    return add(stack);
  }

  std::vector<Gid>& gids_like(Gid gid) {
    const Sprite& sprite = sprites_.of(gid);
    return by_picture_[fmt::format("{} {} {} {}", sprite.box.left, sprite.box.top, sprite.box.right,
                                   formats::bytes_of(sprite.picture.items))];
  }

  /// The first gid seen that looks the same, of the same tile if possible. Without this, a map's mirror would
  /// share no cell with it, and the two could never meet.
  Gid lookalike_of(Gid gid) {
    if (gid == 0) return 0;
    std::vector<Gid>& alike = gids_like(gid);
    const auto own = std::ranges::find(alike, tiled::without_flags(gid), tiled::without_flags);
    if (own != alike.end()) return *own;
    if (alike.empty()) alike.push_back(gid);
    return alike.front();
  }

  const tiled::Map& map_;
  Sprites& sprites_;
  const Input& input_;
  std::map<Stack, Value> numbers_;
  std::vector<Stack> stacks_;
  std::map<std::string, std::vector<Gid>> by_picture_;
};

}  // namespace

Model::Data learn_tiled_map(tiled::Map map, Input& input) {
  keep_wanted_layers(map, input);
  const int symmetry = input.options.symmetry.value_or(1);
  require_possible_symmetry(map.geometry, symmetry, input);
  Sprites sprites(map, input);
  StackCatalogue catalogue(map, sprites, input);
  Example example;
  example.cells = catalogue.read_cells();
  for (tiled::Layer& layer : map.layers) layer.cells = {};
  if (symmetry > 1) example.moves = catalogue.add_moves(symmetry > 2);
  example.lattice = lattice_of(map.geometry);
  if (map.geometry.orientation == tiled::Orientation::staggered)
    example.loose_direction =
        Compass(example.lattice).find(map.geometry.staggers_columns ? "south" : "east").front();
  for (const Stack& stack : catalogue.stacks()) example.values.looks.push_back(look_of(map, stack));
  make_names_distinct(example.values.looks);
  dress(example.values, map, catalogue.stacks(), sprites, input);
  example.usual = {.overlapping = false, .n = 2};
  Model::Data data = learn(std::move(example), input);
  data.remarks = map.remarks;
  return data;
}

}  // namespace warpweave::model
