#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/tiled/flips.hpp"
#include "host/model/tiled/looks.hpp"
#include "host/model/tiled/tiled_model.hpp"
#include "host/model/tiles/tile_set.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
namespace tiled = formats::tiled;
using tiled::Gid;
using tiled::WangId;
namespace {

struct ChosenSet {
  const tiled::TileSet* tile_set = nullptr;
  const tiled::WangSet* wang_set = nullptr;
};

/// A set answers to its name, and to its number from 1.
ChosenSet choose_wang_set(const tiled::Map& map, const Input& input) {
  const std::string wanted = formats::lower_case(formats::trim(input.options.wang_set));
  std::vector<ChosenSet> matches;
  std::vector<std::string> names;
  std::vector<std::string> choices;
  for (const tiled::TileSet& set : map.tile_sets) {
    for (const tiled::WangSet& wang_set : set.wang_sets) {
      names.push_back(wang_set.name);
      choices.push_back(fmt::format("\"{}\" ({})", wang_set.name, names.size()));
      if (wanted.empty() || wanted == formats::lower_case(wang_set.name) ||
          wanted == std::to_string(names.size()))
        matches.push_back({&set, &wang_set});
    }
  }
  if (names.empty())
    formats::reject(input.file,
                    "there is no Wang set; mark one in Tiled's terrain editor, or learn from a map that uses "
                    "these tiles");
  if (matches.empty()) {
    formats::reject(input.file, fmt::format("there is no Wang set \"{}\", only {}{}", input.options.wang_set,
                                            formats::listed(choices, "and"),
                                            formats::suggestion(input.options.wang_set, names)));
  }
  if (matches.size() > 1)
    formats::reject(input.file,
                    fmt::format("there are several Wang sets; give --wang-set the name or the number of {}",
                                formats::listed(choices, "or")));
  if (matches[0].wang_set->tiles.empty())
    formats::reject(input.file,
                    fmt::format("no tile has a colour of the Wang set \"{}\"", matches[0].wang_set->name));
  return matches[0];
}

struct WangVariant {
  Gid gid = 0;
  WangId colors{};
  double weight = 1;
  std::string place;
};

/// Place i gets the colour of the place `start + step * i`.
WangVariant moved(WangVariant variant, Gid gid, int start, int step) {
  const WangId before = variant.colors;
  for (int place = 0; place < 8; ++place) variant.colors[place] = before[(8 + start + step * place) % 8];
  variant.gid = gid;
  return variant;
}

/// A tile, and all that the allowed flips and turns make of it.
std::vector<WangVariant> transformed(const WangVariant& tile, const tiled::Transformations& allowed,
                                     const tiled::Geometry& geometry) {
  // On a diamond the first edge is the upper right one, so a flip's axis passes through corners.
  const int axis = geometry.orientation <= tiled::Orientation::oblique ? 0 : 6;
  const bool is_square =
      geometry.orientation == tiled::Orientation::orthogonal && geometry.cell_width == geometry.cell_height;
  std::vector<WangVariant> all = {tile};
  const auto add = [&](WangVariant variant) {
    if (std::ranges::count(all, variant.gid, &WangVariant::gid) == 0) all.push_back(std::move(variant));
  };
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t index = 0; index < all.size(); ++index) {
    const WangVariant one = all[index];
    if (allowed.turns && is_square) add(moved(one, turned_gid(one.gid, false), 2, 1));
    if (allowed.flips_horizontally) add(moved(one, one.gid ^ tiled::flipped_horizontally, axis, -1));
    if (allowed.flips_vertically) add(moved(one, one.gid ^ tiled::flipped_vertically, axis + 4, -1));
  }
  return all;
}

WangVariant original(const ChosenSet& chosen, const tiled::WangTile& tile, Sprites& sprites) {
  const tiled::TileSet& set = *chosen.tile_set;
  const Gid id = tiled::without_flags(tile.id);
  if (id > tiled::max_tile - set.first_gid || !sprites.has(tile.id + set.first_gid))
    throw InputError(fmt::format("{}: the tile set has no tile {}", tile.place, id));
  double weight = set.tiles.contains(id) ? set.tiles.at(id).probability : 1;
  for (const int color : tile.colors)
    weight *= color > 0 ? chosen.wang_set->colors[color - 1].probability : 1;
  return {tile.id + set.first_gid, tile.colors, weight, tile.place};
}

std::vector<WangVariant> wang_variants(const ChosenSet& chosen, const tiled::Geometry& geometry,
                                       Sprites& sprites) {
  const tiled::Transformations& allowed = chosen.tile_set->transformations;
  std::set<WangId> drawn;
  for (const tiled::WangTile& tile : chosen.wang_set->tiles) drawn.insert(tile.colors);
  std::vector<WangVariant> variants;
  for (const tiled::WangTile& tile : chosen.wang_set->tiles) {
    const std::ptrdiff_t first = std::ssize(variants);
    for (const WangVariant& variant : transformed(original(chosen, tile, sprites), allowed, geometry)) {
      if (allowed.prefers_originals && std::ssize(variants) > first && drawn.contains(variant.colors))
        continue;
      const auto twin = std::find_if(variants.begin() + first, variants.end(), [&](const WangVariant& other) {
        return other.colors == variant.colors &&
               sprites.of(other.gid).picture == sprites.of(variant.gid).picture;
      });
      if (twin == variants.end()) {
        variants.push_back(variant);
      } else {
        twin->weight += variant.weight;
      }
    }
  }
  return variants;
}

/// Whether the tiles have a colour, or lack one, at any edge (0) or corner (1).
bool any_place(const std::vector<WangVariant>& variants, int first, bool has_color) {
  return std::ranges::any_of(variants, [&](const WangVariant& variant) {
    for (int place = first; place < 8; place += 2) {
      if ((variant.colors[place] > 0) == has_color) return true;
    }
    return false;
  });
}

/// By colour, from "none". They differ, and none is read as a gendered socket.
std::vector<Look> color_labels(const tiled::WangSet& set) {
  std::vector<Look> labels = {{"none"}};
  for (const tiled::WangColor& color : set.colors) {
    const bool is_plain = !color.name.empty() && !color.name.ends_with('+') && !color.name.ends_with('-');
    labels.push_back({is_plain ? color.name : fmt::format("{}({})", color.name, labels.size())});
  }
  make_names_distinct(labels);
  return labels;
}

/// For each side of the compass's ring, the places of a Wang id at its first corner and on its edge. A
/// diamond's two points count as sides, with the edge -1.
std::vector<std::array<int, 2>> places_round(const tiled::Geometry& geometry) {
  if (!geometry.has_stagger()) return {{7, 0}, {1, 2}, {3, 4}, {5, 6}};
  if (geometry.staggers_columns) return {{7, -1}, {7, 0}, {1, 2}, {3, -1}, {3, 4}, {5, 6}};
  return {{7, 0}, {1, -1}, {1, 2}, {3, 4}, {5, -1}, {5, 6}};
}

TileSet declared_set(const tiled::Map& map, const tiled::WangSet& wang_set,
                     const std::vector<WangVariant>& variants) {
  std::vector<Look> looks;
  looks.reserve(variants.size());
  for (const WangVariant& variant : variants) looks.push_back(look_of(map, {variant.gid}));
  make_names_distinct(looks);
  const std::vector<Look> labels = color_labels(wang_set);
  const std::vector<std::array<int, 2>> places = places_round(map.geometry);
  const bool has_edges = any_place(variants, 0, true);
  const bool has_corners = any_place(variants, 1, true);
  TileSet set;
  set.compass = Compass(lattice_of(map.geometry));
  for (const WangVariant& variant : variants) {
    const Look& look = looks[set.tiles.size()];
    DeclaredTile& tile = set.tiles.emplace_back();
    tile.name = look.name;
    tile.tags = look.tags;
    tile.place = variant.place;
    tile.weight = variant.weight;
    if (has_edges) tile.sockets.resize(places.size());
    for (std::size_t side = 0; side < places.size(); ++side) {
      const auto [corner, edge] = places[side];
      if (has_corners) tile.corners.push_back(labels[variant.colors[corner]].name);
      if (has_edges)
        tile.sockets[set.compass.ring()[side]] = {
            Socket{{edge < 0 ? "point" : labels[variant.colors[edge]].name}}};
    }
  }
  return set;
}

}  // namespace

Model::Data model_of_wang_set(tiled::Map map, Input& input) {
  const ChosenSet chosen = choose_wang_set(map, input);
  map.layers = {{chosen.wang_set->name}};
  map.groups.clear();
  Sprites sprites(map, input);
  std::vector<WangVariant> variants = wang_variants(chosen, map.geometry, sprites);
  const auto has_holes = [&](int first) {
    return any_place(variants, first, true) && any_place(variants, first, false);
  };
  const bool needs_empty_cell = has_holes(0) || has_holes(1);
  if (needs_empty_cell) variants.push_back({.place = chosen.tile_set->definition.place});

  Model::Data data = model_of(declared_set(map, *chosen.wang_set, variants), input);
  std::vector<Stack> stacks;
  stacks.reserve(variants.size());
  for (const WangVariant& variant : variants) stacks.push_back({variant.gid});
  dress(data.values, map, std::move(stacks), sprites, input);
  if (needs_empty_cell)
    data.remarks.push_back(
        fmt::format("{}: some tiles of \"{}\" lack a colour in places, so cells may be empty",
                    input.file.string(), chosen.wang_set->name));
  return data;
}

}  // namespace warpweave::model
