#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "host/batch/finished_map.hpp"
#include "host/batch/range.hpp"
#include "warpweave/model.hpp"

namespace warpweave::batch {

/// The first maps of a batch side by side, each above its seed. A failed map is crossed out.
class ContactSheet {
 public:
  static constexpr std::uint64_t max_maps = 1024;

  /// `maps` are indices, and `last_seed` is the seed with the most digits. Refers to `model`.
  ContactSheet(const Model& model, const Grid& grid, Range maps, std::uint64_t last_seed);

  /// Passes over a map that is not on the sheet. Threads may draw different maps side by side.
  void draw(const FinishedMap& finished);
  /// The indices of the maps not drawn yet.
  std::vector<Range> missing() const;
  void save(const std::filesystem::path& file) const;

 private:
  template <class PixelAt>
  void draw_scaled(int left, int top, PixelAt pixel_at);
  void draw_cross(int left, int top);
  void draw_number(int left, int top, std::uint64_t number);

  const Model::Data& data_;
  Grid grid_;
  Range maps_;
  int columns_ = 1;
  /// In pixels: a whole map, its thumbnail, and the step from one thumbnail to the next.
  Size map_;
  Size thumbnail_;
  Size step_;
  formats::Image image_;
  std::vector<std::uint8_t> drawn_;
};

}  // namespace warpweave::batch
