#pragma once

#include "viewer/gpu/instance.hpp"
#include "viewer/ui/framing.hpp"
#include "viewer/work/workbench.hpp"

namespace warpweave::viewer {

/// Draws with no window system. Without a window's size, a flat picture is drawn whole, on nothing, at any
/// size. The workbench must have a sight, unless the interface is shown.
void save_screenshot(const Instance& instance, Workbench& bench, const Framing& framing,
                     const std::filesystem::path& file);

}  // namespace warpweave::viewer
