#include "host/model/tiled/tmx_maps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/model/hexagon.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/tiled/looks.hpp"

namespace warpweave::model {
namespace fs = std::filesystem;
namespace tiled = formats::tiled;
using tiled::Gid;
namespace {

int atlas_columns(const Values& values) {
  int columns = 1;
  while (columns * columns < values.count()) ++columns;
  return columns;
}

std::string atlas_png(const Values& values) {
  const int columns = atlas_columns(values);
  const auto piece_at = [&](int x, int y, int /*z*/) {
    return y * columns + x < values.count() ? values.art.picture(y * columns + x).data() : nullptr;
  };
  std::string png;
  formats::write_png(
      draw_side_by_side({columns, (values.count() + columns - 1) / columns}, values.art.size(), piece_at),
      [&](std::string_view bytes) { png += bytes; });
  return png;
}

tiled::Geometry atlas_geometry(const Values& values) {
  const Hexagon* const hexagon = values.placement ? values.placement->hexagon() : nullptr;
  if (!hexagon) return {.cell_width = values.art.width(), .cell_height = values.art.height()};
  return {.orientation = tiled::Orientation::hexagonal,
          .cell_width = hexagon->width,
          .cell_height = hexagon->height,
          .hex_side = hexagon->side,
          .staggers_columns = !staggers_rows(hexagon->lattice),
          .staggers_even =
              hexagon->lattice == Lattice::hex_even_rows || hexagon->lattice == Lattice::hex_even_columns};
}

/// One layer, in which value v is the tile v of the atlas.
std::shared_ptr<const TiledLooks> atlas_looks(const Values& values, const std::string& picture) {
  const auto looks = std::make_shared<TiledLooks>();
  std::vector<tiled::TileDetails> tiles;
  for (const Look& look : values.looks) {
    tiles.push_back({look.name, look.tags});
    looks->stacks.push_back({static_cast<Gid>(tiles.size())});
  }
  looks->frame.geometry = atlas_geometry(values);
  looks->frame.tile_sets = {tiled::atlas_tile_set("warpweave", values.art.width(), values.art.height(),
                                                  atlas_columns(values), picture, tiles)};
  looks->frame.layers = {{"Tiles"}};
  return looks;
}

/// For each of `wanted`, the first of `found` with its name that is not yet taken, or null.
template <class Named>
std::vector<const Named*> namesakes(const std::vector<Named>& wanted, const std::vector<Named>& found) {
  std::multimap<std::string_view, const Named*> left;
  for (const Named& one : found) left.emplace(one.name, &one);
  std::vector<const Named*> matches;
  for (const Named& one : wanted) {
    const auto match = left.lower_bound(one.name);
    matches.push_back(match != left.end() && match->first == one.name ? left.extract(match).mapped()
                                                                      : nullptr);
  }
  return matches;
}

/// Tiled numbers the tile sets anew when it saves a map. `own_sets` has the model's for each of the map's.
Gid renumbered(Gid gid, const tiled::Map& map, const std::vector<const tiled::TileSet*>& own_sets,
               const tiled::Map& frame) {
  constexpr Gid foreign = ~Gid{0};
  if (gid == 0) return 0;
  const tiled::TileSet* const set = map.tile_set_of(gid);
  const tiled::TileSet* const own = set ? own_sets[set - map.tile_sets.data()] : nullptr;
  if (!own) return foreign;
  const Gid result =
      (gid & ~(map.geometry.is_hexagonal() ? 0 : tiled::turned_120)) - set->first_gid + own->first_gid;
  return frame.tile_set_of(result) == own ? result : foreign;
}

}  // namespace

TmxWriter::TmxWriter(const Model::Data& data) : looks_(data.values.tiled) {
  if (looks_) return;
  looks_ = atlas_looks(data.values, atlas_.emplace(atlas_png(data.values)).name());
}

bool TmxWriter::has_atlas_beside(const fs::path& file) const {
  if (!atlas_) return true;
  const fs::path atlas = file.parent_path() / atlas_->name();
  const std::scoped_lock lock(mutex_);
  if (atlas != intact_ && atlas_->is_intact_in(file.parent_path())) intact_ = atlas;
  return atlas == intact_;
}

void TmxWriter::write(const formats::Rows& rows, const fs::path& file, const formats::ByteSink& sink) const {
  if (!has_atlas_beside(file)) atlas_->put_in(file.parent_path());
  std::vector<Gid> gids(rows.width);
  const auto row = [&](int layer, int y) {
    std::ranges::transform(rows.row(y), gids.begin(), [&](formats::Value value) {
      return value == formats::no_value ? 0 : looks_->stacks[value][layer];
    });
    return std::span<const Gid>(gids);
  };
  tiled::write_tmx(looks_->frame, rows.width, rows.height, row, file.parent_path(), sink);
}

void require_tmx_model(const Model::Data& data, const fs::path& file) {
  if (data.graph || !data.compass.lattice() || data.is_volume())
    formats::reject(file, "Tiled's maps are flat grids; use .glb, .csv or .npy for 3D maps and graphs");
}

ReadMap read_tmx_map(const Model::Data& data, const fs::path& file) {
  require_tmx_model(data, file);
  const std::shared_ptr<const TiledLooks> looks =
      data.values.tiled ? data.values.tiled : atlas_looks(data.values, "");
  const tiled::Map& frame = looks->frame;
  std::vector<std::string> ignored;
  const tiled::Map map = tiled::read_tmx(file, ignored);
  if (map.geometry.orientation != frame.geometry.orientation ||
      lattice_of(map.geometry) != lattice_of(frame.geometry))
    formats::reject(file, "the map's orientation or stagger is not the model's");
  const std::vector<const tiled::TileSet*> own_sets = namesakes(map.tile_sets, frame.tile_sets);
  std::vector<const tiled::Layer*> layers = namesakes(frame.layers, map.layers);
  if (layers.size() == 1 && map.layers.size() == 1) layers = {map.layers.data()};
  if (const auto missing = std::ranges::find(layers, nullptr); missing != layers.end())
    formats::reject(
        file, fmt::format("the map has no tile layer \"{}\"", frame.layers[missing - layers.begin()].name));

  Lookalikes stacks;
  for (int value = 0; value < data.values.count(); ++value)
    stacks.add(formats::bytes_of(looks->stacks[value]), value);
  Stack stack(layers.size());
  stacks.add(formats::bytes_of(stack), formats::no_value);
  formats::ValueGrid cells(map.width, map.height);
  cells.for_each_place([&](int x, int y, int /*z*/) {
    for (std::size_t layer = 0; layer < layers.size(); ++layer)
      stack[layer] = renumbered(layers[layer]->cells.at(x, y), map, own_sets, frame);
    cells.at(x, y) = stacks.find(formats::bytes_of(stack));
  });
  return {std::move(cells), stacks.readings()};
}

std::string tmx_signature(const Model::Data& data) {
  std::string signature;
  tiled::write_tmx(data.values.tiled->frame, 0, 0, {}, data.files.front().parent_path(),
                   [&](std::string_view bytes) { signature += bytes; });
  for (const Stack& stack : data.values.tiled->stacks) signature += formats::bytes_of(stack);
  return signature;
}

}  // namespace warpweave::model
