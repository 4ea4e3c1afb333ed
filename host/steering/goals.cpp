#include "host/steering/goals.hpp"

#include <algorithm>
#include <cmath>

#include "host/control/walking.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/rule_blocks.hpp"
#include "host/steering/places.hpp"

namespace warpweave::model {
namespace {

constexpr std::uint8_t all_sides = walkable_way - 1;

std::vector<Direction> sides_named(const Compass& compass, std::string_view words) {
  std::vector<Direction> sides;
  for (const std::string_view word : formats::split(words, '+')) {
    const std::vector<Direction> found = compass.find(word);
    if (found.empty()) throw InputError(fmt::format("\"{}\" is no side; {}", word, compass.advice(word)));
    sides.insert(sides.end(), found.begin(), found.end());
  }
  return sides;
}

void add_ways(const Model::Data& data, const std::string& word, std::vector<std::uint8_t>& ways) {
  const std::size_t colon = find_tiles(data, word).empty() ? word.rfind(':') : std::string::npos;
  const ValueSet values = values_of_tiles(data, tiles_named(data, word.substr(0, colon)));
  const std::vector<Direction> sides = colon == std::string::npos
                                           ? std::vector<Direction>()
                                           : sides_named(data.compass, word.substr(colon + 1));
  for (std::size_t value = 0; value < values.size(); ++value) {
    if (!values[value]) continue;
    ways[value] |= walkable_way | (sides.empty() ? data.traits_of(value).open_sides.value_or(all_sides) : 0);
    // Sides are stated for a tile's first variant, unless the word names this one.
    const Look& look = data.values.looks[value];
    const bool turns = look.name != word.substr(0, colon) && look.pose != Pose();
    for (const Direction towards : sides)
      ways[value] |= way_towards(turns ? data.compass.posed(towards, look.pose) : towards);
  }
}

std::int64_t places_inside(const Model::Data& data, Size size) {
  if (!data.mask) return std::int64_t{size.width} * size.height * size.depth;
  std::int64_t columns = 0;
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) columns += data.mask->covers(size, x, y);
  }
  return columns * size.depth;
}

Goals::Bounds bounds_of(const Model::Data& data, const Steering::Amount& amount, std::int64_t places) {
  const double limit = amount.in_percent ? 100 : static_cast<double>(Problem::max_cells);
  const double least = amount.least.value_or(0);
  const double most = amount.most.value_or(limit);
  if (!(least >= 0 && least <= most && most <= limit)) {
    throw InputError(fmt::format("the amount of \"{0}\" cannot be from {1}{3} to {2}{3}", amount.tiles, least,
                                 most, amount.in_percent ? "%" : ""));
  }
  const auto count = [&](double bound) {
    return amount.in_percent ? bound * static_cast<double>(places) / 100 : bound;
  };
  Goals::Bounds bounds{amount.tiles, tiles_named(data, amount.tiles), std::llround(std::ceil(count(least))),
                       std::llround(std::floor(count(most)))};
  // A share that falls between two counts allows both.
  if (bounds.least > bounds.most) std::swap(bounds.least, bounds.most);
  bounds.most = std::min(bounds.most, std::max(bounds.least, places));
  // The parts of patterns at a picture's edge have no collapse path, so pictures are counted by colour.
  if (data.patterns.n > 1) bounds.tiles = tiles_showing(data.patterns, values_of_tiles(data, bounds.tiles));
  return bounds;
}

}  // namespace

std::vector<std::uint8_t> ways_of_values(const Model::Data& data, std::span<const std::string> words) {
  std::vector<std::uint8_t> ways(data.values.count());
  for (const std::string& list : words) {
    if (!find_tiles(data, list).empty()) {
      add_ways(data, list, ways);
      continue;
    }
    for (const std::string_view word : formats::split(list, ','))
      add_ways(data, std::string(formats::trim(word)), ways);
  }
  if (!words.empty()) return ways;
  for (int value = 0; value < data.values.count(); ++value) {
    if (const auto sides = data.traits_of(value).open_sides) ways[value] = walkable_way | *sides;
  }
  if (!find_tiles(data, "walkable").empty()) add_ways(data, "walkable", ways);
  return ways;
}

void warn_of_unstated_sides(const Model::Data& data, const Steering& steering,
                            std::vector<std::string>& warnings) {
  if (data.kind != Model::Kind::tiled || steering.walkable.empty()) return;
  if (steering.paths.empty() && !steering.connected) return;
  const std::vector<std::uint8_t> ways = ways_of_values(data, steering.walkable);
  const auto is_walkable = [&](Tile tile) { return ways[data.patterns.at(tile)] != 0; };
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    const int value = data.patterns.at(tile);
    if (ways[value] != (walkable_way | all_sides) || data.traits_of(value).open_sides) continue;
    // A road must go on at some sides, and may have grass at the others.
    int ends = 0;
    for (Direction towards = 0; towards < data.rules.directions(); ++towards) {
      const std::vector<Tile> beside = neighbours_of(data.rules, tile, towards);
      ends += !beside.empty() && std::all_of(beside.begin(), beside.end(), is_walkable);
    }
    if (ends == 0 || ends == data.rules.directions()) continue;
    warnings.push_back(
        fmt::format("\"{}\" is open on all sides, so a path may step to one that only lies beside it; if it "
                    "is a road, name "
                    "its sides as in --walkable NAME:north+east",
                    data.values.looks[value].name));
    return;
  }
}

bool has_goals(const Steering& steering) {
  return !steering.paths.empty() || steering.connected || !steering.amounts.empty();
}

Goals goals_of(const Model::Data& data, const Steering& steering, Size size) {
  Goals goals;
  if (!steering.paths.empty() || steering.connected) {
    goals.ways = ways_of_values(data, steering.walkable);
    if (std::count(goals.ways.begin(), goals.ways.end(), 0) == std::ssize(goals.ways))
      formats::reject(data.files.front(),
                      "a path or one region needs walkable tiles; name them with --walkable");
  }
  for (const std::vector<Cell>& path : steering.paths) {
    if (path.size() < 2) throw InputError("a path needs two key points or more");
    for (const Cell& point : path) require_place(data, size, point, "the key point");
  }
  for (const Steering::Amount& amount : steering.amounts)
    goals.amounts.push_back(bounds_of(data, amount, places_inside(data, size)));
  return goals;
}

void set_walkable(const Model::Data& data, std::span<const std::uint8_t> ways, Problem& problem) {
  std::vector<Walkable> walkable;
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    if (const std::uint8_t way = ways[data.patterns.at(tile)])
      walkable.push_back({static_cast<Tile>(tile), static_cast<std::uint8_t>(way & all_sides)});
  }
  problem.set_walkable(walkable);
}

void add_goals(const Model::Data& data, const Steering& steering, Problem& problem) {
  const Goals goals = goals_of(data, steering, size_of(data, problem.grid()));
  if (!goals.ways.empty()) set_walkable(data, goals.ways, problem);
  for (const std::vector<Cell>& path : steering.paths) problem.add_path(path);
  if (steering.connected) problem.require_connected();
  for (const Goals::Bounds& bounds : goals.amounts)
    problem.bound_amount(bounds.tiles, bounds.least, bounds.most, bounds.name);
}

}  // namespace warpweave::model
