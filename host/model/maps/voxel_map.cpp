#include "host/model/maps/voxel_map.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/bytes.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/vox.hpp"
#include "host/model/palette.hpp"

namespace warpweave::model {
using formats::Color;
namespace {

/// Every value's voxels, as indices into one palette.
struct IndexedSolids {
  explicit IndexedSolids(const Values& values) {
    const Solids solids =
        values.solids ? *values.solids
                      : Solids(values.art.size(), {values.art.pixels().begin(), values.art.pixels().end()});
    block = solids.block();
    volume = solids.volume();
    formats::Image filled;
    std::remove_copy(solids.voxels().begin(), solids.voxels().end(), std::back_inserter(filled.items), 0);
    filled.width = static_cast<int>(filled.items.size());
    filled.height = 1;
    reduce_colors(filled, static_cast<int>(palette.size()) - 1);
    const IndexedImage indexed = index_colors(filled).value();
    std::copy(indexed.palette.begin(), indexed.palette.end(), palette.begin() + 1);
    auto next = indexed.indices.items.begin();
    for (const Color voxel : solids.voxels()) indices.push_back(voxel == 0 ? 0 : *next++ + 1);
  }

  Size block;
  std::size_t volume = 0;
  formats::VoxPalette palette{};
  std::vector<std::uint8_t> indices;
};

}  // namespace

void write_voxel_map(const Values& values, const formats::Rows& rows, const formats::ByteSink& sink) {
  const IndexedSolids solids(values);
  const Size block = solids.block;
  const auto fill = [&](int x, int y, int z, std::span<std::uint8_t> out) {
    const std::span<const formats::Value> row =
        rows.row(std::int64_t{z / block.depth} * rows.height + y / block.height);
    const std::uint8_t* const line =
        &solids.indices[(z % block.depth * block.height + y % block.height) * block.width];
    int cell = x / block.width;
    int inner = x % block.width;
    for (std::uint8_t& index : out) {
      index = row[cell] == formats::no_value ? 0 : line[row[cell] * solids.volume + inner];
      if (++inner < block.width) continue;
      inner = 0;
      ++cell;
    }
  };
  formats::write_vox({{rows.width * block.width, rows.height * block.height, rows.depth * block.depth},
                      solids.palette,
                      fill},
                     sink);
}

ReadMap read_voxel_map(const Values& values, const std::filesystem::path& file) {
  const IndexedSolids solids(values);
  const Size block = solids.block;
  auto piece = formats::Voxels::box(block.width, block.height, block.depth);
  Lookalikes looks;
  for (int value = 0; value < values.count(); ++value) {
    for (std::size_t i = 0; i < solids.volume; ++i)
      piece.items[i] = solids.palette[solids.indices[value * solids.volume + i]];
    looks.add(formats::bytes_of(piece.items), value);
  }
  looks.add(formats::bytes_of(std::vector<Color>(solids.volume)), formats::no_value);

  std::vector<std::string> ignored;
  const formats::VoxScene scene = formats::read_vox(file, ignored);
  const formats::Raster<std::uint8_t>& voxels = scene.indices;
  if (voxels.width % block.width != 0 || voxels.height % block.height != 0 ||
      voxels.depth % block.depth != 0) {
    formats::reject(
        file, fmt::format("{} x {} x {} voxels are not a whole number of tiles of {} x {} x {}", voxels.width,
                          voxels.height, voxels.depth, block.width, block.height, block.depth));
  }
  auto cells = formats::ValueGrid::box(voxels.width / block.width, voxels.height / block.height,
                                       voxels.depth / block.depth);
  cells.for_each_place([&](int column, int row, int layer) {
    piece.for_each_place([&](int x, int y, int z) {
      piece.at(x, y, z) =
          scene.palette[voxels.at(column * block.width + x, row * block.height + y, layer * block.depth + z)];
    });
    cells.at(column, row, layer) = looks.find(formats::bytes_of(piece.items));
  });
  return {std::move(cells), looks.readings()};
}

}  // namespace warpweave::model
