#include "host/model/tiles/picture_shelf.hpp"

#include <fmt/core.h>

#include "host/formats/picture.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
namespace {

constexpr std::size_t max_pixels_of_a_set = 4 * formats::max_pixels;

}  // namespace

void reject_tile(const DeclaredTile& tile, std::string_view part, std::string_view cause) {
  throw InputError(fmt::format("{}: the {} of the tile \"{}\": {}", tile.place, part, tile.name, cause));
}

void require_room_for_looks(const DeclaredTile& tile, std::size_t count, std::size_t each) {
  if (count * each <= max_pixels_of_a_set) return;
  reject_tile(
      tile, "looks",
      fmt::format(
          "{} tiles, turns and mirrors of {} pixels or voxels each are more than the {} that a set may have",
          count, each, max_pixels_of_a_set));
}

const formats::Image& PictureShelf::read(const std::filesystem::path& file, const DeclaredTile& tile) {
  const auto [entry, is_new] = pictures_.try_emplace(file);
  if (!is_new) return entry->second;
  input_.linked_files.push_back(file);
  try {
    // It does not matter to a tile if two of its colours become one.
    std::vector<std::string> ignored;
    entry->second = formats::read_picture(file, ignored);
  } catch (const InputError& error) {
    reject_tile(tile, "picture", error.what());
  }
  pixels_read_ += entry->second.items.size();
  if (pixels_read_ > max_pixels_of_a_set)
    reject_tile(tile, "picture",
                fmt::format("the set's files have more than {} pixels in all", max_pixels_of_a_set));
  return entry->second;
}

void PictureShelf::hand_over(formats::Image picture, const std::filesystem::path& file, DeclaredTile& tile) {
  if (!size_) size_ = {picture.width, picture.height};
  if (picture.width != size_->width || picture.height != size_->height) {
    reject_tile(tile, "picture",
                fmt::format("{} gives a variant of {} x {} pixels, but the first is {} x {}", file.string(),
                            picture.width, picture.height, size_->width, size_->height));
  }
  if (std::max(picture.width, picture.height) > Art::max_side) {
    reject_tile(tile, "picture",
                fmt::format("{} has a side of more than {} pixels", file.string(), Art::max_side));
  }
  // Every tile gets a picture of this size, so the first shows if they are too many.
  require_room_for_looks(tile, std::max(tiles_, ++handed_over_), picture.items.size());
  tile.pictures.push_back(std::move(picture));
}

}  // namespace warpweave::model
