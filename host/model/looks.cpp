#include "host/model/looks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/bytes.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::model {

Looks::Looks(const Art& art) : art_(art), readings_(art.values()) {
  for (int value = 0; value < art.values(); ++value) {
    const auto lowest = values_.try_emplace(formats::bytes_of(art.picture(value)), value).first;
    readings_[lowest->second].push_back(value);
  }
}

formats::ValueGrid Looks::read(const std::filesystem::path& picture) const {
  const std::size_t area = art_.picture(0).size();
  formats::ValueGrid grid;
  // One row of tiles, with the pixels of each tile together.
  std::vector<formats::Color> band;
  int line = 0;

  const auto on_size = [&](int width, int height) {
    if (width % art_.width() != 0 || height % art_.height() != 0) {
      formats::reject(picture, fmt::format("{} x {} pixels are not a whole number of tiles of {} x {}", width,
                                           height, art_.width(), art_.height()));
    }
    grid.width = width / art_.width();
    grid.height = height / art_.height();
    if (std::max(grid.width, grid.height) > Problem::max_side ||
        std::int64_t{grid.width} * grid.height > Problem::max_cells) {
      formats::reject(picture, fmt::format("{} x {} pixels are more than any map has", width, height));
    }
    band.resize(grid.width * area);
  };
  const auto on_row = [&](std::span<const formats::Color> row) {
    for (std::size_t x = 0; x < static_cast<std::size_t>(grid.width); ++x) {
      std::copy_n(&row[x * art_.width()], art_.width(), &band[x * area + line * art_.width()]);
    }
    if (++line < art_.height()) return;
    line = 0;
    for (int x = 0; x < grid.width; ++x) {
      const auto known = values_.find(formats::bytes_of(std::span(&band[x * area], area)));
      grid.items.push_back(known == values_.end() ? formats::no_value : known->second);
    }
  };
  std::vector<std::string> ignored;
  formats::read_picture(picture, {on_size, on_row}, ignored);
  return grid;
}

}  // namespace warpweave::model
