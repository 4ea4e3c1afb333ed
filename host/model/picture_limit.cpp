#include "host/model/picture_limit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/model/maps/drawing.hpp"

namespace warpweave::model {

void require_picture_within_limits(const Model::Data& data, Size map, const std::filesystem::path& file) {
  constexpr int max_side = 1 << 24;
  constexpr std::int64_t max_area = std::int64_t{1} << 36;
  const Size canvas = canvas_of(data, map);
  if (std::max(canvas.width, canvas.height) <= max_side &&
      std::int64_t{canvas.width} * canvas.height <= max_area)
    return;
  formats::reject(file,
                  fmt::format("a picture of {} x {} pixels is too large: the limits are {} a side and {} in "
                              "all; .npy holds any map",
                              canvas.width, canvas.height, max_side, max_area));
}

}  // namespace warpweave::model
