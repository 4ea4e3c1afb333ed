#pragma once

#include "host/formats/tiled/gid.hpp"

/// What becomes of a cell's flags when its picture moves. An empty cell stays empty.
namespace warpweave::model {

/// Anticlockwise, by a quarter or on hexagons by a sixth.
formats::tiled::Gid turned_gid(formats::tiled::Gid gid, bool on_hexagons);
/// East to west.
formats::tiled::Gid mirrored_gid(formats::tiled::Gid gid, bool on_hexagons);

}  // namespace warpweave::model
