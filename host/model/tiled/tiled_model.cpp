#include "host/model/tiled/tiled_model.hpp"

#include <algorithm>

namespace warpweave::model {
namespace tiled = formats::tiled;
namespace {

/// Also those that are never read, as the maps that are written need them.
void note_linked_files(const tiled::TileSet& set, Input& input) {
  const auto note = [&](const std::optional<tiled::ImageLink>& image) {
    if (image && !image->embedded) input.linked_files.push_back(image->file);
  };
  note(set.image);
  for (const auto& [id, tile] : set.tiles) note(tile.image);
}

}  // namespace

Model::Data read_tiled_map(Input& input) {
  tiled::Map map = tiled::read_tmx(input.file, input.warnings);
  for (const tiled::TileSet& set : map.tile_sets) {
    if (!set.file.empty()) input.linked_files.push_back(set.file);
    note_linked_files(set, input);
  }
  return input.options.wang_set.empty() ? learn_tiled_map(std::move(map), input)
                                        : model_of_wang_set(std::move(map), input);
}

Model::Data read_tiled_tile_set(Input& input) {
  tiled::Map map;
  const tiled::TileSet& set = map.tile_sets.emplace_back(tiled::read_tsx(input.file, input.warnings));
  note_linked_files(set, input);
  const auto [width, height] = set.isometric_cell.value_or(std::array{set.tile_width, set.tile_height});
  map.geometry = {set.isometric_cell ? tiled::Orientation::isometric : tiled::Orientation::orthogonal,
                  std::clamp(width, 1, tiled::max_length), std::clamp(height, 1, tiled::max_length)};
  return model_of_wang_set(std::move(map), input);
}

}  // namespace warpweave::model
