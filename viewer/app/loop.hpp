#pragma once

#include "viewer/gpu/instance.hpp"
#include "viewer/ui/framing.hpp"
#include "viewer/work/workbench.hpp"

namespace warpweave::viewer {

/// Shows the workbench in a window until the user quits or `stop` is raised. It draws only when something has
/// happened.
void run_window(const Instance& instance, Workbench& bench, const Framing& framing,
                const std::atomic<bool>& stop);

}  // namespace warpweave::viewer
