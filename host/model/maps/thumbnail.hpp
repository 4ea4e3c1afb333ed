#pragma once

#include "host/formats/raster.hpp"
#include "warpweave/model.hpp"

namespace warpweave::model {

/// The picture on an opaque background, as large as fits into `room` without changing its shape. It reads at
/// most four lines for each of its own.
formats::Image thumbnail(const formats::Drawing& drawing, Size room, formats::Color background);

}  // namespace warpweave::model
