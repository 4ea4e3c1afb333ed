#include "host/steering/padding.hpp"

#include <fmt/core.h>

#include <map>
#include <numeric>

#include "host/control/problem_data.hpp"
#include "host/formats/input_file.hpp"
#include "host/internals.hpp"
#include "host/model/layout.hpp"
#include "host/model/limits.hpp"
#include "host/steering/demands.hpp"

namespace warpweave::model {
using kernels::Point;
namespace {

/// The cells that lie `shift` past the last whole pattern, and what each pattern leaves for them.
struct Rim {
  Point shift;
  std::vector<Tile> part_of;
};

formats::ValueGrid shifted(const Patterns& patterns, int tile, const Point& shift) {
  auto part = formats::ValueGrid::box(patterns.n, patterns.n, patterns.layers, formats::unknown_value);
  const Point rest{patterns.n - shift.x, patterns.n - shift.y, patterns.layers - shift.z};
  kernels::for_each_point(rest, [&](const Point& at) {
    part.at(at.x, at.y, at.z) = patterns.at(tile, at.x + shift.x, at.y + shift.y, at.z + shift.z);
  });
  return part;
}

/// Adds the parts to the patterns of `data`.
std::vector<Rim> cut_parts(const Point& overhang, Model::Data& data) {
  const int whole = data.patterns.count();
  const int most = max_patterns(data.patterns.volume());
  PatternIndex parts(data.patterns.n, data.patterns.layers);
  std::vector<Rim> rims;
  kernels::for_each_point(overhang + Point{1, 1, 1}, [&](const Point& shift) {
    if (shift == Point()) return;
    Rim& rim = rims.emplace_back(Rim{shift, {}});
    for (int tile = 0; tile < whole; ++tile) {
      const int part = whole + parts.add(shifted(data.patterns, tile, shift));
      if (part >= most) {
        formats::reject(
            data.files.front(),
            fmt::format("a path, one region or an amount in a map that does not wrap needs more than "
                        "{} patterns and parts of them; lower --n or --symmetry, or add --periodic",
                        most));
      }
      rim.part_of.push_back(part);
    }
  });
  const std::vector<formats::Value>& values = parts.patterns().values;
  data.patterns.values.insert(data.patterns.values.end(), values.begin(), values.end());
  data.patterns.overhang = false;
  return rims;
}

/// A part weighs as much as the patterns that have it.
std::vector<double> with_parts(std::span<const double> whole, const std::vector<Rim>& rims, int tiles) {
  std::vector<double> weights(whole.begin(), whole.end());
  weights.resize(tiles);
  for (const Rim& rim : rims) {
    for (std::size_t tile = 0; tile < whole.size(); ++tile) weights[rim.part_of[tile]] += whole[tile];
  }
  return weights;
}

Rules rules_with_parts(const Model::Data& data, const std::vector<Rim>& rims) {
  const Rules& whole = data.rules;
  Rules rules(data.patterns.count(), whole.directions());
  const std::vector<double> weights = with_parts(whole.weights(), rims, rules.tiles());
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    rules.set_weight(tile, weights[tile]);
    rules.set_name(tile, tile < whole.tiles()
                             ? whole.name(tile)
                             : fmt::format("{} at the edge", data.values.looks[data.patterns.at(tile)].name));
  }
  for (const Rules::Group& group : whole.groups()) rules.add_group(group);
  allow_overlaps(data.patterns, rules);
  return rules;
}

Region box_of(const Point& origin, const Point& extent) {
  return {origin.x, origin.y, extent.x, extent.y, origin.z, extent.z};
}

void restrict_rims(const Point& inner, const std::vector<Rim>& rims, Problem& problem) {
  std::vector<Tile> whole(rims.front().part_of.size());
  std::iota(whole.begin(), whole.end(), 0);
  problem.restrict(box_of({}, inner), whole);
  for (const Rim& rim : rims) {
    Point origin;
    Point extent = inner;
    for (int axis = 0; axis < kernels::axes; ++axis) {
      if (rim.shift[axis] == 0) continue;
      origin[axis] = inner[axis] - 1 + rim.shift[axis];
      extent[axis] = 1;
    }
    problem.restrict(box_of(origin, extent), rim.part_of);
  }
}

}  // namespace

SteeredProblem with_a_cell_for_each_place(const Model& model, const Problem& problem) {
  const Problem::Data& inner = data_of(problem);
  const Point cells = inner.layout.size;
  const Size size = size_of(data_of(model), inner.grid);
  const Point overhang{size.width - cells.x, size.height - cells.y, size.depth - cells.z};
  if (overhang == Point()) return {model, problem, {}};

  const auto data = std::make_shared<Model::Data>(data_of(model));
  const std::vector<Rim> rims = cut_parts(overhang, *data);
  data->rules = rules_with_parts(*data, rims);
  Problem padded(data->rules,
                 grid_for(*data, size, {inner.grid.wrap_x, inner.grid.wrap_y, inner.grid.wrap_z}));
  restrict_rims(cells, rims, padded);
  std::map<std::uint32_t, std::vector<Tile>> sets;
  for (const Patch& patch : inner.restrictions) {
    const auto [entry, is_new] = sets.try_emplace(patch.id);
    if (is_new) entry->second = tiles_of_set(problem, patch.id);
    padded.restrict(box_of(patch.origin, patch.extent), entry->second);
  }
  std::vector<std::vector<double>> tables(inner.weight_tables.size());
  for (Patch patch : inner.weightings) {
    for (int axis = 0; axis < kernels::axes; ++axis) {
      if (patch.origin[axis] + patch.extent[axis] == cells[axis]) patch.extent[axis] += overhang[axis];
    }
    std::vector<double>& table = tables[patch.id];
    if (table.empty()) table = with_parts(inner.weight_tables[patch.id], rims, data->rules.tiles());
    padded.set_weights(box_of(patch.origin, patch.extent), table);
  }
  return {handle_to<Model>(data), std::move(padded), {}};
}

}  // namespace warpweave::model
