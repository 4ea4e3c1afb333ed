#include "host/model/tiles/picture_shelf.hpp"

#include <fmt/core.h>

#include "host/formats/picture.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {

void reject_tile(const DeclaredTile& tile, std::string_view part, std::string_view cause) {
  throw InputError(fmt::format("{}: the {} of the tile \"{}\": {}", tile.place, part, tile.name, cause));
}

void PictureShelf::count(const formats::Image& picture, const DeclaredTile& tile) {
  constexpr std::int64_t most = 8 * formats::max_pixels;
  pixels_ += std::ssize(picture.items);
  if (pixels_ > most)
    reject_tile(tile, "picture", fmt::format("the pictures have more than {} pixels in all", most));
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
  count(entry->second, tile);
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
  count(picture, tile);
  tile.pictures.push_back(std::move(picture));
}

}  // namespace warpweave::model
