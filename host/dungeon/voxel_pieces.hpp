#pragma once

#include <algorithm>
#include <span>

#include "host/formats/vox.hpp"
#include "host/model/values.hpp"

/// Levels that are built from a few pieces of voxels. A `Piece` is an enum that counts from 0.
namespace warpweave::dungeon {

/// `color_of(piece, x, y, z)` is 0 for empty space.
template <class Piece>
model::Solids solids_of_pieces(int pieces, Size block, formats::Color (*color_of)(Piece, int, int, int)) {
  std::vector<formats::Color> voxels;
  const formats::Voxels places = formats::Voxels::box(block.width, block.height, block.depth);
  for (int piece = 0; piece < pieces; ++piece) {
    places.for_each_place(
        [&](int x, int y, int z) { voxels.push_back(color_of(static_cast<Piece>(piece), x, y, z)); });
  }
  return {block, std::move(voxels)};
}

/// The layers are of one size, and a later one covers an earlier. The solids have at most 255 colours.
template <Size Block, class Piece>
void write_pieces_as_voxels(const model::Solids& solids, std::span<const formats::Raster<Piece>> layers,
                            const formats::ByteSink& sink) {
  formats::VoxSource source;
  source.size = {layers[0].width * Block.width, layers[0].height * Block.height,
                 layers[0].depth * Block.depth};
  std::vector<std::uint8_t> indices;
  std::size_t colors = 1;
  for (const formats::Color color : solids.voxels()) {
    const std::span known = std::span(source.palette).first(colors);
    indices.push_back(std::ranges::find(known, color) - known.begin());
    if (indices.back() == colors) source.palette[colors++] = color;
  }
  source.fill = [&](int first, int y, int z, std::span<std::uint8_t> row) {
    const std::size_t within =
        static_cast<std::size_t>(z % Block.depth * Block.height + y % Block.height) * Block.width;
    std::ranges::fill(row, 0);
    for (const formats::Raster<Piece>& layer : layers) {
      const Piece* const pieces = &layer.at(0, y / Block.height, z / Block.depth);
      for (std::size_t x = first; x < first + row.size(); ++x) {
        const auto piece = static_cast<std::size_t>(pieces[x / Block.width]);
        const std::uint8_t index =
            indices[piece * Block.width * Block.height * Block.depth + within + x % Block.width];
        if (index != 0) row[x - first] = index;
      }
    }
  };
  formats::write_vox(source, sink);
}

}  // namespace warpweave::dungeon
