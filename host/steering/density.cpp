#include "host/steering/density.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/steering/goals.hpp"

namespace warpweave::model {
namespace {

bool has_any(const ValueSet& values) { return std::find(values.begin(), values.end(), true) != values.end(); }

ValueSet floor_values(const Model::Data& data, const Steering& steering, std::vector<std::string>& warnings) {
  const int count = data.values.count();
  ValueSet floor(count);
  bool all_are_stated = true;
  for (int value = 0; value < count; ++value) {
    floor[value] = data.traits_of(value).density == 1.0;
    all_are_stated = all_are_stated && data.traits_of(value).density;
  }
  if (has_any(floor) || all_are_stated) return floor;
  if (ValueSet named = values_named(data, "floor"); steering.walkable.empty() && !named.empty()) return named;
  const std::vector<std::uint8_t> ways = ways_of_values(data, steering.walkable);
  floor.assign(ways.begin(), ways.end());
  if (has_any(floor)) return floor;
  int lightest = 0;
  for (int value = 1; value < count; ++value) {
    if (grey_of(color_of_value(data, value)) > grey_of(color_of_value(data, lightest))) lightest = value;
  }
  floor[lightest] = true;
  warnings.push_back(
      fmt::format("{}: the lightest tile, \"{}\", is taken for the floor; --walkable names another",
                  steering.density.string(), data.values.looks[lightest].name));
  return floor;
}

/// Those of the tiles that can fill an area on their own, or all if none can.
std::vector<Tile> plainest(const Model::Data& data, const std::vector<Tile>& tiles) {
  std::vector<Tile> plain = tiles;
  std::erase_if(plain, [&](Tile tile) {
    const std::vector<Direction>& ring = data.compass.ring();
    return !std::all_of(ring.begin(), ring.end(),
                        [&](Direction side) { return data.rules.allows(tile, side, tile); });
  });
  return plain.empty() ? tiles : plain;
}

/// The share of a tile's corners that the floor has too, or else of its sides that the floor fits.
std::vector<double> factors_by_sides(const Model::Data& data, const std::vector<Tile>& floor) {
  std::set<std::string> floor_corners;
  for (const Tile tile : floor) {
    const std::vector<std::string>& corners = data.values.looks[data.patterns.at(tile)].corners;
    floor_corners.insert(corners.begin(), corners.end());
  }
  const std::vector<Direction> sides = data.compass.find("sides");
  std::vector<double> factors;
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    const auto share = [](const auto& items, const auto& holds) {
      return static_cast<double>(std::count_if(items.begin(), items.end(), holds)) / items.size();
    };
    const auto fits_floor = [&](Direction side) {
      return std::any_of(floor.begin(), floor.end(),
                         [&](Tile other) { return data.rules.allows(tile, side, other); });
    };
    const std::vector<std::string>& corners = data.values.looks[data.patterns.at(tile)].corners;
    factors.push_back(
        corners.empty() || floor_corners.empty()
            ? share(sides, fits_floor)
            : share(corners, [&](const std::string& label) { return floor_corners.contains(label); }));
  }
  return factors;
}

std::vector<double> factors_by_content(const Patterns& patterns, const ValueSet& floor) {
  std::vector<double> factors(patterns.count());
  for (std::size_t i = 0; i < patterns.values.size(); ++i)
    factors[i / patterns.volume()] += floor[patterns.values[i]];
  for (double& factor : factors) factor /= static_cast<double>(patterns.volume());
  return factors;
}

}  // namespace

std::vector<double> density_factors(const Model::Data& data, const Steering& steering,
                                    std::vector<std::string>& warnings) {
  const ValueSet floor = floor_values(data, steering, warnings);
  std::vector<double> factors = factors_by_content(data.patterns, floor);
  if (data.kind == Model::Kind::tiled) {
    std::vector<double> derived = factors_by_sides(data, plainest(data, tiles_showing(data.patterns, floor)));
    // Where the floor fits beside everything, sides tell no tile from another.
    if (std::count(derived.begin(), derived.end(), derived[0]) < std::ssize(derived))
      factors = std::move(derived);
  }
  for (int tile = 0; tile < data.rules.tiles(); ++tile)
    factors[tile] = data.traits_of(data.patterns.at(tile)).density.value_or(factors[tile]);
  return factors;
}

int grey_of(formats::Color color) {
  using formats::channel;
  const int light = (3 * channel(color, 0) + 6 * channel(color, 1) + channel(color, 2)) / 10;
  return (light * channel(color, 3) + 128 * (255 - channel(color, 3))) / 255;
}

// In whole numbers up to the last steps, which leaves a compiler no multiplication and addition to fuse.
double density_weight(double factor, int grey) {
  constexpr int one = 1 << 16;
  const auto floor = static_cast<int>(factor * one);
  const int light = 2 * grey + 1;
  double weight = ((512 - light) * (one - floor) + light * floor) / (512.0 * one);
  for (int squaring = 0; squaring < 3; ++squaring) weight *= weight;
  return weight;
}

}  // namespace warpweave::model
