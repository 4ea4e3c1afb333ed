#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "host/formats/bytes.hpp"
#include "host/formats/vox.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace {

constexpr int max_model_side = 256;

/// One model of the scene, in the file's axes.
struct Block {
  std::array<int, 3> origin{};
  std::array<int, 3> size{};
  std::int64_t voxels = 0;
};

std::string integers(std::initializer_list<std::int64_t> numbers) {
  std::string bytes;
  for (const std::int64_t number : numbers) bytes += bytes_of(std::array{static_cast<std::int32_t>(number)});
  return bytes;
}

std::string chunk(std::string id, std::string_view content) {
  return id.append(integers({std::ssize(content), 0})).append(content);
}

/// Calls `visit(y, z, indices)` for each row of the block.
template <class Visit>
void for_each_block_row(const VoxSource& source, const Block& block, Visit visit) {
  std::vector<std::uint8_t> row(block.size[0]);
  for (int z = 0; z < block.size[2]; ++z) {
    for (int y = 0; y < block.size[1]; ++y) {
      source.fill(block.origin[0], source.size[1] - 1 - block.origin[1] - y, block.origin[2] + z, row);
      visit(y, z, row);
    }
  }
}

std::vector<Block> blocks_of(const VoxSource& source) {
  std::vector<Block> blocks;
  for (int z = 0; z < source.size[2]; z += max_model_side) {
    for (int y = 0; y < source.size[1]; y += max_model_side) {
      for (int x = 0; x < source.size[0]; x += max_model_side) {
        Block& block = blocks.emplace_back(Block{.origin = {x, y, z}});
        for (int i = 0; i < 3; ++i)
          block.size[i] = std::min(max_model_side, source.size[i] - block.origin[i]);
        for_each_block_row(source, block, [&](int /*y*/, int /*z*/, const std::vector<std::uint8_t>& row) {
          block.voxels += std::ssize(row) - std::count(row.begin(), row.end(), 0);
        });
      }
    }
  }
  return blocks;
}

/// A root, a group, and a transform and a shape for each model. The scene stands on the middle of the floor.
std::string scene_graph(const VoxSource& source, const std::vector<Block>& blocks) {
  std::string group = integers({1, 0, std::ssize(blocks)});
  std::string shapes;
  for (std::int64_t model = 0; model < std::ssize(blocks); ++model) {
    const std::int64_t id = 2 + 2 * model;
    const auto centre = [&](int i) { return blocks[model].origin[i] + blocks[model].size[i] / 2; };
    const std::string shift =
        fmt::format("{} {} {}", centre(0) - source.size[0] / 2, centre(1) - source.size[1] / 2, centre(2));
    group += integers({id});
    shapes += chunk("nTRN", integers({id, 0, id + 1, -1, 0, 1, 1, 2})
                                .append("_t")
                                .append(integers({std::ssize(shift)}))
                                .append(shift));
    shapes += chunk("nSHP", integers({id + 1, 0, 1, model, 0}));
  }
  return chunk("nTRN", integers({0, 0, 1, -1, -1, 1, 0})) + chunk("nGRP", group) + shapes +
         chunk("LAYR", integers({0, 0, -1}));
}

void write_model(const VoxSource& source, const Block& block, const ByteSink& sink) {
  sink(chunk("SIZE", integers({block.size[0], block.size[1], block.size[2]})));
  sink("XYZI" + integers({4 + 4 * block.voxels, 0, block.voxels}));
  std::vector<std::uint32_t> voxels;
  for_each_block_row(source, block, [&](int y, int z, const std::vector<std::uint8_t>& row) {
    voxels.clear();
    for (int x = 0; x < block.size[0]; ++x) {
      if (row[x] != 0) voxels.push_back(x | y << 8 | z << 16 | std::uint32_t{row[x]} << 24);
    }
    if (!voxels.empty()) sink(bytes_of(voxels));
  });
}

}  // namespace

// The file starts with its length, so the voxels are made twice: to count them, and to write them.
void write_vox(const VoxSource& source, const ByteSink& sink) {
  constexpr int version = 150;
  constexpr int bytes_around_voxels = 40;
  const std::vector<Block> blocks = blocks_of(source);
  VoxPalette shifted = source.palette;
  std::rotate(shifted.begin(), shifted.begin() + 1, shifted.end());
  const std::string tail = scene_graph(source, blocks) + chunk("RGBA", bytes_of(shifted));
  std::int64_t length = std::ssize(tail);
  for (const Block& block : blocks) length += bytes_around_voxels + 4 * block.voxels;
  if (length > std::numeric_limits<std::int32_t>::max()) {
    throw InputError("the map has more voxels than the 2 GiB of a .vox file hold; use .glb or .npy");
  }
  sink("VOX " + integers({version}) + "MAIN" + integers({0, length}));
  for (const Block& block : blocks) write_model(source, block, sink);
  sink(tail);
}

}  // namespace warpweave::formats
