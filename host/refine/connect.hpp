#pragma once

#include <string>

#include "host/refine/workshop.hpp"

namespace warpweave {

/// Makes the walkable tiles one region, by bridging regions and removing small ones, and sets
/// `workshop.regions`. Returns why it could not, or nothing.
std::string connect_regions(Workshop& workshop);

}  // namespace warpweave
