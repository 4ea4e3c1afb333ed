#pragma once

#include <functional>

#include "host/edit/canvas.hpp"

// The three ways to paint. Each takes distinct cells, and leaves the canvas as it was if it fails.

namespace warpweave {

std::optional<Clash> paint_exactly(Canvas& canvas, std::span<const kernels::u32> cells, std::uint16_t brush);

/// Gives each cell the first of `brushes` that fits, from the inside of the stroke outwards, and erases one
/// that none fits. Returns false, with the canvas as it was, if no cell took the first.
bool paint_conservatively(Canvas& canvas, const Adjacency& adjacency, std::span<const kernels::u32> cells,
                          std::span<const std::uint16_t> brushes);

/// Clears rings of cells around the stroke until it holds, then puts back each choice that it can, from the
/// outside inwards. Propagation may pass a hole that cannot be filled, so `can_fill` is asked about the cells
/// concerned.
std::optional<Clash> paint_destructively(Canvas& canvas, const Adjacency& adjacency,
                                         std::span<const kernels::u32> cells, std::uint16_t brush,
                                         const std::function<bool(std::span<const kernels::u32>)>& can_fill);

}  // namespace warpweave
