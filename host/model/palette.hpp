#pragma once

#include <optional>
#include <vector>

#include "host/formats/raster.hpp"

namespace warpweave::model {

struct IndexedImage {
  /// In the order first seen.
  std::vector<formats::Color> palette;
  formats::ValueGrid indices;
};

/// Nothing if the colours are too many for a Value.
std::optional<IndexedImage> index_colors(const formats::Image& image);

/// A colour for something that has none. Near numbers get colours that are easy to tell apart.
formats::Color color_for_number(int number);

/// Merges similar colours until at most `limit` are left. Each group takes on its commonest colour, so
/// flat areas of a blurred drawing keep theirs.
void reduce_colors(formats::Image& image, int limit);

}  // namespace warpweave::model
