#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "host/formats/job_list.hpp"
#include "host/model/inspection.hpp"
#include "host/model/tiles/faces.hpp"
#include "host/model/tiles/pair_rules.hpp"
#include "host/model/tiles/picture_shelf.hpp"
#include "host/model/tiles/tile_values.hpp"

namespace warpweave::model {
namespace {

Rules rules_of(const TileSet& set, const Variants& variants) {
  Rules rules(static_cast<int>(variants.all().size()), set.compass.directions());
  std::set<std::string> names;
  for (int variant = 0; variant < rules.tiles(); ++variant) {
    const DeclaredTile& tile = set.tiles[variants.all()[variant].tile];
    rules.set_name(variant, variants.name(variant));
    rules.set_weight(variant, tile.weight);
    if (!names.insert(rules.name(variant)).second) {
      reject_tile(
          tile, "name",
          fmt::format("\"{}\" is both a tile and another tile's variant; rename one", rules.name(variant)));
    }
  }
  allow_fitting_faces(set, variants, rules);
  for (const PairRule& rule : set.allowed) apply_rule(rule, set.compass, variants, rules, true);
  for (const PairRule& rule : set.forbidden) apply_rule(rule, set.compass, variants, rules, false);
  return rules;
}

Border border_of(const DeclaredBorder& declared, const TileSet& set, const Variants& variants) {
  const std::vector<Tile> picked = neighbours_in_pose(variants, declared.tiles, {});
  std::set<Tile> tiles(picked.begin(), picked.end());
  for (std::size_t variant = 0; variant < variants.all().size(); ++variant) {
    const auto fits = [&](Direction towards) {
      return fits_outside(set, variants.all()[variant], towards, declared);
    };
    if (std::all_of(declared.lacking.begin(), declared.lacking.end(), fits)) tiles.insert(variant);
  }
  return {declared.lacking, {tiles.begin(), tiles.end()}, declared.name + " border"};
}

// The other variants lack the same neighbours, turned, so only the first is named.
void warn_of_bare_sides(const TileSet& set, const Variants& variants, const Model::Data& data, Input& input) {
  // Empty for a variant that has neighbours at the end of any of its collapse paths.
  std::vector<std::optional<std::string>> complaints(variants.all().size());
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    std::optional<std::string>& complaint = complaints[data.patterns.at(tile)];
    if (complaint != "") complaint = bare_sides(data, tile);
  }
  for (int tile = 0; tile < std::ssize(set.tiles); ++tile) {
    const std::string complaint =
        set.tiles[tile].in_use ? complaints[variants.first_of(tile)].value_or("") : "";
    if (!complaint.empty())
      input.warnings.push_back(
          fmt::format("{}: the tile \"{}\" {}", set.tiles[tile].place, set.tiles[tile].name, complaint));
  }
}

}  // namespace

Model::Data model_of(const TileSet& set, Input& input) {
  constexpr Size usual_volume{12, 12, 6};
  constexpr Size usual_area{formats::default_tiles_a_side, formats::default_tiles_a_side};
  const Variants variants(set, input);
  Model::Data data;
  data.kind = Model::Kind::tiled;
  data.compass = set.compass;
  data.rules = rules_of(set, variants);
  data.patterns.values.resize(data.rules.tiles());
  std::iota(data.patterns.values.begin(), data.patterns.values.end(), 0);
  data.values = values_of(set, variants);
  for (const Variant& variant : variants.all())
    data.traits.push_back(
        {set.tiles[variant.tile].color, variant.open_sides, set.tiles[variant.tile].density});
  for (const DeclaredBorder& declared : set.borders) {
    data.borders.push_back(border_of(declared, set, variants));
    if (data.borders.back().tiles.empty())
      input.warnings.push_back(
          fmt::format("{}: no tile in use fits the {}", declared.place, data.borders.back().name));
  }
  data.default_size = set.default_size.value_or(set.compass.is_cubic() ? usual_volume : usual_area);
  data.remarks = variants.remarks();
  add_hierarchy(set, variants, input, data);
  warn_of_bare_sides(set, variants, data, input);
  return data;
}

}  // namespace warpweave::model
