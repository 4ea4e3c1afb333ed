#include "host/steering/demands.hpp"

#include <algorithm>
#include <map>

#include "host/control/problem_data.hpp"
#include "host/edit/choice.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/words.hpp"
#include "host/grid/bend.hpp"
#include "host/internals.hpp"
#include "host/model/limits.hpp"
#include "host/steering/places.hpp"

namespace warpweave::model {
using formats::Color;
using formats::Value;
namespace {

/// A part of a range of places along one axis, as cells and the offset within their patterns.
struct Stretch {
  int first = 0;
  int length = 0;
  int offset = 0;
};

/// The places past the last cell lie further along in its pattern.
std::vector<Stretch> stretches_of(int first, int length, int cells) {
  std::vector<Stretch> parts;
  if (first < cells) parts.push_back({first, std::min(length, cells - first), 0});
  for (int place = std::max(first, cells); place < first + length; ++place)
    parts.push_back({cells - 1, 1, place - cells + 1});
  return parts;
}

void restrict_places(const Patterns& patterns, const Region& places, const Demand& demand, Problem& problem) {
  const Grid& grid = problem.grid();
  if (places.x + places.width <= grid.width && places.y + places.height <= grid.height &&
      places.z + places.depth <= grid.depth) {
    return problem.restrict(places, demand.tiles);
  }
  for (const Stretch& z : stretches_of(places.z, places.depth, grid.depth)) {
    for (const Stretch& y : stretches_of(places.y, places.height, grid.height)) {
      for (const Stretch& x : stretches_of(places.x, places.width, grid.width)) {
        const std::size_t index = patterns.index(0, x.offset, y.offset, z.offset);
        problem.restrict({x.first, y.first, x.length, y.length, z.first, z.length},
                         index == 0 ? demand.tiles : tiles_showing(patterns, demand.values, index));
      }
    }
  }
}

}  // namespace

std::vector<Tile> tiles_of_set(const Problem& problem, std::uint32_t id) {
  std::vector<Tile> tiles;
  for (int tile = 0; tile < problem.rules().tiles(); ++tile) {
    if (kernels::contains(data_of(problem).tile_sets[id].data(), tile)) tiles.push_back(tile);
  }
  return tiles;
}

Demands::Demands(const Model::Data& data, const Steering& steering, std::vector<std::string>& warnings)
    : data_(data), steering_(steering) {
  if (!steering.paint.empty()) {
    const formats::Image painting = formats::read_picture(steering.paint, warnings);
    for (const Color color : painting.items) {
      if (formats::channel(color, 3) >= 0x80 && colors_.size() < ModelOptions::max_colors)
        colors_.insert(color);
    }
    painting_ = data.values.bend ? data.values.bend->under_cells(painting) : painting;
  }
  if (!steering.sketch.empty()) {
    const Sketch::Data& sketch = data_of(sketch_.emplace(Sketch::load(steering.sketch, warnings)));
    if (sketch.weights.size() * data.rules.tiles() > max_weights) {
      formats::reject(steering.sketch, fmt::format("{} tables for {} tiles are more than {} weights in all",
                                                   sketch.weights.size(), data.rules.tiles(), max_weights));
    }
    const auto has_own_weights = [](const Choice& choice) {
      return choice.weights != 0 && choice.tile == no_tile;
    };
    if ((!steering.weights.empty() || !steering.density.empty()) &&
        std::any_of(sketch.cells.begin(), sketch.cells.end(), has_own_weights)) {
      warnings.push_back(
          steering.sketch.string() +
          ": the cells that this sketch has weighted keep its weights, whatever --weight and --density say");
    }
  }
  if (steering.from.empty()) {
    if (!steering.remade.empty()) throw InputError("a region to remake needs a map to start from (--from)");
    return;
  }
  read_maps(data, steering.from, [&](const ReadMap& map) {
    if (kept_) formats::reject(steering.from, "this file holds several maps, and only one can be kept");
    kept_ = map;
  });
  if (!kept_) formats::reject(steering.from, "this file holds no map");
}

Size Demands::default_size() const {
  if (sketch_) return size_of(data_, sketch_->grid());
  if (kept_) return {kept_->cells.width, kept_->cells.height, kept_->cells.depth};
  if (painting_.items.empty() || data_.graph || data_.values.bend) return data_.default_size;
  return {painting_.width, painting_.height, data_.default_size.depth};
}

Wrap Demands::default_wrap() const {
  return sketch_ ? Wrap{sketch_->grid().wrap_x, sketch_->grid().wrap_y, sketch_->grid().wrap_z} : Wrap();
}

void Demands::warn_of_lost_paint(Size size, std::vector<std::string>& warnings) const {
  if (colors_.empty() || data_.patterns.n > 1) return;
  std::set<Color> lost = colors_;
  const Size kept{std::min(size.width, painting_.width), std::min(size.height, painting_.height)};
  for (int y = 0; y < kept.height && !lost.empty(); ++y) {
    for (int x = 0; x < kept.width; ++x)
      lost.erase(painting_.at(pixel_over(x, kept.width, painting_.width),
                              pixel_over(y, kept.height, painting_.height)));
  }
  for (const Color color : lost) {
    warnings.push_back(fmt::format("{}: nothing of the colour {} is left once the painting is shrunk to {}",
                                   steering_.paint.string(), formats::color_text(color),
                                   size_text(data_, size)));
  }
}

Demand Demands::demand_for(std::vector<Tile> tiles, std::string source) const {
  ValueSet values = values_of_tiles(data_, tiles);
  return {std::move(tiles), std::move(values), std::move(source)};
}

std::optional<Demand> Demands::demand_for_color(Color color, const Cell& pixel) const {
  if (formats::is_clear(color)) return std::nullopt;
  // A soft brush leaves a colour half transparent.
  for (const Color meant : {color, color | formats::opaque_black}) {
    const std::string name = formats::color_text(meant);
    Demand demand = demand_for(find_tiles(data_, name), "the painted " + name);
    // A colour that a sample has only at its edge starts no pattern.
    const ValueSet named = values_named(data_, name);
    for (std::size_t value = 0; value < named.size(); ++value)
      demand.values[value] = demand.values[value] || named[value];
    if (!demand.tiles.empty() || !named.empty()) return demand;
    if (formats::channel(color, 3) < 0x80) return std::nullopt;
  }
  formats::reject(
      steering_.paint,
      fmt::format("the colour {} at ({}, {}) is that of no tile or meta-tile; \"warpweave inspect\" "
                  "lists their colours, and what is free must be transparent",
                  formats::color_text(color), pixel.x, pixel.y));
}

void Demands::visit_painting(Size size, const Visitor& visit) const {
  // Stretching would tear a picture's patterns, so there the painting keeps its size.
  const Size area =
      data_.patterns.n > 1 ? Size{painting_.width, painting_.height} : Size{size.width, size.height};
  if (area.width > size.width || area.height > size.height) {
    formats::reject(steering_.paint, fmt::format("the painting is {}x{}, larger than the map of {}",
                                                 area.width, area.height, size_text(data_, size)));
  }
  const auto pixel_at = [&](int x, int y) {
    return Cell{pixel_over(x, area.width, painting_.width), pixel_over(y, area.height, painting_.height)};
  };
  const auto color_at = [&](int x, int y, int /*z*/) {
    const Cell pixel = pixel_at(x, y);
    const Color color = painting_.at(pixel.x, pixel.y);
    return formats::is_clear(color) || (data_.mask && !data_.mask->covers(size, x, y)) ? 0 : color;
  };
  std::map<Color, std::optional<Demand>> demands;
  for_each_patch(area, color_at, [&](const Region& box, Color color) {
    const auto [entry, is_new] = demands.try_emplace(color);
    std::optional<Demand>& demand = entry->second;
    if (is_new) demand = demand_for_color(color, pixel_at(box.x, box.y));
    if (demand) visit(box, *demand);
  });
}

/// With `no_value` in the places that are to be remade, and outside the mask.
formats::ValueGrid Demands::kept_cells(const ReadMap& map, Size size) const {
  const Size own{map.cells.width, map.cells.height, map.cells.depth};
  if (own.width > size.width || own.height > size.height || own.depth > size.depth) {
    formats::reject(steering_.from, fmt::format("this map is {}, larger than the new one of {}",
                                                size_text(data_, own), size_text(data_, size)));
  }
  formats::ValueGrid cells = map.cells;
  for (const Region& box : steering_.remade) {
    require_inside(data_, size, box, "the region to remake");
    for (int z = box.z; z < own.depth && (box.depth == 0 || z < box.z + box.depth); ++z) {
      for (int y = box.y; y < std::min(own.height, box.y + box.height); ++y) {
        for (int x = box.x; x < std::min(own.width, box.x + box.width); ++x)
          cells.at(x, y, z) = formats::no_value;
      }
    }
  }
  if (!data_.mask) return cells;
  cells.for_each_place([&](int x, int y, int z) {
    if (!data_.mask->covers(size, x, y)) cells.at(x, y, z) = formats::no_value;
  });
  return cells;
}

void Demands::visit_kept_map(const ReadMap& map, Size size, const Visitor& visit) const {
  const formats::ValueGrid cells = kept_cells(map, size);
  const auto reading_at = [&](int x, int y, int z) { return cells.at(x, y, z); };
  std::vector<Demand> demands(map.readings.size());
  for_each_patch({cells.width, cells.height, cells.depth}, reading_at, [&](const Region& box, Value reading) {
    if (reading == formats::no_value) return;
    if (reading >= demands.size()) {
      formats::reject(steering_.from, fmt::format("{} holds no tile of the model, and is not to be remade",
                                                  place_text(data_, {box.x, box.y, box.z})));
    }
    Demand& demand = demands[reading];
    if (demand.values.empty()) {
      demand.values.resize(data_.values.count());
      for (const Value value : map.readings[reading]) {
        if (value == formats::no_value) continue;
        demand.values[value] = true;
        demand.source = "the kept map";
      }
      demand.tiles = tiles_showing(data_.patterns, demand.values);
    }
    if (!demand.source.empty()) visit(box, demand);
  });
}

// Propagating from the single places would end at these same patterns, but by way of many wide domains.
void Demands::restrict_to_kept_patterns(const ReadMap& map, Problem& problem) const {
  const Patterns& patterns = data_.patterns;
  formats::ValueGrid shown = kept_cells(map, size_of(data_, problem.grid()));
  for (Value& cell : shown.items)
    cell = cell < map.readings.size() && map.readings[cell].size() == 1 ? map.readings[cell][0]
                                                                        : formats::no_value;
  PatternIndex index(patterns.n, patterns.layers);
  std::vector<std::vector<Tile>> tiles_of(patterns.count());
  for (int tile = 0; tile < patterns.count(); ++tile) tiles_of[index.add(patterns.of(tile))].push_back(tile);
  const Size corners{shown.width - patterns.n + 1, shown.height - patterns.n + 1,
                     shown.depth - patterns.layers + 1};
  for_each_patch(
      corners, [&](int x, int y, int z) { return index.find(shown, x, y, z); },
      [&](const Region& box, std::optional<int> pattern) {
        if (pattern) problem.restrict(box, tiles_of[*pattern]);
      });
}

void Demands::visit_all_but_sketch(Size size, const Visitor& visit) const {
  std::map<std::string, Demand> pinned;
  for (const Steering::Pin& pin : steering_.pins) {
    require_place(data_, size, pin.place, "the pin");
    Demand& demand = pinned[pin.tiles];
    if (demand.source.empty()) {
      demand = {{}, values_named(data_, pin.tiles), fmt::format("the pin \"{}\"", pin.tiles)};
      if (demand.values.empty() || !find_tiles(data_, pin.tiles).empty())
        demand = demand_for(tiles_named(data_, pin.tiles), demand.source);
    }
    visit({.x = pin.place.x, .y = pin.place.y, .z = pin.place.z}, demand);
  }
  if (!painting_.items.empty()) visit_painting(size, visit);
  if (kept_) visit_kept_map(*kept_, size, visit);
}

void Demands::for_each(const Grid& grid, const Visitor& visit) const {
  visit_all_but_sketch(size_of(data_, grid), visit);
  if (!sketch_) return;
  Problem blank = data_.graph ? Problem(data_.rules, data_.graph->graph) : Problem(data_.rules, grid);
  sketch_->apply_to(blank);
  for (const Patch& patch : data_of(blank).restrictions) {
    visit({patch.origin.x, patch.origin.y, patch.extent.x, patch.extent.y, patch.origin.z, patch.extent.z},
          demand_for(tiles_of_set(blank, patch.id), "the sketch"));
  }
}

void Demands::apply_to(Problem& problem) const {
  visit_all_but_sketch(size_of(data_, problem.grid()), [&](const Region& places, const Demand& demand) {
    restrict_places(data_.patterns, places, demand, problem);
  });
  if (sketch_) sketch_->apply_to(problem);
  if (kept_ && data_.patterns.n > 1) restrict_to_kept_patterns(*kept_, problem);
}

}  // namespace warpweave::model
