#pragma once

#include <vector>

#include "host/formats/tiled/gid.hpp"
#include "host/formats/xml.hpp"

namespace warpweave::formats::tiled {

/// Just `count` cells of `holder`, which is `data` or one of its chunks, in the encoding that `data` names.
/// No more than that is ever decompressed. Throws InputError.
std::vector<Gid> read_cells(const XmlElement& data, const XmlElement& holder, std::size_t count);

}  // namespace warpweave::formats::tiled
