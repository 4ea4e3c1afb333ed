#include <fmt/core.h>

#include <deque>
#include <map>
#include <utility>

#include "host/edit/choice.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

[[noreturn]] void reject_sketch(const Sketch::Data& sketch, std::string_view cause) {
  throw InputError(sketch.file.empty() ? std::string(cause)
                                       : fmt::format("{}: {}", sketch.file.string(), cause));
}

/// For each of the sketch's tiles, that of the rules with its name, or `no_tile`. Namesakes match in their
/// order.
std::vector<Tile> match_names(const std::vector<std::string>& in_sketch,
                              const std::vector<std::string>& in_rules) {
  std::map<std::string_view, std::deque<Tile>> by_name;
  for (std::size_t tile = 0; tile < in_rules.size(); ++tile) by_name[in_rules[tile]].push_back(tile);
  std::vector<Tile> matches;
  for (const std::string& name : in_sketch) {
    std::deque<Tile>& left = by_name[name];
    matches.push_back(left.empty() ? no_tile : left.front());
    if (!left.empty()) left.pop_front();
  }
  return matches;
}

}  // namespace

Sketch::Data translated(const Sketch::Data& sketch, const Problem& problem) {
  const Grid& grid = problem.grid();
  if (grid.width != sketch.grid.width || grid.height != sketch.grid.height ||
      grid.depth != sketch.grid.depth) {
    reject_sketch(
        sketch, fmt::format("the sketch has {} x {} x {} cells, and the map {} x {} x {}", sketch.grid.width,
                            sketch.grid.height, sketch.grid.depth, grid.width, grid.height, grid.depth));
  }
  const Rules& rules = problem.rules();
  Sketch::Data result = sketch;
  result.tile_names.clear();
  for (int tile = 0; tile < rules.tiles(); ++tile) result.tile_names.push_back(rules.name(tile));
  const std::vector<Tile> matches = match_names(sketch.tile_names, result.tile_names);

  for (Brush& brush : result.brushes) {
    for (Tile& tile : brush.tiles) tile = matches[tile];
    std::erase(brush.tiles, no_tile);
  }
  for (std::vector<double>& table : result.weights) {
    std::vector<double> weights(rules.weights().begin(), rules.weights().end());
    for (std::size_t tile = 0; tile < table.size(); ++tile) {
      if (matches[tile] != no_tile) weights[matches[tile]] = table[tile];
    }
    table = std::move(weights);
  }
  for (Choice& choice : result.cells) {
    if (choice.brush != 0 && result.brushes[choice.brush - 1].tiles.empty())
      reject_sketch(sketch, fmt::format("the rules have no tile of the brush \"{}\"",
                                        result.brushes[choice.brush - 1].name));
    if (choice.tile == no_tile) continue;
    const std::string& name = sketch.tile_names[choice.tile];
    choice.tile = matches[choice.tile];
    if (choice.tile == no_tile)
      reject_sketch(sketch, fmt::format("the rules have no tile \"{}\"{}", name,
                                        formats::suggestion(name, result.tile_names)));
  }
  return result;
}

Sketch with_decisions(const Sketch& sketch, std::span<const Tile> tiles) {
  auto data = std::make_shared<Sketch::Data>(data_of(sketch));
  for (std::size_t cell = 0; cell < data->cells.size(); ++cell)
    data->cells[cell].tile = tiles.empty() ? no_tile : tiles[cell];
  return handle_to<Sketch>(std::move(data));
}

Sketch with_weights(const Sketch& sketch, std::vector<double> table) {
  auto data = std::make_shared<Sketch::Data>(data_of(sketch));
  const std::size_t number = table.empty() ? 0 : data->weights.size() + 1;
  if (number != 0) data->weights.push_back(std::move(table));
  for (Choice& choice : data->cells) {
    if (choice.tile == no_tile) choice.weights = number;
  }
  return handle_to<Sketch>(std::move(data));
}

Sketch resized(const Sketch& sketch, const Grid& grid) {
  const Grid& old = sketch.grid();
  auto data = std::make_shared<Sketch::Data>(data_of(sketch));
  data->grid = grid;
  data->cells.assign(std::size_t{1} * grid.width * grid.height * grid.depth, {});
  for (std::size_t z = 0; std::cmp_less(z, std::min(old.depth, grid.depth)); ++z) {
    for (int y = 0; y < std::min(old.height, grid.height); ++y) {
      std::copy_n(&data_of(sketch).cells[(z * old.height + y) * old.width], std::min(old.width, grid.width),
                  &data->cells[(z * grid.height + y) * grid.width]);
    }
  }
  return handle_to<Sketch>(std::move(data));
}

const Grid& Sketch::grid() const { return data_->grid; }

void Sketch::apply_to(Problem& problem) const {
  const Data sketch = translated(*data_, problem);
  const Grid& grid = sketch.grid;
  for_each_run(
      grid.width, grid.height, grid.depth, [&](std::size_t cell) { return sketch.cells[cell]; },
      [&](const Region& run, const Choice& choice) {
        if (choice.brush != 0) problem.restrict(run, sketch.brushes[choice.brush - 1].tiles);
        if (choice.tile != no_tile) {
          problem.restrict(run, {&choice.tile, 1});
        } else if (choice.weights != 0) {
          problem.set_weights(run, sketch.weights[choice.weights - 1]);
        }
      });
}

std::vector<Cell> cells_of(const Region& region) {
  std::vector<Cell> cells;
  for (int z = 0; z < region.depth; ++z) {
    for (int y = 0; y < region.height; ++y) {
      for (int x = 0; x < region.width; ++x) cells.push_back({region.x + x, region.y + y, region.z + z});
    }
  }
  return cells;
}

}  // namespace warpweave
