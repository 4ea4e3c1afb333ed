#pragma once

#include <span>

#include "kernels/common/instance.hpp"

namespace warpweave::kernels::cpu {

/// Whether each cell holds a tile of its starting domain, and each pair of neighbours is allowed.
bool is_valid(const Instance& instance, std::span<const u16> tiles);

}  // namespace warpweave::kernels::cpu
